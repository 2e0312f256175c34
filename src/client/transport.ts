import { answerTo } from "../net/auth.ts";
import { encipher } from "../net/cipher.ts";
import { NetworkCounters } from "../net/limits.ts";
import { Session } from "../net/session.ts";
import { Channel, COOKIE_MASKS, isGameMessage, Kind, MessageId, payloadOf, u16 } from "../net/wire.ts";
import type { Payload } from "../protocol/framing.ts";
import type { Delivery } from "./wire.ts";

/** Why a connection ended. `kicked` is any goodbye from the server; `refused` is explained by `joinRefusal`. */
export type DropReason = "quit" | "kicked" | "refused" | "banned" | "wrongPassword" | "serverFull" | "timeout";

export interface TransportOptions {
  /** The port that was dialled, which keys the cipher. */
  serverPort: number;
  /** In the player's code page. Empty for none. */
  password: Uint8Array;
  sendDatagram(datagram: Uint8Array): void;
  onOpen(token: number): void;
  onMessage(bytes: Uint8Array, offset: number, bitLength: number): void;
  onClose(reason: DropReason): void;
}

const RETRY_MS = 1000;
const MOST_TRIES = 15;
const TIMEOUT_MS = 10_000;
const TEND_INTERVAL_MS = 1000;
const HELD_BYTES = 16 * 2 ** 20;
const REFUSALS: Readonly<Record<number, DropReason>> = {
  [MessageId.banned]: "banned",
  [MessageId.serverFull]: "serverFull",
  [MessageId.badPassword]: "wrongPassword",
  [MessageId.goodbye]: "kicked",
};

/** The connection below the game. It reads no clock and owns no socket. */
export class ClientTransport {
  readonly counters = new NetworkCounters();
  session: Session | undefined;
  private cookie = 0;
  private tries = 0;
  private dueMs = 0;
  private stage: "open" | "leaving" | "ended" = "open";

  constructor(private readonly options: TransportOptions) {}

  receive(datagram: Uint8Array, time: number): void {
    const nowMs = Math.floor(time);
    const [id] = datagram;
    const isCookie = datagram.length === 3 && id === MessageId.cookie;
    if (isCookie && !this.session)
      [this.cookie, this.dueMs] = [(datagram[1] | (datagram[2] << 8)) ^ COOKIE_MASKS.samp, 0];
    else if (datagram.length > 2 && !isCookie) this.session?.receive(nowMs, datagram, datagram.length);
    else if (this.session || this.stage !== "open") return;
    else if (id === MessageId.openReply) this.open(nowMs);
    else if (id in REFUSALS) this.end(REFUSALS[id]);
  }

  /** Sends what is due, the first step of the handshake included. Returns when it next needs calling. */
  update(time: number): number {
    const nowMs = Math.floor(time);
    const { session } = this;
    if (this.stage !== "ended" && nowMs >= this.dueMs) {
      this.dueMs = nowMs + (session ? TEND_INTERVAL_MS : RETRY_MS);
      if (session ? !session.tend(nowMs) : ++this.tries > MOST_TRIES) this.end("timeout");
      else if (!session) this.transmit(payloadOf(MessageId.openRequest, u16(this.cookie)).bytes);
    }
    if (this.stage === "leaving" && (session?.wrapUp() ?? true)) this.stage = "ended";
    this.session?.outbox.flush(nowMs);
    if (this.stage === "ended") return Number.POSITIVE_INFINITY;
    return session?.outbox.hasReliableWork
      ? nowMs + 1
      : Math.min(this.dueMs, session?.outbox.nextResendMs ?? this.dueMs);
  }

  send(payload: Payload, delivery: Delivery): void {
    this.session?.outbox.send(payload, Kind[delivery], delivery === "sequenced" ? Channel.sync : 0);
  }

  /** Says goodbye. */
  close(): void {
    if (this.stage === "open") this.stage = "leaving";
  }

  private transmit(plain: Uint8Array): void {
    this.options.sendDatagram(encipher(plain, this.options.serverPort));
  }

  private sendStep(...parts: readonly (number | Uint8Array)[]): void {
    this.session?.outbox.send(payloadOf(...parts), Kind.reliable, 0);
  }

  private open(nowMs: number): void {
    const { password } = this.options;
    this.session = new Session(nowMs, {
      limits: { heldBytes: HELD_BYTES, rate: undefined },
      timeoutMs: TIMEOUT_MS,
      counters: this.counters,
      transmit: (datagram) => this.transmit(datagram),
      deliver: (bytes, offset, bitLength) => this.deliver(bytes, offset, bitLength),
    });
    this.sendStep(MessageId.connectionRequest, ...(password.length > 0 ? [password, 0] : []));
  }

  private deliver(bytes: Uint8Array, offset: number, bitLength: number): void {
    const id = bytes[offset];
    if (this.stage === "ended") return;
    if (isGameMessage(id)) {
      this.options.onMessage(bytes, offset, bitLength);
      return;
    }
    const body = Buffer.from(bytes.subarray(offset + 1, offset + (bitLength >> 3)));
    if (id in REFUSALS) this.end(REFUSALS[id]);
    else if (id === MessageId.authKey) {
      const answer = answerTo(body.subarray(1, -1).toString("latin1"));
      this.sendStep(MessageId.authKey, answer.length, Buffer.from(answer));
    } else if (id === MessageId.accepted && body.length >= 12 && this.session) {
      this.sendStep(MessageId.newConnection, new Uint8Array(4), u16(this.options.serverPort));
      this.session.pings = true;
      this.options.onOpen(body.readUInt32LE(8));
    }
  }

  private end(reason: DropReason): void {
    this.stage = "ended";
    // A goodbye has to be acknowledged, but a game that has given up on its server answers nothing more.
    if (reason === "timeout") this.session = undefined;
    this.options.onClose(reason);
  }
}
