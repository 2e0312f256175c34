import { setTimeout as delay } from "node:timers/promises";
import Type from "typebox";
import type { Deferred } from "../../core/door/deferred.ts";
import type { Owner } from "../../core/entities/owner.ts";
import { messageOf } from "../../core/errors.ts";
import { type Channel, defineChannel } from "../../core/messaging/channel.ts";
import { defineMessage } from "../../core/messaging/message.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { type Migration, readMigrations } from "../../formats/sql/migration-files.ts";
import { DatabaseProcess } from "./database-process.ts";
import { PARTIAL_ROLLBACK } from "./drivers/driver.ts";
import type { Answer, Query, Reply, Step, Target, Work } from "./job.ts";
import { QueryQueue, type QueueOptions, Transaction } from "./query-queue.ts";

export const OnQueryCompleted = defineMessage({
  name: "OnQueryCompleted",
  description: "A query of any script has ended. Its rows go only to the promise that asked for them.",
  params: [
    [
      "query",
      Type.Object(
        {
          script: Type.String(),
          sql: Type.String(),
          durationMs: Type.Number({ description: "With the time that it waited for its turn." }),
          error: Type.Union([Type.String(), Type.Undefined()]),
        },
        { title: "QueryReport" },
      ),
    ],
  ],
  result: "none",
});

const Answers = defineChannel<Answer>("database.answers");
const UnorderedAnswers = defineChannel<Answer>("database.unorderedAnswers");
const MOST_WARNINGS = 100;
const QUOTED_LENGTH = 200;
const CLOSING_PATIENCE_MS = 500;

type QueueLimits = Pick<QueueOptions, "maxQueued" | "transactionIdleMs">;

interface User {
  /** Why its queries are not run. */
  refusal: string | undefined;
  hasStarted: boolean;
  retryMigrations?: () => void;
  readonly transactions: Map<number, Transaction>;
  /** The queries whose hidden columns it has been told of. */
  readonly warnedOf: Set<string>;
}

function onReply(done: Deferred<Reply>, hear: (reply: Reply) => void): Deferred<Reply> {
  return done.onSettled((outcome) => hear("value" in outcome ? outcome.value : outcome));
}

/** The database as scripts use it. */
export class Database {
  readonly queue: QueryQueue;
  /** Reads that wait for nothing but migrations and each other. */
  private readonly unordered: QueryQueue;
  private migrationsUnderWay = 0;
  private readonly users = new WeakMap<Owner, User>();
  private lastTransactionId = 0;
  private closing = false;

  constructor(
    private readonly context: ModuleContext<QueueLimits>,
    readonly target: Target,
    private readonly isLive: boolean,
  ) {
    const ordered = this.connect(Answers, target);
    const unordered = this.connect(UnorderedAnswers, { ...target, isReader: true }, () => this.migrationsUnderWay > 0);
    [this.queue, this.unordered] = [ordered.queue, unordered.queue];
    context.onClosing(() => {
      this.closing = true;
      this.hurryTransaction();
    });
    context.onStop(async () => {
      // The writer goes last, so that no reader keeps it from emptying SQLite's log.
      await unordered.close();
      await ordered.close();
    });
  }

  get options(): QueueLimits {
    return this.context.options;
  }

  /** Nothing of a script's runs until it is sure to stay, and its migrations come first. */
  admit(owner: Owner): void {
    const { context } = this;
    const { name: script, folder } = owner.info;
    const user: User = {
      refusal: "its script did not start",
      hasStarted: false,
      transactions: new Map(),
      warnedOf: new Set(),
    };
    const fail = (why: string): void => {
      user.refusal = `the migrations of ${script} have failed: ${why}`;
      context.log.error(`${script}: ${why}`);
    };
    const migrations = context.sample((): Migration[] | string => {
      try {
        return readMigrations(folder, this.target.dialect, this.target.encoding);
      } catch (error) {
        return messageOf(error);
      }
    });
    this.users.set(owner, user);
    owner.whenRunning(() => {
      user.refusal = undefined;
      user.hasStarted = true;
      if (typeof migrations === "string") fail(migrations);
      else if (migrations.length > 0) this.migrate(owner, migrations, fail);
    });
    owner.onEnd(() => {
      if (user.transactions.size > 0 && user.hasStarted)
        context.log.warn(`${script} ended, so its open transactions were rolled back: ${user.transactions.size}`);
      for (const transaction of user.transactions.values()) this.queue.abandon(transaction, "its script has ended");
    });
  }

  query(owner: Owner, query: Query, transactionId: number | undefined): Deferred<Reply> {
    const { clock, publish } = this.context;
    const { sql } = query;
    const startMs = clock.now();
    return onReply(this.add(owner, query, transactionId), (reply) => {
      const error = "error" in reply ? reply.error : undefined;
      if ("result" in reply && reply.hiddenColumns) this.warnOfHidden(owner, sql, reply.hiddenColumns);
      const report = { script: owner.info.name, sql, durationMs: clock.now() - startMs, error };
      // Nobody is left to hear of it, and a write may have been lost.
      if (error && owner.state === "ended")
        this.context.log.warn(`${report.script}: a query failed after its script ended: ${error}`);
      this.context.defer(() => publish(OnQueryCompleted, report));
    });
  }

  newTransaction(owner: Owner): number {
    const { transactions } = this.userOf(owner);
    if (transactions.size >= this.context.options.maxQueued) throw new Error("too many transactions are waiting");
    transactions.set(++this.lastTransactionId, new Transaction());
    return this.lastTransactionId;
  }

  step(owner: Owner, transactionId: number, step: Step): Deferred<Reply> {
    const result = this.add(owner, step, transactionId);
    if (step.kind !== "begin") this.userOf(owner).transactions.delete(transactionId);
    return result;
  }

  /** A queue with a connection of its own, which is opened at its first query. */
  private connect(
    answers: Channel<Answer>,
    target: Target,
    isHeld?: () => boolean,
  ): { queue: QueryQueue; close(): Promise<void> } {
    const { context } = this;
    const { clock, defer, options } = context;
    const { emit } = context.produce(answers);
    const worker = DatabaseProcess.for(target);
    const client = worker.newClient();
    const send = (work: Work, inTransaction: boolean): void => {
      context.expect(answers);
      if (this.isLive) worker.send({ client, target, work, inTransaction }, emit);
    };
    const { maxQueued, transactionIdleMs } = options;
    const queue = new QueryQueue({ clock, defer, send, isHeld, maxQueued, transactionIdleMs });
    context.consume(answers, (answer) => {
      if ("error" in answer && answer.error === PARTIAL_ROLLBACK) context.log.warn(answer.error);
      queue.take(answer);
      // After the script has had its turn, which is deferred too.
      if (this.closing) defer(() => this.hurryTransaction());
    });
    return { queue, close: () => worker.close(client, target) };
  }

  private warnOfHidden(owner: Owner, sql: string, columns: readonly string[]): void {
    const { warnedOf } = this.userOf(owner);
    const start = sql.slice(0, QUOTED_LENGTH).replace(/\s+/g, " ").trim();
    if (warnedOf.has(start) || warnedOf.size >= MOST_WARNINGS) return;
    warnedOf.add(start);
    this.context.log.warn(
      `${owner.info.name}: a query has more than one column named ${columns.join(", ")}, and its rows keep only the last. Rename them with AS, or use db.queryArrays: ${start}`,
    );
  }

  private userOf(owner: Owner): User {
    return this.users.get(owner) as User;
  }

  private add(owner: Owner, work: Work, transactionId: number | undefined): Deferred<Reply> {
    const user = this.userOf(owner);
    const transaction = transactionId === undefined ? undefined : user.transactions.get(transactionId);
    if (transactionId !== undefined && transaction === undefined) throw new Error("the transaction is over");
    user.retryMigrations?.();
    const queue = work.kind === "query" && work.isUnordered ? this.unordered : this.queue;
    return queue.add(work, transaction, () => (work.kind === "rollback" ? undefined : user.refusal));
  }

  private migrate(owner: Owner, migrations: readonly Migration[], fail: (why: string) => void): void {
    const user = this.userOf(owner);
    const { name: script } = owner.info;
    user.retryMigrations = undefined;
    const refusal = (): string | undefined => (user.hasStarted ? undefined : user.refusal);
    this.migrationsUnderWay++;
    onReply(this.queue.add({ kind: "migrate", script, migrations }, undefined, refusal), (reply) => {
      this.migrationsUnderWay--;
      this.unordered.wake();
      if (!user.hasStarted) return;
      if ("result" in reply) {
        user.refusal = undefined;
        for (const { name } of reply.result.rows as { name: string }[])
          this.context.log.info(`${script}: applied migrations/${name}`);
        return;
      }
      fail(reply.error);
      // A mistake in a file stays one, but a database that was away may be back by the next query.
      if (!reply.error.startsWith("migrations/"))
        user.retryMigrations = (): void => this.migrate(owner, migrations, fail);
    });
  }

  /** While shutting down, a transaction that waits for anything but its queries would keep the last writes out. */
  private hurryTransaction(): void {
    const idle = this.queue.idleTransaction;
    if (idle === undefined) return;
    this.context
      .request(() => delay(CLOSING_PATIENCE_MS))
      .onSettled(() => this.queue.idleTransaction === idle && this.queue.abandon(idle, "the server is shutting down"));
  }
}
