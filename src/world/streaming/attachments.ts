import type { Attachment } from "../space/carrying.ts";
import type { Placed } from "../space/placed.ts";
import { Streamed } from "./streamed.ts";

const NOTHING: readonly never[] = [];
const LONGEST_CHAIN = 16;

/** The item, after those of its kind that carry it. */
export function chainOf(item: Streamed): Streamed[] {
  const carrier = item.attachment?.carrier;
  return carrier instanceof Streamed ? [...chainOf(carrier), item] : [item];
}

/** Which items of one kind follow which player, vehicle or other item. */
export class Attachments {
  readonly byCarrier = new Map<Placed, Set<Streamed>>();

  followersOf(carrier: Placed): Iterable<Streamed> {
    return this.byCarrier.get(carrier) ?? NOTHING;
  }

  set(item: Streamed, attachment: Attachment | undefined): void {
    const carrier = attachment?.carrier;
    if (carrier instanceof Streamed) this.checkChain(item, carrier);
    if (attachment === undefined) item.settle();
    this.forget(item);
    item.attachment = attachment;
    if (carrier) this.byCarrier.set(carrier, (this.byCarrier.get(carrier) ?? new Set<Streamed>()).add(item));
  }

  forget(item: Streamed): void {
    const carrier = item.attachment?.carrier;
    const siblings = carrier && this.byCarrier.get(carrier);
    if (carrier && siblings?.delete(item) && siblings.size === 0) this.byCarrier.delete(carrier);
  }

  private checkChain(item: Streamed, carrier: Streamed): void {
    const chain = chainOf(carrier);
    if (chain.includes(item)) throw new Error("it would carry itself");
    if (chain.length + this.depthOf(item) > LONGEST_CHAIN)
      throw new Error(`attachments go ${LONGEST_CHAIN} deep at most`);
  }

  private depthOf(item: Streamed): number {
    return 1 + [...this.followersOf(item)].reduce((most, follower) => Math.max(most, this.depthOf(follower)), 0);
  }
}
