import { Deferred } from "../../core/door/deferred.ts";
import type { Clock } from "../../core/door/timeline.ts";
import { OnScriptRetiring, OnScriptStarting, Owner, type OwnerInfo } from "../../core/entities/owner.ts";
import { Priority } from "../../core/messaging/subscribers.ts";
import type { Kernel } from "../../core/modules/kernel.ts";
import { OnPlayerConnect, OnPlayerDisconnect } from "../../world/players/messages.ts";
import type { Player } from "../../world/players/player.ts";
import { countsFor } from "../../world/players/view/npc-visibility.ts";
import { Budget } from "./budget.ts";
import type { Failure } from "./failure.ts";
import { OnFilterScriptExit, OnFilterScriptInit, OnGameModeExit, OnGameModeInit } from "./messages.ts";
import type { ScriptOptions } from "./options.ts";
import { OutsideWork } from "./outside-work.ts";
import type { Guest, Program, Runtime, Snapshot } from "./runtime.ts";
import { ScriptLog } from "./script-log.ts";
import { ScriptTimers } from "./script-timers.ts";

/** What all the scripts of a server share. */
export interface ScriptHost {
  readonly kernel: Kernel;
  readonly clock: Clock;
  readonly options: ScriptOptions;
  runtimeOf(program: Program): Runtime;
}

export interface InstanceOptions {
  readonly program: Program;
  readonly kind: OwnerInfo["kind"];
  readonly priority: number;
  readonly inherited: Snapshot;
  onFailure(failure: Failure): void;
  onTimed(callback: string, elapsedMs: number): void;
}

const LIFE_CYCLE = {
  gamemode: { init: OnGameModeInit, exit: OnGameModeExit },
  side: { init: OnFilterScriptInit, exit: OnFilterScriptExit },
} as const;

/** One run of a script: its guest, and all that the host holds for it. */
export class ScriptInstance {
  readonly program: Program;
  readonly runtime: Runtime;
  readonly owner: Owner;
  readonly guest: Guest;
  readonly timers: ScriptTimers;
  readonly log: ScriptLog;
  readonly budget: Budget;
  readonly work: OutsideWork;
  readonly closed = new Deferred<void>();
  /** Why it did not start. */
  refusal: string | undefined;
  /** While the host waits for its top-level code, and its other steps run as in any script. */
  isAwaited = false;
  private stage: "starting" | "initialised" | "listening" | "retired" = "starting";
  private readonly greeted = new Set<Player>();

  /** Throws if the runtime refuses the program. */
  constructor(
    private readonly host: ScriptHost,
    { program, kind, ...context }: InstanceOptions,
  ) {
    const { kernel, clock, options } = host;
    const { name, folder, runtime: language = "javascript" } = program;
    const log = new ScriptLog(kernel.log.logger(name), clock, options.maxLogLines);
    const budget = new Budget(kernel.door, options);
    const onError = (error: unknown): void => log.write("error", `Cleaning up failed: ${String(error)}`);
    const halt = (reason: string): void => budget.halt(reason);
    [this.program, this.log, this.budget] = [program, log, budget];
    this.owner = new Owner({ name, kind, language, folder, mostHeld: options.maxEntities, onError, halt });
    this.work = new OutsideWork(budget, this.owner);
    this.timers = new ScriptTimers(clock, options, budget, this.work);
    this.runtime = host.runtimeOf(program);
    const { owner, timers, work } = this;
    this.guest = this.runtime.create(program, { ...context, owner, timers, work, budget, log });
  }

  get isClosed(): boolean {
    return this.closed.settled;
  }

  get isListening(): boolean {
    return this.stage === "listening" && !this.isClosed;
  }

  get hasExitCallback(): boolean {
    return this.isListening && (this.guest.handles?.(LIFE_CYCLE[this.owner.info.kind].exit) ?? true);
  }

  /** Runs the top-level code. The script hears nothing of the game yet. */
  load(): Deferred<void> {
    this.host.kernel.bus.publish(OnScriptStarting, [this.owner]);
    const loaded = this.budget.generously(() => this.guest.load());
    return loaded.onSettled((outcome) => "error" in outcome && this.refuse(outcome.error));
  }

  /** Only the first call counts. */
  init(): void {
    if (this.isClosed || this.stage !== "starting") return;
    this.stage = "initialised";
    // A script that hears the game from its start must meet the NPCs that it makes before it hears them spawn.
    const meet = (player: unknown): void => void (this.runtime.startsAlone && this.meet(player as Player, "join"));
    const stop = this.host.kernel.bus.subscribe(OnPlayerConnect.name, meet, Priority.Low, this.owner.info.onError);
    this.budget.generously(() => this.guest.raise(LIFE_CYCLE[this.owner.info.kind].init, []));
    stop();
  }

  isRefusedBy({ kind, endsLoad }: Failure): boolean {
    if (this.stage === "listening" || this.stage === "retired") return false;
    if (kind === "lost") return true;
    return !this.runtime.startsAlone && (!this.isAwaited || endsLoad || kind === "overran");
  }

  refuse(why: string): void {
    this.refusal ??= why;
    this.close();
  }

  /** The instance before has gone, so what waited for that begins. */
  takeOver(): void {
    this.work.isHeld = false;
    this.owner.markRunning();
    this.timers.release();
  }

  listen(): void {
    this.stage = "listening";
    this.guest.listen();
    // Only modules take an init or an exit from the bus. By now the script can no longer be refused.
    this.host.kernel.bus.publish(LIFE_CYCLE[this.owner.info.kind].init, []);
  }

  /** An instance sees each player connect and disconnect in pairs, whenever it starts and ends. */
  greet(player: Player, reason: string): void {
    if (this.isListening) this.meet(player, reason);
  }

  bidFarewell(player: Player, reason: string): void {
    if (this.greeted.delete(player) && !this.isClosed) this.guest.raise(OnPlayerDisconnect, [player, reason]);
  }

  /** Gives the script its last callbacks. What they begin, and what was under way, goes on until it is closed. */
  retire(reason: string, limitMs: number): void {
    this.stage = "retired";
    this.work.deadlineMs = this.host.clock.now() + limitMs;
    this.host.kernel.bus.publish(OnScriptRetiring, [this.owner]);
    for (const player of [...this.greeted]) this.bidFarewell(player, reason);
    const { exit } = LIFE_CYCLE[this.owner.info.kind];
    if (!this.isClosed) this.budget.generously(() => this.guest.raise(exit, []));
    this.host.kernel.bus.publish(exit, []);
    this.guest.silence();
    this.timers.retire();
  }

  /** Runs no more of the script. What it made stays until its owner ends. With a cause, what it drops is logged. */
  close(cause?: string): void {
    if (this.isClosed) return;
    const { unfinished } = this.work;
    if (cause && unfinished) {
      const dropped = `${this.program.name}: the steps that follow ${unfinished} were dropped, because ${cause}`;
      this.host.kernel.log.logger("scripts").warn(`${dropped}. A save may be incomplete`);
    }
    this.closed.resolve();
    this.guest.close();
    this.guest.silence();
    this.timers.clear();
  }

  private meet(player: Player, reason: string): void {
    if (this.greeted.has(player) || !countsFor(this.owner, player)) return;
    this.greeted.add(player);
    this.guest.raise(OnPlayerConnect, [player, reason]);
  }
}
