import type { Player } from "../players/player.ts";
import { distance, ORIGIN } from "../space/geometry.ts";
import type { Vector3 } from "../values.ts";
import type { Layer } from "./layer.ts";
import { NO_LINK } from "./scenery.ts";
import type { Streamed } from "./streamed.ts";

/** What a choice leaves to be sent. Each list is taken from its end. */
export interface Plan {
  /** Slots to show. */
  readonly wanted: number[];
  /** Slots to hide, and where each is in `heldSlots`. */
  readonly unwanted: number[];
  readonly unwantedAt: number[];
  /** An item with a later handle has taken over the slot of one that was wanted. */
  readonly newestHandle: number;
}

const NO_PLAN: Plan = { wanted: [], unwanted: [], unwantedAt: [], newestHandle: 0 };

/** What one client holds of one kind, and what it is still to be sent. */
export class View {
  /** By id, less the first id: the slot of what is held, or 0. */
  readonly heldSlots: number[] = [];
  /** Likewise, its link if it is packed scenery. */
  private readonly heldLinks: number[] = [];
  count = 0;
  plan: Plan = NO_PLAN;
  /** Held however far off, by what they are held for: an edit, the camera. */
  readonly pins = new Map<string, Streamed>();
  /** Whether something other than the player's own movement calls for a new choice. */
  isStale = true;
  chosenAt: Vector3 = ORIGIN;
  /** How far the player can go before the choice is made anew. */
  slack = 0;
  /** Of the last choice. Infinite unless it left something out. */
  worstRank = Number.POSITIVE_INFINITY;
  readonly capacity: number;
  private readonly firstId: number;
  private lowestFree = 0;

  constructor(
    readonly layer: Layer,
    readonly player: Player,
  ) {
    const { first, last } = layer.kind.idsOf(player);
    this.firstId = first;
    this.capacity = last - first + 1;
  }

  needsChoice(focus: Vector3): boolean {
    return this.isStale || (this.layer.all.size > 0 && distance(focus, this.chosenAt) > this.slack);
  }

  get hasWork(): boolean {
    return this.plan.wanted.length + this.plan.unwanted.length > 0;
  }

  byId(id: number): Streamed | undefined {
    if (id < this.firstId) return undefined;
    return this.layer.streamer.choice.itemAt(this.heldSlots[id - this.firstId] ?? 0);
  }

  idOf({ holders }: Streamed): number | undefined {
    const at = holders === undefined ? -1 : holders.indexOf(this);
    return at < 0 ? undefined : (holders?.[at + 1] as number);
  }

  /** Sends up to `budget` changes, and returns what is left of it. New things go first: they may be the ground. */
  work(budget: number): number {
    if (this.plan === NO_PLAN) return budget;
    this.layer.scenery?.prefetch(this.plan.wanted, budget);
    let left = budget;
    for (; left > 0 && this.hasWork; left--) {
      const { wanted, unwanted } = this.plan;
      if (wanted.length > 0 && (this.count < this.capacity || unwanted.length === 0)) this.showNext();
      else this.hideNext();
    }
    if (!this.hasWork) this.plan = NO_PLAN;
    return left;
  }

  /** Shows it now, with all that carries it, and keeps it until `unpin`. Returns its id. */
  pin(purpose: string, item: Streamed): number {
    this.pins.set(purpose, item);
    this.layer.choose(this, this.layer.streamer.viewerOf(this.player).focus);
    const chain = this.layer.chainOf(item);
    for (const link of chain) {
      if (this.idOf(link) !== undefined) continue;
      if (this.count === this.capacity && this.plan.unwanted.length > 0) this.hideNext();
      this.show(link);
    }
    this.invalidate();
    const id = this.idOf(item);
    if (id !== undefined) return id;
    this.pins.delete(purpose);
    throw new Error(`${this.player.name} cannot see it: check its audience, virtual world, interior and carrier`);
  }

  unpin(purpose: string): void {
    if (this.pins.delete(purpose)) this.invalidate();
  }

  invalidate(): void {
    this.isStale = true;
    this.layer.streamer.request(this.player);
  }

  hide(item: Streamed): void {
    if (item.carries) for (const follower of this.layer.followersOf(item)) this.hide(follower);
    const id = this.release(item);
    if (id === undefined) return;
    item.hide(this.player, id);
    if (item.exists) this.layer.kind.onHidden?.(item, this.player);
  }

  /** For a client that has left, or has dropped it all by itself. */
  forget(): void {
    for (const [index, slot] of this.heldSlots.entries()) {
      if (this.heldLinks[index] !== NO_LINK) this.releasePacked(index);
      else if (slot !== 0) this.release(this.layer.streamer.choice.itemAt(slot) as Streamed);
    }
    this.plan = NO_PLAN;
    this.pins.clear();
    this.isStale = true;
  }

  /** The item with this id has been unpacked. */
  dropLink(id: number): void {
    this.heldLinks[id - this.firstId] = NO_LINK;
  }

  private showNext(): void {
    const { scenery, streamer } = this.layer;
    const slot = this.plan.wanted.pop() as number;
    const packedHandle = scenery?.handleAt(slot) ?? 0;
    if (scenery === undefined || packedHandle === 0) {
      const item = streamer.choice.itemAt(slot);
      if (item !== undefined && item.handle <= this.plan.newestHandle) this.show(item);
      return;
    }
    if (packedHandle > this.plan.newestHandle || this.count === this.capacity || !scenery.admits(this.player, slot))
      return;
    const id = this.takeId(slot);
    this.heldLinks[id - this.firstId] = scenery.link(slot, this, id);
    scenery.show(this.player, id, slot);
  }

  private hideNext(): void {
    const slot = this.plan.unwanted.pop() as number;
    const index = this.plan.unwantedAt.pop() as number;
    if (this.heldSlots[index] !== slot) return;
    if (this.heldLinks[index] === NO_LINK) this.hide(this.layer.streamer.choice.itemAt(slot) as Streamed);
    else {
      this.releasePacked(index);
      this.layer.scenery?.hide(this.player, this.firstId + index);
    }
  }

  private show(item: Streamed): void {
    if (this.count === this.capacity || this.idOf(item) !== undefined || !this.layer.admits(this, item)) return;
    const id = this.takeId(item.slot);
    if (item.holders === undefined) item.holders = [this, id];
    else item.holders.push(this, id);
    item.show(this.player, id);
    if (item.exists) this.layer.kind.onShown?.(item, this.player);
  }

  private release(item: Streamed): number | undefined {
    const { holders } = item;
    const at = holders === undefined ? -1 : holders.indexOf(this);
    if (holders === undefined || at < 0) return undefined;
    const id = holders[at + 1] as number;
    holders[at + 1] = holders[holders.length - 1];
    holders[at] = holders[holders.length - 2];
    holders.pop();
    holders.pop();
    if (holders.length === 0) item.holders = undefined;
    this.freeId(id - this.firstId);
    return id;
  }

  private releasePacked(index: number): void {
    this.layer.scenery?.unlink(this.heldSlots[index], this.heldLinks[index]);
    this.freeId(index);
  }

  private takeId(slot: number): number {
    const { heldSlots } = this;
    while (this.lowestFree < heldSlots.length && heldSlots[this.lowestFree] !== 0) this.lowestFree++;
    heldSlots[this.lowestFree] = slot;
    this.heldLinks[this.lowestFree] = NO_LINK;
    this.count++;
    return this.firstId + this.lowestFree;
  }

  private freeId(index: number): void {
    this.heldSlots[index] = 0;
    this.heldLinks[index] = NO_LINK;
    this.lowestFree = Math.min(this.lowestFree, index);
    this.count--;
  }
}
