import type { Connection } from "../../net/connection.ts";

/** How long a game may go on reporting the old state of things after it has acknowledged an order. */
export const GRACE_MS = 2000;
/** A longer silence is a pause or lag, in which a game follows no orders. */
const LONGEST_ACTIVE_GAP_MS = 500;
const MOST_FORMER_LIMITS = 16;

export class Order {
  /** In the player's active time. */
  settlesAtMs = Number.POSITIVE_INFINITY;

  constructor(
    private readonly orders: Orders,
    readonly mark: number,
    readonly graceMs: number,
  ) {}

  get isAcknowledged(): boolean {
    return this.settlesAtMs !== Number.POSITIVE_INFINITY;
  }

  /** Whether the game may still honestly report what was true before it. */
  get isPending(): boolean {
    return this.orders.activeMs <= this.settlesAtMs;
  }
}

/** Follows the orders to one player until their game has had them, and the time to act on them. */
export class Orders {
  /** Runs only while the game reports. */
  activeMs = 0;
  private readonly unacknowledged: Order[] = [];

  constructor(private readonly connection: Pick<Connection, "mark" | "hasAcknowledged" | "pingMs">) {}

  /** For an outgoing filter, which runs just before its packet is queued. */
  next(graceMs = GRACE_MS): Order {
    return this.add(this.connection.mark() + 1, graceMs);
  }

  /** For a change that the game has made by itself. */
  now(graceMs = GRACE_MS): Order {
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
    const order = new Order(this, mark, graceMs);
    this.unacknowledged.push(order);
    return order;
  }

  private takeAcknowledged(): void {
    const { connection, unacknowledged } = this;
    while (unacknowledged.length > 0 && connection.hasAcknowledged(unacknowledged[0].mark)) {
      const order = unacknowledged.shift() as Order;
      order.settlesAtMs = this.activeMs + order.graceMs + connection.pingMs;
    }
  }
}

/** The most that a player may have of something that only the server gives, such as health. */
export class Ceiling {
  /** Once all orders have been followed. */
  value = 0;
  /** What was legal before each pending order, oldest first. */
  private readonly former: { limit: number; readonly order: Order }[] = [];

  get isPending(): boolean {
    const { former } = this;
    while (former.length > 0 && !former[0].order.isPending) former.shift();
    return former.length > 0;
  }

  get limit(): number {
    return this.isPending ? Math.max(this.value, ...this.former.map(({ limit }) => limit)) : this.value;
  }

  allows(amount: number): boolean {
    return amount <= this.value || amount <= this.limit;
  }

  set(value: number, order: Order): void {
    const { former } = this;
    if (this.isPending && former.length >= MOST_FORMER_LIMITS) {
      former[1].limit = Math.max(former[0].limit, former[1].limit);
      former.shift();
    }
    former.push({ limit: this.value, order });
    this.value = value;
  }

  /** Takes a report that was let through: what is spent is gone, and a gift or a pardoned gain is theirs. */
  follow(amount: number): void {
    const { former } = this;
    if (former.length === 0 || !this.isPending) {
      if (this.value !== Number.POSITIVE_INFINITY) this.value = amount;
    } else if (amount === this.value && former[former.length - 1].order.isAcknowledged) former.length = 0;
    else if (!this.allows(amount)) this.gain(amount - this.limit);
  }

  private gain(amount: number): void {
    this.value += amount;
    for (const each of this.former) each.limit += amount;
  }
}
