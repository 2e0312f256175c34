import { readFileSync } from "node:fs";
import { UserError } from "../../core/errors.ts";
import { type Doubt, doubtAbout, type LegacyEncoding } from "./legacy-bytes.ts";

const SNIFFED_BYTES = 512;

function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zerosAt = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > head.length / 4 && zerosAt(0) < zerosAt(1) / 4) return "utf-16le";
  return zerosAt(0) > head.length / 4 && zerosAt(1) < zerosAt(0) / 4 ? "utf-16be" : undefined;
}

/** Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. Undefined when it is neither. */
export function decodeUnicode(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(utf16Order(bytes) ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Reads a text file with any line ends, which become `\n`. One that is not Unicode goes to `decodeLegacy`. */
export function readTextFile(path: string, decodeLegacy: (bytes: Buffer) => string): string {
  const bytes = readFileSync(path);
  // Old DOS editors end a file with Ctrl-Z.
  const text = (decodeUnicode(bytes) ?? decodeLegacy(bytes)).replace(/\r\n?/g, "\n");
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

/** Reads a file that somebody wrote, in Unicode or else in `encoding`, and says if it seems to be in neither. */
export function readWithDoubt(path: string, encoding: LegacyEncoding | undefined): { text: string; doubt?: Doubt } {
  let doubt: Doubt | undefined;
  const text = readTextFile(path, (bytes) => {
    const order = utf16Order(bytes);
    if (order === undefined) {
      doubt = doubtAbout(bytes, encoding);
      return encoding?.decode(bytes) ?? bytes.toString();
    }
    const damaged = new TextDecoder(order).decode(bytes);
    const line = damaged.slice(0, damaged.indexOf("\ufffd")).split(/\r\n?|\n/).length;
    doubt = { line, why: "this line of UTF-16 is damaged. Type it again" };
    return damaged;
  });
  return { text, doubt };
}

/** As `readWithDoubt`, but a doubt is an error, in which the file is called `name`. */
export function readSource(path: string, encoding: LegacyEncoding | undefined, name: string = path): string {
  const { text, doubt } = readWithDoubt(path, encoding);
  // The code outlasts the way from Node's loader thread, which the class does not.
  if (doubt) throw Object.assign(new UserError(`${name}:${doubt.line}: ${doubt.why}`), { code: "ERR_NOT_UNICODE" });
  return text;
}
