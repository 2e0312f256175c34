// libsql can neither be given nor give a name that is not UTF-8, as that of a column which an older server has made.
// Nor does it take a text in double quotes, which that server's triggers and views may hold.
import { isUtf8 } from "node:buffer";
import type Libsql from "libsql";
import { toUnicode, withNameAsText } from "./sqlite-rules.ts";

type SchemaRow = [rowId: number, ...texts: ArrayBuffer[]];

const READ_SCHEMA =
  "select rowid, cast(name as blob), cast(tbl_name as blob), cast(sql as blob) from sqlite_master where sql is not null";

/**
 * Has this connection load the schema with such names as queries spell them and `quotedTexts` as texts, and leaves
 * the file as it is. That holds until the schema changes. Returns whether it made a difference.
 */
export function loadWithStandIns(database: Libsql.Database, quotedTexts: readonly string[]): boolean {
  const rows = (database.prepare(READ_SCHEMA).raw().all([]) as SchemaRow[]).flatMap(([rowId, ...stored]) => {
    const bytes = stored.map((text) => Buffer.from(text));
    const [name, table, plain] = bytes.map((text) => toUnicode(text.toString("latin1")));
    const sql = /^create (trigger|view)/i.test(plain)
      ? quotedTexts.reduce((so, text) => withNameAsText(so, text) ?? so, plain)
      : plain;
    return sql === plain && bytes.every((text) => isUtf8(text)) ? [] : [{ rowId, texts: [name, table, sql] }];
  });
  if (rows.length === 0) return false;
  database.exec("savepoint ganton_names; pragma writable_schema = on");
  try {
    for (const { rowId, texts } of rows) {
      const [name, table, sql] = texts.map((text) => text.replaceAll("'", "''"));
      database.exec(
        `update sqlite_master set name = '${name}', tbl_name = '${table}', sql = '${sql}' where rowid = ${rowId}`,
      );
    }
    database.exec("pragma writable_schema = reset; select 1 from sqlite_master");
  } finally {
    database.exec("pragma writable_schema = off; rollback to ganton_names; release ganton_names");
  }
  return true;
}
