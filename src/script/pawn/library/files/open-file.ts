// A file that a script has open, with the buffers that make reading and writing by the character cheap.
import type { Handle } from "./folder.ts";

const READ_BYTES = 8192;
const FIRST_BUFFER_BYTES = 1024;
/** A file up to this size is replaced in one write. */
const MOST_BUFFERED_BYTES = 1024 * 1024;
const NOTHING: Uint8Array = new Uint8Array(0);

export const END_OF_FILE = -1;

export interface Opening {
  readonly mode: "read" | "rewrite" | "update" | "append";
  readonly sizeBytes: number;
  /** Is told before the file changes its size, and throws to refuse. */
  resize(fromBytes: number, toBytes: number): void;
  /** Is told when there is something to flush. */
  onPending(): void;
}

export class OpenFile {
  position = 0;
  /** A file that is being written afresh keeps what it had until the first flush. */
  isUncommitted: boolean;
  private sizeBytes: number;
  private chunk = NOTHING;
  private chunkStart = 0;
  private pending = NOTHING;
  private pendingStart = 0;
  private pendingBytes = 0;

  constructor(
    private readonly handle: Handle,
    private readonly opening: Opening,
  ) {
    const { mode, sizeBytes } = opening;
    this.isUncommitted = mode === "rewrite" && sizeBytes > 0;
    this.sizeBytes = mode === "rewrite" ? 0 : sizeBytes;
    opening.resize(sizeBytes, this.sizeBytes);
    if (mode === "append") this.position = sizeBytes;
  }

  readByte(): number {
    if (this.position < this.chunkStart || this.position >= this.chunkStart + this.chunk.length) {
      if (this.opening.mode === "rewrite" || this.opening.mode === "append") return END_OF_FILE;
      this.flush();
      this.chunk = this.handle.read(this.position, READ_BYTES);
      this.chunkStart = this.position;
      if (this.chunk.length === 0) return END_OF_FILE;
    }
    return this.chunk[this.position++ - this.chunkStart];
  }

  /** Returns how many bytes it has put into `target`. */
  read(target: Uint8Array): number {
    let done = 0;
    while (done < target.length && this.readByte() !== END_OF_FILE) {
      const from = this.position - 1 - this.chunkStart;
      const part = this.chunk.subarray(from, from + target.length - done);
      target.set(part, done);
      done += part.length;
      this.position += part.length - 1;
    }
    return done;
  }

  /** False if it is open only to be read. */
  write(bytes: Uint8Array): boolean {
    if (this.opening.mode === "read") return false;
    if (bytes.length === 0) return true;
    if (this.opening.mode === "append") this.position = this.sizeBytes;
    const end = this.position + bytes.length;
    if (end > this.sizeBytes) {
      this.opening.resize(this.sizeBytes, end);
      this.sizeBytes = end;
    }
    if (this.pendingBytes > 0 && this.position !== this.pendingStart + this.pendingBytes) this.flush();
    this.buffer(bytes);
    this.position = end;
    this.chunk = NOTHING;
    if (this.pendingBytes > MOST_BUFFERED_BYTES) this.flush();
    return true;
  }

  length(): number {
    this.flush();
    this.sizeBytes = this.handle.size();
    return this.sizeBytes;
  }

  flush(): void {
    const { pendingStart, pendingBytes, isUncommitted } = this;
    this.pendingBytes = 0;
    this.isUncommitted = false;
    // The old bytes are written over and then cut off, so that at no moment is the file empty.
    if (isUncommitted && pendingStart > 0) this.handle.truncate(0);
    if (pendingBytes > 0) this.handle.write(pendingStart, this.pending.subarray(0, pendingBytes));
    if (isUncommitted) this.handle.truncate(pendingStart + pendingBytes);
  }

  close(): void {
    try {
      this.flush();
    } finally {
      this.handle.close();
    }
  }

  /** Forgets an uncommitted file's new content. */
  revert(): void {
    this.pendingBytes = 0;
    this.isUncommitted = false;
  }

  private buffer(bytes: Uint8Array): void {
    if (this.pendingBytes === 0) {
      this.pendingStart = this.position;
      this.opening.onPending();
    }
    const needed = this.pendingBytes + bytes.length;
    if (needed > this.pending.length) {
      const larger = Buffer.allocUnsafe(Math.max(needed, 2 * this.pending.length, FIRST_BUFFER_BYTES));
      larger.set(this.pending);
      this.pending = larger;
    }
    this.pending.set(bytes, this.pendingBytes);
    this.pendingBytes = needed;
  }
}
