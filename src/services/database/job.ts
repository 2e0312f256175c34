// What passes between the server and its database process.
import type { Migration } from "../../formats/sql/migration-files.ts";
import type { SqlDialect } from "../../formats/sql/tokens.ts";
import type { DriverOptions, SqlValue, TimeLimit } from "./drivers/driver.ts";

export interface QueryResult {
  readonly rows: Record<string, SqlValue>[];
  readonly affectedRows: number;
  readonly insertId: number | bigint | undefined;
}

export type Work =
  | { readonly kind: "query"; readonly sql: string; readonly params: readonly SqlValue[] }
  | { readonly kind: "begin" | "commit" | "rollback" | "close" }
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

export type Answer =
  | { readonly result: QueryResult }
  /** Another server of the same test has a transaction open. */
  | { readonly busy: true }
  /** With `lost`, the connection has gone, and any transaction with it. */
  | { readonly error: string; readonly lost?: boolean };

export const NO_RESULT: QueryResult = { rows: [], affectedRows: 0, insertId: undefined };

export function timeLimitOf({ work, target }: Job): TimeLimit {
  const setting = work.kind === "migrate" ? "migrationTimeoutMs" : "timeoutMs";
  return { ms: target[setting], setting: `modules.database.${setting}` };
}
