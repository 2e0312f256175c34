import { existsSync, readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import type { OnLoadResult, OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from "esbuild";
import { readerFor, ValueError } from "../../core/schemas/schema-reader.ts";
import { type GameMap, MapError, type MapRules } from "../../formats/maps/game-map.ts";
import { parsePawnMap } from "../../formats/maps/pawn-map.ts";
import { type CodePage, codePageOf, isAscii } from "../../formats/text/code-page.ts";
import { readWithDoubt } from "../../formats/text/text-file.ts";
import { Removal } from "../../world/objects/buildings.ts";
import { ALIGNMENTS, SIZES, TextMaterial, TextureMaterial } from "../../world/objects/materials.ts";
import { ObjectOptions } from "../../world/objects/module.ts";

/** A map that a build has read. */
export interface ImportedMap {
  /** From the project's root. */
  readonly file: string;
  readonly map: GameMap;
}

export interface MapRequest {
  /** The code page of files that are not Unicode. */
  readonly encoding: string;
  /** The script's. With it, maps that cannot fit are refused before anything runs. */
  readonly memoryMb?: number;
  readonly onMap?: (imported: ImportedMap) => void;
}

const MAP_FILE = /\.(map|pwn|inc)$/i;
const AS_MAP = "?map";
const BYTES_OF_AN_OBJECT = 260;
const BYTES_OF_A_MATERIAL = 180;

export function rulesFor(codePage: CodePage): MapRules {
  return {
    ...{ sizes: SIZES, alignments: ALIGNMENTS, decode: (bytes) => codePage.decode(bytes) },
    faultOf(kind, fields): string | undefined {
      const material = "text" in fields ? TextMaterial : TextureMaterial;
      try {
        readerFor({ object: ObjectOptions, removal: Removal, material }[kind])(fields);
        return undefined;
      } catch (error) {
        if (error instanceof ValueError) return error.about("");
        throw error;
      }
    },
  };
}

/** The content decides the format, since people keep Pawn lines in `.map` files too. */
export async function readMap(path: string, encoding: string): Promise<GameMap> {
  const codePage = codePageOf(encoding);
  const { text, doubt } = readWithDoubt(path, codePage);
  const isXml = /^\s*</.test(text);
  const parse = isXml ? (await import("../../formats/maps/mta-map.ts")).parseMtaMap : parsePawnMap;
  if (doubt === undefined) return parse(text, rulesFor(codePage));
  // Misread, the second byte of a character can be a backslash, which breaks the text that it is in.
  const lines = text.split("\n");
  const isGarbled = ({ line }: { line: number }): boolean => !isXml && !isAscii(lines[line - 1]?.split("//")[0] ?? "");
  try {
    // Maps are passed around with comments in any language. Only text that reaches players has to be read rightly.
    const map = parse(text, rulesFor(codePage));
    if (isAscii(JSON.stringify(map.objects)) && !map.warnings.some(isGarbled)) return map;
  } catch (error) {
    if (!(error instanceof MapError && isGarbled(error))) throw error;
  }
  throw new MapError(doubt.line, doubt.why);
}

/** A `.txt` file is imported as text, unless the script hands it straight to `loadMap`. */
function resolveText({ path, importer, resolveDir }: OnResolveArgs): OnResolveResult | undefined {
  const [source, file] = [readFileSync(importer, "utf8"), resolve(resolveDir, path)];
  const imports = [...source.matchAll(/\bimport\s+([\w$]+)\s+from\s*["']([^"']+)/g)];
  const loaded = Array.from(source.matchAll(/\bloadMap\(\s*([\w$]+)\s*[,)]/g), ([, name]) => name);
  const isMap = imports.some(([, name, from]) => from === path && loaded.includes(name));
  return isMap && existsSync(file) ? { path: file, suffix: AS_MAP } : undefined;
}

/** In the sandbox, the text and what is made of it. It errs low, so that no map that would fit is refused. */
function leastBytesOf({ objects }: GameMap, json: string): number {
  const materials = objects.reduce((sum, { materials }) => sum + (Array.isArray(materials) ? materials.length : 0), 0);
  return 2 * json.length + BYTES_OF_AN_OBJECT * objects.length + BYTES_OF_A_MATERIAL * materials;
}

/** Lets a script import maps as data. */
export function mapsPlugin(root: string, { encoding, memoryMb = Infinity, onMap }: MapRequest): Plugin {
  let leastBytes = 0;
  const moduleOf = (file: string, map: GameMap): string => {
    const warnings = map.warnings.map(({ line, message }) => `${file}:${line}: ${message}`);
    const json = JSON.stringify({ ...map, warnings });
    leastBytes += leastBytesOf(map, json);
    if (leastBytes > memoryMb * 2 ** 20) {
      const need = `with its ${map.objects.length} objects, maps take over ${Math.floor(leastBytes / 2 ** 20)} MB`;
      const advice = `Raise modules.scripts.memoryMb to ${Math.ceil((2 * leastBytes) / 2 ** 20)}`;
      throw new MapError(1, `${need} of the script's ${memoryMb}. ${advice}, or move some to a side script`);
    }
    onMap?.({ file, map });
    // The sandbox reads JSON far more quickly than source.
    return `export default JSON.parse(${JSON.stringify(json)});`;
  };
  return {
    name: "maps",
    setup(build: PluginBuild): void {
      // A build is tried again, with the same plugin, when esbuild's child has died.
      leastBytes = 0;
      build.onResolve({ filter: /^\.\.?\/.*\.txt$/i, namespace: "file" }, resolveText);
      build.onLoad({ filter: /./, namespace: "file" }, async (args): Promise<OnLoadResult | undefined> => {
        if (!MAP_FILE.test(args.path) && args.suffix !== AS_MAP && args.with.type !== "map") return undefined;
        const file = relative(root, args.path);
        try {
          return { contents: moduleOf(file, await readMap(args.path, encoding)) };
        } catch (error) {
          if (!(error instanceof MapError)) throw error;
          return { errors: [{ text: error.message, location: { file, line: error.line } }] };
        }
      });
    },
  };
}
