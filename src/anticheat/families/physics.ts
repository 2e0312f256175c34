import {
  type Evidence,
  flatDistanceSquared,
  ORIGIN,
  type PlayerData,
  runsOnRails,
  STEPS_PER_SECOND,
  type Vehicle,
} from "../../module-api/index.ts";
import type { DriverSync, Incoming, OnFootSync, Quaternion, Vector3 } from "../../protocol/index.ts";
import type { Check } from "../checks.ts";
import { type Guard, rounded } from "../guard.ts";
import { NEVER, type PlayerRecord } from "../record/record.ts";
import { AIRCRAFT } from "../record/stock.ts";
import { stepBetween } from "../record/trail.ts";

const FIRST_CUSTOM_SKIN = 20_001;
const STRETCH_MS = 2000;
/** After a longer gap the reports come bunched, and time says nothing of them. */
const LONGEST_GAP_MS = 1200;
/** In metres a second, kept up on the level. A sprint is under 10, and the fastest jet does 75. */
const TOP_SPEEDS = { onFoot: 16, driving: 90 } as const;
const AIRBREAK = { factor: 1.5, metres: 15 } as const;
/** In one stretch. */
const CLIMB_METRES = { onFoot: 6, driving: 40 } as const;
const DESCENT_METRES = 5;
const QUICK_TURN = { leastSpeed: 8, strikes: 3, withinMs: 5000 } as const;
const NO_SUCH_ANIMATION = 65_535;
const PARACHUTE = 46;

const isFlightAnimation = (index: number): boolean =>
  (index >= 156 && index <= 162) ||
  (index >= 958 && index <= 979) ||
  (index >= 1055 && index <= 1059) ||
  (index >= 1538 && index <= 1544);

/** What a player has done over a couple of seconds. One report alone says too little. */
class Stretch {
  startMs = NEVER;
  from: Vector3 = ORIGIN;
  vehicle: Vehicle | undefined = undefined;
  peakSpeed = 0;
  leastLevelSpeed = 0;
  alwaysFlies = false;
  alwaysRunsLikeCj = false;
  /** What the stretch before looked like, and what two in a row did. */
  suspected: Check | undefined = undefined;
  found: { readonly check: Check; readonly evidence: Evidence } | undefined = undefined;
  velocity: Vector3 = ORIGIN;
  rotation: Quaternion = { w: 1, x: 0, y: 0, z: 0 };
  quickTurns = 0;
  firstQuickTurnMs = NEVER;

  begin(nowMs: number, from: Vector3): void {
    this.startMs = nowMs;
    this.from = from;
    this.peakSpeed = 0;
    this.leastLevelSpeed = Number.POSITIVE_INFINITY;
    this.alwaysFlies = this.alwaysRunsLikeCj = true;
  }

  spoil(): void {
    this.startMs = NEVER;
    this.suspected = this.found = undefined;
  }
}

/** Moving in ways that the game's physics does not: speed, airbreak and flying. */
export class Physics {
  private readonly stretches: PlayerData<Stretch>;

  constructor(private readonly guard: Guard) {
    this.stretches = guard.context.playerData(() => new Stretch());
  }

  admitsOnFoot(record: PlayerRecord, sync: Incoming<typeof OnFootSync>, speed: number): boolean {
    const { animation, specialAction } = sync;
    const stretch = this.stretches.of(record.player);
    if (animation === NO_SUCH_ANIMATION && !this.guard.tolerates(record, "parkour", { animation })) return false;
    if (sync.surfId !== 0 || record.player.isMoving) stretch.spoil();
    if (specialAction !== 0) stretch.leastLevelSpeed = 0;
    stretch.alwaysFlies &&= isFlightAnimation(animation);
    stretch.alwaysRunsLikeCj &&=
      (animation === 1231 || animation === 1246) && specialAction === 0 && sync.weapon !== PARACHUTE;
    return this.admits(record, stretch, sync, speed, undefined);
  }

  admitsDriver(record: PlayerRecord, sync: Incoming<typeof DriverSync>, speed: number, vehicle: Vehicle): boolean {
    const stretch = this.stretches.of(record.player);
    const hasFlipped = speed > QUICK_TURN.leastSpeed && isReversal(stretch, sync);
    stretch.velocity = sync.velocity;
    stretch.rotation = sync.rotation;
    if (hasFlipped && !this.admitsQuickTurn(record, stretch, speed)) return false;
    if (vehicle.isMoving) stretch.spoil();
    return this.admits(record, stretch, sync, speed, vehicle);
  }

  noteJump({ player }: PlayerRecord): void {
    this.stretches.of(player).spoil();
  }

  private admits(
    record: PlayerRecord,
    stretch: Stretch,
    { position, velocity }: { position: Vector3; velocity: Vector3 },
    speed: number,
    vehicle: Vehicle | undefined,
  ): boolean {
    const nowMs = record.reportedAtMs;
    const isBlurred = record.gapMs > LONGEST_GAP_MS || record.trail.places.length > 0 || record.boostSpeed > 0;
    if (isBlurred || vehicle !== stretch.vehicle) stretch.spoil();
    stretch.vehicle = vehicle;
    if (stretch.startMs === NEVER) stretch.begin(nowMs, position);
    const levelSpeed = Math.sqrt(velocity.x * velocity.x + velocity.y * velocity.y) * STEPS_PER_SECOND;
    stretch.peakSpeed = Math.max(stretch.peakSpeed, speed);
    stretch.leastLevelSpeed = Math.min(stretch.leastLevelSpeed, levelSpeed);
    if (nowMs - stretch.startMs >= STRETCH_MS) this.close(record, stretch, position);
    return stretch.found === undefined || this.tolerates(record, stretch.found.check, stretch.found.evidence);
  }

  private tolerates(record: PlayerRecord, check: Check, evidence: Evidence): boolean {
    return this.guard.tolerates(record, check, evidence, () => this.guard.putBack(record, true));
  }

  private close(record: PlayerRecord, stretch: Stretch, to: Vector3): void {
    const elapsedMs = record.reportedAtMs - stretch.startMs;
    const check = suspicionOf(record, stretch, to, elapsedMs);
    stretch.found = undefined;
    if (check !== undefined && check === stretch.suspected) {
      const { from, peakSpeed } = stretch;
      const figures = {
        metres: rounded(stepBetween(from, to)),
        climb: rounded(to.z - from.z),
        speed: rounded(peakSpeed),
      };
      stretch.found = { check, evidence: { ...figures, elapsedMs } };
    }
    stretch.suspected = check;
    stretch.begin(record.reportedAtMs, to);
  }

  private admitsQuickTurn(record: PlayerRecord, stretch: Stretch, speed: number): boolean {
    if (record.boostSpeed > 0 || record.gapMs > LONGEST_GAP_MS || record.trail.places.length > 0) return true;
    if (record.reportedAtMs - stretch.firstQuickTurnMs > QUICK_TURN.withinMs) {
      stretch.firstQuickTurnMs = record.reportedAtMs;
      stretch.quickTurns = 0;
    }
    const turns = ++stretch.quickTurns;
    return turns < QUICK_TURN.strikes || this.tolerates(record, "quickTurn", { turns, speed: rounded(speed) });
  }
}

/** The velocity has changed its sign and little else, and the body has turned with it. */
function isReversal(
  { velocity: a, rotation: p }: Stretch,
  { velocity: b, rotation: q }: Incoming<typeof DriverSync>,
): boolean {
  const sum = (a.x + b.x) * (a.x + b.x) + (a.y + b.y) * (a.y + b.y);
  return sum < 0.04 * (b.x * b.x + b.y * b.y) && Math.abs(p.w * q.w + p.x * q.x + p.y * q.y + p.z * q.z) < 0.2;
}

function suspicionOf(
  { player, rules }: PlayerRecord,
  stretch: Stretch,
  to: Vector3,
  elapsedMs: number,
): Check | undefined {
  const { from, vehicle, peakSpeed, leastLevelSpeed } = stretch;
  const climb = to.z - from.z;
  const isUnexplained = stepBetween(from, to) > (AIRBREAK.factor * peakSpeed * elapsedMs) / 1000 + AIRBREAK.metres;
  const isLevel = climb > -DESCENT_METRES;
  if (vehicle === undefined) {
    if (stretch.alwaysFlies && climb > CLIMB_METRES.onFoot) return "fly";
    if (isUnexplained) return "airbreak";
    if (isLevel && leastLevelSpeed > TOP_SPEEDS.onFoot && !stretch.alwaysFlies) return "speed";
    // A custom skin runs as its base does, which may be CJ.
    const hasOwnGait = player.skin !== 0 && player.skin < FIRST_CUSTOM_SKIN;
    return stretch.alwaysRunsLikeCj && hasOwnGait && !rules.cjWalk ? "cjRun" : undefined;
  }
  if (runsOnRails(vehicle.model)) return undefined;
  if (isUnexplained) return "vehicleAirbreak";
  if (isLevel && leastLevelSpeed > TOP_SPEEDS.driving) return "vehicleSpeed";
  const isSteep = climb > CLIMB_METRES.driving && flatDistanceSquared(from, to) < climb * climb;
  return isSteep && !AIRCRAFT.has(vehicle.model) ? "vehicleFly" : undefined;
}
