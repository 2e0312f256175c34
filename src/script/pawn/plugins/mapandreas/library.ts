// MapAndreas's natives. All scripts share one map, until the last that asked for it has ended.
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { out } from "../../adapters/outputs.ts";
import { caller, float, int, optional } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { MB, variablesAllowance } from "../../library/allowance.ts";
import type { Place } from "../../library/files/jail.ts";
import { scriptFiles } from "../../library/files/script-files.ts";
import { shortBytes } from "../../library/text/cell-string.ts";
import type { ByteString } from "../../machine/memory.ts";
import { fileBytesOf, HeightMap } from "./height-map.ts";

const FULL = { file: "SAfull.hmap", spacing: 1 };
/** By `MAP_ANDREAS_MODE_`: minimal, full, and full with no buffer. */
const MODES: Readonly<Record<number, typeof FULL>> = { 1: { file: "SAmin.hmap", spacing: 3 }, 3: FULL, 4: FULL };

/** The plugin takes names from the server's folder. */
const inScriptFiles = (name: ByteString): ByteString => name.replace(/^(\.[\\/])?scriptfiles[\\/]/i, "");

class Terrain {
  loaded: { readonly map: HeightMap; readonly place: Place } | undefined;
  private readonly users = new Set<PawnScript>();

  constructor(private readonly context: PawnContext) {}

  load(script: PawnScript, mode: number, name: ByteString): void {
    this.loaded ??= this.open(script, mode, name);
    if (this.users.has(script)) return;
    this.users.add(script);
    script.owner.onEnd(() => {
      this.users.delete(script);
      if (this.users.size === 0) this.unload();
    });
  }

  unload(): void {
    this.loaded?.map.close();
    this.loaded = undefined;
  }

  save(script: PawnScript, name: ByteString): boolean {
    if (!this.loaded) return false;
    const { map, place: from } = this.loaded;
    const files = this.context.shared(scriptFiles);
    const { folder, path, found } = files.locateNew(script, inScriptFiles(name));
    if (found?.isFolder) throw new Error(`${name} is a folder`);
    if (folder !== from.folder) throw new Error("the map is from another server's scriptfiles");
    if (path.join("/") !== from.path.join("/")) {
      const [sizeBytes, { maxFileMb }] = [from.found?.sizeBytes ?? 0, this.context.options];
      if (sizeBytes > maxFileMb * MB) throw new Error(`the map is over ${maxFileMb} MB (modules.pawn.maxFileMb)`);
      files.growth.take(sizeBytes - (found?.sizeBytes ?? 0));
      folder.copy(from.path, path);
    }
    const file = folder.open(path, "write");
    try {
      map.writeChanges(file, () => script.checkBudget());
    } finally {
      file.close();
    }
    return true;
  }

  private open(script: PawnScript, mode: number, given: ByteString): Terrain["loaded"] {
    if (!MODES[mode]) throw new Error(`${mode} is none of its modes (1, 3 and 4)`);
    const { file, spacing } = MODES[mode];
    const { shared } = this.context;
    const name = inScriptFiles(given || file);
    const place = shared(scriptFiles).locate(script, name);
    if (!place?.found || place.found.isFolder) throw new Error(`scriptfiles has no ${name}, so every height is 0`);
    const { sizeBytes } = place.found;
    if (sizeBytes < fileBytesOf(spacing)) {
      script.log(
        "warn",
        `${name} has ${sizeBytes} of a height map's ${fileBytesOf(spacing)} bytes. The rest reads as 0`,
      );
    }
    return { place, map: new HeightMap(place.folder.open(place.path, "read"), spacing, shared(variablesAllowance)) };
  }
}

export const mapAndreasPlugin = defineLibrary("MapAndreas", (context) => {
  const { native } = context;
  const terrain = new Terrain(context);
  const give = (put: (z: number) => number, z = 0): boolean => put(z) > 0 && z > 0;
  const place = [float, float, out.float] as const;

  native("MapAndreas_Init", [caller, int, optional(shortBytes, "")], (...args) => terrain.load(...args));
  native("MapAndreas_Unload", [], () => terrain.unload());
  native("MapAndreas_FindZ_For2DCoord", place, (x, y, put) => give(put, terrain.loaded?.map.heightAt(x, y)));
  native("MapAndreas_FindAverageZ", place, (x, y, put) => give(put, terrain.loaded?.map.estimateAt(x, y)));
  native("MapAndreas_SetZ_For2DCoord", [float, float, float], (...at) => terrain.loaded?.map.setHeight(...at) ?? false);
  native("MapAndreas_SaveCurrentHMap", [caller, shortBytes], (script, name) => terrain.save(script, name));
  native("MapAndreas_GetAddress", [], () => 0, { inert: "only another plugin could use the address" });
});
