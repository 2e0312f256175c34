// A machine for a test, with natives given as plain functions.
import { readAmx } from "../../../src/formats/amx/amx-file.ts";
import { AmxMachine } from "../../../src/script/pawn/machine/machine.ts";
import { AmxError, AmxErrorCode } from "../../../src/script/pawn/machine/memory.ts";

/** The values of `hotAfterJumps` that keep to the interpreter, and that translate at first sight. */
export const TIERS = { interpreter: Infinity, translator: 0 };

/** A native gets the machine and its arguments. */
export function load(bytes, { hotAfterJumps = undefined, natives = {}, mustStop = () => false } = {}) {
  const link = (name) => (first, count) => {
    if (!Object.hasOwn(natives, name)) throw new AmxError(AmxErrorCode.NativeMissing, name);
    return natives[name](machine, ...machine.memory.cells.subarray(first, first + Math.min(count, 64)));
  };
  const machine = new AmxMachine(readAmx(bytes, "test.amx"), { link, mustStop }, { hotAfterJumps });
  return machine;
}

/** The public's result, or `error N`. */
export function run(machine, name, ...args) {
  const result = machine.call(machine.findPublic(name), args);
  return machine.fault ? `error ${machine.fault.error.code}` : result;
}
