import { closeSync, openSync, readSync } from "node:fs";
import { deserialize } from "node:v8";
import { gunzipSync } from "node:zlib";
import { messageOf, UserError } from "../../core/errors.ts";
import { DATAGRAM_INPUT, ROUND_INPUT } from "../../world/gateway/gateway.ts";
import { FORMAT_VERSION, type JournalHeader, RecordKind, SIGNATURE } from "./format.ts";

export type JournalRecord =
  | { readonly kind: "time"; readonly nowMs: number }
  | { readonly kind: "input" | "sample"; readonly name: string; readonly value: unknown }
  | { readonly kind: "happened"; readonly count: number }
  | { readonly kind: "output"; readonly count: number; readonly hash: number }
  /** The last record of every journal. `isCut` if the file stops short or is damaged there. */
  | { readonly kind: "end"; readonly why: string; readonly isCut: boolean };

const LARGEST_BLOCK_BYTES = 256 * 2 ** 20;

/** Reads a journal record by record, holding one block at a time. */
export class JournalReader {
  readonly header: JournalHeader;
  /** The record that `take` will give. */
  next: JournalRecord;
  private readonly file: number;
  private fileOffset = 0;
  private block: Buffer = Buffer.alloc(0);
  private offset = 0;
  private nowMs = 0;

  constructor(path: string) {
    try {
      this.file = openSync(path, "r");
      const [line = "", version] = new RegExp(`^${SIGNATURE}(\\d+)\n`).exec(this.readFile(32).toString("latin1")) ?? [];
      if (version === undefined) throw new Error("it is not a Ganton journal");
      if (Number(version) !== FORMAT_VERSION)
        throw new Error(`it has format ${version}, and this Ganton reads ${FORMAT_VERSION}`);
      this.fileOffset = line.length;
      this.loadBlock();
      this.header = (this.number() === RecordKind.header ? deserialize(this.bytes()) : undefined) as JournalHeader;
      if (typeof this.header?.seed !== "string" || !Array.isArray(this.header.modules))
        throw new Error("its start is damaged");
    } catch (error) {
      const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
      throw new UserError(`Cannot replay ${path}: ${isMissing ? "there is no such file" : messageOf(error)}`);
    }
    this.next = this.read();
  }

  take(): JournalRecord {
    const record = this.next;
    if (record.kind !== "end") this.next = this.read();
    return record;
  }

  close(): void {
    closeSync(this.file);
  }

  private read(): JournalRecord {
    try {
      if (this.offset === this.block.length) this.loadBlock();
      return this.parse(this.number());
    } catch (error) {
      return { kind: "end", why: messageOf(error), isCut: true };
    }
  }

  private parse(kind: number): JournalRecord {
    if (kind === RecordKind.time) {
      this.nowMs += this.number();
      return { kind: "time", nowMs: this.nowMs };
    }
    if (kind === RecordKind.datagram) {
      const value = { ip: this.bytes().toString("latin1"), port: this.number(), bytes: this.bytes() };
      return { kind: "input", name: DATAGRAM_INPUT, value };
    }
    if (kind === RecordKind.round) return { kind: "input", name: ROUND_INPUT, value: undefined };
    if (kind === RecordKind.output) return { kind: "output", count: this.number(), hash: this.number() };
    if (kind === RecordKind.happened) return { kind: "happened", count: this.number() };
    if (kind === RecordKind.end) return { kind: "end", why: String(deserialize(this.bytes())), isCut: false };
    if (kind !== RecordKind.input && kind !== RecordKind.sample)
      throw new Error(`it is damaged before byte ${this.fileOffset}`);
    const [name, value] = deserialize(this.bytes());
    return { kind: kind === RecordKind.input ? "input" : "sample", name, value };
  }

  private readFile(length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    const count = readSync(this.file, bytes, 0, length, this.fileOffset);
    this.fileOffset += count;
    return bytes.subarray(0, count);
  }

  private loadBlock(): void {
    const start = this.fileOffset;
    const head = this.readFile(4);
    const length = head.length === 4 ? head.readUInt32LE() : 1;
    const packed = this.readFile(Math.min(length, LARGEST_BLOCK_BYTES));
    if (packed.length < length) throw new Error(`it is cut short at byte ${start}`);
    try {
      [this.block, this.offset] = [gunzipSync(packed, { maxOutputLength: LARGEST_BLOCK_BYTES, chunkSize: 2 ** 18 }), 0];
    } catch {
      throw new Error(`it is damaged at byte ${start}`);
    }
  }

  private number(): number {
    let value = 0;
    for (let weight = 1; weight < 2 ** 53 && this.offset < this.block.length; weight *= 0x80) {
      const byte = this.block[this.offset++];
      value += (byte & 0x7f) * weight;
      if (byte < 0x80) return value;
    }
    throw new Error(`it is damaged before byte ${this.fileOffset}`);
  }

  private bytes(): Buffer {
    const length = this.number();
    if (length > this.block.length - this.offset) throw new Error(`it is damaged before byte ${this.fileOffset}`);
    this.offset += length;
    return this.block.subarray(this.offset - length, this.offset);
  }
}
