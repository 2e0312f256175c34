import type { Payload } from "../protocol/framing.ts";

export const NO_SLOT = -1;

/**
 * The syncs that wait for each connection, as linked lists in one pool. A relay's time goes on cache misses, and so
 * touches little more than this.
 */
export class SyncQueues {
  private readonly payloads: (Payload | undefined)[] = [];
  private readonly next: number[] = [];
  private free = NO_SLOT;

  /** Adds to the list that ends at `last`, and returns its new end. */
  append(last: number, payload: Payload): number {
    const slot = this.free === NO_SLOT ? this.next.length : this.free;
    if (slot === this.free) this.free = this.next[slot];
    this.payloads[slot] = payload;
    this.next[slot] = NO_SLOT;
    if (last !== NO_SLOT) this.next[last] = slot;
    return slot;
  }

  payloadAt(slot: number): Payload {
    return this.payloads[slot] as Payload;
  }

  /** Frees a list's first slot, and returns the one after it. */
  release(slot: number): number {
    const following = this.next[slot];
    this.payloads[slot] = undefined;
    this.next[slot] = this.free;
    this.free = slot;
    return following;
  }
}
