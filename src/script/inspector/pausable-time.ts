import { realTime, type TimeSource } from "../../core/door/time-source.ts";

const HEARTBEAT_MS = 100;
const SHORTEST_PAUSE_MS = 400;

/**
 * Real time that stands still while the process does, so that no player times out at a breakpoint and no timers pile up.
 * The date goes on.
 */
export function pausableTime(): TimeSource {
  const real = realTime();
  let [lastMs, pausedMs] = [0, 0];
  const now = (): number => {
    const realMs = real.now();
    if (realMs - lastMs >= SHORTEST_PAUSE_MS) pausedMs += realMs - lastMs - HEARTBEAT_MS;
    lastMs = realMs;
    return realMs - pausedMs;
  };
  setInterval(now, HEARTBEAT_MS).unref();
  return {
    get epochMs(): number {
      return real.epochMs + pausedMs;
    },
    virtual: false,
    now,
    after: real.after,
  };
}
