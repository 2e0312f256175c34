// The debug info that may follow a compiled script: which file, line and function a code address belongs to.

export interface SourcePlace {
  readonly name: string | undefined;
  readonly file: string | undefined;
  /** Counted from 1. */
  readonly line: number | undefined;
}

const MAGIC = 0xf1ef;
const HEADER_BYTES = 22;
const [LINE_BYTES, SYMBOL_BYTES, DIMENSION_BYTES] = [8, 18, 6];
const FUNCTION_KIND = 9;
/** The header's counts have 16 bits, and large scripts overflow them. */
const COUNT_WRAP = 0x10000;
const LONGEST_NAME = 1024;

interface Named {
  readonly address: number;
  readonly name: string;
}

interface FunctionRange extends Named {
  readonly end: number;
}

/** The last index whose address is at or before `address`, or -1. */
function lastAtOrBefore(address: number, count: number, addressAt: (index: number) => number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (addressAt(middle) <= address) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Damage here does not keep a script from running, so this reads as far as the tables make sense. */
export class DebugInfo {
  private readonly files: Named[] = [];
  private readonly functions: FunctionRange[] = [];
  private lines = Buffer.alloc(0);

  static read(bytes: Buffer, codeBytes: number): DebugInfo | undefined {
    return bytes.length >= HEADER_BYTES && bytes.readUInt16LE(4) === MAGIC
      ? new DebugInfo(bytes, codeBytes)
      : undefined;
  }

  private constructor(bytes: Buffer, codeBytes: number) {
    const linesAt = this.readFiles(bytes, bytes.readUInt16LE(10));
    const symbolsAt = this.readLines(bytes, linesAt, bytes.readUInt16LE(12), codeBytes);
    this.readFunctions(bytes, symbolsAt, codeBytes);
  }

  placeOf(address: number): SourcePlace {
    const { files, functions, lines } = this;
    const line = lastAtOrBefore(address, lines.length / LINE_BYTES, (at) => lines.readUInt32LE(at * LINE_BYTES));
    // The range of a function with states opens at its stub, far before its body, so the nearest end decides.
    let around = lastAtOrBefore(address, functions.length, (at) => functions[at].end) + 1;
    while (functions[around]?.address > address) around++;
    return {
      name: functions[around]?.name,
      file: files[lastAtOrBefore(address, files.length, (at) => files[at].address)]?.name,
      line: line < 0 ? undefined : lines.readInt32LE(line * LINE_BYTES + 4) + 1,
    };
  }

  private readFiles(bytes: Buffer, count: number): number {
    let at = HEADER_BYTES;
    while (this.files.length < count) {
      const end = bytes.indexOf(0, at + 4);
      if (end < 0 || end - at > LONGEST_NAME) return bytes.length;
      this.files.push({ address: bytes.readUInt32LE(at), name: bytes.toString("latin1", at + 4, end) });
      at = end + 1;
    }
    return at;
  }

  private readLines(bytes: Buffer, start: number, declared: number, codeBytes: number): number {
    const areLines = (from: number, to: number): boolean => {
      if (to > bytes.length) return false;
      for (let at = Math.max(from, start + LINE_BYTES); at < to; at += LINE_BYTES) {
        const address = bytes.readUInt32LE(at);
        if (address > codeBytes || address < bytes.readUInt32LE(at - LINE_BYTES)) return false;
      }
      return true;
    };
    let end = start + declared * LINE_BYTES;
    if (end > bytes.length) return bytes.length;
    while (areLines(end, end + COUNT_WRAP * LINE_BYTES)) end += COUNT_WRAP * LINE_BYTES;
    // A copy, which lets the file's bytes go.
    this.lines = Buffer.from(bytes.subarray(start, end));
    return end;
  }

  /** Reads on to the end, as the count may have overflowed. The tables that follow hold nothing like a function. */
  private readFunctions(bytes: Buffer, start: number, codeBytes: number): void {
    for (let at = start; at + SYMBOL_BYTES < bytes.length; ) {
      const [address, end] = [bytes.readUInt32LE(at), bytes.readUInt32LE(at + 10)];
      const nameEnd = bytes.indexOf(0, at + SYMBOL_BYTES);
      if (nameEnd < 0 || nameEnd - at > LONGEST_NAME) break;
      // A public that is only declared has a range of no meaning.
      if (bytes[at + 14] === FUNCTION_KIND && end <= codeBytes) {
        this.functions.push({ address, end, name: bytes.toString("latin1", at + SYMBOL_BYTES, nameEnd) });
      }
      at = nameEnd + 1 + bytes.readUInt16LE(at + 16) * DIMENSION_BYTES;
    }
    this.functions.sort((a, b) => a.end - b.end || b.address - a.address);
  }
}
