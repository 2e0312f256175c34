import type { ChildProcess } from "node:child_process";
import { type Explain, forkWatched } from "../watched-process.ts";
import { Errno, failed, type SessionAnswer, type SessionJob, type SqliteTarget } from "./protocol.ts";

export interface SqliteOrder {
  readonly job: SessionJob<SqliteTarget>;
  readonly hasLostTransaction: boolean;
}

export interface SqliteReply {
  readonly answer: SessionAnswer;
  readonly inTransaction: boolean;
}

interface Waiting {
  readonly job: SessionJob<SqliteTarget>;
  readonly reply: (answer: SessionAnswer) => void;
}

/** Hands jobs to the SQLite process one by one. After its death a new one opens the sessions' files again. */
export class SqliteProcess {
  private child: ChildProcess | undefined;
  private readonly waiting: Waiting[] = [];
  private readonly inTransaction = new Set<number>();
  private readonly lostTransactions = new Set<number>();
  private readonly inMemory = new Set<number>();

  add(job: SessionJob<SqliteTarget>, reply: Waiting["reply"]): void {
    if (this.waiting.push({ job, reply }) === 1) this.sendNext();
  }

  private sendNext(): void {
    const { job } = this.waiting[0];
    this.child ??= this.start();
    if (job.work.kind === "close") this.inMemory.delete(job.session);
    else if (job.target.file === undefined) this.inMemory.add(job.session);
    // A failure to send shows as the process's death.
    this.child.send(
      { job, hasLostTransaction: this.lostTransactions.delete(job.session) } satisfies SqliteOrder,
      () => {},
    );
  }

  private start(): ChildProcess {
    const child = forkWatched("src/services/database/sessions/sqlite.worker.ts", (explain) => {
      if (this.child === child) this.mourn(explain);
    });
    return child.on("message", ({ answer, inTransaction }: SqliteReply) => {
      this.inTransaction[inTransaction ? "add" : "delete"](this.waiting[0].job.session);
      this.finish(answer);
    });
  }

  private mourn(explain: Explain): void {
    this.child = undefined;
    for (const session of this.inTransaction) this.lostTransactions.add(session);
    const emptied = this.inMemory.size > 0 ? ". The databases in memory are empty after that" : "";
    this.inTransaction.clear();
    if (this.waiting.length > 0) this.finish(failed(Errno.lost, explain(this.waiting[0].job.limits.time) + emptied));
  }

  private finish(answer: SessionAnswer): void {
    this.waiting.shift()?.reply(answer);
    if (this.waiting.length > 0) this.sendNext();
  }
}
