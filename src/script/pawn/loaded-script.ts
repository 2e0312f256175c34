// One run of an .amx file: its machine, with each entry timed and each error reported.
import type { Deferred, Outcome } from "../../core/door/deferred.ts";
import type { Owner } from "../../core/entities/owner.ts";
import type { LogLevel } from "../../core/log.ts";
import type { AmxFile } from "../../formats/amx/amx-file.ts";
import type { SourceFrame } from "../host/failure.ts";
import type { GuestContext } from "../host/runtime.ts";
import type { Registry } from "./adapters/registry.ts";
import type { PawnScript, PawnValue } from "./adapters/script.ts";
import type { AmxFrame, Fault, Machine, NativeFunction } from "./machine/contract.ts";
import { AmxMachine } from "./machine/machine.ts";
import { AmxError, AmxErrorCode, type AmxMemory } from "./machine/memory.ts";
import { describeMissing } from "./missing-natives.ts";
import type { PawnProgram } from "./program.ts";

/** After a load or a save has overrun even its longer budget, so that an endless one on a timer cannot keep the server still. */
const DISTRUST_MS = 60_000;
const NO_ARGS: readonly PawnValue[] = [];

const isCell = (value: PawnValue): value is number => typeof value === "number";
/** `exit`, or a `HALT` with a code of the script's own. */
const isDeliberate = ({ code }: AmxError): boolean => code === AmxErrorCode.Exit || !(code in AmxErrorCode);

export class LoadedScript implements PawnScript {
  readonly name: string;
  readonly isGamemode: boolean;
  readonly serverFolder: string;
  readonly owner: Owner;
  readonly machine: Machine;
  readonly memory: AmxMemory;
  readonly imports: ReadonlySet<string>;
  isClosed = false;
  private depth = 0;
  private callback = "";
  private overrunIsReported = false;
  private isReporting = false;
  private hasTimeForStorage = false;
  private distrustedUntilMs = 0;

  constructor(
    private readonly registry: Registry,
    private readonly program: PawnProgram,
    file: AmxFile,
    private readonly context: GuestContext,
  ) {
    this.name = program.name;
    this.serverFolder = program.serverFolder;
    this.owner = context.owner;
    this.isGamemode = context.owner.info.kind === "gamemode";
    this.imports = new Set(file.natives);
    this.machine = new AmxMachine(file, { link: (name) => this.link(name), mustStop: () => this.mustStop() });
    this.memory = this.machine.memory;
  }

  has(publicName: string): boolean {
    return this.machine.findPublic(publicName) >= 0;
  }

  call(publicName: string, args = NO_ARGS): number | undefined {
    return this.callAt(this.machine.findPublic(publicName), publicName, args);
  }

  /** As `call`, for a code address. `label` names the entry in errors and profiles. */
  callAt(address: number, label: string, args = NO_ARGS): number | undefined {
    const { budget } = this.context;
    if (address < 0 || this.isClosed || (this.depth > 0 && budget.overrun)) return undefined;
    const { api } = this.registry.context.kernel;
    const previousCaller = api.caller;
    if (this.depth++ === 0) {
      [this.callback, this.overrunIsReported, this.hasTimeForStorage] = [label, false, false];
      budget.start();
    }
    api.caller = this.owner;
    try {
      const result = args.every(isCell) ? this.machine.call(address, args) : this.callWithCopies(address, args);
      const { fault } = this.machine;
      return fault === undefined ? result : this.report(label, fault);
    } catch (error) {
      if (error instanceof AmxError) return this.report(label, { error, frames: [] });
      throw error;
    } finally {
      api.caller = previousCaller;
      if (--this.depth === 0) this.context.onTimed(this.callback, budget.stop());
    }
  }

  /** What `run` makes belongs to this script. */
  asCaller(run: () => void): void {
    const { api } = this.registry.context.kernel;
    const previousCaller = api.caller;
    api.caller = this.owner;
    try {
      run();
    } finally {
      api.caller = previousCaller;
    }
  }

  log(level: LogLevel, text: string): void {
    this.context.log.write(level, text);
  }

  startTimer(run: () => void, delayMs: number, repeats: boolean): () => void {
    const { timers } = this.context;
    const id = timers.start({ call: run, release: (): void => {} }, delayMs, repeats);
    return (): void => timers.cancel(id);
  }

  after<T>(label: string, work: Deferred<T>, then: (outcome: Outcome<T>) => void): void {
    const errand = this.context.work.begin(label);
    const { defer } = this.registry.context.module;
    // Deferred, so that the script never runs in the middle of what a module is changing.
    work.onSettled((outcome) => defer(() => (this.isClosed ? errand.end() : errand.resume(() => then(outcome)))));
  }

  whileBlocked<T>(wait: () => T): T {
    return this.context.budget.pausedFor(wait);
  }

  allowTimeForStorage(): void {
    const { module, options } = this.registry.context;
    if (module.clock.now() < this.distrustedUntilMs) return;
    this.hasTimeForStorage = true;
    this.context.budget.raiseTo(options.saveBudgetMs);
  }

  checkBudget(): void {
    if (this.mustStop()) throw new AmxError(AmxErrorCode.Stopped, "the callback is being ended");
  }

  private mustStop(): boolean {
    this.context.budget.check(true);
    return this.isClosed || this.context.budget.overrun;
  }

  private link(name: string): NativeFunction {
    const native = this.registry.find(name, this.imports)?.link(this, name);
    const { budget } = this.context;
    return (first, count) => {
      if (!native) throw new AmxError(AmxErrorCode.NativeMissing, `Ganton lacks the native ${describeMissing(name)}`);
      if (budget.overrun) this.checkBudget();
      return native(first, count);
    };
  }

  /** Strings and arrays go on the heap. */
  private callWithCopies(address: number, args: readonly PawnValue[]): number {
    const { machine, memory } = this;
    const { heap } = machine;
    try {
      const cells = args.map((value) => {
        if (typeof value === "number" || typeof value === "boolean") return Number(value);
        const copy = machine.allot(value.length + 1);
        if (typeof value === "string") memory.writeString(copy, value, value.length + 1);
        else
          memory
            .array(copy, value.length + 1)
            .fill(0)
            .set(value);
        return copy;
      });
      return machine.call(address, cells);
    } finally {
      machine.heap = heap;
    }
  }

  private report(callback: string, fault: Fault): undefined {
    const { error, frames } = fault;
    const { budget, onFailure } = this.context;
    const sourceFrames = (): SourceFrame[] => frames.map((frame) => this.sourceFrameOf(frame));
    if (this.isClosed || this.overrunIsReported) return;
    if (budget.overrun) {
      this.overrunIsReported = true;
      if (this.hasTimeForStorage) this.distrustedUntilMs = this.registry.context.module.clock.now() + DISTRUST_MS;
      onFailure({ kind: "overran", callback: this.callback, message: budget.overrunReason, frames: sourceFrames });
    } else if (isDeliberate(error)) this.log("debug", `${callback} ended itself with the code ${error.code}`);
    else if (!this.isSuppressed(fault)) {
      const message = `run-time error ${error.code} (${error.message})`;
      onFailure({ kind: "threw", callback, message, frames: sourceFrames });
    }
  }

  /** YSI's `OnRuntimeError` follows a list through the frames that failed. */
  private isSuppressed(fault: Fault): boolean {
    if (this.isReporting) return false;
    this.isReporting = true;
    try {
      return this.machine.beneath(fault, () => this.registry.errorHooks.some((hook) => hook(this, fault.error.code)));
    } finally {
      this.isReporting = false;
    }
  }

  private sourceFrameOf({ address, name = "", file, line = 0 }: AmxFrame): SourceFrame {
    return { name, file: file ?? `${this.program.name}.amx+0x${address.toString(16)}`, line, column: 0, text: "" };
  }
}
