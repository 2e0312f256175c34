import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Assignment } from "../config/assignment.ts";
import { CONFIG_NAME } from "../config/file.ts";
import { type Config, loadConfig } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { CODE_FILE, entryOf } from "../script/project.ts";

/** The command line's say in the settings. */
export interface ProjectFlags {
  readonly gamemode?: string;
  readonly config?: string;
  readonly module?: readonly string[];
  readonly set?: readonly string[];
  readonly port?: string;
  readonly bind?: string;
  readonly data?: string;
  readonly admin?: string;
  readonly watch?: boolean;
  readonly record?: string | true;
}

export interface Project extends Config {
  readonly configFile: string | undefined;
  /** The config's folder, or else the working one. */
  readonly folder: string;
}

export function assignmentsOf(flags: ProjectFlags): Assignment[] {
  const folder = process.cwd();
  const text = (origin: string, key: string, value: string | undefined): Assignment[] =>
    value === undefined ? [] : [{ key: key.split("."), value, isText: true, origin, folder }];
  const pairs = (flags.set ?? []).flatMap((pair) => {
    const at = pair.indexOf("=");
    if (at < 1) throw new UserError(`--set takes key=value, such as maxPlayers=50, not "${pair}"`);
    return text("--set", pair.slice(0, at).trim(), pair.slice(at + 1));
  });
  return [
    ...pairs,
    ...text("the gamemode", "gamemode", flags.gamemode),
    ...text("--port", "port", flags.port),
    ...text("--bind", "bind", flags.bind),
    ...text("--data", "data", flags.data),
    ...text("--admin", "modules.admin.port", flags.admin),
    ...text("--watch", "modules.scripts.watch", flags.watch ? "true" : undefined),
    ...text("--record", "modules.journal.record", flags.record ? "true" : undefined),
    ...text("--record", "modules.journal.file", flags.record === true ? undefined : flags.record),
    { key: ["load"], value: flags.module, origin: "--module", folder },
  ];
}

function configFileOf({ config, gamemode }: ProjectFlags): string | undefined {
  if (config !== undefined) return resolve(config);
  return [".", gamemode ?? "."].map((folder) => join(resolve(folder), CONFIG_NAME)).find(existsSync);
}

/** The config file, then the environment, then the flags. With no gamemode named, it is the one in the project's folder. */
export async function openProject(given: ProjectFlags): Promise<Project> {
  // In `--record game.ts`, the file is the gamemode.
  const { record, gamemode: named } = given;
  const isMistaken = typeof record === "string" && named === undefined && CODE_FILE.test(entryOf(record) ?? "");
  const flags: ProjectFlags = isMistaken ? { ...given, record: true, gamemode: record } : given;
  const configFile = configFileOf(flags);
  const config = await loadConfig({ file: configFile, environment: process.env, overrides: assignmentsOf(flags) });
  const folder = configFile === undefined ? process.cwd() : dirname(configFile);
  const gamemode = config.settings.gamemode || entryOf(folder);
  return { ...config, settings: { ...config.settings, gamemode }, configFile, folder };
}
