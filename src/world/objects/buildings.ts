import Type, { type Static } from "typebox";
import type { Owner } from "../../core/entities/owner.ts";
import { Priority } from "../../core/messaging/subscribers.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { RemoveBuilding, RequestClass } from "../../protocol/index.ts";
import { OnGameReady } from "../players/messages.ts";
import { playersModule } from "../players/module.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { Position } from "../values.ts";

/** A client keeps its removals in a table of this size until it quits, and crashes past it. */
export const MOST_REMOVALS = 1000;
/** The bottles and the cigarette that a game leaves lying about in class selection. */
const LITTER = { models: [1484, 1485, 1486], radius: 10 } as const;

export const Removal = Type.Object(
  {
    model: Type.Integer({ minimum: -1, maximum: 19_999, description: "The model, or −1 for all." }),
    position: Position,
    radius: Type.Number({ minimum: 0, default: 0.25, description: "In metres." }),
  },
  { title: "BuildingRemoval" },
);
export type Removal = Static<typeof Removal>;

export const keyOf = ({ model, position: { x, y, z }, radius }: Removal): string =>
  [model, x, y, z, radius].map(Math.fround).join();

export const buildingsModule: ModuleDefinition = defineModule({
  name: "buildings",
  description: "Takes pieces of the game's own map away.",
  essential: true,
  needs: { players: playersModule },
  setup({ expose, subscribe, onAccepted, playerData, caller, log, needs: { players } }): void {
    const byScript = new Map<Owner, Map<string, Removal>>();
    // Not cleared when the game restarts: the client keeps its removals.
    const clients = playerData(() => ({ sent: new Set<string>(), litterCount: 0, isWarnedOf: false }));
    const send = (player: Player, removal: Removal, key: string): void => {
      const client = clients.of(player);
      if (client.sent.has(key)) return;
      if (client.sent.size + client.litterCount < MOST_REMOVALS) {
        client.sent.add(key);
        player.send(RemoveBuilding, removal);
      } else if (!client.isWarnedOf) {
        client.isWarnedOf = true;
        log.warn(
          `${player.name}'s game holds ${MOST_REMOVALS} building removals and can take no more until they rejoin`,
        );
      }
    };
    const listOf = (script: Owner): Map<string, Removal> => {
      if (!byScript.has(script)) {
        script.onEnd(() => byScript.delete(script));
        byScript.set(script, new Map());
      }
      return byScript.get(script) as Map<string, Removal>;
    };

    subscribe(OnGameReady, (player) => {
      for (const list of byScript.values()) for (const [key, removal] of list) send(player, removal, key);
    });
    // After the scripts, which put the player where class selection is shown. Only once, since the table never empties.
    const clearLitter = (player: Player): void => {
      const client = clients.of(player);
      if (client.litterCount > 0 || client.sent.size > MOST_REMOVALS / 2) return;
      client.litterCount = LITTER.models.length;
      for (const model of LITTER.models)
        player.send(RemoveBuilding, { model, position: player.position, radius: LITTER.radius });
    };
    onAccepted(RequestClass, clearLitter, Priority.Low);
    expose.getter(
      PlayerType,
      "removedBuildingCount",
      {
        description: "How many building removals their game has been sent.",
        pawn: "GetPlayerBuildingsRemoved",
        type: Type.Integer(),
      },
      (player) => clients.of(player).sent.size,
    );
    const params = [["removal", Removal]] as const;
    expose.function(
      "removeBuilding",
      {
        description:
          "Takes a piece of the game's own map away for everyone, now and as they join. A game gets it back only by rejoining.",
        params,
      },
      (removal) => {
        const [list, key] = [listOf(caller()), keyOf(removal)];
        if (list.has(key)) return;
        if (list.size >= MOST_REMOVALS)
          throw new RangeError(`a game can take ${MOST_REMOVALS} removals at most; join some with a wider radius`);
        list.set(key, removal);
        caller().whenRunning(() => {
          for (const player of players.all) if (player.inGame) send(player, removal, key);
        });
      },
    );
    expose.method(
      PlayerType,
      "removeBuilding",
      {
        description: "As `removeBuilding`, for this player alone. A repeat is not sent.",
        pawn: "RemoveBuildingForPlayer",
        params,
      },
      (player, removal) => send(player, removal, keyOf(removal)),
    );
  },
});
