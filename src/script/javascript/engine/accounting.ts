// QuickJS collects cycles when what it has allocated has grown by half. Built for WebAssembly it cannot ask the allocator
// for a block's size and counts 8 bytes for each, so large garbage never sets a collection off. These wrappers of its
// three allocation functions add the true sizes. They are WebAssembly, so that no allocation calls out to JavaScript.
import { ChunkAt, MallocStateAt } from "./layout.ts";

const Op = {
  ...{ if: 0x04, end: 0x0b, call: 0x10, select: 0x1b, get: 0x20, set: 0x21, load: 0x28, store: 0x36 },
  ...{ constant: 0x41, add: 0x6a, subtract: 0x6b, and: 0x71 },
} as const;
const Section = { type: 1, import: 2, function: 3, export: 7, code: 10 } as const;
const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const [I32, NO_RESULT, FUNCTION_TYPE, WORD_ALIGNED, MINUS_EIGHT] = [0x7f, 0x40, 0x60, 2, 0x78];
const Kind = { function: 0, memory: 2 } as const;

const leb = (value: number): number[] => (value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...leb(value >>> 7)]);
const sized = (bytes: readonly number[]): number[] => [...leb(bytes.length), ...bytes];
const list = (items: readonly (readonly number[])[]): number[] => [items.length, ...items.flat()];
const text = (name: string): number[] => sized([...Buffer.from(name)]);
const get = (...locals: number[]): number[] => locals.flatMap((local) => [Op.get, local]);

/** The first parameter of each function is the state. */
const STATE = 0;

/** `if (block) state.size ±= the size in the head of its chunk` */
const count = (block: number, op: number): number[] => [
  ...[...get(block), Op.if, NO_RESULT],
  ...[...get(STATE, STATE), Op.load, WORD_ALIGNED, MallocStateAt.size],
  ...[...get(block), Op.constant, ChunkAt.payload - ChunkAt.head, Op.subtract, Op.load, WORD_ALIGNED, 0],
  ...[Op.constant, MINUS_EIGHT, Op.and, op, Op.store, WORD_ALIGNED, MallocStateAt.size, Op.end],
];

/** In the order of the runtime's pointers to them. Each has one local after its parameters. */
const WRAPPERS = [
  // (state, size) → block
  {
    name: "malloc",
    params: 2,
    results: 1,
    code: [...get(0, 1), Op.call, 0, Op.set, 2, ...count(2, Op.add), ...get(2)],
  },
  // (state, block)
  { name: "free", params: 2, results: 0, code: [...count(1, Op.subtract), ...get(0, 1), Op.call, 1] },
  // (state, block, size) → block. With no result the old block stays, unless the size was 0.
  {
    name: "realloc",
    params: 3,
    results: 1,
    code: [
      ...[...count(1, Op.subtract), ...get(0, 1, 2), Op.call, 2, Op.set, 3],
      ...[...get(3, 1), Op.constant, 0, ...get(2), Op.select, ...get(3), Op.select, Op.set, 1],
      ...[...count(1, Op.add), ...get(3)],
    ],
  },
] as const;

function assemble(): Uint8Array {
  const words = (length: number): number[] => sized(new Array<number>(length).fill(I32));
  const section = (id: number, items: readonly (readonly number[])[]): number[] => [id, ...sized(list(items))];
  const types = WRAPPERS.map(({ params, results }) => [FUNCTION_TYPE, ...words(params), ...words(results)]);
  const imports = WRAPPERS.map(({ name }, index) => [...text("a"), ...text(name), Kind.function, index]);
  const functions = WRAPPERS.map((_, index) => [index]);
  const exports = WRAPPERS.map(({ name }, index) => [...text(name), Kind.function, WRAPPERS.length + index]);
  const bodies = WRAPPERS.map(({ code }) => sized([...list([[1, I32]]), ...code, Op.end]));
  return Uint8Array.from([
    ...HEADER,
    ...section(Section.type, types),
    ...section(Section.import, [...imports, [...text("a"), ...text("memory"), Kind.memory, 0, 0]]),
    ...section(Section.function, functions),
    ...section(Section.export, exports),
    ...section(Section.code, bodies),
  ]);
}

let compiled: WebAssembly.Module | undefined;

/** Takes C function pointers to the allocation functions, and gives pointers to their wrappers. */
export function wrapAllocators(memory: WebAssembly.Memory, table: WebAssembly.Table, pointers: Int32Array): number[] {
  compiled ??= new WebAssembly.Module(assemble());
  const wrapped = Object.fromEntries(WRAPPERS.map(({ name }, index) => [name, table.get(pointers[index])]));
  const { exports } = new WebAssembly.Instance(compiled, { a: { ...wrapped, memory } });
  return WRAPPERS.map(({ name }) => {
    const pointer = table.grow(1);
    table.set(pointer, exports[name]);
    return pointer;
  });
}
