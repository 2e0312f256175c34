import type { Player } from "../players/player.ts";
import type { Vehicle } from "./vehicle.ts";

const ORDER_KINDS = { removal: 0, position: 1, angle: 2, health: 3, trailer: 4 } as const;
/** A report that left before an order arrived can still come this long after the order's acknowledgement. */
const OVERTAKEN_MS = 500;
/** What goes on with the player's own body, and for how long it is reckoned with once their game has had the order. */
const DOINGS = {
  seat: { key: 0, graceMs: OVERTAKEN_MS },
  entry: { key: 1, graceMs: 10_000 },
  exit: { key: 2, graceMs: 5000 },
  skin: { key: 3, graceMs: OVERTAKEN_MS },
} as const;

/** What the server can tell a client about a vehicle, and the client reports too. */
export type VehicleOrder = keyof typeof ORDER_KINDS;
export type Doing = keyof typeof DOINGS;

interface Pending {
  readonly mark: number;
  readonly graceMs: number;
  /** Set by the first report after the acknowledgement, so a pause does not count. */
  untilMs: number;
}

/** No vehicle has the id 0, which leaves the lowest keys to `DOINGS`. */
const keyOf = (id: number, order: VehicleOrder): number => id * 8 + ORDER_KINDS[order];

/** What a player has to do with vehicles. */
export class Rider {
  vehicle: Vehicle | undefined = undefined;
  seat = 0;
  isDriveBy = false;
  isCuffed = false;
  isInModShop = false;
  /** The trailer in their last driver sync, or 0. */
  namedTrailer = 0;
  surfing: Vehicle | undefined = undefined;
  cameraTarget: Vehicle | undefined = undefined;
  /** Since when, and until when, their game has been claiming a seat that someone else has. */
  intrusion = { sinceMs: 0, lastMs: Number.NEGATIVE_INFINITY };
  /** By vehicle id, not by vehicle: a report on its way cannot know that the id has passed to another. */
  private readonly pending = new Map<number, Pending>();

  constructor(private readonly player: Player) {}

  /** Call after sending the order. Until it has arrived, the client's reports of that value are out of date. */
  noteOrder(id: number, order: VehicleOrder): void {
    this.add(keyOf(id, order), OVERTAKEN_MS, 0);
  }

  awaitsOrder(id: number, order: VehicleOrder): boolean {
    return this.pending.size > 0 && this.isUnacknowledged(keyOf(id, order));
  }

  /** Whether a report of a value may date from before an order. One that `agrees` with the order ends the doubt. */
  doubts(id: number, order: VehicleOrder, agrees: boolean): boolean {
    if (this.pending.size === 0) return false;
    return this.doubtsKey(keyOf(id, order), agrees) || (!agrees && this.pending.has(keyOf(id, "removal")));
  }

  /** Whether a report of being in this seat, or with no vehicle on foot, is at odds with an order that it may predate. */
  doubtsSeat(vehicle: Vehicle | undefined, seat: number): boolean {
    const agrees = vehicle === this.vehicle && (vehicle === undefined || seat === this.seat);
    return this.pending.size > 0 && this.doubtsKey(DOINGS.seat.key, agrees) && !agrees;
  }

  /** Whether any order is recent enough for `doubts`. */
  get hasDoubts(): boolean {
    return this.pending.size > 0;
  }

  /** Call after sending the order, or with `ordersAhead` 1 from an outgoing filter, which runs just before that. */
  begin(doing: Doing, ordersAhead = 0): void {
    this.add(DOINGS[doing].key, DOINGS[doing].graceMs, ordersAhead);
  }

  isAmid(doing: Doing): boolean {
    return this.pending.has(DOINGS[doing].key);
  }

  end(doing: Doing): void {
    this.pending.delete(DOINGS[doing].key);
  }

  /** For an NPC, which has carried out every order by the time that it reports. */
  forgetOrders(): void {
    if (this.pending.size > 0) this.pending.clear();
  }

  /** Call for each main sync, before it is judged. */
  noteReport(nowMs: number): void {
    for (const [key, order] of this.pending) {
      if (nowMs >= order.untilMs) this.pending.delete(key);
      else if (!this.isUnacknowledged(key)) order.untilMs = Math.min(order.untilMs, nowMs + order.graceMs);
    }
  }

  private add(key: number, graceMs: number, ordersAhead: number): void {
    this.pending.set(key, {
      mark: this.player.connection.mark() + ordersAhead,
      graceMs,
      untilMs: Number.POSITIVE_INFINITY,
    });
  }

  private isUnacknowledged(key: number): boolean {
    const order = this.pending.get(key);
    return order !== undefined && !this.player.connection.hasAcknowledged(order.mark);
  }

  /** Syncs are sequenced, so after one that shows the order carried out, no earlier one can come. */
  private doubtsKey(key: number, agrees: boolean): boolean {
    if (agrees && !this.isUnacknowledged(key)) this.pending.delete(key);
    return this.pending.has(key);
  }
}
