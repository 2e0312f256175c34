import type { Player } from "../players/player.ts";
import { enlarged } from "../space/enlarged.ts";
import { EVERY } from "../space/reach-index.ts";
import type { Slots } from "./slots.ts";
import type { Streamed } from "./streamed.ts";
import type { View } from "./view.ts";

/** How a kind's items are sent from plain numbers. No script hears of it. */
export interface SceneryFormat<Item> {
  /** There is room for ten numbers. Returns false if they cannot say it all: the item then shows itself. */
  write(item: Item, numbers: Float32Array, at: number): boolean;
  /** A client must take this in place of whatever has the id. */
  show(player: Player, id: number, numbers: Float32Array, at: number): void;
  hide(player: Player, id: number): void;
}

/** In words of four bytes. It is the size of a cache line, and begins with a handle that is 0 unless it is in use. */
const enum Row {
  firstLink = 2,
  world,
  interior,
  showsItself,
  ownNumbers,
  width = 16,
}
/** In the list of those who hold one item. Each id of each player has its own. */
const enum Link {
  next,
  previous,
  width,
}
const IDS_A_PLAYER = 2048;
/** No id is 0, so no link is. As a `previous`, it says that the link is in no list. */
const NO_LINK = 0;
const LIST_START = -1;

const linkOf = (player: Player, id: number): number => (player.id * IDS_A_PLAYER + id) * Link.width;

/**
 * The items that just stand there, which is most of a map. They are streamed from packed tables by slot: an item and
 * its holders lie all over memory, and reading them costs more than sending. Whatever asks for an item's `holders`,
 * as every change must, unpacks it. It is packed again when it is next wanted while nobody holds it.
 */
export class Scenery<Item extends Streamed = Streamed> {
  /** Three views of the same rows. */
  private words = new Int32Array(0);
  private floats = new Float32Array(0);
  private handles = new Float64Array(0);
  private links = new Int32Array(0);
  /** By player id. */
  private readonly views: View[] = [];
  /** Only keeps V8 from dropping the reads of `prefetch`. */
  prefetched = 0;

  constructor(
    private readonly format: SceneryFormat<Item>,
    private readonly slots: Slots,
  ) {}

  /** It must not be packed already. Does nothing to one that cannot be. */
  pack(item: Item): void {
    if (!item.canBePacked) return;
    const at = item.slot * Row.width;
    if (at >= this.words.length) {
      // Pages that are not written to cost nothing, and copying does.
      this.words = enlarged(this.words, 4 * (at + Row.width));
      this.floats = new Float32Array(this.words.buffer);
      this.handles = new Float64Array(this.words.buffer);
    }
    const { words } = this;
    this.handles[at >> 1] = item.handle;
    words[at + Row.firstLink] = NO_LINK;
    words[at + Row.world] = item.virtualWorld;
    words[at + Row.interior] = item.interior;
    words[at + Row.showsItself] = this.format.write(item, this.floats, at + Row.ownNumbers) ? 0 : 1;
  }

  /** Returns those who hold it, each followed by its id for them, or undefined for nobody. */
  unpack(slot: number): (View | number)[] | undefined {
    const { words } = this;
    const at = slot * Row.width;
    this.handles[at >> 1] = 0;
    if (words[at + Row.firstLink] === NO_LINK) return undefined;
    const holders: (View | number)[] = [];
    while (words[at + Row.firstLink] !== NO_LINK) {
      const holding = words[at + Row.firstLink] / Link.width;
      const view = this.views[Math.floor(holding / IDS_A_PLAYER)];
      const id = holding % IDS_A_PLAYER;
      holders.push(view, id);
      this.unlink(slot, view.player, id);
    }
    return holders;
  }

  /** The handle of the packed item in a slot, or 0. */
  handleAt(slot: number): number {
    const at = slot * Row.width;
    return at < this.words.length ? this.handles[at >> 1] : 0;
  }

  admits({ virtualWorld, interior }: Player, slot: number): boolean {
    const world = this.words[slot * Row.width + Row.world];
    const room = this.words[slot * Row.width + Row.interior];
    return (world === EVERY || world === virtualWorld) && (room === EVERY || room === interior);
  }

  /** Reads the last `count` slots' rows in one short loop, so that the processor waits for all of them at once. */
  prefetch(slots: readonly number[], count: number): void {
    const { words } = this;
    let bits = 0;
    for (let index = Math.max(0, slots.length - count); index < slots.length; index++) {
      const at = slots[index] * Row.width;
      if (at < words.length) bits ^= words[at] ^ words[at + Row.width - 1];
    }
    this.prefetched = bits & 1;
  }

  /** Whether what a player has under an id is packed. */
  isLinked(player: Player, id: number): boolean {
    const link = linkOf(player, id);
    return link < this.links.length && this.links[link + Link.previous] !== NO_LINK;
  }

  /** Sends the item, and notes that the view holds it. */
  show(view: View, id: number, slot: number): void {
    const link = linkOf(view.player, id);
    if (link >= this.links.length) this.links = enlarged(this.links, 2 * (link + Link.width));
    const { words, links } = this;
    const first = words[slot * Row.width + Row.firstLink];
    this.views[view.player.id] = view;
    links[link + Link.next] = first;
    links[link + Link.previous] = LIST_START;
    if (first !== NO_LINK) links[first + Link.previous] = link;
    words[slot * Row.width + Row.firstLink] = link;
    if (words[slot * Row.width + Row.showsItself] === 1) this.slots.itemAt(slot)?.show(view.player, id);
    else this.format.show(view.player, id, this.floats, slot * Row.width + Row.ownNumbers);
  }

  unlink(slot: number, player: Player, id: number): void {
    const { links } = this;
    const link = linkOf(player, id);
    const next = links[link + Link.next];
    const previous = links[link + Link.previous];
    if (previous === LIST_START) this.words[slot * Row.width + Row.firstLink] = next;
    else links[previous + Link.next] = next;
    if (next !== NO_LINK) links[next + Link.previous] = previous;
    links[link + Link.previous] = NO_LINK;
  }

  hide(player: Player, id: number): void {
    this.format.hide(player, id);
  }
}
