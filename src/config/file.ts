import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import JSON5 from "json5";
import { messageOf, UserError } from "../core/errors.ts";
import { readTextFile } from "../core/text-file.ts";
import { codePageOf } from "../protocol/code-page.ts";
import { type Assignment, isTree } from "./assignment.ts";
import { configJsonEntries, isOpenMpConfig, serverCfgEntries } from "./legacy/entries.ts";
import { readLegacyText } from "./legacy/legacy-text.ts";
import { type Translation, translate } from "./legacy/translate.ts";

export const CONFIG_NAME = "ganton.json";
export const CONFIG_VERSION = 1;
const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "this user may not read it",
};

/** The config of the project that `folder` lies in. The search ends at a package.json. */
export function configFileAbove(folder: string): string | undefined {
  if (existsSync(join(folder, CONFIG_NAME))) return join(folder, CONFIG_NAME);
  if (existsSync(join(folder, "package.json")) || dirname(folder) === folder) return undefined;
  return configFileAbove(dirname(folder));
}

/** A file that is not Unicode was saved in the code page that it names for its players. */
function decodeLegacy(bytes: Buffer): string {
  const named = /^[^/\n]*\bencoding["']?\s*:\s*["']([\w-]+)/m.exec(bytes.toString("latin1"));
  return codePageOf(named?.[1] ?? "windows-1252").decode(bytes);
}

function parse(text: string, origin: string): unknown {
  try {
    return text.trim() === "" ? {} : JSON5.parse(text);
  } catch (error) {
    const { lineNumber, columnNumber } = error as { lineNumber?: number; columnNumber?: number };
    const what = messageOf(error).replace(/^JSON5: | at \d+:\d+$/g, "");
    throw new UserError(
      lineNumber === undefined ? `${origin}: ${what}` : `${origin}:${lineNumber}:${columnNumber}: ${what}`,
    );
  }
}

function ownAssignments(content: unknown, origin: string, folder: string): Assignment[] {
  if (!isTree(content)) throw new UserError(`${origin} must hold an object, such as { name: "My server" }`);
  const { $schema: _, version = CONFIG_VERSION, ...settings } = content;
  if (version !== CONFIG_VERSION) {
    throw new UserError(`${origin}: this Ganton reads version ${CONFIG_VERSION}, not ${JSON.stringify(version)}`);
  }
  return Object.entries(settings).map(([name, value]) => ({ key: [name], value, origin, folder }));
}

/**
 * What a config file sets: Ganton's own, SA-MP's server.cfg or open.mp's config.json. `path` is absolute. `encoding` is
 * the old server's code page, if the owner has said.
 */
export function readConfigFile(path: string, encoding?: string, isOld = false): Translation {
  const fromHere = relative("", path);
  const origin = fromHere === "" || fromHere.startsWith("..") ? path : fromHere;
  const folder = dirname(path);
  try {
    const text = readTextFile(path, decodeLegacy);
    const isCfg = /\.cfg$/i.test(path) || !(/\.json5?$/i.test(path) || /^\s*\{/m.test(text));
    const content = isCfg ? undefined : parse(text, origin);
    if (!isCfg && !isOld && !isOpenMpConfig(content))
      return { assignments: ownAssignments(content, origin, folder), notes: [] };
    const old = readLegacyText(path, encoding);
    return translate(
      isCfg ? serverCfgEntries(old.text, origin) : configJsonEntries(parse(old.text, origin), origin),
      folder,
      old,
    );
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(
      `Cannot read ${origin}: ${READ_FAILURES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error)}`,
    );
  }
}
