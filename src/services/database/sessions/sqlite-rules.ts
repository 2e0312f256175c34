// Which statements a session gives to SQLite, and how a script's bytes get through a driver that takes Unicode.
import { isUtf8 } from "node:buffer";
import { checkStaysInside, withWordsBroken } from "../../../formats/sql/allowed.ts";
import { type Statement, splitStatements } from "../../../formats/sql/statements.ts";
import { scan, tokensOf, unquoted, wordSet } from "../../../formats/sql/tokens.ts";

const RUN_PRAGMAS = wordSet(
  "application_id auto_vacuum automatic_index cache_size case_sensitive_like collation_list data_version " +
    "defer_foreign_keys encoding foreign_key_check foreign_key_list foreign_keys freelist_count incremental_vacuum " +
    "index_info index_list index_xinfo integrity_check journal_mode optimize page_count page_size query_only quick_check " +
    "recursive_triggers secure_delete synchronous table_info table_list table_xinfo user_version wal_checkpoint",
);
const DESCRIBING_PRAGMA = /^pragma\s+((?:table|index)_x?info|(?:index|foreign_key)_list)\s*\(\s*(.*?)\s*\)$/i;
const HIGH_BYTE = /[\x80-\xff]/;
/** Quoted names and texts, comments, and bare words. */
const PIECES = /--[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|(?:'[^']*')+|(?:"[^"]*")+|`[^`]*`|\[[^\]]*\]|[\w\x80-\xff]+/g;

/** In a name, a byte that is not UTF-8 becomes a character for private use, from here on. */
const STAND_INS = 0xf700;

const bufferOf = (bytes: string): Buffer => Buffer.from(bytes, "latin1");

/** Other pragmas tune what is the server's to choose, or reach outside. Without a journal, a kill would ruin the file. */
function isPassedOver(tokens: readonly string[]): boolean {
  const at = tokens.indexOf("pragma");
  if (at < 0 || (at > 0 && tokens[0] !== "explain")) return false;
  const [name, , value] = tokens.slice(tokens[at + 2] === "." ? at + 3 : at + 1).map((token) => unquoted(token));
  if (name === "journal_mode" && value !== undefined) return !["delete", "truncate", "persist", "wal"].includes(value);
  // Text is read from the file as it lies there.
  if (name === "encoding" && value !== undefined) return true;
  return !RUN_PRAGMAS.has(name);
}

function check({ sql, tokens }: Statement): void {
  const [verb] = tokens.filter((token) => !["explain", "query", "plan"].includes(token));
  if (verb === "attach") throw new Error("scripts may not use ATTACH");
  if (verb === "vacuum" && tokens.includes("into")) throw new Error("scripts may not use VACUUM INTO");
  checkStaysInside(sql);
}

const textOf = (quoted: string): string => quoted.slice(1, -1).replaceAll(quoted[0] + quoted[0], quoted[0]);

/** A table's definition may have its names in quotes too. Values follow `DEFAULT`, or lie in the brackets of a check. */
function isValueInDefinition(before: string, quoted: string): boolean {
  const tokens = tokensOf(before, "sqlite");
  const depth = tokens.filter((token) => token === "(").length - tokens.filter((token) => token === ")").length;
  return tokens.at(-1) === "default" || (depth > 1 && quoted[0] === "'");
}

/** A text that is not UTF-8 is written in hexadecimal, so the file gets the script's own bytes. */
export function toUnicode(bytes: string): string {
  if (!HIGH_BYTE.test(bytes)) return bytes;
  const definesNames = /^(alter|create\s+(\w+\s+)?table)\b/i.test(bytes);
  return bytes.replace(PIECES, (piece, at: number) => {
    if (isUtf8(bufferOf(piece))) return bufferOf(piece).toString();
    const isText = /^['"]/.test(piece) && (!definesNames || isValueInDefinition(bytes.slice(0, at), piece));
    if (!isText) return piece.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(STAND_INS + byte.charCodeAt(0)));
    const hex = `x'${bufferOf(textOf(piece)).toString("hex")}'`;
    // A cast would have a column's number compared as text, but nothing else may be a new column's default.
    return definesNames ? `(cast(${hex} as text))` : `(${hex}||'')`;
  });
}

/** A column's name as the script wrote it. */
export const bytesOfName = (name: string): string =>
  name.replace(/\P{ASCII}/gu, (letter) => {
    const byte = letter.charCodeAt(0) - STAND_INS;
    return byte >= 0x80 && byte <= 0xff ? String.fromCharCode(byte) : Buffer.from(letter).toString("latin1");
  });

/** Other servers' SQLite takes a `LIMIT` on `UPDATE` and `DELETE`. Here it moves into a search for the rows. */
function withoutLimit(sql: string, tokens: readonly string[]): string {
  if (!["update", "delete"].includes(tokens[0]) || !tokens.includes("limit")) return sql;
  const starts = new Map<string, number>();
  let depth = 0;
  for (const { 0: token, index } of scan(sql, "sqlite")) {
    if (token === "(" || token === ")") depth += token === "(" ? 1 : -1;
    if (depth === 0 && !starts.has(token.toLowerCase())) starts.set(token.toLowerCase(), index);
  }
  const search = starts.get("where") ?? starts.get("order") ?? starts.get("limit");
  if (search === undefined || !starts.has("limit")) return sql;
  const table = sql.slice(0, starts.get("set") ?? search).replace(/^(update(\s+or\s+\w+)?|delete\s+from)/i, "");
  return `${sql.slice(0, search)} where _rowid_ in (select _rowid_ from ${table} ${sql.slice(search)})`;
}

/** Throws if any is refused. */
export function statementsOf(bytes: string): Statement[] {
  return [...splitStatements(bytes, "sqlite")].flatMap(({ sql, tokens, line }) => {
    if (isPassedOver(tokens)) return [];
    const statement = {
      sql: withWordsBroken(withoutLimit(toUnicode(sql), tokens), "sqlite"),
      tokens,
      line,
    };
    check(statement);
    const [, pragma, subject] = DESCRIBING_PRAGMA.exec(statement.sql) ?? [];
    if (pragma === undefined) return [statement];
    // Only as a SELECT can its answer be asked for as bytes.
    return [
      { sql: `select * from pragma_${pragma}('${unquoted(subject).replaceAll("'", "''")}')`, tokens: ["select"], line },
    ];
  });
}

/** Older builds of SQLite take `"abc"` for a text if no column has that name. Undefined if there is no such name. */
export function withNameAsText(sql: string, name: string): string | undefined {
  const quoted = `"${name.replaceAll('"', '""')}"`;
  const changed = sql.replace(PIECES, (piece) => (piece === quoted ? `'${name.replaceAll("'", "''")}'` : piece));
  return changed === sql ? undefined : changed;
}
