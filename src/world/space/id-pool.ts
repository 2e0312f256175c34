/** Hands out the lowest free id of a range. */
export class IdPool<Item> {
  private readonly items = new Map<number, Item>();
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
    while (this.items.has(this.lowestFree)) this.lowestFree++;
  }

  remove(id: number): void {
    if (this.items.delete(id) && id < this.lowestFree) this.lowestFree = id;
  }
}
