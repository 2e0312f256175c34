// All that the runtime and the natives know of a running script's machine.
import type { AmxError, AmxMemory } from "./memory.ts";

/**
 * Its `count` arguments are `memory.cells[first]` onward, a range that the machine has checked. It returns a cell, and
 * may call publics. Whatever it throws ends the entry: an `AmxError` with its own code, anything else as `NativeFailed`.
 */
export type NativeFunction = (first: number, count: number) => number;

export interface MachineHost {
  /** Is asked once for each import that the machine does not inline, when it is first called. */
  link(name: string): NativeFunction;
  /** Is asked whenever the fuel runs out. True ends every open entry with `Stopped`. */
  mustStop(): boolean;
}

export interface AmxFrame {
  readonly address: number;
  /** From the debug info, or else from the publics. */
  readonly name: string | undefined;
  readonly file: string | undefined;
  /** Counted from 1. */
  readonly line: number | undefined;
}

export interface Fault {
  readonly error: AmxError;
  /** Innermost first. */
  readonly frames: readonly AmxFrame[];
  /** STK at the error, where it is known. */
  readonly stack?: number;
}

export interface Machine {
  readonly memory: AmxMemory;
  /** All that it holds, its own tables included. */
  readonly usedBytes: number;
  /** The code address of `main`, or -1. */
  readonly main: number;
  /** How the last `call` ended, if in an error. `sleep` is none. */
  readonly fault: Fault | undefined;
  /** FRM of the function that is calling a native. */
  readonly frame: number;
  /** STK, while a native runs. */
  readonly stack: number;
  /** HEA. Set it back to free what `allot` gave. */
  heap: number;

  /** A public's place in the live header, which scripts rewrite, or -1. Answers are cached until the header changes. */
  publicIndex(name: string): number;
  /** The code address of a public, or -1. As cheap as a look-up in a Map. */
  findPublic(name: string): number;
  /** Their names, from the live header. */
  publics(): string[];
  /** The data address of a public variable, or -1. */
  findVariable(name: string): number;
  /** Takes room on the heap, and returns its address. Throws `StackMetHeap`. */
  allot(cells: number): number;
  /** Runs a function, and returns its result, or 0 with `fault` set. It never throws, and entries may nest. */
  call(address: number, args: ArrayLike<number>): number;
  /** The calls that `run` makes leave the frames of the entry that has just failed as they were. */
  beneath<T>(fault: Fault, run: () => T): T;
  /** The frames of the entry under way, for a native that reports where it was called. */
  backtrace(): AmxFrame[];
}
