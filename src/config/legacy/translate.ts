import { nearestName } from "../../core/spelling.ts";
import type { Entry } from "../../formats/server-config/entries.ts";
import { isMinor, reasonFor, SETTING_OF, TEXT_SETTINGS } from "../../formats/server-config/keys.ts";
import type { LegacyText } from "../../formats/server-config/legacy-text.ts";
import { isAscii } from "../../formats/text/code-page.ts";
import type { Assignment } from "../assignment.ts";
import { namesScripts } from "./script-list.ts";

export interface Translation {
  readonly assignments: Assignment[];
  /** What has no equivalent, and what was guessed. */
  readonly notes: string[];
  /** Keys that are not used, and whose absence a Pawn gamemode's owner will hardly notice. */
  readonly minorNotes?: string[];
  /** All that an old server's config says. Undefined for Ganton's own. */
  readonly entries?: readonly Entry[];
}

const LAG_COMPENSATION: Readonly<Record<string, string>> = { 0: "off", 1: "on", 2: "position" };

const isOffAlready = (key: string, value: string): boolean =>
  /^(announce|lanmode)$/.test(key) && /^(0|false)\b/.test(value);

/** Undefined where the old server's value means "none". */
function valueFor(setting: string, text: string): string | undefined {
  if (setting === "password") return text === "0" ? "" : text;
  if (text === "" || (setting.endsWith(".password") && text === "changeme")) return undefined;
  if (TEXT_SETTINGS.test(setting)) return text;
  // The old servers read a number up to the first thing that is no part of one: a comment, or the minutes of a time.
  const first = /^-?\d+([.,]\d+)?(?![\w.,])|^\S+/.exec(text)?.[0].replace(",", ".") ?? text;
  return setting.endsWith("lagCompensation") ? (LAG_COMPENSATION[first] ?? first) : first;
}

/** Ganton's settings for what an old config says, but for its scripts. */
export function translate(entries: readonly Entry[], folder: string, { encoding, savedAs }: LegacyText): Translation {
  const translation: Translation = { assignments: [], notes: [], minorNotes: [], entries };
  const leftOut = new Map<string, string[]>();
  const leaveOut = (what: string, why: string): unknown => leftOut.get(why)?.push(what) ?? leftOut.set(why, [what]);
  const assign = (setting: string, value: unknown, origin: string): unknown =>
    translation.assignments.push({ key: setting.split("."), value, isText: typeof value === "string", origin, folder });

  for (const { key, value, origin } of entries) {
    const setting = SETTING_OF.get(key);
    const words = value.split(/\s+/).filter(Boolean);
    if (setting !== undefined) {
      const text = valueFor(setting, value);
      if (text !== undefined) assign(setting, text, origin);
    } else if (value !== "" && !namesScripts(key) && !isOffAlready(key, value)) {
      const nearest = key.includes(".") || key.length < 6 ? undefined : nearestName(key, SETTING_OF.keys());
      leaveOut(
        key.endsWith("plugins") ? `${key} (${words.join(", ")})` : nearest ? `${key} (did you mean ${nearest}?)` : key,
        nearest && isMinor(reasonFor(key)) ? "there is no such key" : reasonFor(key),
      );
    }
  }
  const origin = entries[0]?.origin ?? "";
  if (encoding !== undefined) {
    assign("encoding", encoding, origin);
    translation.notes.push(
      `The players' code page is taken to be ${encoding}; if it is not, give the setting \`encoding\``,
    );
  } else if (entries.some(({ value }) => !isAscii(value))) {
    translation.notes.push(
      "No code page holds all the text of this config; give the players' as the setting `encoding`",
    );
  }
  if (savedAs !== undefined && savedAs !== encoding) assign("modules.network.browserEncoding", savedAs, origin);
  for (const [why, keys] of leftOut)
    translation[isMinor(why) ? "minorNotes" : "notes"]?.push(`Not used: ${keys.join(", ")}: ${why}`);
  return translation;
}
