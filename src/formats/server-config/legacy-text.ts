import { readFileSync } from "node:fs";
import { codePageOf, DEFAULT_ENCODING, isAscii } from "../text/code-page.ts";
import { decodeMixed, holdsUtf8 } from "../text/legacy-bytes.ts";
import { decodeUnicode, readSource, readTextFile } from "../text/text-file.ts";

export interface LegacyText {
  readonly text: string;
  /** The code page of the players. Undefined if the file is plain ASCII and so does not tell. */
  readonly encoding: string | undefined;
  /** What turns the text back into the file's bytes. */
  readonly savedAs: string | undefined;
}

const CODE_PAGES = [
  DEFAULT_ENCODING,
  "windows-1251",
  "windows-1250",
  "windows-1254",
  "windows-874",
  "windows-1253",
  "gbk",
];

function isLossless(bytes: Buffer, encoding: string): boolean {
  const codePage = codePageOf(encoding);
  return bytes.equals(codePage.encode(codePage.decode(bytes)));
}

function codePageHolding(text: string): string | undefined {
  return CODE_PAGES.find((name) => codePageOf(name).decode(codePageOf(name).encode(text)) === text);
}

/** Common Chinese characters begin with a byte from B0 to D7; Russian in capitals stays within C0 to DF. */
function looksChinese(raw: string): boolean {
  const pairs = raw.match(/[\x81-\xfe][\s\S]?/g) ?? [];
  const common = pairs.filter((pair) => /^[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]$/.test(pair));
  return common.length > 0.7 * pairs.length && /[\xa1-\xbf\xe0-\xfe]/.test(common.join(""));
}

/** In a Western language, letters with accents seldom stand together. */
function looksCyrillic(raw: string): boolean {
  const inWords = raw.match(/[\xc0-\xff]{3,}/g)?.join("").length ?? 0;
  return inWords > (raw.match(/[\xc0-\xff]/g)?.length ?? 0) / 2;
}

/** Whatever the guess, it gives the same bytes back. */
function guessEncoding(bytes: Buffer): string {
  const raw = bytes.toString("latin1");
  const likely = [...(looksChinese(raw) ? ["gbk"] : []), ...(looksCyrillic(raw) ? ["windows-1251"] : [])];
  return (
    [...likely, DEFAULT_ENCODING, "gbk", "windows-1251"].find((encoding) => isLossless(bytes, encoding)) ?? "latin1"
  );
}

/** Reads a file of SA-MP's or open.mp's, which does not say what its code page is. `known` does, if the owner has. */
export function readLegacyText(path: string, known: string | undefined): LegacyText {
  const bytes = readFileSync(path);
  if (decodeUnicode(bytes) === undefined) {
    const encoding = known ?? guessEncoding(bytes);
    return { text: readTextFile(path, (all) => codePageOf(encoding).decode(all)), encoding, savedAs: encoding };
  }
  const text = readSource(path, undefined);
  if (isAscii(text)) return { text, encoding: known, savedAs: undefined };
  return { text, encoding: known ?? codePageHolding(text), savedAs: bytes.includes(0) ? undefined : "utf-8" };
}

/** JSON that is all ASCII can hold any text as `\u` escapes, which open.mp reads into UTF-8. */
export function withEscapesRead(file: LegacyText, content: unknown): LegacyText {
  const text = JSON.stringify(content ?? "");
  if (!isAscii(file.text) || isAscii(text)) return file;
  return { text, encoding: file.encoding ?? codePageHolding(text), savedAs: "utf-8" };
}

/** As `readLegacyText`, for a list of bans. No browser needs its bytes back, and several programs may have added to it. */
export function readLegacyBans(path: string, known: string | undefined): { text: string; guess?: string } {
  const { text, savedAs } = readLegacyText(path, known);
  if (savedAs === undefined || savedAs === "utf-8") return { text };
  if (!holdsUtf8(readFileSync(path))) return { text, guess: known === undefined ? savedAs : undefined };
  const codePage = codePageOf(known ?? DEFAULT_ENCODING);
  const mixed = readTextFile(path, (bytes) => decodeMixed(bytes, codePage));
  return { text: mixed, guess: known === undefined ? codePage.name : undefined };
}
