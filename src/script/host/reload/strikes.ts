import type { Clock } from "../../../core/door/timeline.ts";

const WINDOW_MS = 60_000;

/** Counts a script's crashes, or its overruns, of the last minute. */
export class Strikes {
  private timesMs: number[] = [];

  constructor(private readonly clock: Clock) {}

  /** Returns the count, with this one. */
  add(): number {
    const nowMs = this.clock.now();
    this.timesMs = [...this.timesMs.filter((atMs) => nowMs - atMs < WINDOW_MS), nowMs];
    return this.timesMs.length;
  }

  clear(): void {
    this.timesMs = [];
  }
}
