import { Deferred } from "../../core/door/deferred.ts";
import type { Clock, Timer } from "../../core/door/timeline.ts";
import type { Answer, Failure, Reply, Work } from "./job.ts";

export class Transaction {
  readonly tasks: Task[] = [];
  /** Why it takes no more work. */
  ended: string | undefined;
}

interface Task {
  readonly work: Work;
  readonly bytes: number;
  readonly transaction: Transaction | undefined;
  /** Asked when its turn comes: why it is not to run after all. */
  readonly refusal: () => string | undefined;
  readonly done: Deferred<Reply>;
}

export interface QueueOptions {
  readonly clock: Clock;
  readonly maxQueued: number;
  readonly transactionIdleMs: number;
  defer(run: () => void): void;
  send(work: Work, inTransaction: boolean): void;
  /** While it says so, nothing is begun. Call `wake` when that is over. */
  isHeld?(): boolean;
}

export const MOST_QUEUED_BYTES = 64 * 2 ** 20;

function sizeOf(work: Work): number {
  if (work.kind !== "query") return 0;
  const lengthOf = (value: unknown): number =>
    typeof value === "string" || value instanceof Uint8Array ? value.length : 0;
  return work.params.flat().reduce<number>((bytes, value) => bytes + 32 + lengthOf(value), work.sql.length);
}

/** Runs work one piece at a time, in the order given. An open transaction has the database to itself. */
export class QueryQueue {
  private readonly tasks: Task[] = [];
  private count = 0;
  private bytes = 0;
  private running: Task | undefined;
  private open: Transaction | undefined;
  private idleTimer: Timer | undefined;

  constructor(private readonly options: QueueOptions) {}

  get length(): number {
    return this.count;
  }

  /** The transaction that is open and waits for its script. */
  get idleTransaction(): Transaction | undefined {
    return this.running === undefined && this.open?.tasks.length === 0 ? this.open : undefined;
  }

  add(
    work: Work,
    transaction: Transaction | undefined,
    refusal: Task["refusal"] = (): undefined => {},
  ): Deferred<Reply> {
    const task: Task = { work, bytes: sizeOf(work), transaction, refusal, done: new Deferred() };
    const isEnd = work.kind === "commit" || work.kind === "rollback";
    if (transaction?.ended) return task.done.resolve({ error: transaction.ended });
    if (!isEnd && (this.count >= this.options.maxQueued || this.bytes + task.bytes > MOST_QUEUED_BYTES)) {
      return task.done.resolve({ error: `${this.count} queries are waiting already (modules.database.maxQueued)` });
    }
    this.count++;
    this.bytes += task.bytes;
    task.done.onSettled(() => {
      this.count--;
      this.bytes -= task.bytes;
    });
    (transaction && work.kind !== "begin" ? transaction.tasks : this.tasks).push(task);
    if (transaction && isEnd) transaction.ended = "the transaction is over";
    this.wake();
    return task.done;
  }

  wake(): void {
    this.options.defer(() => this.next());
  }

  /** Rolls back, after the work that the transaction has been given. */
  abandon(transaction: Transaction, why: string): void {
    if (transaction.ended) return;
    this.add({ kind: "rollback" }, transaction);
    transaction.ended = why;
  }

  take(answer: Answer): void {
    const task = this.running;
    if (task === undefined) return;
    if ("busy" in answer) {
      this.options.clock.after(1, () => this.options.send(task.work, false));
      return;
    }
    const { kind } = task.work;
    const isLost = "error" in answer && answer.lost === true;
    this.running = undefined;
    if (kind === "begin" && "result" in answer) this.open = task.transaction;
    else if (task.transaction && (kind !== "query" || isLost)) this.endTransaction(task.transaction);
    if (isLost)
      for (const waiting of this.tasks.splice(0))
        this.fail(waiting, { error: `it was not run, because ${answer.error.split(". ")[0]}`, code: "connectionLost" });
    task.done.resolve(answer);
    this.wake();
  }

  private fail(task: Task, failure: Failure): void {
    if (task.transaction && task.work.kind === "begin") this.endTransaction(task.transaction);
    task.done.resolve(failure);
  }

  private endTransaction(transaction: Transaction): void {
    if (this.open === transaction) this.open = undefined;
    transaction.ended ??= "the transaction was rolled back";
    for (const task of transaction.tasks.splice(0)) task.done.resolve({ error: transaction.ended });
  }

  private next(): void {
    this.idleTimer?.cancel();
    while (this.running === undefined && !this.options.isHeld?.()) {
      const task = (this.open?.tasks ?? this.tasks).shift();
      if (task === undefined) break;
      const refusal = task.refusal();
      if (refusal !== undefined) this.fail(task, { error: refusal });
      else {
        this.running = task;
        this.options.send(task.work, this.open !== undefined);
      }
    }
    const idle = this.idleTransaction;
    const { clock, transactionIdleMs } = this.options;
    const why = `the transaction was rolled back after ${transactionIdleMs} ms without a query. Inside one, use its own \`query\`, not \`db\`'s`;
    if (idle) this.idleTimer = clock.after(transactionIdleMs, () => this.abandon(idle, why));
  }
}
