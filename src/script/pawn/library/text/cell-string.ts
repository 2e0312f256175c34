// Strings as runs of cells. Going through JavaScript's strings would cost the string natives ten times as much.
import { INVALID, int, mapped, type Param } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import type { AmxMemory, ByteString } from "../../machine/memory.ts";

const LARGEST_UNPACKED = 0xffffff;
const SPARE_CELLS = 1024;
const UNMETERED_STEPS = 4096;
const LONGEST_NAME = 4096;

/** The machine counts a native as one step, so one that has taken many looks at the clock itself. */
export function spend(script: PawnScript, steps: number): void {
  if (steps > UNMETERED_STEPS) script.checkBudget();
}

/** How many characters fit `size` cells, beside the ending zero. */
export const capacityOf = (size: number, packed: boolean): number => (size > 0 ? (packed ? size * 4 : size) - 1 : 0);

export const lowerCase = (cell: number): number => ((cell - 65) >>> 0 < 26 ? cell + 32 : cell);

/** Names of variables and properties ignore the case of ASCII's letters alone: other bytes depend on the code page. */
export const upperCaseName = (name: ByteString): ByteString => name.replace(/[a-z]+/g, (run) => run.toUpperCase());
export const lowerCaseName = (name: ByteString): ByteString => name.replace(/[A-Z]+/g, (run) => run.toLowerCase());

export interface CellRun {
  readonly cells: Int32Array;
  readonly start: number;
  readonly length: number;
}

/** Reads one string after another, each good until the next. An unpacked one is not copied. */
export class CellString implements CellRun {
  cells: Int32Array;
  start = 0;
  length = 0;
  isPacked = false;
  private readonly memory: AmxMemory;
  private readonly spare = new Int32Array(SPARE_CELLS);

  constructor(private readonly script: PawnScript) {
    this.memory = script.memory;
    this.cells = this.spare;
  }

  load(address: number): this {
    if (this.open(address).isPacked) return this;
    const { cells, start } = this;
    let end = start;
    while (cells[end]) end++;
    this.length = end - start;
    spend(this.script, this.length);
    return this;
  }

  /** As `load`, for a reader that stops at a zero: an unpacked string is not measured, and runs to the end of memory. */
  open(address: number): this {
    const { cells } = this.memory;
    const start = this.memory.indexOf(address);
    this.isPacked = cells[start] >>> 0 > LARGEST_UNPACKED;
    if (this.isPacked) return this.unpack(address);
    this.cells = cells;
    this.start = start;
    this.length = cells.length - start;
    return this;
  }

  private unpack(address: number): this {
    const { bytes } = this.memory;
    const length = this.memory.stringLength(address);
    spend(this.script, length);
    const cells = length <= SPARE_CELLS ? this.spare : new Int32Array(length);
    for (let i = 0; i < length; i++) cells[i] = bytes[(address + i) ^ 3];
    this.cells = cells;
    this.start = 0;
    this.length = length;
    return this;
  }
}

export const sliceOf = ({ cells, start }: CellRun, from: number, length: number): CellRun => ({
  cells,
  start: start + from,
  length,
});

/** The low byte of each cell. */
export function bytesOf({ cells, start, length }: CellRun): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  for (let i = 0; i < length; i++) bytes[i] = cells[start + i];
  return bytes;
}

/** Puts `run`, which may overlap it, into the string at `address` from character `at` on, and ends the string there. */
export function store(memory: AmxMemory, address: number, at: number, run: CellRun, packed: boolean): void {
  const { cells, bytes } = memory;
  const { cells: source, start, length } = run;
  const end = at + length;
  const first = memory.indexOf(address, (packed ? end >> 2 : end) + 1);
  if (packed) {
    for (let i = 0; i < length; i++) bytes[(address + at + i) ^ 3] = source[start + i];
    for (let i = end; i <= (end | 3); i++) bytes[(address + i) ^ 3] = 0;
    return;
  }
  const to = first + at;
  if (source === cells) cells.copyWithin(to, start, start + length);
  else for (let i = 0; i < length; i++) cells[to + i] = source[start + i];
  cells[first + end] = 0;
}

/** A name, or other text that is never long. With more than 4,096 characters the native fails. */
export const shortBytes: Param<ByteString> = mapped(int, (address, { memory, script }) => {
  const length = memory.stringLength(address);
  spend(script, length);
  return length > LONGEST_NAME ? INVALID : memory.string(address);
});
