// A script's own connection to an SQLite file, which stays as other servers would keep it.
import Libsql from "libsql";
import type { Statement } from "../../../formats/sql/statements.ts";
import { unquoted, wordSet } from "../../../formats/sql/tokens.ts";
import { BYTES_PER_VALUE } from "../drivers/driver.ts";
import { codeOf, mainPart, WRITES } from "../drivers/sqlite.ts";
import { disguiseReturning, disguiseSelect } from "../drivers/sqlite-values.ts";
import { withinLimits } from "../drivers/watchdog.ts";
import { BrokenTransaction } from "./broken-transaction.ts";
import { Gathering } from "./gathering.ts";
import {
  type Limits,
  ROLLED_BACK_AT_CLOSE,
  type SessionAnswer,
  type SessionJob,
  type SqliteTarget,
  type Text,
} from "./protocol.ts";
import { loadWithStandIns } from "./sqlite-old-names.ts";
import { bytesOfName, statementsOf, withNameAsText } from "./sqlite-rules.ts";

/** The whole server waits meanwhile, and the lock may be that of another of its scripts. */
const MOST_LOCK_WAIT_MS = 1000;
const CHANGES_SCHEMA = wordSet("create alter drop vacuum reindex analyze");
const NO_SUCH_COLUMN = /^no such column: ([\s\S]*)$/;

/** SQLite's own text for any value, numbers too. */
const asBytes = (column: string): string => `cast(${column} as blob)`;

function textOf(value: unknown): Text {
  if (value === null) return null;
  const isBytes = value instanceof ArrayBuffer || value instanceof Uint8Array;
  return (isBytes ? Buffer.from(value as Uint8Array) : Buffer.from(String(value))).toString("latin1");
}

const pragmaOf = (database: Libsql.Database, name: string): number =>
  (database.prepare(`pragma ${name}`).raw().all([]) as number[][])[0][0];

function uriOf({ file, isReadOnly }: SqliteTarget): string {
  if (file === undefined) return ":memory:";
  const path = file.replace(/[^\w/.]/g, (byte) => `%${byte.charCodeAt(0).toString(16).padStart(2, "0")}`);
  return `file:${path}?mode=${isReadOnly ? "ro" : "rwc"}`;
}

export class SqliteSession {
  private database: Libsql.Database | undefined;
  private isPrepared = false;
  private hasOldNames = false;
  private schemaVersion: number | undefined;
  /** What triggers and views have in double quotes, and has turned out to name no column. */
  private readonly quotedTexts: string[] = [];
  private readonly broken = new BrokenTransaction();

  constructor(private readonly target: SqliteTarget) {}

  get inTransaction(): boolean {
    return this.database?.inTransaction ?? false;
  }

  /** For a session whose transaction went with the process before this one. */
  loseTransaction({ brokenTransactionMs }: Limits): void {
    this.broken.begin(brokenTransactionMs);
  }

  run({ work, limits }: SessionJob<SqliteTarget>): SessionAnswer {
    const gathering = new Gathering(limits);
    try {
      if (work.kind === "close") return { ...gathering.answer, warning: this.close() };
      this.database ??= this.open(limits);
      const { database } = this;
      const statements = work.kind === "query" ? statementsOf(work.sql) : [];
      withinLimits(limits.time, () => {
        for (const statement of statements) this.send(database, statement, gathering);
      });
      return gathering.answer;
    } catch (error) {
      return gathering.failure(error);
    }
  }

  private open({ time }: Limits): Libsql.Database {
    const database = new Libsql(uriOf(this.target));
    const lockWaitMs = Math.min(MOST_LOCK_WAIT_MS, Math.floor(time.ms / 2));
    database.exec(`pragma busy_timeout = ${lockWaitMs}; pragma foreign_keys = off`);
    return database;
  }

  private close(): string | undefined {
    const { database, inTransaction } = this;
    if (inTransaction) database?.exec("rollback");
    database?.close();
    return inTransaction ? ROLLED_BACK_AT_CLOSE : undefined;
  }

  private send(database: Libsql.Database, { sql, tokens }: Statement, gathering: Gathering): void {
    const { inTransaction } = this;
    this.broken.check(tokens);
    // Not as it opens, which must work for a file that is locked or is no database.
    if (!this.isPrepared && tokens[0] !== "pragma") this.prepare(database);
    else if (this.hasOldNames) this.keepNames(database);
    if (this.hasOldNames && CHANGES_SCHEMA.has(tokens[0])) {
      // SQLite edits the stored schema by the loaded one, so the two must be the same.
      database.exec("pragma writable_schema = reset");
      this.schemaVersion = undefined;
    }
    for (let text = sql; ; ) {
      try {
        this.execute(database, text, mainPart(tokens), gathering);
        return;
      } catch (error) {
        const [, name] = NO_SUCH_COLUMN.exec((error as Error).message) ?? [];
        const mended = name === undefined ? undefined : withNameAsText(text, name);
        text = mended ?? text;
        if (mended !== undefined || (name !== undefined && this.mendSchema(database, name, tokens))) continue;
        if (inTransaction && !this.inTransaction) this.loseTransaction(gathering.limits);
        throw codeOf(error) === "SQLITE_FULL"
          ? new Error(`${(error as Error).message} (modules.pawn.maxFileMb)`)
          : error;
      }
    }
  }

  private prepare(database: Libsql.Database): void {
    database.exec(`pragma max_page_count = ${Math.floor(this.target.mostFileBytes / pragmaOf(database, "page_size"))}`);
    if (!this.target.isReadOnly) this.keepNames(database);
    this.isPrepared = true;
  }

  private keepNames(database: Libsql.Database): void {
    const version = pragmaOf(database, "schema_version");
    if (version !== this.schemaVersion) this.hasOldNames = loadWithStandIns(database, this.quotedTexts);
    this.schemaVersion = version;
  }

  /** Returns whether the statement is worth another try. */
  private mendSchema(database: Libsql.Database, name: string, tokens: readonly string[]): boolean {
    if (this.target.isReadOnly || CHANGES_SCHEMA.has(tokens[0]) || this.quotedTexts.includes(name)) return false;
    // Then the mistake is the statement's own, and a trigger may mean a real column by that name.
    if (tokens.some((token) => token[0] !== "'" && unquoted(token) === name.toLowerCase())) return false;
    const holders = database.prepare("select 1 from sqlite_master where type in ('trigger', 'view') and instr(sql, ?)");
    if (holders.all([`"${name}"`]).length === 0) return false;
    this.quotedTexts.push(name);
    this.schemaVersion = undefined;
    this.keepNames(database);
    return true;
  }

  /** `exec` where it can be, since libsql never resets a prepared write that has met a lock, and then commits nothing. */
  private execute(database: Libsql.Database, sql: string, main: readonly string[], gathering: Gathering): void {
    const returns = WRITES.has(main[0]) && main.includes("returning");
    const isPlainRead = main[0] === "explain" || (main[0] === "pragma" && !main.includes("="));
    if (main[0] === "select" || main[0] === "values" || isPlainRead) this.read(database, sql, main[0], gathering);
    else if (main[0] === "pragma" && main[1] === "journal_mode") {
      database.exec(sql);
      this.read(database, "pragma journal_mode", main[0], gathering);
    } else if (!returns) database.exec(sql);
    else if (this.inTransaction) this.read(database, sql, main[0], gathering);
    else {
      database.exec("begin immediate");
      try {
        this.read(database, sql, main[0], gathering);
        database.exec("commit");
      } finally {
        if (this.inTransaction) database.exec("rollback");
      }
    }
  }

  private read(database: Libsql.Database, sql: string, verb: string, gathering: Gathering): void {
    let statement = database.prepare(sql);
    const names = statement.columns().map(({ name }) => name);
    if (names.length === 0) return void database.exec(sql);
    const mostRows = Math.ceil(gathering.limits.resultBytes / BYTES_PER_VALUE) + 1;
    if (WRITES.has(verb)) statement = database.prepare(disguiseReturning(sql, names, asBytes));
    else if (verb === "select" || verb === "values")
      statement = database.prepare(disguiseSelect(sql, names.length, mostRows, asBytes));
    gathering.begin({ columns: names.map(bytesOfName) });
    let tooLarge: unknown;
    // Read to the end whatever happens: a statement left halfway would hold its lock.
    for (const row of statement.safeIntegers().raw().iterate([])) {
      try {
        if (!tooLarge) gathering.add((row as unknown[]).map(textOf));
      } catch (error) {
        tooLarge = error;
      }
    }
    if (tooLarge) throw tooLarge;
  }
}
