import type { GamePlayer as Player } from "../../core/entities/player-data.ts";
import { ORIGIN } from "../space/geometry.ts";
import type { Vector3 } from "../values.ts";
import type { Attachments } from "./attachments.ts";
import { Holding, hold, holdingOf, letGo } from "./holding.ts";
import type { Crowd, Kind } from "./kind.ts";
import { NO_SLOT } from "./slots.ts";
import { Streamed } from "./streamed.ts";
import type { Viewer } from "./viewer.ts";

/** What a script may change about how one player is sent one kind. */
export interface StreamLimits {
  /** The most that they hold, where that is fewer than their client can. */
  most: number;
  /** Multiplies each stream distance. */
  distanceScale: number;
  /** Nothing comes or goes by distance meanwhile. */
  paused: boolean;
}

/** What one client holds of one kind, and what it is still to be sent. */
export class View {
  readonly player: Player;
  /** By id, less the first id. */
  readonly holdings: Holding<Streamed>[] = [];
  /** Beside `holdings`, so that a choice need not read each held item. */
  readonly heldSlots: number[] = [];
  count = 0;
  /** What the last choice left to be done. Each list is taken from its end. */
  wanted: Streamed[] = [];
  unwanted: Holding<Streamed>[] = [];
  /** Held however far off, by what they are held for: an edit, the camera. */
  readonly pins = new Map<string, Streamed>();
  /** The items that go when the player leaves. */
  readonly personal = new Set<Streamed>();
  readonly limits: StreamLimits;
  /** How many of what it is to hold are pinned or `everywhere`, and so do not count against `limits.most`. */
  beyondLimit = 0;
  /** Whether something other than the player's own movement calls for a new choice. */
  isStale = true;
  chosenAt: Vector3 = ORIGIN;
  /** How far the player can go before the choice is made anew. */
  slack = 0;
  /** Of the last choice, if that had to leave something out. */
  worstRank: number | undefined = undefined;
  private readonly firstId: number;
  private readonly idCount: number;
  private lowestFree = 0;

  constructor(
    readonly viewer: Viewer,
    readonly kind: Kind,
    readonly attachments: Attachments,
    private readonly crowd: Crowd,
  ) {
    this.player = viewer.player;
    const { first, last } = kind.idsOf(this.player);
    this.firstId = first;
    this.idCount = last - first + 1;
    this.limits = { most: this.idCount, distanceScale: 1, paused: false };
  }

  get capacity(): number {
    return Math.min(this.idCount, this.limits.most + this.beyondLimit);
  }

  get hasWork(): boolean {
    return this.wanted.length + this.unwanted.length > 0;
  }

  get items(): Streamed[] {
    return this.holdings.flatMap(({ item }) => item ?? []);
  }

  byId(id: number): Streamed | undefined {
    return id < this.firstId ? undefined : this.holdings[id - this.firstId]?.item;
  }

  /** Whether the player may have the item where they are, or where they will be. */
  isDue(item: Streamed): boolean {
    if (item.isFor(this.player)) return true;
    const ahead = this.kind.isGround && this.viewer.ahead;
    return ahead ? item.isFor(this.player, ahead) : false;
  }

  /** Whether the client could take the item now. */
  admits(item: Streamed): boolean {
    const { player } = this;
    const carrier = item.attachment?.carrier;
    if (!item.exists || this.viewer.lacksFilesFor?.(item)) return false;
    if (carrier === undefined) return this.isDue(item);
    if (carrier instanceof Streamed) return this.isDue(item) && carrier.idFor(player) !== undefined;
    const hasCarrier = carrier === player ? !this.kind.skipsCarrier : this.crowd.hasBody(player, carrier);
    // Whoever has a body sees what it carries, whatever their own interior.
    return hasCarrier && carrier.exists && item.isFor(player, item.scope ? player : carrier);
  }

  /** Sends up to `budget` changes, and returns what is left of it. New things go first: they may be the ground. */
  work(budget: number): number {
    let left = budget;
    for (; left > 0 && this.hasWork; left--) {
      const isFull = this.count >= this.capacity && this.unwanted.length > 0;
      if (this.wanted.length > 0 && !isFull) this.show(this.wanted.pop() as Streamed);
      else if (this.wanted.length > 0 && left > 1 && this.overwriteNext()) left--;
      else this.hideNext();
    }
    return left;
  }

  /** The client must not hold it already. */
  show(item: Streamed): void {
    if (this.count >= this.capacity || !this.admits(item)) return;
    this.send(this.freeHolding(item.preferredId), item);
  }

  hide(item: Streamed): void {
    const holding = holdingOf(item, this.player);
    if (holding) this.takeAway(holding, item);
  }

  hideNext(): void {
    const holding = this.unwanted.pop();
    if (holding?.item && holding.isUnwanted) this.takeAway(holding, holding.item);
  }

  /** For a client that has left, or has dropped it all by itself. */
  forget(): void {
    for (const holding of this.holdings) if (holding.item) this.release(holding);
    this.wanted = [];
    this.unwanted = [];
    this.pins.clear();
    Object.assign(this.limits, { most: this.idCount, distanceScale: 1, paused: false });
    this.isStale = true;
  }

  /** Sends a wanted item under an unwanted one's id, which saves the message that would free it. Says if it could. */
  private overwriteNext(): boolean {
    const holding = this.unwanted[this.unwanted.length - 1];
    const [old, item] = [holding.item, this.wanted[this.wanted.length - 1]];
    if (!this.kind.overwrites || this.count > this.capacity || !old || !holding.isUnwanted) return false;
    if (old.carries || old.attachment || old.streamCallbacks || this.pins.size > 0 || !this.admits(item)) return false;
    this.unwanted.pop();
    this.wanted.pop();
    this.release(holding);
    this.send(holding, item);
    return true;
  }

  private send(holding: Holding<Streamed>, item: Streamed): void {
    hold(holding, item);
    this.heldSlots[holding.id - this.firstId] = item.slot;
    this.count++;
    item.show(this.player, holding.id);
    if (item.exists) this.kind.onShown?.(item, this.player);
    if (item.exists && item.streamCallbacks) this.crowd.announce(item, this.player, true);
  }

  private takeAway(holding: Holding<Streamed>, item: Streamed): void {
    if (item.carries) for (const follower of this.attachments.followersOf(item)) this.hide(follower);
    if (holding.item !== item) return;
    this.release(holding);
    this.lowestFree = Math.min(this.lowestFree, holding.id - this.firstId);
    item.hide(this.player, holding.id);
    if (item.exists) this.kind.onHidden?.(item, this.player);
    if (item.exists && item.streamCallbacks) this.crowd.announce(item, this.player, false);
  }

  private release(holding: Holding<Streamed>): void {
    letGo(holding);
    this.heldSlots[holding.id - this.firstId] = NO_SLOT;
    if (--this.count === 0) this.lowestFree = 0;
  }

  private freeHolding(preferredId: number | undefined): Holding<Streamed> {
    const { holdings, heldSlots } = this;
    while (this.lowestFree < heldSlots.length && heldSlots[this.lowestFree] !== NO_SLOT) this.lowestFree++;
    const preferred = preferredId === undefined ? -1 : preferredId - this.firstId;
    const index =
      preferred >= 0 && preferred < this.idCount && !holdings[preferred]?.item ? preferred : this.lowestFree;
    while (holdings.length <= index) {
      holdings.push(new Holding(this.player, this.firstId + holdings.length));
      heldSlots.push(NO_SLOT);
    }
    return holdings[index];
  }
}
