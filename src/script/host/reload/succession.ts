// The order in which one instance of a script gives way to the next. docs/sandbox.md tells it as users see it.
import type { Deferred } from "../../../core/door/deferred.ts";
import { KeptEntities } from "../../../core/entities/kept-entities.ts";
import type { Logger } from "../../../core/log.ts";
import type { Player } from "../../../world/players/player.ts";
import { collectGarbageSoon } from "../collect-garbage.ts";
import type { Program, Snapshot } from "../runtime.ts";
import type { ScriptHost, ScriptInstance } from "../script-instance.ts";
import { Intermission } from "./intermission.ts";
import { firstOf, runSteps, type Steps } from "./steps.ts";

/** How an instance hands over to the next. In a `restart` the players' games start afresh, and no state is carried. */
export type Handover = "reload" | "restart";

export interface SuccessionHost extends ScriptHost {
  readonly log: Logger;
  readonly priority: number;
  players(): Iterable<Player>;
  /** Returns why not, if the runtime refuses. */
  create(program: Program, inherited: Snapshot): ScriptInstance | string;
  /** Called between the old instance's end and the new one's first callback. */
  onHandover(hadStarted: boolean, handover: Handover): void;
  onRunning(instance: ScriptInstance): void;
}

const WORTH_COLLECTING_BYTES = 32 * 2 ** 20;
/** No player waits for a server that stops. */
const LEAST_SHUTDOWN_SAVE_MS = 30_000;
/** Beyond `startBudgetMs`, for a query or a migration that is under way then. */
const LONGEST_LOAD_MS = 60_000;
/** A busy script may never be without a query. */
const LONGEST_WAIT_FOR_QUIET_MS = 1000;

export class Succession {
  /** The last to have run, until what it made has gone. It may be closed. */
  current: ScriptInstance | undefined;
  private next: ScriptInstance | undefined;
  /** The `persist` state that the last instance ended with. Undefined while it may still change. */
  private leftState: Snapshot | undefined = new Map();
  private kept = new KeptEntities();
  private intermission: Intermission;
  private isAnnounced = false;
  private shutdown: string | undefined;
  /** Those who connected while no instance could hear it, and why they did. */
  private readonly newcomers = new WeakMap<Player, string>();

  constructor(private readonly host: SuccessionHost) {
    this.intermission = new Intermission(host.kernel, host.priority);
  }

  greet(player: Player, reason: string): void {
    if (this.current?.isListening) this.current.greet(player, reason);
    else this.newcomers.set(player, reason);
  }

  /** Returns why `program` does not run, if it does not, and what does. */
  *replace(program: Program, handover: Handover): Steps<string | undefined> {
    yield* this.awaitQuiet();
    const old = this.current?.isListening ? this.current : undefined;
    try {
      const failure = this.shutdown ?? (yield* this.swap(program, handover));
      if (failure === undefined || old === undefined || this.shutdown) return failure;
      const goesOn = `${failure}\nThe old ${old.program.name} goes on running`;
      if (old.isListening) return goesOn;
      const relapse = yield* this.swap(old.program, "reload");
      if (relapse === undefined) return `${goesOn}: it was started again, with its persist state`;
      this.end();
      return `${failure}\nThe old ${old.program.name} could not be started again: ${relapse}`;
    } finally {
      this.endIntermission();
      runSteps(this.host.kernel.door, this.dropUnclaimed());
    }
  }

  /** Gives the script its last callbacks, and waits for its saves. */
  *retire(reason: "reload" | "shutdown"): Steps<undefined> {
    yield* this.awaitQuiet();
    yield* this.seeOff(reason);
    if (reason === "shutdown") return;
    this.end();
    this.endIntermission();
  }

  /** Refuses the instance that is starting, and any that would. */
  closeDown(why: string): void {
    this.shutdown = why;
    this.next?.refuse(why);
  }

  /** Takes the script and all that it made out of the game. */
  end(): void {
    this.handOver(new KeptEntities());
  }

  /** Ends the current instance. What it has kept stays if the next one's are the same `kept`. */
  private handOver(kept: KeptEntities): void {
    const { current } = this;
    if (current !== undefined) {
      current.close();
      this.leftState ??= this.takeState(true);
      this.current = undefined;
      if (kept === this.kept) kept.spare(current.owner);
      discard(current);
    }
    if (kept !== this.kept) this.kept.dropUnclaimed();
    this.kept = kept;
  }

  /** A script may claim an entity only once a query has told it to. */
  private *dropUnclaimed(): Steps<undefined> {
    const { current, kept, host } = this;
    if (!current?.isListening || !kept.hasUnclaimed) return;
    yield* this.awaitWork(current, host.options.saveMs);
    if (current.isListening && this.next === undefined) kept.dropUnclaimed();
  }

  private *swap(program: Program, handover: Handover): Steps<string | undefined> {
    const next = this.host.create(program, handover === "reload" ? this.takeState(false) : new Map());
    if (typeof next === "string") return next;
    if (handover === "reload") next.owner.kept = this.kept;
    const inherited = next.owner.kept.all;
    this.next = next;
    yield* this.start(next, handover);
    this.next = undefined;
    if (next.refusal === undefined) this.run(next);
    else {
      next.owner.kept.spare(next.owner, inherited);
      discard(next);
    }
    return next.refusal;
  }

  /** As much of the start as can be comes first, where a failure leaves the old instance as it is. */
  private *start(next: ScriptInstance, handover: Handover): Steps {
    const old = this.current;
    next.work.isHeld = !next.runtime.startsAlone;
    let loaded = next.runtime.startsAlone ? undefined : next.load();
    // Init may read what exit writes.
    if (loaded?.settled && handover === "reload" && !old?.hasExitCallback) next.init();
    if (next.isClosed) return;
    yield* this.seeOff(handover);
    if (handover === "reload") next.guest.inherit?.(this.takeState(true));
    if (loaded?.settled) next.init();
    if (next.isClosed) return;
    this.handOver(next.owner.kept);
    this.host.onHandover(this.isAnnounced, handover);
    this.isAnnounced = false;
    next.takeOver();
    loaded ??= next.load();
    if (!loaded.settled) yield* this.awaitTopLevel(next, loaded, old !== undefined);
    next.init();
  }

  private *awaitTopLevel(next: ScriptInstance, loaded: Deferred<void>, canGoBack: boolean): Steps {
    const { options, log, clock } = this.host;
    this.intermission.begin();
    next.isAwaited = true;
    yield* firstOf([loaded, next.closed], options.startBudgetMs, clock);
    if (next.work.isStarting) yield* firstOf([loaded, next.closed, next.work.whenIdle], LONGEST_LOAD_MS, clock);
    next.isAwaited = false;
    if (loaded.settled || next.isClosed) return;
    const limit = `${options.startBudgetMs} ms (modules.scripts.startBudgetMs)`;
    const late = `${next.program.name}: its top-level code still awaits something after ${limit}`;
    // One that is still at work may be a loop without end, which is a fine way to write a game.
    const isAtWork = !next.work.whenIdle.settled || next.timers.count > 0 || next.owner.tasksUnderWay > 0;
    if (canGoBack && !isAtWork) next.refuse(late);
    else log.warn(`${late}. It starts now, with the handlers that it has so far`);
  }

  private run(next: ScriptInstance): void {
    this.intermission.end();
    [this.current, this.leftState, this.isAnnounced] = [next, undefined, true];
    next.listen();
    this.host.onRunning(next);
    next.guest.onAnnounced?.();
    for (const player of [...this.host.players()]) {
      next.greet(player, this.newcomers.get(player) ?? "reload");
      this.newcomers.delete(player);
    }
  }

  /** An exit that came before a load had ended would save what was never loaded. */
  private *awaitQuiet(): Steps {
    const { current } = this;
    if (!current?.isListening) return;
    const limitMs = current.work.isStarting ? this.host.options.saveMs : LONGEST_WAIT_FOR_QUIET_MS;
    yield* this.awaitWork(current, limitMs);
  }

  private *seeOff(reason: string): Steps {
    const { current: old, host } = this;
    if (!old?.isListening) return;
    const limitMs = Math.max(host.options.saveMs, reason === "shutdown" ? LEAST_SHUTDOWN_SAVE_MS : 0);
    old.retire(reason, limitMs);
    if (!old.work.whenIdle.settled) this.intermission.begin();
    yield* this.awaitWork(old, limitMs);
    old.close(`they did not end within ${limitMs} ms (modules.scripts.saveMs)`);
    this.leftState ??= this.takeState(reason === "reload");
  }

  private *awaitWork({ work, closed }: ScriptInstance, limitMs: number): Steps {
    const { kernel, clock } = this.host;
    // No result comes through the door of a server that failed to start.
    if (kernel.door.isOpen) yield* firstOf([work.whenIdle, closed], limitMs, clock);
  }

  private endIntermission(): void {
    const { intermission, current, host } = this;
    intermission.end();
    this.intermission = new Intermission(host.kernel, host.priority);
    if (this.shutdown) return;
    const lostCount = intermission.deliver(current?.isListening ? current.guest : undefined);
    if (lostCount > 0) host.log.warn(`${lostCount} events came too thick during a reload, and were dropped`);
  }

  /** With `isFinal`, the state is kept for whichever instance comes next, and what cannot be copied is reported. */
  private takeState(isFinal: boolean): Snapshot {
    const { current, host } = this;
    const warn = (complaint: string): void => {
      if (isFinal) host.log.warn(`${current?.program.name}: persist state was not carried over, because ${complaint}`);
    };
    const state = this.leftState ?? current?.guest.snapshot?.(warn) ?? new Map();
    if (isFinal) this.leftState = state;
    return state;
  }
}

function discard(instance: ScriptInstance): void {
  instance.close();
  instance.owner.end();
  if (instance.guest.reservedBytes > WORTH_COLLECTING_BYTES) collectGarbageSoon();
}
