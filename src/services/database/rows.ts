// A driver's result in the form that the script asked for.
import { isDeepStrictEqual } from "node:util";
import type { DriverResult, Table } from "./drivers/driver.ts";
import type { RowForm, Success } from "./job.ts";

/** The names that stand twice in a table with different values, of which an object keeps only the last. */
function hiddenIn({ columns, rows }: Table): string[] {
  return columns.filter((name, at) => {
    const last = columns.lastIndexOf(name);
    return last !== at && rows.some((row) => !isDeepStrictEqual(row[at], row[last]));
  });
}

export function inForm(form: RowForm, { tables, affectedRows, changedRows, insertId }: DriverResult): Success {
  if (form === "objects") {
    const rows = tables.flatMap(({ columns, rows }) =>
      rows.map((values) => Object.fromEntries(columns.map((name, index) => [name, values[index]]))),
    );
    const hidden = [...new Set(tables.flatMap(hiddenIn))];
    return { result: { rows, affectedRows, insertId }, ...(hidden.length > 0 && { hiddenColumns: hidden }) };
  }
  const [{ columns, kinds } = { columns: [], kinds: undefined }] = tables;
  const result = { columns, rows: tables.flatMap(({ rows }) => rows), affectedRows, insertId };
  return { result: { ...result, ...(form === "raw" && { kinds, changedRows }) } };
}
