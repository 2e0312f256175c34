// One connection to a database. It knows nothing of the queue, the process or scripts.
import type { Plan } from "../../../formats/sql/migration-plan.ts";
import type { ServerVersion } from "../../../formats/sql/statements.ts";

export type SqlValue = string | number | bigint | boolean | null | Date | Uint8Array;

export type ColumnKind = "date" | "json" | "plain";

export interface Table {
  readonly columns: readonly string[];
  /** On MySQL, which columns hold the text of a date or of JSON. */
  readonly kinds?: readonly ColumnKind[];
  readonly rows: SqlValue[][];
}

export interface DriverResult {
  /** None for a plain write, and perhaps several for a procedure. */
  readonly tables: readonly Table[];
  readonly affectedRows: number;
  /** On MySQL, how many of the rows that an update matched it also changed. */
  readonly changedRows?: number;
  readonly insertId: number | bigint | undefined;
}

export interface DriverOptions {
  /** A URL, a file, or `memory:` and a name that the servers of one test share. */
  readonly location: string;
  readonly maxResultBytes: number;
  /** The code page of text in SQLite that is not UTF-8. */
  readonly encoding: string;
  /** The connection is for `read` alone, and leaves setting the file up to the one that writes. */
  readonly isReader?: boolean;
}

export const ISOLATION_LEVELS = ["read uncommitted", "read committed", "repeatable read", "serializable"] as const;

/** For MySQL. SQLite's transactions are all serializable. */
export interface TransactionMode {
  readonly isolationLevel?: (typeof ISOLATION_LEVELS)[number];
  readonly isReadOnly?: boolean;
}

export interface TimeLimit {
  readonly ms: number;
  /** What to change to allow more. */
  readonly setting: string;
}

export interface Driver {
  /**
   * Runs one statement. Outside a transaction, all that it wrote is committed when this resolves. With `isRaw`, values
   * are not made alike across databases, but left as the usual driver for Node would read them.
   */
  query(sql: string, params: readonly SqlValue[], limit: TimeLimit, isRaw?: boolean): Promise<DriverResult>;
  /** The same outside a transaction, with the database itself refusing any write. */
  read(sql: string, params: readonly SqlValue[], limit: TimeLimit, isRaw?: boolean): Promise<DriverResult>;
  begin(limit: TimeLimit, mode?: TransactionMode): Promise<void>;
  /** Either way, the transaction is over afterwards. */
  commit(limit: TimeLimit): Promise<void>;
  rollback(limit: TimeLimit): Promise<void>;
  /** Begins the transaction of a migration, while other servers are kept from theirs. */
  beginScript(plan: Plan, limit: TimeLimit): Promise<void>;
  /** Runs a statement of it, whatever that does to the session. MySQL takes bytes too. */
  runInScript(sql: string | Buffer, limit: TimeLimit): Promise<void>;
  /** Rolls back what is not committed, and forgets what the script has set, which may take the connection. */
  endScript(limit: TimeLimit): Promise<void>;
  close(): Promise<void>;
  readonly version: ServerVersion;
  readonly isConnected: boolean;
  /** What the database itself says. It may end a transaction after an error. */
  readonly inTransaction: boolean;
}

export class ConnectionLost extends Error {}

export const MEMORY_PREFIX = "memory:";
export const UNKNOWN_FATE = "If it was a write, it may or may not have been made; it is not repeated";
export const PARTIAL_ROLLBACK = "a rollback could not undo what was done to a MyISAM or temporary table. Use InnoDB";
export const ONLY_READS = "db.unordered only reads";
export const BYTES_PER_VALUE = 32;

const DATE_TEXT = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)Z?)?$/;

export const tooSlow = ({ ms, setting }: TimeLimit): string => `it took more than ${ms} ms (${setting})`;

/** A whole number is a `number` for as long as that is exact. */
export function narrow(value: bigint): number | bigint {
  return value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
}

/** What names no day, as `0000-00-00` or `2021-02-30`, stays text, so that it can be written back. */
export function dateOrText(text: string): Date | string {
  const [, day, time = "00:00"] = DATE_TEXT.exec(text) ?? [];
  const date = new Date(`${day}T${time}Z`);
  return day && date.toJSON()?.startsWith(day) ? date : text;
}

/** Gathers a result's rows, up to a size. */
export class Tables {
  readonly tables: Table[] = [];
  private bytes = 0;

  constructor(private readonly maxBytes: number) {}

  begin(columns: readonly string[], kinds?: readonly ColumnKind[]): void {
    this.tables.push({ columns, ...(kinds && { kinds }), rows: [] });
  }

  add(values: SqlValue[]): void {
    for (const value of values) {
      this.bytes += BYTES_PER_VALUE + (typeof value === "string" || value instanceof Uint8Array ? value.length : 0);
    }
    if (this.bytes > this.maxBytes) {
      throw new Error(`the result is larger than ${this.maxBytes / 1024} KB (modules.database.maxResultKb)`);
    }
    this.tables.at(-1)?.rows.push(values);
  }
}
