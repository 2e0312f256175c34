import { basename } from "node:path";
import JSON5 from "json5";
import { messageOf, UserError } from "../../core/errors.ts";
import { readLegacyBans } from "../server-config/legacy-text.ts";
import { parseRange } from "./address-range.ts";
import type { BanRequest } from "./ban.ts";

export interface OldBans {
  readonly bans: BanRequest[];
  /** Each names a line or entry that is no ban. */
  readonly complaints: string[];
}

/** `1.2.3.4 [31/12/24 | 23:59:59] Name - Reason`, of which only the address is sure to be there. */
const SAMP_LINE =
  /^([^\s[]+|\S+)\s*(?:\[(\d\d?)\/(\d\d?)\/(\d\d|\d{4})\s*\|\s*(\d\d?):(\d\d):(\d\d)\]\s*)?(?:(\S+)\s[-–](?:\s|$))?(.*)$/s;
const COMMENT = /^(#|;|\/\/|--)/;

function gather(entries: readonly (readonly [place: string, ban: BanRequest])[]): OldBans {
  const found: OldBans = { bans: [], complaints: [] };
  for (const [place, ban] of entries) {
    try {
      parseRange(ban.address);
      found.bans.push({
        ...ban,
        bannedAtMs: (ban.bannedAtMs ?? -1) >= 0 && (ban.bannedAtMs ?? 0) < 1e14 ? ban.bannedAtMs : undefined,
      });
    } catch (error) {
      found.complaints.push(`${place}: ${messageOf(error)}`);
    }
  }
  return found;
}

/** The times in samp.ban name no zone, and are read as this machine's. */
function sampBanOf(line: string): BanRequest {
  const [, address, ...parts] = SAMP_LINE.exec(line) as RegExpExecArray;
  const [first, second, year, ...time] = parts.slice(0, 6).map(Number);
  // SA-MP writes the day first; a tool that has written the month first gives itself away.
  const [day, month] = second > 12 ? [second, first] : [first, second];
  const [name, reason] = parts.slice(6);
  const bannedAtMs = new Date(year < 100 ? 2000 + year : year, month - 1, day, ...time).getTime();
  return { address, reason, bannedAtMs, name: name === "NONE" ? undefined : name };
}

export function readSampBan(text: string, file: string): OldBans {
  const entries: [place: string, line: string][] = [];
  for (const [index, untrimmed] of text.split("\n").entries()) {
    const [line, last] = [untrimmed.trim(), entries.at(-1)];
    // `banip` keeps the line end of an address that was read from a file or a socket, and writes the rest after it.
    if (last && /^\[\d/.test(line) && !/\s/.test(last[1])) last[1] += ` ${line}`;
    else if (/[\p{L}\d*]/u.test(line) && !COMMENT.test(line)) entries.push([`${file}:${index + 1}`, line]);
  }
  return gather(entries.map(([place, line]) => [place, sampBanOf(line)]));
}

export function readBansJson(text: string, file: string): OldBans {
  let list: unknown;
  try {
    list = text.trim() === "" ? [] : JSON5.parse(text);
  } catch (error) {
    throw new UserError(`${file}: ${messageOf(error).replace(/^JSON5: /, "")}`);
  }
  if (!Array.isArray(list)) throw new UserError(`${file} must hold a list of bans`);
  const textOf = (value: unknown): string => (typeof value === "string" ? value.trim() : "");
  return gather(
    list.map((entry, index) => [
      `${file}, entry ${index + 1}`,
      {
        address: textOf(entry?.address),
        reason: textOf(entry?.reason),
        name: textOf(entry?.player) || undefined,
        bannedAtMs: Date.parse(textOf(entry?.time)),
      },
    ]),
  );
}

export const OLD_BAN_FILES: readonly string[] = ["samp.ban", "bans.json"];

/** Reads either. `guess` is the code page that it was taken to be in, if that had to be guessed. */
export function readOldBanFile(path: string, encoding: string | undefined): OldBans & { readonly guess?: string } {
  const { text, guess } = readLegacyBans(path, encoding);
  return { ...(/\.json$/i.test(path) ? readBansJson : readSampBan)(text, basename(path)), guess };
}
