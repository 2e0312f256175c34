import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import { MEMORY_PREFIX, tooSlow } from "./drivers/driver.ts";
import { type Answer, type Job, type Target, timeLimitOf } from "./job.ts";
import { forkWatched } from "./watched-process.ts";

/** The process that runs the queries. It starts at the first one, and again after it has died. */
export class DatabaseProcess {
  /** Starting a process takes longer than most tests, so their databases share one. */
  private static forTests: DatabaseProcess | undefined;
  private child: ChildProcess | undefined;
  private readonly waiting = new Map<number, { readonly job: Job; readonly reply: (answer: Answer) => void }>();
  private clients = 0;

  static for({ location }: Target): DatabaseProcess {
    if (!location.startsWith(MEMORY_PREFIX)) return new DatabaseProcess();
    DatabaseProcess.forTests ??= new DatabaseProcess();
    return DatabaseProcess.forTests;
  }

  newClient(): number {
    return this.clients++;
  }

  send(job: Job, reply: (answer: Answer) => void): void {
    this.child ??= this.start();
    this.waiting.set(job.client, { job, reply });
    this.keepAlive(true);
    // A failure to send shows as the process's death.
    this.child.send(job, () => {});
  }

  async close(client: number, target: Target): Promise<void> {
    const isBusy = this.waiting.delete(client);
    if (this.child && !isBusy)
      await new Promise((resolve) =>
        this.send({ client, target, work: { kind: "close" }, inTransaction: false }, resolve),
      );
    if (this !== DatabaseProcess.forTests) this.child?.kill("SIGKILL");
  }

  private start(): ChildProcess {
    let hasStarted = false;
    const child = forkWatched("src/services/database/database.worker.ts", (explain) => {
      if (this.child !== child) return;
      this.child = undefined;
      // A new process takes over the queries that wait, unless none can start.
      for (const [client, { job }] of [...this.waiting]) {
        const limit = timeLimitOf(job);
        const error = explain(limit);
        this.reply(client, { error, code: error === tooSlow(limit) ? "timeout" : "connectionLost", lost: !hasStarted });
      }
    });
    return child.on("message", (message: [client: number, answer: Answer] | "started") => {
      if (message === "started") hasStarted = true;
      else this.reply(...message);
    });
  }

  private reply(client: number, answer: Answer): void {
    const waiter = this.waiting.get(client);
    this.waiting.delete(client);
    this.keepAlive(this.waiting.size > 0);
    waiter?.reply(answer);
  }

  private keepAlive(isNeeded: boolean): void {
    const { child } = this;
    for (const handle of [child, child?.channel, child?.stderr as Socket | undefined])
      handle?.[isNeeded ? "ref" : "unref"]();
  }
}
