import type { TSchema } from "typebox";
import { Deferred } from "../../core/door/deferred.ts";
import { type Entity, type EntityInfo, isKindOf } from "../../core/entities/entity.ts";
import { isStackOverflow, messageOf } from "../../core/errors.ts";
import type { Native } from "../../core/modules/api.ts";
import { type SchemaView, viewOf } from "../../core/schemas/schema.ts";
import { IS_GONE, type Reader, readerFor, type StaleEntity, ValueError } from "../../core/schemas/schema-reader.ts";
import { walkSchema } from "../host/api-surface.ts";
import { EngineLost } from "../host/failure.ts";
import type { GuestContext } from "../host/runtime.ts";
import { GuestFunction, type HeldValue, type RealmOptions } from "./realm.ts";

export interface Parameter {
  readonly name: string;
  readonly read: Reader;
  readonly takesFunctions: boolean;
  readonly held: boolean;
}

export interface Binding {
  readonly native: Native;
  /** As a script writes it. */
  readonly label: string;
  readonly parameters: readonly Parameter[];
  readonly resultMayHoldCycles: boolean;
  readonly resultIsVector: boolean;
}

/** The function id of `entity.exists`. Natives follow. */
const EXISTS = 1;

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

/**
 * The whole boundary between one script and the natives: it makes the guest's API and dispatches each call. An engine
 * supplies the ways to read and make its `Value`s. `Args` is its list of them.
 */
export abstract class Bridge<Value, Args> {
  protected readonly context: GuestContext;
  private readonly natives: readonly Native[];
  private readonly bindings: (Binding | undefined)[];
  private pendingCount = 0;

  constructor(protected readonly host: RealmOptions) {
    this.context = host.context;
    this.natives = [...host.api.natives.values()];
    this.bindings = this.natives.map(() => undefined);
  }

  abstract readonly isClosed: boolean;
  /** The outermost callback that is running. */
  protected abstract readonly callback: string;
  /** What a native with no result gives. */
  protected abstract readonly nothing: Value;
  /** Lends an entity type's class. */
  protected abstract classOf(info: EntityInfo): { readonly type: Value; readonly prototype: Value };
  /** Makes a lent value the caller's own. */
  protected abstract share(value: Value): Value;
  protected abstract enumeration(json: string): Value;
  /** Takes `value` over. */
  protected abstract set(target: Value, name: string, value: Value): void;
  /** Adds a function that comes to `call` with this id. */
  protected abstract define(target: Value, name: string, id: number, isGetter: boolean): void;
  protected abstract checkLimits(self: Value): void;
  protected abstract entityIn(value: Value): Entity | undefined;
  /** Answers for any object of an entity's class, whether or not its entity is gone. */
  protected abstract staleIn(value: Value): StaleEntity | undefined;
  protected abstract argumentAt(args: Args, count: number, index: number): Value;
  protected abstract read(value: Value, limitBytes: number, parameter: Parameter): unknown;
  protected abstract hold(value: Value): HeldValue;
  protected abstract write(value: unknown): Value;
  protected abstract writeResult(result: unknown, binding: Binding): Value;
  /** Throws in the guest. */
  protected abstract raise(message: string, aboutType: boolean): Value;
  /** The error is made now, so that a rejection points at the line that asked. */
  protected abstract pending(): [promise: Value, settle: GuestFunction];

  protected makeApi(): Value {
    const { surface } = this.host;
    const holders = new Map<string, Value>();
    for (const info of surface.entityTypes.values()) {
      const { type, prototype } = this.classOf(info);
      holders.set(info.name, this.share(type));
      if (info.extends === undefined) this.define(prototype, "exists", EXISTS, true);
    }
    for (const [name, { members }] of surface.enums) holders.set(name, this.enumeration(JSON.stringify(members)));
    const root = this.write({});
    this.natives.forEach(({ self, holder, name, isGetter }, index) => {
      if (holder !== "" && !holders.has(holder)) holders.set(holder, this.write({}));
      const target = self ? this.classOf(self.entity).prototype : (holders.get(holder) ?? root);
      this.define(target, name, EXISTS + 1 + index, isGetter);
    });
    for (const [name, holder] of holders) this.set(root, name, holder);
    return root;
  }

  protected call(id: number, self: Value, count: number, args: Args): Value {
    if (this.isClosed) throw new EngineLost("was closed");
    if (id === EXISTS) return this.write(this.entityIn(self)?.exists ?? false);
    const index = id - EXISTS - 1;
    const binding = this.bindings[index] ?? bind(this.natives[index]);
    this.bindings[index] = binding;
    const { native } = binding;
    if (native.ignoresGone && this.isGone(self)) return this.nothing;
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
      if (isStackOverflow(error) || error instanceof EngineLost || this.isClosed) throw error;
      return this.raise(`${binding.label}: ${messageOf(error)}`, error instanceof TypeError);
    } finally {
      api.caller = previousCaller;
    }
    if (this.isClosed) throw new EngineLost("was closed");
    if (native.resolves) return this.promise(binding, result);
    return result === undefined || native.returns === undefined ? this.nothing : this.writeResult(result, binding);
  }

  private admit(self: Value): void {
    this.checkLimits(self);
    if (this.context.budget.overrun) throw new Error("refused, because the callback is being ended");
  }

  private readArguments({ native, parameters }: Binding, self: Value, count: number, args: Args): unknown[] {
    const values: unknown[] = native.self ? [this.readSelf(native.holder, self)] : [];
    if (native.resolves && this.pendingCount >= this.host.options.maxPending) {
      throw new Error(`${this.pendingCount} promises are pending already (modules.scripts.maxPending)`);
    }
    for (let index = 0; index < parameters.length; index++) {
      const parameter = parameters[index];
      const given = this.argumentAt(args, count, index);
      try {
        if (parameter.held) values.push(this.hold(given));
        else values.push(parameter.read(this.read(given, this.host.options.maxValueKb * 1024, parameter)));
      } catch (error) {
        for (const value of values) if (value instanceof GuestFunction) value.release();
        throw error instanceof ValueError ? new TypeError(error.about(parameter.name)) : error;
      }
    }
    return values;
  }

  private isGone(self: Value): boolean {
    return !this.entityIn(self)?.exists && this.staleIn(self) !== undefined;
  }

  private readSelf(typeName: string, self: Value): Entity {
    const entity = this.entityIn(self);
    if (entity?.exists && isKindOf(entity.type, typeName)) return entity;
    const stale = this.staleIn(self);
    if (stale === undefined || entity?.exists) throw new TypeError(`must be used on a ${typeName}`);
    throw new Error(`this ${stale.info.name} ${IS_GONE}`);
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

  private promise({ label, native }: Binding, result: unknown): Value {
    const { callback } = this;
    const { door } = this.host;
    const deferred = this.deferredOf(result);
    const [promise, settle] = this.pending();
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
}
