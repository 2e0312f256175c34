import { basename, dirname, isAbsolute, resolve } from "node:path";
import { inAnyCase } from "../../formats/any-case.ts";
import { serverFolderOf } from "../../script/pawn/program.ts";
import { amxIn, codeEntryOf, entryOf, isPawn, isWithin, Project, realPath } from "../../script/project.ts";

export interface ScriptPlaces {
  /** The script that the server started with. */
  readonly home: string | undefined;
  /** The old server's folder, if the settings name it. */
  readonly serverFolder: string | undefined;
  readonly hiddenPaths: readonly string[];
}

const USUAL_FOLDERS = { gamemode: ["gamemodes"], side: ["scripts", "filterscripts"] } as const;

/** Scripts write to `scriptfiles`, so nothing there is a script. The owner may have linked a usual folder to elsewhere. */
function belongsTo(serverFolder: string, entry: string): boolean {
  const holds = (folder: string): boolean => isWithin(realPath(entry), realPath(inAnyCase(serverFolder, folder)));
  return [".", "gamemodes", "filterscripts"].some(holds) && !holds("scriptfiles");
}

/** The entry file of the script that `name` means. If `isConfined`, one outside the project counts as absent. */
export function findScript(
  { home, serverFolder: named, hiddenPaths }: ScriptPlaces,
  name: string,
  kind: keyof typeof USUAL_FOLDERS,
  isConfined: boolean,
): string | undefined {
  const homeEntry = home && entryOf(home);
  const serverFolder = named ?? (homeEntry && isPawn(homeEntry) ? serverFolderOf(homeEntry) : undefined);
  const project = homeEntry ? new Project(homeEntry, hiddenPaths) : undefined;
  const beside = homeEntry ? [dirname(homeEntry), dirname(dirname(homeEntry))] : [];
  const bases = [...(serverFolder ? [serverFolder] : []), ...beside, ...(project ? [project.root] : []), process.cwd()];
  const folders = bases.flatMap((base) => [...USUAL_FOLDERS[kind].map((folder) => inAnyCase(base, folder)), base]);
  const isOwn = (entry: string): boolean =>
    serverFolder ? belongsTo(serverFolder, entry) : project !== undefined && !project.refusalOf(entry);
  for (const folder of folders) {
    try {
      const amx = isAbsolute(name) ? amxIn(dirname(name), basename(name)) : amxIn(folder, name);
      const entry = codeEntryOf(resolve(folder, name)) ?? amx;
      if (entry && (!isConfined || isOwn(entry))) return entry;
    } catch {
      // A place that cannot be read holds no script, and the error would tell of files outside the project.
    }
  }
  return undefined;
}
