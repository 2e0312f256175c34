import { dirname, resolve } from "node:path";
import type { ModuleDefinition } from "../core/module.ts";
import { entryOf } from "../script/project.ts";
import type { Settings } from "../server/assemble.ts";
import { saveInlineScript } from "./inline-script.ts";

/** A script's file or folder, from the test file's folder, or its source. */
export type ScriptChoice = string | { readonly source: string; readonly name?: string };

export interface WorldOptions {
  /** The gamemode's file or folder. By default the one beside the test file, or else the config's. */
  readonly gamemode?: string;
  /** The gamemode itself, as TypeScript. */
  readonly source?: string;
  /** Side scripts. */
  readonly scripts?: readonly ScriptChoice[];
  /** As in `ganton.json`. */
  readonly settings?: Settings;
  /** Modules to load beside the built-in ones. */
  readonly modules?: readonly ModuleDefinition[];
}

export function pathOfScript(choice: ScriptChoice, testFile: string, fallbackName: string): string {
  if (typeof choice === "string") return resolve(dirname(testFile), choice);
  return saveInlineScript(choice.name ?? fallbackName, choice.source);
}

function gamemodeOf({ gamemode, source, settings }: WorldOptions, testFile: string): string {
  const choice = source === undefined ? (gamemode ?? settings?.gamemode) : { source };
  if (choice !== undefined) return pathOfScript(choice, testFile, "game");
  const namesake = /\.test\.\w+$/.test(testFile) ? entryOf(testFile.replace(/\.test\.\w+$/, "")) : undefined;
  return namesake ?? entryOf(dirname(testFile)) ?? saveInlineScript("game", "");
}

export function settingsOf(options: WorldOptions, testFile: string): Settings {
  const scripts = options.scripts ?? options.settings?.scripts ?? [];
  return {
    ...options.settings,
    gamemode: gamemodeOf(options, testFile),
    scripts: scripts.map((script, index) => pathOfScript(script, testFile, `side${index + 1}`)),
  };
}
