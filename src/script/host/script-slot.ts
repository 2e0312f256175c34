import type { Timer } from "../../core/door/timeline.ts";
import type { OwnerInfo } from "../../core/entities/owner.ts";
import type { Logger } from "../../core/log.ts";
import { OnPlayerConnect, OnPlayerDisconnect } from "../../world/players/messages.ts";
import type { Player } from "../../world/players/player.ts";
import type { Bundle } from "../javascript/bundler.ts";
import { EngineLost } from "../javascript/engine/engine.ts";
import type { Snapshot } from "../javascript/kept-state.ts";
import type { Failure } from "../javascript/sandbox.ts";
import { collectGarbageSoon } from "./collect-garbage.ts";
import { OnScriptError } from "./messages.ts";
import { Profile } from "./profile.ts";
import { type ScriptHost, ScriptInstance } from "./script-instance.ts";
import { explain, ScriptLog } from "./script-log.ts";

export type ScriptState = "running" | "restarting" | "stopped";

/** How an instance hands over to the next. In a `restart` the players' games start afresh, and no state is carried. */
export type Handover = "reload" | "restart";

export interface SlotHost extends ScriptHost {
  readonly log: Logger;
  players(): Iterable<Player>;
  /** Called between the old instance's end and the new one's first callback. */
  onHandover(slot: ScriptSlot, handover: Handover): void;
  onRunning(slot: ScriptSlot): void;
}

const STRIKE_WINDOW_MS = 60_000;
const FIRST_BACK_OFF_MS = 100;
const LONGEST_BACK_OFF_MS = 5000;
const WORTH_COLLECTING_BYTES = 32 * 2 ** 20;

/** A script's place on the server, which outlasts its instances: it reloads them, restarts them and gives up on them. */
export class ScriptSlot {
  state: ScriptState = "stopped";
  instance: ScriptInstance | undefined;
  name = "";
  readonly profile: Profile;
  private readonly strikes = { crashes: [] as number[], overruns: [] as number[] };
  private restartTimer: Timer | undefined;
  private swapping = false;
  /** The `persist` state of a script that is stopped. */
  private leftState: Snapshot = new Map();

  constructor(
    private readonly host: SlotHost,
    readonly kind: OwnerInfo["kind"],
    public path: string,
    private readonly priority: number,
  ) {
    this.profile = new Profile(host.kernel.door, host.options);
  }

  /** Starts `bundle` in place of what runs now. If it fails to start, says why, and the old instance goes on. */
  replace(bundle: Bundle, handover: Handover): string | undefined {
    const failure = this.swap(bundle, handover);
    if (failure === undefined) this.strikes.crashes.length = this.strikes.overruns.length = 0;
    return failure;
  }

  /** Gives the script its last callbacks. */
  retire(reason: "reload" | "shutdown"): void {
    this.swapping = true;
    this.restartTimer?.cancel();
    this.instance?.retire(OnPlayerDisconnect, reason);
  }

  /** Takes the script and all that it made out of the game. */
  end(): void {
    const { instance } = this;
    this.restartTimer?.cancel();
    // The timer holds the lost instance, and so its memory.
    this.restartTimer = undefined;
    this.instance = undefined;
    this.state = "stopped";
    instance?.close();
    instance?.owner.end();
    if (instance && instance.sandbox.engine.bytes.length > WORTH_COLLECTING_BYTES) collectGarbageSoon();
  }

  private swap(bundle: Bundle, handover: Handover): string | undefined {
    const carriedState = (warns: boolean): Snapshot => (handover === "reload" ? this.takeState(warns) : new Map());
    this.swapping = true;
    try {
      const next = this.tryStart(bundle, carriedState(false));
      if (typeof next === "string") return next;
      this.instance?.retire(OnPlayerDisconnect, handover);
      const lastState = carriedState(true);
      this.end();
      this.host.onHandover(this, handover);
      [this.instance, this.name, this.state, this.leftState] = [next, bundle.name, "running", new Map()];
      next.run(lastState);
      this.host.onRunning(this);
      if (handover === "restart") return undefined;
      for (const player of [...this.host.players()]) next.greet(OnPlayerConnect, player, "reload");
      return undefined;
    } finally {
      this.swapping = false;
    }
  }

  private tryStart(bundle: Bundle, inherited: Snapshot): ScriptInstance | string {
    const { host, kind, priority } = this;
    let startFailure: Failure | undefined;
    const instance: ScriptInstance = new ScriptInstance(host, {
      ...{ bundle, kind, priority, inherited },
      log: new ScriptLog(host.kernel.log.logger(bundle.name), host.clock, host.options.maxLogLines),
      onFailure: (failure: Failure): void => {
        if (instance.owner.state !== "starting") this.handleFailure(instance, failure);
        else {
          startFailure ??= failure;
          instance.sandbox.close();
        }
      },
      onTimed: (callback: string, elapsedMs: number): void => {
        this.profile.add(callback, elapsedMs);
        const overload = this.swapping ? undefined : this.profile.overloadAfter(elapsedMs);
        if (overload) instance.sandbox.lose(callback, new EngineLost(overload));
      },
    });
    instance.start();
    if (startFailure === undefined) return instance;
    instance.close();
    instance.owner.end();
    if (startFailure.kind === "lost") collectGarbageSoon();
    const error = explain(bundle, startFailure);
    host.kernel.bus.publish(OnScriptError, [error]);
    return error.text;
  }

  private takeState(warns: boolean): Snapshot {
    const warn = (complaint: string): void => {
      if (warns) this.host.log.warn(`${this.name}: persist state was not carried over, because ${complaint}`);
    };
    return this.instance?.kept.snapshot(warn) ?? this.leftState;
  }

  private handleFailure(instance: ScriptInstance, failure: Failure): void {
    const { kernel, log } = this.host;
    if (failure.kind === "lost" || instance.options.log.admit()) {
      const error = explain(instance.options.bundle, failure);
      const { file, line } = error.frames[0] ?? {};
      log.error(error.text, { script: error.script, callback: error.callback, file, line });
      kernel.bus.publish(OnScriptError, [error]);
    }
    if (failure.kind === "lost") this.crash(instance);
    else if (failure.kind === "overran" && this.strike("overruns") >= this.host.options.maxOverruns) {
      this.giveUp(instance, `overran its budget ${this.strikes.overruns.length} times`);
    }
  }

  /** What the lost instance made stays until the next one runs, so that players notice little. */
  private crash(instance: ScriptInstance): void {
    instance.close();
    const crashes = this.strike("crashes");
    if (crashes >= this.host.options.maxCrashes) {
      this.giveUp(instance, `crashed ${crashes} times`);
      return;
    }
    const delayMs = Math.min(FIRST_BACK_OFF_MS * 2 ** (crashes - 1), LONGEST_BACK_OFF_MS);
    this.state = "restarting";
    this.host.log.warn(`${this.name}: restarting in ${delayMs} ms; players stay connected`);
    this.restartTimer = this.host.clock.after(delayMs, () => {
      const failure = this.swap(instance.options.bundle, "reload");
      if (failure === undefined) this.host.log.info(`${this.name}: restarted`);
      else {
        this.host.log.error(failure);
        this.crash(instance);
      }
    });
  }

  private giveUp(instance: ScriptInstance, why: string): void {
    instance.close();
    this.state = "stopped";
    this.host.log.error(
      `${this.name} is STOPPED: it ${why} within a minute. The server goes on; reload it when it is mended`,
    );
    this.host.kernel.door.defer(() => {
      if (this.instance !== instance) return;
      this.leftState = this.takeState(true);
      this.end();
    });
  }

  private strike(kind: keyof ScriptSlot["strikes"]): number {
    const nowMs = this.host.clock.now();
    this.strikes[kind] = [...this.strikes[kind].filter((atMs) => nowMs - atMs < STRIKE_WINDOW_MS), nowMs];
    return this.strikes[kind].length;
  }
}
