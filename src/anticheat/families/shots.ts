import { distance, HIT_TYPES, lengthOf, type PlayerData } from "../../module-api/index.ts";
import { AimSync, BulletSync, type Incoming } from "../../protocol/index.ts";
import { type Guard, rounded } from "../guard.ts";
import { NEVER, type PlayerRecord } from "../record/record.ts";
import { INTERIOR_HEIGHT } from "../record/stock.ts";
import { admitsBullet } from "./crashers.ts";
import { hasFallenThrough } from "./movement.ts";
import { driftOf } from "./seats.ts";
import type { Weapons } from "./weapons.ts";

/** By weapon, in metres. */
export const RANGES: Readonly<Record<number, number>> = {
  ...{ 22: 35, 23: 35, 24: 35, 25: 40, 26: 35, 27: 40, 28: 35 },
  ...{ 29: 45, 30: 70, 31: 90, 32: 35, 33: 100, 34: 320, 38: 75 },
};
/** By weapon: less than any honest trick gets the time between shots down to. The minigun has no floor. */
const SHOT_GAPS_MS: Readonly<Record<number, number>> = {
  ...{ 22: 50, 23: 50, 24: 240, 25: 480, 26: 50, 27: 50, 28: 30 },
  ...{ 29: 30, 30: 50, 31: 50, 32: 30, 33: 380, 34: 380, 38: 0 },
};
/** The shots of this much time can arrive together. */
const LONGEST_BURST_MS = 10_000;
const RANGE_MARGIN = 2;
const AIM = { strikes: 4, metres: 25 } as const;
const PASSENGER_AIMING_CAMERA = 55;
const FULL_AIM_STRIKES = 3;

type Bullet = Incoming<typeof BulletSync>;

class Shooter {
  /** When the shots so far would have ended at the weapon's fastest. */
  busyUntilMs = NEVER;
  oddHits = 0;
  oddCameras = 0;
}

/** The rate, origin, range and aim of bullets. */
export class Shots {
  private readonly shooters: PlayerData<Shooter>;

  constructor(
    private readonly guard: Guard,
    weapons: Weapons,
  ) {
    this.shooters = guard.context.playerData(() => new Shooter());
    guard.filter(BulletSync, (record, bullet) => {
      if (!admitsBullet(guard, record, bullet)) return false;
      if (!record.player.isSpawned) return true;
      return (
        weapons.admitsBullet(record, bullet.weapon) &&
        this.admitsOrigin(record, bullet) &&
        this.admitsRate(record, bullet) &&
        this.admitsHit(record, bullet)
      );
    });
    guard.follow(BulletSync, (record, { weapon }) => weapons.followBullet(record, weapon));
    guard.filter(AimSync, (record, { cameraMode }) => {
      const shooter = this.shooters.of(record.player);
      const isOdd = cameraMode === PASSENGER_AIMING_CAMERA && record.vehicle !== undefined && record.seat === 0;
      shooter.oddCameras = isOdd ? shooter.oddCameras + 1 : 0;
      return shooter.oddCameras < FULL_AIM_STRIKES || guard.tolerates(record, "fullAim", { cameraMode });
    });
  }

  private admitsOrigin(record: PlayerRecord, { origin, weapon }: Bullet): boolean {
    const { guard } = this;
    const { vehicle, seat, player } = record;
    const allowed = record.reachAt(guard.context.clock.now()) + (vehicle && seat > 0 ? driftOf(player, vehicle) : 0);
    if (record.trail.canBeNear(origin, allowed) || hasFallenThrough(record, origin)) return true;
    // The first thing heard from behind a door may be a shot.
    const mayBeDoor = record.rules.hasDoors && Math.max(origin.z, record.trail.position.z) > INTERIOR_HEIGHT;
    if (guard.waits(record, "shotOrigin", mayBeDoor)) return false;
    return guard.tolerates(record, "shotOrigin", {
      weapon,
      metres: rounded(distance(record.trail.position, origin)),
      allowed: rounded(allowed),
    });
  }

  private admitsRate(record: PlayerRecord, { weapon }: Bullet): boolean {
    const shooter = this.shooters.of(record.player);
    const nowMs = this.guard.context.clock.now();
    const gapMs = record.seat > 0 ? 0 : SHOT_GAPS_MS[weapon];
    const busyUntilMs = Math.max(shooter.busyUntilMs, nowMs) + gapMs;
    if (busyUntilMs - nowMs > LONGEST_BURST_MS)
      return this.guard.tolerates(record, "rapidFire", { weapon, gapMs, aheadMs: busyUntilMs - nowMs });
    shooter.busyUntilMs = busyUntilMs;
    return true;
  }

  private admitsHit(record: PlayerRecord, { hitType, hitId, origin, hitPosition, offset, weapon }: Bullet): boolean {
    const { guard } = this;
    const player = hitType === HIT_TYPES.player ? guard.context.needs.players.get(hitId) : undefined;
    if (player === undefined) return true;
    const range = RANGES[weapon];
    const metres = distance(origin, hitPosition);
    if (
      metres > range * RANGE_MARGIN &&
      !guard.tolerates(record, "shotRange", { weapon, metres: rounded(metres), range })
    )
      return false;
    const victim = guard.records.of(player);
    const shooter = this.shooters.of(record.player);
    const isStill = victim.vehicle === undefined && victim.trail.places.length === 0;
    const isWide =
      isStill && !victim.trail.canBeNear(hitPosition, victim.reachAt(guard.context.clock.now()) + AIM.metres);
    shooter.oddHits = isWide || lengthOf(offset) === 0 ? shooter.oddHits + 1 : 0;
    return (
      shooter.oddHits < AIM.strikes ||
      guard.tolerates(record, "silentAim", { weapon, victim: hitId, hits: shooter.oddHits })
    );
  }
}
