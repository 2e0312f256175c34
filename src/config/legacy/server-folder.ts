// Tells an old server's folder from a TypeScript project.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { variableOf } from "../../core/schemas/setting-text.ts";
import { serverFolderOf } from "../../script/pawn/program.ts";
import { codeEntryOf, entryOf, isFile, isPawn } from "../../script/project.ts";
import type { Assignment } from "../assignment.ts";
import type { Environment } from "../environment.ts";
import { readConfigFile } from "../file.ts";
import { oldConfigsIn } from "./old-server.ts";
import { gamemodesIn, scriptListOf } from "./script-list.ts";

/** A config.json may be any program's. */
function isOldConfig(file: string): boolean {
  if (!/\.json$/i.test(file) || gamemodesIn(dirname(file)).length > 0) return true;
  try {
    return readConfigFile(file).entries !== undefined;
  } catch {
    return false;
  }
}

export function isServerFolder(folder: string): boolean {
  if (codeEntryOf(folder) !== undefined) return false;
  return oldConfigsIn(folder).some(isOldConfig) || gamemodesIn(folder).length > 0;
}

/** The folder itself, or the one that an .amx file belongs to. Undefined for any other path. */
export function serverFolderNamedBy(path: string): string | undefined {
  const full = resolve(path);
  if (isServerFolder(full)) return full;
  if (!isPawn(full) || entryOf(full) === undefined) return undefined;
  return serverFolderOf(isFile(full) ? full : (entryOf(full) as string));
}

/** The server's folder that `folder` lies in. The search ends at a package.json. */
export function serverFolderAbove(folder: string): string | undefined {
  if (isServerFolder(folder)) return folder;
  if (existsSync(join(folder, "package.json")) || dirname(folder) === folder) return undefined;
  return serverFolderAbove(dirname(folder));
}

/**
 * For a folder that nobody named. Once the settings give a TypeScript gamemode, the move is over: an old config that
 * still lies there starts no filterscript and brings back no setting.
 */
export function isStillOldServer(sources: {
  readonly serverFolder: string;
  readonly file?: string;
  readonly environment?: Environment;
  readonly overrides?: readonly Assignment[];
}): boolean {
  const { serverFolder, file, environment = {}, overrides = [] } = sources;
  const { assignments = [], entries } = file === undefined ? {} : readConfigFile(file);
  const pathIn = (list: readonly Assignment[]): string | undefined => {
    const { value, folder = "" } = list.findLast(({ key }) => key.join() === "gamemode") ?? {};
    return typeof value === "string" && value !== "" ? resolve(folder, value) : undefined;
  };
  const given = pathIn(overrides) ?? (environment[variableOf(["gamemode"])] || pathIn(assignments));
  if (given !== undefined) return isPawn(given) && (entries !== undefined || isServerFolder(serverFolder));
  if (entries === undefined || codeEntryOf(serverFolder)) return isServerFolder(serverFolder);
  return isPawn(scriptListOf(entries, serverFolder).gamemodes.find(({ path }) => path)?.path ?? "");
}
