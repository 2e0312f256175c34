// The natives of string.inc that search, copy and cut. They take packed and unpacked strings alike.
import { defineLibrary } from "../../adapters/library.ts";
import type { PawnScript } from "../../adapters/script.ts";
import type { NativeFunction } from "../../machine/contract.ts";
import { AmxError, AmxErrorCode } from "../../machine/memory.ts";
import { type CellRun, CellString, capacityOf, lowerCase, sliceOf, spend, store } from "./cell-string.ts";

const STEPS_BETWEEN_CHECKS = 1 << 16;
/** `strval` looks no further. */
const LONGEST_NUMBER = 49;
/** All that tells a letter from its capital. */
const CASE_BIT = 0x20;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;

const clamp = (value: number, least: number, most: number): number => (value > least ? Math.min(value, most) : least);

/** How many of `count` characters agree, from place `from` of the first string on. */
function agreement(one: CellRun, from: number, other: CellRun, count: number, ignoresCase: boolean): number {
  const { cells: left, start: leftStart } = one;
  const { cells: right, start: rightStart } = other;
  for (let i = 0; i < count; i++) {
    const a = left[leftStart + from + i];
    const b = right[rightStart + i];
    if (a !== b && !(ignoresCase && lowerCase(a) === lowerCase(b))) return i;
  }
  return count;
}

const cellOf = ({ cells, start, length }: CellRun, at: number): number => (at < length ? cells[start + at] : 0);

/** Reads no further than the first difference. */
function compare(script: PawnScript, one: CellRun, other: CellRun, ignoresCase: boolean, most: number): number {
  let order = 0;
  let at = 0;
  for (; at < most && order === 0; at++) {
    const a = cellOf(one, at);
    const b = cellOf(other, at);
    if (a === 0 || b === 0) {
      order = Number(b === 0) - Number(a === 0);
      break;
    }
    if (a !== b) order = Math.sign(ignoresCase ? lowerCase(a) - lowerCase(b) : a - b);
  }
  spend(script, at);
  return order;
}

function find(script: PawnScript, text: CellRun, part: CellRun, ignoresCase: boolean, from: number): number {
  const { length } = part;
  if (length === 0) return -1;
  let steps = 0;
  const { cells, start } = text;
  const opening = part.cells[part.start] | CASE_BIT;
  const last = text.length - length;
  let at = Math.max(from, 0);
  for (; at <= last; at++) {
    const cell = cells[start + at];
    if (cell === 0) break;
    if ((cell | CASE_BIT) !== opening) continue;
    const same = agreement(text, at, part, length, ignoresCase);
    if (same === length) break;
    steps += same;
    if (steps > STEPS_BETWEEN_CHECKS) {
      script.checkBudget();
      steps = 0;
    }
  }
  spend(script, steps + at);
  return at <= last && cells[start + at] !== 0 ? at : -1;
}

function integerOf({ cells, start, length }: CellRun, from: number): number {
  let at = start + clamp(from, 0, Math.max(0, length - 1));
  const end = Math.min(start + length, at + LONGEST_NUMBER);
  // The original compares signed bytes, so it passes over those above 127 as it does over blanks.
  while (at < end && (cells[at] << 24) >> 24 <= SPACE) at++;
  const sign = at < end ? cells[at] & 0xff : 0;
  if (sign === MINUS || sign === PLUS) at++;
  let value = 0;
  for (; at < end && ((cells[at] & 0xff) - ZERO) >>> 0 < 10; at++) value = (value * 10 + (cells[at] & 0xf)) | 0;
  return sign === MINUS ? -value | 0 : value;
}

/** Each method is the native of its name, given the place of its arguments. */
class StringNatives {
  private readonly cells: Int32Array;
  private readonly one: CellString;
  private readonly other: CellString;

  constructor(private readonly script: PawnScript) {
    this.cells = script.memory.cells;
    this.one = new CellString(script);
    this.other = new CellString(script);
  }

  readonly strlen: NativeFunction = (first) => this.one.load(this.cells[first]).length;

  readonly ispacked: NativeFunction = (first) => Number(this.script.memory.isPacked(this.cells[first]));

  readonly strcmp: NativeFunction = (first, count) => {
    const { cells, one, other, script } = this;
    const ignoresCase = count > 2 && cells[first + 2] !== 0;
    const most = count > 3 ? cells[first + 3] : 0x7fffffff;
    return compare(script, one.open(cells[first]), other.open(cells[first + 1]), ignoresCase, most);
  };

  readonly strfind: NativeFunction = (first, count) => {
    const { cells, one, other, script } = this;
    const from = count > 3 ? cells[first + 3] : 0;
    return find(
      script,
      from > 0 ? one.load(cells[first]) : one.open(cells[first]),
      other.load(cells[first + 1]),
      count > 2 && cells[first + 2] !== 0,
      from,
    );
  };

  readonly strval: NativeFunction = (first, count) =>
    integerOf(this.one.load(this.cells[first]), count > 1 ? this.cells[first + 1] : 0);

  readonly valstr: NativeFunction = (first, count) => {
    const { cells, script } = this;
    const text = String(cells[first + 1]);
    return script.memory.writeString(cells[first], text, text.length + 1, count > 2 && cells[first + 2] !== 0);
  };

  readonly strpack: NativeFunction = (first) => this.copy(first, true);

  readonly strunpack: NativeFunction = (first) => this.copy(first, false);

  readonly strcopy: NativeFunction = (first) => this.copy(first, this.script.memory.isPacked(this.cells[first + 1]));

  readonly strcat: NativeFunction = (first) => {
    const { cells, one, other } = this;
    const { length, isPacked } = one.load(cells[first]);
    other.load(cells[first + 1]);
    return this.put(cells[first], length, other, cells[first + 2], length === 0 ? other.isPacked : isPacked);
  };

  readonly strmid: NativeFunction = (first) => {
    const { cells } = this;
    const source = this.one.load(cells[first + 1]);
    const from = clamp(cells[first + 2], 0, source.length);
    const to = clamp(cells[first + 3], from, source.length);
    return this.put(cells[first], 0, sliceOf(source, from, to - from), cells[first + 4], source.isPacked);
  };

  readonly strdel: NativeFunction = (first) => {
    const { cells, script } = this;
    const text = this.one.load(cells[first]);
    const from = clamp(cells[first + 1], 0, text.length);
    const to = clamp(cells[first + 2], from, text.length);
    if (to === from) return 0;
    store(script.memory, cells[first], from, sliceOf(text, to, text.length - to), text.isPacked);
    return 1;
  };

  readonly strins: NativeFunction = (first) => {
    const { cells } = this;
    const text = this.one.load(cells[first]);
    const part = this.other.load(cells[first + 1]);
    const at = clamp(cells[first + 2], 0, text.length + 1);
    if (at > text.length) {
      throw new AmxError(AmxErrorCode.NativeFailed, `strins past the end of a string of ${text.length} characters`);
    }
    const tail = new Int32Array(part.length + text.length - at);
    tail.set(part.cells.subarray(part.start, part.start + part.length));
    tail.set(text.cells.subarray(text.start + at, text.start + text.length), part.length);
    // Zero is the `sizeof` of an array parameter, and SA-MP never looked at the size.
    const size = cells[first + 3] || cells.length;
    const packs = text.length === 0 ? part.isPacked : text.isPacked;
    this.put(cells[first], at, { cells: tail, start: 0, length: tail.length }, size, packs);
    return 1;
  };

  /** The index is into the destination, as the includes say and SA-MP has it. */
  readonly memcpy: NativeFunction = (first) => {
    const { cells, script } = this;
    const { bytes } = script.memory;
    const index = cells[first + 2];
    const count = cells[first + 3];
    if (!(index >= 0 && count >= 0 && index + count <= cells[first + 4] * 4)) return 0;
    const to = cells[first] + index;
    const from = cells[first + 1];
    if (Math.min(to, from) < 0 || Math.max(to, from) + count > bytes.length) {
      throw new AmxError(AmxErrorCode.BadAddress, `memcpy of ${count} bytes reaches outside the script's memory`);
    }
    bytes.copyWithin(to, from, from + count);
    spend(script, count >> 4);
    return 1;
  };

  private copy(first: number, packs: boolean): number {
    const { cells } = this;
    return this.put(cells[first], 0, this.one.load(cells[first + 1]), cells[first + 2], packs);
  }

  /** Stores as much as fits `size` cells, and returns how much that was. */
  private put(address: number, at: number, run: CellRun, size: number, packs: boolean): number {
    const capacity = capacityOf(packs && size === 0 ? this.cells.length : size, packs);
    const count = clamp(capacity - at, 0, run.length);
    store(this.script.memory, address, at, sliceOf(run, 0, count), packs);
    return count;
  }
}

export const strings = defineLibrary("Pawn", ({ rawNative, scriptData }) => {
  const nativesOf = scriptData((script) => new StringNatives(script));
  const declare = (...names: (keyof StringNatives)[]): void => {
    for (const name of names) rawNative(name, (script) => nativesOf(script)[name]);
  };
  declare("strlen", "ispacked", "strcmp", "strfind", "strval", "valstr");
  declare("strpack", "strunpack", "strcopy", "strcat", "strmid", "strdel", "strins", "memcpy");
});
