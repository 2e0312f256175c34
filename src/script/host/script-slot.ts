import { Deferred } from "../../core/door/deferred.ts";
import type { Timer } from "../../core/door/timeline.ts";
import type { OwnerInfo } from "../../core/entities/owner.ts";
import { messageOf } from "../../core/errors.ts";
import type { Logger } from "../../core/log.ts";
import type { Player } from "../../world/players/player.ts";
import type { Failure } from "./failure.ts";
import { OnScriptError } from "./messages.ts";
import { Profile } from "./profile.ts";
import { runSteps, type Steps } from "./reload/steps.ts";
import { Strikes } from "./reload/strikes.ts";
import { type Handover, Succession } from "./reload/succession.ts";
import type { Program, Snapshot } from "./runtime.ts";
import { type ScriptHost, ScriptInstance } from "./script-instance.ts";
import { explain } from "./script-log.ts";

export type ScriptState = "running" | "restarting" | "stopped";

export interface SlotHost extends ScriptHost {
  readonly log: Logger;
  players(): Iterable<Player>;
  /** Called between the old instance's end and the new one's first callback. */
  onHandover(slot: ScriptSlot, hadStarted: boolean, handover: Handover): void;
  onRunning(slot: ScriptSlot): void;
}

const FIRST_BACK_OFF_MS = 100;
const LONGEST_BACK_OFF_MS = 5000;

/** A script's place on the server, which outlasts its instances: it reloads them, restarts them and gives up on them. */
export class ScriptSlot {
  name = "";
  readonly profile: Profile;
  /** Settles when the last change that was asked for is over. */
  lastChange: Deferred<void> = new Deferred<void>().resolve();
  private readonly succession: Succession;
  private readonly crashes: Strikes;
  private readonly overruns: Strikes;
  private restartTimer: Timer | undefined;
  private isSwapping = false;

  constructor(
    private readonly host: SlotHost,
    readonly kind: OwnerInfo["kind"],
    public path: string,
    private readonly priority: number,
  ) {
    this.profile = new Profile(host.kernel.door, host.options);
    [this.crashes, this.overruns] = [new Strikes(host.clock), new Strikes(host.clock)];
    this.succession = new Succession({
      ...host,
      priority,
      create: (program, inherited) => this.create(program, inherited),
      onHandover: (hadStarted, handover) => host.onHandover(this, hadStarted, handover),
      onRunning: ({ program }: ScriptInstance): void => {
        this.name = program.name;
        this.cancelRestart();
        host.onRunning(this);
      },
    });
  }

  get instance(): ScriptInstance | undefined {
    return this.succession.current;
  }

  get state(): ScriptState {
    if (this.instance?.isListening) return "running";
    return this.restartTimer || !this.lastChange.settled ? "restarting" : "stopped";
  }

  /** Starts `program` in place of what runs now. If that fails, it rejects with why, and the old program goes on. */
  replace(program: Program, handover: Handover): Deferred<void> {
    return this.inTurn(this.succession.replace(program, handover)).onSettled((outcome) => {
      if ("value" in outcome) for (const strikes of [this.crashes, this.overruns]) strikes.clear();
    });
  }

  /** Gives the script its last callbacks, and resolves when its saves are over. In a shutdown, `end` is still to come. */
  retire(reason: "reload" | "shutdown"): Deferred<void> {
    this.cancelRestart();
    if (reason === "shutdown") this.succession.closeDown("The server is shutting down");
    return this.inTurn(this.succession.retire(reason)).onSettled(() => this.cancelRestart());
  }

  /** Takes the script and all that it made out of the game. */
  end(): void {
    this.cancelRestart();
    this.succession.end();
  }

  greet(player: Player, reason: string): void {
    this.succession.greet(player, reason);
  }

  private inTurn(steps: Steps<string | undefined>): Deferred<void> {
    const [before, done] = [this.lastChange, new Deferred<void>()];
    this.lastChange = done;
    before.onSettled(() => runSteps(this.host.kernel.door, this.unmetered(steps)).onSettled((end) => done.settle(end)));
    return done;
  }

  /** A step may greet a thousand players at once, which is no sign of a script that holds the server up. */
  private *unmetered(steps: Steps<string | undefined>): Steps<string | undefined> {
    for (;;) {
      this.isSwapping = true;
      const step = steps.next();
      this.isSwapping = false;
      if (step.done) return step.value;
      yield step.value;
    }
  }

  private create(program: Program, inherited: Snapshot): ScriptInstance | string {
    const { host, kind, priority } = this;
    try {
      const instance: ScriptInstance = new ScriptInstance(host, {
        ...{ program, kind, priority, inherited },
        onFailure: (failure) => this.handleFailure(instance, failure),
        onTimed: (callback, elapsedMs) => this.meter(instance, callback, elapsedMs),
      });
      return instance;
    } catch (error) {
      return messageOf(error);
    }
  }

  private meter(instance: ScriptInstance, callback: string, elapsedMs: number): void {
    this.profile.add(callback, elapsedMs);
    if (this.isSwapping) return;
    const isExempt = instance.budget.isGenerous || !instance.isListening;
    const message = this.profile.overloadAfter(isExempt ? 0 : elapsedMs);
    if (message && !instance.isClosed)
      this.handleFailure(instance, { kind: "lost", callback, message, frames: () => [] });
  }

  private handleFailure(instance: ScriptInstance, failure: Failure): void {
    const { kernel, log, options } = this.host;
    const refuses = instance.isRefusedBy(failure);
    if (refuses && instance.isClosed) return;
    if (refuses || failure.kind === "lost" || instance.log.admit()) {
      const error = explain(instance.program.name, { ...failure, message: kernel.log.secrets.mask(failure.message) });
      const { file, line } = error.frames[0] ?? {};
      if (refuses) instance.refuse(error.text);
      else log.error(error.text, { script: error.script, callback: error.callback, file, line });
      kernel.bus.publish(OnScriptError, [error]);
    }
    const wasListening = instance.isListening;
    if (failure.kind === "lost") instance.close(refuses ? undefined : "it crashed");
    if (!wasListening) return;
    if (failure.kind === "lost") this.crash(instance.program);
    else if (failure.kind === "overran" && this.overruns.add() >= options.maxOverruns) {
      instance.close("it was stopped");
      this.giveUp(`overran its budget ${options.maxOverruns} times`);
    }
  }

  /** What the lost instance made stays until the next one runs, so that players notice little. */
  private crash(program: Program): void {
    const { log, clock, options } = this.host;
    const crashes = this.crashes.add();
    if (crashes >= options.maxCrashes) {
      this.giveUp(`crashed ${crashes} times`);
      return;
    }
    const delayMs = Math.min(FIRST_BACK_OFF_MS * 2 ** (crashes - 1), LONGEST_BACK_OFF_MS);
    log.warn(`${this.name}: restarting in ${delayMs} ms; players stay connected`);
    this.restartTimer = clock.after(delayMs, () => {
      this.restartTimer = undefined;
      this.inTurn(this.restart(program));
    });
  }

  private *restart(program: Program): Steps<undefined> {
    // A reload may have come first.
    if (this.instance?.isListening) return;
    const failure = yield* this.succession.replace(program, "reload");
    if (failure === undefined) this.host.log.info(`${this.name}: restarted`);
    else {
      this.host.log.error(failure);
      this.crash(program);
    }
  }

  private giveUp(why: string): void {
    const { instance } = this;
    this.host.log.error(
      `${this.name} is STOPPED: it ${why} within a minute. The server goes on; reload it when it is mended`,
    );
    this.host.kernel.door.defer(() => this.instance === instance && this.end());
  }

  private cancelRestart(): void {
    this.restartTimer?.cancel();
    this.restartTimer = undefined;
  }
}
