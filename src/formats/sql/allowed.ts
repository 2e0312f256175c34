// Which SQL a script may run.
import { type Statement, splitStatements } from "./statements.ts";
import { type SqlDialect, scan, wordSet } from "./tokens.ts";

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

/** SQL must be no way to the server's files. */
export function checkStaysInside(sql: string): void {
  const [outside] = REACHES_OUTSIDE.exec(sql) ?? [];
  if (outside) throw new Error(`scripts may not use ${outside.toUpperCase()}`);
}

/** Throws unless a script may run this. */
export function checkStatement({ sql, tokens }: Statement): void {
  if (["begin", "start", "commit", "end"].includes(tokens[0]) || tokens.join() === "rollback") {
    throw new Error("use db.transaction for transactions");
  }
  checkStaysInside(sql);
  if (!isAllowed(tokens)) throw new Error(`scripts may not use ${tokens.slice(0, 2).join(" ").toUpperCase()}`);
}

/** A dump's rows may hold any word. Writes a refused one in two joined texts, which are harmless however they are read. */
export function withWordsBroken(sql: string, dialect: SqlDialect): string {
  if (!REACHES_OUTSIDE.test(sql)) return sql;
  const everywhere = new RegExp(REACHES_OUTSIDE, "gi");
  let [result, copied] = ["", 0];
  for (const { 0: token, index } of scan(sql, dialect)) {
    const [quote] = token;
    if (quote !== "'" && !(quote === '"' && dialect === "mysql")) continue;
    const joint = dialect === "mysql" ? `${quote} ${quote}` : "'||'";
    result += sql.slice(copied, index) + token.replace(everywhere, (word) => word[0] + joint + word.slice(1));
    copied = index + token.length;
  }
  return result + sql.slice(copied);
}

/** The one statement of a query, checked. Drivers would pass over a second one, and take a missing value for NULL. */
export function readQuery(sql: string, valueCount: number, dialect: SqlDialect): Statement {
  const statements = [...splitStatements(sql, dialect)];
  if (statements.length !== 1) throw new Error(`a query is one statement, not ${statements.length}`);
  const [statement] = statements;
  checkStatement(statement);
  const named = statement.tokens.find((token) => /^[?:@$]\w/.test(token));
  if (named) throw new Error(`write ? for each value, not ${named}`);
  const places = statement.tokens.filter((token) => token === "?").length;
  if (places !== valueCount) throw new Error(`the query has ${places} places for values, but ${valueCount} were given`);
  return statement;
}
