import { serialize } from "node:v8";
import type { Recorder } from "../../core/door/recording.ts";
import { messageOf } from "../../core/errors.ts";
import type { Address, Datagram } from "../../net/ports/port.ts";
import { DATAGRAM_INPUT, ROUND_INPUT } from "../../world/gateway/gateway.ts";
import { type JournalHeader, OutputDigest, RecordKind } from "./format.ts";

const BLOCK_BYTES = 512 * 1024;

/** Writes all that comes through the door as records, and hands them on in blocks. */
export class JournalRecorder implements Recorder {
  private block = Buffer.allocUnsafe(2 * BLOCK_BYTES);
  private length = 0;
  private lastMs = 0;
  private readonly digest = new OutputDigest();

  constructor(
    header: JournalHeader,
    private readonly onBlock: (block: Buffer) => void,
    private readonly onFailure: (why: string) => void,
  ) {
    this.value(RecordKind.header, header);
  }

  time(nowMs: number): void {
    this.between();
    this.number(RecordKind.time);
    this.number(nowMs - this.lastMs);
    this.lastMs = nowMs;
  }

  input(name: string, event: unknown): void {
    if (name === DATAGRAM_INPUT) this.datagram(event as Datagram);
    else if (name === ROUND_INPUT) this.number(RecordKind.round);
    else this.value(RecordKind.input, [name, event]);
  }

  sample(name: string, value: unknown): void {
    this.value(RecordKind.sample, [name, value]);
  }

  happened(count: number): void {
    this.number(RecordKind.happened);
    this.number(count);
  }

  output(bytes: Uint8Array, to: Address): void {
    this.digest.add(bytes, to);
  }

  end(): void {
    this.between();
    this.value(RecordKind.end, "the server stopped");
    this.flush();
  }

  /** Call only between inputs, so that a block never parts one from what it read. */
  flush(): void {
    if (this.length === 0) return;
    this.onBlock(Buffer.from(this.block.subarray(0, this.length)));
    this.length = 0;
  }

  private datagram({ ip, port, bytes }: Datagram): void {
    this.number(RecordKind.datagram);
    this.number(ip.length);
    for (let index = 0; index < ip.length; index++) this.block[this.length++] = ip.charCodeAt(index);
    this.number(port);
    this.bytes(bytes);
  }

  private between(): void {
    if (this.digest.count > 0) {
      this.number(RecordKind.output);
      this.number(this.digest.count);
      this.number(this.digest.take());
    }
    if (this.length >= BLOCK_BYTES) this.flush();
  }

  private makeRoom(bytes: number): void {
    if (this.length + bytes > this.block.length) this.block = Buffer.concat([this.block], 2 * (this.length + bytes));
  }

  private number(value: number): void {
    this.makeRoom(64);
    let rest = value;
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.block[this.length++] = (rest & 0x7f) | 0x80;
    this.block[this.length++] = rest;
  }

  private bytes(bytes: Uint8Array): void {
    this.number(bytes.length);
    this.makeRoom(bytes.length);
    this.block.set(bytes, this.length);
    this.length += bytes.length;
  }

  private value(kind: number, value: unknown): void {
    try {
      const bytes = serialize(value);
      this.number(kind);
      this.bytes(bytes);
    } catch (error) {
      this.onFailure(`a module handed in what cannot be recorded: ${messageOf(error)}`);
    }
  }
}
