import { suite } from "uvu";
import * as assert from "uvu/assert";
import { OPCODES } from "../../../src/script/pawn/machine/opcodes.ts";
import { assemble, float } from "../assembler.ts";
import { load, run, TIERS } from "./load.ts";

const test = suite("opcodes");
const LEAST = -(2 ** 31);
const variables = { x: 11, y: 22, pointer: 0, list: [5, 6, 7, 8], other: [5, 6, 9, 8], word: 0x11223384 };
const with2 = (pri, alt, code) => `const.pri ${pri}; const.alt ${alt}; ${code}`;
const floats = (name, ...args) =>
  `${args
    .toReversed()
    .map((value) => `push.c ${value};`)
    .join("")} push.c 8; sysreq.c ${name}; stack 12`;
/** The digits of what was pushed, first to last. */
const popped = (count) =>
  `zero.pri; stor.pri x; ${Array.from({ length: count }, (_, n) => `pop.pri; smul.c ${100 ** n}; load.alt x; add; stor.pri x`).join(";")}`;

/** Each is the body of a public that is called with 3 and 4. */
const CASES: [string, number | string][] = [
  ["load.pri x; load.alt y; sub", -11],
  ["load.s.pri 12; load.s.alt 16; sub.alt", 1],
  ["const pointer y; lref.pri pointer; lref.alt pointer; add", 44],
  ["const.s 12 x; lref.s.pri 12; lref.s.alt 12; add", 22],
  ["const.pri y; load.i", 22],
  ["const.pri word; lodb.i 1", 0x84],
  ["const.pri word+1; lodb.i 2", 0x2233],
  ["const.pri word; lodb.i 4", 0x11223384],
  ["addr.pri 16; addr.alt 12; sub", 4],
  [with2(1, 2, "stor.pri x; stor.alt y; load.both y x; sub"), 1],
  [with2(1, 9, "stor.s.pri 12; stor.s.alt 16; load.s.both 16 12; sub"), 8],
  [with2(1, 9, "const pointer x; sref.pri pointer; inc.pri; load.pri x; sref.alt pointer; load.alt x; sub"), -8],
  [with2(1, 9, "const.s 12 x; const.s 16 y; sref.s.pri 12; sref.s.alt 16; load.both x y; sub"), -8],
  [with2(7, "x", "stor.i; load.pri x"), 7],
  [with2(0x1ff, "word+1", "strb.i 1; load.pri word"), 0x1122ff84],
  [with2(-1, "word+2", "strb.i 2; load.pri word"), 0xffff3384 | 0],
  [with2(2, "list", "lidx"), 7],
  [with2(1, "list", "lidx.b 3"), 7],
  [with2(2, 100, "idxaddr"), 108],
  [with2(2, 100, "idxaddr.b 4"), 132],
  [with2(8, 8, "align.pri 1; align.alt 2; align.alt 4; smul"), 110],
  ["lctrl 4; move.alt; lctrl 5; eq", 1],
  ["lctrl 3; move.alt; lctrl 4; sub.alt", 20],
  ["lctrl 0; move.alt; lctrl 1; sub; add.c -DATA", 0],
  ["lctrl 6; here: add.c -here", 0],
  ["lctrl 9", 0x9404],
  ["const.pri 5; lctrl 7; lctrl 255; sctrl 8; sctrl 0", 5],
  ["lctrl 2; add.c 40; sctrl 2; heap 0; sub", 0],
  ["push.c 9; push.c 8; lctrl 4; add.c 4; sctrl 4; pop.pri", 9],
  ["lctrl 5; add.c 4; sctrl 5; load.s.pri 12", 4],
  ["const.pri end; sctrl 6; halt 2; end: const.pri 1", 1],
  [with2(1, 2, "move.pri"), 2],
  [with2(1, 5, "xchg; sub"), 4],
  [with2(1, 5, "push.pri; push.alt; pop.pri; pop.alt; sub"), 4],
  [`const.pri 7; push.r 3; push.r 0; ${popped(3)}`, 70707],
  [`push.c 1; push y; push.s 12; ${popped(3)}`, 12203],
  ["push.adr 16; pop.pri; load.i", 4],
  [`push2.c 1 2; push2 y x; ${popped(4)}`, 1022211],
  [`push3.c 1 2 3; push2.s 16 12; ${popped(5)}`, 102030403],
  [`push4.c 1 2 3 4; ${popped(4)}`, 1020304],
  [`push5.c 1 2 3 4 5; ${popped(5)}`, 102030405],
  [`push3 x y y; ${popped(3)}`, 112222],
  [`push4 x y y y; ${popped(4)}`, 11222222],
  [`push5 x y y y x; ${popped(5)}`, 1122222211],
  [`push3.s 12 16 16; ${popped(3)}`, 30404],
  [`push4.s 12 16 16 12; ${popped(4)}`, 3040403],
  [`push5.s 12 16 16 12 12; ${popped(5)}`, 304040303],
  ...[2, 3, 4, 5].map((n): [string, number] => [
    `push${n}.adr ${"12 ".repeat(n - 1)} 16; pop.pri; load.i; stack ${4 * n - 4}`,
    4,
  ]),
  ["stack -8; lctrl 4; sub.alt; stack 8", 8],
  ["heap 8; lctrl 2; sub; heap -8", 8],
  ["stack -16384", "error 3"],
  ["stack 64", "error 7"],
  ["heap 16384", "error 3"],
  ["heap -4", "error 8"],
  ["again: proc; jump again", "error 3"],
  ["call sub; add.c 1; retn; sub: proc; const.pri 8; ret", 9],
  ["push.c 6; push.c 4; const.pri sub; call.pri; add.c 1; retn; sub: proc; load.s.pri 12", 7],
  ["const.pri 1; jrel 8; const.pri 2", 1],
  ["const.pri end; jump.pri; halt 2; end: zero.pri", 0],
  ["jump -4", "error 5"],
  ["jump 2", "error 5"],
  ["jump DATA", "error 5"],
  ["push.c DATA; push.c 0; ret", "error 5"],
  ["zero.pri; jzer a; halt 2; a: jnz b; inc.pri; jzer b; jnz c; b: halt 2; c:", 1],
  [with2(1, 33, "shl"), 2],
  [with2(-8, 1, "shr"), 0x7ffffffc],
  [with2(-8, 1, "sshr"), -4],
  [with2(1, 1, "shl.c.pri 4; shl.c.alt 1; sub"), 14],
  [with2(-1, -1, "shr.c.pri 28; shr.c.alt 30; sub"), 12],
  [with2(0x10001, 0x10001, "smul"), 0x20001],
  [with2(-3, 5, "umul"), -15],
  ...[
    [-7, 2, -4, 1],
    [7, -2, -4, -1],
    [-7, -2, 3, -1],
    [7, 2, 3, 1],
    [-8, 2, -4, 0],
    [LEAST, -1, LEAST, 0],
  ].flatMap(([x, y, quotient, remainder]): [string, number][] => [
    [with2(x, y, "sdiv"), quotient],
    [with2(y, x, "sdiv.alt; move.pri"), remainder],
  ]),
  [with2(-1, 16, "udiv"), 0xfffffff],
  [with2(16, -1, "udiv.alt; move.pri"), 15],
  [with2(1, 0, "sdiv"), "error 11"],
  [with2(0, 1, "udiv.alt"), "error 11"],
  [with2(12, 10, "and"), 8],
  [with2(12, 10, "or"), 14],
  [with2(12, 10, "xor"), 6],
  ["const.pri 5; not; not; neg; smul.c 3; invert", 2],
  ["zero x; zero.s 12; load.pri x; load.s.alt 12; or; const.alt 1; zero.alt; or", 0],
  [with2(0x180, 0x17f, "sign.pri; sign.alt; add"), 0x17f - 128],
  [with2(4, 5, "eq.c.pri 4; eq.c.pri 0"), 0],
  [with2(4, 5, "eq.c.alt 5"), 1],
  ["inc x; inc.s 12; const.pri x; inc.i; load.pri x; load.s.alt 12; inc.alt; smul", 65],
  ["dec x; dec.s 16; const.pri x; dec.i; load.pri x; load.s.alt 16; dec.alt; dec.pri; smul", 16],
  [with2("list", "list+4", "movs 12; load.pri list+12"), 7],
  [with2("list", "other", "cmps 8"), 0],
  [with2("list", "other", "cmps 16"), 1],
  [with2("other", "list", "cmps 16"), -1],
  [with2(3, "list", "fill 11; load.both list+4 list+8; smul"), 21],
  [with2(0, "list", "fill 8; load.both list+4 list+8; sub"), -7],
  [with2(0, "word", "fill 8"), "error 5"],
  [with2("list", "other", "movs -4"), "error 5"],
  [with2(-4, "other", "cmps 4"), "error 5"],
  ["lctrl 2; load.i", "error 5"],
  ["lctrl 3; load.i", "error 5"],
  [with2(0, -4, "stor.i"), "error 5"],
  ["const.pri 9; halt 0", 9],
  ["halt 0x495359", `error ${0x495359}`],
  ["const.pri 4; bounds 4", 4],
  ["const.pri 5; bounds 4", "error 4"],
  ["const.pri -1; bounds 4", "error 4"],
  ["push.c 5; push.c 4; const.alt 1; sysreq.c twice; add; stack 8", 11],
  ["push.c 5; push.c 4; zero.pri; sysreq.pri; stack 8", 10],
  ["push.c 5; sysreq.n twice 4", 10],
  ["push.c 2; sysreq.n 2 4", float(2)],
  ["push.c 0; sysreq.c 3", "error 19"],
  ["push.c 0; sysreq.c -1", "error 19"],
  ["push.c -4; sysreq.c twice", "error 5"],
  ["push.c 5; push.c 4000000; sysreq.c twice; stack 8", 10],
  [floats("float", -3, 0), float(-3)],
  [floats("floatadd", float(1.5), float(2)), float(3.5)],
  [floats("floatsub", float(1.5), float(2)), float(-0.5)],
  [floats("floatmul", float(1.5), float(2)), float(3)],
  [floats("floatdiv", float(1), 0), float(Infinity)],
  [floats("floatdiv", 0, 0), 0xffc00000 | 0],
  ...[
    [1, 2, -1],
    [2, 1, 1],
    [0, -0, 0],
    [NaN, 1, -1],
    [1, NaN, -1],
  ].map(([x, y, order]): [string, number] => [floats("floatcmp", float(x), float(y)), order]),
  ...[
    [-5, 1],
    [0, 2],
    [3, 3],
    [9, 1],
    [70, 2],
    [4, 0],
  ].map(([value, chosen]): [string, number] => [
    `const.pri ${value}; switch table; table: casetbl 6 d; cell -5 a 0 b 3 c 3 a 9 a 70 b; d: zero.pri; retn; a: const.pri 1; retn; b: const.pri 2; retn; c: const.pri 3`,
    chosen,
  ]),
  ["switch table; table: casetbl 1000 0", "error 5"],
  ["switch -8", "error 5"],
  ["casetbl 0 0", "error 6"],
  ...[0, 124, 136, 158, -1].map((number): [string, string] => [`cell ${number}`, "error 6"]),
  [with2(1, 2, "push.c 7; swap.pri; swap.alt; smul; pop.alt; add; nop; break"), 9],
];

/** Whether each holds for -1 against 1, for 1 against 1, and for 1 against -1. */
const COMPARISONS = {
  eq: "010",
  neq: "101",
  less: "001",
  leq: "011",
  grtr: "100",
  geq: "110",
  sless: "100",
  sleq: "110",
  sgrtr: "001",
  sgeq: "011",
};
for (const [name, truths] of Object.entries(COMPARISONS)) {
  for (const [index, [pri, alt]] of [
    [-1, 1],
    [1, 1],
    [1, -1],
  ].entries()) {
    CASES.push([with2(pri, alt, name), Number(truths[index])]);
    CASES.push([with2(pri, alt, `j${name} yes; zero.pri; retn; yes: const.pri 1`), Number(truths[index])]);
  }
}

for (const [tier, hotAfterJumps] of Object.entries(TIERS)) {
  test(`each opcode has its effect in the ${tier}`, () => {
    for (const [code, expected] of CASES) {
      const bytes = assemble({ variables, natives: ["twice", "float", "float"], publics: { Test: code } });
      const machine = load(bytes, { hotAfterJumps, natives: { twice: (_, value) => 2 * value } });
      assert.is(run(machine, "Test", 3, 4), expected, code);
      if (tier === "interpreter") assert.is(machine.translations.made, 0);
      else assert.ok(machine.translations.made > 0, code);
    }
  });
}

test("the cases use every opcode", () => {
  const used = new Set(CASES.flatMap(([code]) => code.split(/[\s;]+/)));
  assert.equal(
    [...OPCODES.values()].map(({ name }) => name).filter((name) => !used.has(name)),
    [],
  );
});

test.run();
