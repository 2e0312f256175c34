// The screenful that `ganton check` gives an owner of Pawn scripts.
import { networkInterfaces } from "node:os";
import { basename } from "node:path";
import { columns } from "../../admin/console/command.ts";
import { whyNoGamemode } from "../../config/legacy/old-server.ts";
import { UserError } from "../../core/errors.ts";
import type { Kernel } from "../../core/modules/kernel.ts";
import { MODULE_PROVIDER } from "../../script/pawn/adapters/library.ts";
import { byPlugin } from "../../script/pawn/missing-natives.ts";
import { pawnRuntimeModule } from "../../script/pawn/module.ts";
import { findEntry, isPawn, realPath } from "../../script/project.ts";
import { assemble } from "../../server/assemble.ts";
import { readOldBans } from "../../services/bans/old-ban-files.ts";
import { settingsModule } from "../../world/settings.ts";
import type { Project } from "../project.ts";
import { builtInPlugins, isFileOf, isPlugin, pluginFilesIn } from "./plugins.ts";
import { type ScriptSurvey, surveyScript } from "./survey.ts";

export interface PawnReport {
  /** What there is, and what is worth knowing. */
  readonly lines: string[];
  /** What would not run, each with what to do. */
  readonly problems: string[];
}

interface Options {
  readonly scripts: { readonly memoryMb: number; readonly rotation: readonly string[] };
  readonly database?: { readonly url: string };
  readonly http?: { readonly allowedHosts: readonly string[] };
}

const MOST_NAMES_SHOWN = 8;
const MOST_ROWS = 6;
const HIGHEST_MEMORY_MB = 2000;

const unique = <T>(items: readonly T[]): T[] => [...new Set(items)];
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
const namesOf = (scripts: readonly ScriptSurvey[]): string =>
  listed(scripts.map(({ shownPath }) => basename(shownPath)));

function listed(names: readonly string[]): string {
  const rest = names.length - MOST_NAMES_SHOWN;
  return rest > 1 ? `${names.slice(0, MOST_NAMES_SHOWN).join(", ")} and ${rest} more` : names.join(", ");
}

function describeServer({ oldServer }: Project, kernel: Kernel): string[] {
  if (!oldServer) return [];
  const { name, maxPlayers, port, encoding } = kernel.get(settingsModule);
  const { lists, problems } = readOldBans(oldServer.folder, encoding);
  const bans = Object.entries(lists).map(([file, list]) => `, ${counted(list.length, "ban")} in ${file}`);
  const source = oldServer.files.map((file) => basename(file)).join(" and ") || "No server.cfg or config.json";
  return [`${source}: "${name}", ${counted(maxPlayers, "slot")}, port ${port}${bans.join("")}`, ...problems, ""];
}

function stateOf({ refusal, memoryMb, missing }: ScriptSurvey, { scripts }: Options): string {
  if (refusal) return "cannot be loaded";
  const faults = [
    ...(memoryMb > scripts.memoryMb ? [`needs ${memoryMb} MB`] : []),
    ...(missing.length > 0 ? [`lacks ${counted(missing.length, "native")}`] : []),
  ];
  return faults.join(", ") || "will run";
}

/** Where there are many, the filterscripts that will run share a row. */
function describeScripts(scripts: readonly ScriptSurvey[], options: Options): string[] {
  const rows = scripts.map((one) => ({ one, state: stateOf(one, options) }));
  const fine = rows.filter(({ one, state }) => rows.length > MOST_ROWS && one.kind === "side" && state === "will run");
  const table = rows
    .filter((row) => !fine.includes(row))
    .map(({ one, state }) => [one.kind === "side" ? "Filterscript" : "Gamemode", one.shownPath, state]);
  const names = fine.map(({ one }) => basename(one.shownPath).replace(/\.amx$/i, "")).join(", ");
  return [
    ...(table.length > 0 ? [columns(table)] : []),
    ...(fine.length > 0 ? [`${counted(fine.length, "filterscript")} will run: ${names}`] : []),
  ];
}

function describeMissing(scripts: readonly ScriptSurvey[], strangers: readonly string[]): string[] {
  const groups = [...byPlugin(unique(scripts.flatMap(({ missing }) => missing)))];
  if (groups.length === 0) return [];
  const unknown = strangers.length > 0 ? `perhaps of ${listed(strangers)}` : "of no known plugin";
  const lines = groups.map(([plugin, natives]) => {
    const users = scripts.filter(({ missing }) => missing.some((name) => natives.includes(name)));
    return `Missing natives ${plugin ? `of ${plugin}` : unknown}, in ${namesOf(users)}: ${listed(natives)}`;
  });
  const advice = "Take the calls out of the script, or supply the natives from a module (docs/moving.md).";
  return [...lines, `  Such a script starts, but a call of one ends its callback. ${advice}`];
}

function describeMemory(scripts: readonly ScriptSurvey[], limitMb: number): string[] {
  const large = scripts.filter(({ memoryMb }) => memoryMb > limitMb);
  if (large.length === 0) return [];
  const neededMb = Math.max(...large.map(({ memoryMb }) => memoryMb));
  const advice =
    neededMb > HIGHEST_MEMORY_MB ? "Compile it with smaller arrays" : `Add --set modules.scripts.memoryMb=${neededMb}`;
  return [`${namesOf(large)} would need ${neededMb} MB, and a script may have ${limitMb}. ${advice}.`];
}

/** What the scripts start without, but will miss. */
function describeNeeds(scripts: readonly ScriptSurvey[], options: Options, bind: string): string[] {
  const querying = scripts.filter(({ providers }) => providers.some((provider) => /mysql/i.test(provider)));
  const requesting = scripts.filter(({ imports }) => imports.has("HTTP"));
  const own = Object.values(networkInterfaces()).flatMap((addresses) => addresses?.map(({ address }) => address) ?? []);
  const needs: [isNeeded: boolean, text: string][] = [
    [
      querying.length > 0 && !options.database?.url,
      `A MySQL database is needed by ${namesOf(querying)}. The host in a script is never dialled: add --set modules.database.url=mysql://USER:PASSWORD@HOST/NAME`,
    ],
    [
      requesting.length > 0 && !options.http?.allowedHosts.length,
      `HTTP is called by ${namesOf(requesting)}, and reaches only the hosts in modules.http.allowedHosts, which has none`,
    ],
    [
      !/^(0\.0\.0\.0$|127\.)/.test(bind) && !own.includes(bind),
      `The config binds ${bind}, which is not an address of this machine: to run it here, give --bind`,
    ],
  ];
  return needs.flatMap(([isNeeded, text]) => (isNeeded ? [text] : []));
}

/** Undefined for a project with no Pawn in it. */
export function checkPawn(project: Project): PawnReport | undefined {
  const { settings, modules, oldServer, folder } = project;
  if (oldServer && settings.gamemode === undefined) throw new UserError(whyNoGamemode(oldServer));
  if (!oldServer && ![settings.gamemode ?? [], settings.scripts ?? []].flat().some(isPawn)) return undefined;
  const kernel = assemble({ settings, modules });
  const { registry } = kernel.get(pawnRuntimeModule);
  const options = Object.fromEntries(
    kernel.plan.map((one) => [one.definition.name, one.options]),
  ) as unknown as Options;
  const survey = (kind: ScriptSurvey["kind"], paths: readonly string[]): ScriptSurvey[] =>
    unique(paths.filter(isPawn).map(findEntry)).map((path) => surveyScript(path, kind, realPath(folder), registry));
  const scripts = [
    ...survey("gamemode", [settings.gamemode ?? [], options.scripts.rotation].flat()),
    ...survey("side", settings.scripts ?? []),
  ];

  const files = pluginFilesIn(oldServer?.entries ?? []);
  const used = unique(scripts.flatMap(({ providers }) => providers)).filter(isPlugin);
  const loaded = builtInPlugins(registry).filter((plugin) => files.some((file) => isFileOf(plugin, file)));
  const builtIn = [...used, ...loaded.filter((plugin) => !used.some((other) => isFileOf(plugin, other)))];
  const lacking = byPlugin(scripts.flatMap(({ missing }) => missing));
  const accounted = [...builtIn, ...lacking.keys()].flatMap((plugin) => plugin ?? []);
  const strangers = files.filter((file) => !accounted.some((plugin) => isFileOf(plugin, file)));
  const idle = lacking.has(undefined) ? [] : strangers;
  // A module's natives may be those of a plugin that the config names.
  const usesModules = scripts.some(({ providers }) => providers.includes(MODULE_PROVIDER));
  const idleTitle = `Plugins that are not loaded, and that ${usesModules ? "a module replaces or " : ""}no script calls`;
  return {
    lines: [
      ...describeServer(project, kernel),
      ...describeScripts(scripts, options),
      ...(builtIn.length > 0 ? [`Plugins that are built in: ${builtIn.join(", ")}`] : []),
      ...(idle.length > 0 ? [`${idleTitle}: ${idle.join(", ")}`] : []),
      "",
      ...project.warnings,
      ...describeNeeds(scripts, options, kernel.get(settingsModule).bind),
    ],
    problems: [
      ...scripts.flatMap(({ refusal }) => refusal ?? []),
      ...describeMemory(scripts, options.scripts.memoryMb),
      ...describeMissing(scripts, strangers),
    ],
  };
}
