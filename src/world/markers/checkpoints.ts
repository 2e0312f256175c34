import Type, { type TObject } from "typebox";
import type { EntityType } from "../../core/entities/entity.ts";
import { defineMessage, type Message } from "../../core/messaging/message.ts";
import { Priority } from "../../core/messaging/subscribers.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { annotate } from "../../core/schemas/schema.ts";
import { OnGameRestart } from "../players/messages.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { OnPlayerUpdate } from "../players/sync.ts";
import { distance } from "../space/geometry.ts";
import { EVERY } from "../space/reach-index.ts";
import type { Layer } from "../streaming/layer.ts";
import { streamerModule } from "../streaming/module.ts";
import { exposeCollection, exposeProperties } from "../streaming/natives.ts";
import type { Placement } from "../streaming/streamed.ts";
import type { Streamer } from "../streaming/streamer.ts";
import { ANY_DISTANCE, HIGHEST_PRIORITY, placementOptions } from "../streaming/values.ts";
import { orNothing, Position } from "../values.ts";
import { Checkpoint, CheckpointType, RACE_KINDS, RaceCheckpoint, RaceCheckpointType } from "./checkpoint.ts";

type Context = ModuleContext<unknown, { streamer: Streamer }>;
type Crossing<Item extends Checkpoint> = Message<
  readonly [readonly ["player", typeof PlayerType], readonly ["checkpoint", EntityType<Item>]]
>;

function crossing<Item extends Checkpoint>(verb: "Enter" | "Leave", type: EntityType<Item>): Crossing<Item> {
  const name = `OnPlayer${verb}${type.entity.name}`;
  const description =
    verb === "Enter"
      ? "A player has come into the checkpoint that they are shown."
      : "A player has gone out of a checkpoint that still exists.";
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
const OWN = { virtualWorld: EVERY, interior: EVERY, streamDistance: ANY_DISTANCE, priority: HIGHEST_PRIORITY + 1 };

interface Family<Item extends Checkpoint> {
  readonly type: EntityType<Item>;
  readonly make: new (layer: Layer, placement: Placement) => Item;
  /** The options that are fields of the item. */
  readonly looks: TObject["properties"];
  readonly entered: Crossing<Item>;
  readonly left: Crossing<Item>;
}

/** Raises the callbacks. Returns a function that gives the checkpoint that a player is in. */
function watchCrossings<Item extends Checkpoint>(
  context: Context,
  family: Family<Item>,
  layer: Layer<Item>,
): (player: Player) => Item | undefined {
  const places = context.playerData(() => ({ inside: undefined as Item | undefined }));
  const check = (player: Player): void => {
    if (player.leaving) return;
    if (layer.all.size === 0) return;
    const place = places.of(player);
    const shown = layer.reachableById(player, ONE_ID.first);
    const isInside =
      shown !== undefined && player.isSpawned && distance(player.position, shown.position) <= shown.radius;
    const [was, is] = [place.inside, isInside ? shown : undefined];
    if (was === is) return;
    place.inside = is;
    if (was?.exists) context.publish(family.left, player, was);
    if (is?.exists && !player.leaving) context.publish(family.entered, player, is);
  };
  context.subscribe(OnPlayerUpdate, check, Priority.High);
  context.subscribe(OnGameRestart, (player) => {
    places.of(player).inside = undefined;
  });
  return (player) => (places.of(player).inside?.exists ? places.of(player).inside : undefined);
}

function setUpFamily<Item extends Checkpoint>(context: Context, family: Family<Item>): void {
  const { expose } = context;
  const { type, looks } = family;
  const { name } = type.entity;
  const layer = context.needs.streamer.addLayer<Item>({ type, idsOf: () => ONE_ID });
  const insideOf = watchCrossings(context, family, layer);
  const owned = context.playerData(() => ({ item: undefined as Item | undefined }));
  const create = (options: Placement): Item => {
    const fields = Object.entries(options).filter(([key]) => key in looks);
    return layer.add(Object.assign(new family.make(layer, options), Object.fromEntries(fields)), options);
  };

  expose.messages(family.entered, family.left);
  exposeCollection(expose, type, layer);
  const Options = Type.Object({ ...looks, ...placementOptions(200) }, { title: `${name}Options` });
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
      params: [["options", Type.Object({ position: Position, ...looks })]],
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
    (player) => insideOf(player) !== undefined,
  );
}

export const checkpointsModule: ModuleDefinition = defineModule({
  name: "checkpoints",
  description: "Checkpoints and race checkpoints.",
  essential: true,
  needs: { streamer: streamerModule },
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
