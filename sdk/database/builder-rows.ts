// Results as the drivers for Node give them, which is what query builders are written for.
import { type Route, run } from "./statement.ts";

/** How a query builder reaches the database. */
export interface BuilderOptions {
  /** Sends its queries as `db.unordered` does, so it can only read. */
  readonly unordered?: boolean;
}

export interface RawResult {
  /** Empty for a statement that gives no rows. */
  readonly columns: string[];
  /** MySQL's columns whose text stands for something else. */
  readonly kinds?: ("date" | "json" | "plain")[];
  readonly rows: unknown[][];
  readonly affectedRows: number;
  readonly changedRows?: number;
  readonly insertId: number | bigint | undefined;
}

export const NO_UNORDERED_TRANSACTION = "an unordered query builder only reads, and has no transactions";

const dateOf = (text: string): Date => new Date(text.includes(" ") ? `${text.replace(" ", "T")}Z` : text);

export async function runRaw(
  route: Route,
  sql: string,
  params: readonly unknown[],
  dates: "asText" | "asDates",
): Promise<RawResult> {
  const result = await run<RawResult>(route, "raw", sql, params);
  result.kinds?.forEach((kind, at) => {
    const read = kind === "json" ? JSON.parse : kind === "date" && dates === "asDates" && dateOf;
    if (read) for (const row of result.rows) if (typeof row[at] === "string") row[at] = read(row[at]);
  });
  return result;
}

export const namedRowsOf = ({ columns, rows }: RawResult): Record<string, unknown>[] =>
  rows.map((values) => Object.fromEntries(columns.map((name, at) => [name, values[at]])));
