// Builds .amx files for tests, from the machine's own table of opcodes.
//
//   const amx = assemble({
//     publics: {
//       OnPlayerConnect: [native("SendClientMessage", arg(0), -1, "Hello"), returns(1)],
//       Where: [native("GetPlayerPos", arg(0), out("x"), out("y"), out("z")), returns(get("x"))],
//       Text: native("format", out("text", 64), 64, "%d %f", ref(arg(0)), ref(1.5)),
//       Raw: "const.pri 3; again: dec.pri; jnz again; load.s.pri 12",
//     },
//   });
//
// A value is a whole number, a fraction (a float; `float(2)` for a whole one), a boolean, a string or an array (both
// passed by address), or any expression below. A function's body is a statement or a list of them, and ends with the last
// one's value as its result. There a string is assembly: instructions and `label:`s, parted by `;` or line ends. An
// operand is a number, a label, a function, a variable (its address), a native after `sysreq`, or a sum such as
// `loop+4-DATA`, where DATA turns a code address into a data address. `cell 1 2` writes raw cells.
// Variables are public, so a test finds them with `machine.findVariable`, or reads them through a public.
import { AMX_MAGIC, AmxFlag, HeaderAt } from "../../src/formats/amx/amx-file.ts";
import { cellOfFloat } from "../../src/script/pawn/machine/memory.ts";
import { OPCODES } from "../../src/script/pawn/machine/opcodes.ts";

const BY_NAME = new Map([...OPCODES.values()].map((opcode) => [opcode.name, opcode]));

/** Leaves its value in PRI. */
class Expression {
  constructor(readonly write: (program: Program) => void) {}
}
class Cells {
  constructor(readonly cells: number[]) {}
}
const expression = (write) => new Expression(write);

export const float = (value) => cellOfFloat(value);
/** A packed string, as a value or as a variable's content. */
export function packed(text) {
  const bytes = Buffer.alloc((text.length + 4) & ~3);
  bytes.write(text, "latin1");
  return new Cells(Array.from({ length: bytes.length / 4 }, (_, index) => bytes.readInt32BE(4 * index)));
}
/** That many zeros, as a value or as a variable's content. */
export const zeros = (count) => new Cells(Array(count).fill(0));
/** The function's own argument, from 0. For a string or an array that is its address, ready to pass on. */
export const arg = (index) => expression((p) => p.asm(`load.s.pri ${12 + 4 * index}`));
/** A variable's address, for `&` arguments and buffers. It is made if need be, with room for `cells`. */
export const out = (name, cells = 1) => expression((p) => p.asm(`const.pri ${p.variable(name, cells)}`));
export const get = (name) => expression((p) => p.asm(`load.pri ${p.variable(name, 1)}`));
export const set = (name, value) => expression((p) => p.value(value).asm(`stor.pri ${p.variable(name, 1)}`));
/** The cell at an address, or `index` cells after it. */
export const at = (address, index = 0) => expression((p) => p.value(address).asm(`add.c ${4 * index}; load.i`));
/** The address of a copy, which is how numbers go in the `...` part of a native. */
export function ref(value) {
  return expression((p) => {
    const address = p.store([0]);
    p.value(value).asm(`stor.pri ${address}; const.pri ${address}`);
  });
}
/** An opcode between two values, such as `compute("add", get("n"), 1)` or `compute("eq", arg(1), 5)`. */
export const compute = (opcode, x, y) =>
  expression((p) => p.value(y).asm("push.pri").value(x).asm(`pop.alt; ${opcode}`));
export const native = (name, ...args) =>
  expression((p) => p.pushAll(args).asm(`sysreq.c ${name}; stack ${4 * args.length + 4}`));
/** Calls one of `functions` or `publics`. */
export const call = (name, ...args) => expression((p) => p.pushAll(args).asm(`call ${name}`));
export const returns = (value) => expression((p) => p.value(value).asm("retn"));
export function when(condition, ...body) {
  return expression((p) => {
    const end = p.newLabel();
    p.value(condition).asm(`jzer ${end}`).statements(body).asm(`${end}:`);
  });
}
/** `loopWhile(1)` never ends. */
export function loopWhile(condition, ...body) {
  return expression((p) => {
    const start = p.newLabel();
    p.asm(`${start}:`).value(when(condition, ...body, `jump ${start}`));
  });
}
class Line {
  constructor(readonly number: number) {}
}
/** For the debug info: the next statement is on this line. Otherwise each is on the line after the last, from 1. */
export const onLine = (number) => new Line(number);

function cellsOf(content) {
  if (content instanceof Cells) return content.cells;
  if (typeof content === "string") return [...Array.from(content, (character) => character.charCodeAt(0)), 0];
  if (Array.isArray(content)) return content.flatMap(cellsOf);
  return [typeof content === "boolean" || Number.isInteger(content) ? Number(content) | 0 : cellOfFloat(content)];
}

class Program {
  /** Numbers, and operands that are resolved at the end. */
  code = [];
  data = [];
  labels = new Map();
  variables = new Map();
  natives = [];
  lines = [];
  functions = [];
  private nextLine = 1;
  private labelCount = 0;

  get address() {
    return 4 * this.code.length;
  }

  newLabel() {
    return `_${this.labelCount++}`;
  }

  store(cells) {
    const address = 4 * this.data.length;
    for (const cell of cells) this.data.push(cell);
    return address;
  }

  /** Variables are placed last, when the largest size asked for is known. */
  variable(name, size) {
    const cells = this.variables.get(name) ?? [];
    while (cells.length < size) cells.push(0);
    this.variables.set(name, cells);
    return name;
  }

  nativeNumber(name) {
    return this.natives.includes(name) ? this.natives.indexOf(name) : this.natives.push(name) - 1;
  }

  define(label, address) {
    if (this.labels.has(label)) throw new Error(`${label} is defined twice`);
    this.labels.set(label, address);
  }

  asm(text) {
    for (const part of text.split(/[;\n]/)) {
      const words = part.split(/\s+/).filter(Boolean);
      while (words[0]?.endsWith(":")) this.define(words.shift().slice(0, -1), this.address);
      if (words.length > 0) this.instruction(words[0].toLowerCase(), words.slice(1));
    }
    return this;
  }

  private instruction(name, operands) {
    if (name === "cell") return this.code.push(...operands);
    const opcode = BY_NAME.get(name);
    if (operands.length !== opcode?.operands) throw new Error(`no such instruction: ${name} ${operands.join(" ")}`);
    if (name.startsWith("sysreq") && /^[a-z_@]/i.test(operands[0] ?? "")) operands[0] = this.nativeNumber(operands[0]);
    this.code.push(opcode.number, ...operands);
  }

  value(value) {
    if (value instanceof Expression) value.write(this);
    else if (typeof value === "number" || typeof value === "boolean") this.asm(`const.pri ${cellsOf(value)[0]}`);
    else this.asm(`const.pri ${this.store(cellsOf(value))}`);
    return this;
  }

  pushAll(args) {
    for (const value of args.toReversed()) this.value(value).asm("push.pri");
    return this.asm(`push.c ${4 * args.length}`);
  }

  statements(body) {
    for (const statement of [body].flat(Infinity)) {
      if (statement instanceof Line) {
        this.nextLine = statement.number;
        continue;
      }
      this.lines.push([this.address, this.nextLine++ - 1]);
      if (typeof statement === "string") this.asm(statement);
      else this.value(statement);
    }
    return this;
  }

  function(name, body) {
    const start = this.address;
    this.define(name, start);
    this.lines.push([start, this.nextLine - 1]);
    this.asm("proc").statements(body).asm("retn");
    this.functions.push({ name, start, end: this.address });
  }

  resolve(operand) {
    if (typeof operand === "number") return operand;
    let sum = 0;
    for (const [, sign, term] of operand.matchAll(/([+-]?)([^+-]+)/g)) {
      const value = term === "DATA" ? this.address : (this.labels.get(term) ?? Number(term));
      if (Number.isNaN(value)) throw new Error(`${term} is not defined`);
      sum += sign === "-" ? -value : value;
    }
    return sum | 0;
  }
}

const cellBytes = (cells) => Buffer.from(Int32Array.from(cells).buffer);
const shortBytes = (values) => Buffer.from(Uint16Array.from(values).buffer);
const nameBytes = (name) => Buffer.from(`${name}\0`, "latin1");

export function compactBytes(cells) {
  const bytes = [];
  for (const cell of cells) {
    let shift = 0;
    while (shift < 28 && (cell >> shift < -64 || cell >> shift > 63)) shift += 7;
    for (; shift >= 0; shift -= 7) bytes.push(((cell >> shift) & 0x7f) | (shift > 0 ? 0x80 : 0));
  }
  return Buffer.from(bytes);
}

function debugBytes({ lines, functions }, fileName) {
  const symbol = ({ name, start, end }) => [
    cellBytes([start]),
    shortBytes([0]),
    cellBytes([start, end]),
    Buffer.of(9, 0, 0, 0),
    nameBytes(name),
  ];
  const tables = Buffer.concat([
    cellBytes([0]),
    nameBytes(fileName),
    cellBytes(lines.flat()),
    ...functions.flatMap(symbol),
  ]);
  const fields = [0xf1ef, 0x0808, 0, 1, lines.length, functions.length, 0, 0, 0];
  return Buffer.concat([cellBytes([22 + tables.length]), shortBytes(fields), tables]);
}

/** The header with its tables, but for the fields that depend on the rest. */
function headerBytes(program, publics) {
  const sorted = (names) => names.toSorted().map((name) => [program.labels.get(name), name]);
  const tables = [
    sorted(publics),
    program.natives.map((name) => [0, name]),
    [],
    sorted([...program.variables.keys()]),
    [],
  ];
  const offsets = [HeaderAt.End];
  for (const table of tables) offsets.push(offsets.at(-1) + 8 * table.length);
  let nameAt = offsets.at(-1) + 2;
  const records = tables.flat().flatMap(([address, name]) => {
    nameAt += name.length + 1;
    return [address, nameAt - name.length - 1];
  });
  const names = tables.flat().map(([, name]) => nameBytes(name));
  return Buffer.concat(
    [Buffer.alloc(HeaderAt.Publics), cellBytes([...offsets, ...records]), shortBytes([63]), ...names],
    (nameAt + 3) & ~3,
  );
}

export interface Source {
  /** Bodies by name. */
  publics?: Record<string, unknown>;
  functions?: Record<string, unknown>;
  main?: unknown;
  /** What each starts as: a number, a string, an array, `packed(...)` or `zeros(...)`. */
  variables?: Record<string, unknown>;
  /** Natives to import even if they are never called. They get the first numbers. */
  natives?: string[];
  /** The source file's name, or true for "test.pwn". */
  debug?: string | boolean;
  /** True by default, as compilers have it. */
  compact?: boolean;
  /** Heap and stack together. */
  stackBytes?: number;
}

export function assemble(source: Source): Buffer {
  const {
    publics = {},
    functions = {},
    main,
    variables = {},
    natives = [],
    debug,
    compact = true,
    stackBytes = 16384,
  } = source;
  const program = new Program().asm("halt 0");
  program.natives.push(...natives);
  for (const [name, content] of Object.entries(variables)) program.variables.set(name, [...cellsOf(content)]);
  for (const [name, body] of Object.entries({ ...publics, ...functions })) program.function(name, body);
  if (main !== undefined) program.function("main", main);
  for (const [name, cells] of program.variables) program.define(name, program.store(cells));

  const cells = [...program.code.map((operand) => program.resolve(operand)), ...program.data];
  const header = headerBytes(program, Object.keys(publics));
  const stored = compact ? compactBytes(cells) : cellBytes(cells);
  const flags = (debug ? AmxFlag.Debug : 0) | (compact ? AmxFlag.Compact : 0);
  const heapAt = header.length + 4 * cells.length;
  header.writeInt32LE(header.length + stored.length, HeaderAt.Size);
  header.set(shortBytes([AMX_MAGIC, 0x0808, flags, 8]), HeaderAt.Magic);
  const places = [header.length, header.length + program.address, heapAt, heapAt + stackBytes];
  header.set(cellBytes([...places, main === undefined ? -1 : program.labels.get("main")]), HeaderAt.Code);
  return Buffer.concat([header, stored, ...(debug ? [debugBytes(program, debug === true ? "test.pwn" : debug)] : [])]);
}
