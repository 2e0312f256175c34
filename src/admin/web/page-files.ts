import { basename, extname, join } from "node:path";
import { build } from "esbuild";
import { packageRoot } from "../../core/package-file.ts";

export interface Content {
  readonly type: string;
  readonly body: string | Uint8Array;
}

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The page's files by their URL path. The package ships the page's sources, so this is the same there as here. */
export async function bundlePage(): Promise<Map<string, Content>> {
  const { outputFiles } = await build({
    absWorkingDir: join(packageRoot, "src/admin/web/page"),
    entryPoints: ["./index.html", "./main.ts", "./style.css", "./icon.svg"],
    loader: { ".html": "copy", ".svg": "copy" },
    ...{ outdir: "out", write: false, bundle: true, minify: true, format: "esm", target: "es2022" },
    ...{ tsconfigRaw: {}, logLevel: "silent" },
  });
  return new Map(
    outputFiles.map(({ path, contents }) => [
      `/${basename(path).replace("index.html", "")}`,
      { type: `${TYPES[extname(path)]}; charset=utf-8`, body: contents },
    ]),
  );
}
