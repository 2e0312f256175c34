// The thread that talks to the databases, and so goes on while the server's own is blocked.
import { parentPort, workerData } from "node:worker_threads";
import type { MysqlTurns } from "./mysql-turns.ts";
import type { Order, RelayStart, Reply, SessionAnswer } from "./protocol.ts";
import { SqliteProcess } from "./sqlite-process.ts";

const { port, answered } = workerData as RelayStart;
const sqlite = new SqliteProcess();
let mysql: Promise<MysqlTurns> | undefined;

process.on("exit", () => {
  Atomics.store(answered, 0, -1);
  Atomics.notify(answered, 0);
});
parentPort?.on("message", ({ id, job, blocks }: Order) => {
  const reply = (answer: SessionAnswer): void => {
    (blocks ? port : parentPort)?.postMessage([id, answer] satisfies Reply);
    if (!blocks) return;
    Atomics.store(answered, 0, (answered[0] + 1) % 2 ** 31);
    Atomics.notify(answered, 0);
  };
  const { target } = job;
  if (target.dialect === "sqlite") return sqlite.add({ ...job, target }, reply);
  mysql ??= import("./mysql-turns.ts").then((loaded) => new loaded.MysqlTurns());
  void mysql.then((turns) => turns.add({ ...job, target }, blocks, reply));
});
