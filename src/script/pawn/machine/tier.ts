// What the interpreter and the translator share: one shape of function, and the steps that opcodes are made of.
import { type Layout, Register, STACK_MARGIN_BYTES, Status } from "./layout.ts";
import { AmxErrorCode } from "./memory.ts";
import * as w from "./wasm.ts";
import { type Code, i32 } from "./wasm.ts";

/** One instruction, as a tier sees it. The translator's addresses and operands are constants, the interpreter's are not. */
export interface Tier {
  readonly layout: Layout;
  readonly here: Code;
  readonly next: Code;
  jump(target: Code): Code;
  jumpIf(condition: Code, target: Code): Code;
  /** Comes after the return address is pushed. */
  call(target: Code): Code;
  /** Goes where the case table at that address says for PRI. */
  switchAt(table: Code): Code;
  /** Ends the entry. */
  halt(error: Code): Code;
}

/** The first six are the parameters. `depth` is how many more calls may be open in WebAssembly's own stack. */
export const [cip, depth, frm, stk, pri, alt, first, second, third, runStart, ...scratch] = Array.from(
  { length: 13 },
  (_, index) => new w.Local(index),
);
export const RUNNER = { parameters: 6, locals: 7 };
export const runnerArguments = (start: Code, calls: Code): Code => [start, calls, frm.get, stk.get, pri.get, alt.get];

export const HOST_IMPORTS: readonly w.Signature[] = [
  { name: "native", parameters: 2 },
  { name: "rewrite", parameters: 2 },
];
/** Function numbers. The interpreter defines `Enter`, which runs the translation in a slot, and translations import it. */
export const enum Callee {
  Native,
  Rewrite,
  Enter,
  Self,
}

/** A write to the code or the header goes through the host, and costs about as much as this many cells. */
const REWRITE_FUEL = 256;

export const register = (which: Register): Code => w.load(which * 4, i32(0));
export const setRegister = (which: Register, value: Code): Code => w.store(which * 4, i32(0), value);
export const hea = register(Register.Hea);
export const burn = (cells: Code): Code => setRegister(Register.Fuel, w.sub(register(Register.Fuel), cells));
export const isOutOfFuel = w.ltS(register(Register.Fuel), i32(0));

const KEPT = [
  [pri, Register.Pri],
  [alt, Register.Alt],
  [frm, Register.Frm],
  [stk, Register.Stk],
] as const;
export const reloadRegisters: Code = KEPT.map(([local, which]) => local.set(register(which)));

/** Ways out of a runner, with the address in `cip`: to go on there; to the host; to the host with the error in `first`. */
export const enum Exit {
  Onward = "onward",
  Host = "host",
  Error = "error",
}

/** The function around `body`. It returns where to go on, or -1, which no call expects, to unwind to the host. */
export function runner(body: Code): Code {
  const ended = [setRegister(Register.Status, i32(Status.Ended)), setRegister(Register.Error, first.get)];
  const unwind = [setRegister(Register.Cip, cip.get), cip.set(i32(-1))];
  return [
    w.block(Exit.Onward, w.block(Exit.Host, w.block(Exit.Error, body), ended), unwind),
    KEPT.map(([local, which]) => setRegister(which, local.get)),
    cip.get,
  ];
}

export const endAt = (address: Code, error: Code): Code => [first.set(error), cip.set(address), w.branch(Exit.Error)];
export const failIf = (t: Tier, condition: Code, error: AmxErrorCode): Code =>
  w.when(condition, endAt(t.here, i32(error)));

/** Follows a call to the host, as an instruction's last step. */
export const leaveIfInterrupted = (t: Tier): Code =>
  w.when(register(Register.Status), cip.set(t.next), w.branch(Exit.Host));
/** The last step of an instruction whose work depends on an operand. */
export const burnAndCheck = (t: Tier, cells: Code): Code => [
  burn(cells),
  w.when(isOutOfFuel, setRegister(Register.Status, i32(Status.Interrupted)), leaveIfInterrupted(t)),
];

/** Picks by an operand: while translating where it is known, and otherwise while running. */
export function choose(operand: Code, cases: Record<number, () => Code>, otherwise: () => Code = () => []): Code {
  const known = w.knownValue(operand);
  if (known !== undefined) return (cases[known] ?? otherwise)();
  return Object.entries(cases).reduceRight<Code>(
    (rest, [value, code]) => w.either(w.eq(operand, i32(Number(value))), code(), rest),
    otherwise(),
  );
}

/** These two reach the data, heap and stack. Any other address traps. */
export const read = (t: Tier, address: Code, width?: w.Width): Code => w.load(t.layout.dataAt, address, width);
export const write = (t: Tier, address: Code, value: Code, width?: w.Width): Code =>
  w.store(t.layout.dataAt, address, value, width);

export const inFrame = (offset: Code): Code => w.add(frm.get, offset);
export const push = (t: Tier, value: Code): Code => [stk.add(i32(-4)), write(t, stk.get, value)];
export const pop = (t: Tier, into: w.Local): Code => [into.set(read(t, stk.get)), stk.add(i32(4))];

export const checkRoom = (t: Tier): Code =>
  failIf(t, w.gtS(w.add(hea, i32(STACK_MARGIN_BYTES)), stk.get), AmxErrorCode.StackMetHeap);

/** Refuses the gap between heap and stack too. */
export function checkAddress(t: Tier, address: Code): Code {
  const isInGap = w.and(w.geS(address, hea), w.ltS(address, stk.get));
  return failIf(t, w.or(isInGap, w.geU(address, i32(t.layout.stackTop))), AmxErrorCode.BadAddress);
}

const isKnownData = (t: Tier, address: Code): boolean => (w.knownValue(address) ?? -1) >>> 0 <= t.layout.stackTop;
const inBlock = ({ layout }: Tier, address: Code): Code => w.add(address, i32(layout.dataAt - layout.blockAt));
function checkInBlock(t: Tier, address: Code): Code {
  const { memoryBytes, blockAt } = t.layout;
  return failIf(t, w.gtU(inBlock(t, address), i32(memoryBytes - blockAt - 4)), AmxErrorCode.BadAddress);
}

/** Also reaches the code and the header, at negative addresses. Uses `first`. */
export function readAnywhere(t: Tier, address: Code): Code {
  if (isKnownData(t, address)) return read(t, address);
  return [first.set(address), checkInBlock(t, first.get), w.load(t.layout.blockAt, inBlock(t, first.get))];
}

/** As `readAnywhere`, and must be an instruction's last step. Uses `second` too. */
export function writeAnywhere(t: Tier, address: Code, value: Code): Code {
  if (isKnownData(t, address)) return write(t, address, value);
  return [
    second.set(value),
    first.set(address),
    w.either(w.leU(first.get, i32(t.layout.stackTop)), write(t, first.get, second.get), [
      checkInBlock(t, first.get),
      setRegister(Register.Status, w.callFunction(Callee.Rewrite, first.get, second.get)),
      burn(i32(REWRITE_FUEL)),
      leaveIfInterrupted(t),
    ]),
  ];
}
