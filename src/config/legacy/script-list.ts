// The scripts that an old config names, and where they are.
import { join } from "node:path";
import { inAnyCase, namesIn, presentIn } from "../../formats/any-case.ts";
import type { Entry } from "../../formats/server-config/entries.ts";
import { amxIn, codeEntryOf } from "../../script/project.ts";

export interface NamedScript {
  readonly name: string;
  /** The file, and the line if known. */
  readonly origin: string;
  /** Undefined if it is missing. */
  readonly path: string | undefined;
}

export interface ScriptList {
  /** In the order of their rotation. */
  readonly gamemodes: readonly (NamedScript & { readonly rounds: number })[];
  readonly filterscripts: readonly NamedScript[];
}

const GAMEMODE_KEY = /^gamemode(\d*)$|^pawn\.main_scripts$/;
const FILTERSCRIPTS_KEY = /^(filterscripts|pawn\.side_scripts)$/;
const COMMENT = /(^|\s)(\/\/|#|;).*/s;

export const namesScripts = (key: string): boolean => GAMEMODE_KEY.test(key) || FILTERSCRIPTS_KEY.test(key);

/** A TypeScript script takes the place of the Pawn one of its name. */
function locate(folder: string, usualFolder: string, name: string): string | undefined {
  const base = name.replace(/\.amx$/i, "");
  const places = [inAnyCase(folder, usualFolder), folder];
  const finders = [(place: string) => codeEntryOf(inAnyCase(place, base)), (place: string) => amxIn(place, base)];
  return finders.flatMap((find) => places.map(find)).find(Boolean);
}

/** `lvdm 2` is two rounds of lvdm. A name may hold spaces. */
function gamemodeOf(folder: string, text: string, origin: string): ScriptList["gamemodes"][number] {
  const [, whole = "", count = "1"] = /^(.*?)(?:\s+(\d+))?$/s.exec(text.replace(COMMENT, "").trim()) ?? [];
  const path = locate(folder, "gamemodes", whole) ?? locate(folder, "gamemodes", whole.split(/\s/)[0]);
  return { name: whole, origin, path, rounds: Math.max(1, Number(count)) };
}

/** Of two entries the later wins, so server.cfg overrides config.json, as on open.mp. */
export function scriptListOf(entries: readonly Entry[], folder: string): ScriptList {
  const listed = entries.findLast(({ key }) => key === "pawn.main_scripts");
  const numbered = new Map<number, Entry>();
  for (const entry of entries) {
    const number = GAMEMODE_KEY.exec(entry.key)?.[1];
    if (number !== undefined && entry.value !== "") numbered.set(Number(number), entry);
  }
  const modes = numbered.size > 0 ? [...numbered].sort(([a], [b]) => a - b).map(([, entry]) => entry) : [listed ?? []];
  const sides = entries.findLast(({ key }) => FILTERSCRIPTS_KEY.test(key));
  return {
    gamemodes: modes
      .flat()
      .flatMap(({ items, value, origin }) => (items ?? [value]).map((text) => gamemodeOf(folder, text, origin)))
      .filter(({ name }) => name !== ""),
    filterscripts: [...new Set(sides?.items ?? sides?.value.replace(COMMENT, "").split(/\s+/))]
      .filter(Boolean)
      .map((name) => ({ name, origin: sides?.origin ?? "", path: locate(folder, "filterscripts", name) })),
  };
}

/** The compiled scripts in a server's `gamemodes` or, if there are none, in the folders there. */
export function gamemodesIn(folder: string): string[] {
  const pathsIn = (place: string): string[] => namesIn(place).map((name) => join(place, name));
  const isAmx = (path: string): boolean => /\.amx$/i.test(path);
  const paths = pathsIn(inAnyCase(folder, "gamemodes"));
  return (paths.some(isAmx) ? paths : paths.flatMap(pathsIn)).filter(isAmx);
}

/** Why a script was not found, and what to do. */
export function describeAbsence(folder: string, usualFolder: string, { name, origin }: NamedScript): string {
  const base = name.replace(/\.amx$/i, "").replace(/^(filterscripts|gamemodes)[\\/]/i, "");
  const hasSource = presentIn(inAnyCase(folder, usualFolder), [`${base}.pwn`]).length > 0;
  return `${origin}: there is no ${usualFolder}/${base}.amx${hasSource ? `; compile ${base}.pwn` : ""}`;
}
