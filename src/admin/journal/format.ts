// A journal is a signature, then blocks: a 32-bit length, and that many bytes of gzip. A block holds whole records, each
// a kind and its fields. Numbers are LEB128; a value is a length and V8's serialisation, which later Nodes still read.
import { type Address, packIp } from "../../net/ports/port.ts";

export const FORMAT_VERSION = 1;
export const SIGNATURE = "GANTON JOURNAL ";
export const firstLineOf = (version: number): string => `${SIGNATURE}${version}\n`;

export const RecordKind = {
  /** A value: the `JournalHeader`. */
  header: 0,
  /** How many milliseconds have passed. */
  time: 1,
  /** The address as text, the port, the bytes. */
  datagram: 2,
  /** A value: a name and an event. */
  input: 3,
  /** A value: a name and what was read. */
  sample: 4,
  /** Which question to `Door.happens` got a yes. */
  happened: 5,
  /** How many datagrams went out since the last of these, and their hash. */
  output: 6,
  /** A value: why the recording ended. */
  end: 7,
  /** The port has ended a round. */
  round: 8,
} as const;

export interface JournalHeader {
  readonly release: string;
  readonly seed: string;
  readonly epochMs: number;
  readonly timeZone: string;
  readonly settings: Readonly<Record<string, unknown>>;
  /** The names of the modules that ran. */
  readonly modules: readonly string[];
}

/** What has gone out, in brief. */
export class OutputDigest {
  count = 0;
  private hash = 0;

  add(bytes: Uint8Array, to: Address): void {
    let hash = Math.imul(this.hash ^ to.port ^ (bytes.length << 16), 0x01000193);
    hash = Math.imul(hash ^ (to.ipBits ?? packIp(to.ip)), 0x01000193);
    let index = 0;
    for (; index + 3 < bytes.length; index += 4) {
      hash = Math.imul(
        hash ^ (bytes[index] | (bytes[index + 1] << 8) | (bytes[index + 2] << 16) | (bytes[index + 3] << 24)),
        0x9e3779b1,
      );
      hash ^= hash >>> 15;
    }
    for (; index < bytes.length; index++) hash = Math.imul(hash ^ bytes[index], 0x01000193);
    this.hash = hash;
    this.count++;
  }

  /** Returns the hash, and starts afresh. */
  take(): number {
    const hash = this.hash >>> 0;
    this.hash = this.count = 0;
    return hash;
  }
}
