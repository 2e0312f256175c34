import { type ChildProcess, fork } from "node:child_process";
import type { Socket } from "node:net";
import { entryFile, isBuilt } from "../../core/package-file.ts";
import { MEMORY_PREFIX, tooSlow, UNKNOWN_FATE } from "./drivers/driver.ts";
import { LAST_WORDS, MOST_MEMORY_MB } from "./drivers/watchdog.ts";
import { type Answer, type Job, type Target, timeLimitOf } from "./job.ts";

const KEPT_OUTPUT = 500;

function explainDeath(output: string, job: Job, hadStarted: boolean): Answer {
  if (output.endsWith(LAST_WORDS.time)) return { error: tooSlow(timeLimitOf(job)) };
  if (output.endsWith(LAST_WORDS.memory)) return { error: `it took more than ${MOST_MEMORY_MB} MB of memory` };
  // A new process takes over the queries that wait, unless none can start.
  return { error: `the database process has died (${output.trim() || "killed"}). ${UNKNOWN_FATE}`, lost: !hadStarted };
}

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
    const child = fork(entryFile("src/services/database/database.worker.ts"), {
      execArgv: isBuilt ? [] : ["--import", import.meta.resolve("tsx")],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    let output = "";
    let hasStarted = false;
    const mourn = (): void => {
      if (this.child !== child) return;
      this.child = undefined;
      for (const [client, { job }] of [...this.waiting]) this.reply(client, explainDeath(output, job, hasStarted));
    };
    child.stderr?.on("data", (chunk) => {
      output = (output + chunk).slice(-KEPT_OUTPUT);
    });
    child.on("message", (message: [client: number, answer: Answer] | "started") => {
      if (message === "started") hasStarted = true;
      else this.reply(...message);
    });
    return child.on("close", mourn).on("error", mourn);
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
