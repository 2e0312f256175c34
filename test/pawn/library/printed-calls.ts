// Makes calls of natives into a program that prints what each gave, so that the same file runs here and on open.mp.
import { at as cellOf, get, native, out, packed, ref, set } from "../assembler.ts";

const BUFFER_CELLS = 160;

/** A buffer that starts as `text`, and is printed after the call. With `as: "cells"`, its first `count` cells are. */
export const buffer = (text = "", as = "text", count = 3) => ({ isBuffer: true, text, as, count });
export const packedBuffer = (text) => buffer(packed(text).cells);
export const cells = (count, content = [0]) => buffer(content, "cells", count);
/** The call's first buffer once more. */
export const SAME = Symbol("the first buffer");
/** What the call before this one returned. */
export const LAST = get("result");
/** Stands for a call, and remembers the last result as `FILE`. */
export const KEEP = ["(keep)"];
export const FILE = get("kept");

/** Each call is `[name, ...args]`. Line `n` is `#n result`, and `|content` for each buffer. */
export function programOf(calls) {
  const variables = { result: 0, kept: 0 };
  const body = calls.map(([name, ...args], number) => {
    if (name === KEEP[0]) return set("kept", LAST);
    const buffers = args.filter((value) => value?.isBuffer);
    const addressOf = (value) => out(`b${number}_${buffers.indexOf(value)}`, BUFFER_CELLS);
    for (const [at, { text }] of buffers.entries()) variables[`b${number}_${at}`] = text;
    const values = args.map((value) =>
      value === SAME ? addressOf(buffers[0]) : value?.isBuffer ? addressOf(value) : value,
    );
    const shown = buffers.map((value, at) => {
      if (value.as === "text") return { pattern: "%s", args: [addressOf(value)] };
      const each = Array.from({ length: value.count }, (_, index) => ref(cellOf(addressOf(buffers[at]), index)));
      return { pattern: each.map(() => "%x").join(","), args: each };
    });
    const pattern = `#${number} %d${shown.map((one) => `|${one.pattern}`).join("")};`;
    return [
      set("result", native(name, ...values)),
      native("printf", pattern, ref(LAST), ...shown.flatMap((one) => one.args)),
    ];
  });
  return { variables, publics: { OnGameModeInit: body, Answer: native("min", 7, 8) } };
}

/** The results by the number of their call. */
export function resultsIn(text) {
  return new Map([...text.matchAll(/#(\d+) (.*);$/gm)].map(([, number, result]) => [Number(number), result]));
}
