import type { Logger } from "../../core/log.ts";
import type { NetworkCounters, NetworkLimits } from "../../net/limits.ts";

type Limit = readonly [counter: keyof NetworkCounters, option: keyof NetworkLimits, what: string];

const LIMITS: readonly Limit[] = [
  ["overMessageLimit", "messagesPerSecond", "Messages dropped"],
  ["overHeldLimit", "maxHeldKb", "Early or split messages not taken"],
  ["overQueueLimit", "maxQueuedKb", "Clients dropped with too much waiting for them"],
  ["overHandshakeLimit", "handshakesPerAddress", "Handshakes turned away"],
  ["overAddressLimit", "playersPerAddress", "Joins refused"],
  ["overQueryLimit", "queriesPerSecond", "Queries dropped"],
];
const CHECK_INTERVAL_MS = 1000;
const QUIET_MS = 60_000;

/** Logs the limits that are being met: each at most once a minute, so that a flood cannot fill the log. */
export class LimitReport {
  private readonly reports = LIMITS.map(() => ({ count: 0, quietUntilMs: 0 }));
  private dueMs = 0;

  constructor(
    private readonly counters: NetworkCounters,
    private readonly log: Logger,
  ) {}

  update(nowMs: number): void {
    if (nowMs < this.dueMs) return;
    this.dueMs = nowMs + CHECK_INTERVAL_MS;
    LIMITS.forEach(([counter, option, what], index) => {
      const count = this.counters[counter];
      const last = this.reports[index];
      if (count === last.count || nowMs < last.quietUntilMs) return;
      this.log.warn(`${what}: ${count - last.count} (see modules.network.${option})`);
      this.reports[index] = { count, quietUntilMs: nowMs + QUIET_MS };
    });
  }
}
