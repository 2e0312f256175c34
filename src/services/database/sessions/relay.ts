// The server's end of the thread that runs sessions' jobs. It lies outside the door.
import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker } from "node:worker_threads";
import { messageOf } from "../../../core/errors.ts";
import { startWorker } from "../../../core/package-file.ts";
import { UNKNOWN_FATE } from "../drivers/driver.ts";
import {
  Errno,
  failed,
  type Order,
  type RelayStart,
  type Reply,
  type SessionAnswer,
  type SessionJob,
} from "./protocol.ts";

/** The thread keeps to a job's limits itself. Beyond those, this is for starting and connecting on a busy machine. */
const PATIENCE_MS = 30_000;

interface Thread {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly answered: Int32Array;
}

/** All the servers of a process share it, as tests have many. It starts at the first job, and holds no process open. */
class Relay {
  private thread: Thread | undefined;
  private readonly waiting = new Map<number, (answer: SessionAnswer) => void>();
  private lastId = 0;

  /** A number for a session that no other has. */
  newSession(): number {
    return ++this.lastId;
  }

  ask(job: SessionJob): Promise<SessionAnswer> {
    const [{ worker }, id] = this.send(job, false);
    worker.ref();
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }

  /** Blocks this thread. */
  wait(job: SessionJob): SessionAnswer {
    const [{ port, answered }, id] = this.send(job, true);
    const endMs = performance.now() + 2 * job.limits.time.ms + PATIENCE_MS;
    for (;;) {
      const count = Atomics.load(answered, 0);
      const reply = receiveMessageOnPort(port)?.message as Reply | undefined;
      if (reply?.[0] === id) return reply[1];
      if (count < 0) return failed(Errno.lost, `the database thread has died. ${UNKNOWN_FATE}`);
      if (reply === undefined && Atomics.wait(answered, 0, count, endMs - performance.now()) === "timed-out")
        return failed(Errno.lost, `the database has not answered. ${UNKNOWN_FATE}`);
    }
  }

  private send(job: SessionJob, blocks: boolean): [Thread, id: number] {
    this.thread ??= this.start();
    this.thread.worker.postMessage({ id: ++this.lastId, job, blocks } satisfies Order);
    return [this.thread, this.lastId];
  }

  private start(): Thread {
    const { port1, port2 } = new MessageChannel();
    const answered = new Int32Array(new SharedArrayBuffer(4));
    const workerData: RelayStart = { port: port2, answered };
    const worker = startWorker("src/services/database/sessions/relay.worker.ts", { workerData, transferList: [port2] });
    worker.on("message", ([id, answer]: Reply) => {
      this.waiting.get(id)?.(answer);
      this.waiting.delete(id);
      if (this.waiting.size === 0) worker.unref();
    });
    worker.on("error", (error) => {
      const answer = failed(Errno.lost, `the database thread has died (${messageOf(error)}). ${UNKNOWN_FATE}`);
      this.thread = undefined;
      for (const resolve of this.waiting.values()) resolve(answer);
      this.waiting.clear();
    });
    worker.unref();
    return { worker, port: port1, answered };
  }
}

export const relay: Relay = new Relay();
