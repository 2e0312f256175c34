import { type ReachCell, STRIDE } from "../space/reach-index.ts";
import type { Vector3 } from "../values.ts";
import type { Streamed } from "./streamed.ts";
import type { View } from "./view.ts";

/** What is held stays until it is this much farther off than its stream distance. */
export const HYSTERESIS = 1.1;
/** In a full pool, what is held counts as this much nearer, so that two at the edge do not take turns. */
const HELD_SHARE = 0.9;
/** More than any distance, so that priority comes first. */
const PRIORITY_STEP = 2 ** 20;
const PINNED_RANK = -(2 ** 32);
const FOLLOWER_STEP = 2 ** -10;
const [LEAST_SLACK, MOST_SLACK, SLACK_SHARE] = [1, 25, 0.1];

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
  private ranks = new Float64Array(1024);
  private scratch = new Float64Array(1024);
  private count = 0;
  private nearestEdge = 0;
  // Each choice takes four marks: held, offered and held, offered and new, kept.
  private heldMark = 0;

  begin(view: View): void {
    this.heldMark += 4;
    this.count = 0;
    this.nearestEdge = Number.POSITIVE_INFINITY;
    for (const item of view.held) if (item !== undefined) item.mark = this.heldMark;
  }

  offerPinned(view: View, item: Streamed): void {
    this.add(view, item, PINNED_RANK);
  }

  /** Offers something whose carrier is `metres` away. */
  offerAt(view: View, item: Streamed, metres: number): void {
    this.nearestEdge = Math.min(this.nearestEdge, item.streamDistance);
    const isHeld = item.mark === this.heldMark;
    if (metres > item.streamDistance * (isHeld ? HYSTERESIS : 1) || !item.isFor(view.player)) return;
    this.add(view, item, (isHeld ? metres * HELD_SHARE : metres) - item.priority * PRIORITY_STEP);
  }

  offerCell(view: View, { items, numbers }: ReachCell<Streamed>, { x, y, z }: Vector3): void {
    const { heldMark } = this;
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
      const isHeld = item.mark === heldMark;
      if ((!isHeld && metres * HYSTERESIS > reach) || !item.isFor(view.player)) continue;
      this.add(view, item, (isHeld ? metres * HELD_SHARE : metres) - item.priority * PRIORITY_STEP);
    }
    this.nearestEdge = shortestReach;
  }

  /** Leaves in the view what is to be shown and hidden. */
  finish(view: View): void {
    const { items, ranks, count, heldMark } = this;
    const worstRank = this.worstRankFor(view.capacity);
    const fresh: number[] = [];
    let tiesLeft = view.capacity;
    if (count > view.capacity) for (let index = 0; index < count; index++) if (ranks[index] < worstRank) tiesLeft--;
    for (let index = 0; index < count; index++) {
      if (ranks[index] > worstRank || (ranks[index] === worstRank && tiesLeft-- <= 0)) continue;
      if (items[index].mark === heldMark + 2) fresh.push(index);
      items[index].mark = heldMark + 3;
    }
    view.wanted = fresh.sort((a, b) => ranks[b] - ranks[a] || b - a).map((index) => items[index]);
    view.unwanted = [];
    for (const item of view.held) if (item !== undefined && item.mark !== heldMark + 3) view.unwanted.push(item);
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

  private add(view: View, item: Streamed, rank: number): void {
    if (item.mark > this.heldMark) return;
    if (this.count === this.ranks.length) {
      const full = this.ranks;
      this.ranks = new Float64Array(full.length * 2);
      this.ranks.set(full);
      this.scratch = new Float64Array(full.length * 2);
    }
    item.mark = this.heldMark + (item.mark === this.heldMark ? 1 : 2);
    this.items[this.count] = item;
    this.ranks[this.count++] = rank;
    if (!item.carries) return;
    for (const follower of view.layer.followersOf(item)) {
      if (follower.isFor(view.player) && follower.isInWorldOf(view.player))
        this.add(view, follower, rank + FOLLOWER_STEP);
    }
  }
}
