// What passes between the server and its database process.

export type SqlValue = string | number | bigint | boolean | null | Date | Uint8Array;
export type SqlDialect = "sqlite" | "mysql";

export interface QueryResult {
  readonly rows: Record<string, SqlValue>[];
  readonly affectedRows: number;
  readonly insertId: number | bigint | undefined;
}

export interface Migration {
  /** The file's name. */
  readonly name: string;
  readonly sql: string;
}

export type Work =
  | { readonly kind: "query"; readonly sql: string; readonly params: readonly SqlValue[] }
  | { readonly kind: "begin" | "commit" | "rollback" | "close" }
  | { readonly kind: "migrate"; readonly script: string; readonly migrations: readonly Migration[] };

export interface Target {
  readonly dialect: SqlDialect;
  /** A URL, a file, or `memory:` and a name that the servers of one test share. */
  readonly location: string;
  readonly timeoutMs: number;
  readonly migrationTimeoutMs: number;
  readonly maxResultBytes: number;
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

export const MEMORY_PREFIX = "memory:";
export const NO_RESULT: QueryResult = { rows: [], affectedRows: 0, insertId: undefined };
export const UNKNOWN_FATE = "If it was a write, it may or may not have been made; it is not repeated";
