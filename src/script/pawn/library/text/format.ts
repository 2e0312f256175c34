// `format` and printing, and the parameters with which other natives take format arguments.
import { defineLibrary } from "../../adapters/library.ts";
import { type Call, caller, cellAt, mapped, type Param, param } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import type { NativeFunction } from "../../machine/contract.ts";
import type { ByteString } from "../../machine/memory.ts";
import { warnOnce } from "../warnings.ts";
import { bytesOf, CellString, capacityOf, sliceOf, store } from "./cell-string.ts";
import { Formatter } from "./formatter.ts";

const LONGEST_TEXT = 65_535;
const LONGEST_QUOTED = 80;

const tools = new WeakMap<PawnScript, { readonly formatter: Formatter; readonly plain: CellString }>();

function toolsOf(script: PawnScript): { readonly formatter: Formatter; readonly plain: CellString } {
  const made = tools.get(script) ?? { formatter: new Formatter(script), plain: new CellString(script) };
  tools.set(script, made);
  return made;
}

function plainText(script: PawnScript, address: number, longest = LONGEST_TEXT): ByteString {
  const text = toolsOf(script).plain.load(address);
  return bytesOf(sliceOf(text, 0, Math.min(text.length, longest))).toString("latin1");
}

function warnOfTooFew(script: PawnScript, pattern: number, count: number): void {
  const quoted = JSON.stringify(plainText(script, pattern, LONGEST_QUOTED));
  warnOnce(script, `The format ${quoted} needs more arguments than the ${Math.max(0, count)} given`);
}

/** The pattern is argument `at`, and its own arguments begin at `from`. With too few, the text is empty. */
function formattedText(call: Call, at: number, from: number): ByteString {
  const { script, first, count } = call;
  const { formatter } = toolsOf(script);
  if (!formatter.run(cellAt(call, at), first + from, count - from, LONGEST_TEXT)) {
    warnOfTooFew(script, cellAt(call, at), count - from);
    return "";
  }
  return bytesOf(formatter).toString("latin1").split("\0", 1)[0];
}

/**
 * Text that open.mp's includes let format arguments follow, after `skip` other arguments. Without any it is taken as it
 * is, percent signs too.
 */
export const formattedBytes = (skip = 0): Param<ByteString> =>
  param(1, (call, at) =>
    call.count > at + 1 + skip ? formattedText(call, at, at + 1 + skip) : plainText(call.script, cellAt(call, at)),
  );

/** As `formattedBytes`, for the world. */
export const formatted = (skip = 0): Param<string> =>
  mapped(formattedBytes(skip), (bytes, call) => call.text.decode(bytes));

/** `format`, or `strformat`, which has a flag for packing before its pattern. */
function linkFormat(script: PawnScript, patternAt: 2 | 3): NativeFunction {
  const { memory } = script;
  const { cells } = memory;
  const { formatter } = toolsOf(script);
  return (first, count) => {
    const size = cells[first + 1];
    if (count <= patternAt || size < 0) return -1;
    const packs = patternAt === 3 && cells[first + 2] !== 0;
    const room = cells.length - memory.indexOf(cells[first]);
    // Zero is the `sizeof` of an array parameter, which other servers take for no limit.
    const capacity = capacityOf(size === 0 ? room : Math.min(size, room), packs);
    const given = count - patternAt - 1;
    if (!formatter.run(cells[first + patternAt], first + patternAt + 1, given, capacity)) {
      warnOfTooFew(script, cells[first + patternAt], given);
      return 1;
    }
    store(memory, cells[first], 0, formatter, packs);
    return patternAt === 2 ? formatter.length + 1 : 1;
  };
}

export const formatting = defineLibrary("Pawn", ({ native, rawNative, codec }) => {
  rawNative("format", (script) => linkFormat(script, 2));
  rawNative("strformat", (script) => linkFormat(script, 3));

  const print = (script: PawnScript, text: ByteString): number => {
    // Banners begin and end with line breaks, and the log gives each line its own heading.
    for (const line of codec.decode(text).split(/\r?\n/)) if (line.trim() !== "") script.log("info", line);
    return 0;
  };
  native("print", [caller, param(1, (call, at) => plainText(call.script, cellAt(call, at)))], print);
  native("printf", [caller, param(1, (call, at) => formattedText(call, at, at + 1))], print);
});
