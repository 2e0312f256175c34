// SQL text as words, signs and quoted texts. Migrations' checksums rest on where these are cut, so that may not change.

export type SqlDialect = "sqlite" | "mysql";

const TOKENS: Readonly<Record<SqlDialect, RegExp>> = {
  sqlite: /(--[^\n]*|\/\*[\s\S]*?(?:\*\/|$))|'[^']*'?|"[^"]*"?|`[^`]*`?|\[[^\]]*\]?|[?:@$]?[\w$]+|\S/g,
  mysql:
    /((?:--(?=\s|$)|#)[^\n]*|\/\*[\s\S]*?(?:\*\/|$))|'[^'\\]*(?:\\[\s\S][^'\\]*)*'?|"[^"\\]*(?:\\[\s\S][^"\\]*)*"?|`[^`]*`?|\w+|\S/g,
};
const HAS_BODY = new Set(["trigger", "procedure", "function", "event"]);
const LOOP_WORDS = new Set(["if", "loop", "while", "repeat", "for"]);

export const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(" "));

/** Finds one token at each `exec`. The first group is set for a comment. */
export const newScanner = (dialect: SqlDialect): RegExp => new RegExp(TOKENS[dialect]);

/** As written, each with its place, without comments. */
export function* scan(text: string, dialect: SqlDialect): Generator<RegExpExecArray> {
  const scanner = newScanner(dialect);
  for (let found = scanner.exec(text); found; found = scanner.exec(text)) if (found[1] === undefined) yield found;
}

/** In lower case, without comments. Quoted text keeps its quotes. */
export const tokensOf = (text: string, dialect: SqlDialect): string[] =>
  Array.from(scan(text, dialect), ([token]) => token.toLowerCase());

export const unquoted = (token = ""): string => (/^['"`[]/.test(token) ? token.slice(1, -1) : token);

/** Whether, by its first words, the statement may hold others, as a trigger or a procedure does. */
export const mayHaveBody = (tokens: readonly string[]): boolean =>
  tokens[0] === "create" && tokens.slice(1, 8).some((token) => HAS_BODY.has(token));

/** Whether a BEGIN or CASE among `tokens` has had no END. */
export function hasOpenBlock(tokens: readonly string[]): boolean {
  let depth = 0;
  tokens.forEach((token, index) => {
    if (token === "begin" || (token === "case" && tokens[index - 1] !== "end")) depth++;
    else if (token === "end" && !LOOP_WORDS.has(tokens[index + 1])) depth--;
  });
  return depth > 0;
}
