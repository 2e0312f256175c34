import { BitWriter } from "../protocol/bits.ts";
import type { Payload } from "../protocol/framing.ts";
import type { NetworkCounters } from "./limits.ts";
import { ReliableQueue } from "./reliable-queue.ts";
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
  private readonly queue = new ReliableQueue();
  /** The messages before this place in the queue have been sent. */
  private nextToSend = 0;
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
    return this.queue.end;
  }

  hasAcknowledged(mark: number): boolean {
    return mark <= this.queue.first;
  }

  get isDelivered(): boolean {
    return this.queuedBytes === 0;
  }

  get oldestSentMs(): number | undefined {
    return this.hasInFlight ? this.queue.firstSentMsOf(this.queue.first) : undefined;
  }

  /** Whether acks or reliable messages could go out now. */
  get hasReliableWork(): boolean {
    return this.acks !== undefined || this.canSendMore();
  }

  get nextResendMs(): number {
    return this.resendDueMs;
  }

  /** The payload is copied. */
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
    if (!this.hasInFlight) return false;
    const { queue, nextToSend, flightBytes } = this;
    // Numbers wrap, so each stands for the last message that had it.
    const newest = this.messagesSent - 1;
    const firstSerial = newest - ((newest - first) & 0xffff);
    const lastSerial = firstSerial + last - first;
    let place = queue.find(firstSerial, nextToSend);
    for (; place < nextToSend && queue.serialOf(place) <= lastSerial; place++) {
      if (queue.isAcknowledged(place)) continue;
      if (queue.triesOf(place) === 1) this.measure(nowMs - queue.sentMsOf(place));
      this.noteDelivered(place);
    }
    if (this.flightBytes === flightBytes) return false;
    this.dropAcknowledged(nowMs);
    return true;
  }

  /** For a replay that has left the recorded path, where the client's acks no longer name what was sent. */
  assumeDelivered(nowMs: number): void {
    const { queue } = this;
    while (this.hasInFlight && nowMs - queue.firstSentMsOf(queue.first) >= this.roundTripMs) {
      this.noteDelivered(queue.first);
      this.dropAcknowledged(nowMs);
    }
  }

  /** To be called every few seconds, so that a quiet connection holds little memory. */
  trim(): void {
    this.queue.trim();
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
      if (!this.hasInFlight) this.waitingSinceMs = nowMs;
      const place = this.nextToSend++;
      this.queue.noteFirstSent(place, this.messagesSent, nowMs);
      this.takeNumber();
      const sentBytes = this.transmitReliable(nowMs, place);
      this.flightBytes += sentBytes;
      bytes += sentBytes;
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

  private get hasInFlight(): boolean {
    return this.queue.first < this.nextToSend;
  }

  private canSendMore(): boolean {
    if (this.isDelivered) return false;
    const { nextToSend, queue } = this;
    return nextToSend < queue.end && this.flightBytes < this.windowBytes && nextToSend - queue.first < WIDEST_SPAN;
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
    const header = sharedHeader;
    header.kind = kind;
    header.channel = channel;
    header.index = index;
    header.splitId = (this.nextSplitId - 1) & 0xffff;
    header.part = part;
    header.partCount = count;
    header.bitLength = bits;
    if (isReliable(kind)) {
      this.queue.push(header, bytes);
      this.queuedBytes += header.byteCount + QUEUED_OVERHEAD_BYTES;
      this.freshBytes += header.byteCount + QUEUED_OVERHEAD_BYTES;
    } else {
      header.number = this.takeNumber();
      this.beginMessage(header);
      this.datagram.put(bytes);
    }
  }

  /** Numbers are given on sending and never skipped: a client waits ten seconds for a missing one. */
  private takeNumber(): number {
    this.counters.messagesOut++;
    return this.messagesSent++ & 0xffff;
  }

  private takeIndex(kind: number, channel: number): number {
    if (kind === Kind.ordered) return this.nextOrdered[channel]++;
    if (channel !== Channel.sync) return this.nextSequenced[channel]++;
    const index = this.nextSyncIndex;
    this.nextSyncIndex = (index + 1) & 0xffff;
    return index;
  }

  private beginMessage(header: Header): void {
    const { datagram } = this;
    if (datagram.bitLength === 0) this.beginDatagram();
    while (datagram.byteLength + header.mostBytes > MAX_DATAGRAM_BYTES) {
      this.sendDatagram();
      this.beginDatagram();
    }
    header.write(datagram);
  }

  private beginDatagram(): void {
    writeAcks(this.datagram, this.acks?.splice(0, 2 * MOST_ACK_RANGES) ?? NO_ACKS);
    if (this.acks?.length === 0) this.acks = undefined;
  }

  private resendTimeOf(place: number): number {
    const firstMs = Math.max(RESEND_MS.least, 1.5 * this.roundTripMs + 50);
    const tries = this.queue.triesOf(place);
    const waitMs = tries === 1 ? firstMs : Math.min(firstMs * 1.3 ** (tries - 1), Math.max(RESEND_MS.most, firstMs));
    return this.queue.sentMsOf(place) + Math.ceil(waitMs);
  }

  /** Returns the most bytes that it takes. */
  private transmitReliable(nowMs: number, place: number): number {
    const { queue } = this;
    queue.noteTry(place, nowMs);
    this.resendDueMs = Math.min(this.resendDueMs, this.resendTimeOf(place));
    queue.readHeader(place, sharedHeader);
    this.beginMessage(sharedHeader);
    queue.writeBytes(place, this.datagram);
    return sharedHeader.mostBytes;
  }

  private resend(nowMs: number): void {
    let bytes = 0;
    this.resendDueMs = Number.POSITIVE_INFINITY;
    for (let place = this.queue.first; place < this.nextToSend; place++) {
      if (this.queue.isAcknowledged(place)) continue;
      const dueMs = this.resendTimeOf(place);
      if (dueMs > nowMs || bytes >= BURST_BYTES)
        this.resendDueMs = Math.min(this.resendDueMs, Math.max(dueMs, nowMs + 1));
      else {
        this.counters.resends++;
        bytes += this.transmitReliable(nowMs, place);
      }
    }
    this.windowBytes = Math.max(WINDOW_BYTES.least, this.windowBytes - 4 * bytes);
  }

  private noteDelivered(place: number): void {
    const { queue } = this;
    queue.readHeader(place, sharedHeader);
    this.flightBytes -= sharedHeader.mostBytes;
    this.windowBytes = Math.min(WINDOW_BYTES.most, this.windowBytes + sharedHeader.mostBytes);
    this.loss += ((queue.triesOf(place) > 1 ? 1 : 0) - this.loss) / 32;
    queue.noteAcknowledged(place);
  }

  private dropAcknowledged(nowMs: number): void {
    const { queue } = this;
    this.waitingSinceMs = nowMs;
    while (this.hasInFlight && queue.isAcknowledged(queue.first))
      this.queuedBytes -= queue.shift() + QUEUED_OVERHEAD_BYTES;
    if (!this.hasInFlight) this.resendDueMs = Number.POSITIVE_INFINITY;
  }
}
