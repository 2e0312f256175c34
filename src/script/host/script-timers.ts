import type { Clock, Timer } from "../../core/door/timeline.ts";
import type { ScriptCallback } from "../../core/schemas/schema.ts";
import type { Budget } from "./budget.ts";
import type { ScriptOptions } from "./options.ts";
import type { Errand, OutsideWork } from "./outside-work.ts";

interface Entry {
  readonly run: ScriptCallback<[]>;
  /** Set if the timer is a pause within a save or a load. */
  readonly errand: Errand | undefined;
  readonly schedule: () => Timer;
  timer?: Timer;
}

/** A longer `sleep` after a query is taken for the game's own timing. */
const LONGEST_PAUSE_MS = 1000;
/** What has paused this often is taken for a loop, which no reload could wait out. */
const MOST_PAUSES = 5;

export class ScriptTimers {
  private readonly running = new Map<number, Entry>();
  private lastId = 0;
  private startEndsMs = 0;

  constructor(
    private readonly clock: Clock,
    private readonly options: ScriptOptions,
    private readonly budget: Budget,
    private readonly work: OutsideWork,
  ) {
    this.release();
  }

  get count(): number {
    return this.running.size;
  }

  start(run: ScriptCallback<[]>, delayMs: number, repeats: boolean): number {
    this.checkRoom(run);
    return this.add(run, delayMs, repeats, repeats ? undefined : this.lastErrand(delayMs));
  }

  /** A timer that goes on with the step that set it, as after an `await`. */
  sleep(run: ScriptCallback<[]>, delayMs: number): void {
    const { budget, work, clock } = this;
    this.checkRoom(run);
    const isOfStart = budget.isGenerous;
    // A loop that sleeps must not keep the start's budget for good.
    const call = (label: string): unknown =>
      isOfStart && clock.now() <= this.startEndsMs ? budget.generously(() => run.call(label)) : run.call(label);
    const isPause =
      work.deadlineMs === undefined && work.isResuming && work.pauses < MOST_PAUSES && delayMs <= LONGEST_PAUSE_MS;
    this.add(
      { call, release: () => run.release() },
      delayMs,
      false,
      isPause ? work.begin("sleep") : this.lastErrand(delayMs),
    );
  }

  cancel(id: number): void {
    const entry = this.running.get(id);
    this.running.delete(id);
    entry?.timer?.cancel();
    entry?.run.release();
    entry?.errand?.end();
  }

  /** Starts those that were set while the instance before was still there. */
  release(): void {
    this.startEndsMs = this.clock.now() + this.options.startBudgetMs;
    for (const entry of this.running.values()) entry.timer ??= entry.schedule();
  }

  /** Cancels all but those that a save waits for. */
  retire(): void {
    for (const [id, { errand }] of this.running) if (errand === undefined) this.cancel(id);
  }

  clear(): void {
    for (const id of this.running.keys()) this.cancel(id);
  }

  private checkRoom(run: ScriptCallback<[]>): void {
    if (this.running.size < this.options.maxTimers) return;
    run.release();
    throw new Error(`${this.options.maxTimers} timers are running already (modules.scripts.maxTimers)`);
  }

  /** A timeout that is set from the last callbacks on is waited for, if there is time. */
  private lastErrand(delayMs: number): Errand | undefined {
    const { deadlineMs, pauses } = this.work;
    if (deadlineMs === undefined) return undefined;
    if (this.clock.now() + delayMs < deadlineMs && pauses < MOST_PAUSES) return this.work.begin("timer");
    this.work.abandon("timer");
    return undefined;
  }

  private add(run: ScriptCallback<[]>, delayMs: number, repeats: boolean, errand: Errand | undefined): number {
    const id = ++this.lastId;
    const pauses = repeats ? 0 : this.work.pauses + 1;
    const fire = (): void => {
      if (!repeats) this.running.delete(id);
      this.work.pauses = pauses;
      run.call("timer");
      this.work.pauses = 0;
      if (!repeats) run.release();
      errand?.end();
    };
    const schedule = (): Timer => (repeats ? this.clock.every(delayMs, fire) : this.clock.after(delayMs, fire));
    this.running.set(id, { run, errand, schedule, timer: this.work.isHeld ? undefined : schedule() });
    return id;
  }
}
