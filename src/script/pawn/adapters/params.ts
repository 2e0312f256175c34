// The kinds of parameter from which an adapter's signature is made.
import type { Vector3 } from "../../../world/values.ts";
import type { AmxMemory, ByteString } from "../machine/memory.ts";
import type { PawnScript } from "./script.ts";

/** What a parameter reads for an id that names nothing. The native then gives its failure value, and does nothing. */
export const INVALID = Symbol("invalid");

/** One call of a native. It is good only while that native runs. */
export interface Call {
  readonly script: PawnScript;
  readonly memory: AmxMemory;
  /** The index of the first argument in `memory.cells`. */
  readonly first: number;
  readonly count: number;
  readonly text: TextCodec;
}

/** Between the script's bytes and the world's Unicode, in the server's code page. */
export interface TextCodec {
  decode(bytes: ByteString): string;
  encode(text: string): ByteString;
}

export interface Param<T> {
  /** How many arguments it takes up. */
  readonly cells: number;
  /** `at` is the place of its first argument, from 0. Older includes pass fewer, so that may be past `call.count`. */
  read(call: Call, at: number): T | typeof INVALID;
}

export type ValuesOf<Params extends readonly Param<unknown>[]> = {
  -readonly [At in keyof Params]: Params[At] extends Param<infer T> ? T : never;
};

export const cellAt = (call: Call, at: number): number => call.memory.cells[call.first + at];
const floatAt = (call: Call, at: number): number => call.memory.floats[call.first + at];

/** A parameter of `cells` arguments, which must be there. */
export function param<T>(cells: number, read: Param<T>["read"]): Param<T> {
  return { cells, read: (call, at) => (at + cells > call.count ? INVALID : read(call, at)) };
}

export function mapped<From, To>(from: Param<From>, map: (value: From, call: Call) => To | typeof INVALID): Param<To> {
  return {
    cells: from.cells,
    read(call, at): To | typeof INVALID {
      const value = from.read(call, at);
      return value === INVALID ? INVALID : map(value, call);
    },
  };
}

/** A parameter that older includes do not pass. */
export function optional<T, Fallback = T>(given: Param<T>, fallback: Fallback): Param<T | Fallback> {
  return { cells: given.cells, read: (call, at) => (at + given.cells > call.count ? fallback : given.read(call, at)) };
}

/** Gives undefined for an id that names nothing, where the native goes on all the same. */
export function maybe<T>(given: Param<T>): Param<T | undefined> {
  return {
    cells: given.cells,
    read(call, at): T | undefined {
      const value = given.read(call, at);
      return value === INVALID ? undefined : value;
    },
  };
}

export const int: Param<number> = param(1, cellAt);
export const float: Param<number> = param(1, floatAt);
export const bool: Param<boolean> = mapped(int, (cell) => cell !== 0);
/** As an unsigned 0xRRGGBBAA. */
export const colour: Param<number> = mapped(int, (cell) => cell >>> 0);
/** As the game takes it: the low eight bits. */
export const byte: Param<number> = mapped(int, (cell) => cell & 0xff);
export const vector2: Param<Omit<Vector3, "z">> = param(2, (call, at) => ({
  x: floatAt(call, at),
  y: floatAt(call, at + 1),
}));
export const vector: Param<Vector3> = param(3, (call, at) => ({
  x: floatAt(call, at),
  y: floatAt(call, at + 1),
  z: floatAt(call, at + 2),
}));
/** A string as the script has it, for files, SQL and other scripts. */
export const bytes: Param<ByteString> = mapped(int, (address, { memory }) => memory.string(address));
/** A string as the world wants it. */
export const text: Param<string> = mapped(bytes, (value, call) => call.text.decode(value));
/** An array and then its length, as a view of the script's memory. */
export const array: Param<Int32Array> = param(2, (call, at) =>
  call.memory.array(cellAt(call, at), cellAt(call, at + 1)),
);
/** Takes up no argument. */
export const caller: Param<PawnScript> = { cells: 0, read: (call) => call.script };

/** The cells of all the remaining arguments. Those in a `...` part are addresses. */
export const rest: Param<Int32Array> = {
  cells: 0,
  read: ({ memory, first, count }, at) => memory.cells.subarray(first + Math.min(at, count), first + count),
};

/** A number that stands for one of `choices`, by its place among them. */
export function choice<const T>(choices: readonly (T | undefined)[]): Param<T> {
  return mapped(int, (cell) => choices[cell] ?? INVALID);
}

export const clamped = (least: number, most: number): Param<number> =>
  mapped(int, (cell) => Math.max(least, Math.min(cell, most)));

export const floatWithin = (least: number, most: number): Param<number> =>
  mapped(float, (value) => Math.max(least, Math.min(value, most)));

/** Text that is cut short, where the world would refuse it. */
export const cut = (given: Param<string>, longest: number): Param<string> =>
  mapped(given, (value) => value.slice(0, longest));
