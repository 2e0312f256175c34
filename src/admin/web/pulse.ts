import { performance } from "node:perf_hooks";
import type { Sample } from "./reports.ts";
import type { WatchContext } from "./watched.ts";

const BEAT_MS = 1000;
const STALL_SHOWN_MS = 10_000;

/** Measures the game loop. A tick is the work for one datagram, one result of I/O or one batch of timers. */
export class Pulse {
  private readonly timer: NodeJS.Timeout;
  private ticks = { count: 0, totalMs: 0, worstMs: 0 };
  private last = { atMs: performance.now(), bytesIn: 0, bytesOut: 0, use: performance.eventLoopUtilization() };
  private stall = { atMs: Number.NEGATIVE_INFINITY, lengthMs: 0 };

  constructor(
    private readonly context: WatchContext,
    onTick: (elapsedMs: number) => void,
    onSample: (sample: Sample) => void,
  ) {
    context.needs.kernel.door.onTick = (elapsedMs: number): void => {
      this.ticks.count++;
      this.ticks.totalMs += elapsedMs;
      this.ticks.worstMs = Math.max(this.ticks.worstMs, elapsedMs);
      this.noteDelay(elapsedMs);
      onTick(elapsedMs);
    };
    this.timer = setInterval(() => onSample(this.sample()), BEAT_MS);
  }

  /** Why the server is not healthy. */
  problems(): string[] {
    const { kernel, scripts } = this.context.needs;
    if (!kernel.door.isOpen) return ["the game loop is not running"];
    const nowMs = performance.now();
    // After a stall, a request may be served before the beat that would tell of it.
    this.noteDelay(nowMs - this.last.atMs - BEAT_MS);
    this.noteDelay(kernel.options.time.now() - kernel.door.clock.nextDueMs);
    const { state } = scripts.gamemode;
    return [
      ...(nowMs - this.stall.atMs < STALL_SHOWN_MS
        ? [`the game loop stalled for ${Math.round(this.stall.lengthMs)} ms`]
        : []),
      ...(state === "running" ? [] : [`the gamemode is ${state}`]),
    ];
  }

  stop(): void {
    clearInterval(this.timer);
    this.context.needs.kernel.door.onTick = undefined;
  }

  private noteDelay(lengthMs: number): void {
    if (lengthMs >= this.context.options.stallMs) this.stall = { atMs: performance.now(), lengthMs };
  }

  private sample(): Sample {
    const { last, ticks } = this;
    const { bytesIn, bytesOut } = this.context.needs.network.listener.counters;
    this.last = { atMs: performance.now(), bytesIn, bytesOut, use: performance.eventLoopUtilization() };
    this.ticks = { count: 0, totalMs: 0, worstMs: 0 };
    const elapsedMs = this.last.atMs - last.atMs;
    this.noteDelay(elapsedMs - BEAT_MS);
    return {
      meanTickMs: ticks.totalMs / Math.max(ticks.count, 1),
      worstTickMs: ticks.worstMs,
      busyShare: performance.eventLoopUtilization(this.last.use, last.use).utilization,
      bytesInPerSecond: Math.round(((bytesIn - last.bytesIn) * 1000) / elapsedMs),
      bytesOutPerSecond: Math.round(((bytesOut - last.bytesOut) * 1000) / elapsedMs),
    };
  }
}
