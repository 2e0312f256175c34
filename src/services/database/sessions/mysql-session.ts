// A script's own connection to MySQL. It begins as the plugins' client does, in latin1, so bytes pass unchanged.
import iconv from "iconv-lite";
import type { ConnectionOptions, FieldPacket, QueryError } from "mysql2";
import type { Statement } from "../../../formats/sql/statements.ts";
import { ConnectionLost, PARTIAL_ROLLBACK, type TimeLimit } from "../drivers/driver.ts";
import { CONNECTING, MysqlConnection, type Reader } from "../drivers/mysql-connection.ts";
import { BrokenTransaction } from "./broken-transaction.ts";
import { Gathering } from "./gathering.ts";
import { choosesDatabase, statementsOf } from "./mysql-rules.ts";
import {
  Errno,
  type MysqlTarget,
  numbered,
  ROLLED_BACK_AT_CLOSE,
  type SessionAnswer,
  type SessionJob,
  type Text,
} from "./protocol.ts";

const AS_THE_PLUGINS: ConnectionOptions = {
  charset: "latin1_swedish_ci",
  flags: ["-LOCAL_FILES", "-FOUND_ROWS", "-IGNORE_SPACE", "-SESSION_TRACK"],
  typeCast: (field) => field.buffer()?.toString("latin1") ?? null,
};
const FIRST_CHARSET = "latin1";
/** What a script may have set, and would not know to set again on a new connection. */
const KEPT = ["character_set_client", "character_set_results", "collation_connection", "sql_mode", "time_zone"];
/** Escaped text would end at its first quote in that mode. */
const KEEP_BACKSLASHES = "set sql_mode = replace(@@sql_mode, 'NO_BACKSLASH_ESCAPES', '')";

function bytesOfName({ name, encoding = "binary" }: FieldPacket): string {
  const isBytes = encoding === "binary" || encoding === "latin1" || !iconv.encodingExists(encoding);
  return isBytes ? name : iconv.encode(name, encoding).toString("latin1");
}

function readerOf(gathering: Gathering): Reader {
  return {
    onColumns: (fields) =>
      gathering.begin({ columns: fields.map(bytesOfName), types: fields.map(({ columnType = -1 }) => columnType) }),
    onRow: (row) => gathering.add(row as Text[]),
    onHeader: ({ affectedRows, insertId, warningStatus, info }) =>
      gathering.begin({
        affectedRows: Number(affectedRows),
        insertId: Number(insertId),
        warningCount: warningStatus,
        // The server puts its length first.
        info: info.charCodeAt(0) === info.length - 1 ? info.slice(1) : info,
      }),
  };
}

export class MysqlSession {
  private connection: MysqlConnection | undefined;
  private version = "";
  private chosenCharset = FIRST_CHARSET;
  private kept: Text[] = [];
  private commitsByItself = true;
  private wasInTransaction = false;
  private warning: string | undefined;
  private unreachable: { readonly error: Error; readonly untilMs: number } | undefined;
  private readonly broken = new BrokenTransaction();

  get inTransaction(): boolean {
    return this.connection?.inTransaction ?? false;
  }

  async run({ target, work, limits }: SessionJob<MysqlTarget>, askedMs: number): Promise<SessionAnswer> {
    const gathering = new Gathering(limits);
    this.warning = undefined;
    try {
      if (work.kind === "close") await this.close();
      else {
        // The connection may have gone while the script was between two statements.
        this.noticeRollback(limits.brokenTransactionMs);
        const connection = await this.connect(target, limits.time);
        const statements = work.kind === "query" ? statementsOf(work.sql, this.version, target.allowsSeveral) : [];
        for (const statement of statements) await this.send(connection, statement, gathering, askedMs);
      }
      return { ...gathering.answer, charset: this.kept[0] ?? undefined, warning: this.warning };
    } catch (error) {
      this.noticeRollback(limits.brokenTransactionMs);
      return gathering.failure(error instanceof ConnectionLost ? numbered(Errno.lost, error.message) : error);
    }
  }

  private noticeRollback(refuseForMs: number): void {
    if (this.wasInTransaction && !this.inTransaction) this.broken.begin(refuseForMs);
    this.wasInTransaction = this.inTransaction;
  }

  private async send(
    connection: MysqlConnection,
    { sql, tokens }: Statement,
    gathering: Gathering,
    askedMs: number,
  ): Promise<void> {
    const { time } = gathering.limits;
    this.broken.check(tokens, askedMs);
    if (choosesDatabase(tokens)) return gathering.begin({});
    // What a procedure leaves open would take the script's later writes with it.
    const standsAlone = tokens[0] === "call" && !connection.inTransaction && connection.commitsByItself;
    try {
      await connection.stream(sql, readerOf(gathering), time);
      if (standsAlone && connection.inTransaction) await connection.send("commit", time);
    } catch (error) {
      await connection.askStatus(time).catch(() => {});
      if (standsAlone && connection.inTransaction) await connection.send("rollback", time);
      // These commit before they run, and a commit that fails is the transaction's last statement.
      if (/^(create|alter|drop|truncate|rename|commit)$/.test(tokens[0])) this.wasInTransaction = this.inTransaction;
      throw error;
    }
    if (tokens[0] === "rollback" && connection.warningCount > 0) this.warning = PARTIAL_ROLLBACK;
    this.commitsByItself = connection.commitsByItself;
    this.wasInTransaction = connection.inTransaction;
    if (tokens[0] === "set" && /names|char|collation|sql_mode|time_zone/i.test(sql)) await this.remember(connection);
  }

  private async connect({ url, charset }: MysqlTarget, limit: TimeLimit): Promise<MysqlConnection> {
    if (!this.connection?.isConnected) this.connection = await this.open(url, limit);
    if (charset !== this.chosenCharset) {
      await this.connection.send(`set names ${charset}`, CONNECTING);
      await this.remember(this.connection);
      this.chosenCharset = charset;
    }
    return this.connection;
  }

  private async open(url: string, limit: TimeLimit): Promise<MysqlConnection> {
    const options = { location: url, maxResultBytes: Number.POSITIVE_INFINITY, encoding: FIRST_CHARSET };
    if (this.unreachable && performance.now() < this.unreachable.untilMs) throw this.unreachable.error;
    const connection = await MysqlConnection.open(options, AS_THE_PLUGINS).catch(({ cause, message }: Error) => {
      const { errno = 0, code } = cause as QueryError;
      const error = numbered(errno > 0 ? errno : Errno.cannotConnect, message);
      // Or each query would hold the game up for as long again.
      if (code === "ETIMEDOUT") this.unreachable = { error, untilMs: performance.now() + CONNECTING.ms };
      throw error;
    });
    try {
      connection.keepFirstEncoding();
      const settings = this.kept.map((value, at) => `, ${KEPT[at]} = ${value === null ? "null" : `'${value}'`}`);
      await connection.send(
        `set completion_type = 0, autocommit = ${this.commitsByItself}${settings.join("")}`,
        CONNECTING,
      );
      // The server's `init_connect` may have begun one.
      if (connection.inTransaction) await connection.send("commit", CONNECTING);
      await this.remember(connection);
      await connection.limitOnServer(this.version, limit);
      return connection;
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  private async remember(connection: MysqlConnection): Promise<void> {
    await connection.send(KEEP_BACKSLASHES, CONNECTING);
    const { tables } = await connection.send(`select @@version, @@${KEPT.join(", @@")}`, CONNECTING);
    [this.version, ...this.kept] = tables[0].rows[0] as [string, ...Text[]];
  }

  private async close(): Promise<void> {
    if (this.inTransaction) {
      this.warning = ROLLED_BACK_AT_CLOSE;
      // The server would do so by itself, but perhaps only after the next script has begun.
      await this.connection?.send("rollback", CONNECTING).catch(() => {});
    }
    await this.connection?.close();
  }
}
