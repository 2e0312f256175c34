import { enlarged } from "../space/enlarged.ts";
import { gapTo, type ReachCell, type ReachIndex, Row } from "../space/reach-index.ts";
import type { RowPool } from "../space/row-pool.ts";
import type { Vector3 } from "../values.ts";
import { NO_SLOT, type Slots } from "./slots.ts";
import type { Streamed } from "./streamed.ts";
import type { View } from "./view.ts";

/** What is held stays until it is this much farther off than its stream distance. */
export const HYSTERESIS = 1.1;
/** The index's tag for an item that must be asked about each player. Other items have their slot. */
export const NOT_PLAIN = -1;
const enum Mark {
  held = 1,
  offered = 2,
}
/** In a full pool, what is held counts as this much nearer, so that two at the edge do not take turns. */
const HELD_SHARE = 0.9;
/** More than any distance, so that priority comes first. */
const PRIORITY_STEP = 2 ** 20;
const PINNED_RANK = -(2 ** 32);
const FOLLOWER_STEP = 2 ** -10;
/** A pool that was full is likely to fill again within this much of the same distance. */
const GUESS_MARGIN = 1.04;
const [LEAST_SLACK, MOST_SLACK, SLACK_SHARE] = [1, 30, 0.1];

/** The value that would be at `index` if the first `length` were sorted. It moves the smaller ones before it. */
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
    for (let index = 0; index < heldSlots.length; index++) marks[heldSlots[index]] = Mark.held;
    marks[NO_SLOT] = Mark.offered;
  }

  offerPinned(view: View, item: Streamed): void {
    this.add(view, item, PINNED_RANK);
  }

  /** Offers something whose carrier is `metres` away. */
  offerAt(view: View, item: Streamed, metres: number): void {
    this.nearestEdge = Math.min(this.nearestEdge, item.streamDistance);
    const isHeld = this.marks[item.slot] === Mark.held;
    if (metres > item.streamDistance * (isHeld ? HYSTERESIS : 1) || !item.isFor(view.player)) return;
    this.add(view, item, (isHeld ? metres * HELD_SHARE : metres) - item.priority * PRIORITY_STEP);
  }

  /** Leaves out what is too far off to get into a full pool, which changes no choice. */
  offerIndexed(view: View, index: ReachIndex<Streamed>, focus: Vector3): void {
    const { rows } = index;
    const limit = view.worstRank > 0 ? view.worstRank * GUESS_MARGIN : Number.POSITIVE_INFINITY;
    const cells = index.cellsReaching(view.player, focus, 0);
    const nearer = cells.filter((cell) => gapTo(cell, focus) * HELD_SHARE <= limit);
    for (const cell of cells) if (cell.negativeTags > 0) this.offerOthers(view, rows, cell, focus);
    const others = this.count;
    index.prefetch(nearer);
    for (const cell of nearer) this.offerPlain(view, rows, cell, focus, limit);
    if (limit === Number.POSITIVE_INFINITY) return;
    let within = this.count - others;
    for (let at = 0; at < others; at++) within += +(this.ranks[at] <= limit);
    if (within > view.capacity) return;
    this.count = others;
    for (const cell of cells) this.offerPlain(view, rows, cell, focus, Number.POSITIVE_INFINITY);
  }

  /** Most of a choice's time. Whether an item gets in cannot be predicted, so that decides no branch. It marks nothing. */
  private offerPlain(
    view: View,
    { floats, words }: RowPool<Streamed>,
    { start, end }: ReachCell,
    { x, y, z }: Vector3,
    limit: number,
  ): void {
    while (this.count + (end - start) / Row.width > this.ranks.length) this.grow();
    const { marks, slots, ranks } = this;
    const heightCounts = view.layer.kind.isOnMap ? 0 : 1;
    const heldGain = 1 - HELD_SHARE;
    const stretch = HYSTERESIS;
    let { count, nearestEdge } = this;
    for (let at = start; at < end; at += Row.width) {
      const east = floats[at + Row.x] - x;
      const north = floats[at + Row.y] - y;
      const up = (floats[at + Row.z] - z) * heightCounts;
      const reach = floats[at + Row.reach];
      const tag = words[at + Row.tag];
      // NOT_PLAIN becomes NO_SLOT, which counts as offered already.
      const slot = tag & ~(tag >> 31);
      const mark = marks[slot];
      const metres = Math.sqrt(east * east + north * north + up * up);
      const rank = metres - metres * heldGain * mark;
      const reaches = +(metres * stretch <= reach) | (+(metres <= reach) & mark);
      const enters = reaches & +(rank <= limit) & +(mark < Mark.offered);
      slots[count] = slot;
      ranks[count] = rank;
      count += enters;
      if (reach < nearestEdge) nearestEdge = reach;
    }
    this.count = count;
    this.nearestEdge = nearestEdge;
  }

  private offerOthers(view: View, rows: RowPool<Streamed>, { start, end }: ReachCell, { x, y, z }: Vector3): void {
    const { floats, words } = rows;
    const heightCounts = view.layer.kind.isOnMap ? 0 : 1;
    for (let at = start; at < end; at += Row.width) {
      if (words[at + Row.tag] !== NOT_PLAIN) continue;
      const reach = floats[at + Row.reach];
      const up = (floats[at + Row.z] - z) * heightCounts;
      const metres = Math.sqrt((floats[at + Row.x] - x) ** 2 + (floats[at + Row.y] - y) ** 2 + up * up);
      if (reach < this.nearestEdge) this.nearestEdge = reach;
      if (metres > reach) continue;
      const item = rows.itemAt(at);
      const isHeld = this.marks[item.slot] === Mark.held;
      if ((isHeld || metres * HYSTERESIS <= reach) && item.isFor(view.player))
        this.add(view, item, (isHeld ? metres * HELD_SHARE : metres) - item.priority * PRIORITY_STEP);
    }
  }

  /** Leaves in the view what is to be shown and hidden. */
  finish(view: View): void {
    const { slots, marks, ranks, count } = this;
    const cut = this.cutFor(view);
    const { worstRank } = cut;
    const fresh: number[] = [];
    let { tiesLeft } = cut;
    for (let index = 0; index < count; index++) {
      const rank = ranks[index];
      const slot = slots[index];
      const held = marks[slot] & Mark.held;
      const isKept = rank < worstRank || (rank === worstRank && tiesLeft-- > 0);
      if (isKept && held === 0) fresh.push(index);
      marks[slot] = isKept ? 0 : held;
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

  /** The worst rank that fits, and how many that have just that rank do. */
  private cutFor({ capacity, worstRank: lastWorst }: View): { worstRank: number; tiesLeft: number } {
    const { ranks, scratch, count } = this;
    if (count <= capacity) return { worstRank: Number.POSITIVE_INFINITY, tiesLeft: 0 };
    // It is likely to be near the last one, and then the ranks well below that need only be counted.
    const floor = lastWorst / GUESS_MARGIN;
    let above = 0;
    for (let index = 0; index < count; index++) {
      scratch[above] = ranks[index];
      above += +(ranks[index] >= floor);
    }
    if (count - above >= capacity) {
      scratch.set(ranks.subarray(0, count));
      above = count;
    }
    const last = capacity - 1 - (count - above);
    const worstRank = nthSmallest(scratch, above, last);
    let tiesLeft = 0;
    for (let index = 0; index <= last; index++) tiesLeft += +(scratch[index] === worstRank);
    return { worstRank, tiesLeft };
  }

  /** Returns false for an item that has been offered already. */
  private enter(slot: number, rank: number): boolean {
    const mark = this.marks[slot];
    if (mark >= Mark.offered) return false;
    if (this.count === this.ranks.length) this.grow();
    this.marks[slot] = mark | Mark.offered;
    this.slots[this.count] = slot;
    this.ranks[this.count++] = rank;
    return true;
  }

  private grow(): void {
    const length = this.ranks.length * 2;
    this.slots = enlarged(this.slots, length);
    this.ranks = enlarged(this.ranks, length);
    this.scratch = new Float64Array(length);
  }

  private add(view: View, item: Streamed, rank: number): void {
    if (!this.enter(item.slot, rank) || !item.carries) return;
    for (const follower of view.layer.followersOf(item)) {
      if (follower.isFor(view.player) && follower.isInWorldOf(view.player))
        this.add(view, follower, rank + FOLLOWER_STEP);
    }
  }
}
