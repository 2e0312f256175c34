// Where NPCs are, and their going to points, after players and along scripts' paths.
import type { Npc, Task } from "../../../../world/npcs/npc.ts";
import { approach, Follow, type Leg, Travel } from "../../../../world/npcs/tasks/travel.ts";
import { Player } from "../../../../world/players/player.ts";
import { distance, headingOf, ORIGIN, plus } from "../../../../world/space/geometry.ts";
import { NO_ID } from "../../adapters/ids.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { bool, caller, float, INVALID, int, mapped, optional, vector } from "../../adapters/params.ts";
import { type Manner, manner, metres, type NpcContext, place, takePace } from "./params.ts";

const STOP_METRES = 0.2;
const LOOK_MS = 500;
const MOST_POINTS = 100_000;

/** It faces the way and holds its keys at once. */
export function travel(context: NpcContext, self: Npc, how: Manner, leg: Leg, nextLeg?: () => Leg | undefined): Travel {
  const { npcs } = context;
  const pace = takePace(context, self, how);
  const task = npcs.begin(self, new Travel(self, npcs.seating, pace, leg, nextLeg));
  if (self.task === task && self.isSpawned) approach(self, leg, pace, 0);
  return task;
}

/** Runs `then` if the task is carried out. */
export function afterSuccess({ done }: Task, then: () => void): void {
  done.onSettled((outcome) => "value" in outcome && outcome.value && then());
}

function declarePlace({ native, sdk, npcs, npc, player }: NpcContext): void {
  const turn = (self: Npc, angle: number): void => {
    const vehicle = npcs.seating.vehicleOf(self);
    if (vehicle?.driver === self) sdk.vehicle.setAngle(vehicle, angle);
    sdk.player.setAngle(self, angle);
  };
  native("NPC_SetPos", [npc, place], (self, position) => {
    sdk.player.setPosition(self, position);
    npcs.reports.sendSync(self);
  });
  native("NPC_GetPos", [npc, out.vector], ({ position }, put) => put(position));
  native("NPC_SetFacingAngle", [npc, float], turn);
  native("NPC_GetFacingAngle", [npc, out.float], ({ rotation }, put) => put(headingOf(rotation)));
  native(["NPC_SetRot", "NPC_SetVehicleRot"], [npc, vector], (self, { z }) => turn(self, z));
  native("NPC_GetRot", [npc, out.vector], ({ rotation }, put) => put({ ...ORIGIN, z: headingOf(rotation) }));
  native("NPC_SetAngleToPos", [npc, place], sdk.npc.face);
  native("NPC_SetAngleToPlayer", [npc, player], (self, { position }) => sdk.npc.face(self, position));
  // As on open.mp, it is one shove to an NPC that stands still.
  native("NPC_SetVelocity", [npc, vector], (self, shove) => {
    if (!self.task && !npcs.seating.vehicleOf(self)) sdk.player.setPosition(self, plus(self.position, shove));
  });
  native("NPC_GetVelocity", [npc, out.vector], ({ velocity }, put) => put(velocity));
}

function declareMoves(context: NpcContext): void {
  const { native, npcs, npc, player, finishMove } = context;
  const stopRange = optional(metres, STOP_METRES);
  const isMoving = ({ task, isPaused }: Npc): boolean =>
    !isPaused && task?.destination !== undefined && !(task instanceof Follow && task.hasCaughtUp);
  const followedBy = ({ task }: Npc): number =>
    task instanceof Follow && task.target instanceof Player ? task.target.id : NO_ID;
  native("NPC_Move", [npc, place, manner, stopRange], (self, position, how, stopWithin) =>
    afterSuccess(travel(context, self, how, { position, stopWithin }), () => finishMove(self.id)),
  );
  native(
    "NPC_MoveToPlayer",
    [npc, player, manner, stopRange, optional(int, LOOK_MS), optional(bool, false)],
    (self, target, how, stopWithin, lookMs, restarts) => {
      const finish = (): void => void finishMove(self.id);
      const pursuit = { stopWithin, lookMs, onCaughtUp: restarts ? finish : undefined };
      const pace = takePace(context, self, how);
      afterSuccess(npcs.begin(self, new Follow(self, npcs.seating, pace, target, pursuit)), finish);
    },
  );
  native("NPC_StopMove", [npc], (self) => void (self.task?.destination && self.end()));
  native("NPC_IsMoving", [npc], isMoving);
  native("NPC_IsMovingToPlayer", [npc, player], (self, { id }) => followedBy(self) === id);
  native("NPC_GetPlayerMovingTo", [npc], followedBy);
  native("NPC_GetPosMovingTo", [npc, out.vector], ({ task }, put) => put(task?.destination ?? ORIGIN));
}

interface Path {
  readonly id: number;
  readonly legs: Leg[];
  /** Takes it off its script's list. */
  readonly disown: () => void;
}

function declarePaths(context: NpcContext): void {
  const { native, raisable, npc, finishMove } = context;
  const paths = new Map<number, Path>();
  let nextId = 0;
  const path = mapped(int, (id) => paths.get(id) ?? INVALID);
  const destroy = ({ id, legs, disown }: Path): void => {
    paths.delete(id);
    legs.length = 0;
    disown();
  };
  native(
    "NPC_CreatePath",
    [caller],
    ({ owner }) => {
      const made: Path = { id: nextId++, legs: [], disown: owner.onEnd(() => destroy(made)) };
      paths.set(made.id, made);
      return made.id;
    },
    { failure: -1 },
  );
  native("NPC_DestroyPath", [path], destroy);
  native("NPC_DestroyAllPath", [], () => paths.forEach(destroy));
  native("NPC_GetPathCount", [], () => paths.size);
  native("NPC_IsValidPath", [path], () => true);
  native("NPC_AddPointToPath", [path, place, metres], ({ legs }, position, stopWithin) => {
    if (legs.length >= MOST_POINTS) throw new Error(`a path may have ${MOST_POINTS} points at most`);
    legs.push({ position, stopWithin });
  });
  native("NPC_RemovePointFromPath", [path, int], ({ legs }, at) => at >= 0 && legs.splice(at, 1).length > 0);
  native("NPC_ClearPath", [path], ({ legs }) => void legs.splice(0));
  native("NPC_GetPathPointCount", [path], ({ legs }) => legs.length);
  native("NPC_GetPathPoint", [path, int, out.vector, out.float], ({ legs }, at, putPlace, putRange) =>
    at in legs ? putPlace(legs[at].position) && putRange(legs[at].stopWithin) : 0,
  );
  native("NPC_HasPathPointInRange", [path, vector, float], ({ legs }, centre, radius) =>
    legs.some(({ position }) => distance(position, centre) <= radius),
  );

  const finishPoint = raisable("OnNPCFinishMovePathPoint", Order.gamemodeThenAll);
  const finishPath = raisable("OnNPCFinishMovePath", Order.gamemodeThenAll);
  const progress = new WeakMap<Task, { at: number }>();
  native("NPC_MoveByPath", [npc, path, manner, optional(bool, false)], (self, { id, legs }, how, isReversed) => {
    if (legs.length === 0) return false;
    const now = { at: isReversed ? legs.length - 1 : 0 };
    const task = travel(context, self, how, legs[now.at], () => {
      const reached = now.at;
      now.at += isReversed ? -1 : 1;
      finishPoint(self.id, id, reached);
      return legs[now.at];
    });
    progress.set(task, now);
    return afterSuccess(task, () => {
      finishPath(self.id, id);
      finishMove(self.id);
    });
  });
  native("NPC_GetCurrentPathPointIndex", [npc], ({ task }) => (task && progress.get(task)?.at) ?? 0);
}

export function declareMovement(context: NpcContext): void {
  for (const declare of [declarePlace, declareMoves, declarePaths]) declare(context);
}
