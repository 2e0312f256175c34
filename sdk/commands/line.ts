// Reads a command's arguments from what a player typed.
import type { Player } from "../api.generated.js";
import type { Arg } from "./arg.ts";

export type ArgList = readonly (readonly [name: string, arg: Arg<unknown>])[];

const NEXT_WORD = /^(?:"([^"]+)"|(\S+))(?:\s+|$)/;

export function checkOrder(command: string, args: ArgList): void {
  for (const [index, [name, arg]] of args.entries()) {
    const refuse = (why: string): never => {
      throw new TypeError(`command: the argument "${name}" of /${command} ${why}`);
    };
    if (typeof arg?.read !== "function") refuse("must be a kind such as arg.word()");
    // JavaScript would move such a key to the front.
    if (/^\d+$/.test(name)) refuse("needs a name that is not a number");
    if (arg.takesRest && index < args.length - 1) refuse("takes the rest of the line, so it must come last");
    if (!arg.fallback && args[index - 1]?.[1].fallback) refuse("follows an optional one, so it must be optional too");
  }
}

export function usageOf(command: string, args: ArgList): string {
  const words = args.map(([name, { hint, takesRest, fallback }]) => {
    const label = `${name}${takesRest ? "..." : ""}${hint ? `: ${hint}` : ""}`;
    return fallback ? `[${label}]` : `<${label}>`;
  });
  return [`/${command}`, ...words].join(" ");
}

/** With too few or too many words there are no values, and no problem but what the usage line shows. */
export function readArgs(
  args: ArgList,
  line: string,
  player: Player,
): { values?: Record<string, unknown>; problem?: string } {
  const values: Record<string, unknown> = {};
  let rest = line;
  for (const [name, arg] of args) {
    if (rest === "") {
      if (!arg.fallback) return {};
      values[name] = arg.fallback.value;
      continue;
    }
    const [taken, quoted, word] = arg.takesRest ? [rest, rest] : (NEXT_WORD.exec(rest) as RegExpExecArray);
    const reading = arg.read(quoted ?? word, player);
    if ("problem" in reading) return { problem: `${name} ${reading.problem}` };
    values[name] = reading.value;
    rest = rest.slice(taken.length);
  }
  return rest === "" || args.length === 0 ? { values } : {};
}
