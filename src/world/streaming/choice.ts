import { type ReachCell, STRIDE } from "../space/reach-index.ts";
import type { Vector3 } from "../values.ts";
import type { Streamed } from "./streamed.ts";
import type { View } from "./view.ts";

/** What is held stays until it is this much farther off than its stream distance. */
export const HYSTERESIS = 1.1;
/** The index's tag for an item that must be asked about each player. Other items have their slot. */
export const NOT_PLAIN = -1;
const LAST_MARK = 2 ** 30;
/** In a full pool, what is held counts as this much nearer, so that two at the edge do not take turns. */
const HELD_SHARE = 0.9;
/** More than any distance, so that priority comes first. */
const PRIORITY_STEP = 2 ** 20;
const PINNED_RANK = -(2 ** 32);
const FOLLOWER_STEP = 2 ** -10;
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
  private readonly items: Streamed[] = [];
  private readonly slots: number[] = [];
  private readonly freeSlots: number[] = [];
  private lastSlot = 0;
  /** By slot. Reading these in place of the items, which lie all over memory, is what makes a choice quick. */
  private marks = new Int32Array(1024);
  private ranks = new Float64Array(1024);
  private scratch = new Float64Array(1024);
  private count = 0;
  private nearestEdge = 0;
  // Each choice takes four marks: held, offered and held, offered and new, kept.
  private heldMark = 0;

  takeSlot(): number {
    const slot = this.freeSlots.pop() ?? ++this.lastSlot;
    if (slot === this.marks.length) this.marks = new Int32Array(slot * 2);
    return slot;
  }

  freeSlot(slot: number): void {
    this.freeSlots.push(slot);
  }

  begin({ heldSlots }: View): void {
    if (this.heldMark > LAST_MARK) this.heldMark = this.marks.fill(0)[0];
    this.heldMark += 4;
    this.count = 0;
    this.nearestEdge = Number.POSITIVE_INFINITY;
    const { marks, heldMark } = this;
    for (let index = 0; index < heldSlots.length; index++) marks[heldSlots[index]] = heldMark;
  }

  offerPinned(view: View, item: Streamed): void {
    this.add(view, item, PINNED_RANK);
  }

  /** Offers something whose carrier is `metres` away. */
  offerAt(view: View, item: Streamed, metres: number): void {
    this.nearestEdge = Math.min(this.nearestEdge, item.streamDistance);
    const isHeld = this.marks[item.slot] === this.heldMark;
    if (metres > item.streamDistance * (isHeld ? HYSTERESIS : 1) || !item.isFor(view.player)) return;
    this.add(view, item, (isHeld ? metres * HELD_SHARE : metres) - item.priority * PRIORITY_STEP);
  }

  offerCell(view: View, { items, numbers }: ReachCell<Streamed>, { x, y, z }: Vector3): void {
    const { marks, heldMark } = this;
    const heightCounts = view.layer.kind.isOnMap ? 0 : 1;
    let shortestReach = this.nearestEdge;
    for (let index = 0, at = 0; index < items.length; index++, at += STRIDE) {
      const east = numbers[at] - x;
      const north = numbers[at + 1] - y;
      const up = (numbers[at + 2] - z) * heightCounts;
      const reach = numbers[at + 3];
      const squared = east * east + north * north + up * up;
      if (reach < shortestReach) shortestReach = reach;
      if (squared > reach * reach) continue;
      const item = items[index];
      const metres = Math.sqrt(squared);
      const tag = numbers[at + 4] | 0;
      const isHeld = marks[tag === NOT_PLAIN ? item.slot : tag] === heldMark;
      if (!isHeld && metres * HYSTERESIS > reach) continue;
      const rank = isHeld ? metres * HELD_SHARE : metres;
      if (tag !== NOT_PLAIN) this.enter(item, tag, rank);
      else if (item.isFor(view.player)) this.add(view, item, rank - item.priority * PRIORITY_STEP);
    }
    this.nearestEdge = shortestReach;
  }

  /** Leaves in the view what is to be shown and hidden. */
  finish(view: View): void {
    const { items, slots, marks, ranks, count, heldMark } = this;
    const worstRank = this.worstRankFor(view.capacity);
    const fresh: number[] = [];
    let tiesLeft = view.capacity;
    if (count > view.capacity) for (let index = 0; index < count; index++) if (ranks[index] < worstRank) tiesLeft--;
    for (let index = 0; index < count; index++) {
      if (ranks[index] > worstRank || (ranks[index] === worstRank && tiesLeft-- <= 0)) continue;
      if (marks[slots[index]] === heldMark + 2) fresh.push(index);
      marks[slots[index]] = heldMark + 3;
    }
    view.wanted = fresh.sort((a, b) => ranks[b] - ranks[a] || b - a).map((index) => items[index]);
    view.unwanted = [];
    const { held, heldSlots } = view;
    for (let index = 0; index < heldSlots.length; index++) {
      if (heldSlots[index] !== 0 && marks[heldSlots[index]] !== heldMark + 3)
        view.unwanted.push(held[index] as Streamed);
    }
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
  private enter(item: Streamed, slot: number, rank: number): boolean {
    const mark = this.marks[slot];
    if (mark > this.heldMark) return false;
    if (this.count === this.ranks.length) {
      const full = this.ranks;
      this.ranks = new Float64Array(full.length * 2);
      this.ranks.set(full);
      this.scratch = new Float64Array(full.length * 2);
    }
    this.marks[slot] = this.heldMark + (mark === this.heldMark ? 1 : 2);
    this.slots[this.count] = slot;
    this.items[this.count] = item;
    this.ranks[this.count++] = rank;
    return true;
  }

  private add(view: View, item: Streamed, rank: number): void {
    if (!this.enter(item, item.slot, rank) || !item.carries) return;
    for (const follower of view.layer.followersOf(item)) {
      if (follower.isFor(view.player) && follower.isInWorldOf(view.player))
        this.add(view, follower, rank + FOLLOWER_STEP);
    }
  }
}
