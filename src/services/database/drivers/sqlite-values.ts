// Values on their way to and from libsql. It ends the process at text that is not UTF-8, and cuts text at a NUL, so
// results are asked for in disguise: text as bytes, and bytes as hexadecimal text.
import { isUtf8 } from "node:buffer";
import { scan } from "../../../formats/sql/tokens.ts";
import { codePageOf } from "../../../formats/text/code-page.ts";
import { narrow, type SqlValue } from "./driver.ts";

export function toSqlite(value: SqlValue): unknown {
  // SQLite's own way of writing a time, so that the two compare rightly.
  if (value instanceof Date)
    return value
      .toISOString()
      .replace("T", " ")
      .replace(/(\.000)?Z$/, "");
  if (typeof value === "string" && value.includes("\0"))
    throw new Error("SQLite would cut text at its NUL character; store bytes");
  if (value instanceof Uint8Array) return Buffer.from(value);
  // The driver would bind every number as a real.
  return typeof value === "boolean" || Number.isSafeInteger(value) ? BigInt(value as number) : value;
}

const isBytes = (value: unknown): value is Uint8Array => value instanceof ArrayBuffer || value instanceof Uint8Array;

export function fromSqlite(value: unknown): SqlValue {
  if (typeof value === "bigint") return narrow(value);
  return isBytes(value) ? new Uint8Array(value) : (value as SqlValue);
}

export function fromDisguised(value: unknown, encoding: string): SqlValue {
  if (typeof value === "string") return new Uint8Array(Buffer.from(value, "hex"));
  if (!isBytes(value)) return fromSqlite(value);
  const bytes = Buffer.from(value);
  return isUtf8(bytes) ? bytes.toString() : codePageOf(encoding).decode(bytes);
}

const disguised = (column: string): string =>
  `case typeof(${column}) when 'text' then cast(${column} as blob) when 'blob' then hex(${column}) else ${column} end`;

/** The offset keeps SQLite from merging the two queries, which would work each column out twice. */
export function disguiseSelect(sql: string, columnCount: number, mostRows: number, as = disguised): string {
  const columns = Array.from({ length: columnCount }, (_, index) => `ganton_${index}`);
  const rows = `select * from ganton_rows limit ${mostRows} offset 0`;
  return `with ganton_rows(${columns.join()}) as (${sql}\n) select ${columns.map(as).join()} from (${rows})`;
}

/** The same for a write that ends in RETURNING. `names` are those of its result's columns. */
export function disguiseReturning(sql: string, names: readonly string[], as = disguised): string {
  const starts: number[] = [];
  let depth = 0;
  for (const { 0: token, index } of scan(sql, "sqlite")) {
    if (token === "(" || token === ")") depth += token === "(" ? 1 : -1;
    const isJoint = starts.length === 0 ? /^returning$/i.test(token) : token === ",";
    if (depth === 0 && isJoint) starts.push(index + token.length);
  }
  const items = starts.map((start, at) => sql.slice(start, at + 1 < starts.length ? starts[at + 1] - 1 : undefined));
  const isStar = (item: string): boolean => scan(item, "sqlite").next().value?.[0] === "*";
  const perStar = (names.length - items.length) / items.filter(isStar).length + 1;
  const columns: string[] = [];
  for (const item of items) {
    const starred = isStar(item) ? names.slice(columns.length, columns.length + perStar) : undefined;
    if (starred) columns.push(...starred.map((name) => as(`"${name.replaceAll('"', '""')}"`)));
    else columns.push(`(${disguiseSelect(`select ${item}`, 1, 1, as)})`);
  }
  return `${sql.slice(0, starts[0])} ${columns.join()}`;
}
