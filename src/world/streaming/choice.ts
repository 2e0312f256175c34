import { type ReachCell, type ReachIndex, Row } from "../space/reach-index.ts";
import { Ranking } from "./ranking.ts";
import { NO_SLOT, type Slots } from "./slots.ts";
import type { Streamed } from "./streamed.ts";
import type { View } from "./view.ts";
import type { Standpoint } from "./viewer.ts";

/** What is held stays until it is this much farther off than its stream distance. */
export const HYSTERESIS = 1.1;
/** In a full pool, what is held counts as this much nearer, so that two at the edge do not take turns. */
const HELD_SHARE = 0.9;
/** More than any distance, so that priority comes first. */
const PRIORITY_STEP = 2 ** 20;
/** A pool that was full is likely to fill again within this much of the same distance. */
const HORIZON_MARGIN = 1.04;
const PINNED_RANK = -(2 ** 32);
const FOLLOWER_STEP = 2 ** -10;
const [LEAST_SLACK, MOST_SLACK, SLACK_SHARE] = [1, 30, 0.1];

/** The index's tag for an item is its slot, or less that for one which must be asked about each player. */
export const tagOf = ({ isPlain, slot }: Streamed): number => (isPlain ? slot : -slot);

/** Works out what a client should hold. One serves all the views of a layer in turn, and no script runs meanwhile. */
export class Choice {
  private readonly ranking = new Ranking();
  /** By slot, the number of the last choice in which the item was held, and in which it was offered. */
  private heldIn = new Uint8Array(0);
  private offeredIn = new Uint8Array(0);
  private round = 0;
  private shortestReach = 0;
  /** What only distance ranks is not even looked at past this rank. */
  private horizon = Number.POSITIVE_INFINITY;

  constructor(private readonly slots: Slots<Streamed>) {}

  /** How many have been offered. */
  get count(): number {
    return this.ranking.count;
  }

  /** Leaves in the view what is to be shown and hidden. `offerAll` offers all that it may have, and may be called twice. */
  make(view: View, offerAll: () => void): void {
    const horizon = view.worstRank !== undefined && view.worstRank > 0 ? view.worstRank * HORIZON_MARGIN : undefined;
    this.begin(view, horizon);
    offerAll();
    view.worstRank = this.ranking.cutTo(view.capacity);
    if (horizon !== undefined && (view.worstRank === undefined || view.worstRank > horizon)) {
      view.worstRank = undefined;
      this.make(view, offerAll);
    } else this.finish(view);
  }

  offerPinned(view: View, item: Streamed): void {
    this.add(view, item, PINNED_RANK);
  }

  /** Offers something that the player may have however far off it is. */
  offer(view: View, item: Streamed, metres: number): void {
    const isHeld = this.heldIn[item.slot] === this.round;
    this.add(view, item, (isHeld ? metres * HELD_SHARE : metres) - item.priority * PRIORITY_STEP);
  }

  /** Offers all in the index that is within its stream distance of a standpoint. */
  offerAround(view: View, index: ReachIndex<Streamed>, standpoint: Standpoint): void {
    const cells = index.cellsReaching(standpoint, standpoint.position, HYSTERESIS * view.limits.distanceScale);
    for (const cell of cells) this.offerCell(view, cell, standpoint);
  }

  private begin({ heldSlots }: View, horizon = Number.POSITIVE_INFINITY): void {
    if (this.heldIn.length < this.slots.end) {
      this.heldIn = new Uint8Array(2 * this.slots.end);
      this.offeredIn = new Uint8Array(2 * this.slots.end);
    }
    if (++this.round > 0xff) {
      this.round = 1;
      this.heldIn.fill(0);
      this.offeredIn.fill(0);
    }
    const { heldIn, round } = this;
    for (let index = 0; index < heldSlots.length; index++) heldIn[heldSlots[index]] = round;
    this.ranking.count = 0;
    this.shortestReach = Number.POSITIVE_INFINITY;
    this.horizon = horizon;
  }

  private finish(view: View): void {
    const { ranking, heldIn, round } = this;
    const { entries, ranks } = ranking;
    const fresh: number[] = [];
    for (let index = 0; index < ranking.count; index++) {
      if (heldIn[entries[index]] === round) heldIn[entries[index]] = 0;
      else fresh.push(index);
    }
    view.wanted = fresh.sort((a, b) => ranks[b] - ranks[a] || b - a).map((index) => this.slots.itemAt(entries[index]));
    // What is still marked as held was not kept.
    const { heldSlots, holdings } = view;
    for (const holding of view.unwanted) holding.isUnwanted = false;
    view.unwanted = [];
    for (let index = 0; index < heldSlots.length; index++) {
      if (heldSlots[index] === NO_SLOT || heldIn[heldSlots[index]] !== round) continue;
      holdings[index].isUnwanted = true;
      view.unwanted.push(holdings[index]);
    }
    view.slack = this.slackFor(view.worstRank);
  }

  /** Most of a choice's time, so it reads no item that it need not. */
  private offerCell(view: View, { rows, items }: ReachCell<Streamed>, standpoint: Standpoint): void {
    const { heldIn, offeredIn, round, ranking, horizon } = this;
    const { x, y, z } = standpoint.position;
    const { distanceScale } = view.limits;
    const heightCounts = view.kind.isOnMap ? 0 : 1;
    let { shortestReach } = this;
    for (let at = 0; at < rows.length; at += Row.width) {
      const east = rows[at + Row.x] - x;
      const north = rows[at + Row.y] - y;
      const up = (rows[at + Row.z] - z) * heightCounts;
      const metres = Math.sqrt(east * east + north * north + up * up);
      const reach = rows[at + Row.reach] * distanceScale;
      const tag = rows[at + Row.tag] | 0;
      if (reach < shortestReach) shortestReach = reach;
      if (tag > 0 && metres * HELD_SHARE > horizon) continue;
      const slot = Math.abs(tag);
      const isHeld = heldIn[slot] === round;
      const rank = isHeld ? metres * HELD_SHARE : metres;
      if (metres > (isHeld ? reach * HYSTERESIS : reach) || offeredIn[slot] === round) continue;
      if (tag < 0) {
        const item = items[at / Row.width];
        if (item.isFor(view.player, standpoint)) this.offer(view, item, metres);
      } else if (rank <= horizon) {
        offeredIn[slot] = round;
        ranking.add(slot, rank);
      }
    }
    this.shortestReach = shortestReach;
  }

  private add(view: View, item: Streamed, rank: number): void {
    if (this.offeredIn[item.slot] === this.round) return;
    this.offeredIn[item.slot] = this.round;
    this.ranking.add(item.slot, rank);
    if (!item.carries) return;
    for (const follower of view.attachments.followersOf(item))
      if (view.isDue(follower)) this.add(view, follower, rank + FOLLOWER_STEP);
  }

  /** A share of the way to the nearest edge: that of a stream distance, or of a full pool. */
  private slackFor(worstRank: number | undefined): number {
    let edge = this.shortestReach * HYSTERESIS;
    if (worstRank !== undefined && Number.isFinite(worstRank))
      edge = Math.min(edge, worstRank - Math.floor(worstRank / PRIORITY_STEP) * PRIORITY_STEP);
    return Math.max(LEAST_SLACK, Math.min(MOST_SLACK, edge * SLACK_SHARE));
  }
}
