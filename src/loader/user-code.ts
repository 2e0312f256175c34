import nodeModule from "node:module";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { entryFile, isBuilt, packageRoot } from "../core/package-file.ts";
import { type LoaderData, type Rewrite, type UserHooks, userHooks } from "./user-hooks.ts";

export const ENTRY_POINTS = {
  ganton: "src/index.ts",
  "ganton/module": "src/module-api/index.ts",
  "ganton/protocol": "src/protocol/index.ts",
  "ganton/test": "src/testing/index.ts",
};

/** From this Node on, `register` is deprecated for `registerHooks`, which Node 20 and its types lack. */
const REGISTER_WARNS_FROM = 26;
type NewerModule = { registerHooks(hooks: UserHooks): void };

const urlOf = (sourcePath: string): string => pathToFileURL(entryFile(sourcePath)).href;
let registered = false;
let counting: { readonly folder: string; readonly rewrite: Rewrite } | undefined;

const packageUrl = pathToFileURL(`${packageRoot}/`).href;

function registerLoader(): void {
  if (registered) return;
  registered = true;
  const aliases = Object.fromEntries(Object.entries(ENTRY_POINTS).map(([name, path]) => [name, urlOf(path)]));
  const data: LoaderData = { aliases, packageUrl, countedFolder: counting?.folder };
  process.setSourceMapsEnabled(true);
  if (Number.parseInt(process.versions.node, 10) < REGISTER_WARNS_FROM)
    nodeModule.register(urlOf("src/loader/loader.worker.ts"), { data });
  else (nodeModule as unknown as NewerModule).registerHooks(userHooks(data, transformSync, counting?.rewrite));
}

/** Has coverage counters put into what is imported from `folder`. Hooks on another thread make their own `rewrite`. */
export function countUserCode(folder: string, rewrite: Rewrite): void {
  counting = { folder, rewrite };
}

/**
 * Imports a module, a thread or a test that a user wrote. It may be TypeScript and lie in any folder: `ganton` means the
 * copy that is running, and `typebox` falls back on Ganton's own.
 */
export async function importUserCode(url: string): Promise<Record<string, unknown>> {
  if (!url.startsWith(`${packageUrl}${isBuilt ? "dist" : "src"}/`)) registerLoader();
  return import(url);
}

/** Imports a package as the file `importer` would. Undefined when it is not installed there. */
export async function importUserPackage(name: string, importer: string): Promise<Record<string, unknown> | undefined> {
  registerLoader();
  const request = new URLSearchParams({ name, from: pathToFileURL(importer).href });
  try {
    return await import(`ganton-package:?${request}`);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ERR_MODULE_NOT_FOUND" && message.endsWith(importer)) return undefined;
    throw error;
  }
}
