import type { Timer } from "../../core/door/timeline.ts";
import type { OwnerInfo } from "../../core/entities/owner.ts";
import { messageOf } from "../../core/errors.ts";
import type { Logger } from "../../core/log.ts";
import type { Player } from "../../world/players/player.ts";
import { collectGarbageSoon } from "./collect-garbage.ts";
import type { Failure } from "./failure.ts";
import { OnScriptError } from "./messages.ts";
import { Profile } from "./profile.ts";
import type { Program, Snapshot } from "./runtime.ts";
import { type ScriptHost, ScriptInstance } from "./script-instance.ts";
import { explain } from "./script-log.ts";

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
  private refusal: string | undefined;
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

  /** Starts `program` in place of what runs now. If it fails to start, says why, and the old instance goes on. */
  replace(program: Program, handover: Handover): string | undefined {
    const failure = this.swap(program, handover);
    if (failure === undefined) this.strikes.crashes.length = this.strikes.overruns.length = 0;
    return failure;
  }

  /** Gives the script its last callbacks. */
  retire(reason: "reload" | "shutdown"): void {
    this.swapping = true;
    this.restartTimer?.cancel();
    this.instance?.retire(reason);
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
    if (instance && instance.guest.reservedBytes > WORTH_COLLECTING_BYTES) collectGarbageSoon();
  }

  private swap(program: Program, handover: Handover): string | undefined {
    const carriedState = (warns: boolean): Snapshot => (handover === "reload" ? this.takeState(warns) : new Map());
    this.swapping = true;
    this.refusal = undefined;
    try {
      const next = this.create(program, carriedState(false));
      if (typeof next === "string") return next;
      if (!next.runtime.startsAlone && !this.tryStart(next)) return this.refusal;
      this.instance?.retire(handover);
      this.leftState = carriedState(true);
      this.end();
      this.host.onHandover(this, handover);
      if (next.runtime.startsAlone && !this.tryStart(next)) return this.refusal;
      const lastState = this.leftState;
      [this.instance, this.name, this.state, this.leftState] = [next, program.name, "running", new Map()];
      next.run(lastState);
      this.host.onRunning(this);
      next.guest.onAnnounced?.();
      if (handover === "restart") return undefined;
      for (const player of [...this.host.players()]) next.greet(player, "reload");
      return undefined;
    } finally {
      this.swapping = false;
    }
  }

  private create(program: Program, inherited: Snapshot): ScriptInstance | string {
    const { host, kind, priority } = this;
    try {
      const instance: ScriptInstance = new ScriptInstance(host, {
        ...{ program, kind, priority, inherited },
        onFailure: (failure: Failure): void => {
          if (instance === this.instance) this.handleFailure(instance, failure);
          else if (instance.runtime.startsAlone && failure.kind !== "lost") this.report(instance, failure);
          else if (!instance.isClosed) {
            instance.close();
            if (failure.kind === "lost") collectGarbageSoon();
            const error = explain(program.name, failure);
            host.kernel.bus.publish(OnScriptError, [error]);
            this.refusal = error.text;
          }
        },
        onTimed: (callback: string, elapsedMs: number): void => {
          this.profile.add(callback, elapsedMs);
          const message = this.swapping ? undefined : this.profile.overloadAfter(elapsedMs);
          if (message && !instance.isClosed)
            this.handleFailure(instance, { kind: "lost", callback, message, frames: () => [] });
        },
      });
      return instance;
    } catch (error) {
      return messageOf(error);
    }
  }

  private tryStart(instance: ScriptInstance): boolean {
    instance.load().onSettled((outcome) => {
      if ("error" in outcome) this.refusal ??= outcome.error;
      else instance.init();
    });
    if (this.refusal === undefined) return true;
    instance.close();
    instance.owner.end();
    return false;
  }

  private takeState(warns: boolean): Snapshot {
    const warn = (complaint: string): void => {
      if (warns) this.host.log.warn(`${this.name}: persist state was not carried over, because ${complaint}`);
    };
    return this.instance?.guest.snapshot?.(warn) ?? this.leftState;
  }

  private report(instance: ScriptInstance, failure: Failure): void {
    if (failure.kind !== "lost" && !instance.log.admit()) return;
    const error = explain(instance.program.name, failure);
    const { file, line } = error.frames[0] ?? {};
    this.host.log.error(error.text, { script: error.script, callback: error.callback, file, line });
    this.host.kernel.bus.publish(OnScriptError, [error]);
  }

  private handleFailure(instance: ScriptInstance, failure: Failure): void {
    this.report(instance, failure);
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
      const failure = this.swap(instance.program, "reload");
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
