import type { Player } from "../players/player.ts";
import { distance, ORIGIN } from "../space/geometry.ts";
import type { Vector3 } from "../values.ts";
import type { Layer } from "./layer.ts";
import type { Streamed } from "./streamed.ts";

/** What one client holds of one kind, and what it is still to be sent. */
export class View {
  /** By id, less the first id. */
  readonly held: (Streamed | undefined)[] = [];
  /** The slots of `held`, or 0. */
  readonly heldSlots: number[] = [];
  count = 0;
  /** To be shown, the most wanted last. */
  wanted: Streamed[] = [];
  unwanted: Streamed[] = [];
  /** Held however far off, by what they are held for: an edit, the camera. */
  readonly pins = new Map<string, Streamed>();
  /** Whether something other than the player's own movement calls for a new choice. */
  isStale = true;
  chosenAt: Vector3 = ORIGIN;
  /** How far the player can go before the choice is made anew. */
  slack = 0;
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
    return this.wanted.length > 0 || this.unwanted.length > 0;
  }

  byId(id: number): Streamed | undefined {
    return id < this.firstId ? undefined : this.held[id - this.firstId];
  }

  idOf({ holders }: Streamed): number | undefined {
    const at = holders === undefined ? -1 : holders.indexOf(this);
    return at < 0 ? undefined : (holders?.[at + 1] as number);
  }

  /** Sends up to `budget` changes, and returns what is left of it. New things go first: they may be the ground. */
  work(budget: number): number {
    let left = budget;
    for (; left > 0 && this.hasWork; left--) {
      if (this.wanted.length > 0 && (this.count < this.capacity || this.unwanted.length === 0)) {
        this.show(this.wanted.pop() as Streamed);
      } else this.hide(this.unwanted.pop() as Streamed);
    }
    return left;
  }

  /** Shows it now, with all that carries it, and keeps it until `unpin`. Returns its id. */
  pin(purpose: string, item: Streamed): number {
    this.pins.set(purpose, item);
    this.layer.choose(this, this.layer.streamer.viewerOf(this.player).focus);
    const chain = this.layer.chainOf(item);
    for (const link of chain) {
      if (this.idOf(link) !== undefined) continue;
      if (this.count === this.capacity && this.unwanted.length > 0) this.hide(this.unwanted.pop() as Streamed);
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
    for (const item of this.held) if (item !== undefined) this.release(item);
    this.wanted = [];
    this.unwanted = [];
    this.pins.clear();
    this.isStale = true;
  }

  private show(item: Streamed): void {
    if (this.count === this.capacity || this.idOf(item) !== undefined || !this.layer.admits(this, item)) return;
    while (this.lowestFree < this.held.length && this.held[this.lowestFree] !== undefined) this.lowestFree++;
    const id = this.firstId + this.lowestFree;
    this.held[this.lowestFree] = item;
    this.heldSlots[this.lowestFree] = item.slot;
    this.count++;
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
    this.held[id - this.firstId] = undefined;
    this.lowestFree = Math.min(this.lowestFree, id - this.firstId);
    this.heldSlots[id - this.firstId] = 0;
    this.count--;
    return id;
  }
}
