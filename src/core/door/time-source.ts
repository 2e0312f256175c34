import { performance } from "node:perf_hooks";
import type { Timeline, Timer } from "./timeline.ts";

/** Where a server's time comes from. */
export interface TimeSource {
  /** The date at which `now()` was 0. */
  readonly epochMs: number;
  /** True when time waits for slow work, whose results are then handed over by `Door.settle`. */
  readonly virtual: boolean;
  now(): number;
  after(delayMs: number, run: () => void): Timer;
}

const LONGEST_NODE_TIMEOUT_MS = 2 ** 31 - 1;

export function realTime(): TimeSource {
  const startMs = performance.now();
  return {
    epochMs: Date.now(),
    virtual: false,
    now: (): number => Math.floor(performance.now() - startMs),
    after(delayMs: number, run: () => void): Timer {
      const timeout = setTimeout(run, Math.min(delayMs, LONGEST_NODE_TIMEOUT_MS));
      return { cancel: (): void => clearTimeout(timeout) };
    },
  };
}

/** Time that follows `timeline`, which several servers and their clients can share. */
export function virtualTime(timeline: Timeline): TimeSource {
  const startMs = timeline.now();
  return {
    epochMs: timeline.date(),
    virtual: true,
    now: (): number => timeline.now() - startMs,
    after: (delayMs: number, run: () => void): Timer => timeline.after(delayMs, run),
  };
}
