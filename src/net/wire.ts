// The transport's own numbers, and the layout of a datagram.
import { type BitReader, type BitWriter, MalformedError } from "../protocol/bits.ts";
import type { Payload } from "../protocol/framing.ts";

export const MessageId = {
  ...{
    ping: 6,
    offlinePing: 7,
    offlinePingOpen: 8,
    pong: 9,
    requestStaticData: 10,
    connectionRequest: 11,
    authKey: 12,
  },
  ...{ rpc: 20, keepAlive: 23, openRequest: 24, openReply: 25, cookie: 26, attemptFailed: 29, newConnection: 30 },
  ...{ serverFull: 31, goodbye: 32, accepted: 34, banned: 36, badPassword: 37, offlinePong: 39, timestamp: 40 },
  ...{ staticData: 41, firstGamePacket: 200 },
} as const;

export const Kind = { unreliable: 6, sequenced: 7, reliable: 8, ordered: 9, reliableSequenced: 10 } as const;
export const Channel = { goodbye: 0, sync: 1, rpc: 2, count: 32 } as const;
export const COOKIE_MASKS = { samp: 0x6969, openMp: 0x6d70 } as const;

/** 0.3.7 takes no more, and the size is not negotiated. */
export const MAX_DATAGRAM_BYTES = 548;
export const MAX_WHOLE_BYTES = 538;
export const PART_BYTES = 528;

export const isReliable = (kind: number): boolean => kind >= Kind.reliable;
export const hasIndex = (kind: number): boolean => kind !== Kind.unreliable && kind !== Kind.reliable;
export const isGameMessage = (id: number): boolean =>
  id === MessageId.rpc || id === MessageId.timestamp || id >= MessageId.firstGamePacket;

/** How far `a` is ahead of `b`, for 16-bit counters that wrap. Negative when it is behind. */
export const ahead = (a: number, b: number): number => ((a - b) << 16) >> 16;

export function payloadOf(...parts: readonly (number | Uint8Array)[]): Payload {
  const bytes = Buffer.concat(parts.map((part) => (typeof part === "number" ? Uint8Array.of(part) : part)));
  return { bytes, bitLength: bytes.length * 8 };
}

export const u16 = (value: number): Uint8Array => Uint8Array.of(value, value >> 8);
export const u32 = (value: number): Uint8Array => Uint8Array.of(value, value >> 8, value >> 16, value >> 24);

/** A message's header. `partCount` is 0 unless it is a part of a split one. */
export class Header {
  number = 0;
  kind: number = Kind.unreliable;
  channel = 0;
  index = 0;
  splitId = 0;
  part = 0;
  partCount = 0;
  bitLength = 0;

  /** Leaves the reader at the payload, which is checked to be there. */
  read(reader: BitReader): void {
    this.number = reader.u16();
    this.kind = reader.bits(4);
    if (this.kind < Kind.unreliable || this.kind > Kind.reliableSequenced) throw new MalformedError("unknown kind");
    this.channel = hasIndex(this.kind) ? reader.bits(5) : 0;
    this.index = hasIndex(this.kind) ? reader.u16() : 0;
    this.partCount = 0;
    if (reader.bit()) {
      this.splitId = reader.u16();
      this.part = reader.c32();
      this.partCount = reader.c32();
      if (this.part >= this.partCount) throw new MalformedError("a part beyond its count");
    }
    this.bitLength = reader.c16();
    reader.align();
    if (this.bitLength === 0 || this.bitLength > reader.remainingBits) throw new MalformedError("a wrong length");
  }

  write(writer: BitWriter): void {
    writer.u16(this.number);
    writer.bits(this.kind, 4);
    if (hasIndex(this.kind)) {
      writer.bits(this.channel, 5);
      writer.u16(this.index);
    }
    writer.bit(this.partCount > 0);
    if (this.partCount > 0) {
      writer.u16(this.splitId);
      writer.c32(this.part);
      writer.c32(this.partCount);
    }
    writer.c16(this.bitLength);
    writer.align();
  }

  get byteCount(): number {
    return (this.bitLength + 7) >> 3;
  }

  /** With its payload, and the bit that begins a datagram. */
  get mostBytes(): number {
    return (this.partCount > 0 ? 16 : 8) + this.byteCount;
  }
}

export const SYNC_HEADER_BYTES = 8;

/** What `Header.write` gives at a byte's start for a whole sequenced message of 256 bits or more on the sync channel. */
export function writeSyncHeader(bytes: Uint8Array, at: number, number: number, index: number, bitLength: number): void {
  bytes[at] = number;
  bytes[at + 1] = number >> 8;
  bytes[at + 2] = (Kind.sequenced << 4) | (Channel.sync >> 1);
  bytes[at + 3] = (Channel.sync << 7) | ((index & 255) >> 1);
  bytes[at + 4] = (index << 7) | (index >> 9);
  bytes[at + 5] = ((index >> 1) & 128) | ((bitLength & 255) >> 3);
  bytes[at + 6] = (bitLength << 5) | (bitLength >> 11);
  bytes[at + 7] = (bitLength >> 3) & 0xe0;
}

/** Reads the start of a datagram. Each range is two numbers in the result, the first and the last. */
export function readAcks(reader: BitReader): number[] | undefined {
  if (!reader.bit()) return undefined;
  const ranges: number[] = [];
  for (let left = reader.c16(); left > 0; left--) {
    const single = reader.bit();
    const first = reader.u16();
    const last = single ? first : reader.u16();
    if (last < first) throw new MalformedError("an ack range that runs backwards");
    ranges.push(first, last);
  }
  return ranges;
}

export function writeAcks(writer: BitWriter, ranges: readonly number[]): void {
  writer.bit(ranges.length > 0);
  if (ranges.length > 0) writer.c16(ranges.length / 2);
  for (let at = 0; at < ranges.length; at += 2) {
    writer.bit(ranges[at] === ranges[at + 1]);
    writer.u16(ranges[at]);
    if (ranges[at] !== ranges[at + 1]) writer.u16(ranges[at + 1]);
  }
}
