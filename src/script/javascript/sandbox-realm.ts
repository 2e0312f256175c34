// The realm of every live server: the bridge's values are cells of the QuickJS sandbox.
import { Entity, type EntityInfo } from "../../core/entities/entity.ts";
import { StaleEntity } from "../../core/schemas/schema-reader.ts";
import type { Vector3 } from "../../world/values.ts";
import { type Binding, Bridge, type Parameter } from "./bridge.ts";
import { API_GLOBAL, BUNDLE_FILE, type Bundle } from "./bundle.ts";
import { GuestThrew } from "./engine/guest-writer.ts";
import { ObjectAt, PromiseState, ShapeAt, Tag, VALUE_BYTES } from "./engine/layout.ts";
import type { Cell } from "./engine/quickjs.ts";
import { type GuestFunction, type HeldValue, type Realm, type RealmOptions, START_UP } from "./realm.ts";
import { Sandbox, SandboxFunction } from "./sandbox.ts";

/** From this depth of the guest's stack on, the host makes sure that its own has room for a native to finish. */
const DEEP_STACK_BYTES = 8192;
const PROBE_FRAMES = 1200;

const probeStack = (frames: number): number => (frames === 0 ? 0 : probeStack(frames - 1) + 1);

export class SandboxRealm extends Bridge<Cell, Cell> implements Realm {
  protected readonly sandbox: Sandbox;
  protected readonly nothing = 0;
  /** What evaluating the bundle gave: with a top-level `await`, a promise. */
  private evaluated: Cell | undefined;

  constructor(host: RealmOptions) {
    super(host);
    this.sandbox = new Sandbox({
      ...host,
      budget: host.context.budget,
      memoryBytes: host.options.memoryMb * 2 ** 20,
      callNative: (id: number, self: Cell, count: number, args: Cell): Cell => {
        try {
          return this.call(id, self, count, args);
        } catch (error) {
          // An exception that a helper met, such as an interrupt, goes on through the script.
          if (error instanceof GuestThrew) return this.sandbox.engine.newCell(Tag.exception, 0);
          throw error;
        }
      },
    });
  }

  get usedBytes(): number {
    return this.sandbox.engine.usedBytes;
  }

  get reservedBytes(): number {
    return this.sandbox.engine.bytes.length;
  }

  get isClosed(): boolean {
    return this.sandbox.isClosed;
  }

  get topLevel(): Realm["topLevel"] {
    const { engine, isClosed } = this.sandbox;
    if (this.evaluated === undefined || isClosed) return undefined;
    const state = engine.quickJs.PromiseState(engine.context, this.evaluated);
    if (state === PromiseState.pending) return "pending";
    return state === PromiseState.rejected ? "rejected" : "fulfilled";
  }

  load({ code }: Bundle): void {
    const { engine, writer } = this.sandbox;
    this.sandbox.enter(START_UP, () => {
      const api = this.makeApi();
      writer.set(engine.quickJs.GetGlobalObject(engine.context), API_GLOBAL, api);
      const result = engine.evaluate(code, BUNDLE_FILE, "module");
      if (engine.tagOf(result) !== Tag.exception) this.evaluated = engine.duplicate(result);
      return result;
    });
  }

  forget(entity: Entity): void {
    this.sandbox.entities.forget(entity);
  }

  close(): void {
    this.sandbox.close();
  }

  protected get callback(): string {
    return this.sandbox.callback;
  }

  protected classOf(info: EntityInfo): { readonly type: Cell; readonly prototype: Cell } {
    return this.sandbox.entities.classOf(info);
  }

  protected share(cell: Cell): Cell {
    return this.sandbox.engine.duplicate(cell);
  }

  protected enumeration(json: string): Cell {
    return this.sandbox.writer.helper("enumeration", this.write(json));
  }

  protected set(target: Cell, name: string, value: Cell): void {
    this.sandbox.writer.set(target, name, value);
  }

  protected define(target: Cell, name: string, id: number, isGetter: boolean): void {
    const { engine, writer } = this.sandbox;
    const { quickJs, context, undefined: none } = engine;
    const fn = engine.withText(name, (address) => quickJs.NewFunction(context, address, 0, 0, id));
    const key = writer.write(name);
    const [value, getter] = isGetter ? [none, fn] : [fn, none];
    quickJs.DefineProp(context, target, key, value, getter, none, 1, 0, Number(!isGetter));
    engine.free(key);
    engine.free(fn);
  }

  protected checkLimits(self: Cell): void {
    const { budget, engine } = this.sandbox;
    budget.check(true);
    // `self` lies on the guest's stack, which ends where its heap begins.
    if (!budget.overrun && engine.runtime - self > DEEP_STACK_BYTES) probeStack(PROBE_FRAMES);
  }

  protected entityIn(cell: Cell): Entity | undefined {
    const { engine, entities } = this.sandbox;
    const entity = engine.tagOf(cell) === Tag.object ? entities.entityAt(engine.payloadOf(cell)) : undefined;
    return entity instanceof Entity ? entity : undefined;
  }

  protected staleIn(cell: Cell): StaleEntity | undefined {
    const { engine, entities } = this.sandbox;
    const shape = engine.tagOf(cell) === Tag.object ? engine.payloadOf(engine.payloadOf(cell) + ObjectAt.shape) : 0;
    const stale = shape === 0 ? undefined : entities.entityAt(0, engine.payloadOf(shape + ShapeAt.prototype));
    return stale instanceof StaleEntity ? stale : undefined;
  }

  protected argumentAt(args: Cell, count: number, index: number): Cell {
    return index < count ? args + index * VALUE_BYTES : this.sandbox.engine.undefined;
  }

  protected read(cell: Cell, limitBytes: number, { takesFunctions }: Parameter): unknown {
    return this.sandbox.reader.read(cell, limitBytes, takesFunctions);
  }

  protected hold(lent: Cell): HeldValue {
    const { sandbox } = this;
    const cell = sandbox.engine.duplicate(lent);
    return {
      copy: (limitBytes: number) => ({ value: sandbox.reader.read(cell, limitBytes), bytes: sandbox.reader.bytesRead }),
      release: (): void => sandbox.free(cell),
    };
  }

  protected write(value: unknown): Cell {
    return this.sandbox.writer.write(value);
  }

  protected writeResult(result: unknown, binding: Binding): Cell {
    const { writer } = this.sandbox;
    if (binding.resultIsVector) return writer.writeVector(result as Vector3);
    return binding.resultMayHoldCycles ? writer.writeGraph(result) : writer.write(result);
  }

  protected raise(message: string, aboutType: boolean): Cell {
    const { engine, writer } = this.sandbox;
    const error = writer.helper("error", writer.write(message), writer.write(aboutType));
    const thrown = engine.quickJs.Throw(engine.context, error);
    engine.free(error);
    return thrown;
  }

  protected pending(): [promise: Cell, settle: GuestFunction] {
    const { engine, writer } = this.sandbox;
    const pair = writer.helper("pending");
    const [promise, settle] = [0, 1].map((index) => engine.quickJs.GetPropNumber(engine.context, pair, index));
    engine.free(pair);
    return [promise, new SandboxFunction(this.sandbox, settle)];
  }
}
