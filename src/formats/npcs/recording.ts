// The `.rec` file: a header, and then a time and the body of a sync packet for each frame.

export type RecordingKind = "driver" | "onFoot";

const VERSION = 1000;
const HEADER_BYTES = 8;
const TIME_BYTES = 4;
const KINDS = { driver: { number: 1, bodyBytes: 63 }, onFoot: { number: 2, bodyBytes: 68 } } as const;

export class Recording {
  readonly kind: RecordingKind;
  readonly frameCount: number;
  private readonly view: DataView;
  private readonly frameBytes: number;

  /** Throws for a file that is cut short or is no recording. `name` is for that message. */
  constructor(
    readonly bytes: Uint8Array,
    name: string,
  ) {
    if (bytes.length < HEADER_BYTES) throw new Error(`${name} is cut short: it has only ${bytes.length} bytes`);
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const [version, number] = [this.view.getUint32(0, true), this.view.getUint32(4, true)];
    if (version !== VERSION) throw new Error(`${name} is no recording: its version is ${version}, not ${VERSION}`);
    if (number !== KINDS.driver.number && number !== KINDS.onFoot.number)
      throw new Error(`${name} is no recording: its kind is ${number}, not 1 (driver) or 2 (on foot)`);
    this.kind = number === KINDS.driver.number ? "driver" : "onFoot";
    this.frameBytes = TIME_BYTES + KINDS[this.kind].bodyBytes;
    this.frameCount = Math.floor((bytes.length - HEADER_BYTES) / this.frameBytes);
    if (this.startOf(this.frameCount) < bytes.length)
      throw new Error(`${name} is cut short: it ends inside frame ${this.frameCount + 1}`);
    if (this.frameCount === 0) throw new Error(`${name} has no frames`);
  }

  /** Since the recording began. */
  timeMsOf(frame: number): number {
    return this.view.getUint32(this.startOf(frame), true);
  }

  /** As a client sends it, without the packet's id. */
  bodyOf(frame: number): Uint8Array {
    return this.bytes.subarray(this.startOf(frame) + TIME_BYTES, this.startOf(frame + 1));
  }

  private startOf(frame: number): number {
    return HEADER_BYTES + frame * this.frameBytes;
  }
}

export function recordingHeader(kind: RecordingKind): Uint8Array {
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32LE(VERSION, 0);
  header.writeUInt32LE(KINDS[kind].number, 4);
  return header;
}

export function recordingFrame(timeMs: number, body: Uint8Array): Uint8Array {
  const frame = Buffer.alloc(TIME_BYTES + body.length);
  frame.writeUInt32LE(timeMs >>> 0);
  frame.set(body, TIME_BYTES);
  return frame;
}
