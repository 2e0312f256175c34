// What the `NPC_` natives share.
import { type NpcServices, npcsModule } from "../../../../world/npcs/module.ts";
import { Npc } from "../../../../world/npcs/npc.ts";
import { GAITS, type Gait, type Pace } from "../../../../world/npcs/tasks/travel.ts";
import { isInWorld } from "../../../../world/space/geometry.ts";
import type { Vector3 } from "../../../../world/values.ts";
import type { PawnContext, Raise } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { float, INVALID, int, mapped, type Param, param, vector } from "../../adapters/params.ts";

export interface NpcContext extends PawnContext, NpcServices {
  /** Not one of `ConnectNPC`, which to these natives is a player like any other. */
  readonly npc: Param<Npc>;
  readonly finishMove: Raise;
}

export function npcContext(context: PawnContext): NpcContext {
  return {
    ...context,
    ...context.kernel.get(npcsModule),
    npc: mapped(context.player, (self) => (self instanceof Npc && !self.mind ? self : INVALID)),
    finishMove: context.raisable("OnNPCFinishMove", Order.gamemodeThenAll),
  };
}

/** The first argument of a callback, which is not raised for an NPC of `ConnectNPC`. */
export const unlessScripted = (self: Npc, ...more: number[]): number[] | undefined =>
  self.mind ? undefined : [self.id, ...more];

/** Whether to say that a task has ended. Scripts start it again from there, which must not go on without end. */
export const isLeftIdle = (self: Npc): boolean => self.task === undefined && self.isSpawned && !self.leaving;

export const place: Param<Vector3> = mapped(vector, (position) => (isInWorld(position) ? position : INVALID));
export const metres: Param<number> = mapped(float, (value) => Math.max(value || 0, 0));

export interface Manner {
  /** Undefined to choose by the seat and the speed. */
  readonly gait: Gait | undefined;
  /** In metres a second. Undefined for the gait's own. */
  readonly speed: number | undefined;
}

const MOVE_TYPES = [undefined, "walk", "run", "sprint", "drive"] as const;
const AUTO = 5;
const METRES_PER_SECOND = 10;
const FASTEST = 10_000;

/** A move type and then a speed. */
export const manner: Param<Manner> = param(2, (call, at) => {
  const [type, given] = [int.read(call, at) as number, float.read(call, at + 1) as number];
  if (type !== AUTO && MOVE_TYPES[type] === undefined) return INVALID;
  return { gait: MOVE_TYPES[type], speed: given >= 0 ? Math.min(given * METRES_PER_SECOND, FASTEST) : undefined };
});

export const footGaitOf = (type: number): Gait => (type >= 1 && type <= 3 ? (MOVE_TYPES[type] as Gait) : "run");

function gaitNearest(speed: number): Gait {
  const gap = (gait: Gait): number => Math.abs(GAITS[gait].speed - speed);
  return (["walk", "run", "sprint"] as const).reduce((best, gait) => (gap(gait) < gap(best) ? gait : best));
}

/** Also makes the NPC ready for it: a driver who is to walk gets out, and a sprinter lowers their gun. */
export function takePace({ npcs: { seating } }: NpcContext, self: Npc, { gait: wanted, speed }: Manner): Pace {
  const drives = seating.seatOf(self) === 0;
  const gait = wanted ?? (drives ? "drive" : gaitNearest(speed ?? GAITS.run.speed));
  if (drives && gait !== "drive") seating.unseat(self);
  if (gait === "sprint" && self.arms.aim) self.arms.lower();
  return { gait, speed: speed ?? GAITS[gait].speed };
}
