import Type from "typebox";
import type { Expose } from "../../../core/modules/api.ts";
import { Bytes } from "../../../core/schemas/bytes.ts";
import { exposeAnswering } from "./answers.ts";

const LONGEST_CHARACTER_BYTES = 4;
const Label = Type.String({ maxLength: 100 });

/** The flush is a call of its own, since without `stream` some releases of Node read windows-1252 as Latin-1. */
function decodeWhole(encoding: string, bytes: Uint8Array, fatal: boolean, ignoreBOM: boolean): string {
  const decoder = new TextDecoder(encoding, { fatal, ignoreBOM });
  return encoding === "utf-8" ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The host keeps no decoder between calls, so the script holds back a character that its chunk cuts short. */
function finishedBytesOf(encoding: string, bytes: Uint8Array): number {
  if (encoding === "iso-2022-jp") throw new TypeError("iso-2022-jp cannot be decoded as a stream");
  const finished = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes, { stream: true });
  const least = Math.max(0, bytes.length - LONGEST_CHARACTER_BYTES + 1);
  let count = bytes.length;
  while (count > least && decodeWhole(encoding, bytes.subarray(0, count), false, true) !== finished) count--;
  return count;
}

/** Node 20's own `atob` checks a character at a time, in JavaScript. */
function decodeBase64(data: string): string {
  const dense = data.replace(/[\t\n\f\r ]+/g, "");
  const digits = dense.length % 4 === 0 ? dense.replace(/==?$/, "") : dense;
  if (/[^A-Za-z\d+/]/.test(digits)) throw new DOMException("Invalid character", "InvalidCharacterError");
  if (digits.length % 4 === 1)
    throw new DOMException("The string to be decoded is not correctly encoded.", "InvalidCharacterError");
  return Buffer.from(digits, "base64").toString("latin1");
}

export function exposeText(expose: Expose): void {
  const text = [["text", Type.String()]] as const;
  exposeAnswering(expose, "encodeText", "Text as UTF-8.", text, (value) => Buffer.from(value));
  exposeAnswering(expose, "atob", "Decodes base64.", text, decodeBase64);
  exposeAnswering(expose, "btoa", "Encodes base64.", text, (value) => btoa(value));
  exposeAnswering(
    expose,
    "encodingOf",
    "An encoding's name.",
    [["label", Label]],
    (label) => new TextDecoder(label).encoding,
  );
  exposeAnswering(
    expose,
    "decodeText",
    "The text, and how many of the bytes it took.",
    [
      ["bytes", Bytes],
      ["encoding", Label],
      ["fatal", Type.Boolean()],
      ["ignoreBOM", Type.Boolean()],
      ["stream", Type.Boolean()],
    ],
    (bytes, encoding, fatal, ignoreBOM, stream) => {
      const count = stream ? finishedBytesOf(encoding, bytes) : bytes.length;
      return [decodeWhole(encoding, bytes.subarray(0, count), fatal, ignoreBOM), count];
    },
  );
}
