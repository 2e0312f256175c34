// Sends statements and the steps of transactions to the server, for `db` and the query builders alike.
import { nativesOf } from "../switched-on.ts";

/** Why a query failed, in the same word on every database. */
export type SqlErrorCode =
  | "duplicateKey"
  | "foreignKey"
  | "notNull"
  | "check"
  | "noSuchTable"
  | "noSuchColumn"
  | "syntax"
  | "readOnly"
  | "locked"
  | "timeout"
  | "connectionLost"
  | "other";

/** What a query or a commit fails with. The message is the database's own, so test `code`. */
export class SqlError extends Error {
  readonly code: SqlErrorCode = "other";
}

export interface Route {
  readonly transaction?: number;
  readonly isUnordered?: boolean;
}

export interface TransactionMode {
  readonly isolationLevel?: string;
  readonly accessMode?: string;
}

/** `raw` is arrays too, with dates and decimals left as the database writes them. */
type RowForm = "objects" | "arrays" | "raw";

export const natives = (): ReturnType<typeof nativesOf> => nativesOf("database", "query");

async function resultOf<Result>(label: string, asked: Promise<unknown>): Promise<Result> {
  // Made before the wait, so that it points at the line that asked.
  const error = new SqlError();
  const reply = (await asked) as { result: Result } | { error: string; code?: SqlErrorCode };
  if ("result" in reply) return reply.result;
  Object.defineProperty(error, "message", { value: `${label}: ${reply.error}`, writable: true, configurable: true });
  throw Object.assign(error, { code: reply.code ?? "other" });
}

export async function run<Result>(
  route: Route,
  form: RowForm,
  sql: string,
  params: readonly unknown[],
): Promise<Result> {
  return resultOf("query", natives().query(sql, [...params], route.transaction, form, route.isUnordered));
}

export async function end(transaction: number, how: "commit" | "rollback"): Promise<void> {
  const ending = resultOf("transaction", natives().transaction(transaction, how, "reply"));
  // A rollback follows another error, which is the one to report.
  await (how === "commit" ? ending : ending.catch(() => {}));
}

export async function begin({ isolationLevel, accessMode }: TransactionMode = {}): Promise<number> {
  const transaction = natives().newTransaction();
  try {
    const isolation = isolationLevel as "serializable" | undefined;
    await resultOf(
      "transaction",
      natives().transaction(transaction, "begin", "reply", isolation, accessMode === "read only"),
    );
  } catch (error) {
    await end(transaction, "rollback");
    throw error;
  }
  return transaction;
}

export async function inTransaction<Result>(
  work: (route: Route) => Promise<Result>,
  mode?: TransactionMode,
): Promise<Result> {
  const transaction = await begin(mode);
  let result: Result;
  try {
    result = await work({ transaction });
  } catch (error) {
    await end(transaction, "rollback");
    throw error;
  }
  await end(transaction, "commit");
  return result;
}
