import type { Address, Datagram, DatagramPort } from "./port.ts";

/** How bad one endpoint's line is. Each figure holds for each direction. */
export interface Conditions {
  /** One way. */
  latencyMs: number;
  /** Up to this much more, at random, which also reorders datagrams. */
  jitterMs: number;
  /** From 0 to 1. */
  loss: number;
  /** From 0 to 1. */
  duplication: number;
}

export interface MemoryPort extends DatagramPort {
  readonly conditions: Conditions;
  /** Holds everything up, both ways, and then lets it all through at once. */
  stall(durationMs: number): void;
}

interface Endpoint {
  readonly conditions: Conditions;
  readonly receive: (datagram: Datagram) => void;
  stalledUntilMs: number;
}

interface Scheduler {
  now(): number;
  after(delayMs: number, run: () => void): unknown;
}

const keyOf = ({ ip, port }: Address): string => `${ip}:${port}`;

/** A network that exists only on a clock. The same random numbers give the same deliveries. */
export class MemoryNetwork {
  private readonly endpoints = new Map<string, Endpoint>();

  constructor(
    private readonly clock: Scheduler,
    private readonly random: () => number,
  ) {}

  open(address: Address, receive: (datagram: Datagram) => void): MemoryPort {
    const key = keyOf(address);
    if (this.endpoints.has(key)) throw new Error(`Cannot listen on ${key}: the port is in use`);
    const conditions = { latencyMs: 0, jitterMs: 0, loss: 0, duplication: 0 };
    const endpoint: Endpoint = { conditions, receive, stalledUntilMs: 0 };
    this.endpoints.set(key, endpoint);
    return {
      address,
      conditions,
      send: (bytes: Uint8Array, to: Address): void => {
        if (this.endpoints.get(key) === endpoint)
          this.carry(endpoint, { bytes: Buffer.from(bytes), ip: address.ip, port: address.port }, keyOf(to));
      },
      stall: (durationMs: number): void => {
        endpoint.stalledUntilMs = this.clock.now() + durationMs;
      },
      close: async (): Promise<void> => void (this.endpoints.get(key) === endpoint && this.endpoints.delete(key)),
    };
  }

  private carry(from: Endpoint, datagram: Datagram, toKey: string): void {
    const to = this.endpoints.get(toKey);
    if (to === undefined) return;
    const [a, b] = [from.conditions, to.conditions];
    const happens = (chance: number): boolean => chance > 0 && this.random() < chance;
    if (happens(a.loss) || happens(b.loss)) return;
    const stallMs = Math.max(from.stalledUntilMs, to.stalledUntilMs) - this.clock.now();
    for (let copies = happens(a.duplication) || happens(b.duplication) ? 2 : 1; copies > 0; copies--) {
      const jitterMs = a.jitterMs + b.jitterMs > 0 ? this.random() * (a.jitterMs + b.jitterMs) : 0;
      this.clock.after(Math.max(stallMs, a.latencyMs + b.latencyMs + jitterMs), () => {
        if (this.endpoints.get(toKey) === to) to.receive(datagram);
      });
    }
  }
}
