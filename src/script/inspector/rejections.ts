// Finds a context's promises that were rejected with no handler. Node would tell only after the input has been dealt with.
import { promiseHooks } from "node:v8";
import { MOST_REJECTIONS_AT_ONCE } from "../javascript/sandbox.ts";
import type { GuestHelpers } from "./guest-globals.ts";

export class Rejections {
  readonly stop: () => void;
  private readonly handled = new WeakSet<object>();
  private readonly parents = new WeakMap<object, Promise<unknown>>();
  /** Since the jobs last ran out. */
  private readonly settled = new Set<Promise<unknown>>();
  private readonly everSettled = new WeakSet<object>();
  private readonly rejected: [promise: Promise<unknown>, reason: unknown][] = [];
  private readonly watchers = new WeakSet<object>();
  private isAddingWatcher = false;

  constructor(private readonly guest: GuestHelpers) {
    this.stop = promiseHooks.createHook({
      init: (promise, parent): void => {
        if (this.isAddingWatcher) this.watchers.add(promise);
        else if (parent) this.parents.set(promise, parent);
      },
      // Each `then` and `await` makes a child, whose job runs once the parent has settled. An async function's own
      // promise has children too, for what it awaits, but their jobs come earlier.
      before: (promise): void => {
        const parent = this.parents.get(promise);
        if (parent && this.everSettled.has(parent)) this.handled.add(parent);
      },
      settled: (promise): void => {
        if (!(promise instanceof guest.Promise) || this.watchers.has(promise)) return;
        this.settled.add(promise);
        this.everSettled.add(promise);
      },
    }) as () => void;
  }

  /** Follows a promise without counting as its handler. */
  watch(promise: unknown, onValue: () => void, onError: (error: unknown) => void): void {
    this.isAddingWatcher = true;
    this.guest.watch(promise, onValue, onError);
    this.isAddingWatcher = false;
  }

  /** Runs the jobs, and gives the reasons of the promises that they left rejected. */
  after(runJobs: () => void): unknown[] {
    runJobs();
    // A promise shows its state only to a handler.
    const unhandled = [...this.settled].filter((promise) => !this.handled.has(promise));
    this.settled.clear();
    for (const promise of unhandled) {
      this.watch(
        promise,
        () => {},
        (reason) => this.rejected.push([promise, reason]),
      );
    }
    if (unhandled.length > 0) runJobs();
    const left = this.rejected.splice(0).filter(([promise]) => !this.handled.has(promise));
    return [...new Map(left).values()].slice(0, MOST_REJECTIONS_AT_ONCE);
  }
}
