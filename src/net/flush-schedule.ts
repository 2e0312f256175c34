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
  /** In the order in which they are due. */
  private readonly waiting = new Set<Connection>();
  private readonly unstamped: Connection[] = [];
  private readonly unacknowledged = new Set<Connection>();
  private resendCheckMs = Number.POSITIVE_INFINITY;
  private firstDueMs = Number.POSITIVE_INFINITY;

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
    if (afresh) this.waiting.delete(connection);
    connection.flushDueMs = -1;
    if (this.unstamped.push(connection) === 1) this.wake();
  }

  remove(connection: Connection): void {
    this.waiting.delete(connection);
    this.unacknowledged.delete(connection);
  }

  nextDueMs(nowMs: number): number {
    if (this.unstamped.length > 0) {
      const dueMs = nowMs + this.holdMs;
      for (const connection of this.unstamped) {
        connection.flushDueMs = dueMs;
        if (connection.stage !== "ended") this.waiting.add(connection);
      }
      this.unstamped.length = 0;
      this.firstDueMs = Math.min(this.firstDueMs, dueMs);
    }
    return Math.min(this.firstDueMs, this.resendCheckMs);
  }

  run(nowMs: number): void {
    this.firstDueMs = Number.POSITIVE_INFINITY;
    for (const connection of this.waiting) {
      if (connection.flushDueMs > nowMs) {
        this.firstDueMs = connection.flushDueMs;
        break;
      }
      this.waiting.delete(connection);
      connection.flushDueMs = 0;
      this.flush(nowMs, connection);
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
    const { outbox } = connection.session;
    connection.flush(nowMs);
    if (outbox.isDelivered || connection.stage === "ended") return;
    this.unacknowledged.add(connection);
    this.resendCheckMs = Math.min(this.resendCheckMs, nowMs + RESEND_CHECK_MS);
    if (outbox.hasReliableWork) this.add(connection, false);
  }
}
