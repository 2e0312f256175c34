import { UserError } from "../../core/errors.ts";
import { formatRange, parseRange } from "./address-range.ts";

export interface Ban {
  /** `1.2.3.4`, `1.2.*.*` or `1.2.0.0/20`. */
  readonly address: string;
  readonly reason: string;
  /** The player who was banned, if it was one. */
  readonly name?: string;
  /** In milliseconds since 1970, as is `expiresAtMs`. */
  readonly bannedAtMs: number;
  readonly expiresAtMs?: number;
}

/** What to ban. Any `Ban` is one too. With neither `durationMs` nor `expiresAtMs`, it is for good. */
export interface BanRequest extends Partial<Ban> {
  readonly address: string;
  readonly durationMs?: number;
}

/** Longer reasons and names are cut. */
export const LONGEST_REASON = 500;
export const LONGEST_NAME = 64;
/** The end of the year 9999: the last time that the file's notation holds plainly. */
const LAST_TIME_MS = 253_402_300_799_999;

export const endOf = (ban: Ban): number => ban.expiresAtMs ?? Number.POSITIVE_INFINITY;

function checkedTime(timeMs: number, what: string): number {
  if (timeMs >= 0 && timeMs <= LAST_TIME_MS) return Math.ceil(timeMs);
  throw new UserError(`${what} is not a time from 1970 to 9999`);
}

/** Checks a request and fills it in. */
export function banFrom(request: BanRequest, dateMs: number): Ban {
  const { address, reason = "", name, bannedAtMs = dateMs, durationMs } = request;
  if (durationMs !== undefined && !(durationMs > 0)) throw new UserError("A ban's duration must be above 0");
  const endMs = durationMs === undefined ? request.expiresAtMs : bannedAtMs + durationMs;
  const isForGood = endMs === undefined || endMs > LAST_TIME_MS;
  return {
    address: formatRange(parseRange(address)),
    reason: reason.slice(0, LONGEST_REASON),
    ...(name ? { name: name.slice(0, LONGEST_NAME) } : {}),
    bannedAtMs: checkedTime(bannedAtMs, "the ban's start"),
    ...(isForGood ? {} : { expiresAtMs: checkedTime(endMs, "the ban's end") }),
  };
}
