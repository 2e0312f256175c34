// Random programs that use every opcode, rewrite their own code and forge returns, and what running one comes to.
import { createHash } from "node:crypto";
import fc from "fast-check";
import { INLINED_NATIVES } from "../../../src/script/pawn/machine/long-opcodes.ts";
import { OPCODES } from "../../../src/script/pawn/machine/opcodes.ts";
import { assemble, float } from "../assembler.ts";
import { load, run } from "./load.ts";

const FUNCTIONS = ["A", "B", "C"];
const STATEMENTS = 14;
const MOST_TICKS = 150;
const numberOf = (name) => [...OPCODES.values()].find((opcode) => opcode.name === name).number;

const oneOf = (...weighted) => fc.oneof(...weighted.map(([weight, arbitrary]) => ({ weight, arbitrary })));
/** A template whose holes are arbitraries. */
const text = (parts, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));

const small = fc.integer({ min: -3, max: 8 });
const cell = oneOf(
  [6, small],
  [2, fc.integer()],
  [1, fc.constantFrom(-(2 ** 31), 2 ** 31 - 1, float(1.5), float(Infinity))],
);
const global = fc.nat(15).map((index) => `data+${4 * index}`);
const local = fc.constantFrom(-4, -8, -12, -16, -6, 12);
const fn = fc.constantFrom(...FUNCTIONS);
/** `@` stands for the function that a statement is in. */
const label = text`${oneOf([15, fc.constant("@")], [1, fn])}${fc.nat(STATEMENTS - 1)}`;
/** Ends a program that loops, at the same point in either tier, which fuel would not. */
const TICK = "push.pri; sysreq.n Tick 4";

const named = (pattern) => [...OPCODES.values()].filter(({ name }) => pattern.test(name));
const instruction = (opcodes, operand) =>
  fc
    .constantFrom(...opcodes)
    .chain(({ name, operands }) =>
      fc.array(operand, { minLength: operands, maxLength: operands }).map((values) => `${name} ${values.join(" ")}`),
    );

const ARITHMETIC =
  /^(const\.[pa]|move|xchg|s?sh[lr]|[su]mul|add$|add\.c|sub|and|x?or|not|neg|invert|sign|n?eq|s?(less|leq|grtr|geq)|(inc|dec|zero)\.[pa]|idxaddr|align|lctrl|nop|break)/;
const plain = oneOf(
  [8, instruction(named(ARITHMETIC), cell)],
  [3, instruction(named(/^((load|stor)\.(pri|alt|both)|inc|dec|zero|push\d?)$/), global)],
  [3, instruction(named(/^((load|stor|inc|dec|zero|const|push\d?)\.s|push\d?\.adr|addr)/), local)],
  [1, text`const.alt ${cell}; ${instruction(named(/div/), cell)}`],
  [
    2,
    text`const.pri ${global}; const.alt ${global}; ${instruction(named(/\.i$|^(movs|cmps|fill)/), fc.constantFrom(1, 2, 4, 12))}`,
  ],
  [1, text`const.alt 15; and; bounds 14; const.alt data; lidx`],
  [1, text`const.s -4 ${global}; ${instruction(named(/ref\.s/), fc.constant(-4))}`],
  [1, text`push.pri; push.c ${cell}; sysreq.n ${fc.constantFrom(...INLINED_NATIVES, "Note")} 8`],
  [1, text`heap ${fc.constantFrom(4, 40)}; stor.i`],
);
const control = oneOf(
  [5, text`${fc.constant(TICK)}; ${instruction(named(/^j(?!rel|ump\.pri)/), label)}`],
  [3, text`${fc.constant(TICK)}; push.pri; push.c 4; call ${fn}`],
  [1, text`${fc.constant(TICK)}; push.pri; push.c 4; const.pri ${fn}; call.pri`],
  [1, text`${fc.constant(TICK)}; push.c ${fc.nat(2)}; sysreq.n Enter 4`],
  [1, text`${fc.constant(TICK)}; const.pri ${label}; ${fc.constantFrom("sctrl 6", "jump.pri")}`],
  [1, text`${fc.constant(TICK)}; push.c ${label}; lctrl 5; push.pri; ret`],
  [2, text`${fc.constant(TICK)}; const.alt 3; and; switch @table`],
);
const rewrite = oneOf(
  [3, text`stor.pri ${fn}patch+4-DATA`],
  [2, text`const.pri ${fn}patch+4-DATA; inc.i`],
  [2, text`const ${fn}patch-DATA ${fc.constantFrom(...["add.c", "smul.c", "const.alt", "shl.c.pri"].map(numberOf))}`],
  [1, text`const.s -8 ${fn}patch+${fc.constantFrom(4, 4, 2, 5)}-DATA; sref.s.pri -8`],
  [2, text`const ${fn}table+${fc.constantFrom(8, 16, 24)}-DATA ${label}`],
  [1, text`const ${fn}table+${fc.constantFrom(4, 12, 20)}-DATA ${fc.nat(2)}`],
  [1, text`load.pri ${fn}patch+4-DATA`],
);
const wild = instruction([...OPCODES.values()], oneOf([3, cell], [1, global], [1, label]));
const statement = oneOf([60, plain], [20, control], [14, rewrite], [1, wild]);

function bodyOf(name, statements) {
  const lines = statements.map((code, index) => `@${index}: ${code}`);
  lines.splice(STATEMENTS / 2, 0, "load.pri data; @patch: add.c 1; stor.pri data");
  const end = "move.alt; lctrl 5; sctrl 4; move.pri; retn; @table: casetbl 2 @9; cell 0 @2 1 @12";
  return ["stack -16; load.s.pri 12", ...lines, end].map((code) => code.replaceAll("@", name));
}

const body = fc.array(statement, { minLength: STATEMENTS, maxLength: STATEMENTS });
export const programs = fc.tuple(body, body, body, fc.boolean()).map(([a, b, c, compact]) => ({
  publics: { A: bodyOf("A", a), B: bodyOf("B", b), C: bodyOf("C", c) },
  variables: { data: Array.from({ length: 20 }, (_, index) => index - 2) },
  stackBytes: 4096,
  debug: true,
  compact,
}));

/** Runs each public twice. `seen` is all that a script or its host could notice, or nothing if it had to be stopped. */
export function outcomeOf(source, hotAfterJumps) {
  const events = [];
  let [ticks, questions] = [0, 0];
  const natives = {
    Note: (machine, ...args) => events.push([args, machine.frame, machine.stack, machine.heap]),
    Enter: (machine, index) => events.push(run(machine, FUNCTIONS[index] ?? "A", ticks)),
    Tick: (_, value) => {
      if (++ticks > MOST_TICKS) throw new Error("enough");
      return value;
    },
  };
  const machine = load(assemble(source), { hotAfterJumps, natives, mustStop: () => ++questions > 200 });
  for (const name of [...FUNCTIONS, ...FUNCTIONS]) {
    ticks = 0;
    events.push(run(machine, name, events.length), machine.fault?.error.message, machine.fault?.frames);
  }
  const memory = createHash("sha1").update(machine.block).digest("hex");
  return { seen: questions > 200 ? undefined : { events, memory }, translations: machine.translations };
}
