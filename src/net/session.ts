import { BitReader, MalformedError } from "../protocol/bits.ts";
import { Inbox, type InboxLimits, type InboxOwner } from "./inbox.ts";
import { Outbox, type OutboxOwner } from "./outbox.ts";
import { Channel, Header, Kind, MessageId, payloadOf, readAcks, u32 } from "./wire.ts";

export interface SessionOwner extends OutboxOwner {
  readonly limits: InboxLimits;
  readonly timeoutMs: number;
  /** Gets every message but pings and pongs. */
  deliver(bytes: Uint8Array, offset: number, bitLength: number): void;
}

const PING_INTERVAL_MS = 5000;
/** Each pong is a datagram of its own, and one datagram can hold 150 pings. */
const PONG_GAP_MS = 50;
const DOUBT_MS = 60_000;
const KEEP_ALIVE_AFTER_MS = 3000;
/** The most message numbers that one datagram may acknowledge. */
const WIDEST_ACKS = 4096;
const ACKS_PER_MESSAGE = 128;
const KEEP_ALIVE = payloadOf(MessageId.keepAlive);
const GOODBYE = payloadOf(MessageId.goodbye);
// No datagram is received while another is being read.
const [reader, header] = [new BitReader(), new Header()];

/** The reliability layer of one connection, the same at both ends. */
export class Session implements InboxOwner {
  readonly outbox: Outbox;
  messagesReceived = 0;
  /** Off until the handshake is over, as the other end expects. */
  pings = false;
  private readonly inbox: Inbox;
  private nowMs: number;
  private ackHeardMs: number;
  private pingDueMs = 0;
  private pongDueMs = 0;
  private saidGoodbye = false;

  constructor(
    nowMs: number,
    private readonly owner: SessionOwner,
  ) {
    this.nowMs = this.ackHeardMs = nowMs;
    this.outbox = new Outbox(owner);
    this.inbox = new Inbox(nowMs, owner.limits, owner.counters, this);
  }

  get isInDoubt(): boolean {
    return this.nowMs - this.inbox.doubtedMs < DOUBT_MS;
  }

  /** Takes the first `length` bytes of a plain datagram. One that is malformed is counted, and dropped from there on. */
  receive(nowMs: number, bytes: Uint8Array, length: number): void {
    reader.reset(bytes, 0, length * 8);
    this.nowMs = nowMs;
    try {
      const ranges = readAcks(reader);
      if (ranges !== undefined) this.takeAcks(nowMs, ranges);
      while (reader.remainingBits >= 16) {
        header.read(reader);
        const offset = reader.position >> 3;
        reader.position += (header.bitLength + 7) & ~7;
        this.inbox.take(nowMs, header, bytes, offset);
      }
    } catch (error) {
      if (!(error instanceof MalformedError)) throw error;
      this.owner.counters.malformed++;
    }
  }

  /** To be called about twice a second. Returns false when the other end is lost. */
  tend(nowMs: number): boolean {
    const { outbox } = this;
    const { timeoutMs } = this.owner;
    const silenceMs = nowMs - Math.max(this.inbox.heardMs, this.ackHeardMs);
    const { oldestSentMs } = outbox;
    if (silenceMs > timeoutMs) return false;
    if (
      oldestSentMs !== undefined &&
      (nowMs - outbox.waitingSinceMs > timeoutMs || nowMs - oldestSentMs > 3 * timeoutMs)
    ) {
      return false;
    }
    this.inbox.expireSplits(nowMs);
    if (!this.pings) return true;
    if (silenceMs > Math.min(KEEP_ALIVE_AFTER_MS, timeoutMs / 3) && outbox.isDelivered)
      outbox.send(KEEP_ALIVE, Kind.reliable, 0);
    if (nowMs >= this.pingDueMs) {
      this.pingDueMs = nowMs + PING_INTERVAL_MS;
      this.sendAtOnce(MessageId.ping, u32(nowMs));
      outbox.trim();
    }
    return true;
  }

  /**
   * Works toward the end: the goodbye would overtake what is queued, so it waits for that unless `atOnce`. Returns true
   * when it has been acknowledged.
   */
  wrapUp(atOnce = false): boolean {
    if (!this.saidGoodbye && (atOnce || this.outbox.isDelivered)) {
      this.saidGoodbye = true;
      this.outbox.send(GOODBYE, Kind.ordered, Channel.goodbye);
    }
    return this.outbox.isDelivered;
  }

  acknowledge(number: number): void {
    this.outbox.acknowledge(number);
  }

  deliver(bytes: Uint8Array, offset: number, bitLength: number): void {
    const id = bytes[offset];
    this.messagesReceived++;
    if (id === MessageId.ping) {
      if (bitLength !== 40 || this.nowMs < this.pongDueMs) return;
      this.pongDueMs = this.nowMs + PONG_GAP_MS;
      this.sendAtOnce(MessageId.pong, bytes.subarray(offset + 1, offset + 5), u32(this.nowMs));
    } else if (id === MessageId.pong) {
      const sentMs = bitLength === 72 ? new BitReader(bytes, 8 * offset + 8).u32() : Number.NaN;
      if (sentMs === (this.pingDueMs - PING_INTERVAL_MS) >>> 0) this.outbox.measure((this.nowMs - sentMs) >>> 0);
    } else this.owner.deliver(bytes, offset, bitLength);
  }

  private takeAcks(nowMs: number, ranges: readonly number[]): void {
    let width = 0;
    for (let at = 0; at < ranges.length; at += 2) width += ranges[at + 1] - ranges[at] + 1;
    if (width > WIDEST_ACKS) throw new MalformedError("too wide an ack");
    if (width > ACKS_PER_MESSAGE && this.owner.limits.rate?.take(nowMs, width / ACKS_PER_MESSAGE) === false) {
      this.owner.counters.overMessageLimit++;
      return;
    }
    for (let at = 0; at < ranges.length; at += 2) {
      if (this.outbox.takeAck(nowMs, ranges[at], ranges[at + 1])) this.ackHeardMs = nowMs;
    }
  }

  /** Waiting for a datagram to fill would count as ping. */
  private sendAtOnce(...parts: readonly (number | Uint8Array)[]): void {
    this.outbox.send(payloadOf(...parts), Kind.unreliable, 0);
    this.outbox.sendDatagram();
  }
}
