// A driver for Kysely. It is written to Kysely's interfaces without importing them, so the SDK does not depend on it.
import { type BuilderOptions, NO_UNORDERED_TRANSACTION, namedRowsOf, runRaw } from "./builder-rows.ts";
import { begin, end, run, type TransactionMode } from "./statement.ts";

interface CompiledQuery {
  readonly sql: string;
  readonly parameters: readonly unknown[];
}

const bigOf = (value: number | bigint | undefined): bigint | undefined => (value === undefined ? value : BigInt(value));

/** Costs nothing until a transaction begins on it, so each query has one of its own. */
class Connection {
  transaction: number | undefined;

  constructor(readonly isUnordered: boolean) {}

  async executeQuery({ sql, parameters }: CompiledQuery): Promise<object> {
    const result = await runRaw(this, sql, parameters, "asDates");
    if (result.columns.length > 0) return { rows: namedRowsOf(result) };
    const { insertId, affectedRows, changedRows } = result;
    const changed = changedRows === undefined ? {} : { numChangedRows: BigInt(changedRows) };
    return { insertId: bigOf(insertId), numAffectedRows: BigInt(affectedRows), ...changed, rows: [] };
  }

  async *streamQuery(query: CompiledQuery): AsyncGenerator<object> {
    yield await this.executeQuery(query);
  }

  async end(how: "commit" | "rollback"): Promise<void> {
    const { transaction } = this;
    // Kysely rolls back after a commit that failed, when the transaction is over already.
    this.transaction = undefined;
    if (transaction !== undefined) await end(transaction, how);
  }
}

function driverOf({ unordered = false }: BuilderOptions): object {
  const nothing = async (): Promise<void> => {};
  const onSavepoint = (verb: string) => (connection: Connection, name: string) =>
    run(connection, "raw", `${verb} \`${name.replaceAll("`", "``")}\``, []);
  return {
    init: nothing,
    destroy: nothing,
    releaseConnection: nothing,
    acquireConnection: async () => new Connection(unordered),
    async beginTransaction(connection: Connection, mode: TransactionMode): Promise<void> {
      if (unordered) throw new Error(NO_UNORDERED_TRANSACTION);
      connection.transaction = await begin(mode);
    },
    commitTransaction: (connection: Connection) => connection.end("commit"),
    rollbackTransaction: (connection: Connection) => connection.end("rollback"),
    savepoint: onSavepoint("savepoint"),
    rollbackToSavepoint: onSavepoint("rollback to savepoint"),
    releaseSavepoint: onSavepoint("release savepoint"),
  };
}

/** Makes Kysely's `SqliteDialect` or `MysqlDialect` run on the server's database, transactions included. */
export function kyselyDialect<Dialect extends new (config: never) => Record<"createDriver", unknown>>(
  dialect: Dialect,
  options: BuilderOptions = {},
): InstanceType<Dialect> {
  return Object.assign(new dialect({} as never), { createDriver: () => driverOf(options) }) as InstanceType<Dialect>;
}
