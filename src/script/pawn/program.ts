// Finds an .amx file and reads it, outside the door.
import { readFile } from "node:fs/promises";
import { basename, dirname, extname, resolve, sep } from "node:path";
import { messageOf } from "../../core/errors.ts";
import type { BuildResult, Program } from "../host/runtime.ts";
import { findEntry } from "../project.ts";

export const PAWN_RUNTIME = "pawn";

export interface PawnProgram extends Program {
  readonly file: string;
  readonly serverFolder: string;
  readonly bytes: Uint8Array;
}

const SCRIPT_FOLDER = /^(gamemodes|filterscripts|npcmodes)$/i;

/** The folder above the nearest `gamemodes`, `filterscripts` or `npcmodes` that holds the file, or else its own. */
export function serverFolderOf(file: string): string {
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    if (SCRIPT_FOLDER.test(basename(folder))) return dirname(folder);
  }
  return dirname(file);
}

/** A filterscript in a folder of its own is called as its owner calls it, such as `maps/city`. */
function nameOf(file: string): string {
  const [, name] = /.*\/filterscripts\/(.+)\.amx$/is.exec(file.replaceAll(sep, "/")) ?? [];
  return name ?? basename(file, extname(file));
}

export async function readProgram(path: string, serverFolder: string | undefined): Promise<BuildResult<PawnProgram>> {
  try {
    const file = findEntry(path);
    const bundle: PawnProgram = {
      runtime: PAWN_RUNTIME,
      name: nameOf(file),
      folder: dirname(file),
      file,
      serverFolder: serverFolder ?? serverFolderOf(resolve(path)),
      bytes: await readFile(file),
    };
    return { files: [file], bundle };
  } catch (error) {
    return { files: [], error: messageOf(error) };
  }
}
