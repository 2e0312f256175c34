import type { QueryResult, SqlValue } from "./job.ts";

export interface Driver {
  /** Runs one statement. */
  query(sql: string, params: readonly SqlValue[], timeoutMs: number): Promise<QueryResult>;
  close(): Promise<void>;
  readonly isConnected: boolean;
  /** False when the database has ended it by itself, after an error. */
  readonly inTransaction: boolean;
}

export class ConnectionLost extends Error {}

const BYTES_PER_VALUE = 32;

/** A whole number is a `number` for as long as that is exact. */
export function narrow(value: bigint): number | bigint {
  return value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
}

/** Gathers a result's rows, up to a size. */
export class Rows {
  readonly rows: Record<string, SqlValue>[] = [];
  private bytes = 0;

  constructor(private readonly maxBytes: number) {}

  add(names: readonly string[], values: readonly SqlValue[]): void {
    for (const value of values) {
      this.bytes += BYTES_PER_VALUE + (typeof value === "string" || value instanceof Uint8Array ? value.length : 0);
    }
    if (this.bytes > this.maxBytes) {
      throw new Error(`the result is larger than ${this.maxBytes / 1024} KB (modules.database.maxResultKb)`);
    }
    this.rows.push(Object.fromEntries(names.map((name, index) => [name, values[index]])));
  }
}
