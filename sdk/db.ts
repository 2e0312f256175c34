import { inTransaction, natives, type Route, run } from "./database/statement.ts";

/** What a column can hold. A whole number is a `bigint` only when a `number` would round it. */
export type SqlValue = string | number | bigint | null | Date | Uint8Array;
/** A value to bind. A boolean is stored as 1 or 0. */
export type SqlParameter = SqlValue | boolean;
/** A value, or a list of them for `in (?)`. The list may be empty. */
export type SqlParameterOrList = SqlParameter | readonly SqlParameter[];

export interface QueryResult<Row> {
  readonly rows: Row[];
  /** How many rows were inserted, matched by an update, or deleted. */
  readonly affectedRows: number;
  /** The id that an insert gave its row. On SQLite, an upsert that updates has none. */
  readonly insertId: number | bigint | undefined;
}

export interface ArraysResult<Row> extends QueryResult<Row> {
  /** The name of each value in a row. Two may be the same. */
  readonly columns: string[];
}

/** What `db`, `db.unordered` and a transaction all have. */
export interface Queries {
  /** Runs one statement, with a value for each `?` and an array for each `in (?)`. */
  query<Row = Record<string, SqlValue>>(sql: string, params: readonly SqlParameterOrList[]): Promise<QueryResult<Row>>;
  /** Runs one statement, with a value for each `?`. Queries run in the order asked. Pawn: `DB_ExecuteQuery`. */
  query<Row = Record<string, SqlValue>>(sql: string, params?: readonly SqlParameter[]): Promise<QueryResult<Row>>;
  /** A tagged template, in which `in (${array})` binds each value of the array. */
  sql<Row = Record<string, SqlValue>>(
    parts: TemplateStringsArray,
    ...params: SqlParameterOrList[]
  ): Promise<QueryResult<Row>>;
  /** The same as a tagged template. Each `${value}` is bound, never pasted in. */
  sql<Row = Record<string, SqlValue>>(
    parts: TemplateStringsArray,
    ...params: SqlParameter[]
  ): Promise<QueryResult<Row>>;
  /** As `query`, but each row is an array, so columns of the same name are all kept. */
  queryArrays<Row = SqlValue[]>(sql: string, params?: readonly SqlParameterOrList[]): Promise<ArraysResult<Row>>;
}

/** The type of `db`. */
export interface Database extends Queries {
  /**
   * For slow reads, which here hold up no other query. They see what is committed when they run, so perhaps not a write
   * that was asked for earlier and not awaited. They cannot write.
   */
  readonly unordered: Queries;
  /** Which database the server has. MariaDB is `mysql`. */
  readonly dialect: "sqlite" | "mysql";
  /**
   * Commits all that `work` does through `transaction` when it resolves, and none of it if it throws. Other queries wait
   * meanwhile, so `db.query` cannot be awaited inside. On MySQL, what would commit by itself, as `truncate` does, is refused.
   */
  transaction<Result>(work: (transaction: Queries) => Promise<Result>): Promise<Result>;
}

function queriesOf(route: Route): Queries {
  return {
    query: (sql: string, params: readonly unknown[] = []) => run(route, "objects", sql, params),
    sql: (parts: TemplateStringsArray, ...params: unknown[]) => run(route, "objects", parts.join("?"), params),
    queryArrays: (sql, params = []) => run(route, "arrays", sql, params),
  };
}

/** The server's database: SQLite by default, or MySQL. Queries never hold the game up. */
export const db: Database = {
  ...queriesOf({}),
  unordered: queriesOf({ isUnordered: true }),
  get dialect(): "sqlite" | "mysql" {
    return natives().sqlDialect;
  },
  transaction: (work) => inTransaction((route) => work(queriesOf(route))),
};
