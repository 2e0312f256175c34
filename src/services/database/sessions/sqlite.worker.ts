// The process of the SQLite sessions. It is apart from the server so that a query which will not end can be ended.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { followParent } from "../watched-process.ts";
import type { SqliteOrder, SqliteReply } from "./sqlite-process.ts";
import { SqliteSession } from "./sqlite-session.ts";

/** libsql frees a statement, and so closes its file, only when it is collected, and V8 does not see what they weigh. */
const WEIGHTS = { query: 1, open: 1, close: 25, betweenCollections: 2500 };

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");
const sessions = new Map<number, SqliteSession>();
let uncollected = 0;

process.on("message", ({ job, hasLostTransaction }: SqliteOrder) => {
  const session = sessions.get(job.session) ?? new SqliteSession(job.target);
  if (hasLostTransaction) session.loseTransaction(job.limits);
  const answer = session.run(job);
  const isOver = job.work.kind === "close" || (job.work.kind === "open" && answer.error !== undefined);
  if (isOver) sessions.delete(job.session);
  else sessions.set(job.session, session);
  process.send?.({ answer, inTransaction: !isOver && session.inTransaction } satisfies SqliteReply, () => {});
  uncollected += WEIGHTS[job.work.kind];
  if (uncollected < WEIGHTS.betweenCollections) return;
  uncollected = 0;
  collectGarbage();
});
followParent();
