import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Assignment } from "../config/assignment.ts";
import { CONFIG_NAME } from "../config/file.ts";
import { isServerFolder, isStillOldServer, serverFolderNamedBy } from "../config/legacy/server-folder.ts";
import { type Config, type ConfigSources, loadConfig } from "../config/load.ts";
import { UserError } from "../core/errors.ts";
import { codeEntryOf, entryOf } from "../script/project.ts";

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
  /** The old server's folder, the config's, or else the working one. */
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

/** In `--record game.ts`, the file is the gamemode. */
function withRecordRead(flags: ProjectFlags): ProjectFlags {
  const { record, gamemode } = flags;
  if (typeof record !== "string" || gamemode !== undefined) return flags;
  const isGamemode = codeEntryOf(record) !== undefined || serverFolderNamedBy(record) !== undefined;
  return isGamemode ? { ...flags, record: true, gamemode: record } : flags;
}

/** Where the settings of an old server's folder come from, if the command line means one. */
function sourcesOfOldServer(flags: ProjectFlags): (ConfigSources & { readonly serverFolder: string }) | undefined {
  const config = flags.config === undefined ? undefined : resolve(flags.config);
  const named = flags.gamemode === undefined ? undefined : serverFolderNamedBy(flags.gamemode);
  if (flags.gamemode !== undefined && named === undefined) return undefined;
  const serverFolder = named ?? (config === undefined ? process.cwd() : dirname(config));
  const isAmx = flags.gamemode !== undefined && !isServerFolder(resolve(flags.gamemode));
  const ownConfigs = [serverFolder, ...(isAmx ? [process.cwd()] : [])].map((folder) => join(folder, CONFIG_NAME));
  const file = config ?? ownConfigs.find(existsSync);
  const overrides = assignmentsOf({ ...flags, gamemode: isAmx ? flags.gamemode : undefined });
  const sources = { file, serverFolder, environment: process.env, overrides };
  return named !== undefined || isStillOldServer(sources) ? sources : undefined;
}

/**
 * An old server's configs, Ganton's own, the environment, then the flags. With no gamemode named, it is the one in the
 * project's folder.
 */
export async function openProject(given: ProjectFlags): Promise<Project> {
  const flags = withRecordRead(given);
  const old = sourcesOfOldServer(flags);
  if (old) return { ...(await loadConfig(old)), configFile: old.file, folder: old.serverFolder };
  const configFile = configFileOf(flags);
  const config = await loadConfig({ file: configFile, environment: process.env, overrides: assignmentsOf(flags) });
  const folder = configFile === undefined ? process.cwd() : dirname(configFile);
  const gamemode = config.settings.gamemode || entryOf(folder);
  return { ...config, settings: { ...config.settings, gamemode }, configFile, folder };
}
