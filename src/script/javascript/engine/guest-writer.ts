import { Entity } from "../../../core/entities/entity.ts";
import { StaleEntity } from "../../../core/schemas/schema-reader.ts";
import type { Engine } from "./engine.ts";
import { Tag } from "./layout.ts";
import type { Cell } from "./quickjs.ts";

export const HELPERS_FILE = "ganton-helpers";

/**
 * Guest functions for what the C interface cannot make. They hold on to the built-ins before a script can swap them.
 * `bytes` copies, because the collector does not count a buffer that the host allocated.
 */
export const HELPERS = `(({ Date, Uint8Array, BigInt, Map, Set, Promise, Error, TypeError, String, Object, Reflect }) => ({
  vector: (x, y, z) => ({ x, y, z }),
  date: (ms) => new Date(ms),
  bytes: (buffer) => new Uint8Array(new Uint8Array(buffer)),
  bigInt: (digits) => BigInt(digits),
  map: () => new Map(),
  set: () => new Set(),
  put: (collection, key, value) => void (collection instanceof Map ? collection.set(key, value) : collection.add(key)),
  joinByNul: (parts) => parts.join("\\0"),
  define: (object, key, value) =>
    void Reflect.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true }),
  error: (message, aboutType) => new (aboutType ? TypeError : Error)(message),
  stack: () => new Error().stack.slice(0, 4000),
  describe: (error) => {
    const text = error instanceof Error || typeof error !== "object" ? String(error) : JSON.stringify(error);
    return [String(text).slice(0, 2000), String(error?.stack ?? "").slice(0, 4000)];
  },
  pending: () => {
    const error = new Error();
    let settle;
    const promise = new Promise((resolve, reject) => {
      settle = (fine, value) => (fine ? resolve(value) : reject(Object.assign(error, { message: value })));
    });
    return [promise, settle];
  },
  entityClass: (name, parent) => {
    const { [name]: type } = { [name]: function () { throw new TypeError(name + " cannot be made with new"); } };
    if (parent) Object.setPrototypeOf(type.prototype, parent.prototype);
    Reflect.defineProperty(type.prototype, Symbol.toStringTag, { value: name });
    return type;
  },
  enumeration: (json) => {
    const members = JSON.parse(json);
    for (const name of Object.keys(members)) Reflect.defineProperty(members, members[name], { value: name });
    return Object.freeze(members);
  },
}))(globalThis)`;

type HelperName =
  | "date"
  | "bytes"
  | "bigInt"
  | "map"
  | "set"
  | "put"
  | "joinByNul"
  | "define"
  | "error"
  | "stack"
  | "describe"
  | "pending"
  | "entityClass"
  | "enumeration";

/** The guest threw while the host was making a value for it. The exception is still pending in the engine. */
export class GuestThrew extends Error {}

const MOST_CACHED_KEYS = 2048;

/** Makes a guest's copy of a host's value. Whoever gets a cell frees it. */
export class GuestWriter {
  private readonly helperTable: Cell;
  private readonly makeVector: Cell;
  private readonly helpers = new Map<HelperName, Cell>();
  private readonly keys = new Map<string, Cell>();

  constructor(
    private readonly engine: Engine,
    /** Lends the object that stands for an entity. */
    private readonly objectFor: (entity: Entity | StaleEntity) => Cell,
  ) {
    this.helperTable = engine.evaluate(HELPERS, HELPERS_FILE, "script");
    this.makeVector = this.get(this.helperTable, "vector");
  }

  write(value: unknown, seen?: Map<object, Cell>): Cell {
    const { engine } = this;
    switch (typeof value) {
      case "number":
        return engine.quickJs.NewFloat64(engine.context, value);
      case "boolean":
        return engine.newCell(Tag.boolean, Number(value));
      case "string":
        if (value.includes("\0")) return this.helper("joinByNul", this.write(value.split("\0")));
        return engine.withText(value, (address) => engine.quickJs.NewString(engine.context, address));
      case "bigint":
        return this.helper("bigInt", this.write(String(value)));
      case "object":
        return value === null ? engine.newCell(Tag.null, 0) : this.object(value, seen);
      default:
        return engine.newCell(Tag.undefined, 0);
    }
  }

  /** As `write`, but quicker: scripts read positions more than anything else. The result may be an exception. */
  writeVector({ x, y, z }: { x: number; y: number; z: number }): Cell {
    const { engine } = this;
    return engine.call(this.makeVector, [engine.lendNumber(0, x), engine.lendNumber(1, y), engine.lendNumber(2, z)]);
  }

  /** Calls a helper, and frees the arguments. */
  helper(name: HelperName, ...args: Cell[]): Cell {
    const { engine } = this;
    const helper = this.helpers.get(name) ?? this.get(this.helperTable, name);
    if (!this.helpers.has(name)) this.helpers.set(name, helper);
    const result = engine.call(helper, args);
    for (const cell of args) engine.free(cell);
    if (engine.tagOf(result) !== Tag.exception) return result;
    engine.free(result);
    throw new GuestThrew();
  }

  get(object: Cell, key: string): Cell {
    return this.withKey(key, (keyCell) => this.engine.quickJs.GetProp(this.engine.context, object, keyCell));
  }

  /** Sets a property, and frees `value`. */
  set(object: Cell, key: string | number, value: Cell): void {
    const { engine } = this;
    if (key === "__proto__") engine.free(this.helper("define", engine.duplicate(object), this.write(key), value));
    else {
      this.withKey(key, (keyCell) => engine.quickJs.SetProp(engine.context, object, keyCell, value));
      engine.free(value);
    }
  }

  withKey<T>(key: string | number, use: (key: Cell) => T): T {
    const cached = typeof key === "string" ? this.keys.get(key) : undefined;
    if (cached !== undefined) return use(cached);
    const cell = this.write(key);
    const result = use(cell);
    if (typeof key === "string" && key.length < 32 && this.keys.size < MOST_CACHED_KEYS) this.keys.set(key, cell);
    else this.engine.free(cell);
    return result;
  }

  private object(value: object, seen: Map<object, Cell> | undefined): Cell {
    const { engine } = this;
    if (value instanceof Entity || value instanceof StaleEntity) return engine.duplicate(this.objectFor(value));
    const earlier = seen?.get(value);
    if (earlier !== undefined) return engine.duplicate(earlier);
    if (value instanceof Date) return this.helper("date", this.write(value.getTime()));
    if (value instanceof Uint8Array) {
      const address = engine.quickJs.malloc(value.length + 1);
      engine.bytes.set(value, address);
      return this.helper("bytes", engine.quickJs.NewArrayBuffer(engine.context, address, value.length));
    }
    if (Array.isArray(value) || value instanceof Map || value instanceof Set) return this.collection(value, seen);
    const record = value as Record<string, unknown>;
    const copy = engine.quickJs.NewObject(engine.context);
    this.note(value, copy, seen);
    for (const key of Object.keys(record)) this.set(copy, key, this.write(record[key], seen));
    return copy;
  }

  private collection(
    value: unknown[] | Map<unknown, unknown> | Set<unknown>,
    seen: Map<object, Cell> | undefined,
  ): Cell {
    const { engine } = this;
    const isArray = Array.isArray(value);
    const copy = isArray ? engine.quickJs.NewArray(engine.context) : this.helper(value instanceof Map ? "map" : "set");
    this.note(value, copy, seen);
    for (const [key, item] of value.entries()) {
      if (isArray) this.set(copy, key as number, this.write(item, seen));
      else engine.free(this.helper("put", engine.duplicate(copy), this.write(key, seen), this.write(item, seen)));
    }
    return copy;
  }

  private note(value: object, copy: Cell, seen: Map<object, Cell> | undefined): void {
    seen?.set(value, this.engine.duplicate(copy));
  }

  /** As `write`, for a value that may hold one object twice or contain itself, as one read from a script can. */
  writeGraph(value: unknown): Cell {
    if (typeof value !== "object" || value instanceof Entity) return this.write(value);
    const seen = new Map<object, Cell>();
    try {
      return this.write(value, seen);
    } finally {
      for (const cell of seen.values()) this.engine.free(cell);
    }
  }
}
