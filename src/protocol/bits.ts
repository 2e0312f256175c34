// Streams fill each byte from its most significant bit. Values wider than a byte go low byte first, unaligned.

/** The bytes of a peer are cut short, or hold a value that no game sends. */
export class MalformedError extends Error {
  override readonly name = "MalformedError";
}

const floatCell = new Float32Array(1);
const floatBits = new Int32Array(floatCell.buffer);

/** Below this size a loop beats making a view for `set`. */
const SHORT_COPY_BYTES = 48;

/** Copies `count` bytes, without allocating when there are few. */
export function copyBytes(source: Uint8Array, from: number, target: Uint8Array, to: number, count: number): void {
  if (from === 0 && count === source.length) target.set(source, to);
  else if (count > SHORT_COPY_BYTES) target.set(source.subarray(from, from + count), to);
  else for (let i = 0; i < count; i++) target[to + i] = source[from + i];
}

/** Reads the bits from `startBit` up to `endBit`. Reading past the end throws `MalformedError`. */
export class BitReader {
  bytes: Uint8Array;
  /** The next bit to read, counted from the start of `bytes`. */
  position: number;
  endBit: number;

  constructor(bytes: Uint8Array = new Uint8Array(0), startBit = 0, endBit = bytes.length * 8) {
    this.bytes = bytes;
    this.position = startBit;
    this.endBit = Math.min(endBit, bytes.length * 8);
  }

  reset(bytes: Uint8Array, startBit = 0, endBit = bytes.length * 8): this {
    this.bytes = bytes;
    this.position = startBit;
    this.endBit = Math.min(endBit, bytes.length * 8);
    return this;
  }

  get remainingBits(): number {
    return this.endBit - this.position;
  }

  /** Passes over `bitCount` bits, and returns the position of the first. */
  skip(bitCount: number): number {
    const start = this.position;
    if (bitCount > this.endBit - start) this.cutShort(bitCount);
    this.position = start + bitCount;
    return start;
  }

  private cutShort(bitCount: number): never {
    throw new MalformedError(`cut short: needs ${bitCount} more bits, has ${Math.max(0, this.remainingBits)}`);
  }

  align(): void {
    this.skip(-this.position & 7);
  }

  bit(): boolean {
    const start = this.skip(1);
    return (this.bytes[start >> 3] & (128 >> (start & 7))) !== 0;
  }

  /** An unsigned field of 1 to 8 bits. */
  bits(bitCount: number): number {
    const start = this.skip(bitCount);
    const at = start >> 3;
    const end = (start & 7) + bitCount;
    const window = end <= 8 ? this.bytes[at] >> (8 - end) : ((this.bytes[at] << 8) | this.bytes[at + 1]) >> (16 - end);
    return window & ((1 << bitCount) - 1);
  }

  u8(): number {
    return this.bits(8);
  }

  i8(): number {
    return (this.bits(8) << 24) >> 24;
  }

  u16(): number {
    const start = this.skip(16);
    const { bytes } = this;
    const at = start >> 3;
    const shift = start & 7;
    if (shift === 0) return bytes[at] | (bytes[at + 1] << 8);
    const window = ((bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2]) >> (8 - shift);
    return ((window >> 8) & 255) | ((window & 255) << 8);
  }

  i16(): number {
    return (this.u16() << 16) >> 16;
  }

  i32(): number {
    if ((this.position & 7) !== 0) return this.u16() | (this.u16() << 16);
    const at = this.skip(32) >> 3;
    const { bytes } = this;
    return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  }

  u32(): number {
    return this.i32() >>> 0;
  }

  f32(): number {
    floatBits[0] = this.i32();
    return floatCell[0];
  }

  /** A compressed 16-bit integer: each leading 1 says that one more high byte is zero. */
  c16(): number {
    return this.bit() ? this.compressedByte() : this.u16();
  }

  /** A compressed 32-bit integer. */
  c32(): number {
    if (!this.bit()) return this.u32();
    if (!this.bit()) return this.u16() | (this.u8() << 16);
    return this.c16();
  }

  private compressedByte(): number {
    return this.bits(this.bit() ? 4 : 8);
  }

  /** The next `count` bytes: a view of the source when they are aligned, else a copy. */
  take(count: number): Uint8Array {
    const start = this.skip(count * 8);
    const { bytes } = this;
    const at = start >> 3;
    const shift = start & 7;
    if (shift === 0) return bytes.subarray(at, at + count);
    const copy = new Uint8Array(count);
    for (let i = 0; i < count; i++) copy[i] = (bytes[at + i] << shift) | (bytes[at + i + 1] >> (8 - shift));
    return copy;
  }
}

/** Writes bits into a buffer that grows as needed. Values are wrapped to their width; unused bits are zero. */
export class BitWriter {
  /** The buffer. Its first `byteLength` bytes are the stream. It is replaced when it grows. */
  bytes: Uint8Array;
  /** The same buffer. */
  data: DataView;
  bitLength = 0;
  /** By length. Making a view costs as much as filling a datagram. */
  private views: Uint8Array[] = [];

  constructor(capacityBytes = 256) {
    this.bytes = new Uint8Array(capacityBytes);
    this.data = new DataView(this.bytes.buffer);
  }

  reset(): this {
    this.bitLength = 0;
    return this;
  }

  get byteLength(): number {
    return (this.bitLength + 7) >> 3;
  }

  /** Makes room for `bitCount` more bits and counts them as written. Returns the position of the first. */
  private claim(bitCount: number): number {
    const start = this.bitLength;
    this.bitLength = start + bitCount;
    if (this.bitLength + 16 > this.bytes.length * 8) this.grow();
    return start;
  }

  private grow(): void {
    const larger = new Uint8Array(this.byteLength * 2 + 2);
    larger.set(this.bytes);
    this.bytes = larger;
    this.data = new DataView(larger.buffer);
    this.views = [];
  }

  align(): void {
    this.claim(-this.bitLength & 7);
  }

  bit(value: boolean): void {
    this.bits(value ? 1 : 0, 1);
  }

  /** An unsigned field of 1 to 16 bits, most significant bit first. */
  bits(value: number, bitCount: number): void {
    const start = this.claim(bitCount);
    const { bytes } = this;
    const at = start >> 3;
    const shift = start & 7;
    const window = (value & ((1 << bitCount) - 1)) << (24 - shift - bitCount);
    bytes[at] = (bytes[at] & (0xff00 >> shift)) | (window >> 16);
    bytes[at + 1] = window >> 8;
    bytes[at + 2] = window;
  }

  u8(value: number): void {
    this.bits(value, 8);
  }

  u16(value: number): void {
    this.bits((value << 8) | ((value >> 8) & 255), 16);
  }

  u32(value: number): void {
    const start = this.claim(32);
    const at = start >> 3;
    const shift = start & 7;
    if (shift === 0) {
      this.data.setInt32(at, value, true);
      return;
    }
    const { bytes } = this;
    const word = (value << 24) | ((value & 0xff00) << 8) | ((value >> 8) & 0xff00) | (value >>> 24);
    this.data.setInt32(at, ((bytes[at] & (0xff00 >> shift)) << 24) | (word >>> shift));
    bytes[at + 4] = word << (8 - shift);
  }

  f32(value: number): void {
    floatCell[0] = value;
    this.u32(floatBits[0]);
  }

  c16(value: number): void {
    if (value < 16) this.bits(0b11_0000 | value, 6);
    else if (value < 256) this.bits(0b10_0000_0000 | value, 10);
    else {
      this.bit(false);
      this.u16(value);
    }
  }

  c32(value: number): void {
    if (value < 2 ** 16) {
      this.bits(0b11, 2);
      this.c16(value);
    } else if (value < 2 ** 24) {
      this.bits(0b10, 2);
      this.u16(value);
      this.u8(value >> 16);
    } else {
      this.bit(false);
      this.u32(value);
    }
  }

  /** Appends `count` bytes of `source`, from byte `offset`. */
  put(source: Uint8Array, offset = 0, count = source.length - offset): void {
    const start = this.claim(count * 8);
    const { bytes } = this;
    const at = start >> 3;
    const shift = start & 7;
    if (shift === 0) {
      copyBytes(source, offset, bytes, at, count);
      return;
    }
    let carry = bytes[at];
    for (let i = 0; i < count; i++) {
      const byte = source[offset + i];
      bytes[at + i] = carry | (byte >> shift);
      carry = byte << (8 - shift);
    }
    bytes[at + count] = carry;
  }

  /** As `put`, four bytes at a time. */
  putData(source: DataView, offset: number, count: number): void {
    const start = this.claim(count * 8);
    const { data } = this;
    const at = start >> 3;
    const shift = start & 7;
    let carry = (data.getUint8(at) & (0xff00 >> shift)) << 24;
    let i = 0;
    for (; i + 4 <= count; i += 4) {
      const word = source.getInt32(offset + i);
      data.setInt32(at + i, carry | (word >>> shift));
      // In two steps, since a shift by 32 is none.
      carry = (word << (31 - shift)) << 1;
    }
    for (carry >>>= 24; i < count; i++) {
      const byte = source.getUint8(offset + i);
      data.setUint8(at + i, carry | (byte >> shift));
      carry = byte << (8 - shift);
    }
    data.setUint8(at + count, carry);
  }

  append({ bytes, data, bitLength }: BitWriter): void {
    const tail = bitLength & 7;
    this.putData(data, 0, bitLength >> 3);
    if (tail !== 0) this.bits(bytes[bitLength >> 3] >> (8 - tail), tail);
  }

  /** The stream, valid until the next write or reset. */
  view(): Uint8Array {
    this.views[this.byteLength] ??= this.bytes.subarray(0, this.byteLength);
    return this.views[this.byteLength];
  }

  /** The stream as bytes of its own. */
  copy(): Uint8Array {
    return this.bytes.slice(0, this.byteLength);
  }
}
