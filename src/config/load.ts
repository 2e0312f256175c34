import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { ModuleDefinition } from "../core/modules/module.ts";
import { readerFor } from "../core/schemas/schema-reader.ts";
import { inAnyCase } from "../formats/any-case.ts";
import { entryOf } from "../script/project.ts";
import { builtInModules, type Settings } from "../server/assemble.ts";
import { ProcessSettings } from "../world/settings.ts";
import { type Assignment, checkAssignment, treeOf } from "./assignment.ts";
import { type Environment, readEnvironment, SCRIPTS_GROUPS } from "./environment.ts";
import { readConfigFile } from "./file.ts";
import {
  type OldServer,
  oldConfigsIn,
  readOldServer,
  settingsOfOldServer,
  withPortedScripts,
} from "./legacy/old-server.ts";
import { loadOutsideModules } from "./outside-modules.ts";
import { settingsSchemaOf } from "./schema.ts";

/** Where settings come from. Each of these overrides those before it. */
export interface ConfigSources {
  /** An absolute path. */
  readonly file?: string;
  /** An old server's folder. What its configs say lies under `file`, which may be one of them. */
  readonly serverFolder?: string;
  /** Settings of the files that are checked, but not used. */
  readonly ignores?: (key: readonly string[]) => boolean;
  readonly environment?: Environment;
  readonly overrides?: readonly Assignment[];
  /** Loaded already. Each takes the place of an outside module of its name. */
  readonly modules?: readonly ModuleDefinition[];
}

/** Checked settings, whose paths are absolute, with the outside modules that they name. */
export interface Config {
  readonly settings: Settings;
  readonly modules: readonly ModuleDefinition[];
  /** The entry files of those that are no packages. */
  readonly moduleFiles: readonly string[];
  readonly dataFolder: string;
  readonly logLevel: ProcessSettings["logLevel"];
  readonly warnings: readonly string[];
  readonly oldServer?: OldServer;
  /** `gameSettings` and `secrets`, with the file as it is now. */
  rereadScriptValues(): Pick<Settings, "gameSettings" | "secrets">;
}

/** Unlike other settings, `load` adds up over all the sources. */
async function modulesNamedBy(
  assignments: readonly Assignment[],
): Promise<{ named: ModuleDefinition[]; moduleFiles: string[] }> {
  const modules = new Set<ModuleDefinition>();
  const files = new Set<string>();
  for (const given of assignments.filter(({ key }) => key[0] === "load")) {
    for (const { value, folder, origin } of checkAssignment(settingsSchemaOf([]), given)) {
      for (const name of value as string[]) {
        for (const module of await loadOutsideModules(name, folder, origin)) modules.add(module);
        const file = entryOf(resolve(folder, name));
        if (file) files.add(file);
      }
    }
  }
  return { named: [...modules], moduleFiles: [...files] };
}

const encodingIn = (assignments: readonly Assignment[]): string | undefined =>
  assignments.findLast(({ key }) => key.join() === "encoding")?.value as string | undefined;

function readFiles(
  { file, serverFolder }: ConfigSources,
  encoding: string | undefined,
): { assignments: Assignment[]; notes: string[]; oldServer?: OldServer } {
  const own = file === undefined ? { assignments: [], notes: [] } : readConfigFile(file, encoding);
  if (serverFolder === undefined) return file === undefined ? own : withPortedScripts(own, dirname(file));
  if (file !== undefined && "entries" in own)
    return { assignments: [], notes: [], oldServer: readOldServer(serverFolder, [file], encoding) };
  const oldServer = readOldServer(serverFolder, oldConfigsIn(serverFolder), encoding ?? encodingIn(own.assignments));
  return { ...own, oldServer };
}

/** The default folder of models lies with the config, wherever the command is run. */
function modelsBeside({ file, serverFolder }: ConfigSources): Assignment[] {
  const folder = serverFolder ?? (file && dirname(file));
  const value = folder && inAnyCase(folder, "models");
  if (!folder || !value || (serverFolder === undefined && !existsSync(value))) return [];
  return [{ key: ["modules", "models", "folder"], value: resolve(value), origin: folder, folder }];
}

export async function loadConfig(sources: ConfigSources): Promise<Config> {
  const { file, ignores, environment = {}, overrides = [], modules: given = [] } = sources;
  const here = process.cwd();
  const early = readEnvironment(settingsSchemaOf([]), environment, here).assignments;
  const read = (): ReturnType<typeof readFiles> => readFiles(sources, encodingIn([...early, ...overrides]));
  const { assignments: fromFile, notes, oldServer } = read();
  const { named, moduleFiles } = await modulesNamedBy([...fromFile, ...early, ...overrides]);
  const modules = [...named.filter(({ name }) => !given.some((module) => module.name === name)), ...given];

  const schema = settingsSchemaOf([...builtInModules, ...modules]);
  const { assignments, warnings } = readEnvironment(schema, environment, here);
  const check = (one: Assignment): Assignment[] => checkAssignment(schema, one);
  const isUsed = ({ key }: Assignment): boolean => !ignores?.(key);
  const checked = [...fromFile.flatMap(check).filter(isUsed), ...[...assignments, ...overrides].flatMap(check)];
  const old = oldServer && settingsOfOldServer(oldServer, checked, check);
  const layered = old ? [...old.under.filter(isUsed), ...checked, ...old.over] : checked;
  const { load: _, data, logLevel, ...settings } = treeOf([...modelsBeside(sources).flatMap(check), ...layered]);
  const own = readerFor(ProcessSettings)({ data, logLevel }) as ProcessSettings;
  return {
    settings: hiding([...(file === undefined ? [] : [file]), ...(oldServer?.files ?? [])], settings),
    modules,
    moduleFiles,
    dataFolder: resolve(own.data),
    logLevel: own.logLevel,
    warnings: [...(old?.notes ?? []), ...notes, ...warnings],
    oldServer,
    rereadScriptValues: () =>
      treeOf(
        [...read().assignments, ...assignments, ...overrides]
          .filter(({ key }) => SCRIPTS_GROUPS.includes(key[0]))
          .flatMap(check),
      ),
  };
}

/** A config holds passwords, so no script may import it, whatever it is called. */
export function hiding(files: readonly string[], settings: Settings): Settings {
  if (files.length === 0) return settings;
  const scripts = settings.modules?.scripts;
  const hiddenPaths = [...((scripts?.hiddenPaths ?? []) as string[]), ...new Set(files)];
  return { ...settings, modules: { ...settings.modules, scripts: { ...scripts, hiddenPaths } } };
}
