import { gapTo, type ReachCell, STRIDE } from "../space/reach-index.ts";
import type { Vector3 } from "../values.ts";
import { NO_SLOT, type Slots } from "./slots.ts";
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
/** By mark: what a distance is multiplied by for its rank, and to be compared with the reach. */
const RANK_SHARES = Float64Array.of(1, HELD_SHARE, 1, 1);
const REACH_SHARES = Float64Array.of(HYSTERESIS, 1, Number.NaN, Number.NaN);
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
  /** By slot, and all 0 between choices. */
  private marks = new Uint8Array(1024);
  /** What has been offered. */
  private slots = new Int32Array(1024);
  private ranks = new Float64Array(1024);
  private scratch = new Float64Array(1024);
  private count = 0;
  private nearestEdge = 0;

  constructor(private readonly table: Slots) {}

  begin({ heldSlots }: View): void {
    this.count = 0;
    this.nearestEdge = Number.POSITIVE_INFINITY;
    if (this.marks.length < this.table.end) this.marks = new Uint8Array(2 * this.table.end);
    const { marks } = this;
    for (let index = 0; index < heldSlots.length; index++) marks[heldSlots[index]] = HELD;
    marks[NO_SLOT] = OFFERED;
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
      if (gapTo(cell, focus) * HELD_SHARE <= limit) this.offerPlain(view, cell.numbers, focus, limit);
      if (cell.negativeTags > 0) this.offerOthers(view, cell, focus);
    }
    if (limit === Number.POSITIVE_INFINITY) return;
    const { ranks, count } = this;
    let within = 0;
    for (let index = 0; index < count; index++) within += +(ranks[index] <= limit);
    if (within > view.capacity) return;
    for (const cell of cells) this.offerPlain(view, cell.numbers, focus, Number.POSITIVE_INFINITY);
  }

  /** Most of a choice's time. Whether an item gets in cannot be predicted, so that decides no branch. */
  private offerPlain(view: View, numbers: readonly number[], { x, y, z }: Vector3, limit: number): void {
    while (this.count + numbers.length / STRIDE > this.ranks.length) this.grow();
    const { marks, slots, ranks } = this;
    const heightCounts = view.layer.kind.isOnMap ? 0 : 1;
    let { count, nearestEdge } = this;
    for (let at = 0; at < numbers.length; at += STRIDE) {
      const east = numbers[at] - x;
      const north = numbers[at + 1] - y;
      const up = (numbers[at + 2] - z) * heightCounts;
      const reach = numbers[at + 3];
      const tag = numbers[at + 4] | 0;
      // NOT_PLAIN becomes NO_SLOT, which counts as offered already.
      const slot = tag & ~(tag >> 31);
      const mark = marks[slot];
      const metres = Math.sqrt(east * east + north * north + up * up);
      const rank = metres * RANK_SHARES[mark];
      const enters = +(metres * REACH_SHARES[mark] <= reach) & +(rank <= limit);
      marks[slot] = mark | (enters * OFFERED);
      slots[count] = slot;
      ranks[count] = rank;
      count += enters;
      if (reach < nearestEdge) nearestEdge = reach;
    }
    this.count = count;
    this.nearestEdge = nearestEdge;
  }

  private offerOthers(view: View, { items, numbers }: ReachCell<Streamed>, { x, y, z }: Vector3): void {
    const heightCounts = view.layer.kind.isOnMap ? 0 : 1;
    for (let index = 0, at = 0; at < numbers.length; index++, at += STRIDE) {
      if (numbers[at + 4] !== NOT_PLAIN) continue;
      const reach = numbers[at + 3];
      const up = (numbers[at + 2] - z) * heightCounts;
      const metres = Math.sqrt((numbers[at] - x) ** 2 + (numbers[at + 1] - y) ** 2 + up * up);
      if (reach < this.nearestEdge) this.nearestEdge = reach;
      if (metres > reach) continue;
      const item = items[index];
      const mark = this.marks[item.slot];
      if (metres * REACH_SHARES[mark] <= reach && item.isFor(view.player))
        this.add(view, item, metres * RANK_SHARES[mark] - item.priority * PRIORITY_STEP);
    }
  }

  /** Leaves in the view what is to be shown and hidden. */
  finish(view: View): void {
    const { slots, marks, ranks, count } = this;
    const worstRank = this.worstRankFor(view);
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
    marks[NO_SLOT] = 0;
    for (let index = 0; index < heldSlots.length; index++) {
      if (marks[heldSlots[index]] === 0) continue;
      marks[heldSlots[index]] = 0;
      unwanted.push(heldSlots[index]);
      unwantedAt.push(index);
    }
    view.plan = { wanted, unwanted, unwantedAt, newestHandle: this.table.newestHandle };
    view.worstRank = worstRank;
    const fullAt =
      count > view.capacity
        ? worstRank - Math.floor(worstRank / PRIORITY_STEP) * PRIORITY_STEP
        : MOST_SLACK / SLACK_SHARE;
    view.slack = Math.max(LEAST_SLACK, Math.min(MOST_SLACK, Math.min(this.nearestEdge, fullAt) * SLACK_SHARE));
  }

  private worstRankFor({ capacity, worstRank: lastWorst }: View): number {
    const { ranks, scratch, count } = this;
    if (count <= capacity) return Number.POSITIVE_INFINITY;
    // It is likely to be near the last one, and then the ranks well below that need only be counted.
    const floor = lastWorst / GUESS_MARGIN;
    let above = 0;
    for (let index = 0; index < count; index++) {
      scratch[above] = ranks[index];
      above += +(ranks[index] >= floor);
    }
    if (count - above < capacity) return nthSmallest(scratch, above, capacity - 1 - (count - above));
    scratch.set(ranks.subarray(0, count));
    return nthSmallest(scratch, count, capacity - 1);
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
