import { type ClientVersion, dialectOf } from "../protocol/dialect.ts";
import type { Payload } from "../protocol/framing.ts";
import { Game } from "./game.ts";

/** Why a connection ended. `kicked` is any goodbye from the server; `refused` is explained by `joinRefusal`. */
export type DropReason = "quit" | "kicked" | "refused" | "banned" | "wrongPassword" | "serverFull" | "timeout";

/** The connection below the game. It reads no clock and owns no socket. */
export interface Link {
  receive(datagram: Uint8Array, nowMs: number): void;
  /** Sends what is due, the first step of the handshake included. Returns when it next needs calling. */
  update(nowMs: number): number;
  send(payload: Payload, reliable: boolean): void;
  /** Says goodbye. */
  close(): void;
}

/** What a `Link` is made from. */
export interface LinkSetup {
  /** The port that was dialled, which keys the cipher. */
  serverPort: number;
  /** In the player's code page. Empty for none. */
  password: Uint8Array;
  sendDatagram(datagram: Uint8Array): void;
  onOpen(token: number): void;
  onMessage(bytes: Uint8Array, offset: number, bitLength: number): void;
  onClose(reason: DropReason): void;
}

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
  openLink(setup: LinkSetup): Link;
  sendDatagram(datagram: Uint8Array): void;
  /** Asks for `update` to be called soon. It may come from inside `receive` or `update`, so it must only schedule. */
  wake(): void;
}

/** A game with its connection. It starts to join at the first `update`. */
export class GameClient extends Game {
  dropReason: DropReason | undefined;
  private readonly link: Link;

  constructor(options: ClientOptions) {
    const { name, serverPort, version = "0.3.7", encoding, password = "", logLimit, sendDatagram, wake } = options;
    const dialect = dialectOf(version, encoding);
    super(name, { dialect, logLimit, wake, transmit: (payload, reliable) => this.transmit(payload, reliable) });
    this.link = options.openLink({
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

  private transmit(payload: Payload, reliable: boolean): void {
    if (this.dropReason) throw this.character.cannot("send", `the connection has ended (${this.dropReason})`);
    this.link.send(payload, reliable);
    this.wire.wake();
  }

  private drop(reason: DropReason): void {
    this.dropReason ??= reason;
    this.character.phase = "dropped";
    this.movement.stop();
  }
}
