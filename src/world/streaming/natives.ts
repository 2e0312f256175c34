import Type, { type Static, type TSchema } from "typebox";
import type { Expose } from "../../core/api.ts";
import type { Documented } from "../../core/declaration.ts";
import type { EntityType } from "../../core/entity.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { exposeAll, exposeDestroy, exposeNear } from "../space/collection-natives.ts";
import type { Motion } from "../space/motion.ts";
import { Position } from "../values.ts";
import type { Layer } from "./layer.ts";
import { type Streamed, StreamedType } from "./streamed.ts";
import type { Streamer } from "./streamer.ts";
import { AnyInterior, AnyWorld, StreamAudience, StreamDistance, StreamPriority } from "./values.ts";

type PawnNames = Documented["pawn"];

interface Property<Item> {
  /** A phrase such as "its model". */
  readonly what: string;
  readonly type: TSchema;
  /** Where the getter's type is not the setter's. */
  readonly readType?: TSchema;
  readonly get?: PawnNames;
  readonly set?: PawnNames;
  /** Tells the clients. By default they are sent the item anew. */
  readonly changed?: (item: Item) => void;
}

/** `item.name` and `item.setName(value)`, for each of the fields given. */
export function exposeProperties<Item extends Streamed>(
  expose: Expose,
  on: EntityType<Item>,
  properties: { readonly [Name in keyof Item]?: Property<Item> },
): void {
  for (const [name, property] of Object.entries(properties) as [keyof Item & string, Property<Item>][]) {
    const { what, type, readType = type, get, set, changed = (item: Item): void => item.resend() } = property;
    const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);
    expose.getter(
      on,
      name,
      { description: `${capitalised(what)}.`, pawn: get, type: readType },
      (item) => item[name] as never,
    );
    const setter = { description: `Sets ${what}.`, pawn: set, params: [[name, type]] } as const;
    expose.method(on, `set${capitalised(name)}`, setter, (item, value: Static<TSchema>) => {
      item[name] = value as never;
      changed(item);
    });
  }
}

/** `Type.all` and `Type.near` */
export function exposeCollection<Item extends Streamed>(
  expose: Expose,
  type: EntityType<Item>,
  layer: Layer<Item>,
  pawn?: PawnNames,
): void {
  exposeAll(expose, type, () => layer.all, pawn);
  exposeNear(expose, type, layer);
}

function setHidden(item: Streamed, player: Player, isHidden: boolean): void {
  if (item.hiddenFrom === undefined) {
    item.hiddenFrom = new WeakSet();
    item.layer.refile(item);
  }
  if (isHidden) item.hiddenFrom.add(player);
  else item.hiddenFrom.delete(player);
  if (!isHidden) item.audience?.add(player);
  item.layer.viewOf(player).invalidate();
}

function exposeAudience(expose: Expose, streamer: Streamer): void {
  const params = [["player", PlayerType]] as const;
  const returns = Type.Boolean();
  expose.method(
    StreamedType,
    "setAudience",
    {
      description: "Sets who may see it. With nothing, everyone may.",
      params: [["audience", Type.Optional(StreamAudience)]],
    },
    (item, audience) => {
      streamer.setAudience(item, audience);
      item.hiddenFrom = undefined;
      item.layer.refile(item);
    },
  );
  expose.method(
    StreamedType,
    "hideFor",
    { description: "Takes a player out of its audience.", pawn: "HidePickupForPlayer", params },
    (item, player) => setHidden(item, player, true),
  );
  expose.method(
    StreamedType,
    "showFor",
    { description: "Adds a player to its audience.", pawn: "ShowPickupForPlayer", params },
    (item, player) => setHidden(item, player, false),
  );
  expose.method(
    StreamedType,
    "isHiddenFor",
    { description: "Whether a player is outside its audience.", pawn: "IsPickupHiddenForPlayer", params, returns },
    (item, player) => item.hiddenFrom?.has(player) === true || item.audience?.has(player) === false,
  );
  expose.method(
    StreamedType,
    "isStreamedIn",
    {
      description: "Whether a player's game has been sent it.",
      pawn: ["IsActorStreamedIn", "IsPickupStreamedIn", "IsPlayerPickupStreamedIn", "Is3DTextLabelStreamedIn"],
      params,
      returns,
    },
    (item, player) => item.layer.idFor(player, item) !== undefined,
  );
}

export function exposeStreamed(expose: Expose, streamer: Streamer, motion: Motion): void {
  const changed = (item: Streamed): void => item.layer.refile(item);
  exposeAudience(expose, streamer);
  exposeDestroy(expose, StreamedType, [
    ...["DestroyObject", "DestroyPlayerObject", "DestroyPickup", "DestroyPlayerPickup", "DestroyActor"],
    ...["Delete3DTextLabel", "DeletePlayer3DTextLabel", "RemovePlayerMapIcon"],
  ]);
  exposeProperties(expose, StreamedType, {
    virtualWorld: {
      what: "its virtual world",
      type: AnyWorld,
      get: [
        "GetActorVirtualWorld",
        "GetPickupVirtualWorld",
        "GetPlayerPickupVirtualWorld",
        "Get3DTextLabelVirtualWorld",
        "GetPlayer3DTextLabelVirtualWorld",
      ],
      set: [
        "SetActorVirtualWorld",
        "SetPickupVirtualWorld",
        "SetPlayerPickupVirtualWorld",
        "Set3DTextLabelVirtualWorld",
      ],
      changed,
    },
    interior: { what: "its interior", type: AnyInterior, changed },
    streamDistance: { what: "how near a player must be to be sent it", type: StreamDistance, changed },
    priority: { what: "its priority in a full pool", type: StreamPriority, changed },
  });
  expose.method(
    StreamedType,
    "setPosition",
    {
      description: "Puts it somewhere at once. This ends a move or an attachment.",
      pawn: ["SetObjectPos", "SetPlayerObjectPos", "SetPickupPos", "SetPlayerPickupPos", "SetActorPos"],
      params: [["position", Position]],
    },
    (item, position) => {
      motion.stop(item);
      if (item.exists) item.jumpTo(position);
    },
  );
  expose.method(
    PlayerType,
    "setStreamFocus",
    {
      description:
        "Streams objects and the like around a point in place of the player, as for a distant camera. With nothing, around the player again.",
      params: [["position", Type.Optional(Position)]],
    },
    (player, position) => {
      streamer.viewerOf(player).fixedFocus = position;
      streamer.locate(player);
    },
  );
}
