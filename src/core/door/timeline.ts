export interface Timer {
  cancel(): void;
}

/** The only source of time that a module may use. In a test it is virtual. */
export interface Clock {
  /** Whole milliseconds since the server started. It never goes back, and stands still within a handler. */
  now(): number;
  /** Milliseconds since 1970, as `Date.now()`. It jumps when the wall clock does, so measure time with `now`. */
  date(): number;
  /** Runs `run` once, after at least 1 ms. */
  after(delayMs: number, run: () => void): Timer;
  /** Runs `run` again and again. Beats missed in a stall are not made up for. */
  every(intervalMs: number, run: () => void): Timer;
}

class Entry implements Timer {
  dueMs = 0;
  order = 0;
  position = -1;

  constructor(
    private readonly timeline: Timeline,
    readonly intervalMs: number,
    readonly run: () => void,
  ) {}

  cancel(): void {
    this.timeline.remove(this);
  }
}

const runsBefore = (a: Entry, b: Entry): boolean => a.dueMs < b.dueMs || (a.dueMs === b.dueMs && a.order < b.order);

function wholeDelay(delayMs: number): number {
  if (Number.isNaN(delayMs)) throw new RangeError("A timer's delay must be a number of milliseconds, not NaN");
  return Math.max(1, Math.ceil(delayMs));
}

/** A clock that moves only when it is told to, with its timers in a binary heap. */
export class Timeline implements Clock {
  private nowMs = 0;
  private scheduled = 0;
  private readonly heap: Entry[] = [];
  /** Called when a new timer is due before all the others. */
  onEarlierTimer: (() => void) | undefined;

  constructor(public epochMs: number = 0) {}

  now(): number {
    return this.nowMs;
  }

  date(): number {
    return this.epochMs + this.nowMs;
  }

  after(delayMs: number, run: () => void): Timer {
    return this.insert(new Entry(this, 0, run), this.nowMs + wholeDelay(delayMs));
  }

  every(intervalMs: number, run: () => void): Timer {
    const entry = new Entry(this, wholeDelay(intervalMs), run);
    return this.insert(entry, this.nowMs + entry.intervalMs);
  }

  get nextDueMs(): number {
    return this.heap.length > 0 ? this.heap[0].dueMs : Number.POSITIVE_INFINITY;
  }

  /** Jumps to `nowMs` and runs the timers that are due by then. */
  jumpTo(nowMs: number, afterEach?: () => void): void {
    if (nowMs > this.nowMs) this.nowMs = nowMs;
    while (this.nextDueMs <= this.nowMs) {
      const entry = this.heap[0];
      this.remove(entry);
      if (entry.intervalMs > 0) {
        const beatMs = entry.dueMs + entry.intervalMs;
        this.insert(entry, beatMs > this.nowMs ? beatMs : this.nowMs + entry.intervalMs);
      }
      entry.run();
      afterEach?.();
    }
  }

  /** Lets time pass, so that each timer runs at its own moment. */
  runUntil(nowMs: number): void {
    while (this.nextDueMs < nowMs) this.jumpTo(this.nextDueMs);
    this.jumpTo(nowMs);
  }

  remove(entry: Entry): void {
    if (entry.position < 0) return;
    const last = this.heap.pop() as Entry;
    if (last !== entry) this.sift(last, entry.position);
    entry.position = -1;
  }

  private insert(entry: Entry, dueMs: number): Entry {
    entry.dueMs = dueMs;
    entry.order = this.scheduled++;
    this.sift(entry, this.heap.push(entry) - 1);
    if (entry.position === 0) this.onEarlierTimer?.();
    return entry;
  }

  private sift(entry: Entry, start: number): void {
    const { heap } = this;
    let position = start;
    const swapWith = (other: number): void => {
      heap[position] = heap[other];
      heap[position].position = position;
      position = other;
    };
    while (position > 0 && runsBefore(entry, heap[(position - 1) >> 1])) swapWith((position - 1) >> 1);
    for (let child = 2 * position + 1; child < heap.length; child = 2 * position + 1) {
      if (child + 1 < heap.length && runsBefore(heap[child + 1], heap[child])) child++;
      if (!runsBefore(heap[child], entry)) break;
      swapWith(child);
    }
    heap[position] = entry;
    entry.position = position;
  }
}
