// The publics and public variables, read from the script's memory, where YSI renames, sorts and moves them.
import { HeaderAt, LONGEST_NAME, RECORD_BYTES } from "../../../formats/amx/amx-file.ts";

/** Scripts look up names that players type, so the cache needs a limit. */
const MOST_CACHED_NAMES = 8192;

interface Found {
  readonly index: number;
  readonly address: number;
}

const MISSING: Found = { index: -1, address: -1 };

export class LiveHeader {
  private readonly cache = new Map<string, Found>();
  /** Whether a search has read beyond the header, where writes go unnoticed. */
  private hasStrayed = false;

  constructor(
    private readonly block: Buffer,
    private readonly headerBytes: number,
  ) {}

  noteWrite(): void {
    if (this.cache.size > 0) this.cache.clear();
  }

  findPublic(name: string): Found {
    return this.cache.get(name) ?? this.searchPublics(name);
  }

  findVariable(name: string): number {
    return this.search(HeaderAt.Variables, name).address;
  }

  publics(): string[] {
    const [start, count] = this.extentOf(HeaderAt.Publics);
    return Array.from({ length: count }, (_, index) => this.nameOf(start + index * RECORD_BYTES));
  }

  publicAt(address: number): string | undefined {
    const [start, count] = this.extentOf(HeaderAt.Publics);
    for (let record = start; record < start + count * RECORD_BYTES; record += RECORD_BYTES) {
      if (this.block.readInt32LE(record) === address) return this.nameOf(record);
    }
  }

  private searchPublics(name: string): Found {
    if (name.length > LONGEST_NAME) return MISSING;
    this.hasStrayed = false;
    const found = this.search(HeaderAt.Publics, name);
    if (this.cache.size >= MOST_CACHED_NAMES) this.cache.clear();
    if (!this.hasStrayed) this.cache.set(name, found);
    return found;
  }

  /** Probes as the original does, since a table that a script has edited is not always sorted. */
  private search(table: HeaderAt, name: string): Found {
    const [start, count] = this.extentOf(table);
    for (let low = 0, high = count - 1; low <= high; ) {
      const index = (low + high) >> 1;
      const record = start + index * RECORD_BYTES;
      const probed = this.nameOf(record);
      if (probed === name) return { index, address: this.block.readInt32LE(record) };
      if (probed > name) high = index - 1;
      else low = index + 1;
    }
    return MISSING;
  }

  /** The start and the count of records. A table that has left the header is empty. */
  private extentOf(table: HeaderAt): [number, number] {
    const [start, end] = [this.block.readUInt32LE(table), this.block.readUInt32LE(table + 4)];
    return [start, start < end && end <= this.headerBytes ? Math.floor((end - start) / RECORD_BYTES) : 0];
  }

  private nameOf(record: number): string {
    const { block } = this;
    const start = block.readUInt32LE(record + 4);
    let end = start;
    while (block[end] && end - start < LONGEST_NAME) end++;
    if (end >= this.headerBytes) this.hasStrayed = true;
    return block.toString("latin1", start, end);
  }
}
