// A machine's WebAssembly memory: registers, a map of the code, a byte for each native, then the script's block.
// The block ends where the memory does, and is addressed with static offsets, so a script can reach nothing else.
import type { AmxFile } from "../../../formats/amx/amx-file.ts";

/** Cells at the start of the memory. Running code keeps the first five in locals, and writes them here when it leaves. */
export const enum Register {
  Pri,
  Alt,
  Frm,
  Stk,
  Cip,
  Hea,
  Fuel,
  Status,
  Error,
  Count,
}

/** Why the code has come back to the host, or must. */
export const enum Status {
  /** The dispatcher is out of fuel, if it comes back with this. */
  Running,
  /** With `Register.Error`, which is 0 for a return. */
  Ended,
  /** CIP is worth translating. */
  Hot,
  /** A translation was dropped, which may be the one that is running; or one instruction has used up the fuel. */
  Interrupted,
}

/** The map has a cell for each of the code. It counts the jumps there, or holds `slot << SlotShift | entry` of a translation. */
export const enum MapCell {
  SlotShift = 16,
  EntryMask = 0xffff,
  /** Counting starts here for an address that is to stay with the interpreter. */
  Never = -0x80000000,
}

export const MAP_AT = Register.Count * 4;
export const PAGE_BYTES = 0x10000;
/** What the heap and the stack must keep between them. */
export const STACK_MARGIN_BYTES = 64;

export interface Layout {
  readonly memoryBytes: number;
  readonly nativesAt: number;
  /** Where the header, the code and the data begin in the memory. */
  readonly blockAt: number;
  readonly codeAt: number;
  readonly dataAt: number;
  readonly codeBytes: number;
  /** Data addresses: the start of the heap, and STP, which is that of the last cell. */
  readonly heapStart: number;
  readonly stackTop: number;
  readonly flags: number;
  readonly main: number;
  readonly natives: readonly string[];
}

export function layoutOf(file: AmxFile): Layout {
  const codeBytes = file.dataAt - file.codeAt;
  const nativesAt = MAP_AT + codeBytes;
  const memoryBytes = Math.ceil((nativesAt + file.natives.length + 1 + file.blockBytes) / PAGE_BYTES) * PAGE_BYTES;
  const blockAt = memoryBytes - file.blockBytes;
  return {
    memoryBytes,
    nativesAt,
    blockAt,
    codeAt: blockAt + file.codeAt,
    dataAt: blockAt + file.dataAt,
    codeBytes,
    heapStart: file.heapAt - file.dataAt,
    stackTop: file.blockBytes - file.dataAt - 4,
    flags: file.flags,
    main: file.main,
    natives: file.natives,
  };
}
