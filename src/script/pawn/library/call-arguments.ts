// The arguments that a native passes on to a public, as a string of specifiers such as "isf" describes them.
import type { PawnScript } from "../adapters/script.ts";
import { AmxError, type ByteString } from "../machine/memory.ts";
import { spend } from "./text/cell-string.ts";
import { warnOnce } from "./warnings.ts";

/** A cell, or the cells of a string (`s`), an array (`a`) or a reference (`v`) at `address` in the caller's memory. */
export type Argument =
  number | { readonly specifier: "s" | "a" | "v"; readonly address: number; readonly cells: Int32Array };

/**
 * Reads the `...` part of `caller`'s native. The cells are views of its memory. Throws if an array is not followed by
 * its length.
 */
export function argumentsOf(caller: PawnScript, specifiers: ByteString, addresses: Int32Array): Argument[] {
  const { memory } = caller;
  if (specifiers.length > addresses.length) {
    warnOnce(caller, `The specifiers ${JSON.stringify(specifiers)} name more than the ${addresses.length} arguments`);
  }
  return Array.from(specifiers, (specifier, at): Argument => {
    if (at >= addresses.length) return 0;
    const address = addresses[at];
    if (specifier !== "s" && specifier !== "a" && specifier !== "v") return memory.read(address);
    let count = 1;
    if (specifier === "s") {
      const length = memory.stringLength(address);
      count = (memory.isPacked(address) ? length >> 2 : length) + 1;
    } else if (specifier === "a") {
      const hasLength = at + 1 < addresses.length && (specifiers[at + 1] === "i" || specifiers[at + 1] === "d");
      if (!hasLength) throw new Error('an array ("a") must be followed by its length ("i" or "d")');
      count = Math.max(0, memory.read(addresses[at + 1]));
    }
    spend(caller, count);
    return { specifier, address, cells: memory.array(address, count) };
  });
}

/** Arguments that outlast the native. */
export const copiesOf = (args: readonly Argument[]): Argument[] =>
  args.map((argument) => (typeof argument === "number" ? argument : { ...argument, cells: argument.cells.slice() }));

/** Calls a public with copies on its script's heap. What it writes to a reference comes back. */
export function callWithCopies(script: PawnScript, name: string, args: readonly Argument[]): number | undefined {
  const { machine, memory } = script;
  const references = args.filter((argument) => typeof argument !== "number" && argument.specifier === "v");
  if (references.length === 0) {
    return script.call(
      name,
      args.map((argument) => (typeof argument === "number" ? argument : argument.cells)),
    );
  }
  const { heap } = machine;
  const places = new Map<Int32Array, number>();
  try {
    const values = args.map((argument) => {
      if (typeof argument === "number") return argument;
      if (argument.specifier !== "v") return argument.cells;
      const address = machine.allot(1);
      memory.write(address, argument.cells[0]);
      places.set(argument.cells, address);
      return address;
    });
    const result = script.call(name, values);
    if (result !== undefined) for (const [cells, address] of places) cells[0] = memory.read(address);
    return result;
  } catch (error) {
    if (!(error instanceof AmxError)) throw error;
    script.log("error", `${name} was not called: ${error.message}`);
    return undefined;
  } finally {
    machine.heap = heap;
  }
}
