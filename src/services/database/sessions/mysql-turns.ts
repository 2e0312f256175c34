// The order in which the jobs of all MySQL sessions run.
import { tooSlow } from "../drivers/driver.ts";
import { MysqlSession } from "./mysql-session.ts";
import { Errno, failed, type MysqlTarget, type SessionAnswer, type SessionJob } from "./protocol.ts";

interface Turn {
  readonly job: SessionJob<MysqlTarget>;
  readonly onlyReads: boolean;
  readonly askedMs: number;
  readonly reply: (answer: SessionAnswer) => void;
  readonly number: number;
  giveUp?: NodeJS.Timeout;
}

interface Lane {
  readonly session: MysqlSession;
  /** The first is the one that runs, if any does. */
  readonly turns: Turn[];
  isRunning: boolean;
}

const onlyReads = ({ work, target }: SessionJob<MysqlTarget>): boolean =>
  work.kind === "open" ||
  (work.kind === "query" && /^\s*select\b/i.test(work.sql) && !(target.allowsSeveral && /;\s*\S/.test(work.sql)));

/**
 * Jobs run in the order asked, so each sees the writes before it, on whichever connection. Only a read passes another
 * read, and a session in a transaction passes everything, since the others may be waiting for its locks.
 */
export class MysqlTurns {
  private readonly lanes = new Map<number, Lane>();
  private count = 0;

  /** With `isUrgent`, it fails unrun if its turn does not come within its time limit. */
  add(job: SessionJob<MysqlTarget>, isUrgent: boolean, reply: Turn["reply"]): void {
    const lane = this.lanes.get(job.session) ?? { session: new MysqlSession(), turns: [], isRunning: false };
    const turn: Turn = { job, reply, onlyReads: onlyReads(job), askedMs: performance.now(), number: this.count++ };
    this.lanes.set(job.session, lane);
    lane.turns.push(turn);
    if (isUrgent) turn.giveUp = setTimeout(() => this.drop(lane, turn), job.limits.time.ms);
    this.startAll();
  }

  private drop({ turns }: Lane, turn: Turn): void {
    turns.splice(turns.indexOf(turn), 1);
    turn.reply(
      failed(Errno.timedOut, `it was not run: to wait for the queries before it, ${tooSlow(turn.job.limits.time)}`),
    );
    this.startAll();
  }

  private startAll(): void {
    for (const lane of this.lanes.values()) if (this.mayStart(lane)) void this.run(lane);
  }

  private mayStart({ session, turns: [next], isRunning }: Lane): boolean {
    if (isRunning || next === undefined) return false;
    if (session.inTransaction || next.job.work.kind === "open") return true;
    for (const { turns } of this.lanes.values()) {
      for (const earlier of turns) {
        if (earlier.number >= next.number) break;
        if (!earlier.onlyReads || !next.onlyReads) return false;
      }
    }
    return true;
  }

  private async run(lane: Lane): Promise<void> {
    const [{ job, askedMs, reply, giveUp }] = lane.turns;
    clearTimeout(giveUp);
    lane.isRunning = true;
    const answer = await lane.session.run(job, askedMs);
    lane.isRunning = false;
    lane.turns.shift();
    if (job.work.kind === "close") {
      if (lane.turns.length === 0) this.lanes.delete(job.session);
      else this.lanes.set(job.session, { ...lane, session: new MysqlSession() });
    }
    reply(answer);
    this.startAll();
  }
}
