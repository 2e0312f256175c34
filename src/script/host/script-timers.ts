import type { Clock, Timer } from "../../core/door/timeline.ts";
import type { ScriptCallback } from "../../core/schemas/schema.ts";

export class ScriptTimers {
  private readonly running = new Map<number, { readonly timer: Timer; readonly run: ScriptCallback<[]> }>();
  private lastId = 0;

  constructor(
    private readonly clock: Clock,
    private readonly most: number,
  ) {}

  get count(): number {
    return this.running.size;
  }

  start(run: ScriptCallback<[]>, delayMs: number, repeats: boolean): number {
    if (this.running.size >= this.most) {
      run.release();
      throw new Error(`${this.most} timers are running already (modules.scripts.maxTimers)`);
    }
    const id = ++this.lastId;
    const fire = (): void => {
      if (!repeats) this.running.delete(id);
      run.call("timer");
      if (!repeats) run.release();
    };
    this.running.set(id, { run, timer: repeats ? this.clock.every(delayMs, fire) : this.clock.after(delayMs, fire) });
    return id;
  }

  cancel(id: number): void {
    const entry = this.running.get(id);
    this.running.delete(id);
    entry?.timer.cancel();
    entry?.run.release();
  }

  clear(): void {
    for (const id of this.running.keys()) this.cancel(id);
  }
}
