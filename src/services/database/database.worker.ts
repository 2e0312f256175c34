// The database process. It is apart from the server so that a query which will not end can be ended.
import { constants, getPriority, setPriority } from "node:os";
import { messageOf } from "../../core/errors.ts";
import { readQuery } from "../../formats/sql/allowed.ts";
import { ConnectionLost, type Driver, type DriverResult } from "./drivers/driver.ts";
import { openDriver } from "./drivers/open.ts";
import { type Answer, type Job, NO_RESULT, type QueryResult, timeLimitOf } from "./job.ts";
import { migrate } from "./migrate.ts";
import { followParent } from "./watched-process.ts";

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

function withNamedValues({ tables, affectedRows, insertId }: DriverResult): QueryResult {
  const rows = tables.flatMap(({ columns, rows }) =>
    rows.map((values) => Object.fromEntries(columns.map((name, index) => [name, values[index]]))),
  );
  return { rows, affectedRows, insertId };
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
  const { dialect } = target;
  const limit = timeLimitOf(job);
  const connect = async (): Promise<Driver> => {
    if (!session.driver?.isConnected) session.driver = await openDriver(dialect, target);
    return session.driver;
  };
  if (work.kind === "migrate") {
    const names = await migrate({ dialect, script: work.script, limit, connect }, work.migrations);
    return { ...NO_RESULT, rows: names.map((name) => ({ name })) };
  }
  if (work.kind !== "query") {
    await (await connect())[work.kind](limit);
    return NO_RESULT;
  }
  const { sql, tokens } = readQuery(work.sql, work.params.length, dialect);
  if (!job.inTransaction && ["savepoint", "release", "rollback"].includes(tokens[0]))
    throw new Error("savepoints work only inside db.transaction, through its own `query`");
  return withNamedValues(await (await connect()).query(sql, work.params, limit));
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
process.send?.("started");
followParent();
