import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** False when Ganton runs from its TypeScript sources, as its own tests do. */
export const isBuilt: boolean = import.meta.url.endsWith(".js");

function findRoot(folder: string): string {
  return existsSync(join(folder, "package.json")) ? folder : findRoot(dirname(folder));
}

export const packageRoot: string = findRoot(dirname(fileURLToPath(import.meta.url)));

/** Where an entry point (`src/…/name.worker.ts`) is, in the sources or in the build. */
export function entryFile(sourcePath: string): string {
  return isBuilt ? join(packageRoot, "dist", sourcePath.replace(/\.ts$/, ".js")) : join(packageRoot, sourcePath);
}

export const packageVersion: string = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")).version;
