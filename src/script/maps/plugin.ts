import { relative } from "node:path";
import type { OnLoadResult, Plugin, PluginBuild } from "esbuild";
import { readTextFile } from "../../core/text-file.ts";
import { codePageOf } from "../../protocol/code-page.ts";
import { type GameMap, MapError } from "./game-map.ts";
import { parsePawnMap } from "./pawn-map.ts";

/** The content decides the format, since people keep Pawn lines in `.map` files too. */
export async function readMap(path: string, encoding: string): Promise<GameMap> {
  const text = readTextFile(path, (bytes) => codePageOf(encoding).decode(bytes));
  return /^\s*</.test(text) ? (await import("./mta-map.ts")).parseMtaMap(text) : parsePawnMap(text);
}

/** Lets a script import `.map` and `.pwn` files as data. */
export function mapsPlugin(root: string, encoding: string): Plugin {
  return {
    name: "maps",
    setup(build: PluginBuild): void {
      build.onLoad({ filter: /\.(map|pwn|MAP|PWN)$/, namespace: "file" }, async ({ path }): Promise<OnLoadResult> => {
        try {
          // The sandbox reads JSON far more quickly than source.
          return {
            contents: `export default JSON.parse(${JSON.stringify(JSON.stringify(await readMap(path, encoding)))});`,
          };
        } catch (error) {
          if (!(error instanceof MapError)) throw error;
          return { errors: [{ text: error.message, location: { file: relative(root, path), line: error.line } }] };
        }
      });
    },
  };
}
