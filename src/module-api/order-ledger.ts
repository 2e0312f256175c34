// Follows the orders to one player until their game has had them, and the time to act on them.
import type { ModulePlayer } from "../world/players/module-player.ts";

/** How long a game may go on reporting the old state of things after it has acknowledged an order. */
export const ORDER_GRACE_MS = 2000;
/** A longer silence is a pause or lag, in which a game follows no orders. */
const LONGEST_ACTIVE_GAP_MS = 500;

/** An order on its way to a game, or lately arrived. */
export interface Order {
  readonly graceMs: number;
  readonly isAcknowledged: boolean;
  /** When it stops being pending, on the ledger's `activeMs`. Infinity until it is acknowledged. */
  readonly settlesAtMs: number;
  /** Whether the game may still honestly report what was true before it. */
  readonly isPending: boolean;
}

/** One player's orders, for a check that needs more than `Orders.watch`. */
export interface OrderLedger {
  /** A clock that runs only while their game reports. Grace is counted on it, plus their ping. */
  readonly activeMs: number;
  /** For an outgoing filter, which runs just before its packet is queued. */
  next(graceMs?: number): Order;
  /** For what has been sent already, or a change that the game has made by itself. */
  now(graceMs?: number): Order;
  /** Call for each on-foot, driver and passenger sync, with the time since the one before. */
  pass(gapMs: number): void;
}

class Entry implements Order {
  settlesAtMs = Number.POSITIVE_INFINITY;

  constructor(
    private readonly ledger: OrderLedger,
    readonly mark: number,
    readonly graceMs: number,
  ) {}

  get isAcknowledged(): boolean {
    return this.settlesAtMs !== Number.POSITIVE_INFINITY;
  }

  get isPending(): boolean {
    return this.ledger.activeMs <= this.settlesAtMs;
  }
}

type Line = Pick<ModulePlayer["connection"], "mark" | "hasAcknowledged" | "pingMs">;

class Ledger implements OrderLedger {
  activeMs = 0;
  private readonly unacknowledged: Entry[] = [];

  constructor(private readonly connection: Line) {}

  next(graceMs = ORDER_GRACE_MS): Order {
    return this.add(this.connection.mark() + 1, graceMs);
  }

  now(graceMs = ORDER_GRACE_MS): Order {
    return this.add(this.connection.mark(), graceMs);
  }

  pass(gapMs: number): void {
    this.activeMs += Math.min(gapMs, LONGEST_ACTIVE_GAP_MS);
    if (this.unacknowledged.length > 0) this.takeAcknowledged();
  }

  private add(mark: number, graceMs: number): Order {
    this.takeAcknowledged();
    const last = this.unacknowledged.at(-1);
    if (last?.mark === mark && last.graceMs === graceMs) return last;
    const order = new Entry(this, mark, graceMs);
    this.unacknowledged.push(order);
    return order;
  }

  private takeAcknowledged(): void {
    const { connection, unacknowledged } = this;
    while (unacknowledged.length > 0 && connection.hasAcknowledged(unacknowledged[0].mark)) {
      const order = unacknowledged.shift() as Entry;
      order.settlesAtMs = this.activeMs + order.graceMs + connection.pingMs;
    }
  }
}

/** Makes an empty ledger. */
export function openOrderLedger(player: ModulePlayer): OrderLedger {
  return new Ledger(player.connection);
}
