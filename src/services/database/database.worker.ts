// The database process. It is apart from the server so that a query which will not end can be ended.
import { constants, getPriority, setPriority } from "node:os";
import { messageOf } from "../../core/errors.ts";
import { readQuery } from "../../formats/sql/allowed.ts";
import { spreadLists } from "../../formats/sql/lists.ts";
import { wordSet } from "../../formats/sql/tokens.ts";
import { ConnectionLost, type Driver, ONLY_READS } from "./drivers/driver.ts";
import { openDriver } from "./drivers/open.ts";
import { errorCodeOf } from "./error-codes.ts";
import { type Answer, type Job, NO_RESULT, type Query, type Success, timeLimitOf } from "./job.ts";
import { migrate } from "./migrate.ts";
import { inForm } from "./rows.ts";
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

/** Others, such as `create`, would end a read-only transaction on MySQL and then run. */
const MAY_ONLY_READ = wordSet("select with values ( explain describe show pragma");
const DONE: Success = { result: NO_RESULT };

const sessions = new Map<string, Session>();
let lastJob: Promise<unknown> = Promise.resolve();

async function leave(session: Session, { client, target }: Job): Promise<Success> {
  session.clients.delete(client);
  if (session.clients.size === 0 && sessions.delete(target.location)) await session.driver?.close();
  return DONE;
}

async function query(job: Job, work: Query, connect: () => Promise<Driver>): Promise<Success> {
  const { dialect } = job.target;
  const statement = readQuery(work.sql, work.params.length, dialect);
  const [verb] = statement.tokens;
  if (work.isUnordered && !MAY_ONLY_READ.has(verb)) throw new Error(ONLY_READS);
  if (!job.inTransaction && ["savepoint", "release", "rollback"].includes(verb))
    throw new Error("savepoints work only inside db.transaction, through its own `query`");
  const { sql, values } = spreadLists(statement.sql, work.params, dialect);
  const driver = await connect();
  const result = await driver[work.isUnordered ? "read" : "query"](sql, values, timeLimitOf(job), work.form === "raw");
  return inForm(work.form, result);
}

async function perform(session: Session, job: Job): Promise<Success> {
  const { work, target } = job;
  if (work.kind === "close") return leave(session, job);
  if (job.inTransaction && !session.driver?.inTransaction) {
    if (work.kind === "rollback") return DONE;
    throw new Error("the database has rolled the transaction back");
  }
  const { dialect } = target;
  const limit = timeLimitOf(job);
  const connect = async (): Promise<Driver> => {
    if (!session.driver?.isConnected) session.driver = await openDriver(dialect, target);
    return session.driver;
  };
  if (work.kind === "query") return query(job, work, connect);
  if (work.kind === "migrate") {
    const names = await migrate({ dialect, script: work.script, limit, connect }, work.migrations);
    return { result: { ...NO_RESULT, rows: names.map((name) => ({ name })) } };
  }
  const driver = await connect();
  await (work.kind === "begin" ? driver.begin(limit, work) : driver[work.kind](limit));
  return DONE;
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
    return await perform(session, job);
  } catch (error) {
    return {
      error: messageOf(error),
      code: errorCodeOf(error, timeLimitOf(job)),
      lost: error instanceof ConnectionLost,
    };
  }
}

process.on("message", (job: Job) => {
  lastJob = lastJob.then(async () => process.send?.([job.client, await answer(job)], () => {}));
});
process.send?.("started");
followParent();
