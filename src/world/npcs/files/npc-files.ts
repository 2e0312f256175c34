// Finds and reads recordings, node files and NPC scripts, through the door.
import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { messageOf } from "../../../core/errors.ts";
import type { ModuleContext } from "../../../core/modules/module.ts";
import { inAnyCase } from "../../../formats/any-case.ts";
import { type NodeFile, readNodeFile } from "../../../formats/npcs/node-file.ts";
import { Recording } from "../../../formats/npcs/recording.ts";

export const LARGEST_FILE_BYTES = 32 * 2 ** 20;
const CACHE_BYTES = 4 * LARGEST_FILE_BYTES;

interface Found {
  readonly path: string;
  /** Changes with the file. */
  readonly stamp: string;
  /** Left out if the file is the one in the cache, so that a journal holds it once. */
  readonly bytes?: Uint8Array;
}

function partsOf(name: string): string[] {
  const parts = name.split(/[\\/]/).filter((part) => part !== "" && part !== ".");
  if (parts.length === 0 || parts.some((part) => part === ".." || /[\0:]/.test(part)))
    throw new Error(`${JSON.stringify(name)} is no name of a file inside its folder`);
  return parts;
}

export class NpcFiles {
  private readonly cache = new Map<string, { stamp: string; sizeBytes: number; value: unknown }>();
  /** What a test has written, which is not stored. */
  private readonly unstored = new Map<string, Found>();
  private writes = 0;

  constructor(private readonly context: Pick<ModuleContext, "sample" | "dataFolder">) {}

  /** `name` has no extension. Throws if it is in none of the folders, or is damaged. */
  recording(folders: readonly string[], name: string): Recording {
    const file = /\.rec$/i.test(name) ? name : `${name}.rec`;
    const found = this.read(folders, file, (bytes) => new Recording(bytes, file));
    if (found === undefined) throw new Error(`there is no recording ${file} in ${folders.join(" or ")}`);
    return found;
  }

  /** Undefined if there is none for the area. */
  nodes(folders: readonly string[], area: number, subfolder = ""): NodeFile | undefined {
    const file = `NODES${area}.DAT`;
    return this.read(folders, `${subfolder}/${file}`, (bytes) => readNodeFile(bytes, file));
  }

  /** From the first of the folders that has it. `parse` runs again only when the file has changed. */
  read<T>(folders: readonly string[], name: string, parse: (bytes: Uint8Array) => T): T | undefined {
    const parts = partsOf(name);
    const found = this.outside(() => this.find(folders, parts));
    if (found === undefined) return undefined;
    const { path, stamp, bytes } = found;
    if (bytes === undefined) return this.cache.get(path)?.value as T;
    const value = parse(bytes);
    let heldBytes = bytes.length;
    for (const { sizeBytes } of this.cache.values()) heldBytes += sizeBytes;
    if (heldBytes > CACHE_BYTES) this.cache.clear();
    this.cache.set(path, { stamp, sizeBytes: bytes.length, value });
    return value;
  }

  /** Checks the name, and gives a function that puts a whole file in place. */
  writerOf(folder: string, name: string): (bytes: Uint8Array) => void {
    const path = join(folder, ...partsOf(name));
    return (bytes) =>
      this.outside(() => {
        if (this.context.dataFolder === undefined)
          return void this.unstored.set(path, { path, stamp: `${++this.writes}`, bytes });
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(`${path}.new`, bytes);
        renameSync(`${path}.new`, path);
      });
  }

  private outside<T>(work: () => T): T {
    const outcome = this.context.sample(() => {
      try {
        return { value: work() };
      } catch (error) {
        return { error: messageOf(error) };
      }
    });
    if ("error" in outcome) throw new Error(outcome.error);
    return outcome.value;
  }

  private find(folders: readonly string[], parts: readonly string[]): Found | undefined {
    for (const folder of folders) {
      const unstored = this.unstored.get(join(folder, ...parts));
      if (unstored) return unstored;
      const path = inAnyCase(folder, parts.join("/"));
      const stats = existsSync(path) ? statSync(path) : undefined;
      if (!stats?.isFile()) continue;
      if (stats.size > LARGEST_FILE_BYTES) throw new Error(`${basename(path)} is over ${LARGEST_FILE_BYTES >> 20} MB`);
      const stamp = `${stats.size} ${stats.mtimeMs}`;
      return this.cache.get(path)?.stamp === stamp ? { path, stamp } : { path, stamp, bytes: readFileSync(path) };
    }
    return undefined;
  }
}
