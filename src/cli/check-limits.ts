// The limits that `ganton check` can see a project's files pass, without running anything.
import type { Kernel } from "../core/modules/kernel.ts";
import type { ImportedMap } from "../script/javascript/map-imports.ts";
import { banFileIn, excessOf, readBanFile } from "../services/bans/ban-file.ts";
import { keyOf, MOST_REMOVALS, type Removal } from "../world/objects/buildings.ts";

interface Limits {
  readonly memoryMb: number;
  readonly maxEntities: number;
  readonly maxBans: number;
}

export function limitsOf({ plan }: Kernel): Limits {
  const optionsOf = (name: string): object => plan.find(({ definition }) => definition.name === name)?.options ?? {};
  return { ...optionsOf("scripts"), ...optionsOf("bans") } as Limits;
}

/** Of the maps of one script. Its removals add up even if it loads one map at a time, since none can be undone. */
export function excessOfMaps(maps: readonly ImportedMap[], { maxEntities }: Limits): string[] {
  const problems = maps
    .filter(({ map }) => map.objects.length > maxEntities)
    .map(({ file, map }) => {
      const limit = `a script may hold ${maxEntities} entities (modules.scripts.maxEntities)`;
      return `${file}:1:1: It has ${map.objects.length} objects, and ${limit}`;
    });
  const { size } = new Set(maps.flatMap(({ map }) => (map.removals as Removal[]).map(keyOf)));
  if (size <= MOST_REMOVALS) return problems;
  const [first, ...others] = maps.flatMap(({ file, map }) => (map.removals.length > 0 ? [file] : [])).sort();
  const subject = others.length > 0 ? `With ${others.join(", ")}, it` : "It";
  const limit = `a game can take ${MOST_REMOVALS} removals at most; join some with a wider radius`;
  return [...problems, `${first}:1:1: ${subject} removes ${size} buildings, and ${limit}`];
}

export function excessOfBans(dataFolder: string | undefined, { maxBans }: Limits): string[] {
  if (dataFolder === undefined) return [];
  const path = banFileIn(dataFolder);
  const excess = excessOf(readBanFile(path, Date.now()).bans.length, maxBans);
  return excess ? [`${path}:1:1: It holds ${excess}`] : [];
}
