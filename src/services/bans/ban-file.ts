// bans.jsonl on disk. It is only ever appended to or replaced whole, so a crash can tear its last line at worst.
import { isUtf8 } from "node:buffer";
import * as fs from "node:fs";
import { open } from "node:fs/promises";
import { dirname, join } from "node:path";
import { messageOf, UserError } from "../../core/errors.ts";
import { type BanRequest, banFrom, endOf } from "../../formats/bans/ban.ts";
import { banLine, HEADER, type ParsedBans, parseBans } from "../../formats/bans/ban-format.ts";
import { codePageOf, DEFAULT_ENCODING } from "../../formats/text/code-page.ts";
import { decodeMixed } from "../../formats/text/legacy-bytes.ts";
import { readTextFile } from "../../formats/text/text-file.ts";

/** A file is worth rewriting once it has this many lines that no longer count, and more of them than bans. */
export const MOST_DEAD_LINES = 10_000;

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

export const banFileIn = (dataFolder: string): string => join(dataFolder, "bans.jsonl");

/** The complaint about so many bans, if there is one. */
export function excessOf(count: number, maxBans: number): string | undefined {
  if (count <= maxBans) return undefined;
  return `${count} bans, and a server takes no new one beyond ${maxBans}. Raise modules.bans.maxBans in ganton.json`;
}

/** The file begins with a byte-order mark or with ASCII, so two bytes tell. */
function encodingOf([first, second]: Uint8Array): Encoding {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : "utf-8";
}

function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  const bytes = Buffer.from(text, "utf16le");
  return encoding === "utf-16le" ? bytes : bytes.swap16();
}

/** So that one damaged byte does not garble every name in the file. `doubtful` gets the lines whose text is a guess. */
function decodeDamaged(bytes: Buffer, doubtful: number[]): string {
  const encoding = encodingOf(bytes);
  if (encoding !== "utf-8") return new TextDecoder(encoding).decode(bytes);
  for (const [index, line] of bytes
    .toString("latin1")
    .split(/\r\n?|\n/)
    .entries()) {
    // A line with no end was torn, and gets a warning of its own.
    if (line.includes("}") && !isUtf8(Buffer.from(line, "latin1"))) doubtful.push(index + 1);
  }
  return decodeMixed(bytes, codePageOf(DEFAULT_ENCODING));
}

/** A missing file holds no bans. Throws if the file cannot be read at all. */
export function readBanFile(path: string, dateMs: number): ParsedBans {
  const doubtful: number[] = [];
  let text = "";
  try {
    text = readTextFile(path, (bytes) => decodeDamaged(bytes, doubtful));
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
    if (!isMissing) throw new UserError(`The bans in ${path} cannot be read: ${messageOf(error)}`);
  }
  const parsed = parseBans(text, path, dateMs);
  if (doubtful.length === 0) return parsed;
  const warning = `${path}:${doubtful[0]}: this line is not UTF-8, so its text may be garbled. Save the file as UTF-8`;
  return { ...parsed, problems: [warning, ...parsed.problems], holdsMore: true };
}

function bytesAt(file: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  return bytes.subarray(0, fs.readSync(file, bytes, 0, length, Math.max(0, position)));
}

/** The bytes that add `lines` to what is there now: an editor may have saved the file anew, or a crash torn it. */
function continuation(file: number, sizeBytes: number, lines: readonly string[]): Buffer {
  if (sizeBytes === 0) return Buffer.from(`${[HEADER, ...lines].join("\n")}\n`);
  const encoding = encodingOf(bytesAt(file, 0, 2));
  const newline = encode("\n", encoding);
  const padding = Buffer.alloc(sizeBytes % newline.length);
  const endsLine = padding.length === 0 && bytesAt(file, sizeBytes - newline.length, newline.length).equals(newline);
  return Buffer.concat([padding, encode(`${endsLine ? "" : "\n"}${lines.join("\n")}\n`, encoding)]);
}

/** Adds all the lines, or throws and adds none. Once it returns, they outlive the process. */
export function appendToBanFile(path: string, lines: readonly string[]): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  const file = fs.openSync(path, "a+");
  try {
    const { size } = fs.fstatSync(file);
    try {
      fs.appendFileSync(file, continuation(file, size, lines));
    } catch (error) {
      if (fs.fstatSync(file).size > size) fs.truncateSync(path, size);
      throw error;
    }
  } finally {
    fs.closeSync(file);
  }
}

/** Makes what was appended outlive a power cut too. */
export async function syncBanFile(path: string): Promise<void> {
  const file = await open(path, "r+");
  await file.sync().finally(() => file.close());
}

/** Rewrites a file that is mostly lifted and expired bans, unless that would lose anything else. */
export function tidyBanFile(path: string, { bans, lineCount, holdsMore }: ParsedBans): void {
  if (holdsMore || lineCount - bans.length < Math.max(MOST_DEAD_LINES, bans.length)) return;
  const target = fs.realpathSync(path);
  const draft = `${target}.new`;
  try {
    const { mode } = fs.statSync(target);
    fs.writeFileSync(draft, `${[HEADER, ...bans.map(banLine)].join("\n")}\n`, { flush: true, mode });
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/**
 * Adds bans to a data folder with no server running, and returns how many were written. Those that have expired, or that
 * the folder holds already, are left out. If any request is bad, or there would be more than `maxBans`, it throws and
 * writes nothing.
 */
export function writeBans(
  dataFolder: string,
  requests: readonly BanRequest[],
  dateMs: number,
  maxBans = Infinity,
): number {
  const path = banFileIn(dataFolder);
  const ends = new Map(readBanFile(path, dateMs).bans.map((ban) => [ban.address, endOf(ban)]));
  const lines: string[] = [];
  for (const request of requests) {
    const ban = banFrom(request, dateMs);
    if (endOf(ban) <= (ends.get(ban.address) ?? dateMs)) continue;
    ends.set(ban.address, endOf(ban));
    lines.push(banLine(ban));
  }
  const excess = lines.length > 0 ? excessOf(ends.size, maxBans) : undefined;
  if (excess) throw new UserError(`Nothing was imported, since ${path} would then hold ${excess}`);
  try {
    if (lines.length > 0) appendToBanFile(path, lines);
  } catch (error) {
    throw new UserError(`The bans cannot be written to ${path}: ${messageOf(error)}`);
  }
  return lines.length;
}
