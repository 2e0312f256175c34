import { distance, ORDER_GRACE_MS } from "../module-api/index.ts";
import type { Vector3 } from "../protocol/index.ts";

/** Longer than a silent connection lasts, so nothing older can still be on its way. */
const LONGEST_LAG_MS = 15_000;
const MOST_PLACES = 64;
const SAME_PLACE_METRES = 10;

/** Where a player or a vehicle was before the server moved it. */
export class FormerPlaces {
  private places: { readonly position: Vector3; leftAtMs: number }[] = [];

  add(position: Vector3, nowMs: number): void {
    const same = this.places.find((place) => distance(place.position, position) < SAME_PLACE_METRES);
    if (same) same.leftAtMs = nowMs;
    else
      this.places = [
        ...this.places.filter(({ leftAtMs }) => nowMs - leftAtMs < LONGEST_LAG_MS),
        { position, leftAtMs: nowMs },
      ];
    if (this.places.length > MOST_PLACES) this.places.shift();
  }

  leftSince(sinceMs: number): Vector3[] {
    return this.places.filter(({ leftAtMs }) => leftAtMs >= sinceMs).map(({ position }) => position);
  }
}

/** What `Lag` needs of a connection. */
interface Acknowledging {
  mark(): number;
  hasAcknowledged(mark: number): boolean;
}

/** How far behind the server's orders a client's reports may honestly be. */
export class Lag {
  private mark = 0;
  private sinceMs = Number.NEGATIVE_INFINITY;
  private untilMs = Number.NEGATIVE_INFINITY;

  constructor(private readonly connection: Acknowledging) {}

  /** Call after sending an order. */
  noteOrder(nowMs: number): void {
    if (!this.isBehind(nowMs)) this.sinceMs = nowMs;
    this.mark = this.connection.mark();
    this.untilMs = nowMs + ORDER_GRACE_MS;
  }

  /** The earliest moment that a report which arrives now may describe. */
  horizonMs(nowMs: number): number {
    const horizonMs = this.isBehind(nowMs) ? Math.min(this.sinceMs, nowMs - ORDER_GRACE_MS) : nowMs - ORDER_GRACE_MS;
    return Math.max(horizonMs, nowMs - LONGEST_LAG_MS);
  }

  private isBehind(nowMs: number): boolean {
    if (!this.connection.hasAcknowledged(this.mark)) this.untilMs = nowMs + ORDER_GRACE_MS;
    return nowMs <= this.untilMs;
  }
}
