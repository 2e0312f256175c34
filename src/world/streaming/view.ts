import type { Player } from "../players/player.ts";
import { distance, ORIGIN } from "../space/geometry.ts";
import type { Vector3 } from "../values.ts";
import type { Layer } from "./layer.ts";
import type { Scenery } from "./scenery.ts";
import { NO_SLOT } from "./slots.ts";
import type { Streamed } from "./streamed.ts";

/** What a choice leaves to be sent. Each list is taken from its end. */
export interface Plan {
  /** Slots to show. */
  readonly wanted: number[];
  /** Slots to hide, and where each is in `heldSlots`. */
  readonly unwanted: number[];
  readonly unwantedAt: number[];
  readonly newestHandle: number;
}

const NO_PLAN: Plan = { wanted: [], unwanted: [], unwantedAt: [], newestHandle: 0 };

/** What one client holds of one kind, and what it is still to be sent. */
export class View {
  /** By id, less the first id: the slot of what is held. */
  readonly heldSlots: number[] = [];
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
    return this.layer.streamer.slots.itemAt(this.heldSlots[id - this.firstId] ?? NO_SLOT);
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
      else if (wanted.length > 0 && left > 1 && this.replaceNext()) left--;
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
      if (this.isPacked(index)) this.releasePacked(index);
      else if (slot !== NO_SLOT) this.release(this.layer.streamer.slots.itemAt(slot) as Streamed);
    }
    this.plan = NO_PLAN;
    this.pins.clear();
    this.isStale = true;
  }

  private isPacked(index: number): boolean {
    return this.layer.scenery?.isLinked(this.player, this.firstId + index) ?? false;
  }

  /** Whether a wanted slot has scenery that the client can still take, and that is packed or can be now. */
  private canShowPacked(scenery: Scenery, slot: number): boolean {
    if (scenery.handleAt(slot) === 0) {
      const item = this.layer.streamer.slots.itemAt(slot);
      if (item?.layer === this.layer) scenery.pack(item);
    }
    const handle = scenery.handleAt(slot);
    return handle !== 0 && handle <= this.plan.newestHandle && scenery.admits(this.player, slot);
  }

  private showNext(): void {
    const { scenery, streamer } = this.layer;
    const slot = this.plan.wanted.pop() as number;
    if (this.count === this.capacity) return;
    if (scenery !== undefined && this.canShowPacked(scenery, slot)) scenery.show(this, this.takeId(slot), slot);
    else {
      const item = streamer.slots.itemAt(slot);
      if (item !== undefined && item.handle <= this.plan.newestHandle) this.show(item);
    }
  }

  /** Sends packed scenery over packed scenery, which saves the message that would free the id. Returns whether it could. */
  private replaceNext(): boolean {
    const { scenery } = this.layer;
    const { wanted, unwanted, unwantedAt } = this.plan;
    const slot = wanted[wanted.length - 1];
    const index = unwantedAt[unwantedAt.length - 1];
    if (scenery === undefined || this.heldSlots[index] !== unwanted[unwanted.length - 1]) return false;
    if (!this.isPacked(index) || !this.canShowPacked(scenery, slot)) return false;
    wanted.pop();
    unwantedAt.pop();
    scenery.unlink(unwanted.pop() as number, this.player, this.firstId + index);
    this.heldSlots[index] = slot;
    scenery.show(this, this.firstId + index, slot);
    return true;
  }

  private hideNext(): void {
    const slot = this.plan.unwanted.pop() as number;
    const index = this.plan.unwantedAt.pop() as number;
    if (this.heldSlots[index] !== slot) return;
    if (this.isPacked(index)) {
      this.releasePacked(index);
      this.layer.scenery?.hide(this.player, this.firstId + index);
    } else this.hide(this.layer.streamer.slots.itemAt(slot) as Streamed);
  }

  private show(item: Streamed): void {
    if (this.count === this.capacity || !this.layer.admits(this, item) || this.idOf(item) !== undefined) return;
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
    this.layer.scenery?.unlink(this.heldSlots[index], this.player, this.firstId + index);
    this.freeId(index);
  }

  private takeId(slot: number): number {
    const { heldSlots } = this;
    while (this.lowestFree < heldSlots.length && heldSlots[this.lowestFree] !== NO_SLOT) this.lowestFree++;
    heldSlots[this.lowestFree] = slot;
    this.count++;
    return this.firstId + this.lowestFree;
  }

  private freeId(index: number): void {
    this.heldSlots[index] = NO_SLOT;
    this.lowestFree = Math.min(this.lowestFree, index);
    this.count--;
  }
}
