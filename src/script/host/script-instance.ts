import type { Deferred } from "../../core/door/deferred.ts";
import type { Clock } from "../../core/door/timeline.ts";
import { OnScriptRetiring, OnScriptStarting, Owner, type OwnerInfo } from "../../core/entities/owner.ts";
import type { Kernel } from "../../core/modules/kernel.ts";
import { OnPlayerConnect, OnPlayerDisconnect } from "../../world/players/messages.ts";
import type { Player } from "../../world/players/player.ts";
import { Budget } from "./budget.ts";
import type { Failure } from "./failure.ts";
import { OnFilterScriptExit, OnFilterScriptInit, OnGameModeExit, OnGameModeInit } from "./messages.ts";
import type { ScriptOptions } from "./options.ts";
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
  isClosed = false;
  private readonly budget: Budget;
  private readonly greeted = new Set<Player>();

  /** Throws if the runtime refuses the program. */
  constructor(
    private readonly host: ScriptHost,
    { program, kind, ...context }: InstanceOptions,
  ) {
    const { kernel, clock, options } = host;
    const { name, folder } = program;
    const log = new ScriptLog(kernel.log.logger(name), clock, options.maxLogLines);
    const budget = new Budget(kernel.door, options);
    const onError = (error: unknown): void => log.write("error", `Cleaning up failed: ${String(error)}`);
    const halt = (reason: string): void => budget.halt(reason);
    [this.program, this.log, this.budget] = [program, log, budget];
    this.owner = new Owner({ name, kind, folder, mostHeld: options.maxEntities, onError, halt });
    this.timers = new ScriptTimers(clock, options.maxTimers);
    this.runtime = host.runtimeOf(program);
    this.guest = this.runtime.create(program, { ...context, owner: this.owner, timers: this.timers, budget, log });
  }

  /** Runs the top-level code. The script hears nothing of the game yet. */
  load(): Deferred<void> {
    this.host.kernel.bus.publish(OnScriptStarting, [this.owner]);
    if (this.runtime.startsAlone) this.owner.markRunning();
    return this.budget.generously(() => this.guest.load());
  }

  init(): void {
    if (!this.isClosed) this.budget.generously(() => this.guest.raise(LIFE_CYCLE[this.owner.info.kind].init, []));
  }

  /** `last` is the state that the instance before this one ended with. */
  run(last: Snapshot): void {
    this.owner.markRunning();
    this.guest.listen(last);
  }

  /** An instance sees each player connect and disconnect in pairs, whenever it starts and ends. */
  greet(player: Player, reason: string): void {
    if (this.isClosed || this.greeted.has(player)) return;
    this.greeted.add(player);
    this.guest.raise(OnPlayerConnect, [player, reason]);
  }

  bidFarewell(player: Player, reason: string): void {
    if (this.greeted.delete(player) && !this.isClosed) this.guest.raise(OnPlayerDisconnect, [player, reason]);
  }

  /** Gives the script its last callbacks. Promises that it is waiting for may still settle. */
  retire(reason: string): void {
    this.host.kernel.bus.publish(OnScriptRetiring, [this.owner]);
    for (const player of [...this.greeted]) this.bidFarewell(player, reason);
    if (!this.isClosed) this.budget.generously(() => this.guest.raise(LIFE_CYCLE[this.owner.info.kind].exit, []));
    this.silence();
  }

  /** Runs no more of the script. What it made stays until its owner ends. */
  close(): void {
    this.isClosed = true;
    this.guest.close();
    this.silence();
  }

  private silence(): void {
    this.guest.silence();
    this.timers.clear();
  }
}
