import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Worker, type WorkerOptions } from "node:worker_threads";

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

/** Starts such an entry point as a thread. */
export function startWorker(sourcePath: string, options: WorkerOptions): Worker {
  const entry = pathToFileURL(entryFile(sourcePath));
  if (isBuilt) return new Worker(entry, options);
  const [loader, file] = [import.meta.resolve("tsx/esm/api"), entry.href].map((url) => JSON.stringify(url));
  const code = `import(${loader}).then((tsx) => { tsx.register(); return import(${file}); })`;
  return new Worker(code, { ...options, eval: true, execArgv: [] });
}

export const packageVersion: string = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")).version;
