import { createHash, timingSafeEqual } from "node:crypto";
import { type BitWriter, MalformedError } from "../protocol/bits.ts";
import type { Payload } from "../protocol/framing.ts";
import { answerTo, CHALLENGES } from "./auth.ts";
import type { InboxLimits } from "./inbox.ts";
import { BURST_SECONDS, type NetworkCounters, type NetworkLimits } from "./limits.ts";
import type { Outbox } from "./outbox.ts";
import { type Address, packIp } from "./ports/port.ts";
import { RateLimit } from "./rate-limit.ts";
import { Session, type SessionOwner } from "./session.ts";
import { NO_SLOT, type SyncQueues } from "./sync-queues.ts";
import {
  Channel,
  isGameMessage,
  Kind,
  MAX_DATAGRAM_BYTES,
  MessageId,
  payloadOf,
  SYNC_HEADER_BYTES,
  u16,
  u32,
} from "./wire.ts";

export type CloseReason = "timeout" | "quit" | "kicked";

/** What a connection needs of its listener. */
export interface ConnectionHost {
  readonly limits: NetworkLimits;
  readonly counters: NetworkCounters;
  readonly syncs: SyncQueues;
  readonly sharedDatagram: BitWriter;
  password(): Uint8Array;
  nextSlot(): number;
  isFullFor(address: Address): boolean;
  transmit(datagram: Uint8Array, to: Address): void;
  /** The connection has something to send. With `afresh`, what it had before has gone out. */
  wantsFlush(connection: Connection, afresh: boolean): void;
  onMessage(connection: Connection, bytes: Uint8Array, offset: number, bitLength: number): void;
  onJoined(connection: Connection): void;
  onEnded(connection: Connection, reason: CloseReason): void;
}

type Stage = "opened" | "challenged" | "accepted" | "joined" | "closing" | "ended";

/** There can be thousands of such connections. */
const HELD_BYTES_BEFORE_JOINING = 2048;
const STATIC_DATA = payloadOf(MessageId.staticData);

export function isSameSecret(a: Uint8Array, b: Uint8Array): boolean {
  const [first, second] = [a, b].map((secret) => createHash("sha256").update(secret).digest());
  return timingSafeEqual(first, second);
}

/** One client, from the end of the cookie exchange to the goodbye. */
export class Connection implements SessionOwner, Address {
  // What a relay reads comes first, so that it shares a cache line.
  stage: Stage = "opened";
  private firstSync = NO_SLOT;
  private lastSync = NO_SLOT;
  private syncBytes = 0;
  private readonly syncs: SyncQueues;
  /** When the listener is to flush it: -1 while that is being worked out, 0 if it has nothing to send. */
  flushDueMs = 0;
  private readonly host: ConnectionHost;
  private readonly outbox: Outbox;
  readonly ip: string;
  readonly port: number;
  readonly ipBits: number;
  bytesSent = 0;
  bytesReceived = 0;
  readonly session: Session;
  /** The game keeps its player here, which saves a look-up for each message. */
  holder: unknown = undefined;
  readonly openedMs: number;
  /** The join must echo it. */
  readonly token: number;
  readonly limits: InboxLimits;
  private readonly challenge: string;
  private closingSinceMs: number | undefined;
  private overflowed = false;

  constructor(host: ConnectionHost, { ip, port }: Address, openedMs: number, secret: number) {
    const { limits } = host;
    [this.host, this.syncs, this.openedMs, this.token] = [host, host.syncs, openedMs, secret];
    [this.ip, this.port, this.ipBits] = [ip, port, packIp(ip)];
    this.challenge = CHALLENGES[openedMs % CHALLENGES.length];
    this.limits = {
      heldBytes: Math.min(HELD_BYTES_BEFORE_JOINING, limits.maxHeldKb * 1024),
      rate: new RateLimit(limits.messagesPerSecond, BURST_SECONDS * limits.messagesPerSecond),
    };
    this.session = new Session(openedMs, this);
    this.outbox = this.session.outbox;
  }

  get address(): Address {
    return { ip: this.ip, port: this.port };
  }

  get counters(): NetworkCounters {
    return this.host.counters;
  }

  get timeoutMs(): number {
    return this.host.limits.timeoutMs;
  }

  get sharedDatagram(): BitWriter {
    return this.host.sharedDatagram;
  }

  get pingMs(): number {
    return Math.round(this.outbox.roundTripMs);
  }

  /** From 0 to 1. */
  get loss(): number {
    return this.outbox.loss;
  }

  /** Reliable data that is not yet acknowledged. */
  get queuedBytes(): number {
    return this.outbox.queuedBytes;
  }

  /** Whether far more is being queued at once than the client can take, while there is still room to stop. */
  get isFlooded(): boolean {
    const limitBytes = this.host.limits.maxQueuedKb * 1024;
    return this.queuedBytes > limitBytes / 4 && this.outbox.freshBytes > limitBytes / 64;
  }

  /**
   * Whether someone has been guessing at its message numbers in the last minute. What it seems to have sent may then be
   * another's doing, and is no ground for a ban.
   */
  get mayBeForged(): boolean {
    return this.session.isInDoubt;
  }

  get isDelivered(): boolean {
    return this.outbox.isDelivered;
  }

  get isOpen(): boolean {
    return this.stage !== "closing" && this.stage !== "ended";
  }

  /** Stands for all that `sendOrdered` has been given so far. */
  mark(): number {
    return this.outbox.mark();
  }

  hasAcknowledged(mark: number): boolean {
    return this.outbox.hasAcknowledged(mark);
  }

  assumeDelivered(nowMs: number): void {
    this.outbox.assumeDelivered(nowMs);
    if (this.outbox.hasReliableWork || this.stage === "closing") this.host.wantsFlush(this, false);
  }

  sendSync(payload: Payload): void {
    if (!this.isOpen) return;
    const sizeBytes = SYNC_HEADER_BYTES + payload.bytes.length;
    if (this.syncBytes + sizeBytes > MAX_DATAGRAM_BYTES) {
      this.drainSyncs();
      this.outbox.sendDatagram();
      this.host.wantsFlush(this, !this.outbox.hasReliableWork);
    } else if (this.flushDueMs === 0) this.host.wantsFlush(this, false);
    this.lastSync = this.syncs.append(this.lastSync, payload);
    if (this.firstSync === NO_SLOT) this.firstSync = this.lastSync;
    this.syncBytes += sizeBytes;
  }

  sendOrdered(payload: Payload): void {
    // Past the limit the connection is lost, which the next `tend` sees to.
    if (this.queuedBytes <= this.host.limits.maxQueuedKb * 1024) this.send(payload, Kind.ordered, Channel.rpc);
    else if (this.isOpen) this.overflowed = true;
  }

  /** Only a connection that has joined counts as a player's. */
  markJoined(): void {
    if (!this.isOpen) return;
    this.stage = "joined";
    this.limits.heldBytes = this.host.limits.maxHeldKb * 1024;
    this.host.onJoined(this);
  }

  /** Delivers what was queued, and then the goodbye. */
  close(): void {
    if (!this.isOpen) return;
    this.stage = "closing";
    this.host.wantsFlush(this, false);
  }

  receive(nowMs: number, bytes: Uint8Array, length: number): void {
    this.bytesReceived += length + 1;
    this.session.receive(nowMs, bytes, length);
    if (this.stage === "ended") this.outbox.flush(nowMs);
    else if (this.outbox.hasReliableWork || this.stage === "closing") this.host.wantsFlush(this, false);
  }

  flush(nowMs: number): void {
    const isOver = this.stage === "closing" && this.session.wrapUp();
    this.drainSyncs();
    this.outbox.flush(nowMs);
    if (isOver) this.end("kicked");
  }

  tend(nowMs: number): void {
    const { timeoutMs, joinTimeoutMs } = this.host.limits;
    if (this.stage === "closing") this.closingSinceMs ??= nowMs;
    if (this.overflowed) this.host.counters.overQueueLimit++;
    if (this.overflowed || !this.session.tend(nowMs) || nowMs - (this.closingSinceMs ?? nowMs) > timeoutMs)
      this.abort(nowMs);
    else if (this.stage !== "joined" && nowMs - this.openedMs > joinTimeoutMs) this.close();
    else if (this.outbox.hasReliableWork) this.host.wantsFlush(this, false);
  }

  /** Ends it now, with one try at the goodbye. */
  abort(nowMs: number): void {
    if (this.stage !== "opened") {
      this.session.wrapUp(true);
      this.outbox.flush(nowMs);
    }
    this.end("timeout");
  }

  end(reason: CloseReason): void {
    if (this.stage === "ended") return;
    this.stage = "ended";
    while (this.firstSync !== NO_SLOT) this.firstSync = this.syncs.release(this.firstSync);
    this.host.onEnded(this, reason);
  }

  transmit(datagram: Uint8Array): void {
    this.bytesSent += datagram.length;
    this.host.transmit(datagram, this);
  }

  deliver(bytes: Uint8Array, offset: number, bitLength: number): void {
    const id = bytes[offset];
    if (id === MessageId.goodbye) this.end("quit");
    else if (this.stage === "joined" || this.stage === "accepted") {
      if (isGameMessage(id)) this.passOn(bytes, offset, bitLength);
      else if (id === MessageId.newConnection && !this.session.pings) {
        this.session.pings = true;
        this.send(STATIC_DATA, Kind.reliable, 0);
      }
    } else {
      const body = bytes.subarray(offset + 1, offset + (bitLength >> 3));
      if (this.stage === "opened" && id === MessageId.connectionRequest) this.checkPassword(body);
      else if (this.stage === "challenged" && id === MessageId.authKey) this.checkAnswer(body);
    }
  }

  /** For the reliable kinds, which wait in the outbox. */
  private send(payload: Payload, kind: number, channel: number): void {
    if (!this.isOpen || this.overflowed) return;
    this.outbox.send(payload, kind, channel);
    if (this.flushDueMs === 0) this.host.wantsFlush(this, false);
  }

  /** Leaves a datagram open, which must be sent next. */
  private drainSyncs(): void {
    const { syncs, outbox } = this;
    for (let slot = this.firstSync; slot !== NO_SLOT; slot = syncs.release(slot))
      outbox.sendSync(syncs.payloadAt(slot));
    this.firstSync = this.lastSync = NO_SLOT;
    this.syncBytes = 0;
  }

  private passOn(bytes: Uint8Array, offset: number, bitLength: number): void {
    try {
      this.host.onMessage(this, bytes, offset, bitLength);
    } catch (error) {
      if (!(error instanceof MalformedError)) throw error;
      this.host.counters.malformed++;
    }
  }

  private checkPassword(given: Uint8Array): void {
    const isRight = isSameSecret(given.at(-1) === 0 ? given.subarray(0, -1) : given, this.host.password());
    if (this.host.isFullFor(this.address) || !isRight) {
      this.send(payloadOf(isRight ? MessageId.serverFull : MessageId.badPassword), Kind.reliable, 0);
      this.close();
      return;
    }
    this.stage = "challenged";
    this.send(
      payloadOf(MessageId.authKey, this.challenge.length + 1, Buffer.from(this.challenge), 0),
      Kind.reliable,
      0,
    );
  }

  private checkAnswer(body: Uint8Array): void {
    if (Buffer.from(body.subarray(1)).toString("latin1") !== answerTo(this.challenge)) {
      this.close();
      return;
    }
    const { ip, port } = this.address;
    const ipBytes = Uint8Array.from(ip.split("."), Number);
    this.stage = "accepted";
    this.send(
      payloadOf(MessageId.accepted, ipBytes, u16(port), u16(this.host.nextSlot()), u32(this.token)),
      Kind.reliable,
      0,
    );
  }
}
