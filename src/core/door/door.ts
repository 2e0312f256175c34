import { messageOf } from "../errors.ts";
import { Deferred, type Outcome } from "./deferred.ts";
import type { Destination, Playback, Recorder } from "./recording.ts";
import type { TimeSource } from "./time-source.ts";
import { Timeline, type Timer } from "./timeline.ts";

export interface DoorOptions {
  readonly time: TimeSource;
  readonly playback?: Playback;
  readonly onError: (error: unknown) => void;
}

interface Input {
  readonly name: string;
  readonly event: unknown;
}

/** The wall clock has jumped. The event is the new date of the server's start. */
const EPOCH_INPUT = "epoch";
const PULSED_ALARM_SLACK_MS = 100;
const MOST_DEFERRED_IN_A_ROW = 1_000_000;

/**
 * The one place where time, datagrams and the results of I/O enter a server. Behind it all is deterministic: the same
 * inputs give the same run.
 */
export class Door {
  readonly clock: Timeline;
  /** False during a replay, when nothing outside may be touched. */
  readonly live: boolean;
  /** From the end of start-up until the server has stopped. */
  isOpen = false;
  recorder: Recorder | undefined;
  /** Is told how long each input, and each batch of timers, took. It must not touch the game. */
  onTick: ((elapsedMs: number) => void) | undefined = undefined;
  private readonly consumers = new Map<string, (event: never) => void>();
  private readonly deferred: (() => void)[] = [];
  private readonly posted: Input[] = [];
  private readonly expected: string[] = [];
  private waiters: (() => void)[] = [];
  private inside = false;
  private drainScheduled = false;
  private alarm: Timer | undefined;
  private alarmMs = Number.POSITIVE_INFINITY;
  private alarmSlackMs = 0;
  private requests = 0;
  private questions = 0;

  constructor(private readonly options: DoorOptions) {
    this.clock = new Timeline(options.time.epochMs);
    this.live = options.playback === undefined;
    this.clock.onEarlierTimer = (): void => this.setAlarm();
    this.listen(EPOCH_INPUT, (epochMs: number) => {
      this.clock.epochMs = epochMs;
    });
  }

  /** Lets time and inputs in. What was posted before has waited. */
  open(): void {
    this.runDeferred();
    this.isOpen = true;
    this.setAlarm();
    this.scheduleDrain();
  }

  close(): void {
    this.isOpen = false;
    this.alarm?.cancel();
    this.expected.length = 0;
    this.wakeWaiters();
  }

  listen<T>(name: string, consume: (event: T) => void): () => void {
    if (this.consumers.has(name)) throw new Error(`"${name}" has a consumer already`);
    this.consumers.set(name, consume);
    return (): void => void this.consumers.delete(name);
  }

  /** Hands an input in at once. */
  enter(name: string, event: unknown): void {
    if (!this.live) return;
    if (this.inside || !this.isOpen) {
      this.post(name, event);
      return;
    }
    const startMs = this.onTick ? performance.now() : 0;
    this.letTimeIn();
    this.take(name, event);
    this.onTick?.(performance.now() - startMs);
  }

  /** Lets time in. While the caller `goesOn` doing so, the door's own alarm is only a fallback, which saves waking twice. */
  pulse(goesOn: boolean): void {
    if (!this.isOpen || this.inside || (!goesOn && this.alarmSlackMs === 0)) return;
    this.alarmSlackMs = goesOn ? PULSED_ALARM_SLACK_MS : 0;
    this.runTimers();
  }

  /** Hands an input in soon, and in order. On virtual time it waits for `settle`. */
  post(name: string, event: unknown): void {
    if (!this.live) return;
    this.posted.push({ name, event });
    this.scheduleDrain();
    this.wakeWaiters();
  }

  /** Says that one input of this name is on its way, so that `settle` waits for it. */
  expect(name: string): void {
    if (this.live) this.expected.push(name);
  }

  /** Gives up on the inputs of this name, whose source has died. */
  expectNone(name: string): void {
    this.expected.splice(0, this.expected.length, ...this.expected.filter((other) => other !== name));
    this.wakeWaiters();
  }

  get settled(): boolean {
    return !this.isOpen || (this.expected.length === 0 && this.posted.length === 0);
  }

  /** Waits for the slow work in hand. Results enter in the order in which they were asked for, whichever ends first. */
  async settle(): Promise<void> {
    while (!this.settled) {
      const index = this.expected.length === 0 ? 0 : this.posted.findIndex(({ name }) => name === this.expected[0]);
      if (index < 0) await new Promise<void>((resolve) => this.waiters.push(resolve));
      else this.enterPosted(index);
    }
  }

  /** Reads something outside, synchronously. The value must survive `structuredClone`. */
  sample<T>(name: string, read: () => T): T {
    const { playback } = this.options;
    if (playback) return playback.sample(name) as T;
    const value = read();
    this.recorder?.sample(name, value);
    return value;
  }

  /** As `sample`, but undefined leaves no record, as in a journal of a release that did not read this. */
  sampleIfAny<T>(name: string, read: () => T | undefined): T | undefined {
    const { playback } = this.options;
    if (playback) return playback.holdsSample(name) ? (playback.sample(name) as T) : undefined;
    const value = read();
    return value === undefined ? undefined : this.sample(name, () => value);
  }

  /** As `sample`, for a question that is asked often and seldom answered with yes: "is this script out of time?" */
  happens(happensNow: boolean): boolean {
    const { playback } = this.options;
    this.questions++;
    if (playback) return playback.happens(this.questions, happensNow);
    if (happensNow) this.recorder?.happened(this.questions);
    return happensNow;
  }

  /** As `sample`, for start-up, when nothing else runs meanwhile. */
  async sampleAtStart<T>(name: string, read: () => Promise<T>): Promise<T> {
    const value = this.live ? await read() : undefined;
    return this.sample(name, () => value as T);
  }

  /** Does slow work outside and hands its result in. `source` names a series of such requests. */
  request<T>(source: string, work: () => Promise<T>): Deferred<T> {
    const name = `${source}#${this.requests++}`;
    const result = new Deferred<T>();
    const stopListening = this.listen(name, (outcome: Outcome<T>) => {
      stopListening();
      result.settle(outcome);
    });
    if (!this.live) return result;
    this.expect(name);
    new Promise<T>((resolve) => resolve(work())).then(
      (value) => this.post(name, { value }),
      (error: unknown) => this.post(name, { error: messageOf(error) }),
    );
    return result;
  }

  /** Takes note of a datagram that goes out, which a replay must send too. */
  noteOutput(bytes: Uint8Array, to: Destination): void {
    (this.recorder ?? this.options.playback)?.output(bytes, to);
  }

  endRecording(): void {
    this.recorder?.end();
    this.recorder = undefined;
  }

  /** Runs `run` when the present input or timer has been dealt with. */
  defer(run: () => void): void {
    this.deferred.push(run);
    if (!this.inside && this.isOpen && this.deferred.length === 1) this.clock.after(1, () => {});
  }

  /** Calls into the server from outside without a record: for tests, embedders and shutting down. */
  visit<T>(run: () => T): T {
    if (this.inside) return run();
    if (this.isOpen && this.live) this.letTimeIn();
    this.inside = true;
    try {
      return run();
    } finally {
      this.leave();
    }
  }

  /** Moves time on and runs the timers that are due. */
  step(nowMs: number): void {
    if (nowMs <= this.clock.now()) return;
    this.recorder?.time(nowMs);
    this.inside = true;
    try {
      this.clock.jumpTo(nowMs, this.runDeferred);
    } finally {
      this.leave();
    }
  }

  /** Gives one input to its consumer. */
  take(name: string, event: unknown): void {
    this.recorder?.input(name, event);
    this.inside = true;
    try {
      this.consumers.get(name)?.(event as never);
    } catch (error) {
      this.options.onError(error);
    }
    this.leave();
  }

  private letTimeIn(): void {
    const { time } = this.options;
    const nowMs = time.now();
    if (nowMs <= this.clock.now()) return;
    const { epochMs } = time;
    if (epochMs !== this.clock.epochMs) this.take(EPOCH_INPUT, epochMs);
    this.step(nowMs);
  }

  private leave(): void {
    this.runDeferred();
    this.inside = false;
    this.setAlarm();
  }

  private readonly runDeferred = (): void => {
    const { deferred } = this;
    if (deferred.length === 0) return;
    let done = 0;
    while (done < deferred.length && done < MOST_DEFERRED_IN_A_ROW) {
      try {
        deferred[done++]();
      } catch (error) {
        this.options.onError(error);
      }
    }
    deferred.splice(0, done);
  };

  private setAlarm(): void {
    const dueMs = this.clock.nextDueMs + this.alarmSlackMs;
    if (dueMs >= this.alarmMs || this.inside || !this.isOpen || !this.live) return;
    this.alarm?.cancel();
    this.alarmMs = dueMs;
    this.alarm = this.options.time.after(dueMs - this.options.time.now(), this.ring);
  }

  private readonly ring = (): void => {
    this.alarmMs = Number.POSITIVE_INFINITY;
    this.runTimers();
  };

  private runTimers(): void {
    const startMs = this.onTick ? performance.now() : 0;
    this.letTimeIn();
    this.setAlarm();
    this.onTick?.(performance.now() - startMs);
  }

  private scheduleDrain(): void {
    if (this.drainScheduled || this.options.time.virtual || !this.isOpen || this.posted.length === 0) return;
    this.drainScheduled = true;
    setImmediate(() => {
      this.drainScheduled = false;
      for (let left = this.posted.length; left > 0 && this.isOpen; left--) this.enterPosted(0);
    });
  }

  private enterPosted(index: number): void {
    const [{ name, event }] = this.posted.splice(index, 1);
    const expectation = this.expected.indexOf(name);
    if (expectation >= 0) this.expected.splice(expectation, 1);
    this.enter(name, event);
    this.wakeWaiters();
  }

  private wakeWaiters(): void {
    for (const wake of this.waiters.splice(0)) wake();
  }
}
