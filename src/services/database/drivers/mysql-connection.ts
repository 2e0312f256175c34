// Statements over one connection, within their time limit, and what the server says of its session.
import mysql, {
  type Connection,
  type ConnectionOptions,
  type FieldPacket,
  type Query,
  type QueryError,
  type ResultSetHeader,
} from "mysql2";
import { messageOf } from "../../../core/errors.ts";
import {
  ConnectionLost,
  type DriverOptions,
  type DriverResult,
  narrow,
  type SqlValue,
  Tables,
  type TimeLimit,
  tooSlow,
  UNKNOWN_FATE,
} from "./driver.ts";
import { ESCAPING_HINT } from "./mysql-url.ts";
import { fromMysql, kindOf, rawFromMysql, toMysql } from "./mysql-values.ts";

export const CONNECTING: TimeLimit = { ms: 5000, setting: "the limit for connecting" };
/** For a statement to end once it has been told to. */
const GRACE_MS = 1000;
const STATUS = { inTransaction: 1, autocommit: 2 };
const ERRORS = { accessDenied: 1045, cannotPrepare: 1295, interrupted: 1317 };
/** The server is shutting down, or has killed the connection. */
const GONE = new Set([1053, 1927, 4031]);
const TIMED_OUT = new Set([1969, 3024]);

const describe = (error: unknown): string => messageOf(error) || String((error as QueryError).code);

async function connect(location: string, options: ConnectionOptions = {}): Promise<Connection> {
  const url = new URL(location.replace(/^mariadb:/, "mysql:"));
  // MySQL's accounts want their password encrypted with the server's key, unless the connection has TLS.
  if (!url.searchParams.has("allowPublicKeyRetrieval")) url.searchParams.set("allowPublicKeyRetrieval", "true");
  try {
    const connection = mysql.createConnection({
      ...{ uri: url.href, connectTimeout: CONNECTING.ms, enableKeepAlive: true, charset: "utf8mb4", timezone: "Z" },
      ...{ supportBigNumbers: true, jsonStrings: true, dateStrings: true, rowsAsArray: true },
      ...{ flags: ["-LOCAL_FILES"], multipleStatements: false, maxPreparedStatements: 256 },
      ...options,
    });
    connection.on("error", () => {});
    await new Promise<void>((resolve, reject) => connection.connect((error) => (error ? reject(error) : resolve())));
    return connection;
  } catch (error) {
    const mayBeUnescaped = (error as QueryError).errno === ERRORS.accessDenied && url.password.includes("%");
    const hint = mayBeUnescaped ? `. ${ESCAPING_HINT}` : "";
    const message = `cannot connect to the database at ${url.host}: ${describe(error)}${hint}`;
    throw new ConnectionLost(message, { cause: error });
  }
}

/** Is given what a statement answers, piece by piece. A throw ends the connection. */
export interface Reader {
  onColumns(columns: FieldPacket[]): void;
  onRow(row: unknown[]): void;
  onHeader?(header: ResultSetHeader): void;
}

export class MysqlConnection {
  isConnected = true;
  /** Of the last statement that gave no rows. */
  warningCount = 0;
  /** The flags of the server's last OK. Rows and errors come without them. */
  private status = 0;
  private isStatusKnown = false;
  private onLost: ((error: unknown) => void) | undefined;

  private constructor(
    private readonly connection: Connection,
    private readonly options: DriverOptions,
  ) {
    connection.on("error", (error) => this.lose(`the database connection was lost (${describe(error)})`));
    connection.on("end", () => this.lose("the database closed the connection"));
  }

  static async open(options: DriverOptions, ownOptions?: ConnectionOptions): Promise<MysqlConnection> {
    return new MysqlConnection(await connect(options.location, ownOptions), options);
  }

  get inTransaction(): boolean {
    return this.isConnected && (this.status & STATUS.inTransaction) !== 0;
  }

  get commitsByItself(): boolean {
    return (this.status & STATUS.autocommit) !== 0;
  }

  /** Brings the two above up to date. */
  async askStatus(limit: TimeLimit): Promise<void> {
    if (this.isConnected && !this.isStatusKnown) await this.send("do 0", limit);
  }

  /** So that a statement also ends if this process does. */
  async limitOnServer(version: string, limit: TimeLimit): Promise<void> {
    const isMariaDb = /mariadb/i.test(version);
    await this.send(
      isMariaDb ? `set max_statement_time = ${limit.ms / 1000}` : `set max_execution_time = ${limit.ms}`,
      limit,
    );
  }

  /** Sends a statement as it is. */
  send(sql: string | Buffer, limit: TimeLimit): Promise<DriverResult> {
    if (typeof sql === "string") return this.run(() => this.connection.query(sql), [], limit);
    // mysql2 has no call for bytes, but encodes a statement as it is handed over, by this setting.
    const { config } = this.connection;
    const sendBytes = (): Query => {
      const { charsetNumber } = config;
      config.charsetNumber = mysql.Charsets.BINARY;
      const command = this.connection.query(sql.toString("latin1"));
      config.charsetNumber = charsetNumber;
      return command;
    };
    // It does so at once only when it has finished with the one before.
    return new Promise(setImmediate).then(() => this.run(sendBytes, [], limit));
  }

  /** mysql2 has no setting for this. It would follow `SET NAMES`, and encode what is bytes already a second time. */
  keepFirstEncoding(): void {
    const pin = (holder: object, name: string, value: unknown): unknown =>
      Object.defineProperty(holder, name, { get: () => value, set: () => {} });
    pin(this.connection.config, "charsetNumber", this.connection.config.charsetNumber);
    pin(this.connection, "_clientCharsetUnknown", false);
  }

  /** Sends a statement as it is, and leaves its values as the connection's `typeCast` gives them. */
  async stream(sql: string, reader: Reader, limit: TimeLimit): Promise<void> {
    await this.limited(() => this.connection.query(sql), reader, limit);
  }

  /** Prepares it even without values, if the server can, so that rows always come in the same binary form. */
  async execute(
    sql: string,
    params: readonly SqlValue[],
    tokens: readonly string[],
    limit: TimeLimit,
    isRaw = false,
  ): Promise<DriverResult> {
    try {
      return await this.run(() => this.connection.execute(sql, toMysql(params, tokens) as []), tokens, limit, isRaw);
    } catch (error) {
      if ((error as QueryError).errno !== ERRORS.cannotPrepare || params.length > 0) throw error;
      return this.send(sql, limit);
    }
  }

  async close(): Promise<void> {
    if (this.isConnected) await new Promise((resolve) => this.connection.end(resolve));
    this.isConnected = false;
  }

  private lose(why: string): void {
    this.isConnected = false;
    this.connection.destroy();
    this.onLost?.(new ConnectionLost(`${why}. ${UNKNOWN_FATE}`));
  }

  /** MySQL's own limit is for reads only, and a write whose client has left would go on, and land after later ones. */
  private async interrupt(): Promise<void> {
    const other = await connect(this.options.location);
    await new Promise((resolve) => other.query(`kill query ${this.connection.threadId}`, resolve));
    other.destroy();
  }

  private async run(
    start: () => Query,
    tokens: readonly string[],
    limit: TimeLimit,
    isRaw = false,
  ): Promise<DriverResult> {
    const read = isRaw ? rawFromMysql : fromMysql;
    const result = new Tables(this.options.maxResultBytes);
    let columns: FieldPacket[] = [];
    const reader: Reader = {
      onColumns(fields): void {
        columns = fields;
        result.begin(
          fields.map(({ name }) => name),
          isRaw ? fields.map(kindOf) : undefined,
        );
      },
      onRow: (row) => result.add(row.map((value, index) => read(value, columns[index], tokens))),
    };
    const header = await this.limited(start, reader, limit);
    const insertId = header?.insertId ? narrow(BigInt(header.insertId)) : undefined;
    return {
      tables: result.tables,
      affectedRows: header?.affectedRows ?? 0,
      changedRows: header?.changedRows,
      insertId,
    };
  }

  private async limited(start: () => Query, reader: Reader, limit: TimeLimit): Promise<ResultSetHeader | undefined> {
    let interrupting: Promise<void> | undefined;
    const timers = [
      setTimeout(() => {
        interrupting = this.interrupt().catch(() => {});
      }, limit.ms),
      setTimeout(() => this.lose(tooSlow(limit)), limit.ms + GRACE_MS),
    ];
    try {
      return await this.gather(start, reader);
    } catch (error) {
      const { errno = 0 } = error as QueryError;
      const isLate = TIMED_OUT.has(errno) || (interrupting && errno === ERRORS.interrupted);
      throw isLate ? Object.assign(new Error(tooSlow(limit)), { errno }) : error;
    } finally {
      for (const timer of timers) clearTimeout(timer);
      // Or it could hit the next statement.
      await interrupting;
    }
  }

  private gather(start: () => Query, reader: Reader): Promise<ResultSetHeader | undefined> {
    let header: ResultSetHeader | undefined;
    this.isStatusKnown = false;
    return new Promise((resolve, reject) => {
      this.onLost = reject;
      if (!this.isConnected) return this.lose("the database connection was lost");
      const command = start();
      let hasFailed = false;
      command.on("fields", (fields: FieldPacket[] | undefined) => fields && reader.onColumns(fields));
      command.on("result", (row: unknown) => {
        try {
          if (Array.isArray(row)) return reader.onRow(row);
          header = row as ResultSetHeader;
          reader.onHeader?.(header);
        } catch (error) {
          reject(error);
          this.lose("the result was too large");
        }
      });
      command.on("error", (error: QueryError) => {
        hasFailed = true;
        if (error.fatal || GONE.has(error.errno ?? 0))
          this.lose(`the database connection was lost (${describe(error)})`);
        else reject(error);
      });
      command.on("end", () => {
        if (header && !hasFailed)
          [this.status, this.warningCount, this.isStatusKnown] = [header.serverStatus, header.warningStatus, true];
        resolve(header);
      });
    });
  }
}
