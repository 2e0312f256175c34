import Type from "typebox";
import { defineMessage } from "../../core/messaging/message.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { annotate } from "../../core/schemas/schema.ts";
import { BODY_PARTS, LIMITS, weaponSlotOf } from "../../protocol/constants.ts";
import * as packets from "../../protocol/index.ts";
import { Animation, animationPacketOf } from "../players/character/animations.ts";
import { LastingAnimation, repeaterOf } from "../players/character/lasting-animation.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { BodyPart, Skin, Weapon } from "../players/values.ts";
import { exposeCollection, exposeProperties } from "../scenery/natives.ts";
import { placementOptions } from "../scenery/options.ts";
import { streamerModule } from "../scenery/streamer-module.ts";
import type { Layer } from "../streaming/layer.ts";
import { Angle, ifExists, orNothing } from "../values.ts";
import { Actor, ActorType } from "./actor.ts";

const IDS = { first: 0, last: LIMITS.streamedActors - 1 };
const MaybeActor = orNothing(ActorType);

export const OnPlayerGiveDamageActor = defineMessage({
  name: "OnPlayerGiveDamageActor",
  description: "A player says that they have hurt a vulnerable actor. Its health changes only if a script sets it.",
  pawn: "OnPlayerGiveDamageActor",
  params: [
    ["player", PlayerType],
    ["actor", ActorType],
    ["amount", Type.Number()],
    ["weapon", Weapon],
    ["bodyPart", BodyPart],
  ],
  result: "none",
});

const seenBy = {
  params: [
    ["actor", ActorType],
    ["viewer", PlayerType],
  ],
  result: "none",
} as const;

export const OnActorStreamIn = defineMessage({
  name: "OnActorStreamIn",
  description: "`viewer`'s game has been sent the actor.",
  pawn: "OnActorStreamIn",
  ...seenBy,
});

export const OnActorStreamOut = defineMessage({
  name: "OnActorStreamOut",
  description: "`viewer`'s game no longer has the actor. It is not raised for one that is destroyed.",
  pawn: "OnActorStreamOut",
  ...seenBy,
});

const ActorOptions = Type.Object(
  {
    skin: Skin,
    angle: annotate(Angle, { default: 0 }),
    health: Type.Number({ default: 100 }),
    invulnerable: Type.Boolean({ default: true }),
    ...placementOptions(200),
  },
  { title: "ActorOptions" },
);

function exposeAnimations({ expose, clock }: ModuleContext): void {
  expose.method(
    ActorType,
    "applyAnimation",
    {
      description: "Plays an animation. One that loops or freezes is also played for those who come while it lasts.",
      pawn: "ApplyActorAnimation",
      params: [["animation", Animation]],
    },
    (actor, given) => {
      const animation = animationPacketOf(given);
      actor.lasting = LastingAnimation.of(animation, clock.now());
      actor.tell(packets.ApplyActorAnimation, (id) => ({ actor: id, ...animation }));
    },
  );
  expose.method(
    ActorType,
    "clearAnimations",
    { description: "Stops its animation.", pawn: "ClearActorAnimations" },
    (actor) => {
      actor.lasting = undefined;
      actor.tell(packets.ClearActorAnimations, (id) => ({ actor: id }));
    },
  );
  expose.getter(
    ActorType,
    "animation",
    {
      description: "Its looping or frozen animation.",
      pawn: "GetActorAnimation",
      type: orNothing(Animation),
    },
    ({ animation, lasting }) => {
      if (animation === undefined || lasting === undefined) return undefined;
      const { time, ...rest } = lasting.ordered;
      return { ...rest, durationMs: time };
    },
  );
}

function takeReports(
  { expose, onIncoming, onAccepted, publish, playerData }: ModuleContext,
  actors: Layer<Actor>,
): void {
  const targets = playerData(() => ({}) as { aimedAt?: Actor; watched?: Actor });
  onIncoming(packets.ActorDamage, (player, { actor, amount, weapon, bodyPart }) => {
    const isSane =
      amount >= 0 && weaponSlotOf(weapon) >= 0 && bodyPart >= BODY_PARTS.torso && bodyPart <= BODY_PARTS.head;
    return isSane && player.isSpawned && actors.reachableById(player, actor)?.invulnerable === false;
  });
  onAccepted(packets.ActorDamage, (player, packet) => {
    const actor = actors.byId(player, packet.actor);
    if (actor) publish(OnPlayerGiveDamageActor, player, actor, packet.amount, packet.weapon, packet.bodyPart);
  });
  onAccepted(packets.WeaponsSync, (player, { targetActor }) => {
    targets.of(player).aimedAt = actors.byId(player, targetActor);
  });
  onAccepted(packets.CameraTarget, (player, { actor }) => {
    targets.of(player).watched = actors.byId(player, actor);
  });
  expose.getter(
    PlayerType,
    "targetActor",
    { description: "The actor that they aim at.", pawn: "GetPlayerTargetActor", type: MaybeActor },
    (player) => ifExists(targets.of(player).aimedAt),
  );
  expose.getter(
    PlayerType,
    "cameraTargetActor",
    {
      description: "The actor that they look at, while camera targeting is on.",
      pawn: "GetPlayerCameraTargetActor",
      type: MaybeActor,
    },
    (player) => ifExists(targets.of(player).watched),
  );
}

export const actorsModule: ModuleDefinition<Layer<Actor>> = defineModule({
  name: "actors",
  description: "Actors, their animations and the damage done to them.",
  essential: true,
  needs: { streamer: streamerModule },
  setup(context): Layer<Actor> {
    const { expose, publish, clock } = context;
    const repeatIfNew = repeaterOf(context);
    const replay = (actor: Actor, viewer: Player): void => {
      const [id, animation] = [actor.idFor(viewer), actor.animation];
      if (id !== undefined && animation) viewer.send(packets.ApplyActorAnimation, { actor: id, ...animation });
    };
    const actors: Layer<Actor> = context.needs.streamer.addLayer<Actor>({
      type: ActorType,
      idsOf: () => IDS,
      onShown(actor, player): void {
        const { animation } = actor;
        if (animation) repeatIfNew(player, animation, () => replay(actor, player));
        publish(OnActorStreamIn, actor, player);
      },
      onHidden: (actor, player) => publish(OnActorStreamOut, actor, player),
    });
    expose.messages(OnPlayerGiveDamageActor, OnActorStreamIn, OnActorStreamOut);
    expose.function(
      "Actor.create",
      { description: "Makes an actor.", pawn: "CreateActor", params: [["options", ActorOptions]], returns: ActorType },
      ({ skin, angle, health, invulnerable, ...placement }) =>
        actors.add(
          Object.assign(new Actor(actors, clock, placement), { skin, angle, health, invulnerable }),
          placement,
        ),
    );
    exposeCollection(expose, ActorType, actors, "GetActors");
    exposeProperties(expose, ActorType, {
      skin: { what: "its skin", type: Skin, get: "GetActorSkin", set: "SetActorSkin" },
      invulnerable: {
        what: "whether it is proof against harm",
        type: Type.Boolean(),
        get: "IsActorInvulnerable",
        set: "SetActorInvulnerable",
      },
      angle: {
        what: "the way it faces",
        type: Angle,
        get: "GetActorFacingAngle",
        set: "SetActorFacingAngle",
        changed: (actor) => actor.tell(packets.SetActorAngle, (id) => ({ actor: id, angle: actor.angle })),
      },
      health: {
        what: "its health",
        type: Type.Number(),
        get: "GetActorHealth",
        set: "SetActorHealth",
        changed: (actor) => actor.tell(packets.SetActorHealth, (id) => ({ actor: id, health: actor.health })),
      },
    });
    exposeAnimations(context);
    takeReports(context, actors);
    return actors;
  },
});
