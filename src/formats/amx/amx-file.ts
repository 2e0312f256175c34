// A compiled Pawn script. Everything is checked here, so that nothing is allocated for a file that will be refused.
import { UserError } from "../../core/errors.ts";
import { countCells, expandCells } from "./compact.ts";
import { DebugInfo } from "./debug-info.ts";

/** Where the header's fields are. Each of the five tables ends where the next begins. */
export const enum HeaderAt {
  Size = 0,
  Magic = 4,
  FileVersion = 6,
  MachineVersion = 7,
  Flags = 8,
  RecordBytes = 10,
  Code = 12,
  Data = 16,
  Heap = 20,
  Top = 24,
  Main = 28,
  Publics = 32,
  Natives = 36,
  Libraries = 40,
  Variables = 44,
  Tags = 48,
  Names = 52,
  End = 56,
}

export const enum AmxFlag {
  Debug = 2,
  Compact = 4,
}

export const AMX_MAGIC = 0xf1e0;
/** An address, and the offset of a name. */
export const RECORD_BYTES = 8;
/** Compilers allow 63 characters at most. */
export const LONGEST_NAME = 255;
const OTHER_CELL_BITS: Record<number, number> = { [AMX_MAGIC + 1]: 64, [AMX_MAGIC + 2]: 16 };
const GIT_LFS_POINTER = "version https://git-lfs";
const RECOMPILE = "Compile it again with the Pawn compiler of SA-MP or open.mp.";

export interface AmxFile {
  /** What `readAmx` was told to call it. */
  readonly name: string;
  readonly flags: number;
  /** Offsets into the script's block of memory, which opens with the header. */
  readonly codeAt: number;
  readonly dataAt: number;
  readonly heapAt: number;
  /** The size of the block, up to the top of the stack. */
  readonly blockBytes: number;
  /** The code address of `main`, or -1. */
  readonly main: number;
  /** A native's number is its place here. */
  readonly natives: readonly string[];
  /** As compiled: a running script may rewrite them. */
  readonly publics: readonly string[];
  readonly variables: readonly string[];
  readonly debug: DebugInfo | undefined;
  /** The header, code and data as the file has them. */
  readonly stored: Uint8Array;
}

const damaged = (name: string, what: string): UserError =>
  new UserError(`${name} is damaged: ${what}. Copy it again, in binary mode if by FTP, or compile it again.`);

function checkKind(bytes: Buffer, name: string): void {
  if (bytes.length === 0) {
    throw new UserError(`${name} is empty, which is what a failed compilation leaves. Compile it again.`);
  }
  const magic = bytes.length >= HeaderAt.FileVersion ? bytes.readUInt16LE(HeaderAt.Magic) : 0;
  if (magic in OTHER_CELL_BITS) {
    throw new UserError(`${name} has cells of ${OTHER_CELL_BITS[magic]} bits, and not of 32. ${RECOMPILE}`);
  }
  if (bytes.toString("latin1", 0, GIT_LFS_POINTER.length) === GIT_LFS_POINTER) {
    throw new UserError(`${name} is only a Git LFS pointer to the script. Run git lfs pull, or compile it again.`);
  }
  if (magic !== AMX_MAGIC) {
    throw new UserError(
      `${name} is not a compiled Pawn script. Compile the .pwn file, and use the .amx that it gives.`,
    );
  }
  if (bytes.length < HeaderAt.End) throw damaged(name, "it ends within its header");
  const version = `${bytes[HeaderAt.FileVersion]}/${bytes[HeaderAt.MachineVersion]}`;
  if (version !== "8/8" && version !== "9/10") {
    throw new UserError(`${name} is for another version of Pawn (file/machine version ${version}). ${RECOMPILE}`);
  }
}

function checkSections(bytes: Buffer, name: string): void {
  const field = (at: number): number => bytes.readInt32LE(at);
  const size = bytes.readUInt32LE(HeaderAt.Size);
  if (size > bytes.length) throw damaged(name, `it has ${bytes.length} of its ${size} bytes`);
  if (bytes.readUInt16LE(HeaderAt.RecordBytes) !== RECORD_BYTES) throw damaged(name, "its records have a wrong size");

  const [code, data, heap, top] = [HeaderAt.Code, HeaderAt.Data, HeaderAt.Heap, HeaderAt.Top].map(field);
  const inOrder = HeaderAt.End <= code && code <= size && code < data && data <= heap && heap < top;
  if (!inOrder || [data, heap, top].some((offset) => (offset - code) % 4 !== 0)) {
    throw damaged(name, "its header misplaces the code, the data or the stack");
  }
  for (let at = HeaderAt.Publics; at < HeaderAt.Names; at += 4) {
    const [start, end] = [field(at), field(at + 4)];
    if (start < HeaderAt.End || end < start || end > code || (end - start) % RECORD_BYTES !== 0) {
      throw damaged(name, "its header misplaces a table");
    }
  }
  const main = field(HeaderAt.Main);
  if (main < -1 || main >= data - code) throw damaged(name, "its main function is outside its code");

  const isCompact = bytes.readUInt16LE(HeaderAt.Flags) & AmxFlag.Compact;
  const storedBytes = isCompact ? 4 * countCells(bytes.subarray(code, size)) : size - code;
  if (storedBytes !== heap - code) throw damaged(name, "its code and data are not as long as its header says");
}

function namesIn(header: Buffer, table: HeaderAt, name: string): string[] {
  const names: string[] = [];
  for (let at = header.readInt32LE(table); at < header.readInt32LE(table + 4); at += RECORD_BYTES) {
    const start = header.readUInt32LE(at + 4);
    const length = header.subarray(start, start + LONGEST_NAME + 1).indexOf(0);
    if (length < 0) throw damaged(name, "a name is outside its header");
    names.push(header.toString("latin1", start, start + length));
  }
  return names;
}

/** Throws a `UserError` of one line, which opens with `name`. */
export function readAmx(content: Uint8Array, name: string): AmxFile {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  checkKind(bytes, name);
  checkSections(bytes, name);
  const field = (at: HeaderAt): number => bytes.readInt32LE(at);
  const [size, codeAt, dataAt] = [field(HeaderAt.Size), field(HeaderAt.Code), field(HeaderAt.Data)];
  const flags = bytes.readUInt16LE(HeaderAt.Flags);
  const header = bytes.subarray(0, codeAt);
  return {
    name,
    flags,
    codeAt,
    dataAt,
    heapAt: field(HeaderAt.Heap),
    blockBytes: field(HeaderAt.Top),
    main: field(HeaderAt.Main),
    natives: namesIn(header, HeaderAt.Natives, name),
    publics: namesIn(header, HeaderAt.Publics, name),
    variables: namesIn(header, HeaderAt.Variables, name),
    debug: flags & AmxFlag.Debug ? DebugInfo.read(bytes.subarray(size), dataAt - codeAt) : undefined,
    stored: bytes.subarray(0, size),
  };
}

/** Writes the header, code and data into a zeroed block, whose code must lie on a multiple of four. */
export function expandInto(block: Uint8Array, { flags, stored, codeAt, heapAt }: AmxFile): void {
  const isCompact = flags & AmxFlag.Compact;
  block.set(isCompact ? stored.subarray(0, codeAt) : stored);
  if (!isCompact) return;
  expandCells(stored.subarray(codeAt), new Int32Array(block.buffer, block.byteOffset + codeAt, (heapAt - codeAt) / 4));
}
