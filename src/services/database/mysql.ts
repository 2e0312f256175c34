import mysql, { type Connection, type FieldPacket, type QueryError, type ResultSetHeader } from "mysql2";
import { messageOf } from "../../core/errors.ts";
import { ConnectionLost, type Driver, narrow, Rows } from "./driver.ts";
import { type QueryResult, type SqlValue, type Target, UNKNOWN_FATE } from "./job.ts";

const CONNECT_TIMEOUT_MS = 5000;
/** The server's own time limit comes first, and keeps the connection. */
const GRACE_MS = 1000;
const BIGINT_COLUMN = 8;
const DEADLOCK = 1213;
/** The server is shutting down, or has killed the connection. */
const GONE = new Set([1053, 1927]);
const TIMED_OUT = new Set([1969, 3024]);

const describe = (error: unknown): string => messageOf(error) || String((error as QueryError).code);

function fromMysql(value: unknown, { columnType }: FieldPacket): SqlValue {
  if (columnType === BIGINT_COLUMN && typeof value === "string") return narrow(BigInt(value));
  return value instanceof Uint8Array ? new Uint8Array(value) : (value as SqlValue);
}

class Mysql implements Driver {
  isConnected = true;
  inTransaction = false;
  private serverTimeoutMs = 0;
  private onLost: ((error: unknown) => void) | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly maxResultBytes: number,
  ) {
    connection.on("error", (error) => this.lose(`the database connection was lost (${describe(error)})`));
    connection.on("end", () => this.lose("the database closed the connection"));
  }

  async query(sql: string, params: readonly SqlValue[], timeoutMs: number): Promise<QueryResult> {
    if (timeoutMs !== this.serverTimeoutMs) {
      this.serverTimeoutMs = timeoutMs;
      // MariaDB's way, then MySQL's.
      await this.run(`set max_statement_time = ${timeoutMs / 1000}`, [], timeoutMs).catch(() =>
        this.run(`set max_execution_time = ${timeoutMs}`, [], timeoutMs),
      );
    }
    if (sql === "commit" || sql === "rollback") this.inTransaction = false;
    const result = await this.run(sql, params, timeoutMs);
    if (sql === "begin") this.inTransaction = true;
    return result;
  }

  async close(): Promise<void> {
    if (this.isConnected) await new Promise((resolve) => this.connection.end(resolve));
  }

  private lose(why: string): void {
    this.isConnected = this.inTransaction = false;
    this.connection.destroy();
    this.onLost?.(new ConnectionLost(`${why}. ${UNKNOWN_FATE}`));
  }

  private run(sql: string, params: readonly SqlValue[], timeoutMs: number): Promise<QueryResult> {
    const tooSlow = `it took more than ${timeoutMs} ms (modules.database.timeoutMs)`;
    const timeout = setTimeout(() => this.lose(tooSlow), timeoutMs + GRACE_MS);
    const result = new Rows(this.maxResultBytes);
    const values = params.map((value) => (value instanceof Uint8Array ? Buffer.from(value) : value));
    let columns: FieldPacket[] = [];
    let header: Partial<ResultSetHeader> = {};
    return new Promise<QueryResult>((resolve, reject) => {
      this.onLost = reject;
      if (!this.isConnected) return this.lose("the database connection was lost");
      // Prepared even without values, so that rows always come in the same binary form.
      const command = /^(begin|commit|rollback|set )/.test(sql)
        ? this.connection.query(sql)
        : this.connection.execute(sql, values);
      command.on("fields", (fields: FieldPacket[] | undefined) => {
        columns = fields ?? columns;
      });
      command.on("result", (row: unknown) => {
        try {
          if (!Array.isArray(row)) header = row as ResultSetHeader;
          else
            result.add(
              columns.map(({ name }) => name),
              row.map((value, index) => fromMysql(value, columns[index])),
            );
        } catch (error) {
          reject(error);
          this.lose("the result was too large");
        }
      });
      command.on("error", (error: QueryError) => {
        if (error.errno === DEADLOCK) this.inTransaction = false;
        if (error.fatal || GONE.has(error.errno ?? 0))
          this.lose(`the database connection was lost (${describe(error)})`);
        else reject(TIMED_OUT.has(error.errno ?? 0) ? new Error(tooSlow) : error);
      });
      command.on("end", () => {
        const insertId = header.insertId ? narrow(BigInt(header.insertId)) : undefined;
        resolve({ rows: result.rows, affectedRows: header.affectedRows ?? 0, insertId });
      });
    }).finally(() => clearTimeout(timeout));
  }
}

export async function openMysql({ location, maxResultBytes, timeoutMs }: Target): Promise<Driver> {
  const connection = mysql.createConnection({
    ...{ uri: location.replace(/^mariadb:/, "mysql:"), connectTimeout: CONNECT_TIMEOUT_MS, enableKeepAlive: true },
    ...{ charset: "utf8mb4", timezone: "Z", supportBigNumbers: true, jsonStrings: true, rowsAsArray: true },
    ...{ flags: ["-LOCAL_FILES"], multipleStatements: false, maxPreparedStatements: 256 },
  });
  const driver = new Mysql(connection, maxResultBytes);
  try {
    await new Promise<void>((resolve, reject) => connection.connect((error) => (error ? reject(error) : resolve())));
  } catch (error) {
    throw new ConnectionLost(`cannot connect to the database at ${new URL(location).host}: ${describe(error)}`);
  }
  await driver.query("set time_zone = '+00:00'", [], timeoutMs);
  return driver;
}
