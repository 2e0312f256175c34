// The SDK's files that a script compiles only when it first uses one of their globals.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { BuildOptions, OutputFile } from "esbuild";
import { isBuilt, packageRoot } from "../../../core/package-file.ts";

/** CommonJS, by the path that the others require it with. */
export type WebParts = Readonly<Record<string, string>>;
type Build = (options: BuildOptions & { write: false }) => Promise<{ outputFiles: OutputFile[] }>;

/** `npm run build` saves them here, which takes 30 ms off each start of a server. */
export const BUILT_PARTS_FILE: string = join(packageRoot, "dist/web-parts.json");
let known: WebParts | undefined;

export async function buildWebParts(build: Build): Promise<WebParts> {
  const folder = join(packageRoot, "sdk/web/parts");
  const { outputFiles } = await build({
    entryPoints: readdirSync(folder).map((name) => join(folder, name)),
    outdir: "parts",
    write: false,
    format: "cjs",
    platform: "neutral",
    target: "es2023",
    tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
    minifyWhitespace: true,
    logLevel: "silent",
  });
  return Object.fromEntries(outputFiles.map(({ path, text }) => [`./${basename(path, ".js")}.ts`, text]));
}

export async function loadWebParts(build: Build): Promise<WebParts> {
  known ??= isBuilt ? (JSON.parse(readFileSync(BUILT_PARTS_FILE, "utf8")) as WebParts) : await buildWebParts(build);
  return known;
}
