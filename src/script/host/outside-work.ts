import { Deferred } from "../../core/door/deferred.ts";
import type { Owner } from "../../core/entities/owner.ts";
import type { Budget } from "./budget.ts";

/** One thing that a script waits for. */
export interface Errand {
  /** Runs the script's next step, with the budget of the step that began the errand, and ends the errand. */
  resume(step: () => void): void;
  /** Ends it with no next step. */
  end(): void;
}

interface Entry {
  readonly label: string;
  readonly isOfStart: boolean;
  readonly pauses: number;
}

/**
 * What one instance waits for outside the game: queries, requests, hashes, and the pauses between them. Saves and loads
 * are made of these, so the old instance's must end before the new one's begin.
 */
export class OutsideWork {
  /** While a step runs that an errand has resumed. */
  isResuming = false;
  /** How many timers the running step has come through since the callback that it goes back to. */
  pauses = 0;
  /** From its last callbacks on, the time at which the instance is closed whatever it waits for. */
  deadlineMs: number | undefined;
  /** Until the instance is sure of its place, and the one before it has gone. */
  isHeld = false;
  private readonly pending = new Set<Entry>();
  private readonly abandoned: string[] = [];
  private idle = new Deferred<void>().resolve();

  constructor(
    private readonly budget: Budget,
    private readonly owner: Owner,
  ) {}

  /** Whether the script's start is still loading something. */
  get isStarting(): boolean {
    return [...this.pending].some(({ isOfStart }) => isOfStart);
  }

  /** Resolves when nothing is pending any more. */
  get whenIdle(): Deferred<void> {
    return this.idle;
  }

  /** Such as `2 × query, 1 × fetch`. Empty if nothing is. */
  get unfinished(): string {
    const counts = new Map<string, number>();
    for (const label of [...Array.from(this.pending, (entry) => entry.label), ...this.abandoned]) {
      counts.set(label, (counts.get(label) ?? 0) + 1);
    }
    return Array.from(counts, ([label, count]) => `${count} × ${label}`).join(", ");
  }

  begin(label: string): Errand {
    const entry: Entry = { label, isOfStart: this.budget.isGenerous, pauses: this.pauses };
    if (this.idle.settled) this.idle = new Deferred();
    this.pending.add(entry);
    const end = (): void => {
      if (this.pending.delete(entry) && this.pending.size === 0) this.idle.resolve();
    };
    const resume = (step: () => void): void => {
      [this.isResuming, this.pauses] = [true, entry.pauses];
      try {
        if (entry.isOfStart) this.budget.generously(step);
        else step();
      } finally {
        [this.isResuming, this.pauses] = [false, 0];
        end();
      }
    };
    return { resume, end };
  }

  /** Notes something that cannot finish by the deadline, and so is not waited for. */
  abandon(label: string): void {
    this.abandoned.push(label);
  }

  /** Runs `start` now, or once the instance before has gone. If this one is refused first, it never runs. */
  inTurn<T>(start: () => Deferred<T>): Deferred<T> {
    if (!this.isHeld) return start();
    const result = new Deferred<T>();
    this.owner.whenRunning(() => start().onSettled((outcome) => result.settle(outcome)));
    return result;
  }
}
