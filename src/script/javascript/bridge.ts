import type { TSchema } from "typebox";
import { Deferred } from "../../core/door/deferred.ts";
import type { Door } from "../../core/door/door.ts";
import { Entity, isKindOf } from "../../core/entities/entity.ts";
import { messageOf } from "../../core/errors.ts";
import type { Api, Native } from "../../core/modules/api.ts";
import { type SchemaView, viewOf } from "../../core/schemas/schema.ts";
import { IS_GONE, type Reader, readerFor, StaleEntity, ValueError } from "../../core/schemas/schema-reader.ts";
import type { Vector3 } from "../../world/values.ts";
import { type ApiSurface, walkSchema } from "../host/api-surface.ts";
import { EngineLost } from "../host/failure.ts";
import type { ScriptOptions } from "../host/options.ts";
import type { GuestContext } from "../host/runtime.ts";
import { API_GLOBAL } from "./bundle.ts";
import { GuestThrew } from "./engine/guest-writer.ts";
import { ObjectAt, ShapeAt, Tag, VALUE_BYTES } from "./engine/layout.ts";
import type { Cell } from "./engine/quickjs.ts";
import { GuestFunction, isStackOverflow, type Sandbox } from "./sandbox.ts";

/** A guest's value that stays in the guest: the type of a parameter marked `held`. Its taker releases it. */
export interface HeldValue {
  readonly cell: Cell;
}

export interface BridgeHost {
  readonly api: Api;
  readonly surface: ApiSurface;
  readonly door: Door;
  readonly options: ScriptOptions;
}

interface Parameter {
  readonly name: string;
  readonly read: Reader;
  readonly takesFunctions: boolean;
  readonly held: boolean;
}

interface Binding {
  readonly native: Native;
  /** As a script writes it. */
  readonly label: string;
  readonly parameters: readonly Parameter[];
  readonly resultMayHoldCycles: boolean;
  readonly resultIsVector: boolean;
}

/** The function id of `entity.exists`. Natives follow. */
const EXISTS = 1;
/** From this depth of the guest's stack on, the host makes sure that its own has room for a native to finish. */
const DEEP_STACK_BYTES = 8192;
const PROBE_FRAMES = 1200;

const probeStack = (frames: number): number => (frames === 0 ? 0 : probeStack(frames - 1) + 1);

function mentions(schema: TSchema | undefined, test: (part: SchemaView) => boolean): boolean {
  let found = false;
  walkSchema(viewOf(schema ?? { type: "void" }), (part) => {
    found ||= test(part);
  });
  return found;
}

const isUntyped = (part: SchemaView): boolean => !(part.type || part.entity || part.enum || part.anyOf);

function bind(native: Native): Binding {
  const holder = native.self ? native.holder.replace(/^./, (first) => first.toLowerCase()) : native.holder;
  return {
    native,
    label: holder === "" || holder === "internal" ? native.name : `${holder}.${native.name}`,
    parameters: native.params.map(([name, type]) => ({
      name,
      read: readerFor(type),
      takesFunctions: mentions(type, (part) => part.callback !== undefined),
      held: "held" in type,
    })),
    resultMayHoldCycles: mentions(native.returns, isUntyped),
    resultIsVector: viewOf(native.returns ?? {}).title === "Vector3",
  };
}

/** The whole boundary between one script and the natives: it makes the guest's API and dispatches each call. */
export class Bridge {
  private readonly natives: readonly Native[];
  private readonly bindings: (Binding | undefined)[];
  private pendingCount = 0;

  constructor(
    private readonly sandbox: Sandbox,
    private readonly context: GuestContext,
    private readonly host: BridgeHost,
  ) {
    this.natives = [...host.api.natives.values()];
    this.bindings = this.natives.map(() => undefined);
  }

  install(): void {
    const { engine, writer, entities } = this.sandbox;
    const { surface } = this.host;
    const holders = new Map<string, Cell>();
    for (const info of surface.entityTypes.values()) {
      const { type, prototype } = entities.classOf(info);
      holders.set(info.name, engine.duplicate(type));
      if (info.extends === undefined) this.define(prototype, "exists", EXISTS, true);
    }
    for (const [name, { members }] of surface.enums) {
      holders.set(name, writer.helper("enumeration", writer.write(JSON.stringify(members))));
    }
    const root = writer.write({});
    this.natives.forEach(({ self, holder, name, isGetter }, index) => {
      if (holder !== "" && !holders.has(holder)) holders.set(holder, writer.write({}));
      const target = self ? entities.classOf(self.entity).prototype : (holders.get(holder) ?? root);
      this.define(target, name, EXISTS + 1 + index, isGetter);
    });
    for (const [name, holder] of holders) writer.set(root, name, holder);
    writer.set(engine.quickJs.GetGlobalObject(engine.context), API_GLOBAL, root);
  }

  /** Returns the result's cell, or 0 for undefined. */
  call(id: number, self: Cell, count: number, args: Cell): Cell {
    const { sandbox } = this;
    if (sandbox.isClosed) throw new EngineLost("was closed");
    if (id === EXISTS) return sandbox.writer.write(this.entityIn(self)?.exists ?? false);
    const index = id - EXISTS - 1;
    const binding = this.bindings[index] ?? bind(this.natives[index]);
    this.bindings[index] = binding;
    const { native } = binding;
    if (native.ignoresGone && this.isGone(self)) return 0;
    const { api } = this.host;
    const previousCaller = api.caller;
    let result: unknown;
    try {
      if (!(native.isGetter && native.self)) this.admit(self);
      const values = this.readArguments(binding, self, count, args);
      api.caller = this.context.owner;
      if (native.isOutsideWork && this.context.work.isHeld)
        result = this.context.work.inTurn(() => this.runLate(native, values));
      else result = values.length === 1 ? native.run(values[0] as never) : native.run(...(values as never[]));
    } catch (error) {
      if (isStackOverflow(error) || error instanceof EngineLost || sandbox.isClosed) throw error;
      return this.raise(`${binding.label}: ${messageOf(error)}`, error instanceof TypeError);
    } finally {
      api.caller = previousCaller;
    }
    if (sandbox.isClosed) throw new EngineLost("was closed");
    try {
      if (native.resolves) return this.promise(binding, result);
      if (result === undefined || native.returns === undefined) return 0;
      if (binding.resultIsVector) return sandbox.writer.writeVector(result as Vector3);
      return binding.resultMayHoldCycles ? sandbox.writer.writeGraph(result) : sandbox.writer.write(result);
    } catch (error) {
      return this.passOn(error);
    }
  }

  private admit(self: Cell): void {
    const { budget, engine } = this.sandbox;
    budget.check(true);
    if (budget.overrun) throw new Error("refused, because the callback is being ended");
    // `self` lies on the guest's stack, which ends where its heap begins.
    if (engine.runtime - self > DEEP_STACK_BYTES) probeStack(PROBE_FRAMES);
  }

  private readArguments({ native, parameters }: Binding, self: Cell, count: number, args: Cell): unknown[] {
    const values: unknown[] = native.self ? [this.readSelf(native.holder, self)] : [];
    if (native.resolves && this.pendingCount >= this.host.options.maxPending) {
      throw new Error(`${this.pendingCount} promises are pending already (modules.scripts.maxPending)`);
    }
    const { engine, reader } = this.sandbox;
    for (let index = 0; index < parameters.length; index++) {
      const { name, read, takesFunctions, held } = parameters[index];
      const cell = index < count ? args + index * VALUE_BYTES : engine.undefined;
      try {
        if (held) values.push({ cell: engine.duplicate(cell) });
        else values.push(read(reader.read(cell, this.host.options.maxValueKb * 1024, takesFunctions)));
      } catch (error) {
        for (const value of values) if (value instanceof GuestFunction) value.release();
        throw error instanceof ValueError ? new TypeError(error.about(name)) : error;
      }
    }
    return values;
  }

  private entityIn(cell: Cell): Entity | undefined {
    const { engine, entities } = this.sandbox;
    const entity = engine.tagOf(cell) === Tag.object ? entities.entityAt(engine.payloadOf(cell)) : undefined;
    return entity instanceof Entity ? entity : undefined;
  }

  private staleIn(cell: Cell): StaleEntity | undefined {
    const { engine, entities } = this.sandbox;
    const shape = engine.tagOf(cell) === Tag.object ? engine.payloadOf(engine.payloadOf(cell) + ObjectAt.shape) : 0;
    const stale = shape === 0 ? undefined : entities.entityAt(0, engine.payloadOf(shape + ShapeAt.prototype));
    return stale instanceof StaleEntity ? stale : undefined;
  }

  private isGone(cell: Cell): boolean {
    return !this.entityIn(cell)?.exists && this.staleIn(cell) !== undefined;
  }

  private readSelf(typeName: string, cell: Cell): Entity {
    const entity = this.entityIn(cell);
    if (entity?.exists && isKindOf(entity.type, typeName)) return entity;
    const stale = this.staleIn(cell);
    if (stale === undefined || entity?.exists) throw new TypeError(`must be used on a ${typeName}`);
    throw new Error(`this ${stale.info.name} ${IS_GONE}`);
  }

  private raise(message: string, aboutType: boolean): Cell {
    const { engine, writer } = this.sandbox;
    try {
      const error = writer.helper("error", writer.write(message), writer.write(aboutType));
      const thrown = engine.quickJs.Throw(engine.context, error);
      engine.free(error);
      return thrown;
    } catch (error) {
      return this.passOn(error);
    }
  }

  /** Lets an exception that a helper met, such as an interrupt, go on through the script. */
  private passOn(error: unknown): Cell {
    if (error instanceof GuestThrew) return this.sandbox.engine.newCell(Tag.exception, 0);
    throw error;
  }

  /** Runs a native that was called while the instance before was still saving. */
  private runLate(native: Native, values: readonly unknown[]): Deferred<unknown> {
    const { api } = this.host;
    const previousCaller = api.caller;
    api.caller = this.context.owner;
    try {
      return this.deferredOf(native.run(...(values as never[])));
    } catch (error) {
      return new Deferred().reject(messageOf(error));
    } finally {
      api.caller = previousCaller;
    }
  }

  private deferredOf(result: unknown): Deferred<unknown> {
    return result instanceof Deferred ? result : this.host.door.request("native", async () => result);
  }

  private promise({ label, native }: Binding, result: unknown): Cell {
    const { sandbox } = this;
    const { engine, writer, callback } = sandbox;
    const { door } = this.host;
    const deferred = this.deferredOf(result);
    // The error is made now, so that a rejection points at the line that asked.
    const pair = writer.helper("pending");
    const [promise, settleCell] = [0, 1].map((index) => engine.quickJs.GetPropNumber(engine.context, pair, index));
    engine.free(pair);
    const settle = new GuestFunction(sandbox, settleCell);
    const errand = native.isOutsideWork || deferred !== result ? this.context.work.begin(label) : undefined;
    this.pendingCount++;
    // Deferred, so that the script never runs in the middle of what a module is changing.
    deferred.onSettled((outcome) =>
      door.defer(() => {
        this.pendingCount--;
        const args = "error" in outcome ? [false, `${label}: ${outcome.error}`] : [true, outcome.value];
        const step = (): void => void settle.call(callback, ...args);
        if (errand) errand.resume(step);
        else step();
        settle.release();
      }),
    );
    return promise;
  }

  private define(target: Cell, name: string, id: number, isGetter: boolean): void {
    const { engine, writer } = this.sandbox;
    const { quickJs, context, undefined: none } = engine;
    const fn = engine.withText(name, (address) => quickJs.NewFunction(context, address, 0, 0, id));
    const key = writer.write(name);
    const [value, getter] = isGetter ? [none, fn] : [fn, none];
    quickJs.DefineProp(context, target, key, value, getter, none, 1, 0, Number(!isGetter));
    engine.free(key);
    engine.free(fn);
  }
}
