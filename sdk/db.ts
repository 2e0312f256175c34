import { nativesOf } from "./switched-on.ts";

/** What a column can hold. A whole number is a `bigint` only when a `number` would round it. */
export type SqlValue = string | number | bigint | null | Date | Uint8Array;
/** A value to bind. A boolean is stored as 1 or 0. */
export type SqlParameter = SqlValue | boolean;

export interface QueryResult<Row> {
  readonly rows: Row[];
  /** How many rows were inserted, matched by an update, or deleted. */
  readonly affectedRows: number;
  /** The id that an insert gave its row. On SQLite, an upsert that updates has none. */
  readonly insertId: number | bigint | undefined;
}

export interface Queries {
  /** Runs one statement, with a value for each `?`. Queries run in the order asked. Pawn: `DB_ExecuteQuery`. */
  query<Row = Record<string, SqlValue>>(sql: string, params?: readonly SqlParameter[]): Promise<QueryResult<Row>>;
  /** The same as a tagged template. Each `${value}` is bound, never pasted in. */
  sql<Row = Record<string, SqlValue>>(
    parts: TemplateStringsArray,
    ...params: SqlParameter[]
  ): Promise<QueryResult<Row>>;
}

export interface Database extends Queries {
  /** Which database the server has. MariaDB is `mysql`. */
  readonly dialect: "sqlite" | "mysql";
  /**
   * Commits all that `work` does through `transaction` when it resolves, and none of it if it throws. Other queries wait
   * meanwhile, so `db.query` cannot be awaited inside. On MySQL, what would commit by itself, as `truncate` does, is refused.
   */
  transaction<Result>(work: (transaction: Queries) => Promise<Result>): Promise<Result>;
}

const natives = (): ReturnType<typeof nativesOf> => nativesOf("database", "query");

function queriesOf(transaction?: number): Queries {
  const query = async <Row>(sql: string, params: readonly SqlParameter[] = []): Promise<QueryResult<Row>> =>
    (await natives().query(sql, [...params], transaction)) as QueryResult<Row>;
  return { query, sql: (parts, ...params) => query(parts.join("?"), params) };
}

/** The server's database: SQLite by default, or MySQL. Queries never hold the game up. */
export const db: Database = {
  ...queriesOf(),
  get dialect(): "sqlite" | "mysql" {
    return natives().sqlDialect;
  },
  async transaction<Result>(work: (transaction: Queries) => Promise<Result>): Promise<Result> {
    const id = natives().newTransaction();
    let result: Result;
    try {
      await natives().transaction(id, "begin");
      result = await work(queriesOf(id));
    } catch (error) {
      await natives()
        .transaction(id, "rollback")
        .catch(() => {});
      throw error;
    }
    await natives().transaction(id, "commit");
    return result;
  },
};
