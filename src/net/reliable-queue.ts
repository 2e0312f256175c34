import { type BitWriter, copyBytes } from "../protocol/bits.ts";
import type { Header } from "./wire.ts";

const enum Row {
  start,
  bitLength,
  /** Its index, channel and kind. */
  label,
  /** Its split id, part and count of parts. */
  split,
  serial,
  firstSentMs,
  sentMs,
  tries,
  width,
}
const ACKNOWLEDGED = -1;
const PART_SPAN = 2 ** 16;

const LEAST_ROWS = 8;
const LEAST_BYTES = 512;
/** Tables larger than this, as for a join, are given up as soon as they are empty. */
const MOST_KEPT_BYTES = 32_768;
const NO_ROWS = new Float64Array(0);
const NO_BYTES = new Uint8Array(0);
const NO_DATA = new DataView(NO_BYTES.buffer);

/**
 * One connection's reliable messages, from the oldest unacknowledged on, each known by its place among all that were
 * ever pushed. They are packed, since objects that wait for an ack outlive V8's young collections, and each full
 * collection that they bring on has to walk the whole game.
 */
export class ReliableQueue {
  /** The places of the oldest message, and of the next to be pushed. */
  first = 0;
  end = 0;
  private rows = NO_ROWS;
  private bytes = NO_BYTES;
  private data = NO_DATA;
  /** The place of the message in the first row. */
  private base = 0;
  private bytesEnd = 0;
  /** The most messages that it has held since it was trimmed. */
  private longest = 0;

  /** Both are copied. */
  push(header: Header, source: Uint8Array): void {
    const { byteCount } = header;
    if (this.rowOf(this.end) === this.rows.length || this.bytesEnd + byteCount > this.bytes.length)
      this.makeRoom(byteCount);
    const { rows } = this;
    const at = this.rowOf(this.end++);
    this.longest = Math.max(this.longest, this.end - this.first);
    rows[at + Row.start] = this.bytesEnd;
    rows[at + Row.bitLength] = header.bitLength;
    rows[at + Row.label] = (header.index << 9) | (header.channel << 4) | header.kind;
    rows[at + Row.split] =
      header.partCount === 0 ? 0 : (header.partCount * PART_SPAN + header.part) * PART_SPAN + header.splitId;
    rows[at + Row.tries] = 0;
    copyBytes(source, 0, this.bytes, this.bytesEnd, byteCount);
    this.bytesEnd += byteCount;
  }

  /** Drops the oldest message, and returns how many bytes it had. */
  shift(): number {
    const byteCount = this.byteCountOf(this.first++);
    if (this.first < this.end) return byteCount;
    this.base = this.end;
    this.bytesEnd = 0;
    if (this.rows.byteLength + this.bytes.length > MOST_KEPT_BYTES) this.dropTables();
    return byteCount;
  }

  /** Gives up the room that a burst took, if nothing like it has come since the last call. */
  trim(): void {
    if (this.first === this.end && this.rows.length > Math.max(LEAST_ROWS, 4 * this.longest) * Row.width)
      this.dropTables();
    this.longest = 0;
  }

  readHeader(place: number, header: Header): void {
    const { rows } = this;
    const at = this.rowOf(place);
    const label = rows[at + Row.label] | 0;
    const split = rows[at + Row.split];
    header.number = rows[at + Row.serial] & 0xffff;
    header.kind = label & 15;
    header.channel = (label >> 4) & 31;
    header.index = label >> 9;
    header.splitId = split & 0xffff;
    header.part = split >>> 16;
    header.partCount = (split / PART_SPAN ** 2) | 0;
    header.bitLength = rows[at + Row.bitLength] | 0;
  }

  writeBytes(place: number, writer: BitWriter): void {
    writer.putData(this.data, this.rows[this.rowOf(place) + Row.start] | 0, this.byteCountOf(place));
  }

  /** `serial` is its number before that wraps. It must be more than that of any message before it. */
  noteFirstSent(place: number, serial: number, nowMs: number): void {
    this.rows[this.rowOf(place) + Row.serial] = serial;
    this.rows[this.rowOf(place) + Row.firstSentMs] = nowMs;
  }

  noteTry(place: number, nowMs: number): void {
    this.rows[this.rowOf(place) + Row.sentMs] = nowMs;
    this.rows[this.rowOf(place) + Row.tries]++;
  }

  noteAcknowledged(place: number): void {
    this.rows[this.rowOf(place) + Row.tries] = ACKNOWLEDGED;
  }

  isAcknowledged(place: number): boolean {
    return this.triesOf(place) === ACKNOWLEDGED;
  }

  triesOf(place: number): number {
    return this.rows[this.rowOf(place) + Row.tries] | 0;
  }

  serialOf(place: number): number {
    return this.rows[this.rowOf(place) + Row.serial];
  }

  firstSentMsOf(place: number): number {
    return this.rows[this.rowOf(place) + Row.firstSentMs];
  }

  sentMsOf(place: number): number {
    return this.rows[this.rowOf(place) + Row.sentMs];
  }

  /** The first place before `end` whose serial is at least this, or `end`. All before `end` must have been sent. */
  find(serial: number, end: number): number {
    let low = this.first;
    for (let high = end; low < high; ) {
      const middle = low + ((high - low) >> 1);
      if (this.serialOf(middle) < serial) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private dropTables(): void {
    this.rows = NO_ROWS;
    this.bytes = NO_BYTES;
    this.data = NO_DATA;
  }

  private rowOf(place: number): number {
    return (place - this.base) * Row.width;
  }

  private byteCountOf(place: number): number {
    return (this.rows[this.rowOf(place) + Row.bitLength] + 7) >> 3;
  }

  /** Moves what is still queued to the front, into larger tables if it would fill over half of these. */
  private makeRoom(byteCount: number): void {
    const { rows, bytes } = this;
    const keptRows = rows.subarray(this.rowOf(this.first), this.rowOf(this.end));
    const start = keptRows.length > 0 ? keptRows[Row.start] : this.bytesEnd;
    const keptBytes = bytes.subarray(start, this.bytesEnd);
    if (2 * keptRows.length >= rows.length)
      this.rows = new Float64Array(Math.max(LEAST_ROWS * Row.width, 2 * keptRows.length + Row.width));
    if (2 * keptBytes.length + byteCount > bytes.length) {
      this.bytes = new Uint8Array(Math.max(LEAST_BYTES, 2 * keptBytes.length + byteCount));
      this.data = new DataView(this.bytes.buffer);
    }
    this.rows.set(keptRows);
    this.bytes.set(keptBytes);
    for (let at = 0; at < keptRows.length; at += Row.width) this.rows[at + Row.start] -= start;
    this.base = this.first;
    this.bytesEnd = keptBytes.length;
  }
}
