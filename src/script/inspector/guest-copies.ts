// Copies values between the host and a V8 context, by the rules of the sandbox's `GuestReader` and `GuestWriter`.
import { types } from "node:util";
import { Entity } from "../../core/entities/entity.ts";
import { StaleEntity, ValueError } from "../../core/schemas/schema-reader.ts";
import { BYTES_PER_VALUE, DEEPEST_NESTING, Refusal } from "../javascript/engine/guest-reader.ts";

export type GuestCallable = (...args: unknown[]) => unknown;

export interface CopyHooks {
  /** The entity, or `StaleEntity`, that an object stands for. */
  entityOf(object: object): Entity | StaleEntity | undefined;
  /** Left out where a function may not cross. */
  adoptFunction?(fn: GuestCallable): unknown;
}

const UNCOPIED_KINDS = [
  ...[types.isProxy, types.isPromise, types.isRegExp, types.isWeakMap, types.isWeakSet, types.isAnyArrayBuffer],
  ...[types.isArrayBufferView, types.isBoxedPrimitive, types.isGeneratorObject, types.isArgumentsObject],
  ...[types.isMapIterator, types.isSetIterator],
];

/** One copy of a guest's value. It throws a `ValueError` for what the sandbox would not let cross. */
export class OutwardCopy {
  bytes = 0;
  private readonly seen = new Map<object, unknown>();

  constructor(
    private readonly limitBytes: number,
    private readonly hooks: CopyHooks,
  ) {}

  of(value: unknown, depth = 0): unknown {
    this.spend(BYTES_PER_VALUE + (typeof value === "string" ? value.length : 0));
    if (typeof value === "symbol") throw Refusal.kind("a symbol, which");
    if (typeof value === "object" && value !== null) return this.object(value, depth);
    if (typeof value !== "function") return value;
    if (!this.hooks.adoptFunction) throw Refusal.kind("a function, which");
    return this.hooks.adoptFunction(value as GuestCallable);
  }

  private spend(bytes: number): void {
    this.bytes += bytes;
    if (this.bytes > this.limitBytes) throw Refusal.size(this.limitBytes);
  }

  private object(value: object, depth: number): unknown {
    const known = this.hooks.entityOf(value) ?? this.seen.get(value);
    if (known !== undefined) return known;
    if (depth > DEEPEST_NESTING) throw Refusal.depth();
    if (types.isDate(value)) return new Date(value.getTime());
    if (types.isUint8Array(value)) {
      this.spend(value.length);
      return new Uint8Array(value);
    }
    if (UNCOPIED_KINDS.some((isOfKind) => isOfKind(value))) throw Refusal.kind("a kind of object that");
    if (!types.isMap(value) && !types.isSet(value)) return this.properties(value, depth);
    const copy = types.isMap(value) ? new Map() : new Set();
    this.seen.set(value, copy);
    for (const [key, item] of value.entries()) {
      if (copy instanceof Set) copy.add(this.of(key, depth + 1));
      else copy.set(this.of(key, depth + 1), this.of(item, depth + 1));
    }
    return copy;
  }

  private properties(value: object, depth: number): object {
    const isArray = Array.isArray(value);
    const keys = Object.keys(value).filter((key) => key !== "__proto__");
    if (isArray) this.spend(Math.max(0, value.length - keys.length) * BYTES_PER_VALUE);
    const copy = isArray ? new Array(value.length) : {};
    this.seen.set(value, copy);
    for (const key of keys) {
      const property = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
      if (!("value" in property)) throw Refusal.getter(key);
      try {
        Reflect.set(copy, key, this.of(property.value, depth + 1));
      } catch (error) {
        const isPlaced = error instanceof ValueError && this.bytes <= this.limitBytes && depth < 8;
        if (isPlaced) error.path.unshift(/^\d+$/.test(key) ? Number(key) : key);
        throw error;
      }
    }
    return copy;
  }
}

/** A context's own classes. A value of the host's would fail the script's `instanceof`. */
export type GuestClasses = Pick<typeof globalThis, "Object" | "Array" | "Map" | "Set" | "Date" | "Uint8Array">;

/** Makes a function that gives a guest's copy of a host's value. */
export function inwardCopier(
  guest: GuestClasses,
  objectFor: (entity: Entity | StaleEntity) => object,
): (value: unknown) => unknown {
  const copyOf = (value: unknown, seen: Map<object, object>): unknown => {
    if (typeof value === "function" || typeof value === "symbol") return undefined;
    if (typeof value !== "object" || value === null) return value;
    if (value instanceof Entity || value instanceof StaleEntity) return objectFor(value);
    if (seen.has(value)) return seen.get(value);
    if (value instanceof Date) return new guest.Date(value.getTime());
    if (value instanceof Uint8Array) return new guest.Uint8Array(value);
    const remember = <Copy extends object>(copy: Copy): Copy => seen.set(value, copy).get(value) as Copy;
    if (value instanceof Map) {
      const copy = remember(new guest.Map());
      for (const [key, item] of value) copy.set(copyOf(key, seen), copyOf(item, seen));
      return copy;
    }
    if (value instanceof Set) {
      const copy = remember(new guest.Set());
      for (const item of value) copy.add(copyOf(item, seen));
      return copy;
    }
    const copy = remember(Array.isArray(value) ? new guest.Array() : new guest.Object());
    for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      Reflect.defineProperty(copy, key, {
        value: copyOf(item, seen),
        writable: true,
        enumerable: true,
        configurable: true,
      });
    }
    return copy;
  };
  return (value: unknown): unknown => copyOf(value, new Map());
}
