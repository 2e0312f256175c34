// `npm run build`: the code into dist/, with paths that mirror the sources, and its types into dist/types/.
import { execFile } from "node:child_process";
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import manifest from "../../package.json" with { type: "json" };
import { packageRoot } from "../core/package-file.ts";
import { BUILT_PARTS_FILE, buildWebParts } from "../script/javascript/web/parts.ts";

/** Loading its hundreds of files one by one would take a third of a second. */
const BUNDLED_PACKAGE = "typebox";

const filesIn = (folder: string, ending: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(ending))
    .map((path) => join(folder, path));

async function buildCode(): Promise<void> {
  const exported = Object.values(manifest.exports).flatMap((to) =>
    typeof to === "object" && "default" in to ? [to.default] : [],
  );
  const sources = [manifest.bin.ganton, ...exported].map((path) => path.replace(/^(\.\/)?dist\/(.*)\.js$/, "$2.ts"));
  await build({
    absWorkingDir: packageRoot,
    entryPoints: [...sources, ...filesIn("src", ".worker.ts")],
    outdir: "dist",
    outbase: ".",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.11",
    external: Object.keys(manifest.dependencies).filter((name) => name !== BUNDLED_PACKAGE),
    logLevel: "warning",
  });
  writeFileSync(BUILT_PARTS_FILE, JSON.stringify(await buildWebParts(build)));
  chmodSync(manifest.bin.ganton, 0o755);
  cpSync(`node_modules/${BUNDLED_PACKAGE}/license`, `dist/${BUNDLED_PACKAGE}.license.txt`);
}

async function buildTypes(): Promise<void> {
  const compiler = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  await promisify(execFile)(process.execPath, [compiler, "--project", "src/build/tsconfig.types.json"]).catch(
    (error) => {
      throw new Error(`The types could not be built:\n${error.stdout || error.message}`);
    },
  );
  for (const path of filesIn("sdk", ".d.ts")) cpSync(path, join("dist/types", path));
  // The compiler points a reference back at the sources, whose classes would be other types than the built ones.
  const entry = manifest.exports["./sdk"].types;
  writeFileSync(entry, readFileSync(entry, "utf8").replace('path="../../../sdk/', 'path="./'));
}

process.chdir(packageRoot);
rmSync("dist", { recursive: true, force: true });
await Promise.all([buildCode(), buildTypes()]);
