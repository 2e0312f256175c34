import { dirname, join, resolve } from "node:path";
import { CODE_FILE, entryOf, Project } from "../../script/project.ts";

export interface ScriptPlaces {
  /** The script that the server started with. */
  readonly home: string | undefined;
  readonly hiddenPaths: readonly string[];
}

const USUAL_FOLDERS = { gamemode: ["gamemodes"], side: ["scripts", "filterscripts"] } as const;

/** The entry file of the script that `name` means. If `isConfined`, one outside the project counts as absent. */
export function findScript(
  { home, hiddenPaths }: ScriptPlaces,
  name: string,
  kind: keyof typeof USUAL_FOLDERS,
  isConfined: boolean,
): string | undefined {
  const homeEntry = home && entryOf(home);
  const project = homeEntry ? new Project(homeEntry, hiddenPaths) : undefined;
  const beside = homeEntry ? [dirname(homeEntry), dirname(dirname(homeEntry))] : [];
  const bases = [...beside, ...(project ? [project.root] : []), process.cwd()];
  const folders = bases.flatMap((base) => [...USUAL_FOLDERS[kind].map((folder) => join(base, folder)), base]);
  const isAllowed = (entry: string): boolean => !isConfined || (project !== undefined && !project.refusalOf(entry));
  for (const folder of folders) {
    try {
      const entry = entryOf(resolve(folder, name));
      if (entry && CODE_FILE.test(entry) && isAllowed(entry)) return entry;
    } catch {
      // A place that cannot be read holds no script, and the error would tell of files outside the project.
    }
  }
  return undefined;
}
