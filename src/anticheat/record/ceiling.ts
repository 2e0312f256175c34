import type { Order } from "../../module-api/index.ts";

const MOST_FORMER_LIMITS = 16;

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
