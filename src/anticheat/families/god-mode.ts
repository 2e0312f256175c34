import { distance, HIT_TYPES, NO_TEAM, ORDER_GRACE_MS, type PlayerData } from "../../module-api/index.ts";
import { BulletSync, type Outgoing } from "../../protocol/index.ts";
import type { Guard } from "../guard.ts";
import { hasVisited } from "../record/gifts.ts";
import { LAST } from "../record/grants.ts";
import { NEVER, type PlayerRecord } from "../record/record.ts";
import { CASINOS, GUN_SHOPS, RESTAURANTS } from "../record/stock.ts";
import { RANGES } from "./shots.ts";

/** Bullets are sent unreliably, so it takes many. */
const HITS = 8;
const FORGET_MS = 10_000;
const PAUSED_MS = 1500;
/** Under this a vehicle burns, and takes no more. */
const BURNING_HEALTH = 250;
/** A hit lower than this on a vehicle may have burst a tyre instead. */
const WHEEL_HEIGHT = 0;
/** The special actions of getting into and out of a vehicle, in which bullets do no harm. */
const AT_A_DOOR: readonly number[] = [3, 4];

/** The hits since the victim last lost anything. */
class Wounds {
  hits = 0;
  onVehicle = false;
  before = 0;
  /** In the victim's active time. */
  lastHitMs = NEVER;
}

const pointsOf = (record: PlayerRecord, onVehicle: boolean): number =>
  onVehicle ? record.vehicleHealth.value : record.health.value + record.armour.value;

const isOrdered = ({ health, armour, vehicleHealth }: PlayerRecord): boolean =>
  health.isPending || armour.isPending || vehicleHealth.isPending;

/** Counts the bullets that are passed on to their victim, so one that a script has stopped is not among them. */
export class GodMode {
  private readonly wounds: PlayerData<Wounds>;

  constructor(private readonly guard: Guard) {
    const { playerData, onOutgoing } = guard.context;
    this.wounds = playerData(() => new Wounds());
    onOutgoing(BulletSync, (player, bullet) => this.noteBullet(guard.records.of(player), bullet), LAST);
  }

  /** `points` is health and armour together, and `vehicleHealth` is a driver's. */
  admits(record: PlayerRecord, points: number, vehicleHealth: number): boolean {
    const wounds = this.wounds.of(record.player);
    if (wounds.hits === 0) return true;
    const { hits, onVehicle, before } = wounds;
    const waitedMs = record.orders.activeMs - wounds.lastHitMs;
    if ((onVehicle ? vehicleHealth : points) !== before || isOrdered(record) || waitedMs > FORGET_MS) wounds.hits = 0;
    if (wounds.hits < HITS || waitedMs < ORDER_GRACE_MS + record.player.connection.pingMs) return true;
    wounds.hits = 0;
    return this.guard.tolerates(record, onVehicle ? "vehicleGodMode" : "godMode", { hits, points: before });
  }

  private noteBullet(record: PlayerRecord, bullet: Readonly<Outgoing<typeof BulletSync>>): void {
    const { hitType, hitId } = bullet;
    const onVehicle = hitType === HIT_TYPES.vehicle && record.vehicle?.id === hitId && record.seat === 0;
    const onBody = hitType === HIT_TYPES.player && record.player.id === hitId && record.vehicle === undefined;
    if (!(onVehicle || onBody) || !this.mustHurt(record, bullet)) return;
    const before = pointsOf(record, onVehicle);
    if (!Number.isFinite(before) || (onVehicle && (before < BURNING_HEALTH || bullet.offset.z < WHEEL_HEIGHT))) return;
    const wounds = this.wounds.of(record.player);
    if (wounds.hits === 0 || wounds.onVehicle !== onVehicle) Object.assign(wounds, { hits: 0, onVehicle, before });
    if (wounds.hits >= HITS) return;
    wounds.hits++;
    wounds.lastHitMs = record.orders.activeMs;
  }

  private mustHurt(record: PlayerRecord, bullet: Readonly<Outgoing<typeof BulletSync>>): boolean {
    const { needs, clock } = this.guard.context;
    const { player, trail } = record;
    const shooter = needs.players.get(bullet.player);
    if (shooter?.state !== "onFoot" || (player.team !== NO_TEAM && player.team === shooter.team)) return false;
    if (!player.isSpawned || player.frozen || clock.now() - record.reportedAtMs > PAUSED_MS) return false;
    if (record.health.value === 0 || AT_A_DOOR.includes(player.specialAction)) return false;
    if (
      trail.places.length > 0 ||
      isOrdered(record) ||
      distance(shooter.position, trail.position) > RANGES[bullet.weapon]
    )
      return false;
    return ![CASINOS, GUN_SHOPS, RESTAURANTS].some((sites) => hasVisited(record, sites));
  }
}
