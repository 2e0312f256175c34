import { relative } from "node:path";
import type { OnLoadResult, Plugin, PluginBuild } from "esbuild";
import { type GameMap, MapError } from "../../formats/maps/game-map.ts";
import { parsePawnMap } from "../../formats/maps/pawn-map.ts";
import { codePageOf, isAscii } from "../../formats/text/code-page.ts";
import { readWithDoubt } from "../../formats/text/text-file.ts";

/** The content decides the format, since people keep Pawn lines in `.map` files too. */
export async function readMap(path: string, encoding: string): Promise<GameMap> {
  const { text, doubt } = readWithDoubt(path, codePageOf(encoding));
  const parse = /^\s*</.test(text) ? (await import("../../formats/maps/mta-map.ts")).parseMtaMap : parsePawnMap;
  if (doubt === undefined) return parse(text);
  try {
    // Maps are passed around with comments in any language. Only text that reaches players has to be read rightly.
    const map = parse(text);
    if (isAscii(JSON.stringify(map.objects))) return map;
  } catch (error) {
    // Misread, the second byte of a character can be a backslash, which breaks its line.
    if (!(error instanceof MapError) || isAscii(text.split("\n")[error.line - 1] ?? "")) throw error;
  }
  throw new MapError(doubt.line, doubt.why);
}

/** Lets a script import `.map` and `.pwn` files as data. */
export function mapsPlugin(root: string, encoding: string): Plugin {
  return {
    name: "maps",
    setup(build: PluginBuild): void {
      build.onLoad({ filter: /\.(map|pwn)$/i, namespace: "file" }, async ({ path }): Promise<OnLoadResult> => {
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
