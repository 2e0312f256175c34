import { randomUUID } from "node:crypto";
import type { Door } from "../core/door/door.ts";
import { randomStream } from "../core/door/random.ts";
import { Timeline } from "../core/door/timeline.ts";
import { MemoryNetwork } from "../net/ports/memory-network.ts";
import type { Folder } from "../script/pawn/library/files/folder.ts";
import type { OpenBroker } from "../services/cluster/broker.ts";
import { memoryBroker } from "./memory-broker.ts";

/** Every test begins at noon UTC on 1 January 2025. */
const START_DATE_MS = Date.UTC(2025, 0, 1, 12);
const POLL_MS = 5;

/** The time, network, database and cluster that one test's servers and players share. */
export class Simulation {
  readonly timeline = new Timeline(START_DATE_MS);
  readonly network: MemoryNetwork;
  readonly doors: Door[] = [];
  readonly databaseName: string = randomUUID();
  /** What Pawn scripts have written, by the folder that it lies over. */
  readonly scriptFiles = new Map<string, Folder>();
  readonly openBroker: OpenBroker = memoryBroker();
  private addresses = 0;

  constructor(readonly seed: string) {
    this.network = new MemoryNetwork(this.timeline, randomStream(seed, "network"));
  }

  /** A new address from a private range. */
  nextIp(): string {
    const number = this.addresses++;
    return `10.0.${Math.floor(number / 250)}.${(number % 250) + 1}`;
  }

  /** Slow work, such as a query, takes no virtual time: the clock waits for it. */
  async advance(durationMs: number): Promise<void> {
    if (!(durationMs >= 0 && Number.isFinite(durationMs))) throw new RangeError(`Cannot advance by ${durationMs} ms`);
    const { timeline } = this;
    const endMs = timeline.now() + Math.ceil(durationMs);
    for (;;) {
      const busy = this.doors.find((door) => !door.settled);
      if (busy) await busy.settle();
      else if (timeline.now() < endMs) timeline.jumpTo(Math.min(timeline.nextDueMs, endMs));
      else return;
    }
  }

  /** Returns whether `isDone` came true in time. */
  async advanceUntil(isDone: () => unknown, timeoutMs: number): Promise<boolean> {
    const endMs = this.timeline.now() + timeoutMs;
    while (!(await isDone())) {
      if (this.timeline.now() >= endMs) return false;
      await this.advance(POLL_MS);
    }
    return true;
  }
}
