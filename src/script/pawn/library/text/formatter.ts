// The `%` codes of `format`, with the habits that scripts rely on: see "format" in docs/pawn.md.
import type { PawnScript } from "../../adapters/script.ts";
import { type AmxMemory, floatOfCell } from "../../machine/memory.ts";
import { type CellRun, CellString, spend } from "./cell-string.ts";

const enum Char {
  Space = 32,
  Percent = 37,
  Quote = 39,
  Star = 42,
  Minus = 45,
  Point = 46,
  Zero = 48,
  Nine = 57,
}

const USUAL_CELLS = 4096;
const USUAL_DECIMALS = 6;
const MOST_SIGNIFICANT_DIGITS = 16;
const WIDEST = 2 ** 30;
const UPPER_DIGITS = Buffer.from("0123456789ABCDEF");
const LOWER_DIGITS = Buffer.from("0123456789abcdef");
const CODES_WITH_ARGUMENT = new Uint8Array(256);
for (const code of "bcdfhHioqsux") CODES_WITH_ARGUMENT[code.charCodeAt(0)] = 1;

/** Formats for one script, and is itself the result until the next run. */
export class Formatter implements CellRun {
  readonly start = 0;
  cells: Int32Array;
  length = 0;
  private readonly memory: AmxMemory;
  private readonly usualCells = new Int32Array(USUAL_CELLS);
  private readonly pattern: CellString;
  private readonly argument: CellString;
  private capacity = 0;
  /** The next character of the pattern, and the next argument and the end of them in `memory.cells`. */
  private at = 0;
  private next = 0;
  private end = 0;
  private width = 0;
  private precision = -1;
  private hasMinus = false;
  private filler: number = Char.Space;

  constructor(private readonly script: PawnScript) {
    this.memory = script.memory;
    this.cells = this.usualCells;
    this.pattern = new CellString(script);
    this.argument = new CellString(script);
  }

  /** The arguments are the `count` addresses from `memory.cells[first]` on. False if they are too few. */
  run(patternAddress: number, first: number, count: number, capacity: number): boolean {
    this.pattern.open(patternAddress);
    this.cells = this.usualCells;
    this.length = 0;
    this.capacity = capacity;
    this.next = first;
    this.end = first + count;
    this.at = 0;
    while (this.putPlain()) if (!this.convert(this.readCode())) return false;
    spend(this.script, this.length + this.at);
    return true;
  }

  /** Copies the pattern up to its next percent sign. False if the pattern or the room ends first. */
  private putPlain(): boolean {
    const { cells: source, start, length } = this.pattern;
    while (this.at < length && this.reserve(1) === 1) {
      const { cells, length: to } = this;
      const from = start + this.at;
      const most = Math.min(length - this.at, this.capacity - to, cells.length - to);
      for (let count = 0; count < most; count++) {
        const cell = source[from + count];
        if (cell === 0 || (cell & 0xff) === Char.Percent) {
          this.at += count + 1;
          this.length += count;
          return cell !== 0;
        }
        cells[to + count] = cell & 0xff;
      }
      this.at += most;
      this.length += most;
    }
    return false;
  }

  private nextChar(): number {
    const { cells, start, length } = this.pattern;
    return this.at < length && cells[start + this.at] !== 0 ? cells[start + this.at++] & 0xff : 0;
  }

  private nextNumber(): number {
    return this.next < this.end ? this.memory.read(this.memory.cells[this.next++]) : 0;
  }

  /** Reads flags, width and precision, in any order, and returns the letter after them. */
  private readCode(): number {
    this.width = 0;
    this.precision = -1;
    this.hasMinus = false;
    this.filler = Char.Space;
    let char = this.nextChar();
    while (char >= Char.Star && char <= Char.Nine) {
      const isPrecision = char === Char.Point;
      if (isPrecision) char = this.nextChar();
      let number = 0;
      if (char === Char.Star) {
        number = this.nextNumber();
        char = this.nextChar();
      } else if (isPrecision || char > Char.Zero) {
        for (; char >= Char.Zero && char <= Char.Nine; char = this.nextChar()) {
          number = Math.min(number * 10 + char - Char.Zero, WIDEST);
        }
      } else {
        if (char === Char.Minus) this.hasMinus = true;
        else if (char === Char.Zero) this.filler = Char.Zero;
        else break;
        char = this.nextChar();
        continue;
      }
      if (isPrecision) this.precision = number;
      else this.width = number;
    }
    return char;
  }

  private convert(code: number): boolean {
    if (CODES_WITH_ARGUMENT[code] === 0) {
      this.put(code === 0 ? Char.Percent : code);
      return true;
    }
    if (this.next >= this.end) return false;
    const letter = String.fromCharCode(code);
    if (letter === "s" || letter === "q") {
      const text = this.argument.load(this.memory.cells[this.next++]);
      this.putText(letter === "s" ? text : withQuotesDoubled(text));
      return true;
    }
    const cell = this.nextNumber();
    if (letter === "d" || letter === "i") this.putInteger(Math.abs(cell), 10, UPPER_DIGITS, cell < 0);
    else if (letter === "f") this.putFloat(floatOfCell(cell));
    else if (letter === "c") this.put(cell);
    else {
      const base = letter === "u" ? 10 : letter === "b" ? 2 : letter === "o" ? 8 : 16;
      this.putInteger(cell >>> 0, base, letter === "h" ? LOWER_DIGITS : UPPER_DIGITS, false);
    }
    return true;
  }

  /** Unlike numbers, text stands on the left unless there is a minus. */
  private putText({ cells: source, start, length }: CellRun): void {
    const shown = this.precision < 0 ? length : Math.min(length, this.precision);
    if (this.hasMinus) this.pad(this.filler, this.width - Math.min(shown, this.capacity - this.length));
    const count = this.reserve(shown);
    const { cells, length: to } = this;
    for (let i = 0; i < count; i++) cells[to + i] = source[start + i];
    this.length += count;
    if (!this.hasMinus) this.pad(Char.Space, this.width - shown);
  }

  private putInteger(size: number, base: number, digits: Uint8Array, isNegative: boolean): void {
    let count = 1;
    for (let power = base; power <= size; power *= base) count++;
    const padsWithZeros = this.filler === Char.Zero;
    // A sign before zeros is not counted in the width.
    const padding = this.width - count - (isNegative && !padsWithZeros ? 1 : 0);
    if (isNegative && padsWithZeros) this.put(Char.Minus);
    if (!this.hasMinus) this.pad(this.filler, padding);
    if (isNegative && !padsWithZeros) this.put(Char.Minus);
    const fitting = this.reserve(count);
    const { cells, length: to } = this;
    for (let place = count - 1, rest = size >>> 0; place >= 0; place--) {
      // Dividing by a constant is several times as fast.
      const higher = base === 10 ? (rest / 10) >>> 0 : (rest / base) >>> 0;
      if (place < fitting) cells[to + place] = digits[rest - higher * base];
      rest = higher;
    }
    this.length += fitting;
    if (this.hasMinus) this.pad(this.filler, padding);
  }

  /** Decimals are cut off, never rounded. An infinity prints as zero. */
  private putFloat(value: number): void {
    if (this.capacity - this.length < "NaN".length) return;
    if (Number.isNaN(value)) {
      this.putAscii("NaN");
      return;
    }
    const size = Number.isFinite(value) ? Math.abs(value) : 0;
    const whole = Math.floor(size);
    const digits = whole < 10 ** MOST_SIGNIFICANT_DIGITS ? String(whole) : withoutNoise(whole);
    const decimals = this.precision < 0 ? USUAL_DECIMALS : this.precision;
    const padding = this.width - digits.length - (decimals > 0 ? decimals + 1 : 0) - (value < 0 ? 1 : 0);
    if (value < 0 && this.filler === Char.Zero) this.put(Char.Minus);
    if (!this.hasMinus) this.pad(this.filler, padding);
    if (value < 0 && this.filler !== Char.Zero) this.put(Char.Minus);
    this.putAscii(digits);
    if (decimals > 0) this.put(Char.Point);
    const significant = Math.max(0, Math.min(decimals, MOST_SIGNIFICANT_DIGITS - digits.length));
    for (let place = 0, fraction = size - whole; place < significant; place++) {
      const digit = Math.floor(fraction * 10);
      this.put(Char.Zero + digit);
      fraction = fraction * 10 - digit;
    }
    this.pad(Char.Zero, decimals - significant);
    if (this.hasMinus) this.pad(Char.Space, padding);
  }

  private putAscii(text: string): void {
    for (let i = 0; i < text.length; i++) this.put(text.charCodeAt(i));
  }

  private put(cell: number): void {
    if (this.length >= this.capacity) return;
    if (this.length === this.cells.length) this.reserve(1);
    this.cells[this.length++] = cell;
  }

  private pad(cell: number, wanted: number): void {
    if (wanted <= 0) return;
    const count = this.reserve(wanted);
    this.cells.fill(cell, this.length, this.length + count);
    this.length += count;
  }

  /** Makes room for as many of `wanted` more cells as the capacity allows, and returns how many that is. */
  private reserve(wanted: number): number {
    const count = Math.min(wanted, this.capacity - this.length);
    if (this.length + count > this.cells.length) {
      this.script.checkBudget();
      const larger = new Int32Array(Math.min(2 * (this.length + count), this.capacity));
      larger.set(this.cells);
      this.cells = larger;
    }
    return count;
  }
}

function withoutNoise(whole: number): string {
  const digits = BigInt(whole).toString();
  return digits.slice(0, MOST_SIGNIFICANT_DIGITS).padEnd(digits.length, "0");
}

function withQuotesDoubled({ cells, start, length }: CellRun): CellRun {
  const quoted = new Int32Array(2 * length);
  let count = 0;
  for (let i = 0; i < length; i++) {
    // Only the low byte reaches a database, so that is what must be looked at.
    const char = cells[start + i] & 0xff;
    quoted[count++] = char;
    if (char === Char.Quote) quoted[count++] = char;
  }
  return { cells: quoted, start: 0, length: count };
}
