// Lets an import spell a file in another letter case than the disk does, on every system. esbuild alone takes the
// import's spelling: on Linux the file then cannot be read, and elsewhere two spellings make two modules.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Plugin, PluginBuild } from "esbuild";

/** An import may leave the extension out, or write `.js` for `.ts`. */
const CODE_EXTENSION = /\.[cm]?[jt]sx?$|\.json$/i;
const stemOf = (name: string): string => name.replace(CODE_EXTENSION, "");

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function respell(part: string, names: readonly string[]): string {
  const stem = stemOf(part);
  if (names.some((name) => stemOf(name) === stem)) return part;
  const match = names.map(stemOf).find((name) => name.toLowerCase() === stem.toLowerCase());
  return match === undefined ? part : match + part.slice(stem.length);
}

export function letterCasePlugin(): Plugin {
  const listings = new Map<string, string[]>();
  const spelledAsOnDisk = (path: string, from: string): string => {
    const parts: string[] = [];
    for (const part of path.split("/")) {
      const folder = join(from, ...parts);
      const names = listings.get(folder) ?? namesIn(folder);
      listings.set(folder, names);
      parts.push(respell(part, names));
    }
    return parts.join("/");
  };
  return {
    name: "letter-case",
    setup(build: PluginBuild): void {
      build.onResolve({ filter: /^\.\.?\//, namespace: "file" }, ({ path, ...how }) => {
        const spelled = spelledAsOnDisk(path, how.resolveDir);
        return spelled === path ? undefined : build.resolve(spelled, how);
      });
    },
  };
}
