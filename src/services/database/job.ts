// What passes between the server and its database process.
import type { Migration } from "../../formats/sql/migration-files.ts";
import type { SqlDialect } from "../../formats/sql/tokens.ts";
import type { DriverOptions, SqlValue, TimeLimit, TransactionMode } from "./drivers/driver.ts";
import type { ErrorCode } from "./error-codes.ts";

/** `raw` is arrays with what a query builder needs: see `Driver.query`. */
export const ROW_FORMS = ["objects", "arrays", "raw"] as const;
export type RowForm = (typeof ROW_FORMS)[number];

export interface QueryResult {
  readonly rows: Record<string, SqlValue>[] | SqlValue[][];
  readonly affectedRows: number;
  readonly insertId: number | bigint | undefined;
}

export interface Query {
  readonly kind: "query";
  readonly sql: string;
  readonly params: readonly (SqlValue | readonly SqlValue[])[];
  readonly form: RowForm;
  /** It runs on a connection that cannot write, beside the ordered queries. */
  readonly isUnordered: boolean;
}

export type Step = ({ readonly kind: "begin" } & TransactionMode) | { readonly kind: "commit" | "rollback" };

export type Work =
  | Query
  | Step
  | { readonly kind: "close" }
  | { readonly kind: "migrate"; readonly script: string; readonly migrations: readonly Migration[] };

export interface Target extends DriverOptions {
  readonly dialect: SqlDialect;
  readonly timeoutMs: number;
  readonly migrationTimeoutMs: number;
}

export interface Job {
  /** Which of the process's users it is from. Each has one job at a time. */
  readonly client: number;
  readonly target: Target;
  readonly work: Work;
  readonly inTransaction: boolean;
}

export interface Success {
  readonly result: QueryResult;
  /** Columns whose values were lost to a later one of the same name. */
  readonly hiddenColumns?: readonly string[];
}

export interface Failure {
  readonly error: string;
  readonly code?: ErrorCode;
  /** The connection has gone, and any transaction with it. */
  readonly lost?: boolean;
}

export type Reply = Success | Failure;

/** With `busy`, the test's database is in another's transaction. */
export type Answer = Reply | { readonly busy: true };

export const NO_RESULT: QueryResult = { rows: [], affectedRows: 0, insertId: undefined };

export function timeLimitOf({ work, target }: Job): TimeLimit {
  const setting = work.kind === "migrate" ? "migrationTimeoutMs" : "timeoutMs";
  return { ms: target[setting], setting: `modules.database.${setting}` };
}
