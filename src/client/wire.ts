import { MalformedError } from "../protocol/bits.ts";
import { type Decoded, decodeOutgoing } from "../protocol/decode.ts";
import type { Dialect } from "../protocol/dialect.ts";
import type { Payload } from "../protocol/framing.ts";
import type { PacketType } from "../protocol/packet-type.ts";
import { RconCommand, Spawn } from "../protocol/packets/index.ts";

/** A message from the server, as it arrived. It has no `type` if it is unknown or malformed. */
export interface Received extends Partial<Decoded> {
  atMs: number;
  payload: Payload;
}

/** The last two are sent until they arrive, and nothing waits for a `reliableSequenced` message. */
export type Delivery = "sequenced" | "ordered" | "reliableSequenced";

function deliveryOf({ kind, index }: PacketType): Delivery {
  if (index === Spawn.index) return "reliableSequenced";
  return kind === "rpc" || index === RconCommand.index ? "ordered" : "sequenced";
}

export interface WireOptions {
  dialect: Dialect;
  /** Hands a message to the transport. */
  transmit(payload: Payload, delivery: Delivery): void;
  /** Asks for `update` to be called soon, because something new is to be done or sent. */
  wake(): void;
  /** How many received messages `log` keeps, newest last. Default 0. */
  logLimit?: number;
}

/** Adds to a list that forgets its oldest items beyond `limit`. */
export function remember<T>(list: T[], item: T, limit: number): void {
  if (list.push(item) > limit) list.shift();
}

/** The parts of the game talk to the server through this, in packets rather than bytes. */
export class Wire {
  readonly dialect: Dialect;
  readonly log: Received[] = [];
  readonly wake: () => void;
  /** Messages from the server that could not be read. A correct server leaves this at 0. */
  malformedCount = 0;
  /** The time of the latest message or update. */
  nowMs = 0;
  private readonly transmit: WireOptions["transmit"];
  private readonly logLimit: number;
  private readonly handlers = new Map<PacketType, readonly ((packet: never) => void)[]>();

  constructor({ dialect, transmit, wake, logLimit = 0 }: WireOptions) {
    this.dialect = dialect;
    this.transmit = transmit;
    this.wake = wake;
    this.logLimit = logLimit;
  }

  /** Handlers run in the order that they were added. Returns a function that removes this one. */
  on<Out>(type: PacketType<unknown, Out>, handler: (packet: Out) => void): () => void {
    if (!type.outgoing) throw new TypeError(`A server never sends ${type.name}`);
    this.handlers.set(type, [...(this.handlers.get(type) ?? []), handler]);
    return () => {
      this.handlers.set(type, this.handlers.get(type)?.filter((other) => other !== handler) ?? []);
    };
  }

  /** Gives a function that has each packet of a type change some properties of `target`. */
  setterOf<T extends object>(
    target: T,
  ): <Out>(type: PacketType<unknown, Out>, changesOf: (packet: Out) => Partial<T>) => void {
    return (type, changesOf) => this.on(type, (packet) => Object.assign(target, changesOf(packet)));
  }

  send<In>(type: PacketType<In, unknown>, value: NoInfer<In>): void {
    if (!type.incoming) throw new TypeError(`A client never sends ${type.name}`);
    this.transmit(type.incoming.encode(value, this.dialect), deliveryOf(type));
  }

  /** Sends any bytes, reliably, as one message. The first is its id. */
  sendRaw(bytes: Uint8Array, bitLength: number = bytes.length * 8): void {
    this.transmit({ bytes, bitLength }, "ordered");
  }

  receive(bytes: Uint8Array, offset: number, bitLength: number): void {
    const decoded = this.decode(bytes, offset, bitLength);
    if (this.logLimit > 0) {
      const payload = { bytes: Uint8Array.from(bytes.subarray(offset, offset + ((bitLength + 7) >> 3))), bitLength };
      remember(this.log, { ...decoded, atMs: this.nowMs, payload }, this.logLimit);
    }
    if (!decoded) return;
    for (const handler of this.handlers.get(decoded.type) ?? []) handler(decoded.packet as never);
  }

  private decode(bytes: Uint8Array, offset: number, bitLength: number): Decoded | undefined {
    try {
      return decodeOutgoing(bytes, offset, bitLength, this.dialect);
    } catch (error) {
      if (!(error instanceof MalformedError)) throw error;
      this.malformedCount++;
      return undefined;
    }
  }
}
