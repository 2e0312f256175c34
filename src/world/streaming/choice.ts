import { gapTo, type ReachCell, STRIDE } from "../space/reach-index.ts";
import type { Vector3 } from "../values.ts";
import type { Streamed } from "./streamed.ts";
import type { View } from "./view.ts";

/** What is held stays until it is this much farther off than its stream distance. */
export const HYSTERESIS = 1.1;
/** The index's tag for an item that must be asked about each player. Other items have their slot. */
export const NOT_PLAIN = -1;
const HELD = 1;
const OFFERED = 2;
/** In a full pool, what is held counts as this much nearer, so that two at the edge do not take turns. */
const HELD_SHARE = 0.9;
/** More than any distance, so that priority comes first. */
const PRIORITY_STEP = 2 ** 20;
const PINNED_RANK = -(2 ** 32);
const FOLLOWER_STEP = 2 ** -10;
/** A pool that was full is likely to fill again within this much of the same distance. */
const GUESS_MARGIN = 1.04;
const [LEAST_SLACK, MOST_SLACK, SLACK_SHARE] = [1, 30, 0.1];

/** The value that would be at `index` if the first `length` were sorted. It reorders them. */
function nthSmallest(values: Float64Array, length: number, index: number): number {
  for (let low = 0, high = length - 1; low < high; ) {
    const pivot = values[index];
    let [left, right] = [low, high];
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (right < index) low = left;
    if (left > index) high = right;
  }
  return values[index];
}

/** Works out what a client should hold. One serves all views in turn, and no script runs meanwhile. */
export class Choice {
  /** By slot. A choice works on slots, since the items lie all over memory. */
  private readonly items: (Streamed | undefined)[] = [undefined];
  private readonly freeSlots: number[] = [];
  /** By slot, and all 0 between choices. */
  private marks = new Uint8Array(1024);
  /** What has been offered. */
  private slots = new Int32Array(1024);
  private ranks = new Float64Array(1024);
  private scratch = new Float64Array(1024);
  private count = 0;
  private nearestEdge = 0;
  private newestHandle = 0;

  takeSlot(item: Streamed): number {
    const slot = this.freeSlots.pop() ?? this.items.length;
    this.items[slot] = item;
    this.newestHandle = item.handle;
    if (slot === this.marks.length) this.marks = new Uint8Array(slot * 2);
    return slot;
  }

  freeSlot(slot: number): void {
    this.items[slot] = undefined;
    this.freeSlots.push(slot);
  }

  itemAt(slot: number): Streamed | undefined {
    return this.items[slot];
  }

  begin({ heldSlots }: View): void {
    this.count = 0;
    this.nearestEdge = Number.POSITIVE_INFINITY;
    const { marks } = this;
    for (let index = 0; index < heldSlots.length; index++) marks[heldSlots[index]] = HELD;
    marks[0] = 0;
  }

  offerPinned(view: View, item: Streamed): void {
    this.add(view, item, PINNED_RANK);
  }

  /** Offers something whose carrier is `metres` away. */
  offerAt(view: View, item: Streamed, metres: number): void {
    this.nearestEdge = Math.min(this.nearestEdge, item.streamDistance);
    const isHeld = this.marks[item.slot] === HELD;
    if (metres > item.streamDistance * (isHeld ? HYSTERESIS : 1) || !item.isFor(view.player)) return;
    this.add(view, item, (isHeld ? metres * HELD_SHARE : metres) - item.priority * PRIORITY_STEP);
  }

  /** Leaves out what is too far off to get into a full pool, which changes no choice. */
  offerCells(view: View, cells: readonly ReachCell<Streamed>[], focus: Vector3): void {
    const limit = view.worstRank > 0 ? view.worstRank * GUESS_MARGIN : Number.POSITIVE_INFINITY;
    for (const cell of cells) {
      if (cell.negativeTags > 0 || gapTo(cell, focus) * HELD_SHARE <= limit) this.offerCell(view, cell, focus, limit);
    }
    if (limit === Number.POSITIVE_INFINITY) return;
    const { ranks, count } = this;
    let within = 0;
    for (let index = 0; index < count; index++) within += +(ranks[index] <= limit);
    if (within <= view.capacity) for (const cell of cells) this.offerCell(view, cell, focus, Number.POSITIVE_INFINITY);
  }

  private offerCell(view: View, { items, numbers }: ReachCell<Streamed>, { x, y, z }: Vector3, limit: number): void {
    const farthest = limit / HELD_SHARE;
    const { marks } = this;
    const heightCounts = view.layer.kind.isOnMap ? 0 : 1;
    let shortestReach = this.nearestEdge;
    for (let index = 0, at = 0; at < numbers.length; index++, at += STRIDE) {
      const east = numbers[at] - x;
      const north = numbers[at + 1] - y;
      const up = (numbers[at + 2] - z) * heightCounts;
      const reach = numbers[at + 3];
      const squared = east * east + north * north + up * up;
      if (reach < shortestReach) shortestReach = reach;
      if (squared > reach * reach) continue;
      const tag = numbers[at + 4] | 0;
      if (squared > farthest * farthest && tag !== NOT_PLAIN) continue;
      const metres = Math.sqrt(squared);
      const isHeld = marks[tag === NOT_PLAIN ? items[index].slot : tag] === HELD;
      if (!isHeld && metres * HYSTERESIS > reach) continue;
      const rank = isHeld ? metres * HELD_SHARE : metres;
      if (tag !== NOT_PLAIN) this.enter(tag, rank);
      else if (items[index].isFor(view.player))
        this.add(view, items[index], rank - items[index].priority * PRIORITY_STEP);
    }
    this.nearestEdge = shortestReach;
  }

  /** Leaves in the view what is to be shown and hidden. */
  finish(view: View): void {
    const { slots, marks, ranks, count, newestHandle } = this;
    const worstRank = this.worstRankFor(view.capacity);
    const fresh: number[] = [];
    let tiesLeft = view.capacity;
    if (count > view.capacity) for (let index = 0; index < count; index++) tiesLeft -= +(ranks[index] < worstRank);
    for (let index = 0; index < count; index++) {
      const isKept = ranks[index] < worstRank || (ranks[index] === worstRank && tiesLeft-- > 0);
      const held = marks[slots[index]] & HELD;
      if (isKept && held === 0) fresh.push(index);
      marks[slots[index]] = isKept ? 0 : held;
    }
    const wanted = fresh.sort((a, b) => ranks[b] - ranks[a] || b - a).map((index) => slots[index]);
    const unwanted: number[] = [];
    const unwantedAt: number[] = [];
    const { heldSlots } = view;
    for (let index = 0; index < heldSlots.length; index++) {
      if (marks[heldSlots[index]] === 0) continue;
      marks[heldSlots[index]] = 0;
      unwanted.push(heldSlots[index]);
      unwantedAt.push(index);
    }
    view.plan = { wanted, unwanted, unwantedAt, newestHandle };
    view.worstRank = worstRank;
    const fullAt =
      count > view.capacity
        ? worstRank - Math.floor(worstRank / PRIORITY_STEP) * PRIORITY_STEP
        : MOST_SLACK / SLACK_SHARE;
    view.slack = Math.max(LEAST_SLACK, Math.min(MOST_SLACK, Math.min(this.nearestEdge, fullAt) * SLACK_SHARE));
  }

  private worstRankFor(capacity: number): number {
    if (this.count <= capacity) return Number.POSITIVE_INFINITY;
    this.scratch.set(this.ranks.subarray(0, this.count));
    return nthSmallest(this.scratch, this.count, capacity - 1);
  }

  /** Returns false for an item that has been offered already. */
  private enter(slot: number, rank: number): boolean {
    const mark = this.marks[slot];
    if (mark >= OFFERED) return false;
    if (this.count === this.ranks.length) this.grow();
    this.marks[slot] = mark | OFFERED;
    this.slots[this.count] = slot;
    this.ranks[this.count++] = rank;
    return true;
  }

  private grow(): void {
    const { slots, ranks } = this;
    this.slots = new Int32Array(slots.length * 2);
    this.slots.set(slots);
    this.ranks = new Float64Array(ranks.length * 2);
    this.ranks.set(ranks);
    this.scratch = new Float64Array(ranks.length * 2);
  }

  private add(view: View, item: Streamed, rank: number): void {
    if (!this.enter(item.slot, rank) || !item.carries) return;
    for (const follower of view.layer.followersOf(item)) {
      if (follower.isFor(view.player) && follower.isInWorldOf(view.player))
        this.add(view, follower, rank + FOLLOWER_STEP);
    }
  }
}
