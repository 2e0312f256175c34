// The opcodes that take more than a line of the table: division, blocks of memory and natives.
import { Register } from "./layout.ts";
import { AmxErrorCode } from "./memory.ts";
import { argument, SHORTCUT_FUEL, STRING_SHORTCUTS, TO_HOST } from "./string-shortcuts.ts";
import {
  alt,
  burn,
  burnAndCheck,
  Callee,
  checkAddress,
  choose,
  failIf,
  first,
  frm,
  hea,
  leaveIfInterrupted,
  pri,
  push,
  read,
  second,
  setRegister,
  stk,
  type Tier,
  third,
  write,
} from "./tier.ts";
import * as w from "./wasm.ts";
import { type Code, i32 } from "./wasm.ts";

function takeOperands(t: Tier, dividend: w.Local, divisor: w.Local): Code {
  return [first.set(dividend.get), second.set(divisor.get), failIf(t, w.isZero(second.get), AmxErrorCode.Divide)];
}

/** Rounds down, so the remainder has the divisor's sign. */
export function divideSigned(t: Tier, dividend: w.Local, divisor: w.Local): Code {
  return [
    takeOperands(t, dividend, divisor),
    // WebAssembly traps on the least integer divided by -1.
    w.either(w.eq(second.get, i32(-1)), pri.set(w.sub(i32(0), first.get)), pri.set(w.divS(first.get, second.get))),
    alt.set(w.sub(first.get, w.mul(pri.get, second.get))),
    w.when(
      w.and(w.ne(alt.get, i32(0)), w.ltS(w.xor(alt.get, second.get), i32(0))),
      pri.add(i32(-1)),
      alt.add(second.get),
    ),
  ];
}

export function divideUnsigned(t: Tier, dividend: w.Local, divisor: w.Local): Code {
  return [
    takeOperands(t, dividend, divisor),
    pri.set(w.divU(first.get, second.get)),
    alt.set(w.remU(first.get, second.get)),
  ];
}

/** The end of a range may equal HEA or STP. */
function checkRange(t: Tier, start: w.Local, length: Code): Code {
  const top = i32(t.layout.stackTop);
  const end = w.add(start.get, length);
  const endsInGap = w.and(w.gtS(end, hea), w.ltS(end, stk.get));
  return [
    checkAddress(t, start.get),
    failIf(t, w.or(endsInGap, w.gtU(length, w.sub(top, start.get))), AmxErrorCode.BadAddress),
  ];
}

/** Runs `body` with `first` at 0, `step` and so on, while a whole step fits `limit`. */
function repeat(limit: Code, step: number, body: Code): Code {
  const again = w.loop(
    "again",
    w.branchIf(w.gtS(w.add(first.get, i32(step)), limit), "done"),
    body,
    first.add(i32(step)),
    w.branch("again"),
  );
  return [first.set(i32(0)), w.block("done", again)];
}

const inMemory = (t: Tier, address: w.Local): Code => w.add(address.get, i32(t.layout.dataAt));
const burnBytes = (t: Tier, length: Code): Code => burnAndCheck(t, w.shrU(length, i32(2)));

export function copyBlock(t: Tier, length: Code): Code {
  const copy = w.copyBytes(inMemory(t, alt), inMemory(t, pri), length);
  return [checkRange(t, pri, length), checkRange(t, alt, length), copy, burnBytes(t, length)];
}

export function compareBlocks(t: Tier, length: Code): Code {
  const byteOf = (start: w.Local): Code => read(t, w.add(start.get, first.get), 1);
  return [
    checkRange(t, pri, length),
    checkRange(t, alt, length),
    second.set(i32(0)),
    repeat(length, 1, [second.set(w.sub(byteOf(alt), byteOf(pri))), w.branchIf(second.get, "done")]),
    pri.set(w.sub(w.gtS(second.get, i32(0)), w.ltS(second.get, i32(0)))),
    burnAndCheck(t, first.get),
  ];
}

export function fillBlock(t: Tier, length: Code): Code {
  const fill = repeat(length, 4, write(t, w.add(alt.get, first.get), pri.get));
  const clear = w.zeroBytes(inMemory(t, alt), w.and(length, i32(~3)));
  return [checkRange(t, alt, length), w.either(pri.get, fill, clear), burnBytes(t, length)];
}

export const pushRepeatedly = (t: Tier, count: Code): Code => [
  repeat(count, 1, push(t, pri.get)),
  burnAndCheck(t, first.get),
];

/** What x86 gives for 0/0. Which NaN an operation gives is up to V8's compilers, and a replay must get the same. */
const NOT_A_NUMBER = 0xffc00000;
const [MAGNITUDE, INFINITY] = [0x7fffffff, 0x7f800000];

const floatArgument = (t: Tier, index: number): Code => w.floatOfBits(argument(t, index));

const floatOperator =
  (operate: w.Binary) =>
  (t: Tier): Code => [
    pri.set(w.bitsOfFloat(operate(floatArgument(t, 0), floatArgument(t, 1)))),
    w.when(w.gtU(w.and(pri.get, i32(MAGNITUDE)), i32(INFINITY)), pri.set(i32(NOT_A_NUMBER))),
  ];

function compareFloats(t: Tier): Code {
  const [x, y] = [floatArgument(t, 0), floatArgument(t, 1)];
  return pri.set(w.select(w.floatGt(x, y), i32(1), w.sub(w.floatEq(x, y), i32(1))));
}

/** Every float operator of a script is a call to one of these, so the machine runs them itself. */
const INLINED: Record<string, (t: Tier) => Code> = {
  float: (t) => pri.set(w.bitsOfFloat(w.floatOfInteger(argument(t, 0)))),
  floatadd: floatOperator(w.floatAdd),
  floatsub: floatOperator(w.floatSub),
  floatmul: floatOperator(w.floatMul),
  floatdiv: floatOperator(w.floatDiv),
  floatcmp: compareFloats,
};
export const INLINED_NATIVES: readonly string[] = Object.keys(INLINED);

const KINDS = [...INLINED_NATIVES, ...Object.keys(STRING_SHORTCUTS)];

/** 0 for a native of the host's. A script may import one name several times. */
export const inlinedKindOf = (name: string): number => KINDS.indexOf(name) + 1;

function kindOf({ layout: { natives, nativesAt } }: Tier, index: Code): Code {
  const known = w.knownValue(index);
  if (known !== undefined) return i32(inlinedKindOf(natives[known]));
  // A number that is no native's reads the zero after the last.
  return w.load(nativesAt, w.select(w.ltU(index, i32(natives.length)), index, i32(natives.length)), 1);
}

/** `after` runs before the code is left, should the native have rewritten it. */
export function callNative(t: Tier, index: Code, after: Code = []): Code {
  const inlined = INLINED_NATIVES.map((name) => [inlinedKindOf(name), (): Code => [INLINED[name](t), after]]);
  const inHost = (): Code => [
    setRegister(Register.Frm, frm.get),
    setRegister(Register.Stk, stk.get),
    setRegister(Register.Cip, t.here),
    pri.set(w.callFunction(Callee.Native, index, stk.get)),
    after,
    leaveIfInterrupted(t),
  ];
  const shortcuts = Object.entries(STRING_SHORTCUTS).map(([name, shortcut]) => [
    inlinedKindOf(name),
    (): Code =>
      w.block("cut", w.block(TO_HOST, shortcut(t), burn(i32(SHORTCUT_FUEL)), after, w.branch("cut")), inHost()),
  ]);
  return choose(kindOf(t, index), { 0: inHost, ...Object.fromEntries([...inlined, ...shortcuts]) });
}

/** The size is kept in a local, since a nested entry could rewrite the operand. */
export const callNativeAndPop = (t: Tier, index: Code, argumentBytes: Code): Code => [
  third.set(argumentBytes),
  push(t, third.get),
  callNative(t, index, stk.add(w.add(third.get, i32(4)))),
];
