/**
 * A queue that holds nobody twice. A `Set` would do, but each of its outgrown tables points to the next: once one is in
 * V8's old space, all that follow end up there, and bring on full collections.
 */
export class Turns<Item extends { awaitsTurn: boolean }> {
  private readonly items: Item[] = [];

  get size(): number {
    return this.items.length;
  }

  add(item: Item): void {
    if (!item.awaitsTurn) this.items.push(item);
    item.awaitsTurn = true;
  }

  /** There must be one. */
  take(): Item {
    const item = this.items.shift() as Item;
    item.awaitsTurn = false;
    return item;
  }

  takeAll(): Item[] {
    const all = this.items.splice(0);
    for (const item of all) item.awaitsTurn = false;
    return all;
  }
}
