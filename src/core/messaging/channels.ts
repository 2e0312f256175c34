import { pathToFileURL } from "node:url";
import type { Worker } from "node:worker_threads";
import type { Door } from "../door/door.ts";
import { messageOf } from "../errors.ts";
import { startWorker } from "../package-file.ts";
import { type Backlog, boundedProducer, type Channel, markTaken, newBacklog, type Producer } from "./channel.ts";

export interface ThreadOptions {
  /** A module whose default export takes a `ThreadContext`. */
  readonly file: string | URL;
  readonly data?: unknown;
  /** The channels of which the thread is the consumer. */
  readonly consumes?: readonly Channel[];
  /** The channels of which the thread is the producer. */
  readonly produces?: readonly Channel[];
  /** Called when the thread dies by itself. Its channels are then free for a new one. */
  readonly onExit?: (reason: string) => void;
}

export interface Thread {
  stop(): Promise<void>;
}

export interface ThreadStart {
  readonly fileUrl: string;
  readonly data: unknown;
  readonly backlogs: Readonly<Record<string, Backlog>>;
}

interface Line {
  backlog: Backlog;
  hasProducer: boolean;
  worker: Worker | undefined;
}

/** The event channels of one server, and the threads at their far ends. */
export class Channels {
  private readonly lines = new Map<string, Line>();
  private threads = 0;

  constructor(private readonly door: Door) {}

  consume<Event>({ name }: Channel<Event>, handler: (event: Event) => void): () => void {
    const line = this.line(name);
    if (line.worker) throw new Error(`"${name}" has a consumer already`);
    return this.door.listen(name, (event: Event) => {
      if (this.door.live) markTaken(line.backlog);
      handler(event);
    });
  }

  produce<Event>({ name, capacity }: Channel<Event>): Producer<Event> & { close(): void } {
    const line = this.claimProducer(name);
    const { emit } = boundedProducer<Event>(capacity, line.backlog, (event) => {
      if (line.worker) line.worker.postMessage([name, event]);
      else this.door.post(name, event);
    });
    return {
      emit: (event: Event): boolean => !this.door.live || emit(event),
      close(): void {
        line.hasProducer = false;
      },
    };
  }

  startThread(
    { file, data, consumes = [], produces = [], onExit }: ThreadOptions,
    warn: (text: string) => void,
  ): Thread {
    const exitInput = `thread#${this.threads++}`;
    let worker: Worker | undefined;
    const release = (): void => {
      stopListening();
      for (const { name } of produces) {
        this.line(name).hasProducer = false;
        this.door.expectNone(name);
      }
      for (const { name } of consumes) {
        this.line(name).worker = undefined;
        Atomics.store(this.line(name).backlog, 0, 0);
      }
      worker?.removeAllListeners("exit");
    };
    const stopListening = this.door.listen(exitInput, (reason: string) => {
      release();
      warn(`A thread has died: ${reason}`);
      onExit?.(reason);
    });
    for (const { name } of produces) this.claimProducer(name);
    if (this.door.live) {
      const backlogs = Object.fromEntries(
        [...consumes, ...produces].map(({ name }) => [name, this.line(name).backlog]),
      );
      const workerData: ThreadStart = {
        fileUrl: (file instanceof URL ? file : pathToFileURL(file)).href,
        data,
        backlogs,
      };
      worker = startWorker("src/loader/thread.worker.ts", { workerData });
      for (const { name } of consumes) this.line(name).worker = worker;
      let reason = "it ended";
      worker.on("message", ([name, event]: [string, unknown]) => this.door.post(name, event));
      worker.on("error", (error) => {
        reason = messageOf(error);
      });
      worker.on("exit", () => {
        for (const { name } of produces) this.door.expectNone(name);
        this.door.post(exitInput, reason);
      });
    }
    let stopping: Promise<unknown> | undefined;
    return {
      async stop(): Promise<void> {
        if (!stopping && worker?.threadId !== -1) release();
        stopping ??= worker?.terminate() ?? Promise.resolve();
        await stopping;
      },
    };
  }

  private line(name: string): Line {
    const line = this.lines.get(name) ?? { backlog: newBacklog(), hasProducer: false, worker: undefined };
    this.lines.set(name, line);
    return line;
  }

  private claimProducer(name: string): Line {
    const line = this.line(name);
    if (line.hasProducer) throw new Error(`"${name}" has a producer already`);
    line.hasProducer = true;
    return line;
  }
}
