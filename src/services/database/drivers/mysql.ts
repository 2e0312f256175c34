import { createHash } from "node:crypto";
import type { Plan } from "../../../formats/sql/migration-plan.ts";
import { tokensOf, unquoted, wordSet } from "../../../formats/sql/tokens.ts";
import {
  type Driver,
  type DriverOptions,
  type DriverResult,
  PARTIAL_ROLLBACK,
  type SqlValue,
  type TimeLimit,
  type TransactionMode,
} from "./driver.ts";
import { CONNECTING, MysqlConnection } from "./mysql-connection.ts";

const COMMITS_FIRST = wordSet("create alter drop truncate rename analyze optimize");
const COMMIT_IN_BODY = / (commit|start transaction|truncate(?! \()|(create|alter|drop|rename) (table|index|view)) /;
const NOT_IN_TRANSACTION = "which on MySQL commits the transaction so far. Run it outside db.transaction";
/** Whatever the server's defaults are. */
const SESSION = "set time_zone = '+00:00', autocommit = 1, completion_type = 0";

interface ServerFacts {
  readonly version: string;
  readonly database: string;
  readonly mostPacketBytes: number;
}

const firstRow = ({ tables }: DriverResult): SqlValue[] => tables[0]?.rows[0] ?? [];

/** Sees to it that a transaction is open only when one was asked for, and then is not committed by the way. */
class Mysql implements Driver {
  private serverLimitMs = 0;
  private isInScript = false;

  constructor(
    private readonly connection: MysqlConnection,
    private readonly server: ServerFacts,
  ) {}

  get version(): string {
    return this.server.version;
  }

  get isConnected(): boolean {
    return this.connection.isConnected;
  }

  get inTransaction(): boolean {
    return this.connection.inTransaction;
  }

  async query(sql: string, params: readonly SqlValue[], limit: TimeLimit, isRaw = false): Promise<DriverResult> {
    await this.tellServer(limit);
    const tokens = tokensOf(sql, "mysql");
    const run = async (): Promise<DriverResult> => {
      try {
        const result = await this.connection.execute(sql, params, tokens, limit, isRaw);
        if (tokens[0] !== "select") await this.connection.askStatus(limit);
        return result;
      } catch (error) {
        await this.connection.askStatus(limit);
        throw error;
      }
    };
    if (this.isInScript) return run();
    if (!this.inTransaction) return this.alone(run, limit);
    if (COMMITS_FIRST.has(tokens[0]) && !/^(create|drop) (or replace )?temporary /.test(tokens.slice(0, 5).join(" ")))
      throw new Error(`this is ${tokens[0].toUpperCase()}, ${NOT_IN_TRANSACTION}`);
    return tokens[0] === "call" ? this.callInTransaction(run, tokens, limit) : run();
  }

  async read(sql: string, params: readonly SqlValue[], limit: TimeLimit, isRaw = false): Promise<DriverResult> {
    await this.begin(limit, { isReadOnly: true });
    try {
      return await this.query(sql, params, limit, isRaw);
    } finally {
      if (this.isConnected) await this.connection.send("rollback", limit);
    }
  }

  async begin(limit: TimeLimit, { isolationLevel, isReadOnly }: TransactionMode = {}): Promise<void> {
    if (isolationLevel) await this.connection.send(`set transaction isolation level ${isolationLevel}`, limit);
    await this.connection.send(isReadOnly ? "start transaction read only" : "begin", limit);
  }

  async commit(limit: TimeLimit): Promise<void> {
    try {
      await this.connection.send("commit", limit);
    } catch (error) {
      if (this.isConnected) await this.connection.send("rollback", limit);
      throw error;
    }
  }

  async rollback(limit: TimeLimit): Promise<void> {
    await this.connection.send("rollback", limit);
    if (this.connection.warningCount > 0) throw new Error(PARTIAL_ROLLBACK);
  }

  async beginScript(_plan: Plan, limit: TimeLimit): Promise<void> {
    await this.tellServer(limit);
    this.isInScript = true;
    const lock = `ganton_migrations ${createHash("md5").update(this.server.database).digest("hex")}`;
    const [isLocked] = firstRow(
      await this.connection.send(`select get_lock('${lock}', ${Math.ceil(limit.ms / 1000)})`, limit),
    );
    if (isLocked !== 1) throw new Error(`another server has been migrating for ${limit.ms} ms (${limit.setting})`);
    // Unlike `begin`, this outlasts the commit at each `create` or `alter`.
    await this.connection.send("set autocommit = 0", limit);
  }

  async runInScript(sql: string | Buffer, limit: TimeLimit): Promise<void> {
    const [bytes, { mostPacketBytes }] = [Buffer.byteLength(sql), this.server];
    if (bytes >= mostPacketBytes)
      throw new Error(`the statement has ${bytes} bytes, and the database's max_allowed_packet is ${mostPacketBytes}`);
    await this.connection.send(sql, limit);
  }

  /** The lock, the transaction and every variable go with the connection. */
  async endScript(limit: TimeLimit): Promise<void> {
    if (this.isConnected) await this.connection.send("rollback", limit);
    await this.close();
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  private async tellServer(limit: TimeLimit): Promise<void> {
    if (limit.ms === this.serverLimitMs) return;
    await this.connection.limitOnServer(this.version, limit);
    this.serverLimitMs = limit.ms;
  }

  /** A procedure may leave a transaction of its own open, above all when it fails, or switch autocommit off. */
  private async alone(run: () => Promise<DriverResult>, limit: TimeLimit): Promise<DriverResult> {
    try {
      const result = await run();
      if (this.inTransaction) await this.commit(limit);
      return result;
    } finally {
      if (this.inTransaction) await this.connection.send("rollback", limit);
      if (this.isConnected && !this.connection.commitsByItself) await this.connection.send(SESSION, limit);
    }
  }

  /** A commit in the procedure's own text is refused beforehand. One that lies deeper shows in a lost savepoint. */
  private async callInTransaction(
    run: () => Promise<DriverResult>,
    tokens: readonly string[],
    limit: TimeLimit,
  ): Promise<DriverResult> {
    const [schema, name] =
      tokens[2] === "." ? [unquoted(tokens[1]), unquoted(tokens[3])] : [this.server.database, unquoted(tokens[1])];
    const lookUp =
      "select routine_definition from information_schema.routines where routine_schema = ? and routine_name = ?";
    const [body] = firstRow(await this.connection.execute(lookUp, [schema, name], [], limit));
    const [, commit] = COMMIT_IN_BODY.exec(` ${tokensOf(String(body), "mysql").join(" ")} `) ?? [];
    if (commit) throw new Error(`the procedure has ${commit.toUpperCase()}, ${NOT_IN_TRANSACTION}`);
    await this.connection.send("savepoint ganton_call", limit);
    const [outcome] = await Promise.allSettled([run()]);
    const [kept] = await Promise.allSettled([this.connection.send("release savepoint ganton_call", limit)]);
    if (kept.status === "rejected" && this.isConnected) {
      await this.connection.send("rollback", limit);
      const cause = outcome.status === "rejected" ? `${outcome.reason.message}; ` : "";
      throw new Error(`${cause}the transaction ended inside the procedure, which may have committed what came before`);
    }
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value;
  }
}

export async function openMysql(options: DriverOptions): Promise<Driver> {
  const connection = await MysqlConnection.open(options);
  try {
    await connection.send(SESSION, CONNECTING);
    // The server's `init_connect` may have begun one.
    if (connection.inTransaction) await connection.send("commit", CONNECTING);
    const [version, database, bytes] = firstRow(
      await connection.send("select version(), database(), @@max_allowed_packet", CONNECTING),
    );
    return new Mysql(connection, {
      version: String(version),
      database: String(database),
      mostPacketBytes: Number(bytes),
    });
  } catch (error) {
    await connection.close();
    throw error;
  }
}
