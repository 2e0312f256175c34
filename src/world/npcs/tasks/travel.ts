// Going in straight lines. The server knows no ground and no walls.
import { Deferred } from "../../../core/door/deferred.ts";
import { KEYS, STEPS_PER_SECOND } from "../../../protocol/constants.ts";
import { Player } from "../../players/player.ts";
import { distance, type Quaternion, quaternionOf } from "../../space/geometry.ts";
import type { Placed } from "../../space/placed.ts";
import type { Vector3 } from "../../values.ts";
import type { Vehicle } from "../../vehicles/vehicle.ts";
import type { Controls, Npc, Task } from "../npc.ts";
import type { Seating } from "../seating.ts";

/** Speeds are in metres a second, and on foot are those at which the legs move. */
export const GAITS = {
  walk: { speed: 1.552086, keys: KEYS.walk },
  run: { speed: 5.6444, keys: 0 },
  sprint: { speed: 9.26784, keys: KEYS.sprint },
  drive: { speed: 10, keys: KEYS.sprint },
} as const;

export type Gait = keyof typeof GAITS;

export interface Pace {
  readonly gait: Gait;
  /** In metres a second. */
  readonly speed: number;
}

export interface Leg {
  readonly position: Vector3;
  /** In metres. */
  readonly stopWithin: number;
}

const STICK_FORWARD = -128;
/** What open.mp puts in a sync in place of what a game would. */
const OPEN_MP = { stickForward: 2048, stepsPerSecond: 1000 } as const;
/** So that a route whose points all lie in one place cannot hold the server up. */
const MOST_LEGS_PER_STEP = 64;

/** Undefined for a point straight above or below. */
export function facing(from: Vector3, to: Vector3): Quaternion | undefined {
  if (to.x === from.x && to.y === from.y) return undefined;
  return quaternionOf((Math.atan2(from.x - to.x, to.y - from.y) * 180) / Math.PI);
}

function tilted({ w, z }: Quaternion, radians: number): Quaternion {
  const [sin, cos] = [Math.sin(radians / 2), Math.cos(radians / 2)];
  return { w: w * cos, x: -w * sin, y: z * sin, z: z * cos };
}

const controlsBy = (stickOf: (gait: string) => number): Record<string, Controls> =>
  Object.fromEntries(
    Object.entries(GAITS).map(([gait, { keys }]) => [gait, { keys, upDown: stickOf(gait), leftRight: 0 }]),
  );
const CONTROLS = controlsBy((gait) => (gait === "drive" ? 0 : STICK_FORWARD));
const OPEN_MP_CONTROLS = controlsBy(() => OPEN_MP.stickForward);

/** Takes an NPC up to `metres` along a leg. Returns what is left of them on arrival, and else undefined. */
export function approach(npc: Npc, { position: to, stopWithin }: Leg, pace: Pace, metres: number): number | undefined {
  const from = npc.position;
  const length = distance(from, to);
  const needed = length - stopWithin;
  if (needed <= 0) return metres;
  const [x, y, z] = [(to.x - from.x) / length, (to.y - from.y) / length, (to.z - from.z) / length];
  const gone = Math.min(metres, needed);
  const perStep = pace.speed / (npc.followsOpenMp ? OPEN_MP.stepsPerSecond : STEPS_PER_SECOND);
  const heading = facing(from, to);
  if (heading) npc.rotation = pace.gait === "drive" && !npc.followsOpenMp ? tilted(heading, Math.asin(z)) : heading;
  npc.position = gone === length ? to : { x: from.x + x * gone, y: from.y + y * gone, z: from.z + z * gone };
  npc.velocity = { x: x * perStep, y: y * perStep, z: z * perStep };
  npc.doing = (npc.followsOpenMp ? OPEN_MP_CONTROLS : CONTROLS)[pace.gait];
  return metres >= needed ? metres - needed : undefined;
}

/** A task that fails if the NPC gets into a vehicle or loses the wheel. */
abstract class Going {
  readonly done = new Deferred<boolean>();
  private readonly vehicle: Vehicle | undefined;

  constructor(
    protected readonly npc: Npc,
    private readonly seating: Seating,
    protected readonly pace: Pace,
  ) {
    this.vehicle = seating.vehicleOf(npc);
  }

  step(elapsedMs: number): boolean | undefined {
    const { npc, vehicle } = this;
    if (this.seating.vehicleOf(npc) !== vehicle || (vehicle && vehicle.driver !== npc)) return false;
    return this.go((this.pace.speed * elapsedMs) / 1000, elapsedMs);
  }

  protected abstract go(metres: number, elapsedMs: number): boolean | undefined;
}

export class Travel extends Going implements Task {
  readonly kind = "moving";

  /** `nextLeg` is called on each arrival, and may run scripts. */
  constructor(
    npc: Npc,
    seating: Seating,
    pace: Pace,
    public leg: Leg,
    private readonly nextLeg?: () => Leg | undefined,
  ) {
    super(npc, seating, pace);
  }

  get destination(): Vector3 {
    return this.leg.position;
  }

  protected go(metres: number): boolean | undefined {
    const { npc } = this;
    let left: number | undefined = metres;
    for (let legs = 0; legs < MOST_LEGS_PER_STEP && npc.task === this && !npc.isPaused; legs++) {
      left = approach(npc, this.leg, this.pace, left);
      if (left === undefined) return undefined;
      const next = this.nextLeg?.();
      if (next === undefined) return true;
      this.leg = next;
    }
    return undefined;
  }
}

export interface Pursuit {
  readonly stopWithin: number;
  /** How often it looks where the target is. */
  readonly lookMs: number;
  /** With this it goes on after catching up, and calls it each time. */
  readonly onCaughtUp?: () => void;
}

export class Follow extends Going implements Task {
  readonly kind = "following";
  destination: Vector3;
  hasCaughtUp = false;
  private sinceLookMs = 0;

  constructor(
    npc: Npc,
    seating: Seating,
    pace: Pace,
    readonly target: Placed,
    private readonly pursuit: Pursuit,
  ) {
    super(npc, seating, pace);
    this.destination = target.position;
  }

  protected go(metres: number, elapsedMs: number): boolean | undefined {
    const { npc, target } = this;
    const { stopWithin, lookMs, onCaughtUp } = this.pursuit;
    const isLost = target.virtualWorld !== npc.virtualWorld || (target instanceof Player && !target.isSpawned);
    if (!target.exists || (isLost && !npc.followsOpenMp)) return false;
    this.sinceLookMs += elapsedMs;
    if (this.sinceLookMs >= lookMs)
      [this.destination, this.sinceLookMs] = [target.move?.position ?? target.position, 0];
    const hadCaughtUp = this.hasCaughtUp;
    this.hasCaughtUp = approach(npc, { position: this.destination, stopWithin }, this.pace, metres) !== undefined;
    if (!this.hasCaughtUp) return undefined;
    if (onCaughtUp === undefined) return true;
    npc.halt();
    if (!hadCaughtUp) onCaughtUp();
    return undefined;
  }
}
