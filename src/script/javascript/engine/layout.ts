// How QuickJS 2025-09-13 lays its values out in 32-bit memory. Offsets are in bytes.

/** A JSValue is 8 bytes: a payload, then a tag. Any other tag is the shifted upper half of a double. */
export const Tag = {
  bigInt: -9,
  symbol: -8,
  string: -7,
  rope: -6,
  object: -1,
  int: 0,
  boolean: 1,
  null: 2,
  undefined: 3,
  exception: 6,
  shortBigInt: 7,
} as const;
export const VALUE_BYTES = 8;
export const DOUBLE_TAG_SHIFT = 0x7ff8000a;
/** Two views of one place, to take a double apart or put one together. */
export const doubleWords: Int32Array = new Int32Array(2);
export const double: Float64Array = new Float64Array(doubleWords.buffer);

export const ClassId = { object: 1, array: 2, error: 3, date: 10, bytes: 23, map: 35, set: 36 } as const;
export const FUNCTION_CLASSES: ReadonlySet<number> = new Set([12, 13, 14, 15, 16, 52, 53, 54, 58]);

export const PromiseState = { pending: 0, fulfilled: 1, rejected: 2 } as const;

export const RuntimeAt = { allocators: 0, mallocState: 16, atoms: 56, collectionThreshold: 108 } as const;
export const MallocStateAt = { size: 4 } as const;
export const RUNTIME_BYTES = 256;
/** The rejection tracker's place, counted from the interrupt handler's. */
export const TRACKER_AFTER_INTERRUPT_HANDLER = 8;

export const ObjectAt = { flags: 5, classId: 6, shape: 20, values: 24, data: 32, items: 36, itemCount: 40 } as const;
export const FAST_ARRAY_FLAG = 8;
export const ShapeAt = { count: 32, prototype: 44, properties: 48 } as const;
/** A shape's property is its flags, in the top 6 bits of a word, then its atom. */
export const PropertyFlag = { enumerable: 4 << 26, notAValue: 48 << 26 } as const;
export const StringAt = { length: 4, kind: 8, characters: 16 } as const;
export const RopeAt = { left: 16, right: 24 } as const;
export const BigIntAt = { length: 4, limbs: 8 } as const;
export const MapAt = { records: 4 } as const;
export const RecordAt = { deleted: 4, link: 8, key: 24, value: 32 } as const;
/** A list link is the previous entry's address, then the next one's. */
export const NEXT_IN_LINK = 4;

/** The allocator's (dlmalloc's) chunks. The head is the size, with flags in its lowest three bits. */
export const ChunkAt = { head: 4, payload: 8 } as const;
export const CHUNK_IN_USE_FLAG = 2;
