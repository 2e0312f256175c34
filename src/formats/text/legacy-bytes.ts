// Judges bytes that are not Unicode. They are handled as Latin-1 text, one character for each byte.
import { isUtf8 } from "node:buffer";

/** What this file needs of a code page. */
export interface LegacyEncoding {
  readonly name: string;
  decode(bytes: Uint8Array): string;
}

/** Why a file's text cannot be trusted, with the fix. */
export interface Doubt {
  readonly line: number;
  readonly why: string;
}

const NOT_ASCII = /[\x80-\xff]+/g;
const IN_QUOTES = /["'`].*[\x80-\xff]/;
/** Unassigned in Windows-1252, or too rare in Western text, but the first byte of most Japanese characters. */
const NOT_WESTERN = /[\x81-\x83\x86-\x89\x8d\x8f\x90\x9d]/;
const LETTER = /[\xc0-\xd6\xd8-\xf6\xf8-\xff]/;
const SAVE = "Save the file as UTF-8";

const bytesOf = (raw: string): Buffer => Buffer.from(raw, "latin1");
const runsOf = (raw: string): string[] => raw.match(NOT_ASCII) ?? [];

/** A short word of a code page can be valid UTF-8 by chance, and more often so where characters take two bytes. */
function isSurelyUtf8(run: string, isDoubleByte: boolean): boolean {
  const isLongEnough = isDoubleByte ? run.length >= 6 && run >= "\xe0" : run.length >= 3 || run.startsWith("\xc3");
  return isLongEnough && isUtf8(bytesOf(run));
}

/** In a Western language, letters with accents seldom stand together. A row of one sign is decoration. */
function isForeign(run: string): boolean {
  return NOT_WESTERN.test(run) || (run.length >= 3 && LETTER.test(run) && new Set(run).size > 1);
}

/** Finds the signs that a file which is not Unicode is not in `encoding` either. Without one, any such file is in doubt. */
export function doubtAbout(bytes: Buffer, encoding: LegacyEncoding | undefined): Doubt | undefined {
  const raw = bytes.toString("latin1");
  const lines = raw.split(/\r\n?|\n/);
  // Text in quotes is what players would see, so it is named before a comment is.
  const at = (isFaulty: (line: string) => boolean, why: string): Doubt => {
    const quoted = lines.findIndex((line) => isFaulty(line) && IN_QUOTES.test(line));
    return { line: 1 + Math.max(0, quoted >= 0 ? quoted : lines.findIndex(isFaulty)), why };
  };
  const isNotUtf8 = (line: string): boolean => !isUtf8(bytesOf(line));
  if (encoding === undefined) return at(isNotUtf8, `this line is not UTF-8. ${SAVE}`);

  const text = encoding.decode(bytes);
  const runs = runsOf(raw);
  const hasUtf8 = (part: string): boolean => runsOf(part).some((run) => isSurelyUtf8(run, text.length < raw.length));
  const isMostly = (isOfKind: (run: string) => boolean): boolean =>
    runs.filter(isOfKind).join("").length > runs.join("").length / 2;
  if (raw.startsWith("\xef\xbb\xbf") || (hasUtf8(raw) && isMostly((run) => !isNotUtf8(run)))) {
    return at(isNotUtf8, "this line has bytes that are not UTF-8, while other text in the file is. Type it again");
  }
  const fix = `${SAVE}, or set \`encoding\` to its code page, such as windows-1251 or gbk`;
  const why = `this text is neither UTF-8 nor ${encoding.name}. ${fix}`;
  // Windows-1252 is the default, so nobody may have chosen it, and nearly any bytes are valid in it.
  if (encoding.name === "windows-1252" && isMostly(isForeign)) return at((line) => runsOf(line).some(isForeign), why);
  if (hasUtf8(raw))
    return at(hasUtf8, `this line is UTF-8, while other text in the file is not. ${SAVE}, and type it again`);
  return text.includes("\ufffd") ? at((line) => encoding.decode(bytesOf(line)).includes("\ufffd"), why) : undefined;
}

/** For files that must be read whatever they hold: the UTF-8 in them stays so, and the rest is taken to be `encoding`. */
export function decodeMixed(bytes: Buffer, encoding: LegacyEncoding): string {
  const pieces = bytes.toString("latin1").split(/([\x80-\xff]+)/);
  const decode = (piece: Buffer): string => (isUtf8(piece) ? piece.toString() : encoding.decode(piece));
  return pieces.map((piece) => decode(bytesOf(piece))).join("");
}

/** Whether there is UTF-8 among bytes that are not, as when two programs have written to a file. */
export function holdsUtf8(bytes: Buffer): boolean {
  const runs = runsOf(bytes.toString("latin1"));
  return runs.filter((run) => isUtf8(bytesOf(run))).length > runs.length / 2;
}
