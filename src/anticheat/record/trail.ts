import { distance, flatDistanceSquared, ORIGIN, type Order, type Vehicle } from "../../module-api/index.ts";
import type { Vector3 } from "../../protocol/index.ts";

/** A step that is always allowed: the game itself lifts and shoves players by some metres. */
const FREE_METRES = 25;
/** Unspent distance fades over this time. */
const FADE_MS = 1000;
/** In a longer gap between reports, a whole blast or sprint may have gone unseen. */
const SHORT_GAP_MS = 1200;
/** Reports that come closer together than this were held up together. */
const BUNCHED_MS = 5;
const UNSEEN_FACTOR = 3;
/** No line is silent for longer and stays connected, so the rest of such a gap was a pause. */
export const LONGEST_GAP_MS = 12_000;
/** Falling is quick, and gains nothing. */
const DESCENT_WEIGHT = 0.2;
/** Whoever is put under the ground comes up on top of it. */
const LIFT_METRES = 200;
/** For one who is out of a train again before any report from it has come. */
const RAILS_METRES = 300;
const MOST_PLACES = 128;
const SAME_PLACE_METRES = 10;

/** Somewhere that a player may turn up while `order` is pending. */
export interface Place {
  readonly position: Vector3;
  readonly order: Order;
  /** They may be wherever this vehicle is, too. */
  readonly vehicle?: Vehicle;
  /** They were ordered into it. */
  readonly isSeat?: boolean;
  readonly atAnyHeight?: boolean;
  /** It is that of a train, which their game puts on the nearest rails. */
  readonly isNearRails?: boolean;
  /** They were ordered there, and have yet to be seen there. */
  isOwed?: boolean;
}

export function stepBetween(from: Vector3, to: Vector3): number {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const dz = to.z > from.z ? to.z - from.z : (to.z - from.z) * DESCENT_WEIGHT;
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

function isAt({ position, atAnyHeight, isNearRails }: Place, point: Vector3, metres: number): boolean {
  if (isNearRails) return flatDistanceSquared(position, point) <= (metres + RAILS_METRES) ** 2;
  const isAtHeight = atAnyHeight || Math.abs(point.z - position.z) <= metres + LIFT_METRES;
  return isAtHeight && flatDistanceSquared(position, point) <= metres * metres;
}

/** Where a player is known to be, and how far they can have got from there. */
export class Trail {
  /** Their last report that was let through. */
  position: Vector3 = ORIGIN;
  /** In that report, in metres a second. */
  speed = 0;
  /** Oldest first. */
  readonly places: Place[] = [];
  /** `position` is a destination that they never went to. */
  isOverdue = false;
  /** Earned by time and spent by moving, so the reports that follow a stall share what the stall has earned. */
  private creditMetres = 0;
  private rate = 0;
  private leastRate = 0;
  /** The last gap between reports that were not bunched, and what it has earned. */
  private stallMs = 0;
  private stallMetres = 0;

  get reach(): number {
    return FREE_METRES + this.creditMetres;
  }

  /** For a packet that comes `gapMs` after the last report. */
  reachAfter(gapMs: number): number {
    return FREE_METRES + Math.max(this.creditMetres, 0) + this.earnedIn(gapMs);
  }

  /** Both rates are in metres a second. */
  pass(gapMs: number, rate: number, leastRate: number): void {
    this.rate = Math.max(rate, leastRate);
    this.leastRate = leastRate;
    if (this.creditMetres > 0) this.creditMetres *= Math.max(0, 1 - gapMs / FADE_MS);
    this.creditMetres += this.earnedIn(gapMs);
    if (gapMs >= BUNCHED_MS) this.stallMs = gapMs;
    // Only the later reports of a bunch show a blast or a fall in the stall before it.
    const stallMetres = this.earnedIn(this.stallMs);
    if (gapMs < BUNCHED_MS && stallMetres <= this.stallMetres) return;
    if (gapMs < BUNCHED_MS) this.creditMetres += stallMetres - this.stallMetres;
    this.stallMetres = stallMetres;
  }

  /** Returns whether it was a step rather than a jump. */
  moveTo(position: Vector3): boolean {
    const step = stepBetween(this.position, position);
    const { reach } = this;
    const last = this.places.length > 0 ? this.places[this.places.length - 1] : undefined;
    if (last?.isOwed && isAt(last, position, Math.max(reach, FREE_METRES))) last.isOwed = false;
    if (step <= reach) this.creditMetres -= step;
    this.position = position;
    this.isOverdue = false;
    return step <= reach;
  }

  /** A new place replaces what they owed of the earlier ones. */
  allow(place: Place): void {
    const { places } = this;
    const last = places.at(-1);
    if (last) last.isOwed = false;
    const isRepeat =
      last !== undefined &&
      last.vehicle === place.vehicle &&
      last.isSeat === place.isSeat &&
      last.atAnyHeight === place.atAnyHeight &&
      last.order.graceMs <= place.order.graceMs &&
      distance(last.position, place.position) < SAME_PLACE_METRES;
    // The earlier position stays, or the small steps of a move would drag the one place along.
    if (isRepeat) places[places.length - 1] = { ...place, position: last.position };
    else places.push(place);
    if (places.length > MOST_PLACES) places.shift();
  }

  /** For a place that the player, not the server, has brought about. What they owe stays. */
  tolerate(place: Place): void {
    if (this.places.length < MOST_PLACES) this.places.unshift(place);
  }

  /** Forgets the places of settled orders. `driven` is the vehicle that they are in. */
  settle(driven: Vehicle | undefined): void {
    const { places } = this;
    for (let index = places.length - 1; index >= 0; index--) {
      const { order, isOwed, vehicle, position } = places[index];
      if (order.isPending) continue;
      places.splice(index, 1);
      if (!isOwed || (vehicle !== undefined && vehicle !== driven)) continue;
      this.position = position;
      this.isOverdue = true;
    }
  }

  /** Whether an order to go back to their last report has yet to reach them. */
  get awaitsReturn(): boolean {
    const last = this.places.at(-1);
    return last?.isOwed === true && last.position === this.position && !last.order.isAcknowledged;
  }

  /** Whether they can be within `metres` of `point`, by their last report or by a pending order. */
  canBeNear(point: Vector3, metres: number): boolean {
    if (stepBetween(this.position, point) <= metres) return true;
    const radius = Math.max(metres, FREE_METRES);
    for (const place of this.places) {
      if (isAt(place, point, radius)) return true;
      if (place.vehicle && distance(place.vehicle.position, point) <= radius) return true;
    }
    return false;
  }

  private earnedIn(gapMs: number): number {
    if (gapMs <= SHORT_GAP_MS) return (this.rate * gapMs) / 1000;
    const unseenMs = Math.min(gapMs, LONGEST_GAP_MS) - SHORT_GAP_MS;
    return (this.rate * SHORT_GAP_MS + Math.max(this.rate, this.leastRate * UNSEEN_FACTOR) * unseenMs) / 1000;
  }
}
