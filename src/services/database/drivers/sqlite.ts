import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import Libsql from "libsql";
import type { Plan } from "../../../formats/sql/migration-plan.ts";
import { tokensOf, unquoted, wordSet } from "../../../formats/sql/tokens.ts";
import {
  BYTES_PER_VALUE,
  type Driver,
  type DriverOptions,
  type DriverResult,
  dateOrText,
  MEMORY_PREFIX,
  narrow,
  type SqlValue,
  type Table,
  Tables,
  type TimeLimit,
} from "./driver.ts";
import { disguiseReturning, disguiseSelect, fromDisguised, fromSqlite, toSqlite } from "./sqlite-values.ts";
import { withinLimits } from "./watchdog.ts";

const DATE_TYPE = /^(date|datetime|timestamp)\b/i;
const MOST_LOCK_WAIT_MS = 5000;
export const WRITES = wordSet("insert replace update delete");
const READS = wordSet("select values explain");
/** With FULL, a write that was reported outlasts a power cut. Temporary tables stay off the disk. */
const PRAGMAS = ["synchronous = FULL", "temp_store = MEMORY", "foreign_keys = ON"];

type Counters = [total: bigint, changes: bigint, rowId: bigint];

export const codeOf = (error: unknown): string => String((error as { code?: string }).code);

/** The words from the one that says what the statement does, which follows any `WITH`. */
export function mainPart(tokens: readonly string[]): readonly string[] {
  if (tokens[0] !== "with") return tokens;
  let depth = 0;
  const start = tokens.findIndex((token, at) => {
    if (token === "(" || token === ")") depth += token === "(" ? 1 : -1;
    return depth === 0 && tokens[at - 1] === ")" && (WRITES.has(token) || READS.has(token));
  });
  return tokens.slice(Math.max(0, start));
}

/** The table that an insert names, as SQL. */
function tableOf(insert: readonly string[]): string {
  const at = insert.indexOf("into") + 1;
  const quoted = (token: string): string => `"${unquoted(token)}"`;
  return insert[at + 1] === "." ? `${quoted(insert[at])}.${quoted(insert[at + 2])}` : quoted(insert[at]);
}

/**
 * libsql cannot reset or free a prepared statement, and one that has met a lock stays open and keeps all later writes
 * from being committed. So the lock is taken first, by `exec`, which frees its statements, and every write ends in a
 * `commit` of its own, which fails aloud if anything is still open.
 */
class Sqlite implements Driver {
  isConnected = true;
  readonly version: string;
  private readonly counters: Libsql.Statement;
  private lockWaitMs = MOST_LOCK_WAIT_MS;
  /** SQLite itself makes sound UTF-8 of what a UTF-16 file holds. */
  private readonly isUtf8File: boolean;

  constructor(
    private readonly database: Libsql.Database,
    private readonly options: DriverOptions,
  ) {
    const ofWriter = options.isReader ? [] : ["journal_mode = WAL"];
    for (const pragma of [`busy_timeout = ${this.lockWaitMs}`, ...ofWriter, ...PRAGMAS])
      database.exec(`pragma ${pragma}`);
    const facts = database.prepare("select sqlite_version(), length(cast('a' as blob))").raw();
    const [[version, bytesPerLetter]] = facts.all([]) as [string, number][];
    [this.version, this.isUtf8File] = [version, bytesPerLetter === 1];
    this.counters = database.prepare("select total_changes(), changes(), last_insert_rowid()").raw().safeIntegers();
  }

  get inTransaction(): boolean {
    return this.isConnected && this.database.inTransaction;
  }

  async query(sql: string, params: readonly SqlValue[], limit: TimeLimit, isRaw = false): Promise<DriverResult> {
    const main = mainPart(tokensOf(sql, "sqlite"));
    const isRead = READS.has(main[0]) || (main[0] === "pragma" && (main[1] !== "user_version" || main.length === 2));
    const run = (): DriverResult => this.limited(limit, () => this.run(sql, main, params, isRaw));
    if (this.inTransaction || isRead) return run();
    if (main[0] !== "vacuum") return this.committed(run, limit);
    this.limited(limit, () => this.database.exec(sql));
    return { tables: [], affectedRows: 0, insertId: undefined };
  }

  /** Only for as long as it takes, since a database in memory has the one connection. */
  async read(sql: string, params: readonly SqlValue[], limit: TimeLimit, isRaw = false): Promise<DriverResult> {
    this.database.exec("pragma query_only = on");
    try {
      return await this.query(sql, params, limit, isRaw);
    } finally {
      if (this.isConnected) this.database.exec("pragma query_only = off");
    }
  }

  async begin(limit: TimeLimit): Promise<void> {
    this.limited(limit, () => this.database.exec("begin immediate"));
  }

  /** With no time limit, which could end the process when the write is already made. */
  async commit(): Promise<void> {
    this.end("commit");
  }

  async rollback(): Promise<void> {
    if (this.inTransaction) this.end("rollback");
  }

  async beginScript({ checksForeignKeys }: Plan, limit: TimeLimit): Promise<void> {
    this.database.exec(`pragma foreign_keys = ${checksForeignKeys}`);
    await this.begin(limit);
  }

  async runInScript(sql: string | Buffer, limit: TimeLimit): Promise<void> {
    // A prepared statement would stay in memory until the whole script has run. But `exec` takes only a first row.
    if (/^(select|values|with)\b/i.test(sql as string)) await this.query(sql as string, [], limit);
    else this.limited(limit, () => this.database.exec(sql as string));
  }

  async endScript(): Promise<void> {
    await this.rollback();
    if (this.isConnected) this.database.exec("pragma writable_schema = reset; pragma foreign_keys = on");
  }

  async close(): Promise<void> {
    if (!this.isConnected) return;
    if (this.inTransaction) this.database.exec("rollback");
    // What another program's lock keeps out of the main file is as safe in the log beside it.
    if (!this.options.isReader) this.database.exec("pragma busy_timeout = 0; pragma wal_checkpoint(truncate)");
    this.disconnect();
  }

  private disconnect(): void {
    this.isConnected = false;
    this.database.close();
  }

  private limited<T>(limit: TimeLimit, work: () => T): T {
    // A lock is given up on before the watchdog would end the process for it.
    const lockWaitMs = Math.min(MOST_LOCK_WAIT_MS, Math.floor(limit.ms / 2));
    if (lockWaitMs !== this.lockWaitMs) this.database.exec(`pragma busy_timeout = ${lockWaitMs}`);
    this.lockWaitMs = lockWaitMs;
    return withinLimits(limit, work);
  }

  private end(how: "commit" | "rollback"): void {
    try {
      this.database.exec(how);
    } catch (error) {
      if (this.inTransaction) this.database.exec("rollback");
      // With the lock in hand, this can only be a statement that was left open.
      if (codeOf(error).startsWith("SQLITE_BUSY")) this.disconnect();
      throw error;
    }
  }

  private async committed(write: () => DriverResult, limit: TimeLimit): Promise<DriverResult> {
    await this.begin(limit);
    let result: DriverResult;
    try {
      result = write();
    } catch (error) {
      // After a broken constraint SQLite has undone all but what `OR FAIL` is meant to keep.
      if (this.inTransaction) this.end(codeOf(error).startsWith("SQLITE_CONSTRAINT") ? "commit" : "rollback");
      throw error;
    }
    this.end("commit");
    return result;
  }

  private run(sql: string, main: readonly string[], params: readonly SqlValue[], isRaw: boolean): DriverResult {
    const isInsert = main[0] === "insert" || main[0] === "replace";
    const [totalBefore, , rowIdBefore] = this.counters.get([]) as Counters;
    const isUpsert = isInsert && main.some((token, at) => token === "do" && main[at + 1] === "update");
    const hadRow = isUpsert && this.hasRow(main, rowIdBefore);
    const tables = this.execute(sql, main[0], params.map(toSqlite), isRaw);
    const [total, changes, rowId] = this.counters.get([]) as Counters;
    const affectedRows = total === totalBefore ? 0 : Number(changes);
    // The last row id is the connection's, and may be left from an insert into another table.
    const isNew = isInsert && affectedRows > 0 && (rowId !== rowIdBefore || (!hadRow && this.hasRow(main, rowId)));
    return { tables, affectedRows, insertId: isNew ? narrow(rowId) : undefined };
  }

  private hasRow(insert: readonly string[], rowId: bigint): boolean {
    try {
      return this.database.prepare(`select 1 from ${tableOf(insert)} where _rowid_ = ?`).all([rowId]).length > 0;
    } catch {
      // It is WITHOUT ROWID, or the insert itself will say what is wrong.
      return false;
    }
  }

  private execute(sql: string, verb: string, bound: unknown[], isRaw: boolean): Table[] {
    const statement = this.database.prepare(sql);
    const columns = statement.columns();
    if (columns.length === 0) {
      statement.run(bound);
      return [];
    }
    const { maxResultBytes, encoding } = this.options;
    const names = columns.map(({ name }) => name);
    const areDates = columns.map(({ type }) => !isRaw && DATE_TYPE.test(type ?? ""));
    const disguised = this.disguise(sql, verb, names);
    const read = (value: unknown, index: number): SqlValue => {
      const plain = disguised ? fromDisguised(value, encoding) : fromSqlite(value);
      return areDates[index] && typeof plain === "string" ? dateOrText(plain) : plain;
    };
    const result = new Tables(maxResultBytes);
    result.begin(names);
    let tooLarge: unknown;
    // Read to the end whatever happens: a statement left halfway would hold its lock.
    for (const row of (disguised ? this.database.prepare(disguised) : statement).safeIntegers().raw().iterate(bound)) {
      try {
        if (!tooLarge) result.add((row as unknown[]).map(read));
      } catch (error) {
        tooLarge = error;
      }
    }
    if (tooLarge) throw tooLarge;
    return result.tables;
  }

  private disguise(sql: string, verb: string, names: readonly string[]): string | undefined {
    if (!this.isUtf8File) return undefined;
    if (WRITES.has(verb)) return disguiseReturning(sql, names);
    const mostRows = Math.ceil(this.options.maxResultBytes / BYTES_PER_VALUE) + 1;
    return verb === "select" || verb === "values" ? disguiseSelect(sql, names.length, mostRows) : undefined;
  }
}

export function openSqlite(options: DriverOptions): Driver {
  const inMemory = options.location.startsWith(MEMORY_PREFIX);
  if (!inMemory) mkdirSync(dirname(options.location), { recursive: true });
  const database = new Libsql(inMemory ? ":memory:" : options.location);
  try {
    return new Sqlite(database, options);
  } catch (error) {
    database.close();
    throw error;
  }
}
