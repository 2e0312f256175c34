const FIRST_WORDS = 1024;

/** One table of four-byte numbers, lent out in runs of rows. A run's length is a power of two. */
export class RowPool {
  /** Two views of the table. Both are replaced when it grows. */
  floats = new Float32Array(0);
  words = new Int32Array(0);
  private end = 0;
  /** The starts of the free runs, by their lengths. */
  private readonly freeRuns = new Map<number, number[]>();

  constructor(private readonly width: number) {}

  /** Returns where in the table the run starts. */
  take(rowCount: number): number {
    const free = this.freeRuns.get(rowCount)?.pop();
    if (free !== undefined) return free;
    const start = this.end;
    this.end += rowCount * this.width;
    if (this.end > this.words.length) {
      const full = this.words;
      this.words = new Int32Array(Math.max(FIRST_WORDS, 2 * this.end));
      this.words.set(full);
      this.floats = new Float32Array(this.words.buffer);
    }
    return start;
  }

  giveBack(start: number, rowCount: number): void {
    const free = this.freeRuns.get(rowCount);
    if (free === undefined) this.freeRuns.set(rowCount, [start]);
    else free.push(start);
  }

  /** Moves as much of a run as fits into one of another length, and returns where that starts. */
  resize(start: number, rowCount: number, newRowCount: number): number {
    const newStart = this.take(newRowCount);
    this.words.copyWithin(newStart, start, start + Math.min(rowCount, newRowCount) * this.width);
    this.giveBack(start, rowCount);
    return newStart;
  }
}
