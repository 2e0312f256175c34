// The text of bans.jsonl: a header, then one JSON object a line. A later line about an address overrides earlier ones.
import { messageOf, UserError } from "../../core/errors.ts";
import { formatRange, parseRange } from "./address-range.ts";
import { type Ban, banFrom, endOf } from "./ban.ts";

const FORMAT = "ganton-bans";
const VERSION = 1;
const KNOWN_KEYS: ReadonlySet<string> = new Set(["ban", "unban", "name", "reason", "at", "until", "format", "version"]);
const ISO_TIME = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/;

export const HEADER = JSON.stringify({ format: FORMAT, version: VERSION });

type Entry = Readonly<Record<string, unknown>>;

export interface ParsedBans {
  /** Those in force. */
  readonly bans: Ban[];
  /** One message for each line that was skipped or is in doubt. */
  readonly problems: string[];
  readonly lineCount: number;
  /** Whether writing `bans` afresh would lose something: a comment, an unknown key or a damaged line. */
  readonly holdsMore: boolean;
}

const isoTime = (timeMs: number | undefined): string | undefined =>
  timeMs === undefined ? undefined : new Date(timeMs).toISOString();

export function banLine({ address, name, reason, bannedAtMs, expiresAtMs }: Ban): string {
  return JSON.stringify({ ban: address, name, reason, at: isoTime(bannedAtMs), until: isoTime(expiresAtMs) });
}

export function unbanLine(address: string, dateMs: number): string {
  return JSON.stringify({ unban: address, at: isoTime(dateMs) });
}

function textAt(entry: Entry, key: string): string | undefined {
  const value = entry[key] ?? undefined;
  if (value === undefined || typeof value === "string") return value;
  throw new Error(`"${key}" is not text in quotes`);
}

function timeAt(entry: Entry, key: string): number | undefined {
  const text = textAt(entry, key);
  if (text === undefined) return undefined;
  const match = ISO_TIME.exec(text);
  // With no zone it is UTC, so that a file means the same on every machine.
  const timeMs = match ? Date.parse(text.includes(":") && !match[1] ? `${text}Z` : text) : Number.NaN;
  if (Number.isNaN(timeMs)) throw new Error(`"${key}" is not a time like "2030-01-31T18:00:00Z"`);
  return timeMs;
}

function entryOf(line: string): Entry {
  try {
    if (line.startsWith("{")) return JSON.parse(line.replace(/,$/, ""));
  } catch {
    // The parser's own message would quote the damaged bytes.
  }
  throw new Error('it is not a whole entry like {"ban":"1.2.3.4","reason":"…"}');
}

function apply(entry: Entry, bans: Map<string, Ban>, dateMs: number): void {
  const address = textAt(entry, "ban");
  const lifted = textAt(entry, "unban");
  if (address !== undefined) {
    const [name, reason] = [textAt(entry, "name"), textAt(entry, "reason")];
    const [bannedAtMs, expiresAtMs] = [timeAt(entry, "at"), timeAt(entry, "until")];
    const ban = banFrom({ address, name, reason, bannedAtMs, expiresAtMs }, dateMs);
    bans.set(ban.address, ban);
  } else if (lifted !== undefined) bans.delete(formatRange(parseRange(lifted)));
  else if (entry.format !== FORMAT || entry.version !== VERSION) throw new Error('it has neither "ban" nor "unban"');
}

/** Skips what it cannot read. Throws only for a newer version of the format, whose meaning it cannot know. */
export function parseBans(text: string, path: string, dateMs: number): ParsedBans {
  const bans = new Map<string, Ban>();
  const problems: string[] = [];
  const lines = text.split("\n");
  let holdsMore = false;
  for (const [index, untrimmed] of lines.entries()) {
    const line = untrimmed.replaceAll("\x1a", "").trim();
    const isComment = line.startsWith("#") || line.startsWith("//");
    holdsMore ||= isComment;
    if (line === "" || isComment) continue;
    let entry: Entry = {};
    try {
      entry = entryOf(line);
      holdsMore ||= Object.keys(entry).some((key) => !KNOWN_KEYS.has(key));
      apply(entry, bans, dateMs);
    } catch (error) {
      if (entry.format === FORMAT && Number(entry.version) > VERSION) {
        throw new UserError(
          `${path}:${index + 1}: these bans are in version ${Number(entry.version)} of the format, and this Ganton ` +
            `reads version ${VERSION}. Upgrade Ganton, or move the file away. It was left as it is.`,
        );
      }
      problems.push(`${path}:${index + 1}: this line was skipped and left in place, because ${messageOf(error)}`);
    }
  }
  const inForce = [...bans.values()].filter((ban) => endOf(ban) > dateMs);
  return { bans: inForce, problems, lineCount: lines.length, holdsMore: holdsMore || problems.length > 0 };
}
