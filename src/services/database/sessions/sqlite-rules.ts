// Which statements a session gives to SQLite, and how a script's bytes get through a driver that takes Unicode.
import { isUtf8 } from "node:buffer";
import { checkStaysInside, withWordsBroken } from "../../../formats/sql/allowed.ts";
import { type Statement, splitStatements } from "../../../formats/sql/statements.ts";
import { unquoted, wordSet } from "../../../formats/sql/tokens.ts";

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

/** A text that is not UTF-8 is written in hexadecimal, so the file gets the script's own bytes. */
export function toUnicode(bytes: string, definesNames: boolean): string {
  if (!HIGH_BYTE.test(bytes)) return bytes;
  return bytes.replace(PIECES, (piece, at: number) => {
    if (isUtf8(bufferOf(piece))) return bufferOf(piece).toString();
    const isText = definesNames ? /default\s*$/i.test(bytes.slice(0, at)) && /^['"]/.test(piece) : /^['"]/.test(piece);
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

/** Throws if any is refused. */
export function statementsOf(bytes: string): Statement[] {
  return [...splitStatements(bytes, "sqlite")].flatMap(({ sql, tokens, line }) => {
    if (isPassedOver(tokens)) return [];
    const definesNames = tokens[0] === "alter" || (tokens[0] === "create" && tokens.slice(1, 3).includes("table"));
    const statement = { sql: withWordsBroken(toUnicode(sql, definesNames), "sqlite"), tokens, line };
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
