// The database process. It is apart from the server so that a query which will not end can be ended.
import { constants, getPriority, setPriority } from "node:os";
import { messageOf } from "../../core/errors.ts";
import { readQuery } from "../../formats/sql/sql-text.ts";
import { ConnectionLost, type Driver } from "./driver.ts";
import { type Answer, type Job, NO_RESULT, type QueryResult, type Target } from "./job.ts";
import { migrate } from "./migrate.ts";

try {
  // When cores are short, the game goes before a slow query.
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
} catch {
  // A service manager may forbid it, and queries work all the same.
}

interface Session {
  driver: Driver | undefined;
  readonly clients: Set<number>;
  transactionOf: number | undefined;
}

const sessions = new Map<string, Session>();
let lastJob: Promise<unknown> = Promise.resolve();

async function open(target: Target): Promise<Driver> {
  if (target.dialect === "mysql") return (await import("./mysql.ts")).openMysql(target);
  try {
    return (await import("./sqlite.ts")).openSqlite(target);
  } catch (error) {
    throw new ConnectionLost(`cannot open ${target.location}: ${messageOf(error)}`);
  }
}

async function leave(session: Session, { client, target }: Job): Promise<QueryResult> {
  session.clients.delete(client);
  if (session.clients.size === 0 && sessions.delete(target.location)) await session.driver?.close();
  return NO_RESULT;
}

async function perform(session: Session, job: Job): Promise<QueryResult> {
  const { work, target } = job;
  if (work.kind === "close") return leave(session, job);
  if (job.inTransaction && !session.driver?.inTransaction) {
    if (work.kind === "rollback") return NO_RESULT;
    throw new Error("the database has rolled the transaction back");
  }
  const sql = work.kind === "query" ? readQuery(work.sql, work.params.length, target.dialect).sql : work.kind;
  if (!session.driver?.isConnected) session.driver = await open(target);
  if (work.kind === "migrate") return migrate(session.driver, target, work.script, work.migrations);
  try {
    return await session.driver.query(sql, work.kind === "query" ? work.params : [], target.timeoutMs);
  } catch (error) {
    if (work.kind === "commit" && session.driver.inTransaction)
      await session.driver.query("rollback", [], target.timeoutMs);
    throw error;
  }
}

async function answer(job: Job): Promise<Answer> {
  const { client, target, work } = job;
  const session = sessions.get(target.location) ?? {
    driver: undefined,
    clients: new Set<number>(),
    transactionOf: undefined,
  };
  sessions.set(target.location, session);
  session.clients.add(client);
  if (session.driver?.inTransaction && session.transactionOf !== client && work.kind !== "close") return { busy: true };
  if (work.kind !== "close") session.transactionOf = client;
  try {
    return { result: await perform(session, job) };
  } catch (error) {
    return { error: messageOf(error), lost: error instanceof ConnectionLost };
  }
}

process.on("message", (job: Job) => {
  lastJob = lastJob.then(async () => process.send?.([job.client, await answer(job)], () => {}));
});
process.on("disconnect", () => process.exit());
// Ctrl-C reaches this process too, but the server still has writes for it.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});
