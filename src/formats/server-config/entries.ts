// The keys and values of SA-MP's server.cfg and open.mp's config.json.
import { isTree } from "./json-text.ts";

/** A key, in lower case, and its value as text. */
export interface Entry {
  readonly key: string;
  readonly value: string;
  /** Where the value is a list of config.json's. */
  readonly items?: readonly string[];
  /** For messages: the file, and the line if known. */
  readonly origin: string;
}

/** The top-level keys that open.mp's config.json has and ganton.json has not. */
const OPEN_MP_KEYS = [
  "max_players",
  "max_bots",
  "pawn",
  "network",
  "game",
  "rcon",
  "logging",
  "artwork",
  "website",
  "enable_query",
  "announce",
];
const GANTON_KEYS = ["version", "modules", "maxPlayers", "gamemode", "$schema"];

export function isOpenMpConfig(content: unknown): boolean {
  const keys = isTree(content) ? Object.keys(content) : [];
  const theirs = keys.filter((key) => OPEN_MP_KEYS.includes(key.toLowerCase()));
  return theirs.length > keys.filter((key) => GANTON_KEYS.includes(key)).length;
}

/** Whatever does not begin with a word, such as a comment or a row of dashes, is passed over. A value is the rest of its line. */
export function serverCfgEntries(text: string, file: string): Entry[] {
  return text.split("\n").flatMap((line, index) => {
    const [, key, value = ""] = /^([a-z][\w.]*)(?:\s+(.*))?$/is.exec(line.trim()) ?? [];
    return key === undefined || key.toLowerCase() === "echo"
      ? []
      : [{ key: key.toLowerCase(), value, origin: `${file}:${index + 1}` }];
  });
}

/** Plain keys come before groups, so that `network.port` overrides the `port` that early versions of open.mp wrote. */
export function configJsonEntries(content: unknown, origin: string, path: readonly string[] = []): Entry[] {
  if (isTree(content))
    return Object.entries(content)
      .sort(([, a], [, b]) => Number(isTree(a)) - Number(isTree(b)))
      .flatMap(([name, inner]) => configJsonEntries(inner, origin, [...path, name]));
  const items = Array.isArray(content) ? content.map(String) : undefined;
  return [{ key: path.join(".").toLowerCase(), value: [content ?? ""].flat().join(" "), items, origin }];
}
