import type { Handle } from "./folder.ts";

/** A file that is never on a disk: a temporary one, or one that a test has written. */
export class MemoryFile {
  sizeBytes: number;

  constructor(private bytes: Uint8Array = new Uint8Array(0)) {
    this.sizeBytes = bytes.length;
  }

  open(appends: boolean): Handle {
    return {
      size: () => this.sizeBytes,
      read: (position, count) =>
        Uint8Array.from(this.bytes.subarray(position, Math.min(position + count, this.sizeBytes))),
      write: (position, bytes): void => {
        const start = appends ? this.sizeBytes : position;
        if (start + bytes.length > this.sizeBytes) this.resize(start + bytes.length);
        this.bytes.set(bytes, start);
      },
      truncate: (sizeBytes) => this.resize(sizeBytes),
      close(): void {},
    };
  }

  private resize(sizeBytes: number): void {
    if (sizeBytes > this.bytes.length) {
      const larger = new Uint8Array(Math.max(sizeBytes, 2 * this.bytes.length));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes.fill(0, sizeBytes, this.sizeBytes);
    this.sizeBytes = sizeBytes;
  }
}
