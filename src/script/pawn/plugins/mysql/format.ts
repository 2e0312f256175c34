// `mysql_format`, which has specifiers of its own: those of C from R40 on, and fewer before. `%e` escapes a text.
import { bytes, caller, rest } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { spend } from "../../library/text/cell-string.ts";
import { warnOnce } from "../../library/warnings.ts";
import { type ByteString, floatOfCell } from "../../machine/memory.ts";
import { slip } from "./declare.ts";
import type { Handle } from "./handle.ts";
import { type Destination, type Plugin, sized, unsized } from "./plugin.ts";

interface Specifier {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly letter: string;
}

/** Undefined for a letter that means nothing. */
type Speller = (specifier: Specifier, cell: number) => string | undefined;

const PIECES = /[^%]+|%%|%([-+ #0]*)(\d*)(?:\.(\d*))?(.?)/gs;
const BASES: Readonly<Record<string, number>> = { u: 10, o: 8, x: 16, X: 16, b: 2 };
const MOST_DIGITS = 100;
const WIDEST = 4096;
const DECIMALS = 6;

function fixed(size: number, decimals: number): string {
  if (!Number.isFinite(size)) return Number.isNaN(size) ? "nan" : "inf";
  const digits = Math.min(decimals, MOST_DIGITS);
  return size < 1e21 ? size.toFixed(digits) : BigInt(size) + (0).toFixed(digits).slice(1);
}

function padded(isNegative: boolean, digits: string, { flags, width }: Specifier): string {
  const sign = isNegative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  if (flags.includes("-")) return (sign + digits).padEnd(width);
  return flags.includes("0") ? sign + digits.padStart(width - sign.length, "0") : (sign + digits).padStart(width);
}

const spellAsC: Speller = (specifier, cell) => {
  const { letter, precision, flags } = specifier;
  const value = floatOfCell(cell);
  if (letter === "d" || letter === "i")
    return padded(cell < 0, String(Math.abs(cell)).padStart(precision ?? 0, "0"), specifier);
  if (letter === "f" || letter === "F")
    return padded(value < 0, fixed(Math.abs(value), precision ?? DECIMALS), specifier);
  if (letter === "g" || letter === "G") {
    const digits = Math.min(Math.max(precision ?? DECIMALS, 1), MOST_DIGITS);
    return padded(value < 0, String(Number(Math.abs(value).toPrecision(digits))), specifier);
  }
  if (!Object.hasOwn(BASES, letter)) return undefined;
  const digits = (flags.includes("#") && BASES[letter] === 16 ? "0x" : "") + (cell >>> 0).toString(BASES[letter]);
  return padded(false, letter === "X" ? digits.toUpperCase() : digits, specifier);
};

/** A float's digits are cut, not rounded, and its width is that of the whole part. */
const spellAsBefore: Speller = (specifier, cell) => {
  const letter = specifier.letter === "X" ? "X" : specifier.letter.toLowerCase();
  if (letter !== "f") return spellAsC({ ...specifier, letter }, cell);
  const value = floatOfCell(cell);
  const { precision = DECIMALS } = specifier;
  const [whole, decimals] = fixed(Math.abs(value), Math.max(precision, DECIMALS)).split(".");
  return padded(value < 0, whole, specifier) + (decimals && precision > 0 ? `.${decimals.slice(0, precision)}` : "");
};

/** The pattern's literal parts and its specifiers' texts, in turn. A slip ends it if `isStrict`, and is passed over if not. */
function* piecesOf(
  script: PawnScript,
  handle: Handle,
  pattern: ByteString,
  addresses: Int32Array,
  isStrict: boolean,
): Generator<ByteString> {
  const { memory } = script;
  const complain = isStrict ? slip : (text: string): void => warnOnce(script, `mysql_format: ${text}`);
  let used = 0;
  for (const [piece, flags, width, precision, letter] of pattern.matchAll(PIECES)) {
    if (letter === undefined) yield piece === "%%" ? "%" : piece;
    else if (used >= addresses.length) complain(`there is no value for ${piece}`);
    else if (/[szeSZE]/.test(letter)) {
      const text = memory.string(addresses[used++]);
      spend(script, text.length);
      yield /e/i.test(letter) ? handle.escape(text) : text;
    } else {
      const limited = (digits: string): number => Math.min(Number(digits), WIDEST);
      const specifier = {
        flags,
        letter,
        width: limited(width),
        precision: precision === undefined ? undefined : limited(precision),
      };
      const text = (isStrict ? spellAsC : spellAsBefore)(specifier, memory.read(addresses[used++]));
      if (text === undefined) complain(`${piece} is no specifier`);
      else yield text;
    }
  }
}

const tooLong = ({ size }: Destination): string => `the query does not fit in ${size} cells`;

export function declareFormat({ of, connections: { handle } }: Plugin): void {
  of("R41")("mysql_format", [caller, handle, sized, bytes, rest], (script, connection, output, pattern, addresses) => {
    const query = [...piecesOf(script, connection, pattern, addresses, true)].join("");
    // The plugin lets the last character go, which is often a semicolon.
    if (query.length > output.size || (query.length === output.size && !/[;\s]$/.test(query))) slip(tooLong(output));
    output.write(query);
    return query.length;
  });

  function formatAsBefore(
    script: PawnScript,
    connection: Handle,
    output: Destination,
    pattern: ByteString,
    addresses: Int32Array,
  ): number {
    const query = [...piecesOf(script, connection, pattern, addresses, false)].join("");
    if (query.slice(Math.max(0, output.size - 1)).replace(/[;\s]/g, "") === "") {
      output.write(query);
      return Math.min(query.length, output.size - 1);
    }
    // The plugin would cut it, and so might drop its WHERE.
    output.write("");
    return slip(tooLong(output));
  }
  of("R39")("mysql_format", [caller, handle, sized, bytes, rest], formatAsBefore);
  of("R7", "R5")("mysql_format", [caller, handle, unsized, bytes, rest], formatAsBefore);
}
