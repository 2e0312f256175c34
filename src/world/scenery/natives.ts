import Type, { type Static, type TSchema } from "typebox";
import type { EntityType } from "../../core/entities/entity.ts";
import type { Expose } from "../../core/modules/api.ts";
import type { Documented } from "../../core/schemas/declaration.ts";
import { exposeAudience } from "../players/audience-natives.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { Audience } from "../space/audience.ts";
import { exposeAll, exposeDestroy, exposeNear } from "../space/collection-natives.ts";
import type { Motion } from "../space/motion.ts";
import type { Layer } from "../streaming/layer.ts";
import { type Streamed, StreamedType } from "../streaming/streamed.ts";
import { AnyInterior, AnyWorld, StreamDistance, StreamPriority } from "../streaming/values.ts";
import { Position, Vector3 } from "../values.ts";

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
  exposeAll(expose, type, () => layer.all.toArray(), pawn);
  exposeNear(expose, type, layer);
}

function setShown(item: Streamed, isShown: boolean, player: Player | undefined): void {
  const wasForEveryone = item.audience === undefined;
  item.audience ??= new Audience("everyone");
  item.audience.setShown(isShown, player);
  if (wasForEveryone || player === undefined) item.layer.refile(item);
  if (player) item.layer.refileFor(item, player);
}

function exposeVisibility(expose: Expose): void {
  const pawn = { show: "ShowPickupForPlayer", hide: "HidePickupForPlayer" };
  exposeAudience(expose, StreamedType, pawn, {
    isShownTo: (item, player) => item.audience?.has(player) ?? true,
    setShown,
    setAudience: (item, choice) => item.layer.setAudience(item, choice),
  });
  expose.method(
    StreamedType,
    "isStreamedInFor",
    {
      description: "Whether a player's game has been sent it.",
      pawn: ["IsActorStreamedIn", "IsPickupStreamedIn", "IsPlayerPickupStreamedIn", "Is3DTextLabelStreamedIn"],
      params: [["player", PlayerType]],
      returns: Type.Boolean(),
    },
    (item, player) => item.idFor(player) !== undefined,
  );
}

export function exposeStreamed(expose: Expose, motion: Motion): void {
  const changed = (item: Streamed): void => item.layer.refile(item);
  exposeVisibility(expose);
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
    everywhere: {
      what: "whether players hold it however far off they are, from when they join",
      type: Type.Boolean(),
      changed,
    },
    streamOffset: { what: "how far off its position its stream distance is measured from", type: Vector3, changed },
    streamCallbacks: {
      what: "whether it raises `OnEntityStreamIn` and `OnEntityStreamOut`",
      type: Type.Boolean(),
      changed,
    },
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
}
