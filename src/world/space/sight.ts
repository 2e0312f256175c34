import { flatDistanceSquared } from "./geometry.ts";
import { Grid, type Located } from "./grid.ts";

export interface SightRules<Viewer, Item> {
  /** Things stream in within this many metres, and out a tenth farther off. */
  readonly radius: number;
  /** How many one client can hold. The nearest are chosen. */
  readonly capacity: number;
  /** Whether a viewer may have the item at all, distance and world apart. */
  isVisible(viewer: Viewer, item: Item): boolean;
  /** What a viewer has however far off it is: the car that they sit in, the one whom they watch. */
  pinned?(viewer: Viewer): readonly Item[];
  /** These may run scripts, which may destroy anything. */
  show(viewer: Viewer, item: Item): void;
  hide(viewer: Viewer, item: Item): void;
}

const HYSTERESIS = 1.1;
const NOBODY: readonly never[] = [];

/** Who has which players or vehicles streamed in, and the choice of them. */
export class Sight<Viewer extends Located, Item extends Located> {
  readonly grid = new Grid<Item>();
  private readonly seen = new Map<Viewer, Set<Item>>();
  private readonly viewers = new Map<Item, readonly Viewer[]>();

  constructor(private readonly rules: SightRules<Viewer, Item>) {}

  /** The array is replaced on each change, so it is safe to hold while handlers run. */
  viewersOf(item: Item): readonly Viewer[] {
    return this.viewers.get(item) ?? NOBODY;
  }

  seenBy(viewer: Viewer): Iterable<Item> {
    return this.seen.get(viewer) ?? NOBODY;
  }

  sees(viewer: Viewer, item: Item): boolean {
    return this.seen.get(viewer)?.has(item) ?? false;
  }

  /** Brings one viewer up to date. */
  pass(viewer: Viewer): void {
    const wanted = this.choose(viewer);
    for (const item of this.seenBy(viewer)) if (!wanted.has(item)) this.hide(viewer, item);
    for (const item of wanted)
      if (!this.sees(viewer, item) && this.rules.isVisible(viewer, item)) this.show(viewer, item);
  }

  /** Streams an item in now. At capacity the farthest one makes room. */
  show(viewer: Viewer, item: Item): void {
    const seen = this.seen.get(viewer) ?? new Set<Item>();
    if (seen.has(item)) return;
    const farthest = seen.size < this.rules.capacity ? undefined : this.nearestFirst(viewer, [...seen]).at(-1);
    if (farthest) this.hide(viewer, farthest);
    this.seen.set(viewer, seen.add(item));
    this.viewers.set(item, [...this.viewersOf(item), viewer]);
    this.rules.show(viewer, item);
  }

  hide(viewer: Viewer, item: Item): void {
    if (this.unlink(viewer, item)) this.rules.hide(viewer, item);
  }

  hideFromAll(item: Item): void {
    for (const viewer of this.viewersOf(item)) this.hide(viewer, item);
  }

  /** For an item that the clients have dropped by themselves. */
  forgetItem(item: Item): void {
    for (const viewer of this.viewersOf(item)) this.unlink(viewer, item);
    this.grid.remove(item);
  }

  /** For a viewer who has left, or whose game has restarted. */
  forgetViewer(viewer: Viewer): void {
    for (const item of this.seenBy(viewer)) this.unlink(viewer, item);
    this.seen.delete(viewer);
  }

  private unlink(viewer: Viewer, item: Item): boolean {
    if (!this.seen.get(viewer)?.delete(item)) return false;
    const others = this.viewersOf(item).filter((other) => other !== viewer);
    if (others.length > 0) this.viewers.set(item, others);
    else this.viewers.delete(item);
    return true;
  }

  private choose(viewer: Viewer): Set<Item> {
    const { radius, capacity, isVisible, pinned } = this.rules;
    const wanted = new Set(pinned?.(viewer).filter((item) => isVisible(viewer, item)));
    const near: Item[] = [];
    this.grid.visit(viewer.virtualWorld, viewer.position, radius * HYSTERESIS, (item) => {
      const inReach = flatDistanceSquared(item.position, viewer.position) < radius * radius || this.sees(viewer, item);
      if (inReach && isVisible(viewer, item)) near.push(item);
    });
    if (near.length + wanted.size > capacity) this.nearestFirst(viewer, near);
    for (const item of near) if (wanted.size < capacity) wanted.add(item);
    return wanted;
  }

  /** Those already seen count as a little nearer, so that two at the edge do not take turns. */
  private nearestFirst(viewer: Viewer, items: Item[]): Item[] {
    const rank = (item: Item): number =>
      (flatDistanceSquared(item.position, viewer.position) + 100) / (this.sees(viewer, item) ? 1.5 : 1);
    const ranks = new Map(items.map((item) => [item, rank(item)]));
    return items.sort((a, b) => (ranks.get(a) as number) - (ranks.get(b) as number));
  }
}
