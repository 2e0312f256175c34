import { existsSync, readFileSync } from "node:fs";
import { performance } from "node:perf_hooks";
import type { Door } from "../../core/door/door.ts";
import { EngineLost } from "./failure.ts";
import type { ScriptOptions } from "./options.ts";

interface TimeLimits {
  readonly softMs: number;
  readonly hardMs: number;
}

/** From here on a callback's CPU time is measured too. That is too dear to do for all of them. */
const CPU_WATCH_AFTER_MS = 2;
const MOST_CPU_PROOF_MS = 50;

const THREAD_TIMES = "/proc/thread-self/schedstat";
const hasThreadTimes = existsSync(THREAD_TIMES) && !readFileSync(THREAD_TIMES, "latin1").startsWith("0 ");

/** Of this thread where Linux tells; elsewhere the compiler's and the collector's threads count too. */
function cpuMs(): number {
  if (hasThreadTimes) return Number.parseInt(readFileSync(THREAD_TIMES, "latin1"), 10) / 1e6;
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Times one entry into a script, with its promise jobs and whatever it sets off. */
export class Budget {
  /** Once set, natives are refused and the engine is asked to stop. */
  overrun = false;
  /** Whether an entry that began now would get `startBudgetMs`. */
  isGenerous = false;
  /** Why, if it was not for time. */
  private haltReason: string | undefined;
  private limits: TimeLimits | undefined;
  private startMs = 0;
  private hardMs = 0;
  private cpuAtWatchMs = -1;

  private readonly usualLimits: TimeLimits;
  private readonly startLimits: TimeLimits;

  constructor(
    private readonly door: Door,
    { budgetMs, startBudgetMs, deadlineMs }: ScriptOptions,
  ) {
    const graceMs = Math.max(deadlineMs - budgetMs, budgetMs / 2);
    this.usualLimits = { softMs: budgetMs, hardMs: budgetMs + graceMs };
    this.startLimits = { softMs: startBudgetMs, hardMs: startBudgetMs + graceMs };
  }

  /** For the message of a failure, while the entry that overran lasts. */
  get overrunReason(): string {
    return this.haltReason ?? `ran over its budget of ${this.limits?.softMs} ms`;
  }

  /** The entries that `run` makes get `startBudgetMs`. */
  generously<T>(run: () => T): T {
    const wasGenerous = this.isGenerous;
    this.isGenerous = true;
    try {
      return run();
    } finally {
      this.isGenerous = wasGenerous;
    }
  }

  start(): void {
    const limits = this.isGenerous ? this.startLimits : this.usualLimits;
    this.limits = limits;
    this.overrun = false;
    this.haltReason = undefined;
    this.hardMs = limits.hardMs;
    this.cpuAtWatchMs = -1;
    this.startMs = performance.now();
  }

  halt(reason: string): void {
    this.overrun = true;
    this.haltReason ??= reason;
  }

  /** Stops the clock while a native waits for something outside. The wait is left out of what `stop` returns, too. */
  pausedFor<T>(wait: () => T): T {
    const pausedMs = performance.now();
    try {
      return wait();
    } finally {
      this.startMs += performance.now() - pausedMs;
    }
  }

  /** Gives the entry under way a larger budget, if it has not run out yet. */
  raiseTo(softMs: number): void {
    const { limits } = this;
    if (limits === undefined || this.overrun || limits.softMs >= softMs) return;
    this.limits = { softMs, hardMs: softMs + limits.hardMs - limits.softMs };
    this.hardMs = this.limits.hardMs;
  }

  /** Grants a little more time to an entry that has used up its own. */
  extend(extraMs: number): void {
    this.hardMs = performance.now() - this.startMs + extraMs;
  }

  /** Returns the time taken. */
  stop(): number {
    this.limits = undefined;
    return performance.now() - this.startMs;
  }

  /** Throws past the hard deadline. A native passes `inHost`: time that the host took is no reason to drop a script. */
  check(inHost: boolean): void {
    const { limits, door } = this;
    if (limits === undefined) return;
    const elapsedMs = performance.now() - this.startMs;
    if (this.cpuAtWatchMs < 0 && elapsedMs > CPU_WATCH_AFTER_MS) this.cpuAtWatchMs = cpuMs();
    if (!this.overrun) {
      // A start that is cut short leaves a broken mode, and a large one takes seconds even on an idle machine.
      const proofMs = Math.min(limits.softMs / 2, limits === this.startLimits ? Infinity : MOST_CPU_PROOF_MS);
      this.overrun = door.happens(elapsedMs > limits.softMs && this.hasWorked(proofMs));
      // The hard deadline is for a script that does not stop when asked, so it always gets the time to.
      if (this.overrun) this.hardMs = Math.max(this.hardMs, elapsedMs + (limits.hardMs - limits.softMs) / 2);
      if (this.overrun) this.cpuAtWatchMs = cpuMs();
    } else if (
      !inHost &&
      door.happens(elapsedMs > this.hardMs && this.hasWorked((limits.hardMs - limits.softMs) / 2))
    ) {
      throw new EngineLost(`ran past its hard deadline of ${limits.hardMs} ms`);
    }
  }

  /** A stalled machine must not pass for a slow script. */
  private hasWorked(leastMs: number): boolean {
    return this.cpuAtWatchMs >= 0 && cpuMs() - this.cpuAtWatchMs >= leastMs;
  }
}
