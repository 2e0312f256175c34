// Every opcode, once. The interpreter, the translator and the tests' assembler all come from this table.
import { Register } from "./layout.ts";
import {
  callNative,
  callNativeAndPop,
  compareBlocks,
  copyBlock,
  divideSigned,
  divideUnsigned,
  fillBlock,
  pushRepeatedly,
} from "./long-opcodes.ts";
import { AmxErrorCode } from "./memory.ts";
import {
  alt,
  checkAddress,
  checkRoom,
  choose,
  failIf,
  first,
  frm,
  hea,
  inFrame,
  pop,
  pri,
  push,
  read,
  readAnywhere,
  setRegister,
  stk,
  type Tier,
  third,
  write,
  writeAnywhere,
} from "./tier.ts";
import * as w from "./wasm.ts";
import { type Code, i32 } from "./wasm.ts";

type Emit = (t: Tier, ...operands: Code[]) => Code;

export interface Opcode {
  readonly number: number;
  readonly name: string;
  /** Each is a cell after the opcode's own. */
  readonly operands: number;
  readonly emit: Emit;
}

/** What `LCTRL 9` adds to the file's flags: relocated, natives registered, no direct calls of natives. YSI reads them. */
const RUNNING_FLAGS = 0x9400;

const op = (number: number, name: string, operands: number, emit: Emit): Opcode => ({ number, name, operands, emit });

/** Two opcodes, for PRI and for ALT. */
function both(number: number, name: string, operands: number, emit: (t: Tier, r: w.Local, a: Code) => Code): Opcode[] {
  return [
    op(number, `${name}.pri`, operands, (t, a) => emit(t, pri, a)),
    op(number + 1, `${name}.alt`, operands, (t, a) => emit(t, alt, a)),
  ];
}

const operator = (number: number, name: string, operate: w.Binary): Opcode =>
  op(number, name, 0, () => pri.set(operate(pri.get, alt.get)));

const COMPARISONS = Object.entries({
  eq: w.eq,
  neq: w.ne,
  less: w.ltU,
  leq: w.leU,
  grtr: w.gtU,
  geq: w.geU,
  sless: w.ltS,
  sleq: w.leS,
  sgrtr: w.gtS,
  sgeq: w.geS,
});

const local = (t: Tier, offset: Code): Code => read(t, inFrame(offset));

/** The four things that can be pushed, by the ending of the opcode's name. */
const PUSHED: [string, (t: Tier, a: Code) => Code][] = [
  [".c", (_, a) => a],
  ["", readAnywhere],
  [".s", local],
  [".adr", (_, a) => inFrame(a)],
];

function pushes(count: number, numbers: number[]): Opcode[] {
  return PUSHED.map(([ending, pushed], form) =>
    op(numbers[form], `push${count > 1 ? count : ""}${ending}`, count, (t, ...operands) =>
      operands.map((a) => [first.set(pushed(t, a)), push(t, first.get)]),
    ),
  );
}

function steps(number: number, name: string, amount: number): Opcode[] {
  const stepAt = (t: Tier, address: Code): Code =>
    writeAnywhere(t, address, w.add(readAnywhere(t, address), i32(amount)));
  return [
    ...both(number, name, 0, (_, r) => r.add(i32(amount))),
    op(number + 2, name, 1, stepAt),
    op(number + 3, `${name}.s`, 1, (t, a) => write(t, inFrame(a), w.add(local(t, a), i32(amount)))),
    op(number + 4, `${name}.i`, 0, (t) => stepAt(t, pri.get)),
  ];
}

const byWidth = (width: Code, access: (width: w.Width) => Code): Code =>
  choose(width, { 1: () => access(1), 2: () => access(2), 4: () => access(4) });

const element = (shift: Code): Code => w.add(alt.get, w.shl(pri.get, shift));
const loadChecked = (t: Tier, address: Code): Code => [
  first.set(address),
  checkAddress(t, first.get),
  pri.set(read(t, first.get)),
];

function loadControl(t: Tier, which: Code): Code {
  const { blockAt, codeAt, dataAt, stackTop, flags } = t.layout;
  const give = (value: Code) => (): Code => pri.set(value);
  return choose(which, {
    0: give(i32(codeAt - blockAt)),
    1: give(i32(dataAt - blockAt)),
    2: give(hea),
    3: give(i32(stackTop)),
    4: give(stk.get),
    5: give(frm.get),
    6: give(t.next),
    9: give(i32(flags | RUNNING_FLAGS)),
  });
}

const storeControl = (t: Tier, which: Code): Code =>
  choose(which, {
    2: () => setRegister(Register.Hea, pri.get),
    4: () => stk.set(pri.get),
    5: () => frm.set(pri.get),
    6: () => t.jump(pri.get),
  });

const TABLE: (Opcode | Opcode[])[] = [
  both(1, "load", 1, (t, r, a) => r.set(readAnywhere(t, a))),
  both(3, "load.s", 1, (t, r, a) => r.set(local(t, a))),
  both(5, "lref", 1, (t, r, a) => r.set(readAnywhere(t, readAnywhere(t, a)))),
  both(7, "lref.s", 1, (t, r, a) => r.set(readAnywhere(t, local(t, a)))),
  op(9, "load.i", 0, (t) => loadChecked(t, pri.get)),
  op(10, "lodb.i", 1, (t, a) => [checkAddress(t, pri.get), byWidth(a, (width) => pri.set(read(t, pri.get, width)))]),
  both(11, "const", 1, (_, r, a) => r.set(a)),
  both(13, "addr", 1, (_, r, a) => r.set(inFrame(a))),
  both(15, "stor", 1, (t, r, a) => writeAnywhere(t, a, r.get)),
  both(17, "stor.s", 1, (t, r, a) => write(t, inFrame(a), r.get)),
  both(19, "sref", 1, (t, r, a) => writeAnywhere(t, readAnywhere(t, a), r.get)),
  both(21, "sref.s", 1, (t, r, a) => writeAnywhere(t, local(t, a), r.get)),
  op(23, "stor.i", 0, (t) => [checkAddress(t, alt.get), write(t, alt.get, pri.get)]),
  op(24, "strb.i", 1, (t, a) => [checkAddress(t, alt.get), byWidth(a, (width) => write(t, alt.get, pri.get, width))]),
  op(25, "lidx", 0, (t) => loadChecked(t, element(i32(2)))),
  op(26, "lidx.b", 1, (t, a) => loadChecked(t, element(a))),
  op(27, "idxaddr", 0, () => pri.set(element(i32(2)))),
  op(28, "idxaddr.b", 1, (_, a) => pri.set(element(a))),
  both(29, "align", 1, (_, r, a) => w.when(w.ltS(a, i32(4)), r.set(w.xor(r.get, w.sub(i32(4), a))))),
  op(31, "lctrl", 1, loadControl),
  op(32, "sctrl", 1, storeControl),
  both(33, "move", 0, (_, r) => r.set(r === pri ? alt.get : pri.get)),
  op(35, "xchg", 0, () => [first.set(pri.get), pri.set(alt.get), alt.set(first.get)]),

  both(36, "push", 0, (t, r) => push(t, r.get)),
  op(38, "push.r", 1, pushRepeatedly),
  pushes(1, [39, 40, 41, 133]),
  both(42, "pop", 0, (t, r) => pop(t, r)),
  op(44, "stack", 1, (t, a) => [
    [alt.set(stk.get), stk.add(a), checkRoom(t)],
    failIf(t, w.gtS(stk.get, i32(t.layout.stackTop)), AmxErrorCode.StackUnderflow),
  ]),
  op(45, "heap", 1, (t, a) => [
    [alt.set(hea), setRegister(Register.Hea, w.add(alt.get, a)), checkRoom(t)],
    failIf(t, w.ltS(hea, i32(t.layout.heapStart)), AmxErrorCode.HeapUnderflow),
  ]),
  op(46, "proc", 0, (t) => [push(t, frm.get), frm.set(stk.get), checkRoom(t)]),
  op(47, "ret", 0, (t) => [pop(t, frm), pop(t, third), t.jump(third.get)]),
  op(48, "retn", 0, (t) => [pop(t, frm), pop(t, third), stk.add(w.add(read(t, stk.get), i32(4))), t.jump(third.get)]),
  op(49, "call", 1, (t, a) => [push(t, t.next), t.call(a)]),
  op(50, "call.pri", 0, (t) => [push(t, t.next), t.call(pri.get)]),
  op(51, "jump", 1, (t, a) => t.jump(a)),
  op(52, "jrel", 1, (t, a) => t.jump(w.add(t.next, a))),
  op(53, "jzer", 1, (t, a) => t.jumpIf(w.isZero(pri.get), a)),
  op(54, "jnz", 1, (t, a) => t.jumpIf(pri.get, a)),
  COMPARISONS.map(([name, holds], n) => op(55 + n, `j${name}`, 1, (t, a) => t.jumpIf(holds(pri.get, alt.get), a))),

  operator(65, "shl", w.shl),
  operator(66, "shr", w.shrU),
  operator(67, "sshr", w.shrS),
  both(68, "shl.c", 1, (_, r, a) => r.set(w.shl(r.get, a))),
  both(70, "shr.c", 1, (_, r, a) => r.set(w.shrU(r.get, a))),
  operator(72, "smul", w.mul),
  op(73, "sdiv", 0, (t) => divideSigned(t, pri, alt)),
  op(74, "sdiv.alt", 0, (t) => divideSigned(t, alt, pri)),
  operator(75, "umul", w.mul),
  op(76, "udiv", 0, (t) => divideUnsigned(t, pri, alt)),
  op(77, "udiv.alt", 0, (t) => divideUnsigned(t, alt, pri)),
  operator(78, "add", w.add),
  operator(79, "sub", w.sub),
  operator(80, "sub.alt", (x, y) => w.sub(y, x)),
  operator(81, "and", w.and),
  operator(82, "or", w.or),
  operator(83, "xor", w.xor),
  op(84, "not", 0, () => pri.set(w.isZero(pri.get))),
  op(85, "neg", 0, () => pri.set(w.sub(i32(0), pri.get))),
  op(86, "invert", 0, () => pri.set(w.xor(pri.get, i32(-1)))),
  op(87, "add.c", 1, (_, a) => pri.add(a)),
  op(88, "smul.c", 1, (_, a) => pri.set(w.mul(pri.get, a))),
  both(89, "zero", 0, (_, r) => r.set(i32(0))),
  op(91, "zero", 1, (t, a) => writeAnywhere(t, a, i32(0))),
  op(92, "zero.s", 1, (t, a) => write(t, inFrame(a), i32(0))),
  both(93, "sign", 0, (_, r) => w.when(w.and(r.get, i32(0x80)), r.set(w.or(r.get, i32(~0xff))))),
  COMPARISONS.map(([name, holds], n) => operator(95 + n, name, holds)),
  both(105, "eq.c", 1, (_, r, a) => pri.set(w.eq(r.get, a))),
  steps(107, "inc", 1),
  steps(112, "dec", -1),

  op(117, "movs", 1, copyBlock),
  op(118, "cmps", 1, compareBlocks),
  op(119, "fill", 1, fillBlock),
  op(120, "halt", 1, (t, a) => t.halt(a)),
  op(121, "bounds", 1, (t, a) => failIf(t, w.gtU(pri.get, a), AmxErrorCode.Bounds)),
  op(122, "sysreq.pri", 0, (t) => callNative(t, pri.get)),
  op(123, "sysreq.c", 1, (t, a) => callNative(t, a)),
  op(128, "jump.pri", 0, (t) => t.jump(pri.get)),
  op(129, "switch", 1, (t, a) => t.switchAt(a)),
  // Data: after the count and the default address come that many pairs of value and address.
  op(130, "casetbl", 2, (t) => t.halt(i32(AmxErrorCode.BadInstruction))),
  both(131, "swap", 0, (t, r) => [first.set(read(t, stk.get)), write(t, stk.get, r.get), r.set(first.get)]),
  op(134, "nop", 0, () => []),
  op(135, "sysreq.n", 2, callNativeAndPop),
  op(137, "break", 0, () => []),
  [2, 3, 4, 5].flatMap((count) =>
    pushes(
      count,
      [0, 1, 2, 3].map((form) => 130 + 4 * count + form),
    ),
  ),
  op(154, "load.both", 2, (t, a, b) => [pri.set(readAnywhere(t, a)), alt.set(readAnywhere(t, b))]),
  op(155, "load.s.both", 2, (t, a, b) => [pri.set(local(t, a)), alt.set(local(t, b))]),
  op(156, "const", 2, writeAnywhere),
  op(157, "const.s", 2, (t, a, b) => write(t, inFrame(a), b)),
];

export const OPCODES: ReadonlyMap<number, Opcode> = new Map(TABLE.flat().map((opcode) => [opcode.number, opcode]));
