import Type from "typebox";
import { Priority } from "../../../core/messaging/subscribers.ts";
import { annotate, converted, defineEnum } from "../../../core/schemas/schema.ts";
import * as packets from "../../../protocol/index.ts";
import { distance } from "../../space/geometry.ts";
import { orNothing, Vector3 } from "../../values.ts";
import { gameData } from "../members.ts";
import { OnLifeBegun, OnPlayerStateChange, OnPlayerStreamIn, OnSpawnOrdered, OnViewDue } from "../messages.ts";
import { type PartContext, playerPart } from "../part-module.ts";
import type { Player } from "../player.ts";
import { DurationMs } from "../values.ts";
import { listAnimations, UNLISTED_LIBRARIES } from "./animation-names.ts";
import { LastingAnimation, repeaterOf } from "./lasting-animation.ts";

const ANIMATIONS = listAnimations();
const LIBRARIES = new Set([...ANIMATIONS.map((animation) => animation?.library), ...UNLISTED_LIBRARIES]);
const flag = (description: string): Type.TBoolean => Type.Boolean({ default: false, description });

const Library = converted(
  Type.String({ maxLength: 32, description: 'Such as "PED", in any letter case.' }),
  (library) => {
    if (!LIBRARIES.has(library.toUpperCase()))
      throw new Error(`must be an animation library, not "${library}", which crashes the game`);
    return library;
  },
);

export const Animation = Type.Object(
  {
    library: Library,
    name: Type.String({ maxLength: 32 }),
    delta: Type.Number({ default: 4.1, minimum: 0, maximum: 10_000, description: "How quickly it blends in." }),
    loop: flag("Whether it repeats."),
    lockX: flag("Whether they stay where it takes them, sideways."),
    lockY: flag("Whether they stay where it takes them, forwards."),
    freeze: flag("Whether its last pose is held."),
    durationMs: annotate(DurationMs, { default: 0, description: "0 for as long as it takes." }),
  },
  { title: "Animation" },
);

export const animationPacketOf = ({ durationMs, ...rest }: Type.Static<typeof Animation>): packets.Animation => ({
  ...rest,
  time: durationMs,
});

const SpecialAction = defineEnum(
  "SpecialAction",
  { description: "What a player does besides moving. `Duck`, `EnterVehicle` and `ExitVehicle` can only be read." },
  {
    ...{ None: 0, Duck: 1, Jetpack: 2, EnterVehicle: 3, ExitVehicle: 4, Dance1: 5, Dance2: 6, Dance3: 7, Dance4: 8 },
    ...{ HandsUp: 10, UsePhone: 11, Sitting: 12, StopUsingPhone: 13, DrinkBeer: 20, Smoke: 21, DrinkWine: 22 },
    ...{ DrinkSprunk: 23, Cuffed: 24, Carry: 25, Pissing: 68 },
  },
);

/** One who has gone this far, and was never reported in an animation, is not in it. */
const STRAY_METRES = 3;

/** A player's lasting animation. Their game can end it unasked, which only its reports show. */
class Pose {
  animation: LastingAnimation | undefined = undefined;
  takenAt: Vector3 | undefined = undefined;
  wasReported = false;
  /** The last order, lasting or not, while nothing has called it off. */
  order: packets.Animation | undefined = undefined;
  /** Whether one was ordered that their game may still be in. */
  isUncleared = false;

  end(): void {
    this.animation = this.order = undefined;
  }

  review({ lastOnFoot, position }: Player): void {
    if (this.animation === undefined || this.takenAt === undefined) return;
    const { library, name } = this.animation.ordered;
    const reported = ANIMATIONS[lastOnFoot?.animation ?? 0];
    if (reported?.library === library.toUpperCase() && reported.name === name.toUpperCase()) this.wasReported = true;
    else if (this.wasReported || distance(position, this.takenAt) > STRAY_METRES) this.animation = undefined;
  }
}

function playAnimations(context: PartContext): void {
  const { order, subscribe, onAccepted, clock, players } = context;
  const poses = gameData(context, () => new Pose());
  const repeatIfNew = repeaterOf(context);
  const replay = (player: Player, viewer: Player): packets.Animation | undefined => {
    const pose = poses.of(player);
    pose.review(player);
    const rest = pose.animation?.restAt(clock.now());
    if (rest) viewer.send(packets.ApplyAnimation, { player: player.id, ...rest });
    return rest;
  };
  order(
    "applyAnimation",
    "ApplyAnimation",
    "Plays an animation, for them and those who see them. A game's first use of a library only loads it, so that " +
      "one starts half a second late. One that loops or freezes is also played for those who come while it lasts.",
    [["animation", Animation]],
    (player, given) => {
      const packet = animationPacketOf(given);
      const isOnFoot = player.state === "onFoot" || player.state === "spawned" || player.spawnsOrdered > 0;
      const animation = isOnFoot ? LastingAnimation.of(packet, clock.now()) : undefined;
      const pose = poses.of(player);
      Object.assign(pose, {
        animation,
        order: packet,
        takenAt: player.position,
        wasReported: false,
        isUncleared: true,
      });
      const named = { player: player.id, ...packet };
      players.sendToSelfAndViewers(player, packets.ApplyAnimation, named);
      player.noteOrder("animation");
      for (const viewer of [player, ...players.sight.viewersOf(player)]) {
        repeatIfNew(viewer, packet, () => {
          const isShown = viewer === player || players.sight.sees(viewer, player);
          if (isShown && pose.order === packet) viewer.send(packets.ApplyAnimation, named);
        });
      }
    },
  );
  order(
    "clearAnimations",
    "ClearAnimations",
    "Stops all that they are doing, and takes them out of any vehicle.",
    [],
    (player) => {
      poses.of(player).end();
      poses.of(player).isUncleared = false;
      players.sendToSelfAndViewers(player, packets.ClearAnimations, { player: player.id });
    },
  );
  subscribe(OnViewDue, (player) => poses.of(player).review(player));
  subscribe(
    OnPlayerStateChange,
    (player, state) => {
      if (state !== "onFoot" && state !== "spawned") poses.of(player).end();
    },
    Priority.High,
  );
  subscribe(OnSpawnOrdered, (player) => poses.of(player).end());
  subscribe(OnLifeBegun, (player, wasOrdered) => {
    if (wasOrdered && player.recentOrders.has("animation")) poses.of(player).takenAt = player.position;
    else poses.of(player).end();
  });
  // A game may stay stuck if it dies in an animation that is not one of its own movements.
  onAccepted(
    packets.Death,
    (player) => {
      const pose = poses.of(player);
      const library = ANIMATIONS[player.lastOnFoot?.animation ?? 0]?.library ?? "PED";
      if (pose.isUncleared || library !== "PED") player.send(packets.ClearAnimations, { player: player.id });
      pose.isUncleared = false;
    },
    Priority.High,
  );
  subscribe(OnPlayerStreamIn, (player, viewer) => {
    const rest = replay(player, viewer);
    if (rest) repeatIfNew(viewer, rest, () => players.sight.sees(viewer, player) && replay(player, viewer));
  });
}

function exposeAnimations(context: PartContext): void {
  const { getter, order, expose } = context;
  const { Jetpack } = SpecialAction.members;
  const actions = gameData(context, () => ({ ordered: 0 }));
  const Name = orNothing(Type.Object({ library: Type.String(), name: Type.String() }, { title: "AnimationName" }));
  getter(
    "animationIndex",
    "GetPlayerAnimationIndex",
    "The animation that their game last reported on foot, for `animationName`.",
    Type.Integer(),
    (player) => player.lastOnFoot?.animation ?? 0,
  );
  getter(
    "animationFlags",
    "GetPlayerAnimationFlags",
    "The game's bits for that animation.",
    Type.Integer(),
    (player) => player.lastOnFoot?.animationFlags ?? 0,
  );
  expose.function(
    "animationName",
    {
      description: "The animation that an index stands for.",
      pawn: "GetAnimationName",
      params: [["index", Type.Integer()]],
      returns: Name,
    },
    (index) => ANIMATIONS[index],
  );
  getter(
    "surfingOffset",
    "GetPlayerSurfingOffsets",
    "Where they stand on a moving vehicle or object.",
    orNothing(Vector3),
    ({ lastOnFoot }) => (lastOnFoot?.surfId ? lastOnFoot.surfOffset : undefined),
  );
  getter(
    "specialAction",
    "GetPlayerSpecialAction",
    "What their game last reported them doing.",
    SpecialAction,
    (player) => player.specialAction,
  );
  order(
    "setSpecialAction",
    "SetPlayerSpecialAction",
    "Gives them a jetpack, a dance, a drink and so on.",
    [["action", SpecialAction]],
    (player, action) => {
      const mayFly =
        player.specialAction === Jetpack ||
        (actions.of(player).ordered === Jetpack && (player.state === "onFoot" || player.state === "spawned"));
      // Or the game keeps the jetpack's sound.
      if (mayFly && action !== Jetpack) player.send(packets.ClearAnimations, { player: player.id });
      actions.of(player).ordered = action;
      player.send(packets.SetSpecialAction, { action });
    },
  );
}

export const animationsModule = playerPart("animations", "Animations and special actions.", [
  playAnimations,
  exposeAnimations,
]);
