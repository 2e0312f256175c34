import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { checkAssignment, treeOf } from "../config/assignment.ts";
import { CONFIG_NAME, CONFIG_VERSION, readConfigFile } from "../config/file.ts";
import { OLD_CONFIGS, oldConfigsIn, withPortedScripts } from "../config/legacy/old-server.ts";
import { settingsSchemaOf } from "../config/schema.ts";
import { messageOf, UserError } from "../core/errors.ts";
import { printable } from "../core/printable.ts";
import { variableOf } from "../core/schemas/setting-text.ts";
import { presentIn } from "../formats/any-case.ts";
import { OLD_BAN_FILES, readOldBanFile } from "../formats/bans/old-bans.ts";
import { codePageOf } from "../formats/text/code-page.ts";
import { builtInModules, type Settings } from "../server/assemble.ts";
import { writeBans } from "../services/bans/ban-file.ts";
import { DEFAULT_MAX_BANS } from "../services/bans/module.ts";

export interface ImportFlags {
  readonly folder: string;
  readonly out?: string;
  readonly data?: string;
  readonly encoding?: string;
}

function convertSettings(
  files: readonly string[],
  out: string,
  encoding: string | undefined,
): { settings: Record<string, unknown>; notes: string[] } {
  const read = files.map((file) => withPortedScripts(readConfigFile(file, encoding, true), dirname(file)));
  const schema = settingsSchemaOf(builtInModules);
  const { gamemode, scripts, ...rest } = treeOf(
    read.flatMap(({ assignments }) => assignments).flatMap((one) => checkAssignment(schema, one)),
  );
  const near = (path: unknown): string => relative(out, path as string).replaceAll("\\", "/");
  const sides = (scripts as string[] | undefined)?.map(near);
  const settings = {
    version: CONFIG_VERSION,
    gamemode: gamemode && near(gamemode),
    scripts: sides?.length ? sides : undefined,
    ...rest,
  };
  return { settings, notes: [...new Set(read.flatMap(({ notes }) => notes))] };
}

/** Never overwrites: beside a config that differs, it writes one of another name. */
function writeConfig(out: string, settings: object): string {
  const text = `${JSON.stringify(settings, undefined, 2)}\n`;
  for (let count = 0; ; count++) {
    const path = join(out, count === 0 ? CONFIG_NAME : `ganton.imported${count === 1 ? "" : count}.json`);
    if (existsSync(path) && readFileSync(path, "utf8") !== text) continue;
    mkdirSync(out, { recursive: true });
    writeFileSync(path, text, { mode: 0o600 });
    return count === 0 ? `wrote ${path}` : `wrote ${path}, because there is a ${CONFIG_NAME} already; merge the two`;
  }
}

/** The limit that a server in `folder` will run with. Its other settings may be of modules that are not loaded here. */
function maxBansIn(folder: string): number {
  const path = join(folder, CONFIG_NAME);
  const { modules } = treeOf(existsSync(path) ? readConfigFile(path).assignments : []) as Settings;
  const given = process.env[variableOf(["modules", "bans", "maxBans"])] || modules?.bans?.maxBans;
  return Number(given) || DEFAULT_MAX_BANS;
}

/** `ganton import`. Everything is read before anything is written, and the old files stay as they are. */
export function importServer(flags: ImportFlags): void {
  const folder = resolve(flags.folder);
  const out = resolve(flags.out ?? folder);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new UserError(`${folder} is not a folder`);
  const [configs, banFiles] = [oldConfigsIn(folder), presentIn(folder, OLD_BAN_FILES)];
  if (configs.length + banFiles.length === 0) {
    throw new UserError(`${folder} holds none of ${[...OLD_CONFIGS, ...OLD_BAN_FILES].join(", ")}`);
  }
  try {
    if (flags.encoding !== undefined) codePageOf(flags.encoding);
    const { settings, notes } = convertSettings(configs, out, flags.encoding);
    const encoding = flags.encoding ?? (settings.encoding as string | undefined);
    const lists = banFiles.map((file) => {
      const { guess, ...list } = readOldBanFile(file, encoding);
      if (guess)
        notes.push(`The code page of ${basename(file)} is taken to be ${guess}; if it is not, give --encoding`);
      return list;
    });
    const lines = [
      ...notes,
      ...lists.flatMap(({ complaints }) => complaints.map((complaint) => `Not imported: ${complaint}`)),
    ];
    // The bans are written first, since they can be refused.
    const banLines: string[] = [];
    if (banFiles.length > 0) {
      const [bans, dataFolder] = [lists.flatMap((list) => list.bans), resolve(flags.data ?? join(out, "data"))];
      const added = writeBans(dataFolder, bans, Date.now(), maxBansIn(out));
      banLines.push(`added ${added} of ${bans.length} bans to ${dataFolder}`);
    }
    if (configs.length > 0) lines.push(writeConfig(out, settings));
    console.log(printable([...lines, ...banLines].join("\n")));
  } catch (error) {
    throw new UserError(messageOf(error));
  }
}
