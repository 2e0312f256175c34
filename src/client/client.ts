import { type ClientVersion, dialectOf } from "../protocol/dialect.ts";
import type { Payload } from "../protocol/framing.ts";
import { Game } from "./game.ts";
import { ClientTransport, type DropReason } from "./transport.ts";
import type { Delivery } from "./wire.ts";

export interface ClientOptions {
  name: string;
  serverPort: number;
  /** Default 0.3.7. */
  version?: ClientVersion;
  /** Default windows-1252. */
  encoding?: string;
  password?: string;
  /** How many received messages `wire.log` keeps. Default 0. */
  logLimit?: number;
  sendDatagram(datagram: Uint8Array): void;
  /** Asks for `update` to be called soon. It may come from inside `receive` or `update`, so it must only schedule. */
  wake(): void;
}

/** A game with its connection. It starts to join at the first `update`. */
export class GameClient extends Game {
  dropReason: DropReason | undefined;
  readonly link: ClientTransport;

  constructor(options: ClientOptions) {
    const { name, serverPort, version = "0.3.7", encoding, password = "", logLimit, sendDatagram, wake } = options;
    const dialect = dialectOf(version, encoding);
    super(name, { dialect, logLimit, wake, transmit: (payload, delivery) => this.transmit(payload, delivery) });
    this.link = new ClientTransport({
      serverPort,
      password: dialect.codePage.encode(password),
      sendDatagram,
      onOpen: (token) => this.join(token),
      onMessage: (bytes, offset, bitLength) => {
        if (!this.dropReason) this.receiveMessage(bytes, offset, bitLength, this.wire.nowMs);
      },
      onClose: (reason) => this.drop(this.joinRefusal ? "refused" : reason),
    });
  }

  /** Takes a datagram from the server. Call `update` afterwards. */
  receive(datagram: Uint8Array, nowMs: number): void {
    this.wire.nowMs = nowMs;
    this.link.receive(datagram, nowMs);
  }

  override update(nowMs: number): number {
    return Math.min(super.update(nowMs), this.link.update(nowMs));
  }

  /** Leaves the server. The goodbye has gone out once `update` returns `Infinity`. */
  quit(): void {
    if (this.dropReason) return;
    this.drop("quit");
    this.link.close();
  }

  private transmit(payload: Payload, delivery: Delivery): void {
    if (this.dropReason) throw this.character.cannot("send", `the connection has ended (${this.dropReason})`);
    this.link.send(payload, delivery);
    this.wire.wake();
  }

  private drop(reason: DropReason): void {
    this.dropReason ??= reason;
    this.character.phase = "dropped";
    this.movement.stop();
  }
}
