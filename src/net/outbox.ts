import { BitWriter } from "../protocol/bits.ts";
import type { Payload } from "../protocol/framing.ts";
import type { NetworkCounters } from "./limits.ts";
import {
  Channel,
  Header,
  hasIndex,
  isReliable,
  Kind,
  MAX_DATAGRAM_BYTES,
  MAX_WHOLE_BYTES,
  PART_BYTES,
  SYNC_HEADER_BYTES,
  writeAcks,
  writeSyncHeader,
} from "./wire.ts";

class Outgoing extends Header {
  sentMs = 0;
  firstSentMs = 0;
  tries = 0;
  acknowledged = false;

  constructor(readonly bytes: Uint8Array) {
    super();
  }
}

/** What queueing a message costs beside its bytes. */
const QUEUED_OVERHEAD_BYTES = 128;
/** From the oldest unacknowledged message to the newest sent. Clients hold only so many that come early. */
const WIDEST_SPAN = 1024;
const WINDOW_BYTES = { least: 8192, first: 16_384, most: 131_072 } as const;
/** Reliable bytes in one flush, so that a backlog leaves as a stream and not as a flood. */
const BURST_BYTES = 8 * MAX_DATAGRAM_BYTES;
const RESEND_MS = { least: 100, most: 1000 } as const;
const MOST_ACK_RANGES = 100;
const NO_ACKS: readonly number[] = [];
const sharedHeader = new Header();

export const newDatagram = (): BitWriter => new BitWriter(MAX_DATAGRAM_BYTES + 32);

export interface OutboxOwner {
  readonly counters: NetworkCounters;
  /** An owner who gives one sends each datagram that it begins before another outbox has its turn. */
  readonly sharedDatagram?: BitWriter;
  /** The datagram is valid only during the call. */
  transmit(datagram: Uint8Array): void;
}

/** The sending half of the reliability layer. Unreliable messages go straight into the datagram that is being filled. */
export class Outbox {
  // What a flush of syncs alone reads comes first, so that it shares a cache line.
  queuedBytes = 0;
  /** Reliable bytes queued since the last flush. */
  freshBytes = 0;
  messagesSent = 0;
  private nextNumber = 0;
  private nextSyncIndex = 0;
  private acks: number[] | undefined = undefined;
  private readonly owner: OutboxOwner;
  private readonly datagram: BitWriter;
  private readonly counters: NetworkCounters;
  roundTripMs = 100;
  /** The share of reliable messages that lately had to be sent again. */
  loss = 0;
  /** Since when messages have waited with no acknowledgement coming. */
  waitingSinceMs = 0;
  private readonly nextOrdered = new Uint16Array(Channel.count);
  private readonly nextSequenced = new Uint16Array(Channel.count);
  /** The reliable messages from the oldest unacknowledged on. Those before `nextToSend` have been sent. */
  private queue: Outgoing[] = [];
  private oldest = 0;
  private nextToSend = 0;
  private droppedFromQueue = 0;
  private readonly inFlight = new Map<number, Outgoing>();
  private flightBytes = 0;
  private windowBytes: number = WINDOW_BYTES.first;
  private nextSplitId = 0;
  private resendDueMs = Number.POSITIVE_INFINITY;
  private hasMeasured = false;

  constructor(owner: OutboxOwner) {
    this.owner = owner;
    this.datagram = owner.sharedDatagram ?? newDatagram();
    this.counters = owner.counters;
  }

  /** Stands for all the reliable messages queued so far. */
  mark(): number {
    return this.droppedFromQueue + this.queue.length;
  }

  hasAcknowledged(mark: number): boolean {
    return mark <= this.droppedFromQueue + this.oldest;
  }

  get isDelivered(): boolean {
    return this.queuedBytes === 0;
  }

  get oldestSentMs(): number | undefined {
    return this.oldest < this.nextToSend ? this.queue[this.oldest].firstSentMs : undefined;
  }

  /** Whether acks or reliable messages could go out now. */
  get hasReliableWork(): boolean {
    return this.acks !== undefined || this.canSendMore();
  }

  get nextResendMs(): number {
    return this.resendDueMs;
  }

  send({ bytes, bitLength }: Payload, kind: number, channel: number): void {
    const index = hasIndex(kind) ? this.takeIndex(kind, channel) : 0;
    if (bytes.length <= MAX_WHOLE_BYTES) {
      this.sendPart(bytes, bitLength, kind, channel, index, 0, 0);
      return;
    }
    this.nextSplitId = (this.nextSplitId + 1) & 0xffff;
    const partCount = Math.ceil(bytes.length / PART_BYTES);
    for (let part = 0; part < partCount; part++) {
      const start = part * PART_BYTES;
      const partBits = Math.min(PART_BYTES * 8, bitLength - start * 8);
      this.sendPart(bytes.subarray(start, start + PART_BYTES), partBits, kind, channel, index, part, partCount);
    }
  }

  /** As `send`, but quicker when the sync is of the usual size and fits the datagram. This is most of a server's work. */
  sendSync(payload: Payload): void {
    const { datagram } = this;
    const { bytes, bitLength } = payload;
    const at = datagram.bitLength >> 3;
    const end = at + SYNC_HEADER_BYTES + bytes.length;
    if (at === 0 || bitLength < 256 || end > MAX_DATAGRAM_BYTES) {
      this.send(payload, Kind.sequenced, Channel.sync);
      return;
    }
    writeSyncHeader(datagram.bytes, at, this.takeNumber(), this.takeIndex(Kind.sequenced, Channel.sync), bitLength);
    datagram.bytes.set(bytes, at + SYNC_HEADER_BYTES);
    datagram.bitLength = end << 3;
  }

  acknowledge(number: number): void {
    const { acks } = this;
    if (acks === undefined) this.acks = [number, number];
    else if (acks[acks.length - 1] + 1 === number) acks[acks.length - 1] = number;
    else acks.push(number, number);
  }

  /** Returns whether the range held anything that was waiting for it. */
  takeAck(nowMs: number, first: number, last: number): boolean {
    const before = this.inFlight.size;
    for (let number = first; number <= last && this.inFlight.size > 0; number++) {
      const message = this.inFlight.get(number);
      if (message === undefined) continue;
      this.inFlight.delete(number);
      message.acknowledged = true;
      this.flightBytes -= message.mostBytes;
      this.windowBytes = Math.min(WINDOW_BYTES.most, this.windowBytes + message.mostBytes);
      if (message.tries === 1) this.measure(nowMs - message.sentMs);
      this.loss += ((message.tries > 1 ? 1 : 0) - this.loss) / 32;
    }
    if (this.inFlight.size === before) return false;
    this.waitingSinceMs = nowMs;
    this.dropAcknowledged();
    return true;
  }

  /** For a replay that has left the recorded path, where the client's acks no longer name what was sent. */
  assumeDelivered(nowMs: number): void {
    for (const { number, firstSentMs } of this.inFlight.values()) {
      if (nowMs - firstSentMs < this.roundTripMs) break;
      const { roundTripMs } = this;
      this.takeAck(nowMs, number, number);
      this.roundTripMs = roundTripMs;
    }
  }

  measure(roundTripMs: number): void {
    this.roundTripMs = this.hasMeasured ? this.roundTripMs + (roundTripMs - this.roundTripMs) / 4 : roundTripMs;
    this.hasMeasured = true;
  }

  /** Sends the acks, the resends that are due, what the window allows of the queue, and the datagram being filled. */
  flush(nowMs: number): void {
    this.freshBytes = 0;
    if (!this.isDelivered && nowMs >= this.resendDueMs) this.resend(nowMs);
    for (let bytes = 0; bytes < BURST_BYTES && this.canSendMore(); ) {
      const message = this.queue[this.nextToSend++];
      if (this.inFlight.size === 0) this.waitingSinceMs = nowMs;
      message.number = this.takeNumber();
      message.firstSentMs = nowMs;
      this.inFlight.set(message.number, message);
      this.flightBytes += message.mostBytes;
      bytes += message.mostBytes;
      this.transmitReliable(nowMs, message);
    }
    this.sendDatagram();
    while (this.acks !== undefined) {
      this.beginDatagram();
      this.sendDatagram();
    }
  }

  /** Sends the datagram that is being filled, if there is one. */
  sendDatagram(): void {
    const { datagram } = this;
    if (datagram.bitLength === 0) return;
    const bytes = datagram.view();
    datagram.reset();
    this.owner.transmit(bytes);
  }

  private canSendMore(): boolean {
    if (this.isDelivered) return false;
    const { nextToSend } = this;
    return (
      nextToSend < this.queue.length && this.flightBytes < this.windowBytes && nextToSend - this.oldest < WIDEST_SPAN
    );
  }

  private sendPart(
    bytes: Uint8Array,
    bits: number,
    kind: number,
    channel: number,
    index: number,
    part: number,
    count: number,
  ): void {
    const message = isReliable(kind) ? new Outgoing(bytes) : sharedHeader;
    message.kind = kind;
    message.channel = channel;
    message.index = index;
    message.splitId = this.nextSplitId - 1;
    message.part = part;
    message.partCount = count;
    message.bitLength = bits;
    if (message instanceof Outgoing) {
      this.queue.push(message);
      this.queuedBytes += bytes.length + QUEUED_OVERHEAD_BYTES;
      this.freshBytes += bytes.length + QUEUED_OVERHEAD_BYTES;
    } else {
      message.number = this.takeNumber();
      this.append(message, bytes);
    }
  }

  /** Numbers are given on sending and never skipped: a client waits ten seconds for a missing one. */
  private takeNumber(): number {
    this.messagesSent++;
    this.counters.messagesOut++;
    const number = this.nextNumber;
    this.nextNumber = (number + 1) & 0xffff;
    return number;
  }

  private takeIndex(kind: number, channel: number): number {
    if (kind === Kind.ordered) return this.nextOrdered[channel]++;
    if (channel !== Channel.sync) return this.nextSequenced[channel]++;
    const index = this.nextSyncIndex;
    this.nextSyncIndex = (index + 1) & 0xffff;
    return index;
  }

  private append(header: Header, bytes: Uint8Array): void {
    const { datagram } = this;
    if (datagram.bitLength === 0) this.beginDatagram();
    while (datagram.byteLength + header.mostBytes > MAX_DATAGRAM_BYTES) {
      this.sendDatagram();
      this.beginDatagram();
    }
    header.write(datagram);
    datagram.put(bytes);
  }

  private beginDatagram(): void {
    writeAcks(this.datagram, this.acks?.splice(0, 2 * MOST_ACK_RANGES) ?? NO_ACKS);
    if (this.acks?.length === 0) this.acks = undefined;
  }

  private resendTimeOf({ sentMs, tries }: Outgoing): number {
    const firstMs = Math.max(RESEND_MS.least, 1.5 * this.roundTripMs + 50);
    return sentMs + Math.ceil(Math.min(firstMs * 1.3 ** (tries - 1), Math.max(RESEND_MS.most, firstMs)));
  }

  private transmitReliable(nowMs: number, message: Outgoing): void {
    message.sentMs = nowMs;
    message.tries++;
    this.resendDueMs = Math.min(this.resendDueMs, this.resendTimeOf(message));
    this.append(message, message.bytes);
  }

  private resend(nowMs: number): void {
    let bytes = 0;
    this.resendDueMs = Number.POSITIVE_INFINITY;
    for (const message of this.inFlight.values()) {
      const dueMs = this.resendTimeOf(message);
      if (dueMs > nowMs || bytes >= BURST_BYTES)
        this.resendDueMs = Math.min(this.resendDueMs, Math.max(dueMs, nowMs + 1));
      else {
        bytes += message.mostBytes;
        this.counters.resends++;
        this.transmitReliable(nowMs, message);
      }
    }
    this.windowBytes = Math.max(WINDOW_BYTES.least, this.windowBytes - 4 * bytes);
  }

  private dropAcknowledged(): void {
    while (this.oldest < this.nextToSend && this.queue[this.oldest].acknowledged) {
      this.queuedBytes -= this.queue[this.oldest++].bytes.length + QUEUED_OVERHEAD_BYTES;
    }
    if (this.inFlight.size === 0) this.resendDueMs = Number.POSITIVE_INFINITY;
    if (this.oldest < this.queue.length / 2) return;
    this.queue = this.queue.slice(this.oldest);
    this.droppedFromQueue += this.oldest;
    this.nextToSend -= this.oldest;
    this.oldest = 0;
  }
}
