import Type, { type TObject } from "typebox";
import type { EntityType } from "../../core/entities/entity.ts";
import type { Owner } from "../../core/entities/owner.ts";
import type { PlayerData } from "../../core/entities/player-data.ts";
import { defineMessage, type Message } from "../../core/messaging/message.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { annotate } from "../../core/schemas/schema.ts";
import { playersModule } from "../players/module.ts";
import { type Player, PlayerType } from "../players/player.ts";
import type { Players } from "../players/players.ts";
import { exposeCollection, exposeProperties } from "../scenery/natives.ts";
import { placementOptions } from "../scenery/options.ts";
import { LeaveOnDestroy, type Presence, watchPresence } from "../scenery/presence.ts";
import { streamerModule } from "../scenery/streamer-module.ts";
import { distance } from "../space/geometry.ts";
import { EVERY } from "../space/realm.ts";
import type { Layer } from "../streaming/layer.ts";
import type { Keeper, Placement } from "../streaming/streamed.ts";
import type { Streamer } from "../streaming/streamer.ts";
import { ANY_DISTANCE, HIGHEST_PRIORITY } from "../streaming/values.ts";
import { ifExists, orNothing, Position } from "../values.ts";
import { Checkpoint, CheckpointType, RACE_KINDS, RaceCheckpoint, RaceCheckpointType } from "./checkpoint.ts";

type Context = ModuleContext<unknown, { streamer: Streamer; players: Players }>;
type Crossing<Item extends Checkpoint> = Message<
  readonly [readonly ["player", typeof PlayerType], readonly ["checkpoint", EntityType<Item>]]
>;

function crossing<Item extends Checkpoint>(verb: "Enter" | "Leave", type: EntityType<Item>): Crossing<Item> {
  const name = `OnPlayer${verb}${type.entity.name}`;
  const description =
    verb === "Enter"
      ? "A player has come into the checkpoint that they are shown."
      : "A player has gone out of a checkpoint, died or begun to spectate in it, or is about to disconnect. Not for one that is destroyed, unless it has `leaveOnDestroy`.";
  return defineMessage({
    name,
    description,
    pawn: name,
    params: [
      ["player", PlayerType],
      ["checkpoint", type],
    ],
    result: "none",
  });
}

export const OnPlayerEnterCheckpoint = crossing("Enter", CheckpointType);
export const OnPlayerLeaveCheckpoint = crossing("Leave", CheckpointType);
export const OnPlayerEnterRaceCheckpoint = crossing("Enter", RaceCheckpointType);
export const OnPlayerLeaveRaceCheckpoint = crossing("Leave", RaceCheckpointType);

const Radius = Type.Number({ exclusiveMinimum: 0, maximum: 10_000, description: "In metres." });
const RaceKind = Type.Enum(RACE_KINDS, { title: "RaceCheckpointKind" });
const ONE_ID = { first: 0, last: 0 };
/** A player's own checkpoint goes before every streamed one. */
const OWN = {
  virtualWorld: EVERY,
  interior: EVERY,
  streamDistance: ANY_DISTANCE,
  priority: HIGHEST_PRIORITY + 1,
  everywhere: true,
};

interface Family<Item extends Checkpoint> {
  readonly type: EntityType<Item>;
  readonly make: new (layer: Keeper, placement: Placement) => Item;
  /** The options that are fields of the item. */
  readonly looks: TObject["properties"];
  readonly entered: Crossing<Item>;
  readonly left: Crossing<Item>;
}

/** Who is in which checkpoint of one family. It raises the callbacks. */
class Visits<Item extends Checkpoint> implements Presence {
  readonly layer: Layer<Item>;
  private readonly places: PlayerData<{ inside?: Item }>;

  constructor(
    private readonly context: Context,
    private readonly family: Family<Item>,
  ) {
    const checkSoon = watchPresence(context, context.needs.players, this);
    const onChange = (_item: Item, player: Player): void => checkSoon(player);
    const { type } = family;
    this.layer = context.needs.streamer.addLayer({ type, idsOf: () => ONE_ID, onShown: onChange, onHidden: onChange });
    this.places = context.playerData(() => ({}));
  }

  insideOf(player: Player): Item | undefined {
    return ifExists(this.places.of(player).inside);
  }

  check(player: Player): void {
    if (player.leaving || this.layer.all.size === 0) return;
    const shown = this.layer.reachableById(player, ONE_ID.first);
    const isInside = shown && player.isSpawned && distance(player.position, shown.position) <= shown.radius;
    this.moveInto(player, isInside ? shown : undefined);
  }

  leaveAll(player: Player, owner?: Owner): void {
    if (owner === undefined || this.insideOf(player)?.owner === owner) this.moveInto(player, undefined);
  }

  empty(item: Item): void {
    for (const player of [...this.context.needs.players.all]) if (this.insideOf(player) === item) this.leaveAll(player);
  }

  private moveInto(player: Player, item: Item | undefined): void {
    const place = this.places.of(player);
    const was = place.inside;
    if (was === item) return;
    place.inside = item;
    if (was?.exists) this.context.publish(this.family.left, player, was);
    if (item?.exists && !player.leaving) this.context.publish(this.family.entered, player, item);
  }
}

function setUpFamily<Item extends Checkpoint>(context: Context, family: Family<Item>): void {
  const { expose } = context;
  const { type, looks } = family;
  const { name } = type.entity;
  const visits = new Visits(context, family);
  const { layer } = visits;
  const owned = context.playerData(() => ({ item: undefined as Item | undefined }));
  const create = (options: Placement & { leaveOnDestroy?: boolean }): Item => {
    const fields = Object.entries(options).filter(([key]) => key in looks);
    const item: Item = Object.assign(new family.make(layer, options), Object.fromEntries(fields));
    if (options.leaveOnDestroy) item.beforeDestroy = (): void => visits.empty(item);
    return layer.add(item, options);
  };

  expose.messages(family.entered, family.left);
  exposeCollection(expose, type, layer);
  const Options = Type.Object(
    { ...looks, ...placementOptions(200), leaveOnDestroy: LeaveOnDestroy },
    { title: `${name}Options` },
  );
  expose.function(
    `${name}.create`,
    {
      description: "Makes a checkpoint. Each player is shown the nearest.",
      params: [["options", Options]],
      returns: type,
    },
    (options) => create(options as Placement) as never,
  );
  expose.method(
    PlayerType,
    `set${name}`,
    {
      description:
        "Gives the player a checkpoint of their own, seen from anywhere and in place of any other. The one set before is destroyed.",
      pawn: `SetPlayer${name}`,
      params: [["options", Type.Object({ position: Position, ...looks, leaveOnDestroy: LeaveOnDestroy })]],
      returns: type,
    },
    (player, options) => {
      const own = owned.of(player);
      own.item?.destroy();
      own.item = create({ ...options, ...OWN, audience: player });
      return own.item as never;
    },
  );
  expose.method(
    PlayerType,
    `disable${name}`,
    { description: `Destroys the checkpoint from \`set${name}\`.`, pawn: `DisablePlayer${name}` },
    (player) => owned.of(player).item?.destroy(),
  );
  expose.getter(
    PlayerType,
    name[0].toLowerCase() + name.slice(1),
    {
      description: "Their own checkpoint, or else the one that they are shown.",
      pawn: [`GetPlayer${name}`, `IsPlayer${name}Active`],
      type: orNothing(type),
    },
    (player) => (owned.of(player).item?.exists ? owned.of(player).item : layer.byId(player, ONE_ID.first)) as never,
  );
  expose.getter(
    PlayerType,
    `isIn${name}`,
    {
      description: "Whether they are in the checkpoint that they are shown.",
      pawn: `IsPlayerIn${name}`,
      type: Type.Boolean(),
    },
    (player) => visits.insideOf(player) !== undefined,
  );
}

export const checkpointsModule: ModuleDefinition = defineModule({
  name: "checkpoints",
  description: "Checkpoints and race checkpoints.",
  essential: true,
  needs: { streamer: streamerModule, players: playersModule },
  setup(context): void {
    const radius = { what: "its radius", type: Radius };
    setUpFamily(context, {
      type: CheckpointType,
      make: Checkpoint,
      looks: { radius: annotate(Radius, { default: 3 }) },
      entered: OnPlayerEnterCheckpoint,
      left: OnPlayerLeaveCheckpoint,
    });
    exposeProperties(context.expose, CheckpointType, { radius });
    setUpFamily(context, {
      type: RaceCheckpointType,
      make: RaceCheckpoint,
      looks: {
        radius: annotate(Radius, { default: 8 }),
        kind: annotate(RaceKind, { default: "normal" }),
        next: Type.Optional(annotate(Position, { description: "Where its arrow points." })),
      },
      entered: OnPlayerEnterRaceCheckpoint,
      left: OnPlayerLeaveRaceCheckpoint,
    });
    exposeProperties(context.expose, RaceCheckpointType, {
      radius,
      kind: { what: "its look", type: RaceKind },
      next: { what: "where its arrow points", type: Position },
    });
  },
});
