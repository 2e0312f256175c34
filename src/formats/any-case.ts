// Finds files by names that were written for Windows: in any letter case, and with either kind of slash.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** A place that cannot be read holds nothing. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

export const folded = (name: string): string => name.normalize().toLowerCase();

/** The path from `folder` as the disk spells it, as far as it exists. The exact spelling comes first. */
export function inAnyCase(folder: string, path: string): string {
  return path.split(/[\\/]/).reduce((above, name) => {
    if (existsSync(join(above, name))) return join(above, name);
    return join(above, namesIn(above).find((other) => folded(other) === folded(name)) ?? name);
  }, folder);
}

/** Those of the files that `folder` holds, in the order given. */
export function presentIn(folder: string, names: readonly string[]): string[] {
  return names.map((name) => inAnyCase(folder, name)).filter(existsSync);
}
