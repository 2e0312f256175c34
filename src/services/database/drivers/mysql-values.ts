// Values on their way to and from mysql2, made to be of the same types as on SQLite.
import mysql, { type FieldPacket } from "mysql2";
import { type ColumnKind, dateOrText, narrow, type SqlValue } from "./driver.ts";

const { DATE, DATETIME, TIMESTAMP, LONGLONG, NEWDECIMAL, FLOAT } = mysql.Types;
/** The fewest decimals that the server gives a quotient or an average. */
const QUOTIENT_DECIMALS = 4;
/** The `decimals` of a `float` that was declared without any, and the digits that the server then writes. */
const FREE_FLOAT = { decimals: 31, digits: 6 };

/** mysql2 would send a number as a double and a BigInt as text, and the server would work with both as doubles. */
export function toMysql(params: readonly SqlValue[], tokens: readonly string[]): unknown[] {
  // Whole numbers would be divided to four decimals only.
  const areDivided = tokens.flatMap((token, at) =>
    token === "?" ? [tokens[at - 1] === "/" || tokens[at + 1] === "/"] : [],
  );
  return params.map((value, index) => {
    if (value instanceof Uint8Array) return Buffer.from(value);
    if (typeof value === "number" && areDivided[index]) return mysql.TypedParameter.DOUBLE(value);
    const isWhole = typeof value === "bigint" || Number.isSafeInteger(value);
    return isWhole ? mysql.TypedParameter.BIGINT(value as number | bigint) : value;
  });
}

/** A `decimal` is text, so as to stay exact. But the server also gives that type to `sum` and `avg` of whole numbers. */
function fromDecimal(text: string, { schema, decimals }: FieldPacket, tokens: readonly string[]): SqlValue {
  const isStored = Boolean(schema);
  if (isStored) return text;
  if (decimals === 0) return narrow(BigInt(text));
  return decimals >= QUOTIENT_DECIMALS && (tokens.includes("avg") || tokens.includes("/")) ? Number(text) : text;
}

export function fromMysql(value: unknown, column: FieldPacket, tokens: readonly string[]): SqlValue {
  if (typeof value !== "string") return value instanceof Uint8Array ? new Uint8Array(value) : (value as SqlValue);
  const { columnType } = column;
  if (columnType === LONGLONG) return narrow(BigInt(value));
  if (columnType === NEWDECIMAL) return fromDecimal(value, column, tokens);
  return kindOf(column) === "date" ? dateOrText(value) : value;
}

export function kindOf({ columnType, extendedFormat }: FieldPacket): ColumnKind {
  if (columnType === DATE || columnType === DATETIME || columnType === TIMESTAMP) return "date";
  return columnType === mysql.Types.JSON || extendedFormat === "json" ? "json" : "plain";
}

/** As mysql2 reads it from a statement that was not prepared, but that a large whole number stays exact. */
export function rawFromMysql(value: unknown, column: FieldPacket): SqlValue {
  const { columnType, decimals } = column;
  if (typeof value === "number" && columnType === FLOAT)
    return Number(decimals < FREE_FLOAT.decimals ? value.toFixed(decimals) : value.toPrecision(FREE_FLOAT.digits));
  return typeof value === "string" && columnType !== LONGLONG ? value : fromMysql(value, column, []);
}
