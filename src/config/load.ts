import { resolve } from "node:path";
import type { ModuleDefinition } from "../core/modules/module.ts";
import { readerFor } from "../core/schemas/schema-reader.ts";
import { entryOf } from "../script/project.ts";
import { builtInModules, type Settings } from "../server/assemble.ts";
import { ProcessSettings } from "../world/settings.ts";
import { type Assignment, checkAssignment, treeOf } from "./assignment.ts";
import { type Environment, readEnvironment } from "./environment.ts";
import { readConfigFile } from "./file.ts";
import { loadOutsideModules } from "./outside-modules.ts";
import { settingsSchemaOf } from "./schema.ts";

/** Where settings come from. Each of these overrides those before it. */
export interface ConfigSources {
  /** An absolute path. */
  readonly file?: string;
  /** Settings of the file that are checked, but not used. */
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

export async function loadConfig(sources: ConfigSources): Promise<Config> {
  const { file, ignores, environment = {}, overrides = [], modules: given = [] } = sources;
  const here = process.cwd();
  const early = readEnvironment(settingsSchemaOf([]), environment, here).assignments;
  const encoding = [...early, ...overrides].findLast(({ key }) => key.join() === "encoding")?.value as
    | string
    | undefined;
  const { assignments: fromFile = [], notes = [] } = file === undefined ? {} : readConfigFile(file, encoding);
  const { named, moduleFiles } = await modulesNamedBy([...fromFile, ...early, ...overrides]);
  const modules = [...named.filter(({ name }) => !given.some((module) => module.name === name)), ...given];

  const schema = settingsSchemaOf([...builtInModules, ...modules]);
  const { assignments, warnings } = readEnvironment(schema, environment, here);
  const check = (one: Assignment): Assignment[] => checkAssignment(schema, one);
  const kept = fromFile.flatMap(check).filter(({ key }) => !ignores?.(key));
  const checked = [...kept, ...[...assignments, ...overrides].flatMap(check)];
  const { load: _, data, logLevel, ...settings } = treeOf(checked);
  const own = readerFor(ProcessSettings)({ data, logLevel }) as ProcessSettings;
  return {
    settings: hiding(file, settings),
    modules,
    moduleFiles,
    dataFolder: resolve(own.data),
    logLevel: own.logLevel,
    warnings: [...notes, ...warnings],
  };
}

/** The config holds passwords, so no script may import it, whatever it is called. */
function hiding(file: string | undefined, settings: Settings): Settings {
  if (file === undefined) return settings;
  const scripts = settings.modules?.scripts;
  const hiddenPaths = [...((scripts?.hiddenPaths ?? []) as string[]), file];
  return { ...settings, modules: { ...settings.modules, scripts: { ...scripts, hiddenPaths } } };
}
