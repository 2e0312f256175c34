import { Worker } from "node:worker_threads";
import type { TimeLimit } from "./driver.ts";

/** The watchdog's last words, on the standard error of the process that it ends. */
export const LAST_WORDS = { time: "watchdog: time", memory: "watchdog: memory" } as const;
export const MOST_MEMORY_MB = 1024;

// SQLite's driver cannot be interrupted from JavaScript, so another thread ends the whole process. SQLite then rolls back.
const WATCHDOG = `
  const deadline = require("node:worker_threads").workerData;
  const end = (words) => { require("node:fs").writeSync(2, words); process.kill(process.pid, "SIGKILL"); };
  for (;;) {
    Atomics.wait(deadline, 0, 0n);
    const dueMs = Atomics.load(deadline, 0);
    if (Atomics.wait(deadline, 0, dueMs, 20) !== "timed-out" || dueMs === 0n) continue;
    if (process.memoryUsage.rss() > ${MOST_MEMORY_MB} * 2 ** 20) end("${LAST_WORDS.memory}");
    if (process.hrtime.bigint() / 1000000n > dueMs) end("${LAST_WORDS.time}");
  }`;

let deadline: BigInt64Array | undefined;

function setDeadline(dueMs: bigint): void {
  if (deadline === undefined) {
    deadline = new BigInt64Array(new SharedArrayBuffer(8));
    new Worker(WATCHDOG, { eval: true, workerData: deadline, execArgv: [] }).unref();
  }
  Atomics.store(deadline, 0, dueMs);
  Atomics.notify(deadline, 0);
}

/** Ends this process if `run` takes too long or too much memory. */
export function withinLimits<T>(limit: TimeLimit, run: () => T): T {
  setDeadline(process.hrtime.bigint() / 1_000_000n + BigInt(limit.ms));
  try {
    return run();
  } finally {
    setDeadline(0n);
  }
}
