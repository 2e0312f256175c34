const LEAST_GAPS = 32;

/** Where an item keeps its note of its place in a lineup. */
export interface Places<Item> {
  get(item: Item): number;
  set(item: Item, place: number): void;
}

/** A set in order of arrival, for hundreds of thousands of items. Hashing so many takes a fifth of a map's load. */
export class Lineup<Item> {
  size = 0;
  private items: (Item | undefined)[] = [];

  constructor(private readonly places: Places<Item>) {}

  /** It must not be in this or a like lineup. */
  add(item: Item): void {
    this.places.set(item, this.items.push(item) - 1);
    this.size++;
  }

  delete(item: Item): void {
    const place = this.places.get(item);
    if (this.items[place] !== item) return;
    this.items[place] = undefined;
    if (this.items.length - --this.size <= this.size + LEAST_GAPS) return;
    this.items = this.toArray();
    for (let index = 0; index < this.size; index++) this.places.set(this.items[index] as Item, index);
  }

  toArray(): Item[] {
    return this.items.filter((item) => item !== undefined);
  }
}
