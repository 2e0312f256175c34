// An SA-MP or open.mp server's folder, as settings.
import { basename, extname, join, relative } from "node:path";
import { messageOf } from "../../core/errors.ts";
import { presentIn } from "../../formats/any-case.ts";
import type { Entry } from "../../formats/server-config/entries.ts";
import { SECRET_NAME, SETTING_OF } from "../../formats/server-config/keys.ts";
import { cfgWithin, entryOf, isPawn, scriptNameOf } from "../../script/project.ts";
import type { Assignment } from "../assignment.ts";
import { readConfigFile } from "../file.ts";
import { describeAbsence, gamemodesIn, type ScriptList, scriptListOf } from "./script-list.ts";
import type { Translation } from "./translate.ts";

export interface OldServer extends ScriptList {
  readonly folder: string;
  /** Its configs. There may be none. */
  readonly files: readonly string[];
  readonly entries: readonly Entry[];
  readonly assignments: readonly Assignment[];
  readonly notes: readonly string[];
}

/** open.mp reads both, in this order. */
export const OLD_CONFIGS: readonly string[] = ["config.json", "server.cfg"];
/** Of both old servers. A script's arrays are as long as its owner needed, and the file does not say how long that is. */
const DEFAULT_SLOTS = 50;
const MOST_ROUNDS = 100;
/** The old servers take any value for these. */
const TUNING = /^modules\.(players|network|vehicles)\./;

export const oldConfigsIn = (folder: string): string[] => presentIn(folder, OLD_CONFIGS);

export function readOldServer(folder: string, configs: readonly string[], encoding: string | undefined): OldServer {
  const readAll = (paths: readonly string[]): Translation[] =>
    paths.map((path) => readConfigFile(path, encoding, true));
  const first = readAll(configs);
  const execs = first.flatMap(({ entries = [] }) => entries.filter(({ key }) => key === "exec"));
  const included = execs.flatMap(({ value }) => cfgWithin(folder, value) ?? []);
  const [files, read] = [
    [...configs, ...included],
    [...first, ...readAll(included)],
  ];
  const entries = read.flatMap((one) => one.entries ?? []);
  return {
    ...{ folder, files, entries, ...scriptListOf(entries, folder) },
    assignments: read.flatMap(({ assignments }) => assignments),
    notes: [...new Set(read.flatMap(({ notes }) => notes))],
  };
}

/** For a config that is read by itself: of the scripts that it names, those that are there in TypeScript. */
export function withPortedScripts(translation: Translation, folder: string): Translation {
  const { entries, assignments, minorNotes = [] } = translation;
  const notes = [...translation.notes, ...minorNotes];
  if (entries === undefined) return translation;
  const { gamemodes, filterscripts } = scriptListOf(entries, folder);
  const named = [...gamemodes.slice(0, 1), ...filterscripts];
  const ported = named.filter(({ path }) => path !== undefined && !isPawn(path));
  const left = named.filter((script) => !ported.includes(script)).map(({ name }) => name);
  const assign = (name: string, value: unknown): Assignment => ({ key: [name], value, origin: folder, folder });
  const sides = filterscripts.filter((script) => ported.includes(script)).map(({ path }) => path);
  const why = "Pawn scripts run when `ganton run` is given their server's folder";
  return {
    assignments: [
      ...assignments,
      assign("gamemode", ported.includes(gamemodes[0]) ? gamemodes[0].path : undefined),
      assign("scripts", entries.some(({ key }) => /^filterscripts$|side_scripts$/.test(key)) ? sides : undefined),
    ],
    notes: left.length > 0 ? [...notes, `Not used: ${left.join(", ")}: ${why}`] : notes,
  };
}

/** With no config to say so, the gamemode is the only one, or the one with the usual name. */
function firstGamemodeOf({ folder, gamemodes }: OldServer): string | undefined {
  if (gamemodes.length > 0) return gamemodes.find(({ path }) => path)?.path;
  const all = gamemodesIn(folder);
  return all.length === 1 ? all[0] : all.find((path) => basename(path).toLowerCase() === "main.amx");
}

export function whyNoGamemode({ folder, files, gamemodes }: OldServer): string {
  const why = gamemodes[0]
    ? describeAbsence(folder, "gamemodes", gamemodes[0])
    : `${folder} has ${files.length > 0 ? "a config that names no gamemode" : "no server.cfg or config.json"}`;
  const present = gamemodesIn(folder);
  if (present.length === 0) return why;
  const names = present.slice(0, 8).map((path) => basename(path, extname(path)));
  const example = relative("", present[0]).startsWith("..") ? present[0] : relative("", present[0]);
  return `${why}. The gamemodes there are ${names.join(", ")}: name one, as in \`ganton run ${example}\``;
}

/** What holds for such a folder unless its owner says otherwise. */
function defaultsOf({ folder, files, entries }: OldServer): Record<string, unknown> {
  const unknown = entries.filter(({ key }) => !SETTING_OF.has(key) && !SECRET_NAME.test(key));
  return {
    // A lone .amx file may lie anywhere.
    data: files.length + gamemodesIn(folder).length > 0 ? join(folder, "data") : undefined,
    maxPlayers: files.length > 0 ? DEFAULT_SLOTS : undefined,
    modules: {
      pawn: { folder },
      bans: { oldFolder: folder },
      console: {
        scriptsMayExit: true,
        // SA-MP's remote console is on unless it is turned off, and open.mp's is off unless it is turned on.
        udp: !files.some((file) => /\.json$/i.test(file)),
        variables: Object.fromEntries(unknown.map(({ key, value }) => [key, value])),
      },
    },
  };
}

/** A side script that is given adds to the filterscripts, in place of the one of its name. An empty list leaves none. */
function sideScriptsOf({ filterscripts }: OldServer, given: readonly string[] | undefined): string[] {
  if (given?.length === 0) return [];
  const nameOf = (path: string): string => scriptNameOf(entryOf(path) ?? path).toLowerCase();
  const taken = new Set(given?.map(nameOf));
  const kept = filterscripts.flatMap(({ path }) => (path === undefined || taken.has(nameOf(path)) ? [] : [path]));
  return [...new Set([...kept, ...(given ?? [])])];
}

/** The checked settings that go `under` and `over` those that were `given` by Ganton's own config and the flags. */
export function settingsOfOldServer(
  server: OldServer,
  given: readonly Assignment[],
  check: (one: Assignment) => Assignment[],
): { under: Assignment[]; over: Assignment[]; notes: string[] } {
  const { folder, gamemodes, filterscripts } = server;
  const notes = [...server.notes];
  const assign = (value: object): Assignment[] => check({ key: [], value, origin: folder, folder });
  const givenFor = (name: string): unknown => given.findLast(({ key }) => key.join(".") === name)?.value;
  const checkLeniently = (one: Assignment): Assignment[] => {
    try {
      return check(one);
    } catch (error) {
      if (!TUNING.test(one.key.join(".")) && givenFor(one.key.join(".")) === undefined) throw error;
      notes.push(`Not used: ${messageOf(error)}`);
      return [];
    }
  };
  const isChosen = givenFor("gamemode") !== undefined;
  const gamemode = (givenFor("gamemode") as string | undefined) ?? firstGamemodeOf(server);
  const turns = gamemodes.flatMap(({ path, rounds }) => (path ? Array(Math.min(rounds, MOST_ROUNDS)).fill(path) : []));
  const rotation = isChosen || turns.length === 0 ? [gamemode ?? []].flat() : turns;
  const under = [
    ...assign(defaultsOf(server)),
    ...server.assignments.flatMap(checkLeniently),
    ...assign({ gamemode, modules: { scripts: { rotation } } }),
  ];
  for (const [usualFolder, scripts] of Object.entries({ gamemodes: isChosen ? [] : gamemodes, filterscripts })) {
    for (const one of scripts) if (!one.path) notes.push(`Left out: ${describeAbsence(folder, usualFolder, one)}`);
  }
  return {
    under,
    over: assign({ scripts: sideScriptsOf(server, givenFor("scripts") as string[] | undefined) }),
    notes,
  };
}
