import { internal } from "../../api.generated.js";
import { type BufferSource, type Bytes, bytesOf, joinBytes, tagClasses, unwrap } from "./host.ts";

const NO_BYTES = new Uint8Array();
const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

export const encodeUtf8 = (text: string): Bytes => unwrap(internal.encodeText(text));
export const decodeUtf8 = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
export const atob = (data: string): string => unwrap(internal.atob(`${data}`));
export const btoa = (data: string): string => unwrap(internal.btoa(`${data}`));

export class TextEncoder {
  get encoding(): string {
    return "utf-8";
  }

  encode(input = ""): Bytes {
    return encodeUtf8(`${input}`);
  }

  encodeInto(source: string, destination: Uint8Array): { read: number; written: number } {
    const bytes = encodeUtf8(`${source}`.slice(0, destination.length + 1));
    let written = Math.min(bytes.length, destination.length);
    while (isContinuation(bytes[written])) written--;
    const fitting = bytes.subarray(0, written);
    destination.set(fitting);
    return { read: new TextDecoder("utf-8", { ignoreBOM: true }).decode(fitting).length, written };
  }
}

export class TextDecoder {
  readonly encoding: string;
  readonly fatal: boolean;
  readonly ignoreBOM: boolean;
  /** The start of a character that the last chunk cut short. */
  #unfinished: Uint8Array = NO_BYTES;
  #isMidStream = false;

  constructor(label = "utf-8", options?: { fatal?: boolean; ignoreBOM?: boolean }) {
    this.encoding = label === "utf-8" ? label : unwrap(internal.encodingOf(`${label}`));
    this.fatal = Boolean(options?.fatal);
    this.ignoreBOM = Boolean(options?.ignoreBOM);
  }

  decode(input: BufferSource = NO_BYTES, options?: { stream?: boolean }): string {
    const bytes = this.#unfinished.length > 0 ? joinBytes([this.#unfinished, bytesOf(input)]) : bytesOf(input);
    const [stream, wasMidStream] = [Boolean(options?.stream), this.#isMidStream];
    this.#unfinished = NO_BYTES;
    this.#isMidStream = false;
    const [text, usedBytes] = unwrap<[string, number]>(
      internal.decodeText(bytes, this.encoding, this.fatal, this.ignoreBOM || wasMidStream, stream),
    );
    this.#unfinished = bytes.slice(usedBytes);
    this.#isMidStream = stream && (wasMidStream || usedBytes > 0);
    return text;
  }
}

tagClasses({ TextEncoder, TextDecoder });
