// Fields made of other fields: lists, and parts that are not always there.
import type { BitReader } from "./bits.ts";
import type { Dialect } from "./dialect.ts";
import { type Field, type Inline, type Layout, struct, type ValueOf } from "./layout.ts";

/** Always written as `value`, and skipped when read. */
export function fixed<T>(field: Field<T>, value: T): Inline<unknown> {
  return { keys: [], read: field.read, write: (writer, _, dialect) => field.write(writer, value, dialect) };
}

/** A presence bit, then the field unless the value is `undefined`. */
export function optional<T>(field: Field<T>): Field<T | undefined> {
  return {
    read: (reader, dialect, untrusted) => (reader.bit() ? field.read(reader, dialect, untrusted) : undefined),
    write(writer, value, dialect) {
      writer.bit(value !== undefined);
      if (value !== undefined) field.write(writer, value, dialect);
    },
  };
}

/** A presence bit, then the field unless the value is 0. */
export function unlessZero(field: Field<number>): Field<number> {
  return {
    read: (reader, dialect, untrusted) => (reader.bit() ? field.read(reader, dialect, untrusted) : 0),
    write(writer, value, dialect) {
      writer.bit(value !== 0);
      if (value !== 0) field.write(writer, value, dialect);
    },
  };
}

/** A presence bit, then some fields of the surrounding value. Left out, they read as `absent` gives them. */
export function flagged<L extends Layout>(
  layout: L,
  isPresent: (value: ValueOf<L>) => boolean,
  absent: () => ValueOf<L>,
): Inline<ValueOf<L>> {
  const fields = struct(layout);
  return {
    keys: Object.keys(layout),
    read: (reader, dialect, untrusted) => (reader.bit() ? fields.read(reader, dialect, untrusted) : absent()),
    write(writer, value, dialect) {
      const present = isPresent(value);
      writer.bit(present);
      if (present) fields.write(writer, value, dialect);
    },
  };
}

/** A last field of `bitCount` bits, which the sender may leave off. */
export function trailing<T>(field: Field<T>, bitCount: number): Field<T | undefined> {
  return {
    read: (reader, dialect, untrusted) =>
      reader.remainingBits >= bitCount ? field.read(reader, dialect, untrusted) : undefined,
    write(writer, value, dialect) {
      if (value !== undefined) field.write(writer, value, dialect);
    },
  };
}

/** One field for 0.3.7 and another for 0.3DL. */
export function byVersion<T>(classic: Field<T>, dl: Field<T>): Field<T> {
  const pick = (dialect: Dialect): Field<T> => (dialect.version === "0.3DL" ? dl : classic);
  return {
    read: (reader, dialect, untrusted) => pick(dialect).read(reader, dialect, untrusted),
    write: (writer, value, dialect) => pick(dialect).write(writer, value, dialect),
  };
}

/** Sent to 0.3DL alone. For 0.3.7 it reads as 0. */
export function dlOnly(field: Field<number>): Field<number> {
  return byVersion({ read: () => 0, write: () => {} }, field);
}

function readItems<T>(item: Field<T>, count: number, reader: BitReader, dialect: Dialect, untrusted: boolean): T[] {
  // Grown item by item, so that a false count runs out of bits before it can claim memory.
  const items: T[] = [];
  while (items.length < count) items.push(item.read(reader, dialect, untrusted));
  return items;
}

/** Exactly `count` items. Missing ones are written as `filler`. */
export function array<T>(item: Field<T>, count: number, filler: T): Field<readonly T[]> {
  return {
    read: (reader, dialect, untrusted) => readItems(item, count, reader, dialect, untrusted),
    write(writer, items, dialect) {
      for (let i = 0; i < count; i++) item.write(writer, items[i] ?? filler, dialect);
    },
  };
}

/** A count, then that many items. Those past `maxCount` are not written. */
export function counted<T>(count: Field<number>, item: Field<T>, maxCount = Infinity): Field<readonly T[]> {
  return {
    read: (reader, dialect, untrusted) =>
      readItems(item, count.read(reader, dialect, untrusted), reader, dialect, untrusted),
    write(writer, items, dialect) {
      const length = Math.min(items.length, maxCount);
      count.write(writer, length, dialect);
      for (let i = 0; i < length; i++) item.write(writer, items[i], dialect);
    },
  };
}

/** Items up to the end of the message. One that is cut off is malformed. */
export function untilEnd<T>(item: Field<T>): Field<readonly T[]> {
  return {
    read(reader, dialect, untrusted) {
      const items: T[] = [];
      while (reader.remainingBits >= 8) items.push(item.read(reader, dialect, untrusted));
      return items;
    },
    write(writer, items, dialect) {
      for (const value of items) item.write(writer, value, dialect);
    },
  };
}
