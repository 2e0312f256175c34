// A script's data as natives see it. Every address comes from the script, so every access is checked.

export enum AmxErrorCode {
  Exit = 1,
  Assertion = 2,
  StackMetHeap = 3,
  Bounds = 4,
  BadAddress = 5,
  BadInstruction = 6,
  StackUnderflow = 7,
  HeapUnderflow = 8,
  NativeFailed = 10,
  Divide = 11,
  Sleep = 12,
  NoState = 13,
  NativeMissing = 19,
  /** Ours: the host ended the entry. */
  Stopped = 100,
}

export class AmxError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

/** Text as Pawn has it: one character for each byte of the script's code page. */
export type ByteString = string;

const LARGEST_UNPACKED = 0xffffff;
const CHARACTERS_AT_ONCE = 4096;

const floatView = new Float32Array(1);
const cellView = new Int32Array(floatView.buffer);

export function cellOfFloat(value: number): number {
  floatView[0] = value;
  return cellView[0];
}

export function floatOfCell(cell: number): number {
  cellView[0] = cell;
  return floatView[0];
}

/** The data, heap and stack. A data address is an offset into `bytes`, and a quarter of it one into `cells`. */
export class AmxMemory {
  readonly bytes: Uint8Array;
  readonly cells: Int32Array;
  readonly floats: Float32Array;
  private readonly view: DataView;

  /** `offset` and `length` are multiples of four, and the buffer never grows. */
  constructor(buffer: ArrayBufferLike, offset: number, length: number) {
    this.bytes = new Uint8Array(buffer, offset, length);
    this.cells = new Int32Array(buffer, offset, length / 4);
    this.floats = new Float32Array(buffer, offset, length / 4);
    this.view = new DataView(buffer, offset, length);
  }

  read(address: number): number {
    this.check(address, 4);
    return this.view.getInt32(address, true);
  }

  write(address: number, cell: number): void {
    this.check(address, 4);
    this.view.setInt32(address, cell, true);
  }

  readFloat(address: number): number {
    return floatOfCell(this.read(address));
  }

  writeFloat(address: number, value: number): void {
    this.write(address, cellOfFloat(value));
  }

  /** The index in `cells` of an array of `count` cells. */
  indexOf(address: number, count = 1): number {
    this.check(address, count * 4);
    if (address & 3) throw new AmxError(AmxErrorCode.BadAddress, `the array at ${address} is not aligned`);
    return address >> 2;
  }

  /** A view, not a copy. */
  array(address: number, count: number): Int32Array {
    const index = this.indexOf(address, count);
    return this.cells.subarray(index, index + count);
  }

  isPacked(address: number): boolean {
    return this.read(address) >>> 0 > LARGEST_UNPACKED;
  }

  /** In characters. The end of memory ends a string too. */
  stringLength(address: number): number {
    const { bytes, cells } = this;
    const start = this.indexOf(address);
    let length = 0;
    if (this.isPacked(address)) while (bytes[(address + length) ^ 3]) length++;
    else while (cells[start + length]) length++;
    return length;
  }

  /** Packed or not. Of a cell, only the low byte counts. */
  string(address: number): ByteString {
    const { bytes } = this;
    const length = this.stringLength(address);
    const isPacked = this.isPacked(address);
    let text = "";
    for (let from = 0; from < length; from += CHARACTERS_AT_ONCE) {
      const codes = new Array<number>(Math.min(length - from, CHARACTERS_AT_ONCE));
      for (let i = 0; i < codes.length; i++) {
        codes[i] = bytes[isPacked ? (address + from + i) ^ 3 : address + 4 * (from + i)];
      }
      text += String.fromCharCode.apply(null, codes);
    }
    return text;
  }

  /** Writes as much as fits `size` cells with its ending zero, and returns how many characters that was. */
  writeString(address: number, text: ByteString, size: number, packed = false): number {
    if (size <= 0) return 0;
    const length = Math.min(text.length, (packed ? size * 4 : size) - 1);
    const lastCell = packed ? length >> 2 : length;
    const start = this.indexOf(address, lastCell + 1);
    this.cells[start + lastCell] = 0;
    if (packed) for (let i = 0; i < length; i++) this.bytes[(address + i) ^ 3] = text.charCodeAt(i);
    else for (let i = 0; i < length; i++) this.cells[start + i] = text.charCodeAt(i);
    return length;
  }

  private check(address: number, length: number): void {
    if (address >= 0 && length >= 0 && address + length <= this.bytes.length) return;
    throw new AmxError(AmxErrorCode.BadAddress, `${length} bytes at ${address} are outside the script's memory`);
  }
}
