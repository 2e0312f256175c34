import { type ClientOptions, GameClient } from "../client/client.ts";
import type { Timer } from "../core/door/timeline.ts";
import type { MemoryPort } from "../net/ports/memory-network.ts";
import type { Address } from "../net/ports/port.ts";
import type { Simulation } from "./simulation.ts";

export type LineOptions = Omit<ClientOptions, "serverPort" | "sendDatagram" | "wake">;

/** Runs a headless client on a simulation's clock and network. */
export class Line {
  readonly client: GameClient;
  readonly port: MemoryPort;
  isCut = false;
  private timer: Timer | undefined;
  private dueMs = Number.POSITIVE_INFINITY;

  constructor(
    private readonly simulation: Simulation,
    address: Address,
    server: Address,
    options: LineOptions,
  ) {
    const { timeline, network } = simulation;
    const wake = (): void => this.updateAt(timeline.now());
    this.port = network.open(address, ({ bytes }) => {
      this.client.receive(bytes, timeline.now());
      wake();
    });
    const sendDatagram = (bytes: Uint8Array): void => this.port.send(bytes, server);
    this.client = new GameClient({ ...options, serverPort: server.port, sendDatagram, wake });
    wake();
  }

  /** Whether the server has acknowledged all that the client sent. */
  get isQuiet(): boolean {
    return (
      this.isCut || this.dueMs === Number.POSITIVE_INFINITY || (this.client.link.session?.outbox.isDelivered ?? false)
    );
  }

  /** Tells the game the time, which it last heard at its latest update. */
  catchUp(): void {
    this.client.wire.nowMs = this.simulation.timeline.now();
    this.updateAt(this.client.wire.nowMs);
  }

  cut(): void {
    this.isCut = true;
    this.timer?.cancel();
    void this.port.close();
  }

  private updateAt(dueMs: number): void {
    if (dueMs >= this.dueMs || this.isCut) return;
    const { timeline } = this.simulation;
    this.timer?.cancel();
    this.dueMs = dueMs;
    this.timer = timeline.after(dueMs - timeline.now(), () => {
      const nextMs = this.client.update(timeline.now());
      this.dueMs = Number.POSITIVE_INFINITY;
      this.updateAt(nextMs);
    });
  }
}
