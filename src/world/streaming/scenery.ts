import type { Player } from "../players/player.ts";
import { EVERY } from "../space/reach-index.ts";
import type { Streamed } from "./streamed.ts";
import type { View } from "./view.ts";

/** How a kind's items are sent from plain numbers. No script hears of it. */
export interface SceneryFormat<Item> {
  readonly width: number;
  write(item: Item, numbers: Float64Array, at: number): void;
  show(player: Player, id: number, numbers: Float64Array, at: number): void;
  hide(player: Player, id: number): void;
}

// A row. Its handle is 0 unless it is in use.
const HANDLE = 0;
const FIRST_LINK = 1;
const WORLD = 2;
const INTERIOR = 3;
const OWN_NUMBERS = 4;
// A link, in the list of those who hold one item.
const NEXT = 0;
const PREVIOUS = 1;
const PLAYER = 2;
const ID = 3;
const LINK_WIDTH = 4;
export const NO_LINK = 0;

/**
 * The items that nothing has been done to since they were made, which is most of a map. They are streamed from packed
 * tables by slot: an item, its vectors and its holders lie all over memory, and reading them costs more than sending.
 * Whatever asks for an item's `holders`, as every change must, unpacks it for good.
 */
export class Scenery<Item extends Streamed = Streamed> {
  private readonly width: number;
  private rows = new Float64Array(0);
  private links = new Int32Array(1024);
  private lastLink = NO_LINK;
  private freeLink = NO_LINK;
  /** By player id. */
  private readonly views: View[] = [];
  /** Only keeps V8 from dropping the reads of `prefetch`. */
  prefetched = 0;

  constructor(private readonly format: SceneryFormat<Item>) {
    this.width = OWN_NUMBERS + format.width;
  }

  pack(item: Item): void {
    const at = item.slot * this.width;
    if (at >= this.rows.length) {
      const full = this.rows;
      // Pages that are not written to cost nothing, and copying does.
      this.rows = new Float64Array(4 * (at + this.width));
      this.rows.set(full);
    }
    const { rows } = this;
    rows[at + HANDLE] = item.handle;
    rows[at + FIRST_LINK] = NO_LINK;
    rows[at + WORLD] = item.virtualWorld;
    rows[at + INTERIOR] = item.interior;
    this.format.write(item, rows, at + OWN_NUMBERS);
  }

  /** Returns those who hold it, each followed by its id for them, or undefined for nobody. */
  unpack(slot: number): (View | number)[] | undefined {
    const { rows, links } = this;
    const at = slot * this.width;
    rows[at + HANDLE] = 0;
    if (rows[at + FIRST_LINK] === NO_LINK) return undefined;
    const holders: (View | number)[] = [];
    for (let link = rows[at + FIRST_LINK] | 0; link !== NO_LINK; link = rows[at + FIRST_LINK] | 0) {
      const view = this.views[links[link + PLAYER]];
      holders.push(view, links[link + ID]);
      view.dropLink(links[link + ID]);
      this.unlink(slot, link);
    }
    return holders;
  }

  /** The handle of the packed item in a slot, or 0. */
  handleAt(slot: number): number {
    const at = slot * this.width;
    return at < this.rows.length ? this.rows[at + HANDLE] : 0;
  }

  admits({ virtualWorld, interior }: Player, slot: number): boolean {
    const at = slot * this.width;
    const world = this.rows[at + WORLD];
    const room = this.rows[at + INTERIOR];
    return (world === EVERY || world === virtualWorld) && (room === EVERY || room === interior);
  }

  /** Reads the last `count` slots' rows in one short loop, so that the processor waits for all of them at once. */
  prefetch(slots: readonly number[], count: number): void {
    const { rows, width } = this;
    let sum = 0;
    for (let index = Math.max(0, slots.length - count); index < slots.length; index++) {
      const at = slots[index] * width;
      if (at < rows.length) sum += rows[at] + rows[at + (width >> 1)] + rows[at + width - 1];
    }
    this.prefetched = sum & 1;
  }

  /** Notes that a view holds the item. Returns the link for `unlink`. */
  link(slot: number, view: View, id: number): number {
    const link = this.takeLink();
    const { rows, links } = this;
    const first = rows[slot * this.width + FIRST_LINK] | 0;
    this.views[view.player.id] = view;
    links[link + NEXT] = first;
    links[link + PREVIOUS] = NO_LINK;
    links[link + PLAYER] = view.player.id;
    links[link + ID] = id;
    links[first + PREVIOUS] = link;
    rows[slot * this.width + FIRST_LINK] = link;
    return link;
  }

  unlink(slot: number, link: number): void {
    const { links } = this;
    const next = links[link + NEXT];
    const previous = links[link + PREVIOUS];
    if (previous === NO_LINK) this.rows[slot * this.width + FIRST_LINK] = next;
    else links[previous + NEXT] = next;
    links[next + PREVIOUS] = previous;
    links[link + NEXT] = this.freeLink;
    this.freeLink = link;
  }

  show(player: Player, id: number, slot: number): void {
    this.format.show(player, id, this.rows, slot * this.width + OWN_NUMBERS);
  }

  hide(player: Player, id: number): void {
    this.format.hide(player, id);
  }

  private takeLink(): number {
    const { freeLink, links } = this;
    if (freeLink !== NO_LINK) {
      this.freeLink = links[freeLink + NEXT];
      return freeLink;
    }
    this.lastLink += LINK_WIDTH;
    if (this.lastLink === links.length) {
      this.links = new Int32Array(2 * links.length);
      this.links.set(links);
    }
    return this.lastLink;
  }
}
