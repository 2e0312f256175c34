import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { entryFile, isBuilt, packageRoot } from "./package-file.ts";

export interface LoaderData {
  /** Where `ganton` and its other entry points are. */
  readonly aliases: Readonly<Record<string, string>>;
  readonly packageUrl: string;
}

const ENTRY_POINTS = {
  ganton: "src/index.ts",
  "ganton/protocol": "src/protocol/index.ts",
  "ganton/test": "src/testing/index.ts",
};

const urlOf = (sourcePath: string): string => pathToFileURL(entryFile(sourcePath)).href;
let registered = false;

/**
 * Imports a module, a thread or a test that a user wrote. It may be TypeScript and lie in any folder: `ganton` means the
 * copy that is running, and `typebox` falls back on Ganton's own.
 */
export async function importUserCode(url: string): Promise<Record<string, unknown>> {
  const packageUrl = pathToFileURL(`${packageRoot}/`).href;
  if (!registered && !url.startsWith(`${packageUrl}${isBuilt ? "dist" : "src"}/`)) {
    registered = true;
    const aliases = Object.fromEntries(Object.entries(ENTRY_POINTS).map(([name, path]) => [name, urlOf(path)]));
    const data: LoaderData = { aliases, packageUrl };
    process.setSourceMapsEnabled(true);
    register(urlOf("src/core/loader.worker.ts"), { data });
  }
  return import(url);
}
