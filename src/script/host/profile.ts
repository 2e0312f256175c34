import type { Door } from "../../core/door/door.ts";
import type { ScriptOptions } from "./options.ts";

export interface CallbackCost {
  readonly callback: string;
  calls: number;
  totalMs: number;
  worstMs: number;
}

const MOST_CALLBACKS = 1000;
const LOAD_WINDOW_MS = 5000;
const HIGHEST_SHARE = 0.8;

/** What a script's callbacks cost. Time spent in a nested callback counts toward the outer one. */
export class Profile {
  private readonly costs = new Map<string, CallbackCost>();
  private momentMs = -1;
  private busyInMomentMs = 0;
  private windowStartMs = 0;
  private busyInWindowMs = 0;

  constructor(
    private readonly door: Door,
    private readonly options: ScriptOptions,
  ) {}

  add(callback: string, elapsedMs: number): void {
    const cost = this.costs.get(callback) ?? this.begin(this.costs.size < MOST_CALLBACKS ? callback : "others");
    cost.calls++;
    cost.totalMs += elapsedMs;
    if (elapsedMs > cost.worstMs) cost.worstMs = elapsedMs;
  }

  /** Many callbacks, each within its budget, can hold the server up as well as one without end. Says how, if they do. */
  overloadAfter(elapsedMs: number): string | undefined {
    const nowMs = this.door.clock.now();
    const { budgetMs, deadlineMs } = this.options;
    if (nowMs !== this.momentMs) [this.momentMs, this.busyInMomentMs] = [nowMs, 0];
    if (nowMs - this.windowStartMs > LOAD_WINDOW_MS) [this.windowStartMs, this.busyInWindowMs] = [nowMs, 0];
    // Capped, so that one stall of the machine counts for little.
    const countedMs = Math.min(elapsedMs, budgetMs);
    this.busyInMomentMs += countedMs;
    this.busyInWindowMs += countedMs;
    const longestMs = Math.max(deadlineMs, 2 * budgetMs);
    const busiestMs = Math.max(HIGHEST_SHARE * LOAD_WINDOW_MS, longestMs);
    if (!this.door.happens(this.busyInMomentMs > longestMs || this.busyInWindowMs > busiestMs)) return undefined;
    this.busyInMomentMs = this.busyInWindowMs = 0;
    return `held the server up, with callbacks for ${longestMs} ms on end or ${100 * HIGHEST_SHARE}% of the time`;
  }

  /** Dearest first. */
  list(): CallbackCost[] {
    return Array.from(this.costs.values(), (cost) => ({ ...cost })).sort((a, b) => b.totalMs - a.totalMs);
  }

  reset(): void {
    this.costs.clear();
  }

  private begin(callback: string): CallbackCost {
    const cost = this.costs.get(callback) ?? { callback, calls: 0, totalMs: 0, worstMs: 0 };
    this.costs.set(callback, cost);
    return cost;
  }
}
