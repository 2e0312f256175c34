// Lets a test call natives one by one from a real Pawn script, and hear its callbacks.
//
//   test("…", pawnMode({ hears: { OnPlayerDeath: "iii", OnPlayerText: "is" } }), async ({ world }) => {
//     const pawn = pawnConsole(world);
//     await pawn.SetPlayerPos(0, 1.5, f(2), f(3));                      // → the result's cell
//     await pawn.GetPlayerPos(0, OUT.float, OUT.float, OUT.float);      // → [result, 1.5, 2, 3]
//     pawn.heard.take();                                                // → [["OnPlayerText", 0, "hi"], …]
//   });
import { defineModule } from "ganton";
import { cellOfFloat, floatOfCell } from "../../src/script/pawn/machine/memory.ts";
import { pawnRuntimeModule } from "../../src/script/pawn/module.ts";
import { assemble as assembleServer } from "../../src/server/assemble.ts";
import { saveAmx } from "./amx-file.ts";
import { arg, native, returns } from "./assembler.ts";

export const f = cellOfFloat;
export const asFloat = floatOfCell;
class Output {
  constructor(
    readonly cells,
    readonly read,
    readonly initial = [],
  ) {}
}
/** `OUT.text` is a buffer of 256 cells, whose size the test passes itself. */
export const OUT = {
  int: new Output(1, (memory, address) => memory.read(address)),
  float: new Output(1, (memory, address) => memory.readFloat(address)),
  text: new Output(256, (memory, address) => memory.string(address)),
  array: (cells, initial = []) => new Output(cells, (memory, address) => [...memory.array(address, cells)], initial),
};
/** A number in the `...` part of a native. */
export const ref = (value) => [value];

const MOST_ARGUMENTS = 40;
const heardBy = new WeakMap();
let allNatives;

/** Calls native number `arg(0)` with the `arg(1)` bytes of arguments that follow. */
const INVOKE = [
  ...Array.from({ length: MOST_ARGUMENTS }, (_, index) => `push.s ${16 + 4 * (MOST_ARGUMENTS - index)}`),
  `push.s 16; load.s.pri 12; sysreq.pri; stack ${4 * MOST_ARGUMENTS + 4}`,
];

const listener = defineModule({
  name: "pawnListener",
  needs: { pawn: pawnRuntimeModule },
  setup({ needs: { pawn } }) {
    const heard = [];
    heardBy.set(pawn, heard);
    pawn.addLibrary({
      provider: "the tests",
      setUp: ({ rawNative }) =>
        rawNative("Heard", ({ memory }) => (first, count) => {
          const [name, kinds, ...cells] = memory.cells.subarray(first, first + count);
          const decode = { i: (cell) => cell, f: floatOfCell, s: (cell) => memory.string(cell) };
          heard.push([memory.string(name), ...[...memory.string(kinds)].map((kind, at) => decode[kind](cells[at]))]);
          return 1;
        }),
    });
  },
});

/** `hears` gives each callback's kinds of argument (`i`, `f`, `s`). They return 1, or what `answers` says. */
export function pawnMode({ hears = {}, answers = {}, natives = undefined, folder = undefined, ...options } = {}) {
  allNatives ??= [...assembleServer().get(pawnRuntimeModule).registry.natives.keys()];
  const publics = Object.entries(hears).map(([name, kinds]) => [
    name,
    [native("Heard", name, kinds, ...[...kinds].map((_, at) => arg(at))), returns(answers[name] ?? 1)],
  ]);
  const source = {
    natives: natives ?? allNatives,
    publics: { ...Object.fromEntries(publics), Invoke: INVOKE },
    stackBytes: 2 ** 18,
  };
  return { ...options, gamemode: saveAmx(source, undefined, folder), modules: [listener, ...(options.modules ?? [])] };
}

function invoke(script, name, args) {
  const { machine, memory } = script;
  const number = [...script.imports].indexOf(name);
  if (number < 0) throw new Error(`There is no native ${name}`);
  const { heap } = machine;
  const place = (cells, size = cells.length) => {
    const address = machine.allot(size + 1);
    memory
      .array(address, size + 1)
      .fill(0)
      .set(cells);
    return address;
  };
  const cellOf = (value) => {
    if (value instanceof Output) return place(value.initial, value.cells);
    if (typeof value === "string") return place(Array.from(value, (character) => character.charCodeAt(0)));
    if (Array.isArray(value)) return place(value.map(cellOf));
    return typeof value === "boolean" || Number.isInteger(value) ? Number(value) | 0 : cellOfFloat(value);
  };
  const cells = args.map(cellOf);
  const result = script.call("Invoke", [
    number,
    4 * cells.length,
    ...cells,
    ...Array(MOST_ARGUMENTS - cells.length).fill(0),
  ]);
  const outputs = args.flatMap((value, at) => (value instanceof Output ? [value.read(memory, cells[at])] : []));
  machine.heap = heap;
  return outputs.length > 0 ? [result, ...outputs] : result;
}

/** Each native is a method, which also waits for clients to get what it sent. Those under `now` do not wait. */
export function pawnConsole(world) {
  const runtime = world.kernel.get(pawnRuntimeModule);
  const call = (name, args) => world.kernel.door.visit(() => invoke(runtime.running.gamemode, name, args));
  const own = {
    heard: { take: () => heardBy.get(runtime).splice(0) },
    now: new Proxy(
      {},
      {
        get:
          (_, name) =>
          (...args) =>
            call(name, args),
      },
    ),
  };
  const waiting =
    (name) =>
    async (...args) => {
      const result = call(name, args);
      await world.deliver();
      return result;
    };
  return new Proxy(own, { get: (_, name) => own[name] ?? waiting(name) });
}
