// A script on Node's own engine, where a debugger can stop it. This is NO sandbox: it limits neither time nor memory,
// and a script can get at the process. Only `--inspect` loads it.
import { type Context, Script } from "node:vm";
import { Entity, type EntityInfo } from "../../core/entities/entity.ts";
import { StaleEntity } from "../../core/schemas/schema-reader.ts";
import type { Failure } from "../host/failure.ts";
import { Bridge, type Parameter } from "../javascript/bridge.ts";
import { API_GLOBAL, type Bundle } from "../javascript/bundle.ts";
import { HELPERS_FILE } from "../javascript/engine/guest-writer.ts";
import { GuestFunction, type HeldValue, type Realm, type RealmOptions, START_UP } from "../javascript/realm.ts";
import { LONGEST_RESULT_BYTES } from "../javascript/sandbox.ts";
import { topLevelOf } from "./debug-script.ts";
import { type GuestCallable, inwardCopier, OutwardCopy } from "./guest-copies.ts";
import { type GuestHelpers, openContext } from "./guest-globals.ts";
import { Rejections } from "./rejections.ts";

interface EntityClass {
  readonly type: object;
  readonly prototype: object;
}

const RUN_JOBS = new Script("", { filename: HELPERS_FILE });

class V8Function extends GuestFunction {
  constructor(private run: ((label: string, args: readonly unknown[]) => unknown) | undefined) {
    super();
  }

  call(label: string, ...args: unknown[]): unknown {
    return this.notify(label, args);
  }

  notify(label: string, args: readonly unknown[]): unknown {
    return this.run?.(label, args);
  }

  release(): void {
    this.run = undefined;
  }
}

export class V8Realm extends Bridge<unknown, unknown[]> implements Realm {
  /** Its heap is the server's. */
  readonly usedBytes = 0;
  readonly reservedBytes = 0;
  isClosed = false;
  topLevel: Realm["topLevel"];
  protected callback = "";
  protected readonly nothing = undefined;
  private readonly globals: Context;
  private readonly guest: GuestHelpers;
  private readonly rejections: Rejections;
  private readonly copyIn: (value: unknown) => unknown;
  private readonly classes = new Map<string, EntityClass>();
  private readonly staleByPrototype = new WeakMap<object, StaleEntity>();
  private readonly objects = new WeakMap<Entity | StaleEntity, object>();
  private readonly entities = new WeakMap<object, Entity>();
  private depth = 0;

  constructor(host: RealmOptions) {
    super(host);
    [this.globals, this.guest] = openContext(host.context.owner.info.name, () => host.door.clock.date(), host.seed);
    this.rejections = new Rejections(this.guest);
    this.copyIn = inwardCopier(this.guest, (entity) => this.objectFor(entity));
  }

  load(bundle: Bundle): void {
    // V8 has one zone for the whole process.
    if (bundle.timeZone !== undefined) process.env.TZ = bundle.timeZone;
    this.enter(START_UP, () => {
      this.globals[API_GLOBAL] = this.makeApi();
      const ended = topLevelOf(bundle, this.globals)(this.write({}));
      const endAs = (state: Realm["topLevel"]) => (): void => {
        this.topLevel = state;
      };
      this.topLevel = "pending";
      this.rejections.watch(ended, endAs("fulfilled"), endAs("rejected"));
    });
  }

  /** The maps are weak. */
  forget(): void {}

  close(): void {
    this.isClosed = true;
    if (this.depth === 0) this.rejections.stop();
  }

  protected classOf(info: EntityInfo): EntityClass {
    const known = this.classes.get(info.name);
    if (known) return known;
    const type = this.guest.entityClass(info.name, info.extends && this.classOf(info.extends.entity).type);
    this.classes.set(info.name, { type, prototype: type.prototype });
    this.staleByPrototype.set(type.prototype, new StaleEntity(info));
    return { type, prototype: type.prototype };
  }

  protected share(value: unknown): unknown {
    return value;
  }

  protected enumeration(json: string): object {
    return this.guest.enumeration(json);
  }

  protected set(target: object, name: string, value: unknown): void {
    Reflect.set(target, name, value);
  }

  protected define(target: object, name: string, id: number, isGetter: boolean): void {
    const fn = this.guest.native(name, (self, args) => this.call(id, self, args.length, args));
    Reflect.defineProperty(target, name, { configurable: true, ...(isGetter ? { get: fn } : { value: fn }) });
  }

  /** A callback may stand at a breakpoint for as long as it likes. */
  protected checkLimits(): void {}

  protected entityIn(value: unknown): Entity | undefined {
    return this.entities.get(value as object);
  }

  protected staleIn(value: unknown): StaleEntity | undefined {
    return this.staleByPrototype.get(Object.getPrototypeOf(value ?? {}));
  }

  protected argumentAt(args: unknown[], _count: number, index: number): unknown {
    return args[index];
  }

  protected read(value: unknown, limitBytes: number, { takesFunctions }: Parameter): unknown {
    return this.outward(limitBytes, takesFunctions).of(value);
  }

  protected hold(held: unknown): HeldValue {
    return {
      copy: (limitBytes: number): ReturnType<HeldValue["copy"]> => {
        const copy = this.outward(limitBytes);
        return { value: copy.of(held), bytes: copy.bytes };
      },
      release(): void {},
    };
  }

  protected write(value: unknown): unknown {
    return this.copyIn(value);
  }

  protected writeResult(result: unknown, { resultIsVector }: { readonly resultIsVector: boolean }): unknown {
    if (!resultIsVector) return this.copyIn(result);
    const { x, y, z } = result as Record<string, number>;
    return this.copyIn({ x, y, z });
  }

  protected raise(message: string, aboutType: boolean): never {
    throw this.guest.error(message, aboutType);
  }

  protected pending(): [promise: unknown, settle: GuestFunction] {
    const [promise, settle] = this.guest.pending();
    return [promise, this.adopt(settle)];
  }

  private outward(limitBytes: number, takesFunctions = false): OutwardCopy {
    return new OutwardCopy(limitBytes, {
      entityOf: (object) => this.entityIn(object) ?? this.staleIn(object),
      adoptFunction: takesFunctions ? (fn): GuestFunction => this.adopt(fn) : undefined,
    });
  }

  private adopt(fn: GuestCallable): GuestFunction {
    return new V8Function((label, args) => this.enter(label, () => fn(...args.map(this.copyIn))));
  }

  private objectFor(entity: Entity | StaleEntity): object {
    const info = entity instanceof Entity ? entity.type.entity : entity.info;
    const object: object = this.objects.get(entity) ?? Object.create(this.classOf(info).prototype);
    this.objects.set(entity, object);
    if (entity instanceof Entity) this.entities.set(object, entity);
    return object;
  }

  /** Runs `run` and then the promise jobs. Returns its result if that is a small primitive. */
  private enter(callback: string, run: () => unknown): unknown {
    if (this.isClosed) return undefined;
    const outermost = this.depth++ === 0;
    if (outermost) {
      this.callback = callback;
      this.context.budget.start();
    }
    try {
      const result = this.takeResult(callback, run);
      if (outermost) this.finish(callback);
      return this.isClosed ? undefined : result;
    } finally {
      this.depth--;
      if (outermost) this.leave(callback);
    }
  }

  private takeResult(callback: string, run: () => unknown): unknown {
    try {
      const result = run();
      const isTooLong = typeof result === "string" && result.length > LONGEST_RESULT_BYTES;
      return Object(result) === result || typeof result === "symbol" || isTooLong ? undefined : result;
    } catch (error) {
      this.report("threw", callback, error);
      return undefined;
    }
  }

  private finish(callback: string): void {
    const { budget } = this.context;
    const reasons = this.rejections.after(() => RUN_JOBS.runInContext(this.globals));
    for (const reason of reasons) this.report("rejected", callback, reason);
    // Not for time: the host halts a script that makes too much of something.
    if (budget.overrun && !this.isClosed)
      this.host.onFailure({ kind: "overran", callback, message: budget.overrunReason, stack: "" });
  }

  private leave(callback: string): void {
    this.context.budget.stop();
    if (this.isClosed) this.rejections.stop();
    // No time is charged, since a pause cannot be told from work.
    this.host.onTimed(callback, 0);
  }

  private report(kind: Failure["kind"], callback: string, error: unknown): void {
    if (this.isClosed || this.context.budget.overrun) return;
    const [message, stack] = this.describe(error);
    this.host.onFailure({ kind, callback, message, stack });
  }

  private describe(error: unknown): readonly [message: string, stack: string] {
    try {
      return this.guest.describe(error);
    } catch {
      return ["a value that cannot be shown", ""];
    }
  }
}
