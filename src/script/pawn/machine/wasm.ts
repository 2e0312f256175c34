// Writes WebAssembly: instructions as nested lists with named labels, and the one shape of module that the machine needs.

export type Label = string | number;

type Mark =
  | { readonly kind: "constant"; readonly value: number }
  | { readonly kind: "open"; readonly opcode: number; readonly label: Label | undefined }
  | { readonly kind: "end" }
  | { readonly kind: "label"; readonly label: Label }
  | { readonly kind: "unsigned"; readonly value: number };

/** A number is a byte. A function is called when the code is written out. */
export type Code = number | Mark | readonly Code[] | (() => Code);

const [I32, NO_RESULT, FUNCTION_TYPE, FUNCTION_REFERENCE, END_BYTE] = [0x7f, 0x40, 0x60, 0x70, 0x0b];

const unsigned = (value: number): Code => (value < 0x80 ? value : { kind: "unsigned", value });
export const i32 = (value: number): Code => ({ kind: "constant", value: value | 0 });

/** The value of what `i32` made. */
export const knownValue = (code: Code): number | undefined =>
  typeof code === "object" && "kind" in code && code.kind === "constant" ? code.value : undefined;

const unary =
  (opcode: number) =>
  (x: Code): Code => [x, opcode];
const binary =
  (opcode: number) =>
  (x: Code, y: Code): Code => [x, y, opcode];
export type Binary = ReturnType<typeof binary>;

export const isZero = unary(0x45);
export const [eq, ne, ltS, ltU, gtS, gtU, leS, leU, geS, geU] = Array.from({ length: 10 }, (_, n) => binary(0x46 + n));
export const [add, sub, mul, divS, divU, remS, remU, and, or, xor, shl, shrS, shrU] = Array.from(
  { length: 13 },
  (_, n) => binary(0x6a + n),
);
export const [floatEq, floatGt] = [0x5b, 0x5e].map(binary);
export const [floatAdd, floatSub, floatMul, floatDiv] = [0x92, 0x93, 0x94, 0x95].map(binary);
export const [floatOfInteger, bitsOfFloat, floatOfBits] = [0xb2, 0xbc, 0xbe].map(unary);
export const select = (condition: Code, yes: Code, no: Code): Code => [yes, no, condition, 0x1b];

export class Local {
  readonly get: Code;

  constructor(private readonly index: number) {
    this.get = [0x20, index];
  }

  set(value: Code): Code {
    return [value, 0x21, this.index];
  }

  add(amount: Code): Code {
    return this.set(add(this.get, amount));
  }
}

export type Width = 1 | 2 | 4;
const LOADS = { 1: 0x2d, 2: 0x2f, 4: 0x28 };
const STORES = { 1: 0x3a, 2: 0x3b, 4: 0x36 };

/** `address` is unsigned and `offset` is added without wrapping, so nothing below `offset` can be reached. */
export const load = (offset: number, address: Code, width: Width = 4): Code => [
  address,
  LOADS[width],
  0,
  unsigned(offset),
];
export function store(offset: number, address: Code, value: Code, width: Width = 4): Code {
  return [address, value, STORES[width], 0, unsigned(offset)];
}
export const copyBytes = (to: Code, from: Code, length: Code): Code => [to, from, length, 0xfc, 10, 0, 0];
export const zeroBytes = (to: Code, length: Code): Code => [to, i32(0), length, 0xfc, 11, 0];

export const END: Code = { kind: "end" };
export const openBlock = (label: Label): Code => ({ kind: "open", opcode: 0x02, label });
const OPEN_IF: Code = { kind: "open", opcode: 0x04, label: undefined };
const depthOf = (label: Label): Code => ({ kind: "label", label });

export const block = (label: Label, ...body: Code[]): Code => [openBlock(label), body, END];
export const loop = (label: Label, ...body: Code[]): Code => [{ kind: "open", opcode: 0x03, label }, body, END];
export const when = (condition: Code, ...body: Code[]): Code => [condition, OPEN_IF, body, END];
export const either = (condition: Code, yes: Code, no: Code): Code => [condition, OPEN_IF, yes, 0x05, no, END];
export const branch = (label: Label): Code => [0x0c, depthOf(label)];
export const branchIf = (condition: Code, label: Label): Code => [condition, 0x0d, depthOf(label)];
export function branchTable(index: Code, labels: readonly Label[], otherwise: Label): Code {
  return [index, 0x0e, unsigned(labels.length), labels.map(depthOf), depthOf(otherwise)];
}
export const returning = (value: Code): Code => [value, 0x0f];
export const callFunction = (index: number, ...args: Code[]): Code => [args, 0x10, index];
/** Calls a function of the table, which has the type of function `like`. */
export const callSlot = (slot: Code, like: number, ...args: Code[]): Code => [args, slot, 0x11, like, 0];

class Writer {
  readonly bytes: number[] = [];
  private readonly openedAt = new Map<Label | undefined, number>();
  private depth = 0;

  write(code: Code): this {
    if (typeof code === "number") this.bytes.push(code);
    else if (typeof code === "function") this.write(code());
    else if (Array.isArray(code)) for (let index = 0; index < code.length; index++) this.write(code[index]);
    else this.writeMark(code as Mark);
    return this;
  }

  private writeMark(mark: Mark): void {
    if (mark.kind === "constant") {
      this.bytes.push(0x41);
      this.writeNumber(mark.value, -0x40, 0x40);
    } else if (mark.kind === "unsigned") {
      this.writeNumber(mark.value, 0, 0x80);
    } else if (mark.kind === "label") {
      this.writeNumber(this.depth - (this.openedAt.get(mark.label) as number), 0, 0x80);
    } else if (mark.kind === "open") {
      this.openedAt.set(mark.label, ++this.depth);
      this.bytes.push(mark.opcode, NO_RESULT);
    } else {
      this.depth--;
      this.bytes.push(END_BYTE);
    }
  }

  /** LEB128, whose last byte holds a value from `least` up to `limit`. */
  private writeNumber(value: number, least: number, limit: number): void {
    let rest = value;
    for (; rest < least || rest >= limit; rest = Math.floor(rest / 0x80)) this.bytes.push((rest & 0x7f) | 0x80);
    this.bytes.push(rest & 0x7f);
  }
}

/** Its parameters, its locals and its one result are all 32-bit integers. */
export interface Signature {
  readonly name: string;
  readonly parameters: number;
}

export interface Definition extends Signature {
  readonly locals: number;
  readonly body: Code;
}

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const text = (name: string): Code => list([...Buffer.from(name)]);
const bytesOf = (code: Code): Uint8Array => Uint8Array.from(new Writer().write(code).bytes);
const sized = (content: Uint8Array): Uint8Array => Buffer.concat([bytesOf(unsigned(content.length)), content]);
const section = (id: number, content: Uint8Array): Uint8Array[] => [Uint8Array.of(id), sized(content)];

/**
 * A module that imports `host.memory`, `host.table` if asked, and the functions `imports`, and exports `definitions`.
 * Functions are numbered in that order.
 */
export function compile(
  imports: readonly Signature[],
  definitions: readonly Definition[],
  hasTable = false,
): WebAssembly.Module {
  const imported = (name: string, ...kind: Code[]): Code => [text("host"), text(name), kind];
  const types = [...imports, ...definitions].map(({ parameters }) => [
    FUNCTION_TYPE,
    list(Array(parameters).fill(I32)),
    1,
    I32,
  ]);
  const allImports = [
    imported("memory", 2, 0, 0),
    ...(hasTable ? [imported("table", 1, FUNCTION_REFERENCE, 0, 0)] : []),
    ...imports.map(({ name }, index) => imported(name, 0, index)),
  ];
  const bodies = definitions.map(({ locals, body }) => sized(bytesOf([1, locals, I32, body, END_BYTE])));
  return new WebAssembly.Module(
    Buffer.concat([
      Buffer.from("\0asm\x01\0\0\0"),
      ...section(1, bytesOf(list(types))),
      ...section(2, bytesOf(list(allImports))),
      ...section(3, bytesOf(list(definitions.map((_, index) => imports.length + index)))),
      ...section(7, bytesOf(list(definitions.map(({ name }, index) => [text(name), 0, imports.length + index])))),
      ...section(10, Buffer.concat([Uint8Array.of(bodies.length), ...bodies])),
    ]),
  );
}
