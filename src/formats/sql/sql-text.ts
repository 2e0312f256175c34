import type { SqlDialect } from "../../services/database/job.ts";

export interface Statement {
  readonly sql: string;
  readonly line: number;
  /** In lower case, without comments. Quoted text keeps its quotes. */
  readonly tokens: readonly string[];
}

const TOKENS: Readonly<Record<SqlDialect, RegExp>> = {
  sqlite: /(--[^\n]*|\/\*[\s\S]*?(?:\*\/|$))|'[^']*'?|"[^"]*"?|`[^`]*`?|\[[^\]]*\]?|[?:@$]?[\w$]+|\S/g,
  mysql:
    /((?:--(?=\s|$)|#)[^\n]*|\/\*[\s\S]*?(?:\*\/|$))|'(?:[^'\\]|\\[\s\S])*'?|"(?:[^"\\]|\\[\s\S])*"?|`[^`]*`?|\w+|\S/g,
};
const HAS_BODY = new Set(["trigger", "procedure", "function", "event"]);
const LOOP_WORDS = new Set(["if", "loop", "while", "repeat", "for"]);

/** Whether a semicolon here lies inside the BEGIN … END of a trigger or the like. */
function isInBody(tokens: readonly string[]): boolean {
  if (tokens[0] !== "create" || !tokens.slice(1, 8).some((token) => HAS_BODY.has(token))) return false;
  let depth = 0;
  tokens.forEach((token, index) => {
    if (token === "begin" || (token === "case" && tokens[index - 1] !== "end")) depth++;
    else if (token === "end" && !LOOP_WORDS.has(tokens[index + 1])) depth--;
  });
  return depth > 0;
}

export function splitStatements(text: string, dialect: SqlDialect): Statement[] {
  const statements: Statement[] = [];
  let tokens: string[] = [];
  let [start, line, counted] = [0, 1, 0];
  const finish = (end: number): void => {
    for (; counted < start; counted++) if (text[counted] === "\n") line++;
    if (tokens.length > 0) statements.push({ sql: text.slice(start, end), line, tokens });
    tokens = [];
  };
  for (const { 0: token, 1: comment, index } of text.matchAll(TOKENS[dialect])) {
    if (comment !== undefined) continue;
    if (token === ";" && !isInBody(tokens)) finish(index);
    else if (tokens.push(token.toLowerCase()) === 1) start = index;
  }
  finish(text.length);
  return statements;
}

const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(" "));
const ORDINARY = wordSet(
  "select insert update delete replace with values ( create alter drop truncate rename describe show analyze reindex optimize call do savepoint release",
);
const HARMLESS_PRAGMAS = wordSet(
  "table_info table_list index_list index_info foreign_key_list foreign_key_check integrity_check user_version",
);
/**
 * MySQL's ways to files, and those of the extensions built into libsql, whose version is pinned for this reason. They are
 * looked for in the raw text, so that no difference in how quotes are read can hide one.
 */
const REACHES_OUTSIDE =
  /(?<![a-z_])(outfile|dumpfile|load_file|load_extension|fts3_tokenizer|readfile|writefile|fsdir|sha3_query|carray|sqlite_dbpage|sqlite3mc_\w+|soname|(data|index)\s+directory|execute\s+immediate)(?!\w)|\/\*M?!/i;

function isAllowed(tokens: readonly string[]): boolean {
  const [first, second] = tokens;
  if (first === "explain") return isAllowed(tokens.slice(second === "query" ? 3 : 1));
  if (first === "pragma") return HARMLESS_PRAGMAS.has(second) && tokens[2] !== ".";
  if (first === "vacuum") return tokens.length === 1;
  if (first === "rollback") return second === "to";
  return (
    ORDINARY.has(first) &&
    !(first === "create" && tokens.some((token, at) => token === "prepare" && tokens[at + 2] === "from"))
  );
}

/** Throws unless a script may run this. SQL must be no way to the server's files. */
export function checkStatement({ sql, tokens }: Statement): void {
  if (["begin", "start", "commit", "end"].includes(tokens[0]) || tokens.join() === "rollback") {
    throw new Error("use db.transaction for transactions");
  }
  const [outside] = REACHES_OUTSIDE.exec(sql) ?? [];
  if (outside || !isAllowed(tokens))
    throw new Error(`scripts may not use ${(outside ?? tokens.slice(0, 2).join(" ")).toUpperCase()}`);
}

/** The one statement of a query, checked. Drivers would pass over a second one, and take a missing value for NULL. */
export function readQuery(sql: string, valueCount: number, dialect: SqlDialect): Statement {
  const statements = splitStatements(sql, dialect);
  if (statements.length !== 1) throw new Error(`a query is one statement, not ${statements.length}`);
  const [statement] = statements;
  checkStatement(statement);
  const named = statement.tokens.find((token) => /^[?:@$]\w/.test(token));
  if (named) throw new Error(`write ? for each value, not ${named}`);
  const places = statement.tokens.filter((token) => token === "?").length;
  if (places !== valueCount) throw new Error(`the query has ${places} places for values, but ${valueCount} were given`);
  return statement;
}
