import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import Database from "libsql";
import { type Driver, narrow, Rows } from "./driver.ts";
import { MEMORY_PREFIX, type QueryResult, type SqlValue, type Target } from "./job.ts";
import { withinLimits } from "./watchdog.ts";

const DATE_TYPE = /^(date|datetime|timestamp)\b/i;
const DATE_TEXT = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)Z?)?$/;
const LOCK_WAIT_MS = 5000;

function toSqlite(value: SqlValue): unknown {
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

function fromSqlite(value: unknown, isDate: boolean): SqlValue {
  if (typeof value === "bigint") return narrow(value);
  if (value instanceof ArrayBuffer || value instanceof Uint8Array) return new Uint8Array(value);
  const [, day, time = "00:00"] = (isDate && typeof value === "string" && DATE_TEXT.exec(value)) || [];
  return day ? new Date(`${day}T${time}Z`) : (value as SqlValue);
}

export function openSqlite({ location, maxResultBytes }: Target): Driver {
  const inMemory = location.startsWith(MEMORY_PREFIX);
  if (!inMemory) mkdirSync(dirname(location), { recursive: true });
  const database = new Database(inMemory ? ":memory:" : location);
  // With FULL, a write that was reported outlasts a power cut. Temporary tables stay off the disk.
  for (const pragma of [
    `busy_timeout = ${LOCK_WAIT_MS}`,
    "journal_mode = WAL",
    "synchronous = FULL",
    "temp_store = MEMORY",
    "foreign_keys = ON",
  ]) {
    database.exec(`pragma ${pragma}`);
  }
  const counters = database.prepare("select total_changes(), changes(), last_insert_rowid()").raw().safeIntegers();

  const run = (sql: string, params: readonly SqlValue[]): QueryResult => {
    const statement = database.prepare(sql).safeIntegers();
    const columns = statement.columns();
    const [totalBefore] = counters.get([]) as bigint[];
    const result = new Rows(maxResultBytes);
    const bound = params.map(toSqlite);
    if (columns.length === 0) statement.run(bound);
    else {
      const names = columns.map(({ name }) => name);
      const areDates = columns.map(({ type }) => DATE_TYPE.test(type ?? ""));
      let tooLarge: unknown;
      // Read to the end whatever happens: a statement left halfway would hold its lock.
      for (const row of statement.raw().iterate(bound) as Iterable<unknown[]>) {
        try {
          if (!tooLarge)
            result.add(
              names,
              row.map((value, index) => fromSqlite(value, areDates[index])),
            );
        } catch (error) {
          tooLarge = error;
        }
      }
      if (tooLarge) throw tooLarge;
    }
    const [total, changes, rowId] = counters.get([]) as bigint[];
    const affectedRows = total === totalBefore ? 0 : Number(changes);
    const inserted = affectedRows > 0 && /^(insert|replace)\b/i.test(sql);
    return { rows: result.rows, affectedRows, insertId: inserted ? narrow(rowId) : undefined };
  };

  return {
    isConnected: true,
    get inTransaction(): boolean {
      return database.inTransaction;
    },
    query: async (sql, params, timeoutMs) =>
      withinLimits(timeoutMs, () => run(sql === "begin" ? "begin immediate" : sql, params)),
    async close(): Promise<void> {
      if (!inMemory && !database.inTransaction) database.exec("pragma wal_checkpoint(truncate)");
      database.close();
    },
  };
}
