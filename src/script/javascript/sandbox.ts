import type { Door } from "../../core/door/door.ts";
import { Entity } from "../../core/entities/entity.ts";
import { isStackOverflow, messageOf } from "../../core/errors.ts";
import type { Budget } from "../host/budget.ts";
import { EngineLost, type Failure } from "../host/failure.ts";
import { BUNDLE_FILE } from "./bundle.ts";
import { Engine, GUEST_STACK_BYTES } from "./engine/engine.ts";
import { GuestReader } from "./engine/guest-reader.ts";
import { GuestThrew, GuestWriter } from "./engine/guest-writer.ts";
import { Tag } from "./engine/layout.ts";
import type { Cell } from "./engine/quickjs.ts";
import { EntityObjects } from "./entity-objects.ts";
import { type EngineFailure, GuestFunction, seedingTimeMs } from "./realm.ts";

export interface SandboxOptions {
  readonly door: Door;
  readonly memoryBytes: number;
  readonly budget: Budget;
  /** In [0, 1). It decides what `Math.random` gives. */
  readonly seed: number;
  /** In seconds ahead of UTC. */
  utcOffsetAt(dateMs: number): number;
  callNative(id: number, self: Cell, count: number, args: Cell): Cell;
  onFailure(failure: EngineFailure): void;
  onTimed(callback: string, elapsedMs: number): void;
}

/** About a millisecond of work. */
const FUEL = 200_000;
const JOBS_AT_ONCE = 64;
export const MOST_REJECTIONS_AT_ONCE = 20;
export const LONGEST_RESULT_BYTES = 16_384;
/** A look takes about a millisecond, and in a chain of promises most can fall between two jobs. */
const MOST_LOOKS = 60;
const POST_MORTEM_MS = 40;

export class SandboxFunction extends GuestFunction {
  private cell: Cell | undefined;

  constructor(
    private readonly sandbox: Sandbox,
    cell: Cell,
  ) {
    super();
    this.cell = cell;
  }

  call(label: string, ...args: unknown[]): unknown {
    return this.cell === undefined ? undefined : this.sandbox.call(this.cell, label, args, true);
  }

  notify(label: string, args: readonly unknown[]): unknown {
    return this.cell === undefined ? undefined : this.sandbox.call(this.cell, label, args, false);
  }

  release(): void {
    const { cell } = this;
    this.cell = undefined;
    if (cell !== undefined) this.sandbox.free(cell);
  }
}

/** Runs guest code within its limits, and says what became of it. Nothing that the guest does gets past this. */
export class Sandbox {
  readonly engine: Engine;
  readonly reader: GuestReader;
  readonly writer: GuestWriter;
  readonly entities: EntityObjects;
  readonly budget: Budget;
  /** The outermost callback that is running. */
  callback = "";
  private closed = false;
  private depth = 0;
  private readonly unfreed: Cell[] = [];
  private interrupted = false;
  private looks = 0;
  private overrunStack = "";
  private readonly rejections = new Map<number, { readonly promise: Cell; readonly reason: Cell }>();

  constructor(private readonly options: SandboxOptions) {
    const { door, budget } = options;
    // The engine seeds Math.random from the time at which its context is made.
    let seedMs: number | undefined = seedingTimeMs(options.seed);
    this.budget = budget;
    this.engine = new Engine(
      {
        callNative: options.callNative,
        utcOffsetAt: options.utcOffsetAt,
        shouldInterrupt: (): boolean => budget.overrun && this.locateOverrun(),
        refuel(): number {
          budget.check(false);
          return FUEL;
        },
        dateMs: (): number => seedMs ?? door.clock.date(),
        trackRejection: (promise, reason, handled): void => this.trackRejection(promise, reason, handled !== 0),
      },
      options.memoryBytes,
    );
    seedMs = undefined;
    const releaseSoon = (): void => door.defer(() => this.tend(() => this.entities.releaseGone()));
    this.entities = new EntityObjects(this.engine, () => this.writer, releaseSoon);
    this.writer = new GuestWriter(this.engine, (entity) => this.entities.objectFor(entity));
    this.reader = new GuestReader(this.engine, {
      entityAt: (address, prototype) => this.entities.entityAt(address, prototype),
      adoptFunction: (cell) => new SandboxFunction(this, this.engine.duplicate(cell)),
    });
  }

  get isClosed(): boolean {
    return this.closed;
  }

  close(): void {
    this.closed = true;
  }

  /** Returns the result if it is a primitive. A call that fails gives undefined. */
  call(fn: Cell, callback: string, args: readonly unknown[], mayHoldCycles: boolean): unknown {
    const [first] = args;
    // The commonest case. An entity's object is only lent: it is released between entries, never during one.
    if (args.length === 1 && first instanceof Entity) {
      return this.enter(callback, () => this.engine.call(fn, [this.entities.objectFor(first)]));
    }
    return this.enter(callback, () => {
      const { engine, writer } = this;
      const cells = args.map((arg) => (mayHoldCycles ? writer.writeGraph(arg) : writer.write(arg)));
      const result = engine.call(fn, cells);
      for (const cell of cells) engine.free(cell);
      return result;
    });
  }

  /** Runs `run`, which enters the engine and returns its result, and then the promise jobs. */
  enter(callback: string, run: () => Cell): unknown {
    if (this.closed) return undefined;
    const outermost = this.depth++ === 0;
    if (outermost) {
      this.callback = callback;
      this.interrupted = false;
      this.looks = 0;
      this.overrunStack = "";
      this.budget.start();
    }
    try {
      const result = this.takeResult(callback, run);
      if (outermost) this.finish(callback);
      while (outermost && this.unfreed.length > 0) this.engine.free(this.unfreed.pop() as Cell);
      return this.closed ? undefined : result;
    } catch (error) {
      this.lose(callback, error);
      return undefined;
    } finally {
      this.depth--;
      if (outermost) this.options.onTimed(callback, this.budget.stop());
    }
  }

  /** A function may be released while it runs, so nothing is freed during an entry. */
  free(cell: Cell): void {
    if (this.depth > 0) this.unfreed.push(cell);
    else this.tend(() => this.engine.free(cell));
  }

  /** For housekeeping in the engine that runs no guest code. */
  private tend(run: () => void): void {
    try {
      if (!this.closed) run();
    } catch (error) {
      this.lose("housekeeping", error);
    }
  }

  /** Gives the instance up. If it is running, it is unwound when control next returns to it. */
  private lose(callback: string, error: unknown): void {
    if (this.closed) return;
    this.closed = true;
    const cause = error instanceof EngineLost ? error.message : `broke the engine (${messageOf(error)})`;
    const message = isStackOverflow(error) ? "overflowed the host's stack" : cause;
    const stack = this.depth > 0 ? this.lastWords() : "";
    this.options.onFailure({ kind: "lost", callback, message, stack });
  }

  private takeResult(callback: string, run: () => Cell): unknown {
    const { engine } = this;
    let result: Cell;
    try {
      result = run();
    } catch (error) {
      if (!(error instanceof GuestThrew)) throw error;
      result = engine.newCell(Tag.exception, 0);
    }
    const tag = engine.tagOf(result);
    let value: unknown;
    if (tag === Tag.boolean) value = engine.payloadOf(result) !== 0;
    else if (tag === Tag.exception) this.report("threw", callback, engine.thrownBy(result) as Cell);
    else if (tag !== Tag.undefined && tag !== Tag.object) value = this.readIfSmall(result);
    engine.free(result);
    return value;
  }

  private readIfSmall(cell: Cell): unknown {
    try {
      return this.reader.read(cell, LONGEST_RESULT_BYTES);
    } catch {
      return undefined;
    }
  }

  private finish(callback: string): void {
    const { engine, budget } = this;
    // After an overrun the jobs go on until the engine asks whether to stop, which shows where the script is.
    while (!this.interrupted && engine.hasJobs()) engine.runJobs(JOBS_AT_ONCE);
    if (this.rejections.size > 0) this.reportRejections(callback);
    if (!budget.overrun) return;
    // Jobs cannot be taken off the queue. With no stack to run on, each fails at once and can queue no work of its own.
    engine.limitStack(1);
    while (engine.hasJobs()) engine.runJobs(JOBS_AT_ONCE);
    engine.limitStack(GUEST_STACK_BYTES);
    this.reportRejections(undefined);
    const message = budget.overrunReason;
    this.options.onFailure({ kind: "overran", callback, message, stack: this.overrunStack });
  }

  /** Notes where the script is. Between two jobs it is nowhere, and then the answer is to go on for a moment. */
  private locateOverrun(): boolean {
    if (this.interrupted || this.closed) return true;
    this.interrupted = true;
    this.overrunStack ||= this.stack();
    this.interrupted = this.overrunStack.includes(BUNDLE_FILE) || ++this.looks > MOST_LOOKS;
    if (!this.interrupted) this.overrunStack = "";
    return this.interrupted;
  }

  private stack(): string {
    try {
      const cell = this.writer.helper("stack");
      const stack = this.readIfSmall(cell);
      this.engine.free(cell);
      return typeof stack === "string" ? stack : "";
    } catch (error) {
      if (error instanceof GuestThrew) return "";
      throw error;
    }
  }

  private trackRejection(promiseBits: bigint, reasonBits: bigint, handled: boolean): void {
    const { engine, rejections } = this;
    const address = Number(BigInt.asUintN(32, promiseBits));
    const earlier = rejections.get(address);
    if (earlier) {
      rejections.delete(address);
      for (const cell of [earlier.promise, earlier.reason]) engine.free(cell);
    }
    if (handled || rejections.size >= MOST_REJECTIONS_AT_ONCE) return;
    const hold = (bits: bigint): Cell => {
      const borrowed = engine.newCell(Number(BigInt.asIntN(32, bits >> 32n)), Number(BigInt.asIntN(32, bits)));
      const cell = engine.duplicate(borrowed);
      engine.quickJs.free(borrowed);
      return cell;
    };
    rejections.set(address, { promise: hold(promiseBits), reason: hold(reasonBits) });
  }

  private reportRejections(callback: string | undefined): void {
    const rejections = [...this.rejections.values()];
    this.rejections.clear();
    for (const { promise, reason } of rejections) {
      if (callback === undefined) this.engine.free(reason);
      else this.report("rejected", callback, reason);
      this.engine.free(promise);
    }
  }

  /** Frees `error`. What an overrun makes a script throw is reported once, as the overrun. */
  private report(kind: Failure["kind"], callback: string, error: Cell): void {
    const [message, stack] = this.describe(error);
    if (!this.budget.overrun) this.options.onFailure({ kind, callback, message, stack });
    // A loop's own place shows only in the error that ends it.
    else if (stack.includes(BUNDLE_FILE)) this.overrunStack = stack;
  }

  private describe(error: Cell): readonly [message: string, stack: string] {
    const { engine } = this;
    try {
      const described = this.writer.helper("describe", error);
      const parts = this.readIfSmall(described);
      engine.free(described);
      if (Array.isArray(parts) && typeof parts[0] === "string" && typeof parts[1] === "string")
        return [parts[0], parts[1]];
    } catch (failure) {
      if (!(failure instanceof GuestThrew)) throw failure;
    }
    return ["a value that cannot be shown", ""];
  }

  /** The frames of a lost instance are still in its memory, and usually it can yet list them. */
  private lastWords(): string {
    try {
      this.budget.extend(POST_MORTEM_MS);
      this.engine.releaseReserve();
      this.engine.limitStack(0);
      return this.stack();
    } catch {
      return "";
    }
  }
}
