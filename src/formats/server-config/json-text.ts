// Config files in JSON, as people write it: with comments, bare keys and trailing commas.
import JSON5 from "json5";
import { messageOf, UserError } from "../../core/errors.ts";

const COMMENT_OR_STRING = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\]|\\[\s\S])*"|'(?:[^'\\]|\\[\s\S])*'/g;
const ESCAPE = /^\\["'\\/bfnrtvxu0\n]/;

export const isTree = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The code page that a ganton.json names for its players. If the file is not Unicode, it was saved in that. */
export function encodingNamedIn(text: string): string | undefined {
  return /^(?:(?!\s\/\/|^\/\/).)*\bencoding["']?\s*:\s*["']([\w-]+)/m.exec(text)?.[1];
}

/** JSON5 drops a backslash that escapes nothing, and so would misread a Windows path. */
export function refuseStrayBackslash(text: string, origin: string): void {
  for (const { 0: token, index } of text.matchAll(COMMENT_OR_STRING)) {
    const stray = token.startsWith("/") ? undefined : token.match(/\\./gs)?.find((pair) => !ESCAPE.test(pair));
    if (stray === undefined) continue;
    const line = text.slice(0, index).split("\n").length;
    throw new UserError(`${origin}:${line}: ${stray} is no escape; write / in a path, or \\\\ for a backslash`);
  }
}

export function parseJson(text: string, origin: string): unknown {
  try {
    return text.trim() === "" ? {} : JSON5.parse(text);
  } catch (error) {
    const { lineNumber, columnNumber } = error as { lineNumber?: number; columnNumber?: number };
    const what = messageOf(error).replace(/^JSON5: | at \d+:\d+$/g, "");
    throw new UserError(
      lineNumber === undefined ? `${origin}: ${what}` : `${origin}:${lineNumber}:${columnNumber}: ${what}`,
    );
  }
}
