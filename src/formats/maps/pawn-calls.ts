import { lineFinder, MapError } from "./game-map.ts";

export interface PawnCall {
  readonly name: string;
  /** The variable that takes the result. */
  readonly target: string | undefined;
  /** As they are written, without spaces and tags. */
  readonly args: readonly string[];
  readonly offset: number;
}

const TOKENS =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|^[ \t]*#(?:.*\\\n)*.*|"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\.)'|[\w@.]+|\S/gm;
const TAG = /^[A-Za-z_]\w*:(?=.)/;

/** The name before an `=`, with any subscripts. */
function targetBefore(tokens: readonly string[], at: number): string | undefined {
  if (tokens[at - 1] !== "=") return undefined;
  let start = at - 2;
  for (let depth = 0; start > 0 && (depth > 0 || tokens[start] === "]"); start--) {
    if (tokens[start] === "]") depth++;
    if (tokens[start] === "[") depth--;
  }
  return tokens.slice(Math.max(start, 0), at - 1).join("");
}

/** The arguments after the `(` at `open`, or undefined if it is never closed. */
function argsAfter(tokens: readonly string[], open: number): string[] | undefined {
  const args = [""];
  for (let at = open + 1, depth = 0; at < tokens.length && tokens[at] !== ";"; at++) {
    const token = tokens[at];
    if (depth === 0 && token === ")") return args.map((arg) => arg.replace(TAG, ""));
    if ("([{".includes(token)) depth++;
    if (")]}".includes(token)) depth--;
    // Two numbers with no comma between them must not read as one.
    const gap = /^[\w.]/.test(token) && /^[\w.]/.test(tokens[at - 1]) ? " " : "";
    if (depth === 0 && token === ",") args.push("");
    else args[args.length - 1] += gap + token;
  }
  return undefined;
}

/** Finds the calls whose name matches, outside comments, strings and directives. Nothing is run. */
export function findCalls(text: string, names: RegExp): PawnCall[] {
  const tokens: string[] = [];
  const offsets: number[] = [];
  for (const { 0: token, index } of text.matchAll(TOKENS)) {
    if (token.startsWith("/*") && !token.endsWith("*/"))
      throw new MapError(lineFinder(text)(index), "this comment is never closed");
    if (/^(\/[/*]|\s*#)/.test(token)) continue;
    tokens.push(token);
    offsets.push(index);
  }
  return tokens.flatMap((name, at) => {
    if (tokens[at + 1] !== "(" || !names.test(name)) return [];
    const args = argsAfter(tokens, at + 1);
    if (args === undefined) throw new MapError(lineFinder(text)(offsets[at]), `${name} lacks its closing bracket`);
    return [{ name, target: targetBefore(tokens, at), args, offset: offsets[at] }];
  });
}
