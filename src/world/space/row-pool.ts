import { enlarged } from "./enlarged.ts";

const FIRST_WORDS = 1024;

/**
 * One table of items and their four-byte numbers, lent out in runs of rows whose lengths are powers of two. Arrays of
 * each run's own would leave holes all over V8's heap as they grew, and the players' data would be scattered into those.
 */
export class RowPool<Item> {
  /** Two views of the numbers. Both are replaced when the table grows. */
  floats = new Float32Array(0);
  words = new Int32Array(0);
  private readonly items: (Item | undefined)[] = [];
  /** The starts of the free runs, by their lengths. */
  private readonly freeRuns = new Map<number, number[]>();

  constructor(private readonly width: number) {}

  /** A row is known by where its numbers start. */
  itemAt(at: number): Item {
    return this.items[at / this.width] as Item;
  }

  setItem(at: number, item: Item | undefined): void {
    this.items[at / this.width] = item;
  }

  /** Returns where the run starts. */
  take(rowCount: number): number {
    const free = this.freeRuns.get(rowCount)?.pop();
    if (free !== undefined) return free;
    const start = this.items.length * this.width;
    const end = start + rowCount * this.width;
    for (let row = 0; row < rowCount; row++) this.items.push(undefined);
    if (end > this.words.length) {
      this.words = enlarged(this.words, Math.max(FIRST_WORDS, 2 * end));
      this.floats = new Float32Array(this.words.buffer);
    }
    return start;
  }

  /** It must hold no items. */
  giveBack(start: number, rowCount: number): void {
    const free = this.freeRuns.get(rowCount);
    if (free === undefined) this.freeRuns.set(rowCount, [start]);
    else free.push(start);
  }

  /** Moves the rows from `start` up to `end`, which must not overlap their new place. */
  move(start: number, end: number, to: number): void {
    this.words.copyWithin(to, start, end);
    for (let at = start; at < end; at += this.width) {
      this.setItem(to + at - start, this.itemAt(at));
      this.setItem(at, undefined);
    }
  }
}
