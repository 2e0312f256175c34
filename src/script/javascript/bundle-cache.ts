import { readFileSync } from "node:fs";
import type { BuildResult } from "../host/runtime.ts";
import type { Bundle } from "./bundle.ts";
import { type BundleRequest, bundleScript } from "./bundler.ts";

const MOST_BUNDLES = 16;
const cache = new Map<string, { readonly result: BuildResult<Bundle>; readonly contents: string | undefined }>();

function contentsOf(files: readonly string[]): string | undefined {
  try {
    return files.map((file) => readFileSync(file, "latin1")).join("\0");
  } catch {
    return undefined;
  }
}

/** As `bundleScript`, for tests, which start the same gamemode over and over. */
export async function bundleScriptCached(request: BundleRequest): Promise<BuildResult<Bundle>> {
  const key = JSON.stringify(request);
  const known = cache.get(key);
  if (known?.contents !== undefined && known.contents === contentsOf(known.result.files)) return known.result;
  const result = await bundleScript(request);
  cache.delete(key);
  if ("bundle" in result) cache.set(key, { result, contents: contentsOf(result.files) });
  if (cache.size > MOST_BUNDLES) cache.delete([...cache.keys()][0]);
  return result;
}
