import { dirname, resolve } from "node:path";
import { adminModules } from "../admin/modules.ts";
import { configFileAbove } from "../config/file.ts";
import { whyNoGamemode } from "../config/legacy/old-server.ts";
import { isServerFolder, isStillOldServer, serverFolderAbove } from "../config/legacy/server-folder.ts";
import { type Config, hiding, loadConfig } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import type { ModuleDefinition } from "../core/modules/module.ts";
import { entryOf, isPawn } from "../script/project.ts";
import type { Settings } from "../server/assemble.ts";
import { saveInlineScript } from "./inline-script.ts";

const LIVE_OPTIONS = [
  "database.url",
  "cluster.url",
  "cluster.serverName",
  "scripts.watch",
  "journal.record",
  "bans.oldFolder",
];

/** An empty side script, in which `world.evaluate` runs when the gamemode is Pawn. */
export const EVALUATING_SCRIPT = "world.evaluate";

/** A script's file or folder, from the test file's folder, or its source. */
export type ScriptChoice = string | { readonly source: string; readonly name?: string };

export interface WorldOptions {
  /**
   * The gamemode's file or folder, or an SA-MP or open.mp server's folder. By default the one beside the test file, or
   * else the config's.
   */
  readonly gamemode?: string;
  /** The gamemode itself, as TypeScript. */
  readonly source?: string;
  /** Side scripts. */
  readonly scripts?: readonly ScriptChoice[];
  /** The config file. By default the project's `ganton.json`; `false` for none. */
  readonly config?: string | false;
  /** As in `ganton.json`, which they override. */
  readonly settings?: Settings;
  /** Modules to load beside the built-in ones. */
  readonly modules?: readonly ModuleDefinition[];
  /** The names of the modules that may do outside work, such as opening a port. By default those in `modules`. */
  readonly live?: readonly string[];
}

export function pathOfScript(choice: ScriptChoice, testFile: string, fallbackName: string): string {
  if (typeof choice === "string") return resolve(dirname(testFile), choice);
  return saveInlineScript(choice.name ?? fallbackName, choice.source);
}

function gamemodeOf(
  { gamemode, source, settings }: WorldOptions,
  testFile: string,
  configured?: string,
): string | undefined {
  const choice = source === undefined ? (gamemode ?? settings?.gamemode) : { source };
  if (choice !== undefined) return pathOfScript(choice, testFile, "game");
  const namesake = /\.test\.\w+$/.test(testFile) ? entryOf(testFile.replace(/\.test\.\w+$/, "")) : undefined;
  // A namesake beside an index.ts, as in shop.ts and shop.test.ts, is only a part of that gamemode.
  return entryOf(dirname(testFile)) ?? namesake ?? configured;
}

/** The old server's folder that is the test's gamemode: the one that it names, or with no other, the one that it lies in. */
function serverFolderOf(options: WorldOptions, testFile: string): string | undefined {
  const chosen = gamemodeOf(options, testFile);
  const isNamed = (options.gamemode ?? options.settings?.gamemode) !== undefined;
  if (isNamed || (chosen !== undefined && !isPawn(chosen)))
    return chosen && isServerFolder(chosen) ? chosen : undefined;
  const serverFolder = options.config === undefined ? serverFolderAbove(dirname(testFile)) : undefined;
  if (serverFolder === undefined || (chosen !== undefined && dirname(testFile) !== serverFolder)) return undefined;
  return isStillOldServer({ serverFolder, file: configFileAbove(dirname(testFile)) }) ? serverFolder : undefined;
}

/** A project's config is that of its live server, whose database, cluster and consoles no test may touch. */
function reachesOutside([group, name, option]: readonly string[]): boolean {
  if (group !== "modules") return false;
  // These reach nothing, and Pawn scripts read them.
  if (name === "console" && option === "variables") return false;
  return LIVE_OPTIONS.includes(`${name}.${option}`) || adminModules.some((module) => module.name === name);
}

export type WorldSetup = Pick<Config, "settings" | "modules"> & { readonly live: readonly string[] };

/** The project's config with the test's options on top. The environment has no say, so a test runs the same anywhere. */
export async function configOf(options: WorldOptions, testFile: string): Promise<WorldSetup> {
  const folder = dirname(testFile);
  const serverFolder = serverFolderOf(options, testFile);
  const { config = configFileAbove(serverFolder ?? folder) } = options;
  const scripts = options.scripts?.map((script, index) => pathOfScript(script, testFile, `side${index + 1}`));
  const layers = [{ ...options.settings, ...(serverFolder && { gamemode: undefined }) }, { scripts }];
  const { settings, modules, oldServer, dataFolder } = await loadConfig({
    file: config ? resolve(folder, config) : undefined,
    serverFolder,
    ignores: reachesOutside,
    overrides: layers.map((value) => ({ key: [], value, origin: "the test's settings", folder })),
    modules: options.modules,
  });
  if (oldServer && settings.gamemode === undefined) throw new UserError(whyNoGamemode(oldServer));
  const chosen = oldServer ? settings.gamemode : gamemodeOf(options, testFile, settings.gamemode);
  const gamemode = chosen ?? saveInlineScript("game", "");
  const beside = isPawn(gamemode) ? [saveInlineScript(EVALUATING_SCRIPT, "")] : [];
  const live = options.live ?? options.modules?.map(({ name }) => name) ?? [];
  const withScripts = { ...settings, gamemode, scripts: [...(settings.scripts ?? []), ...beside] };
  // A test stores nothing, but must refuse the imports that the live server would.
  return { live, settings: hiding([dataFolder], withScripts), modules };
}
