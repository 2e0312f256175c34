// What `sqlite3 .dump`, DB Browser, SQLiteStudio and Navicat write beside plain SQL.
import { checkStaysInside } from "./allowed.ts";
import type { Statement } from "./statements.ts";
import { scan, unquoted, wordSet } from "./tokens.ts";

/** They change no row, and how the file is kept is for the server to choose. */
const PASSED_OVER_PRAGMAS = wordSet(
  "foreign_keys writable_schema auto_vacuum cache_size encoding journal_mode page_size synchronous temp_store",
);
const RUN_PRAGMAS = wordSet("defer_foreign_keys application_id");
const VIRTUAL_TABLE =
  /^INSERT INTO sqlite_(?:schema|master)\(type,name,tbl_name,rootpage,sql\)VALUES\('table'(?:,'(?:[^']|'')*'){2},0,'CREATE VIRTUAL TABLE (?:[^']|'')*'\)$/;
const UNISTR = /unistr\(('[^']*(?:''[^']*)*')\)/y;

/** SQLite 3.50 dumps line ends with `unistr`, which the built-in one lacks. */
function withoutUnistr(sql: string): string {
  let [result, copied] = ["", 0];
  for (const { 0: token, index } of scan(sql, "sqlite")) {
    UNISTR.lastIndex = index;
    const [call, text] = (token === "unistr" && UNISTR.exec(sql)) || [];
    if (!call) continue;
    const plain = text.replace(/\\(?:\\|u([\da-f]{4}))/gi, (_, hex?: string) =>
      hex ? String.fromCharCode(Number.parseInt(hex, 16)).replace("'", "''") : "\\",
    );
    result += sql.slice(copied, index) + plain;
    copied = index + call.length;
  }
  return result + sql.slice(copied);
}

export class SqliteDump {
  /** Whether it has shown itself to be written for the database's own client, where foreign keys are off. */
  isForClient = false;
  private asksForeignKeys: boolean | undefined;

  get checksForeignKeys(): boolean {
    return this.asksForeignKeys ?? !this.isForClient;
  }

  /** What to run for a statement that a query could not be. Undefined for any other. */
  ownCommand({ sql, tokens }: Statement): string[] | undefined {
    const [first, second] = tokens;
    if (first === "pragma" && second === "foreign_keys" && tokens.length > 3)
      this.asksForeignKeys ??= /^(1|on|true|yes)$/.test(unquoted(tokens[3]));
    if (first === "pragma" && PASSED_OVER_PRAGMAS.has(second) && tokens[2] !== ".") return [];
    if (first === "pragma" && RUN_PRAGMAS.has(second) && tokens[2] !== ".") return [sql];
    // SQLite makes it with the first table that needs it.
    if (first === "create" && /^create table (if not exists )?"?sqlite_sequence\b/i.test(sql)) return [];
    if (!VIRTUAL_TABLE.test(sql)) return undefined;
    checkStaysInside(sql);
    return ["pragma writable_schema = on", sql, "pragma writable_schema = off"];
  }

  rewrite({ sql, tokens }: Statement): string {
    return tokens.includes("unistr") ? withoutUnistr(sql) : sql;
  }
}
