/** Stands for nothing. */
export const NO_SLOT = 0;

/** Gives items small numbers, so that a table by number can stand in for items that lie all over memory. */
export class Slots<Item> {
  private readonly items: (Item | undefined)[] = [undefined];
  private readonly freed: number[] = [];

  /** Every slot is below this. */
  get end(): number {
    return this.items.length;
  }

  take(item: Item): number {
    const slot = this.freed.pop() ?? this.items.length;
    this.items[slot] = item;
    return slot;
  }

  free(slot: number): void {
    if (slot === NO_SLOT) return;
    this.items[slot] = undefined;
    this.freed.push(slot);
  }

  /** The slot must be in use. */
  itemAt(slot: number): Item {
    return this.items[slot] as Item;
  }
}
