import type { Actor } from "../../../../world/actors/actor.ts";
import { OnActorStreamIn, OnActorStreamOut, OnPlayerGiveDamageActor } from "../../../../world/actors/module.ts";
import { playersModule } from "../../../../world/players/module.ts";
import type { Player } from "../../../../world/players/player.ts";
import type { Vector3 } from "../../../../world/values.ts";
import { type IdTable, NO_ID } from "../../adapters/ids.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { bool, clamped, float, int, optional, text } from "../../adapters/params.ts";
import { cellOfFloat } from "../../machine/memory.ts";
import { createWithId, sceneryIds } from "./ids.ts";
import { place } from "./place.ts";

/** The cells for an animation's delta, its four flags and its time. */
export function animationCellsOf({ lasting }: Actor): number[] {
  if (lasting === undefined) return [0, 0, 0, 0, 0, 0];
  const { delta, loop, lockX, lockY, freeze, time } = lasting.ordered;
  return [cellOfFloat(delta), ...[loop, lockX, lockY, freeze].map(Number), time];
}

/** What actors and the streamer plugin's actors have in common. `word` stands for `Actor` in the names. */
export function declareActorActions(context: PawnContext, word: string, actors: IdTable<Actor>): void {
  const { native, callback, sdk, player } = context;
  const self = actors.param;
  native(`Destroy${word}`, [self], sdk.actor.destroy);
  native(`IsValid${word}`, [self], () => true);
  native(`Is${word}StreamedIn`, [self, player], sdk.actor.isStreamedInFor);
  native(`Set${word}Pos`, [self, place], sdk.actor.setPosition);
  native(`Get${word}Pos`, [self, out.vector], ({ position }, put) => put(position));
  native(`Set${word}FacingAngle`, [self, float], sdk.actor.setAngle);
  native(`Get${word}FacingAngle`, [self, out.float], ({ angle }, put) => put(angle));
  native(`Set${word}Health`, [self, float], (actor, health) => sdk.actor.setHealth(actor, Math.min(health, 2 ** 127)));
  native(`Get${word}Health`, [self, out.float], ({ health }, put) => put(health));
  native(`Set${word}Invulnerable`, [self, optional(bool, true)], sdk.actor.setInvulnerable);
  native(`Is${word}Invulnerable`, [self], ({ invulnerable }) => invulnerable);
  native(
    `Apply${word}Animation`,
    [self, text, text, float, bool, bool, bool, bool, clamped(0, 2 ** 31 - 1)],
    (actor, library, name, delta, loop, lockX, lockY, freeze, durationMs) =>
      sdk.actor.applyAnimation(actor, { library, name, delta, loop, lockX, lockY, freeze, durationMs }),
  );
  native(`Clear${word}Animations`, [self], sdk.actor.clearAnimations);
  native(`GetPlayerTarget${word}`, [player], (viewer) => actors.idOf(sdk.player.targetActor(viewer)), {
    failure: actors.none,
  });

  const seenBy = (actor: Actor, { id }: Player): number[] | undefined =>
    actors.has(actor) ? [actors.idOf(actor), id] : undefined;
  callback(`On${word}StreamIn`, Order.all, OnActorStreamIn, seenBy);
  callback(`On${word}StreamOut`, Order.all, OnActorStreamOut, seenBy);
  callback(
    `OnPlayerGiveDamage${word}`,
    Order.untilTakenThenGamemode,
    OnPlayerGiveDamageActor,
    ({ id }, actor, amount, weapon, bodyPart) =>
      actors.has(actor) ? [id, actors.idOf(actor), cellOfFloat(amount), weapon, bodyPart] : undefined,
  );
}

export const actorNatives = defineLibrary("game", (context) => {
  const { native, sdk, player } = context;
  const { actors } = context.shared(sceneryIds);
  const { streamRadius: streamDistance } = context.kernel.get(playersModule);
  const spawns = new WeakMap<object, { skin: number; position: Vector3; angle: number }>();
  const self = actors.param;
  const allIds = (): number[] =>
    actors
      .items()
      .map((actor) => actors.idOf(actor))
      .sort((a, b) => a - b);

  native(
    "CreateActor",
    [int, place, float],
    (skin, position, angle) =>
      createWithId(actors, () => {
        const actor = sdk.Actor.create({ skin, position, angle, virtualWorld: 0, streamDistance });
        spawns.set(actor, { skin, position, angle });
        return actor;
      }),
    { failure: NO_ID },
  );
  declareActorActions(context, "Actor", actors);
  native("SetActorVirtualWorld", [self, int], sdk.actor.setVirtualWorld);
  native("GetActorVirtualWorld", [self], ({ virtualWorld }) => virtualWorld);
  native("SetActorSkin", [self, int], sdk.actor.setSkin);
  native("GetActorSkin", [self], ({ skin }) => skin);
  native("GetActorAnimation", [self, out.text, out.text, out.ints(6)], (actor, putLibrary, putName, putRest) => {
    putLibrary(actor.lasting?.ordered.library ?? "");
    putName(actor.lasting?.ordered.name ?? "");
    return putRest(...animationCellsOf(actor));
  });
  native("GetActorSpawnInfo", [self, out.int, out.vector, out.float], (actor, putSkin, putPosition, putAngle) => {
    const { skin, position, angle } = spawns.get(actor) ?? actor;
    putSkin(skin);
    putPosition(position);
    return putAngle(angle);
  });
  native("GetActors", [out.array], (put) => put(allIds()));
  native("GetActorPoolSize", [], () => allIds().at(-1) ?? -1);
  native("GetPlayerCameraTargetActor", [player], (viewer) => actors.idOf(sdk.player.cameraTargetActor(viewer)), {
    failure: NO_ID,
  });
});
