// What follows Pawn's `new` and `enum`.
import type { Expressions } from "./expressions.ts";
import type { Outline } from "./outline.ts";
import { isName } from "./tokens.ts";
import { applyBinary, isNumeric, type Value } from "./values.ts";
import type { Variables } from "./variables.ts";

/** Reads an array's sizes. Of what it holds before it is filled, only the length is known. */
function blankList(code: Expressions): Value {
  const sizes: Value[] = [];
  while (code.skip("[")) {
    sizes.push(code.next === "]" ? undefined : code.value());
    code.skip("char");
    code.expect("]");
  }
  return typeof sizes[0] === "bigint" && sizes[0] >= 0n ? Object.assign([], { length: Number(sizes[0]) }) : undefined;
}

/** A local with no value is zero. A global with none gets one somewhere else, and so is unknown. */
export function readVariables(code: Expressions, variables: Variables, areGlobal: boolean): void {
  do {
    const isFloat = code.next === "Float";
    const name = code.name();
    if (code.isLive) variables.declare(name, undefined);
    const blank = code.next === "[" ? blankList(code) : areGlobal ? undefined : 0n;
    const value = code.skip("=") ? code.value() : blank;
    if (code.isLive) variables.declare(name, isFloat && isNumeric(value) ? Number(value) : value);
  } while (code.skip(","));
}

/** A member that is an array takes one place, as it does in the braces that fill a row. */
export function readEnumeration(code: Expressions, variables: Variables, outline: Outline): void {
  code.expect("enum");
  if (isName(code.next)) code.name();
  const isStepped = code.next === "(";
  if (isStepped) code.at = outline.endOfBrackets(code.at);
  code.expect("{");
  for (let value: Value = 0n; !code.skip("}"); code.skip(",")) {
    const name = code.name();
    if (code.next === "[") code.at = outline.endOfBrackets(code.at);
    if (code.skip("=")) value = code.value();
    variables.declare(name, value);
    value = isStepped ? undefined : applyBinary("+", value, 1n);
  }
}
