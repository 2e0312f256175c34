// The way from a name to a model's file, which never leaves the folder of models.
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { gzipSync } from "node:zlib";
import { folded, namesIn } from "../any-case.ts";

export interface ModelFile {
  /** From the folder, with `/`, and spelt as on the disk. */
  readonly name: string;
  readonly path: string;
  readonly sizeBytes: number;
  /** CRC-32, unsigned. */
  readonly checksum: number;
}

const GZIP_TRAILER_BYTES = 8;

/** `zlib.crc32` needs Node 20.15, but every gzip stream ends with the same sum. */
function crc32(bytes: Uint8Array): number {
  const stored = gzipSync(bytes, { level: 0, chunkSize: 2 ** 16 });
  return stored.readUInt32LE(stored.length - GZIP_TRAILER_BYTES);
}

export class ModelFolder {
  /** Many models share their textures. */
  private readonly checksums = new Map<string, number>();
  /** By folder. One with thousands of files is not listed anew for each name that is in another letter case. */
  private readonly spellings = new Map<string, { readonly changedMs: number; readonly names: Map<string, string> }>();

  constructor(
    readonly path: string,
    private readonly maxFileMb: number,
  ) {}

  /** Throws why there is no such file to offer. */
  read(given: string, extension: "dff" | "txd"): ModelFile {
    const refuse = (why: string): Error => new Error(`"${given}" ${why}`);
    if (/^[\\/]|[:\0]|(^|[\\/])\.[. ]+([\\/]|$)/.test(given)) throw refuse("is not a name inside the folder of models");
    if (!given.toLowerCase().endsWith(`.${extension}`)) throw refuse(`is not a .${extension} file`);
    const found = given.split(/[\\/]/).reduce((above, name) => join(above, this.spell(above, name)), this.path);
    if (!existsSync(found)) throw refuse(`is not in ${this.path}`);
    const path = realpathSync(found);
    const within = relative(realpathSync(this.path), path);
    if (within.startsWith(`..${sep}`) || isAbsolute(within)) throw refuse("is a link out of the folder of models");
    const stats = statSync(path);
    if (!stats.isFile()) throw refuse("is not a file");
    if (stats.size === 0) throw refuse("is empty");
    if (stats.size > this.maxFileMb * 2 ** 20) throw refuse(`is over ${this.maxFileMb} MB (modules.models.maxFileMb)`);
    const version = [path, stats.size, stats.ctimeMs].join();
    const checksum = this.checksums.get(version) ?? crc32(readFileSync(path));
    this.checksums.set(version, checksum);
    return { name: relative(this.path, found).replaceAll(sep, "/"), path, sizeBytes: stats.size, checksum };
  }

  /** Lists of models are written on Windows, where letter case does not count. */
  private spell(folder: string, name: string): string {
    if (existsSync(join(folder, name)) || !existsSync(folder)) return name;
    const changedMs = statSync(folder).ctimeMs;
    if (this.spellings.get(folder)?.changedMs !== changedMs)
      this.spellings.set(folder, { changedMs, names: new Map(namesIn(folder).map((each) => [folded(each), each])) });
    return this.spellings.get(folder)?.names.get(folded(name)) ?? name;
  }
}
