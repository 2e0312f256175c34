// The natives of core.inc and args.inc, but for properties.
import { defineLibrary } from "../adapters/library.ts";
import { caller, int } from "../adapters/params.ts";
import type { PawnScript } from "../adapters/script.ts";
import { AmxError, AmxErrorCode } from "../machine/memory.ts";
import { lowerCase, shortBytes } from "./text/cell-string.ts";

/** Where, from FRM, a function has the size of its arguments, and the first of them. */
const SIZE_OFFSET = 8;
const ARGUMENTS_OFFSET = 12;
const NO_ARGUMENTS = { inert: "A script does not see the server's command line." };

/** The address of a cell of an argument of the calling function, or -1 if that is outside the script's memory. */
function addressOfArgument({ machine, memory }: PawnScript, argument: number, index: number): number {
  const isInside = (address: number): boolean => address >= 0 && address + 4 <= memory.bytes.length;
  const slot = (machine.frame + ARGUMENTS_OFFSET + argument * 4) | 0;
  const address = isInside(slot) ? (memory.read(slot) + index * 4) | 0 : -1;
  return isInside(address) ? address : -1;
}

export const core = defineLibrary("Pawn", ({ native, rawNative, module }) => {
  rawNative(
    "numargs",
    ({ machine, memory }) =>
      () =>
        memory.read(machine.frame + SIZE_OFFSET) >> 2,
  );
  rawNative("getarg", (script) => (first) => {
    const { memory } = script;
    const address = addressOfArgument(script, memory.cells[first], memory.cells[first + 1]);
    return address < 0 ? 0 : memory.read(address);
  });
  rawNative("setarg", (script) => (first) => {
    const { machine, memory } = script;
    const address = addressOfArgument(script, memory.cells[first], memory.cells[first + 1]);
    if (address < 0 || (address >= machine.heap && address < machine.stack)) return 0;
    memory.write(address, memory.cells[first + 2]);
    return 1;
  });
  rawNative(
    "heapspace",
    ({ machine }) =>
      () =>
        machine.stack - machine.heap,
  );
  native("funcidx", [caller, shortBytes], ({ machine }, name) => machine.publicIndex(name), { failure: -1 });

  rawNative(
    "min",
    ({ memory: { cells } }) =>
      (first) =>
        Math.min(cells[first], cells[first + 1]),
  );
  rawNative(
    "max",
    ({ memory: { cells } }) =>
      (first) =>
        Math.max(cells[first], cells[first + 1]),
  );
  rawNative("clamp", ({ memory: { cells } }) => (first) => {
    const least = cells[first + 1];
    const most = cells[first + 2];
    if (least > most) throw new AmxError(AmxErrorCode.NativeFailed, `clamp from ${least} down to ${most}`);
    return Math.max(least, Math.min(cells[first], most));
  });
  rawNative(
    "tolower",
    ({ memory: { cells } }) =>
      (first) =>
        lowerCase(cells[first]),
  );
  rawNative("toupper", ({ memory: { cells } }) => (first) => {
    const cell = cells[first];
    return lowerCase(cell - 32) === cell ? cell - 32 : cell;
  });
  native("swapchars", [int], (cell) => (cell << 24) | ((cell & 0xff00) << 8) | ((cell >> 8) & 0xff00) | (cell >>> 24));
  rawNative(
    "random",
    ({ memory: { cells } }) =>
      (first) =>
        (module.random() * (cells[first] || 2 ** 31)) | 0,
  );

  for (const name of ["argcount", "argindex", "argstr", "argvalue"]) native(name, [], () => 0, NO_ARGUMENTS);
});
