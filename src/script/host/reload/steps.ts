// Lets a change of script be written from top to bottom, though it waits. Promises would not do: they settle outside
// the door's input, and a change that has nothing to wait for must be over within one.
import { Deferred } from "../../../core/door/deferred.ts";
import type { Door } from "../../../core/door/door.ts";
import type { Clock } from "../../../core/door/timeline.ts";
import { messageOf } from "../../../core/errors.ts";

/** Yields what it waits for. */
export type Steps<Result = void> = Generator<Deferred<unknown>, Result, void>;

/** The steps return why they failed, if they did. None runs inside a script's callback. */
export function runSteps(door: Door, steps: Steps<string | undefined>): Deferred<void> {
  const done = new Deferred<void>();
  const proceed = (): void => {
    try {
      const step = steps.next();
      if (!step.done) step.value.onSettled(() => door.defer(proceed));
      else done.settle(step.value === undefined ? { value: undefined } : { error: step.value });
    } catch (error) {
      done.reject(messageOf(error));
    }
  };
  proceed();
  return done;
}

/** Waits for the first of `events`, for `limitMs` at most. */
export function* firstOf(events: readonly Deferred<unknown>[], limitMs: number, clock: Clock): Steps {
  if (events.some(({ settled }) => settled)) return;
  const first = new Deferred<void>();
  const timer = clock.after(limitMs, () => first.resolve());
  for (const event of events) event.onSettled(() => first.resolve());
  yield first;
  timer.cancel();
}

/** Waits for `done` from outside the door. Nobody else moves a virtual clock while its server stops. */
export async function letFinish(door: Door, done: Deferred<void>, isVirtual: boolean): Promise<void> {
  if (!door.isOpen || !door.live) return;
  if (!isVirtual) return new Promise((resolve) => void done.onSettled(() => resolve()));
  // The caller is inside the door, where a result that has arrived already could never enter.
  await Promise.resolve();
  while (!done.settled) {
    await door.settle();
    if (!done.settled) door.step(door.clock.nextDueMs);
  }
}
