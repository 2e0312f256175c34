// Pawn's literals and operators. An integer is a bigint and a Float a number, since they divide differently.
import type { MapRules } from "../game-map.ts";

/** What a call that makes an object returns. */
export interface Handle {
  readonly isHandle: true;
}

/** Undefined is a value that only a running server would know. */
export type Value = bigint | number | string | Handle | readonly Value[] | undefined;

const LETTER_ESCAPES: Readonly<Record<string, string>> = {
  ...{ a: "\x07", b: "\b", e: "\x1b", f: "\f" },
  ...{ n: "\n", r: "\r", t: "\t", v: "\v" },
};
const NUMERIC_ESCAPE = /\\(x[\da-fA-F]+|\d+);?/g;
const ESCAPES = new RegExp(`(?:${NUMERIC_ESCAPE.source})+|\\\\.`, "g");

/** From the loosest to the tightest. Unlike in C, the bitwise operators bind tighter than comparisons. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["||", "&&", "== !=", "< <= > >=", "|", "^", "&", "<< >> >>>", "+ -", "* / %"].flatMap((operators, level) =>
    operators.split(" ").map((operator) => [operator, level + 1] as const),
  ),
);

export const isNumeric = (value: Value): value is bigint | number =>
  typeof value === "bigint" || typeof value === "number";
export const isHandle = (value: Value): value is Handle => typeof value === "object" && "isHandle" in value;
export const truthOf = (value: Value): boolean | undefined => (isNumeric(value) ? Number(value) !== 0 : undefined);
const cell = (value: bigint): bigint => BigInt.asIntN(32, value);

/** Undefined for a token that is no number. */
export function numberOf(token: string): Value {
  if (/^(\d+\.\d*|\.\d+|\d+(?=e))(e[-+]?\d+)?$/i.test(token)) return Number(token);
  const digits = token.replaceAll("_", "");
  return /^(\d+|0x[\da-f]+|0b[01]+)$/i.test(digits) ? cell(BigInt(digits)) : undefined;
}

/** The text between the quotes of a literal. A zero ends it, as it does in Pawn. */
export function textOf(literal: string, decode: MapRules["decode"]): string {
  const text = literal.slice(1, -1).replace(ESCAPES, (found) => {
    const codes = Array.from(found.matchAll(NUMERIC_ESCAPE), ([, digits]) => Number(`0${digits}`));
    return codes.length > 0 ? decode(Uint8Array.from(codes)) : (LETTER_ESCAPES[found[1]] ?? found[1]);
  });
  return text.split("\0")[0];
}

function compare(operator: string, a: number, b: number): boolean | undefined {
  if (operator === "==" || operator === "!=") return (a === b) === (operator === "==");
  if (operator === "<" || operator === ">=") return a < b === (operator === "<");
  return operator === ">" || operator === "<=" ? a > b === (operator === ">") : undefined;
}

const ON_FLOATS: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
};

/** Division rounds down, not toward zero. */
const ON_INTEGERS: Readonly<Record<string, (a: number, b: number) => number>> = {
  ...ON_FLOATS,
  "*": Math.imul,
  "/": (a, b) => Math.floor(a / b),
  "%": (a, b) => a - b * Math.floor(a / b),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
};

export function applyBinary(operator: string, left: Value, right: Value): Value {
  if (operator === "&&" || operator === "||") {
    const [decisive, truths] = [operator === "||", [truthOf(left), truthOf(right)]];
    if (truths.includes(decisive)) return BigInt(decisive);
    return truths.includes(undefined) ? undefined : BigInt(!decisive);
  }
  if (!isNumeric(left) || !isNumeric(right)) return undefined;
  const verdict = compare(operator, Number(left), Number(right));
  if (verdict !== undefined) return BigInt(verdict);
  const areIntegers = typeof left === "bigint" && typeof right === "bigint";
  const result = (areIntegers ? ON_INTEGERS : ON_FLOATS)[operator]?.(Number(left), Number(right));
  if (!Number.isFinite(result)) return undefined;
  return areIntegers ? BigInt(result | 0) : result;
}

export function applyUnary(operator: string, value: Value): Value {
  if (!isNumeric(value)) return undefined;
  if (operator === "!") return BigInt(!truthOf(value));
  if (operator === "~") return typeof value === "bigint" ? ~value : undefined;
  return operator === "-" ? -value : value;
}

/** The library's functions that mappers work positions out with. An angle is in radians unless `degrees`, 1, follows. */
export const ARITHMETIC: ReadonlyMap<string, (a: number, b: number) => Value> = new Map(
  Object.entries<(a: number, b: number) => Value>({
    ...{ floatadd: ON_FLOATS["+"], floatsub: ON_FLOATS["-"], floatmul: ON_FLOATS["*"], floatdiv: ON_FLOATS["/"] },
    ...{ float: (a) => a, floatabs: Math.abs, floatsqroot: Math.sqrt, floatpower: Math.pow },
    floatsin: (angle, unit = 0) => Math.sin(angle * [1, Math.PI / 180, Math.PI / 200][unit]),
    floatcos: (angle, unit = 0) => Math.cos(angle * [1, Math.PI / 180, Math.PI / 200][unit]),
  }),
);
