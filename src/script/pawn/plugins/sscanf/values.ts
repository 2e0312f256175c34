// The specifiers that read one cell and need nothing but the text.
import { cellOfFloat } from "../../machine/memory.ts";
import type { Input } from "./input.ts";
import type { Options } from "./options.ts";
import { Code } from "./problems.ts";

export interface ValueKind {
  /** Takes as much as makes a value, which may be nothing. Undefined for a colour in a form that is not allowed. */
  read(input: Input, options: Options): number | undefined;
  /** For a value that does not end at a break. */
  readonly code: Code;
}

const DECIMAL = /([+-]?)(\d+)/y;
const OCTAL = /([+-]?)([0-7]+)/y;
const HEX = /([+-](?=\d)|)(?:0x)?([\da-f]+)/iy;
const BINARY = /()(?:0b)?([01]+)/iy;
const PREFIXED: readonly (readonly [RegExp, number])[] = [
  [/([+-]?)0x([\da-f]+)/iy, 16],
  [/(\+?)0b([01]+)/iy, 2],
  [/([+-]?)0([0-7]+)/y, 8],
];
const FLOAT = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const FLOAT_NAMES: readonly (readonly [RegExp, number])[] = [
  [/nan_e/iy, 0x7fffffff],
  [/nan/iy, -1],
  [/infinity/iy, cellOfFloat(Number.POSITIVE_INFINITY)],
  [/(?:-|neg_|negative_)infinity/iy, cellOfFloat(Number.NEGATIVE_INFINITY)],
];
const COLOUR = /(#|0x|\{|)([\da-f]*)(\}?)/iy;
/** In the order of the bits of `SSCANF_COLOUR_FORMS`, each with its number of digits. */
const COLOUR_FORMS = ["#3", "#6", "0x6", "6", "{6}", "0x8", "8"];

/** A number that is too large wraps around, as a cell does. */
function wholeNumber(input: Input, pattern: RegExp, radix: number): number | undefined {
  const match = input.take(pattern);
  if (!match) return undefined;
  let value = 0;
  for (const digit of match[2]) value = (value * radix + Number.parseInt(digit, radix)) | 0;
  return match[1] === "-" ? -value | 0 : value;
}

/** In the base that its prefix names. */
export function anyNumber(input: Input): number {
  for (const [pattern, radix] of PREFIXED) {
    const value = wholeNumber(input, pattern, radix);
    if (value !== undefined) return value;
  }
  return wholeNumber(input, DECIMAL, 10) ?? 0;
}

const float = (input: Input): number => cellOfFloat(Number(input.take(FLOAT)?.[0] ?? 0));

function colour(input: Input, { SSCANF_ALPHA, SSCANF_ARGB, SSCANF_COLOUR_FORMS }: Options): number | undefined {
  const start = input.at;
  const [, opening = "", digits = "", closing = ""] = input.take(COLOUR) ?? [];
  const form = COLOUR_FORMS.indexOf(`${opening.toLowerCase()}${digits.length}${closing}`);
  if (form < 0) {
    input.at = start;
    return 0;
  }
  if (!(SSCANF_COLOUR_FORMS & (1 << form))) return undefined;
  const value = Number.parseInt(digits.length === 3 ? digits.replace(/./g, "$&$&") : digits, 16);
  if (digits.length === 8) return value | 0;
  return SSCANF_ARGB ? (SSCANF_ALPHA << 24) | value : (value << 8) | SSCANF_ALPHA;
}

const inBase = (pattern: RegExp, radix: number, code: Code): ValueKind => ({
  read: (input) => wholeNumber(input, pattern, radix) ?? 0,
  code,
});
const decimal = inBase(DECIMAL, 10, Code.NotInteger);
const hex = inBase(HEX, 16, Code.NotHex);

export const VALUE_KINDS: Readonly<Record<string, ValueKind>> = {
  i: decimal,
  d: decimal,
  h: hex,
  x: hex,
  o: inBase(OCTAL, 8, Code.NotOctal),
  b: inBase(BINARY, 2, Code.NotBinary),
  n: { read: anyNumber, code: Code.NotNumber },
  f: { read: float, code: Code.NotFloat },
  g: { read: (input) => FLOAT_NAMES.find(([name]) => input.take(name))?.[1] ?? float(input), code: Code.NotIeeeFloat },
  c: { read: (input) => (input.isAtEnd ? 0 : input.takeCharacter().charCodeAt(0)), code: Code.NotCharacter },
  l: { read: (input) => Number(!/^(0*|false)$/i.test(input.takeWord())), code: Code.NotInteger },
  m: { read: colour, code: Code.NotColour },
};
