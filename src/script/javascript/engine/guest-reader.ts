import { ValueError } from "../../../core/schemas/schema-reader.ts";
import type { Engine } from "./engine.ts";
import {
  BigIntAt,
  ClassId,
  DOUBLE_TAG_SHIFT,
  double,
  doubleWords,
  FAST_ARRAY_FLAG,
  FUNCTION_CLASSES,
  MapAt,
  NEXT_IN_LINK,
  ObjectAt,
  PropertyFlag,
  RecordAt,
  RopeAt,
  RuntimeAt,
  ShapeAt,
  StringAt,
  Tag,
  VALUE_BYTES,
} from "./layout.ts";
import type { Cell } from "./quickjs.ts";

export interface ReaderHooks {
  /** The entity, or `StaleEntity`, that an object stands for. */
  entityAt(address: number, prototype: number): unknown;
  adoptFunction(cell: Cell): unknown;
}

export const DEEPEST_NESTING = 100;
const LONGEST_BIG_INT_LIMBS = 64;
/** What each value is taken to cost the host, beside its text or bytes. */
export const BYTES_PER_VALUE = 32;
const LONGEST_CACHED_KEY = 64;
const MOST_CACHED_KEYS = 4096;

/** Why a value cannot leave a script, in any engine. */
export const Refusal = {
  size: (limitBytes: number): ValueError => new ValueError(`is larger than the ${limitBytes} bytes allowed`),
  depth: (): ValueError => new ValueError(`nests more than ${DEEPEST_NESTING} deep`),
  kind: (what: string): ValueError => new ValueError(`is ${what} cannot leave the script`),
  getter: (key: string | number): ValueError => new ValueError(`has the getter "${key}"; give a plain value`),
};

/**
 * Copies a guest's value out of its memory, as `structuredClone` would. No guest code runs meanwhile, so a getter or a
 * tampered prototype has no say, and even a lost instance can be read.
 */
export class GuestReader {
  private bytesLeft = 0;
  private limitBytes = 0;
  private takesFunctions = false;
  private seen: Map<number, unknown> | undefined;
  private readonly keys = new Map<number, string>();

  constructor(
    private readonly engine: Engine,
    private readonly hooks: ReaderHooks,
  ) {}

  /** Throws a `ValueError` for what cannot cross. */
  read(cell: Cell, limitBytes: number, takesFunctions = false): unknown {
    this.bytesLeft = this.limitBytes = limitBytes;
    this.takesFunctions = takesFunctions;
    this.seen = undefined;
    const value = this.value(cell, 0);
    this.seen = undefined;
    return value;
  }

  /** What the last `read` came to. */
  get bytesRead(): number {
    return this.limitBytes - this.bytesLeft;
  }

  private word(address: number): number {
    return this.engine.words[address >> 2];
  }

  private spend(bytes: number): void {
    this.bytesLeft -= bytes;
    if (!(this.bytesLeft >= 0 && bytes >= 0)) throw Refusal.size(this.limitBytes);
  }

  private value(cell: Cell, depth: number): unknown {
    const payload = this.word(cell);
    const tag = this.word(cell + 4);
    this.spend(BYTES_PER_VALUE);
    switch (tag) {
      case Tag.int:
        return payload;
      case Tag.boolean:
        return payload !== 0;
      case Tag.null:
        return null;
      case Tag.undefined:
        return undefined;
      case Tag.shortBigInt:
        return BigInt(payload);
      case Tag.bigInt:
        return this.bigInt(payload);
      case Tag.string:
        return this.string(payload);
      case Tag.rope:
        return `${this.value(payload + RopeAt.left, depth)}${this.value(payload + RopeAt.right, depth)}`;
      case Tag.object:
        return this.object(cell, payload, depth);
      case Tag.symbol:
        throw Refusal.kind("a symbol, which");
      default:
        doubleWords[0] = payload;
        doubleWords[1] = tag + DOUBLE_TAG_SHIFT;
        return double[0];
    }
  }

  private string(address: number): string {
    const header = this.word(address + StringAt.length);
    const byteLength = header < 0 ? 2 * (header & 0x7fffffff) : header;
    const start = address + StringAt.characters;
    this.spend(byteLength);
    return this.engine.bytes.toString(header < 0 ? "utf16le" : "latin1", start, start + byteLength);
  }

  private bigInt(address: number): bigint {
    const length = this.word(address + BigIntAt.length);
    if (length > LONGEST_BIG_INT_LIMBS) throw new ValueError("is too large a BigInt");
    let value = 0n;
    for (let index = length - 1; index >= 0; index--) {
      value = (value << 32n) | BigInt(this.word(address + BigIntAt.limbs + 4 * index) >>> 0);
    }
    return BigInt.asIntN(32 * length, value);
  }

  private object(cell: Cell, address: number, depth: number): unknown {
    const classId = this.word(address + ObjectAt.classId - 2) >>> 16;
    if (classId === ClassId.object) {
      const entity = this.hooks.entityAt(address, this.word(this.word(address + ObjectAt.shape) + ShapeAt.prototype));
      if (entity !== undefined) return entity;
    }
    if (depth > DEEPEST_NESTING) throw Refusal.depth();
    const seen = this.seen?.get(address);
    if (seen !== undefined) return seen;
    switch (classId) {
      case ClassId.object:
      case ClassId.error:
        return this.properties(address, this.remember(address, {}), depth);
      case ClassId.array:
        return this.array(address, depth);
      case ClassId.map:
      case ClassId.set:
        return this.collection(address, this.remember(address, classId === ClassId.map ? new Map() : new Set()), depth);
      case ClassId.date:
        return new Date(this.value(address + ObjectAt.data, depth) as number);
      case ClassId.bytes: {
        const [start, length] = [this.word(address + ObjectAt.items), this.word(address + ObjectAt.itemCount)];
        this.spend(length);
        return new Uint8Array(this.engine.bytes.subarray(start, start + length));
      }
    }
    if (!FUNCTION_CLASSES.has(classId)) throw Refusal.kind("a kind of object that");
    if (!this.takesFunctions) throw Refusal.kind("a function, which");
    return this.hooks.adoptFunction(cell);
  }

  private remember<T>(address: number, copy: T): T {
    this.seen ??= new Map();
    this.seen.set(address, copy);
    return copy;
  }

  private member(step: string | number, cell: Cell, depth: number): unknown {
    try {
      return this.value(cell, depth + 1);
    } catch (error) {
      if (error instanceof ValueError && this.bytesLeft >= 0 && depth < 8) error.path.unshift(step);
      throw error;
    }
  }

  private array(address: number, depth: number): unknown[] {
    const copy = this.remember<unknown[]>(address, []);
    if ((this.engine.bytes[address + ObjectAt.flags] & FAST_ARRAY_FLAG) === 0) {
      // The length is an array's first property.
      const length = this.value(this.word(address + ObjectAt.values), depth) as number;
      this.spend(length * BYTES_PER_VALUE);
      copy.length = length;
      return this.properties(address, copy, depth);
    }
    const [items, count] = [this.word(address + ObjectAt.items), this.word(address + ObjectAt.itemCount)];
    for (let index = 0; index < count; index++) copy.push(this.member(index, items + index * VALUE_BYTES, depth));
    return copy;
  }

  private properties<T extends object>(address: number, copy: T, depth: number): T {
    const shape = this.word(address + ObjectAt.shape);
    const values = this.word(address + ObjectAt.values);
    for (let index = 0, count = this.word(shape + ShapeAt.count); index < count; index++) {
      const flags = this.word(shape + ShapeAt.properties + 8 * index);
      const atom = this.word(shape + ShapeAt.properties + 8 * index + 4);
      this.spend(1);
      const key = atom === 0 || (flags & PropertyFlag.enumerable) === 0 ? undefined : this.key(atom);
      if (key === undefined || key === "__proto__") continue;
      if (flags & PropertyFlag.notAValue) throw Refusal.getter(key);
      (copy as Record<string, unknown>)[key] = this.member(key, values + index * VALUE_BYTES, depth);
    }
    return copy;
  }

  /** Undefined for a symbol. */
  private key(atom: number): string | number | undefined {
    if (atom < 0) return atom & 0x7fffffff;
    const address = this.word(this.word(this.engine.runtime + RuntimeAt.atoms) + 4 * atom);
    if (this.word(address + StringAt.kind) >>> 30 !== 1) return undefined;
    // An atom's number is used again once it is free, so the cache is checked against the characters.
    const cached = this.keys.get(atom);
    if (cached !== undefined && this.spells(address, cached)) return cached;
    const key = this.string(address);
    if (this.keys.size >= MOST_CACHED_KEYS) this.keys.clear();
    if (key.length <= LONGEST_CACHED_KEY) this.keys.set(atom, key);
    return key;
  }

  private spells(address: number, text: string): boolean {
    if (this.word(address + StringAt.length) !== text.length) return false;
    for (let index = 0; index < text.length; index++) {
      if (this.engine.bytes[address + StringAt.characters + index] !== text.charCodeAt(index)) return false;
    }
    return true;
  }

  private collection<T extends Map<unknown, unknown> | Set<unknown>>(address: number, copy: T, depth: number): T {
    const head = this.word(address + ObjectAt.data) + MapAt.records;
    for (let link = this.word(head + NEXT_IN_LINK); link !== head; link = this.word(link + NEXT_IN_LINK)) {
      const record = link - RecordAt.link;
      this.spend(1);
      if (this.engine.bytes[record + RecordAt.deleted] !== 0) continue;
      const key = this.value(record + RecordAt.key, depth + 1);
      if (copy instanceof Set) copy.add(key);
      else copy.set(key, this.value(record + RecordAt.value, depth + 1));
    }
    return copy;
  }
}
