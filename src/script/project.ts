import { existsSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { UserError } from "../core/errors.ts";
import { inAnyCase } from "../formats/any-case.ts";

const ENTRY_NAMES = ["index", "main", "gamemode", "src/index", "src/main"];
const CODE_EXTENSIONS = [".ts", ".js", ".mts", ".mjs"];
const ENTRY_EXTENSIONS = [...CODE_EXTENSIONS, ".amx"];
const PROJECT_MARKS = ["ganton.json", "package.json"];
const SERVER_FILES = /^(ganton\.json|server\.cfg|\.env(\..*)?)$/i;
export const CODE_FILE = /\.[cm]?[jt]sx?$/;

/** Scripts declare their settings with TypeBox, and may use Ganton's own copy. */
export const typeboxFolder = (): string => dirname(createRequire(import.meta.url).resolve("typebox"));

export const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
export const realPath = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));

export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The entry file of the script at `path`, which is that file, with or without its extension, or its folder. */
export function entryOf(path: string, extensions: readonly string[] = ENTRY_EXTENSIONS): string | undefined {
  const bases = [path, ...[...ENTRY_NAMES, basename(resolve(path))].map((name) => join(path, name))];
  if (isFile(path)) return realpathSync(path);
  const found = bases.flatMap((base) => extensions.map((extension) => base + extension)).find(isFile);
  return found && realpathSync(found);
}

/** As `entryOf`, for TypeScript and JavaScript alone. */
export function codeEntryOf(path: string): string | undefined {
  const entry = entryOf(path, CODE_EXTENSIONS);
  return entry !== undefined && CODE_FILE.test(entry) ? entry : undefined;
}

/** The compiled Pawn script that an old server would mean by `name` in `folder`. */
export function amxIn(folder: string, name: string): string | undefined {
  const path = inAnyCase(folder, `${name.replace(/\.amx$/i, "")}.amx`);
  return isFile(path) ? path : undefined;
}

/** The file that an old server's `exec NAME` means, unless it lies outside `folder`. */
export function cfgWithin(folder: string, name: string): string | undefined {
  const path = inAnyCase(folder, `${name.replace(/\.cfg$/i, "")}.cfg`);
  return isFile(path) && isWithin(realPath(path), realPath(folder)) ? path : undefined;
}

/** Whether the script at `path` is compiled Pawn. */
export const isPawn = (path: string): boolean => /\.amx$/i.test(entryOf(path) ?? path);

export function findEntry(path: string): string {
  const entry = entryOf(path);
  if (/\.(pwn|p|inc)$/i.test(entry ?? ""))
    throw new UserError(`${path} is Pawn source: compile it, and give the .amx file`);
  if (entry) return entry;
  throw new UserError(`There is no script at ${path}: give a .ts, .js or .amx file, or a folder that holds index.ts`);
}

/** A script is called after its file, or after its folder if the file has one of the usual names. */
export function scriptNameOf(entry: string): string {
  const name = basename(entry, extname(entry));
  if (!ENTRY_NAMES.includes(name)) return name;
  const folder = dirname(entry);
  return basename(basename(folder) === "src" ? dirname(folder) : folder) || name;
}

function markedFolderAbove(folder: string): string | undefined {
  if (PROJECT_MARKS.some((mark) => isFile(join(folder, mark)))) return folder;
  return dirname(folder) === folder ? undefined : markedFolderAbove(dirname(folder));
}

/** The files that a script may be made of. */
export class Project {
  /** The nearest folder above the entry with a ganton.json or package.json; failing that, the entry's own. */
  readonly root: string;
  private readonly hidden: readonly string[];

  constructor(
    readonly entry: string,
    hiddenPaths: readonly string[],
  ) {
    this.root = markedFolderAbove(dirname(entry)) ?? dirname(entry);
    this.hidden = hiddenPaths.map(realPath);
  }

  /** Why the file may not be bundled, if it may not. */
  refusalOf(file: string): string | undefined {
    const path = realPath(file);
    // A hidden folder may hold the script itself, as with `--data .`; its code is then let through.
    const hides = (place: string): boolean =>
      isWithin(path, place) && !(isWithin(this.entry, place) && CODE_FILE.test(path));
    if (SERVER_FILES.test(basename(path)) || this.hidden.some(hides)) {
      return "it belongs to the server's config or data, which scripts may not read";
    }
    if (isWithin(path, this.root) || this.packageFolders().some((folder) => isWithin(path, folder))) return undefined;
    if (isWithin(path, typeboxFolder())) return undefined;
    return `it lies outside the script's project, ${this.root}`;
  }

  private packageFolders(): string[] {
    const folders: string[] = [];
    for (let folder = this.root, below = ""; folder !== below; [below, folder] = [folder, dirname(folder)]) {
      folders.push(realPath(join(folder, "node_modules")));
    }
    return folders.filter((folder) => basename(folder) === "node_modules");
  }
}
