import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { UserError } from "../core/errors.ts";
import { didYouMean } from "../core/spelling.ts";
import { migrationProblemsOf } from "../formats/sql/migration-plan.ts";
import { surfaceOf } from "../script/host/api-surface.ts";
import { bundleScript } from "../script/javascript/bundler.ts";
import type { ImportedMap } from "../script/javascript/map-imports.ts";
import { scriptsModule } from "../script/module.ts";
import { findEntry, isPawn } from "../script/project.ts";
import { assemble } from "../server/assemble.ts";
import { databaseModule } from "../services/database/module.ts";
import { modelsModule } from "../world/models/module.ts";
import { settingsModule } from "../world/settings.ts";
import { excessOfBans, excessOfMaps, limitsOf } from "./check-limits.ts";
import { settingsProblemsOf } from "./check-settings.ts";
import { moduleTypeProblemsOf, scriptTypeProblemsOf } from "./type-check.ts";
import { MODULE_TYPES_FILE, moduleTypesOf, type ProjectSetup } from "./types.ts";

/** Mends what the compiler says of the commonest mistakes, where it is obscure or advises what cannot work here. */
function reworded(problem: string, callbacks: readonly string[]): string {
  return problem
    .replace(
      /Argument of type '"(.*)"' is not assignable to parameter of type 'keyof Callbacks'\./,
      (_, name: string) => `There is no callback "${name}"${didYouMean(name, callbacks)}`,
    )
    .replace(/Type 'number' is not assignable to type 'Verdict'\./, "Return true or false, not a number as in Pawn.")
    .replace(
      /Do you need to (install type definitions for node|change your target library\?.*'dom').*/,
      "Scripts run in a sandbox, with neither Node nor a browser.",
    );
}

function staleTypesOf(project: ProjectSetup): string[] {
  const path = join(project.folder, MODULE_TYPES_FILE);
  const isFresh = !existsSync(path) || readFileSync(path, "utf8").replaceAll("\r\n", "\n") === moduleTypesOf(project);
  const fix = project.modules?.length
    ? "Run `ganton types`."
    : "No module is loaded: name yours in the setting `load` or with --module, or delete this file.";
  return isFresh ? [] : [`${MODULE_TYPES_FILE}:1:1: Out of date. ${fix}`];
}

/**
 * `ganton check`: what is wrong with the gamemode, the side scripts and the modules, each problem with its `file:line:column`.
 * `warn` hears of what stops nothing.
 */
export async function checkProject(
  project: ProjectSetup & { readonly dataFolder?: string },
  warn: (warning: string) => void = (): void => {},
): Promise<string[]> {
  const kernel = assemble({ settings: project.settings, modules: project.modules });
  const { gamemode, scripts, encoding } = kernel.get(settingsModule);
  const all = [gamemode ?? [], scripts].flat().map(findEntry);
  if (all.length === 0) throw new UserError("There is nothing to check: name a gamemode, here or in ganton.json");
  const entries = all.filter((entry) => !isPawn(entry));
  const dialect = kernel.has(databaseModule.name) && kernel.get(databaseModule).target.dialect;
  const apiNames = surfaceOf(kernel.api).exportedNames;
  const limits = limitsOf(kernel);
  const maps = entries.map((): ImportedMap[] => []);
  const hiddenPaths = [...kernel.get(scriptsModule).hiddenPaths, ...(project.dataFolder ? [project.dataFolder] : [])];
  const request = { apiNames, hiddenPaths, encoding, memoryMb: limits.memoryMb, isLean: true };
  const [typeProblems, moduleProblems, ...builds] = await Promise.all([
    entries.length > 0 ? scriptTypeProblemsOf(project, entries) : [],
    moduleTypeProblemsOf(project),
    ...entries.map((path, index) => bundleScript({ ...request, path, onMap: (map) => maps[index].push(map) })),
  ]);
  for (const { file, map } of maps.flat())
    for (const { line, message } of map.warnings) warn(`${file}:${line}: skipped ${message}`);
  if (kernel.has(modelsModule.name)) kernel.get(modelsModule).check(warn);
  return [
    ...typeProblems.map((problem) => reworded(problem, [...kernel.api.messages.keys()])),
    ...moduleProblems,
    ...builds.flatMap((build) => ("error" in build ? [build.error] : [])),
    ...[...new Set(entries.map(dirname))].flatMap((folder) =>
      dialect ? migrationProblemsOf(folder, dialect, encoding) : [],
    ),
    ...settingsProblemsOf(kernel, builds, warn),
    ...maps.flatMap((ofScript) => excessOfMaps(ofScript, limits)),
    ...excessOfBans(project.dataFolder, limits),
    ...staleTypesOf(project),
  ];
}
