import { existsSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { messageOf, UserError } from "../core/errors.ts";
import { configJsonEntries, isOpenMpConfig, serverCfgEntries } from "../formats/server-config/entries.ts";
import { encodingNamedIn, isTree, parseJson, refuseStrayBackslash } from "../formats/server-config/json-text.ts";
import { readLegacyText, withEscapesRead } from "../formats/server-config/legacy-text.ts";
import { codePageOf, DEFAULT_ENCODING } from "../formats/text/code-page.ts";
import { readSource, readTextFile } from "../formats/text/text-file.ts";
import type { Assignment } from "./assignment.ts";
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

function ownAssignments(text: string, origin: string, folder: string): Assignment[] {
  const content = parseJson(text, origin);
  refuseStrayBackslash(text, origin);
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
    const rough = readTextFile(path, (bytes) => bytes.toString("latin1"));
    const isCfg = /\.cfg$/i.test(path) || !(/\.json5?$/i.test(path) || /^\s*\{/m.test(rough));
    const known = (isCfg ? undefined : encodingNamedIn(rough)) ?? encoding;
    const old = readLegacyText(path, known);
    if (isCfg) return translate(serverCfgEntries(old.text, origin), folder, old);
    const content = basename(path) === CONFIG_NAME ? undefined : parseJson(old.text, origin);
    if (isOld || isOpenMpConfig(content))
      return translate(configJsonEntries(content, origin), folder, withEscapesRead(old, content));
    const text = readSource(path, codePageOf(known ?? DEFAULT_ENCODING), origin);
    return { assignments: ownAssignments(text, origin, folder), notes: [] };
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(
      `Cannot read ${origin}: ${READ_FAILURES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error)}`,
    );
  }
}
