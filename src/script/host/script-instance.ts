import type { Clock } from "../../core/door/timeline.ts";
import type { Entity } from "../../core/entities/entity.ts";
import { OnScriptStarting, Owner, type OwnerInfo } from "../../core/entities/owner.ts";
import type { Message } from "../../core/messaging/message.ts";
import type { Kernel } from "../../core/modules/kernel.ts";
import type { Player } from "../../world/players/player.ts";
import { Bridge } from "../javascript/bridge.ts";
import type { Bundle } from "../javascript/bundler.ts";
import { KeptState, type Snapshot } from "../javascript/kept-state.ts";
import { type Failure, type GuestFunction, Sandbox } from "../javascript/sandbox.ts";
import { BUNDLE_FILE } from "../javascript/source-trace.ts";
import type { ApiSurface } from "./api-surface.ts";
import type { TimeLimits } from "./budget.ts";
import { OnFilterScriptExit, OnFilterScriptInit, OnGameModeExit, OnGameModeInit } from "./messages.ts";
import type { ScriptOptions } from "./options.ts";
import type { ScriptLog } from "./script-log.ts";
import { ScriptTimers } from "./script-timers.ts";
import { Subscriptions } from "./subscriptions.ts";

/** What all the scripts of a server share. */
export interface ScriptHost {
  readonly kernel: Kernel;
  readonly clock: Clock;
  readonly options: ScriptOptions;
  readonly instances: WeakMap<Owner, ScriptInstance>;
  surface(): ApiSurface;
  random(): number;
}

export interface InstanceOptions {
  readonly bundle: Bundle;
  readonly kind: OwnerInfo["kind"];
  readonly priority: number;
  readonly inherited: Snapshot;
  readonly log: ScriptLog;
  onFailure(failure: Failure): void;
  onTimed(callback: string, elapsedMs: number): void;
}

const LIFE_CYCLE = {
  gamemode: { init: OnGameModeInit, exit: OnGameModeExit },
  side: { init: OnFilterScriptInit, exit: OnFilterScriptExit },
} as const;

/** One run of a script: its sandbox, and all that the host holds for it. */
export class ScriptInstance {
  readonly owner: Owner;
  readonly sandbox: Sandbox;
  readonly subscriptions: Subscriptions;
  readonly timers: ScriptTimers;
  readonly kept: KeptState;
  /** Entry points that the SDK hands over as it boots. */
  readonly hooks: { evaluate?: GuestFunction; catchUp?: GuestFunction } = {};
  private readonly bridge: Bridge;
  private readonly startLimits: TimeLimits;
  private readonly greeted = new Set<Player>();
  private readonly forget = (entity: Entity): void => {
    this.sandbox.entities.forget(entity);
    this.kept.forget(entity);
  };

  constructor(
    private readonly host: ScriptHost,
    readonly options: InstanceOptions,
  ) {
    const { kernel, options: limits } = host;
    const { api, door } = kernel;
    const { bundle, kind, log } = options;
    const graceMs = Math.max(limits.deadlineMs - limits.budgetMs, limits.budgetMs / 2);
    const onError = (error: unknown): void => log.write("error", `Cleaning up failed: ${String(error)}`);
    this.startLimits = { softMs: limits.startBudgetMs, hardMs: limits.startBudgetMs + graceMs };
    const halt = (reason: string): void => this.sandbox.budget.halt(reason);
    const { name, folder } = bundle;
    this.owner = new Owner({ name, kind, folder, mostHeld: limits.maxEntities, onError, halt });
    this.sandbox = new Sandbox({
      door,
      memoryBytes: limits.memoryMb * 2 ** 20,
      limits: { softMs: limits.budgetMs, hardMs: limits.budgetMs + graceMs },
      seed: host.random(),
      callNative: (id, self, count, args) => this.bridge.call(id, self, count, args),
      onFailure: options.onFailure,
      onTimed: options.onTimed,
    });
    this.bridge = new Bridge(this.sandbox, this.owner, { api, door, options: limits, surface: host.surface() });
    this.subscriptions = new Subscriptions(kernel, options.priority, limits.maxSubscriptions);
    this.timers = new ScriptTimers(host.clock, limits.maxTimers);
    this.kept = new KeptState(this.sandbox, options.inherited, limits.maxPersistKb * 1024);
    host.instances.set(this.owner, this);
    kernel.entities.removalListeners.add(this.forget);
  }

  /** Runs the top-level code and the init callback. The script hears nothing of the game yet. */
  start(): void {
    const { sandbox } = this;
    this.host.kernel.bus.publish(OnScriptStarting, [this.owner]);
    sandbox.within(this.startLimits, () => {
      sandbox.enter("start-up", () => {
        this.bridge.install();
        return sandbox.engine.evaluate(this.options.bundle.code, BUNDLE_FILE, "module");
      });
      this.subscriptions.raise(LIFE_CYCLE[this.options.kind].init, []);
    });
  }

  /** `last` is the state that the instance before this one ended with. */
  run(last: Snapshot): void {
    for (const change of this.kept.catchUp(last)) this.hooks.catchUp?.call("persist", ...change);
    this.owner.markRunning();
    this.subscriptions.listen();
  }

  /** An instance sees each player connect and disconnect in pairs, whenever it starts and ends. */
  greet(message: Message, player: Player, reason: string): void {
    if (this.greeted.has(player)) return;
    this.greeted.add(player);
    this.subscriptions.raise(message, [player, reason]);
  }

  bidFarewell(message: Message, player: Player, reason: string): void {
    if (this.greeted.delete(player)) this.subscriptions.raise(message, [player, reason]);
  }

  /** Gives the script its last callbacks. Promises that it is waiting for may still settle. */
  retire(disconnect: Message, reason: string): void {
    for (const player of [...this.greeted]) this.bidFarewell(disconnect, player, reason);
    this.sandbox.within(this.startLimits, () => this.subscriptions.raise(LIFE_CYCLE[this.options.kind].exit, []));
    this.silence();
  }

  /** Runs no more of the script. What it made stays until its owner ends. */
  close(): void {
    this.sandbox.close();
    this.silence();
    this.host.kernel.entities.removalListeners.delete(this.forget);
  }

  private silence(): void {
    this.subscriptions.clear();
    this.timers.clear();
  }
}
