// Drizzle through its proxy drivers. The one for MySQL has no transactions, and the one for SQLite would mix other
// queries into its own, so each transaction is given a Drizzle of its own.
import { type BuilderOptions, NO_UNORDERED_TRANSACTION, namedRowsOf, runRaw } from "./builder-rows.ts";
import { inTransaction, type Route, run, type TransactionMode } from "./statement.ts";

interface DrizzleStatement {
  readonly sql: string;
  readonly params: unknown[];
  readonly method: string;
}

interface DrizzleResult {
  readonly rows: unknown[];
}

/** The first argument of `drizzle`, from `drizzle-orm/sqlite-proxy` or `drizzle-orm/mysql-proxy`. */
export type DrizzleQuery = (sql: string, params: unknown[], method: string) => Promise<DrizzleResult>;
/** The second argument of `drizzle`, on SQLite. */
export type DrizzleBatch = (queries: DrizzleStatement[]) => Promise<DrizzleResult[]>;

const queryOf =
  (route: Route): DrizzleQuery =>
  async (sql, params, method) => {
    const result = await runRaw(route, sql, params, "asText");
    const { columns, rows, affectedRows, changedRows, insertId } = result;
    if (method === "get") return { rows: rows[0] };
    if (method === "run") return { rows, changes: affectedRows, lastInsertRowid: insertId };
    if (method !== "execute") return { rows };
    // The pair that mysql2 gives.
    if (columns.length > 0) return { rows: [namedRowsOf(result), columns.map((name) => ({ name }))] };
    return { rows: [{ affectedRows, changedRows, insertId: insertId ?? 0 }, undefined] };
  };

async function inSavepoint<Result>(route: Route, name: string, work: () => Promise<Result>): Promise<Result> {
  await run(route, "raw", `savepoint ${name}`, []);
  try {
    const result = await work();
    await run(route, "raw", `release savepoint ${name}`, []);
    return result;
  } catch (error) {
    // After a deadlock the savepoint has gone with the transaction, whose commit then fails.
    await run(route, "raw", `rollback to savepoint ${name}`, []).catch(() => {});
    throw error;
  }
}

/**
 * Makes Drizzle run on the server's database, transactions included. `create` calls the `drizzle` of a proxy driver,
 * and `rollbackError` is Drizzle's `TransactionRollbackError`.
 */
export function drizzleDatabase<Drizzle extends object>(
  create: (query: DrizzleQuery, batch: DrizzleBatch) => Drizzle,
  rollbackError: new () => Error,
  options: BuilderOptions = {},
): Drizzle {
  type Work = (transaction: Drizzle) => Promise<unknown>;
  const inOrder = async (route: Route, queries: DrizzleStatement[]): Promise<DrizzleResult[]> => {
    const results: DrizzleResult[] = [];
    for (const { sql, params, method } of queries) results.push(await queryOf(route)(sql, params, method));
    return results;
  };
  const within = (route: Route): Drizzle => {
    let savepoints = 0;
    const own: Drizzle = Object.assign(
      create(queryOf(route), (queries) => inOrder(route, queries)),
      {
        transaction: (work: Work) => inSavepoint(route, `ganton_${++savepoints}`, () => work(own)),
        rollback(): never {
          throw new rollbackError();
        },
      },
    );
    return own;
  };
  const atomically: typeof inTransaction = (work, mode) =>
    options.unordered ? Promise.reject(new Error(NO_UNORDERED_TRANSACTION)) : inTransaction(work, mode);
  return Object.assign(
    create(queryOf({ isUnordered: options.unordered }), (queries) => atomically((route) => inOrder(route, queries))),
    { transaction: (work: Work, mode?: TransactionMode) => atomically((route) => work(within(route)), mode) },
  );
}
