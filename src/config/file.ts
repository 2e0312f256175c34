import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import JSON5 from "json5";
import { messageOf, UserError } from "../core/errors.ts";
import { readTextFile } from "../core/text-file.ts";
import { codePageOf } from "../protocol/code-page.ts";
import { type Assignment, isTree } from "./assignment.ts";

export const CONFIG_NAME = "ganton.json";
const CONFIG_VERSION = 1;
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

function parse(path: string, origin: string): unknown {
  try {
    const text = readTextFile(path, decodeLegacy);
    return text.trim() === "" ? {} : JSON5.parse(text);
  } catch (error) {
    const {
      code = "",
      lineNumber,
      columnNumber,
    } = error as { code?: string; lineNumber?: number; columnNumber?: number };
    if (lineNumber === undefined)
      throw new UserError(`Cannot read ${origin}: ${READ_FAILURES[code] ?? messageOf(error)}`);
    throw new UserError(
      `${origin}:${lineNumber}:${columnNumber}: ${messageOf(error).replace(/^JSON5: | at \d+:\d+$/g, "")}`,
    );
  }
}

/** What a config file sets. `path` is absolute. */
export function readConfigFile(path: string): Assignment[] {
  const fromHere = relative("", path);
  const origin = fromHere === "" || fromHere.startsWith("..") ? path : fromHere;
  const content = parse(path, origin);
  if (!isTree(content)) throw new UserError(`${origin} must hold an object, such as { name: "My server" }`);
  const { $schema: _, version = CONFIG_VERSION, ...settings } = content;
  if (version !== CONFIG_VERSION) {
    throw new UserError(`${origin}: this Ganton reads version ${CONFIG_VERSION}, not ${JSON.stringify(version)}`);
  }
  return Object.entries(settings).map(([name, value]) => ({ key: [name], value, origin, folder: dirname(path) }));
}
