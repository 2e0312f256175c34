import { performance } from "node:perf_hooks";
import type { Timeline, Timer } from "./timeline.ts";

/** Where a server's time comes from. */
export interface TimeSource {
  /** The date at which `now()` was 0. It moves when the wall clock is set, or the machine has slept. */
  readonly epochMs: number;
  /** True when time waits for slow work, whose results are then handed over by `Door.settle`. */
  readonly virtual: boolean;
  now(): number;
  after(delayMs: number, run: () => void): Timer;
}

const LONGEST_NODE_TIMEOUT_MS = 2 ** 31 - 1;
/** The two clocks are read a moment apart, so a smaller difference between them is noise. */
const SMALLEST_JUMP_MS = 500;

export function realTime(): TimeSource {
  const startMs = performance.now();
  const now = (): number => Math.floor(performance.now() - startMs);
  let epochMs = Date.now();
  const hasJumped = (): boolean => Math.abs(Date.now() - now() - epochMs) >= SMALLEST_JUMP_MS;
  return {
    get epochMs(): number {
      // Twice, because a stall between reading the two clocks looks like a jump.
      if (hasJumped() && hasJumped()) epochMs = Date.now() - now();
      return epochMs;
    },
    virtual: false,
    now,
    after(delayMs: number, run: () => void): Timer {
      const timeout = setTimeout(run, Math.min(Math.max(0, delayMs), LONGEST_NODE_TIMEOUT_MS));
      return { cancel: (): void => clearTimeout(timeout) };
    },
  };
}

/** Time that follows `timeline`, which several servers and their clients can share. */
export function virtualTime(timeline: Timeline): TimeSource {
  const startMs = timeline.now();
  return {
    get epochMs(): number {
      return timeline.epochMs + startMs;
    },
    virtual: true,
    now: (): number => timeline.now() - startMs,
    after: (delayMs: number, run: () => void): Timer => timeline.after(delayMs, run),
  };
}
