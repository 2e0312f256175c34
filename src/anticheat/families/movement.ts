import {
  distance,
  lengthOf,
  runsOnRails,
  STEPS_PER_SECOND,
  VEHICLE_EVENTS,
  type Vehicle,
} from "../../module-api/index.ts";
import type { Vector3 } from "../../protocol/index.ts";
import * as packets from "../../protocol/index.ts";
import { figuresOf, type Guard, rounded } from "../guard.ts";
import type { PlayerRecord } from "../record/record.ts";
import { canHaveResurfaced, isLiftedFromBelow, isUnderTheMap } from "../record/rolling.ts";
import { INTERIOR_HEIGHT, isAtSite, LOW_DOORS, VENDING_MACHINES } from "../record/stock.ts";
import { stepBetween } from "../record/trail.ts";

/** In metres a second: what is allowed whatever velocity they report, and the most of it that is believed. */
const RATES = { onFoot: { least: 15, most: 110 }, carried: { least: 30, most: 175 } } as const;
const VELOCITY_MARGIN = 1.5;
const TRAIN_METRES = 150;
const DOOR_LAG_MS = 10_000;
/** The first reports from behind a door may be lost. */
const BEHIND_DOOR_METRES = 30;
const THROWN_METRES = 100;

interface Report {
  readonly position: Vector3;
  readonly health: number;
}

export const speedOf = (velocity: Vector3): number => lengthOf(velocity) * STEPS_PER_SECOND;

export function hasFallenThrough({ trail, gapMs }: PlayerRecord, to: Vector3): boolean {
  // The nearest road may be any distance away.
  if (isUnderTheMap(trail.position)) return true;
  if (isLiftedFromBelow(trail.position, to)) return true;
  // The end of the fall may have been lost. A pause is no fall, so it takes some speed to begin with.
  return canHaveResurfaced(trail.position, to, (2 * trail.speed * Math.min(gapMs, DOOR_LAG_MS)) / 1000);
}

/** These are known by their ends, since a lift changes no interior and so is not reported. */
function hasTakenLowDoor({ trail, rules }: PlayerRecord, to: Vector3): boolean {
  const leads = (entry: Vector3, exit: Vector3): boolean =>
    distance(exit, to) <= BEHIND_DOOR_METRES && trail.canBeNear(entry, trail.reach);
  return rules.hasDoors && LOW_DOORS.some(([one, other]) => leads(one, other) || leads(other, one));
}

/** Out of a vehicle: dead from its explosion, or by a fault of the game's beside a vending machine. */
function wasThrown({ trail, vehicle }: PlayerRecord, { position, health }: Report): boolean {
  if (vehicle === undefined || stepBetween(trail.position, position) > THROWN_METRES) return false;
  return health === 0 || isAtSite(VENDING_MACHINES, trail.position);
}

/** Teleporting, on foot and at the wheel. */
export class Movement {
  constructor(private readonly guard: Guard) {
    guard.filter(packets.InteriorChanged, (record, { interior }) => this.admitsInterior(record, interior));
    guard.follow(packets.InteriorChanged, (record, { interior }) => {
      const index = record.echoOf(interior);
      if (index >= 0) record.interiors.splice(0, index + 1);
      else {
        if (interior !== record.interior)
          record.leftInterior = { interior: record.interior, atMs: record.orders.activeMs };
        if (record.rules.hasDoors) record.doorAtMs = record.orders.activeMs;
      }
      if (!record.interiors.some(({ order }) => order.isPending)) record.interior = interior;
    });
    guard.follow(packets.VehicleEvent, (record, { event }) => {
      if (event !== VEHICLE_EVENTS.modShop) return;
      record.doorAtMs = record.orders.activeMs;
      record.modShopAtMs = guard.context.clock.now();
    });
  }

  /** Counts the time up to a main sync. `isCarried` is for anyone in or on a vehicle. */
  pass(record: PlayerRecord, speed: number, isCarried: boolean): void {
    const { trail } = record;
    const nowMs = this.guard.context.clock.now();
    const { least, most } = isCarried || record.vehicle !== undefined ? RATES.carried : RATES.onFoot;
    const believed = Math.min(Math.max(speed, trail.speed) * VELOCITY_MARGIN, most);
    record.gapMs = nowMs - record.reportedAtMs;
    record.reportedAtMs = nowMs;
    record.orders.pass(record.gapMs);
    trail.pass(record.gapMs, Math.max(believed, record.boostSpeed * VELOCITY_MARGIN), least);
    if (trail.places.length > 0) trail.settle(record.vehicle);
  }

  admits(record: PlayerRecord, report: Report, isDriving: boolean): boolean {
    const { trail } = record;
    return trail.canBeNear(report.position, trail.reach) || this.admitsJump(record, report, isDriving);
  }

  /** Returns whether it was a step rather than a jump. */
  follow(record: PlayerRecord, position: Vector3, speed: number): boolean {
    const from = record.trail.position;
    record.trail.speed = speed;
    record.hasReported = true;
    if (record.trail.moveTo(position)) return true;
    record.left = { position: from, atMs: record.orders.activeMs };
    this.guard.endWait(record);
    return false;
  }

  /** A passenger is where the vehicle is, but their game hears of its jumps late. */
  followPassenger(record: PlayerRecord, vehicle: Vehicle, reported: Vector3): void {
    const from = record.trail.position;
    // A carriage is stored at its engine's place, far ahead.
    const isAtCarriage = vehicle.head !== vehicle && distance(vehicle.position, reported) <= TRAIN_METRES;
    // With no driver, it is the one who boards a train who says where it is.
    const placesTrain =
      runsOnRails(vehicle.model) && !vehicle.head.driver && record.trail.canBeNear(reported, record.trail.reach);
    const isStep = this.follow(
      record,
      isAtCarriage || placesTrain ? reported : vehicle.position,
      speedOf(vehicle.velocity),
    );
    if (!isStep) record.trail.tolerate({ position: from, order: record.orders.now() });
  }

  private admitsJump(record: PlayerRecord, report: Report, isDriving: boolean): boolean {
    const { guard } = this;
    const { trail, vehicle } = record;
    const [from, to] = [trail.position, report.position];
    if (hasFallenThrough(record, to)) return true;
    if (!isDriving && (hasTakenLowDoor(record, to) || wasThrown(record, report))) return true;
    if (vehicle && record.seat > 0 && distance(vehicle.position, to) <= trail.reach) return true;
    // The dying follow no orders.
    if (trail.isOverdue && report.health === 0) return true;
    const isDoorLike = Math.max(from.z, to.z) > INTERIOR_HEIGHT;
    if (isDoorLike && record.orders.activeMs - record.doorAtMs <= DOOR_LAG_MS) return true;
    const evidence = {
      metres: rounded(stepBetween(from, to)),
      allowed: rounded(trail.reach),
      from: figuresOf(from),
      to: figuresOf(to),
    };
    const putBack = (): void => guard.putBack(record, isDriving);
    const check = trail.isOverdue ? "ignoredTeleport" : isDriving ? "vehicleTeleport" : "teleport";
    const mayBeDoor = isDoorLike && !trail.isOverdue && (record.rules.hasDoors || isDriving);
    if (trail.awaitsReturn && guard.stops(record, check)) return false;
    if (!record.hasReported && record.spawnCount === 1)
      return !guard.waits(record, check, mayBeDoor) && guard.tolerates(record, "firstJump", evidence, putBack);
    if (guard.waits(record, check, mayBeDoor || guard.looksRespawned(record, report))) return false;
    return guard.tolerates(record, check, evidence, putBack);
  }

  private admitsInterior(record: PlayerRecord, interior: number): boolean {
    const { player, rules, vehicle } = record;
    // A spawn leaves any interior, and a mod shop is one.
    if (rules.hasDoors || record.echoOf(interior) >= 0 || interior === 0 || vehicle) return true;
    const expected = player.interior;
    return (
      interior === expected ||
      this.guard.tolerates(record, "interior", { interior, expected }, () =>
        player.send(packets.SetInterior, { interior: expected }),
      )
    );
  }
}
