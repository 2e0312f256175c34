import { performance } from "node:perf_hooks";
import { BATCH, type LinuxSocket } from "./linux-socket.ts";
import type { Address, Datagram, DatagramPort, Pulse } from "./port.ts";

/** Below this many datagrams a second there are no rounds. */
const LEAST_RATE = 1000;
const SHORTEST_ROUND_MS = 7;
const LONGEST_ROUND_MS = 16;
/** At this many datagrams a second a round is 1 ms longer; at twice as many, 8 ms. */
const BUSY_RATE = 17_000;
/** The part of the socket's buffer that may fill between rounds. */
const BUFFER_SHARE = 0.25;
const RATE_WINDOW_MS = 200;
/** So that a flood leaves timers and other sockets their turn. */
const MOST_BATCHES_AT_ONCE = 16;

function roundMsFor(rate: number, capacity: number): number {
  if (rate < LEAST_RATE) return 0;
  const fillsMs = (1000 * BUFFER_SHARE * capacity) / rate;
  return Math.floor(Math.min(SHORTEST_ROUND_MS + (rate / BUSY_RATE) ** 3, LONGEST_ROUND_MS, fillsMs));
}

/**
 * A port that sends and receives in batches. Waking up, with cold caches, costs more than a datagram does. So a busy one
 * works in rounds: it reads all that has come, lets the server's timers run, and sends all that is waiting.
 */
export class BatchingPort implements DatagramPort {
  readonly address: Address;
  private readonly watcher: ReturnType<LinuxSocket["watch"]>;
  private roundMs = 0;
  private timer: NodeJS.Timeout | undefined;
  private isFlushDue = false;
  private isOpen = true;
  private windowStartMs = 0;
  private windowCount = 0;

  constructor(
    private readonly socket: LinuxSocket,
    ip: string,
    private readonly receive: (datagram: Datagram) => void,
    private readonly pulse: Pulse,
  ) {
    this.address = { ip, port: socket.port };
    this.watcher = socket.watch(this.round);
  }

  send(bytes: Uint8Array, to: Address): void {
    if (!this.isOpen) return;
    this.socket.queue(bytes, to);
    if (!this.isFlushDue) process.nextTick(this.flush);
    this.isFlushDue = true;
  }

  async close(): Promise<void> {
    if (!this.isOpen) return;
    this.flush();
    this.isOpen = false;
    clearInterval(this.timer);
    this.watcher.close();
    this.socket.close();
  }

  private readonly flush = (): void => {
    this.isFlushDue = false;
    if (this.isOpen) this.socket.flush();
  };

  private readonly round = (): void => {
    this.isFlushDue = true;
    let count = BATCH;
    for (let batches = 0; count === BATCH && batches < MOST_BATCHES_AT_ONCE && this.isOpen; batches++) {
      count = this.socket.receive(this.receive);
      this.windowCount += count;
    }
    if (!this.isOpen) return;
    this.setPace();
    this.pulse(this.roundMs > 0);
    this.flush();
    if (count === BATCH && this.roundMs > 0) setImmediate(() => this.isOpen && this.round());
  };

  private setPace(): void {
    const elapsedMs = performance.now() - this.windowStartMs;
    if (elapsedMs < RATE_WINDOW_MS) return;
    const roundMs = roundMsFor((1000 * this.windowCount) / elapsedMs, this.socket.capacity);
    this.windowStartMs += elapsedMs;
    this.windowCount = 0;
    if (roundMs === this.roundMs) return;
    clearInterval(this.timer);
    if (roundMs > 0) this.timer = setInterval(this.round, roundMs);
    if (roundMs === 0) this.watcher.start();
    else if (this.roundMs === 0) this.watcher.stop();
    this.roundMs = roundMs;
  }
}
