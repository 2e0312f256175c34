/** Hands out the lowest free id of a range. */
export class IdPool<Item> {
  private readonly items = new Map<number, Item>();
  /** By id. Searching this is many times quicker than asking the map. */
  private readonly taken: boolean[] = [];
  private lowestFree: number;

  constructor(private readonly range: { readonly first: number; readonly last: number }) {
    this.lowestFree = range.first;
  }

  get size(): number {
    return this.items.size;
  }

  /** The id that `add` would give, or undefined when the pool is full. */
  get nextId(): number | undefined {
    return this.lowestFree <= this.range.last ? this.lowestFree : undefined;
  }

  /** As `nextId`, passing over those that are in use elsewhere. */
  nextIdApartFrom(isInUse: (id: number) => boolean): number | undefined {
    let id = this.lowestFree;
    while (id <= this.range.last && (this.taken[id] || isInUse(id))) id++;
    return id <= this.range.last ? id : undefined;
  }

  get(id: number): Item | undefined {
    return this.items.get(id);
  }

  /** In the order in which they were added. */
  values(): IterableIterator<Item> {
    return this.items.values();
  }

  add(item: Item): number | undefined {
    const id = this.nextId;
    if (id !== undefined) this.put(id, item);
    return id;
  }

  /** Takes an id that the caller knows to be free. */
  put(id: number, item: Item): void {
    this.items.set(id, item);
    while (this.taken.length <= id + 1) this.taken.push(false);
    this.taken[id] = true;
    if (id === this.lowestFree) this.lowestFree = this.taken.indexOf(false, id);
  }

  remove(id: number): void {
    if (!this.items.delete(id)) return;
    this.taken[id] = false;
    this.lowestFree = Math.min(this.lowestFree, id);
  }
}
