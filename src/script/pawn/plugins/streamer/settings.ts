// The plugin's settings. Those that tune its own timing and grid are kept for their getters, and change nothing.
import type { PlayerData } from "../../../../core/entities/player-data.ts";
import { OnGameReady } from "../../../../world/players/messages.ts";
import { playersModule } from "../../../../world/players/module.ts";
import type { Player } from "../../../../world/players/player.ts";
import type { StreamLimits } from "../../../../world/streaming/view.ts";
import type { PawnContext } from "../../adapters/library.ts";
import { out } from "../../adapters/outputs.ts";
import { array, bool, caller, float, INVALID, int, mapped, optional, type Param } from "../../adapters/params.ts";
import { ItemType, itemsOf, KIND_NAMES } from "./items.ts";

const OWN_PACE = { inert: "Ganton's streamer keeps its own pace: see the `modules.streamer` settings." };
/** By type. The plugin's own are the same, but for objects, of which it shows 500. */
const MOST_VISIBLE = [999, 4096, 1, 1, 100, 1024, 0, 1000];
const LARGEST_MULTIPLIER = 1e6;

interface PlayerSettings {
  tickRate?: number;
  updatesIdle: boolean;
  hearsAreas: boolean;
  /** By type. */
  chunkTickRates: number[];
  visibleItems: number[];
  radiusMultipliers: number[];
}

/** For `context.shared`. What is missing from a player's lists is as the server has it. */
export const playerSettings = ({ module }: PawnContext): PlayerData<PlayerSettings> =>
  module.playerData(() => ({
    updatesIdle: false,
    hearsAreas: true,
    chunkTickRates: [],
    visibleItems: [],
    radiusMultipliers: [],
  }));

/** A player, or with a negative id or none, the server. */
const playerOrServer = ({ kernel }: PawnContext): Param<Player | undefined> =>
  mapped(optional(int, -1), (id) => (id < 0 ? undefined : (kernel.get(playersModule).byId(id) ?? INVALID)));

function declareLimits(context: PawnContext): void {
  const { native, sdk, kernel, module } = context;
  const [{ type }, settings, whom] = [context.shared(itemsOf), context.shared(playerSettings), playerOrServer(context)];
  const server = { chunkTickRates: [], visibleItems: [], radiusMultipliers: [] } as Pick<PlayerSettings, Key>;
  type Key = "chunkTickRates" | "visibleItems" | "radiusMultipliers";
  const get = (key: Key, type: ItemType, player: Player | undefined): number | undefined =>
    (player && settings.of(player)[key][type]) ?? server[key][type];
  const apply = (player: Player, type: ItemType): void => {
    const [kind, most, multiplier] = [
      KIND_NAMES[type],
      get("visibleItems", type, player),
      get("radiusMultipliers", type, player),
    ];
    const changes: Partial<StreamLimits> = {};
    // The plugin counts pickups and actors for the whole server, and multiplies the square of a distance.
    if (most !== undefined && type !== ItemType.pickup && type !== ItemType.actor) changes.most = most;
    if (multiplier !== undefined) changes.distanceScale = Math.sqrt(multiplier);
    if (kind && Object.keys(changes).length > 0) sdk.player.setStreamLimits(player, kind, changes);
  };
  const setter =
    (key: Key) =>
    (type: ItemType, value: number, player: Player | undefined): boolean => {
      if (!(value >= 0)) return false;
      if (player === undefined) server[key][type] = value;
      for (const each of player ? [player] : kernel.get(playersModule).all) {
        settings.of(each)[key][type] = value;
        apply(each, type);
      }
      return true;
    };

  module.subscribe(OnGameReady, (player) => {
    for (const type of KIND_NAMES.keys()) apply(player, type);
  });
  native(["Streamer_SetVisibleItems", "Streamer_VisibleItems"], [type, int, whom], setter("visibleItems"));
  native(
    "Streamer_GetVisibleItems",
    [type, whom],
    (type, player) => get("visibleItems", type, player) ?? MOST_VISIBLE[type],
  );
  const multiplier = mapped(float, (value) => Math.min(value, LARGEST_MULTIPLIER));
  native("Streamer_SetRadiusMultiplier", [type, multiplier, whom], setter("radiusMultipliers"));
  native("Streamer_GetRadiusMultiplier", [type, out.float, whom], (type, put, player) =>
    put(get("radiusMultipliers", type, player) ?? 1),
  );
  native("Streamer_SetChunkTickRate", [type, int, whom], setter("chunkTickRates"), OWN_PACE);
  native("Streamer_GetChunkTickRate", [type, whom], (type, player) => get("chunkTickRates", type, player) ?? 1);
}

function declarePace(context: PawnContext): void {
  const { native, player } = context;
  const [{ type }, settings] = [context.shared(itemsOf), context.shared(playerSettings)];
  const kept = {
    tickRate: 50,
    isChunked: false,
    cellDistance: 600,
    cellSize: 300,
    typeOrder: [6, 0, 2, 3, 4, 5, 1, 7],
  };
  const chunkSizes = KIND_NAMES.map(() => 100);
  const keep =
    <Key extends keyof typeof kept>(key: Key) =>
    (value: (typeof kept)[Key]): void => {
      kept[key] = value;
    };
  const rate = mapped(int, (cell) => (cell > 0 ? cell : INVALID));

  native(["Streamer_SetTickRate", "Streamer_TickRate"], [rate], keep("tickRate"), OWN_PACE);
  native("Streamer_GetTickRate", [], () => kept.tickRate);
  native(
    "Streamer_SetPlayerTickRate",
    [player, rate],
    (self, tickRate) => void Object.assign(settings.of(self), { tickRate }),
    OWN_PACE,
  );
  native("Streamer_GetPlayerTickRate", [player], (self) => settings.of(self).tickRate ?? kept.tickRate);
  native(
    "Streamer_ToggleIdleUpdate",
    [player, bool],
    (self, updatesIdle) => void Object.assign(settings.of(self), { updatesIdle }),
    {
      inert: "A player who stands still is always kept up to date.",
    },
  );
  native("Streamer_IsToggleIdleUpdate", [player], (self) => settings.of(self).updatesIdle);
  native("Streamer_ToggleChunkStream", [bool], keep("isChunked"), OWN_PACE);
  native("Streamer_IsToggleChunkStream", [], () => kept.isChunked);
  native("Streamer_SetChunkSize", [type, rate], (type, size) => void chunkSizes.splice(type, 1, size), OWN_PACE);
  native("Streamer_GetChunkSize", [type], (type) => chunkSizes[type]);
  native(["Streamer_SetCellDistance", "Streamer_CellDistance"], [float], keep("cellDistance"), OWN_PACE);
  native("Streamer_GetCellDistance", [out.float], (put) => put(kept.cellDistance));
  native(["Streamer_SetCellSize", "Streamer_CellSize"], [float], keep("cellSize"), OWN_PACE);
  native("Streamer_GetCellSize", [out.float], (put) => put(kept.cellSize));
  native(
    "Streamer_SetTypePriority",
    [array],
    (types) => keep("typeOrder")([...types.subarray(0, KIND_NAMES.length)]),
    OWN_PACE,
  );
  native("Streamer_GetTypePriority", [out.array], (put) => put(kept.typeOrder) === kept.typeOrder.length);
  native("Streamer_GetLastUpdateTime", [out.float], (put) => put(0), {
    inert: "It gives 0, since a time would differ in a replay.",
  });
}

export function declareSettings(context: PawnContext): void {
  const { native } = context;
  const items = context.shared(itemsOf);
  const keepers = context.scriptData(() => ({ callOff: undefined as (() => void) | undefined }));
  declareLimits(context);
  declarePace(context);
  native(["Streamer_SetMaxItems", "Streamer_MaxItems"], [items.type, int], (type, most) => {
    items.mostItems[type] = most < 0 ? Number.POSITIVE_INFINITY : most;
  });
  native("Streamer_GetMaxItems", [items.type], (type) =>
    Number.isFinite(items.mostItems[type]) ? items.mostItems[type] : -1,
  );
  native("Streamer_ToggleErrorCallback", [bool], (isOn) => {
    items.raisesErrors = isOn;
  });
  native("Streamer_IsToggleErrorCallback", [], () => items.raisesErrors);
  native("Streamer_AmxUnloadDestroyItems", [bool, caller], (destroys, script) => {
    const [keeper, { owner }] = [keepers(script), script];
    if (destroys === (keeper.callOff === undefined)) return false;
    const release = (): void => {
      for (const item of items.tables.flatMap((table) => table.items())) if (item.owner === owner) owner.disown(item);
    };
    keeper.callOff?.();
    keeper.callOff = destroys ? undefined : owner.onEnd(release);
    return true;
  });
}
