import type { Connection } from "./connection.ts";

/** At this many messages a second, a datagram waits one millisecond more to fill. */
const MESSAGES_PER_HOLD_MS = 7000;
const RESEND_CHECK_MS = 20;

/**
 * Decides when each connection sends. A server's cost is mostly its number of datagrams, so the busier it is, the
 * longer it lets them fill.
 */
export class FlushSchedule {
  holdMs = 1;
  /** From `next` on, in the order in which they are due. One whose `flushDueMs` has changed since is passed over. */
  private readonly waiting: Connection[] = [];
  /** Shorter than `waiting` by those that have been added since the time was last known. */
  private readonly dueTimesMs: number[] = [];
  private next = 0;
  private readonly unacknowledged = new Set<Connection>();
  private resendCheckMs = Number.POSITIVE_INFINITY;

  constructor(
    private readonly maxHoldMs: number,
    /** Asks for `nextDueMs` to be called soon. */
    private readonly wake: () => void,
  ) {}

  adapt(messagesPerSecond: number): void {
    this.holdMs = Math.max(1, Math.min(this.maxHoldMs, Math.round(messagesPerSecond / MESSAGES_PER_HOLD_MS)));
  }

  add(connection: Connection, afresh: boolean): void {
    if (connection.flushDueMs < 0 || (connection.flushDueMs > 0 && !afresh)) return;
    connection.flushDueMs = -1;
    if (this.waiting.push(connection) === this.dueTimesMs.length + 1) this.wake();
  }

  remove(connection: Connection): void {
    this.unacknowledged.delete(connection);
  }

  nextDueMs(nowMs: number): number {
    const { waiting, dueTimesMs } = this;
    while (dueTimesMs.length < waiting.length) {
      waiting[dueTimesMs.length].flushDueMs = nowMs + this.holdMs;
      dueTimesMs.push(nowMs + this.holdMs);
    }
    return this.next < waiting.length ? Math.min(dueTimesMs[this.next], this.resendCheckMs) : this.resendCheckMs;
  }

  /** Flushes the connections that are due by `untilMs`, and those with something to resend. */
  run(nowMs: number, untilMs: number = nowMs): void {
    const { waiting, dueTimesMs } = this;
    for (; this.next < dueTimesMs.length && dueTimesMs[this.next] <= untilMs; this.next++) {
      const connection = waiting[this.next];
      if (connection.flushDueMs !== dueTimesMs[this.next] || connection.stage === "ended") continue;
      connection.flushDueMs = 0;
      this.flush(nowMs, connection);
    }
    if (this.next > waiting.length / 2) {
      waiting.splice(0, this.next);
      dueTimesMs.splice(0, this.next);
      this.next = 0;
    }
    if (nowMs < this.resendCheckMs) return;
    for (const connection of this.unacknowledged) {
      const { outbox } = connection.session;
      if (outbox.isDelivered) this.unacknowledged.delete(connection);
      else if (outbox.nextResendMs <= nowMs) this.flush(nowMs, connection);
    }
    this.resendCheckMs = this.unacknowledged.size > 0 ? nowMs + RESEND_CHECK_MS : Number.POSITIVE_INFINITY;
  }

  private flush(nowMs: number, connection: Connection): void {
    connection.flush(nowMs);
    if (connection.isDelivered || connection.stage === "ended") return;
    this.unacknowledged.add(connection);
    this.resendCheckMs = Math.min(this.resendCheckMs, nowMs + RESEND_CHECK_MS);
    if (connection.session.outbox.hasReliableWork) this.add(connection, false);
  }
}
