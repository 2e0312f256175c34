import type { FileHandle } from "node:fs/promises";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { messageOf } from "../../core/errors.ts";

const MOST_WAITING_BYTES = 128 * 2 ** 20;
const pack = promisify(gzip);

/** Packs blocks and appends them in order, off the game's thread. */
export class JournalFile {
  private writtenBytes = 0;
  private waitingBytes = 0;
  private last: Promise<void> = Promise.resolve();
  private hasFailed = false;

  constructor(
    private readonly handle: FileHandle,
    private readonly maxBytes: number,
    /** Called once, after which nothing more is written. */
    private readonly onFailure: (why: string) => void,
  ) {}

  append(block: Buffer): void {
    this.waitingBytes += block.length;
    if (this.waitingBytes > MOST_WAITING_BYTES) this.fail("the disk cannot keep up");
    this.last = this.last.then(() => this.write(block)).catch((error) => this.fail(messageOf(error)));
  }

  async close(): Promise<void> {
    await this.last;
    await this.handle.close();
  }

  private async write(block: Buffer): Promise<void> {
    this.waitingBytes -= block.length;
    if (this.hasFailed) return;
    const packed = await pack(block, { level: 1, chunkSize: 2 ** 17 });
    const length = Buffer.alloc(4);
    length.writeUInt32LE(packed.length);
    this.writtenBytes += 4 + packed.length;
    if (this.writtenBytes > this.maxBytes) this.fail("it has reached modules.journal.maxMb");
    else await this.handle.appendFile(Buffer.concat([length, packed]));
  }

  private fail(why: string): void {
    if (!this.hasFailed) this.onFailure(why);
    this.hasFailed = true;
  }
}
