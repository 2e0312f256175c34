// Rewrites the engine's WebAssembly so that no loop in it, not even one inside a built-in, can run without the host
// getting a say. Each turn of a loop burns fuel; when that is gone the host is called, and may throw.

const Section = { global: 6, export: 7, code: 10 } as const;
const Op = { loop: 0x03, if: 0x04, end: 0x0b, call: 0x10, globalGet: 0x23, globalSet: 0x24, constant: 0x41 } as const;
const [LESS_THAN, SUBTRACT, SHIFT_RIGHT, NO_RESULT, I32, BULK] = [0x48, 0x6b, 0x76, 0x40, 0x7f, 0xfc];
const [MEMORY_COPY, MEMORY_FILL] = [10, 11];
/** Copying 16 bytes costs as much as a turn of a loop. */
const BYTES_PER_FUEL_SHIFT = 4;

export const TABLE_EXPORT = "table";

class Cursor {
  constructor(
    readonly bytes: Uint8Array,
    public offset: number,
  ) {}

  byte(): number {
    return this.bytes[this.offset++];
  }

  /** Reads a LEB128 number. The value is right for unsigned ones of up to 31 bits; any is skipped rightly. */
  number(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.byte();
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  skipNumbers(count: number): void {
    for (let left = count; left > 0; left--) this.number();
  }

  take(length: number): Uint8Array {
    this.offset += length;
    return this.bytes.subarray(this.offset - length, this.offset);
  }
}

const leb = (value: number): number[] => (value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...leb(value >>> 7)]);
const sized = (parts: Uint8Array[]): Uint8Array[] => [
  Uint8Array.from(leb(parts.reduce((sum, part) => sum + part.length, 0))),
  ...parts,
];

/** How many LEB128 operands each one-byte opcode has. */
const OPERANDS = new Uint8Array(256).fill(1, 0x20, 0x27).fill(2, 0x28, 0x3f).fill(1, 0x3f, 0x43);
for (const opcode of [0x02, Op.loop, Op.if, 0x0c, 0x0d, Op.call, 0xd0, 0xd2]) OPERANDS[opcode] = 1;
OPERANDS[0x11] = 2;
const BULK_OPERANDS = [0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2, 1];

interface Meters {
  readonly loop: Uint8Array;
  readonly bulk: Uint8Array;
}

function makeMeters(fuel: number, length: number, refuelImport: number): Meters {
  const burn = (amount: number[]): number[] => [
    ...[Op.globalGet, fuel, ...amount, SUBTRACT, Op.globalSet, fuel],
    ...[Op.globalGet, fuel, Op.constant, 0, LESS_THAN, Op.if, NO_RESULT],
    ...[Op.constant, 0, Op.call, refuelImport, Op.globalSet, fuel, Op.end],
  ];
  const byLength = [Op.globalGet, length, Op.constant, BYTES_PER_FUEL_SHIFT, SHIFT_RIGHT];
  return {
    loop: Uint8Array.from(burn([Op.constant, 1])),
    bulk: Uint8Array.from([Op.globalSet, length, ...burn(byLength), Op.globalGet, length]),
  };
}

function meterFunction(body: Uint8Array, meters: Meters): Uint8Array[] {
  const cursor = new Cursor(body, 0);
  const parts: Uint8Array[] = [];
  let copied = 0;
  const insert = (offset: number, code: Uint8Array): void => {
    parts.push(body.subarray(copied, offset), code);
    copied = offset;
  };
  cursor.skipNumbers(2 * cursor.number());
  while (cursor.offset < body.length) {
    const start = cursor.offset;
    const opcode = cursor.byte();
    cursor.skipNumbers(OPERANDS[opcode]);
    if (opcode === Op.loop) insert(cursor.offset, meters.loop);
    else if (opcode === 0x0e) cursor.skipNumbers(cursor.number() + 1);
    else if (opcode === 0x43 || opcode === 0x44) cursor.offset += opcode === 0x43 ? 4 : 8;
    else if (opcode === BULK) {
      const kind = cursor.number();
      cursor.skipNumbers(BULK_OPERANDS[kind]);
      if (kind === MEMORY_COPY || kind === MEMORY_FILL) insert(start, meters.bulk);
    }
  }
  return [...parts, body.subarray(copied)];
}

/**
 * `refuelImport` is the index of an imported `(i32) → i32` function. It is called with 0, and returns the new fuel.
 * The function table is exported too. The engine must import no globals.
 */
export function addMetering(wasm: Uint8Array, refuelImport: number): Uint8Array {
  const cursor = new Cursor(wasm, 0);
  const output = [cursor.take(8)];
  let meters: Meters | undefined;
  while (cursor.offset < wasm.length) {
    const id = cursor.byte();
    const section = new Cursor(cursor.take(cursor.number()), 0);
    const count = section.number();
    const extended = (added: number, bytes: number[]): Uint8Array[] => [
      Uint8Array.from(leb(count + added)),
      section.bytes.subarray(section.offset),
      Uint8Array.from(bytes),
    ];
    let parts = [section.bytes];
    if (id === Section.global) {
      const mutableZero = [I32, 1, Op.constant, 0, Op.end];
      meters = makeMeters(count, count + 1, refuelImport);
      parts = extended(2, [...mutableZero, ...mutableZero]);
    } else if (id === Section.export) {
      parts = extended(1, [TABLE_EXPORT.length, ...Buffer.from(TABLE_EXPORT), 1, 0]);
    } else if (id === Section.code) {
      const bodies = Array.from({ length: count }, () => section.take(section.number()));
      parts = [Uint8Array.from(leb(count)), ...bodies.flatMap((body) => sized(meterFunction(body, meters as Meters)))];
    }
    output.push(Uint8Array.of(id), Buffer.concat(sized(parts)));
  }
  return Buffer.concat(output);
}
