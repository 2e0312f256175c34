import { createRequire } from "node:module";
import type Iconv from "iconv-lite";

/** How a player's game turns text into bytes. Characters that it lacks become `?`. */
export interface CodePage {
  readonly name: string;
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
  /**
   * For players' text, since their games may be on another page. A byte that a single-byte page lacks becomes a
   * private-use character, which `encode` turns back, where `decode` gives U+FFFD.
   */
  decodeExactly(bytes: Uint8Array): string;
  /** The longest start of `text` that encodes to at most `maxBytes`. It never ends inside a character. */
  cut(text: string, maxBytes: number): string;
  /** `text` in one or more pieces of at most `maxBytes`. A character larger than that is a piece of its own. */
  split(text: string, maxBytes: number): string[];
}

export const DEFAULT_ENCODING = "windows-1252";

const NOT_ASCII = /[\u0080-\uffff]/;
/** iconv would make two `?` of a surrogate pair, and an arbitrary unassigned byte of U+FFFD. */
const MISHANDLED = /[\ufffd\u{10000}-\u{10ffff}]/gu;
const SINGLE_BYTE = /^(?:windows-(?:125\d|874)|iso-?8859-?\d+)$/;
/** Plus a byte, the private-use character that stands for it where the code page has none. */
const UNASSIGNED_BASE = 0xf700;
const UNASSIGNED = /([\uf780-\uf7ff])/;
const ASCII_PROBE = "\t\n Az09+-=/\\~{}";

let loadedIconv: typeof Iconv | undefined;

/** Loaded at the first text that is not ASCII, which many servers and most tests never see. */
function iconv(): typeof Iconv {
  loadedIconv ??= createRequire(import.meta.url)("iconv-lite") as typeof Iconv;
  return loadedIconv;
}

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

/** Turns what `decodeExactly` gave into what `decode` would have. */
export function withoutUnassigned(text: string): string {
  return text.replace(new RegExp(UNASSIGNED, "g"), "\ufffd");
}

class IconvCodePage implements CodePage {
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }

  encode(text: string): Uint8Array {
    if (isAscii(text)) return Buffer.from(text, "latin1");
    if (!UNASSIGNED.test(text) || !SINGLE_BYTE.test(this.name)) return this.encodeAssigned(text);
    return Buffer.concat(
      text.split(UNASSIGNED).map((part) => {
        const byte = Uint8Array.of(part.charCodeAt(0) - UNASSIGNED_BASE);
        return UNASSIGNED.test(part) && this.decodeExactly(byte) === part ? byte : this.encodeAssigned(part);
      }),
    );
  }

  private encodeAssigned(text: string): Uint8Array {
    const mappable = text.replace(MISHANDLED, (character) => (this.holds(character) ? character : "?"));
    return iconv().encode(mappable, this.name);
  }

  private holds(character: string): boolean {
    return character !== "\ufffd" && this.decode(iconv().encode(character, this.name)) === character;
  }

  decode(bytes: Uint8Array): string {
    const buffer = Buffer.from(bytes);
    const text = buffer.toString("latin1");
    return isAscii(text) ? text : iconv().decode(buffer, this.name, { stripBOM: false });
  }

  decodeExactly(bytes: Uint8Array): string {
    const text = this.decode(bytes);
    if (!text.includes("\ufffd") || !SINGLE_BYTE.test(this.name)) return text;
    return text.replace(/\ufffd/g, (_, at: number) => String.fromCharCode(UNASSIGNED_BASE + bytes[at]));
  }

  cut(text: string, maxBytes: number): string {
    // No character takes less than a byte for two UTF-16 units, so the rest need not be looked at.
    const start = text.slice(0, Math.max(0, maxBytes * 2 + 2));
    if (isAscii(start)) return start.slice(0, Math.max(0, maxBytes));
    if (this.encode(start).length <= maxBytes) return start;
    let sizeBytes = 0;
    let end = 0;
    for (const character of start) {
      sizeBytes += character < "\u0080" ? 1 : this.encode(character).length;
      if (sizeBytes > maxBytes) break;
      end += character.length;
    }
    return start.slice(0, end);
  }

  split(text: string, maxBytes: number): string[] {
    const pieces: string[] = [];
    let rest = text;
    do {
      const [first = ""] = rest;
      const piece = this.cut(rest, maxBytes) || first;
      pieces.push(piece);
      rest = rest.slice(piece.length);
    } while (rest !== "");
    return pieces;
  }
}

function keepsAscii(name: string): boolean {
  try {
    return iconv().encode(ASCII_PROBE, name).toString("latin1") === ASCII_PROBE;
  } catch {
    return false;
  }
}

function keyOf(name: string): string {
  return name.replace(/:\d{4}$|[^0-9a-z]/g, "");
}

const codePages = new Map<string, CodePage>([[keyOf(DEFAULT_ENCODING), new IconvCodePage(DEFAULT_ENCODING)]]);

/** The one `CodePage` of an encoding, such as `windows-1251`, `gbk` or `shift_jis`. Throws if there is none. */
export function codePageOf(encoding: string): CodePage {
  const name = encoding
    .trim()
    .toLowerCase()
    .replace(/^(?:windows|win|cp)?[-_ ]?(125\d|874)$/, "windows-$1");
  let codePage = codePages.get(keyOf(name));
  if (!codePage) {
    if (!keepsAscii(name)) {
      const fault = iconv().encodingExists(name) ? "does not keep ASCII as it is, which the game needs" : "is unknown";
      const advice = "Use a Windows code page such as windows-1252, windows-1251, gbk or shift_jis.";
      throw new RangeError(`The encoding ${JSON.stringify(encoding)} ${fault}. ${advice}`);
    }
    codePage = new IconvCodePage(name);
    codePages.set(keyOf(name), codePage);
  }
  return codePage;
}
