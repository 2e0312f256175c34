// The real `scriptfiles`. Of what is in it, scripts see plain files and folders, and links that stay inside.
import * as fs from "node:fs";
import { sep } from "node:path";
import type { ByteString } from "../../machine/memory.ts";
import {
  type Access,
  type Folder,
  type Found,
  type Handle,
  type Listed,
  nameOf,
  type Path,
  parentOf,
} from "./folder.ts";
import type { Spelling } from "./names.ts";

const { O_RDONLY, O_RDWR, O_CREAT, O_APPEND } = fs.constants;
const FLAGS = { read: O_RDONLY, write: O_RDWR | O_CREAT, append: O_RDWR | O_CREAT | O_APPEND };
const MOST_INDEXES = 256;

/** A folder's names by their folded form, good while the folder's time of change stays the same. */
interface Index {
  modifiedMs: number;
  readonly names: Map<string, ByteString[]>;
}

function handleOf(descriptor: number, appends: boolean): Handle {
  return {
    size: () => fs.fstatSync(descriptor).size,
    read(position, count): Uint8Array {
      const bytes = Buffer.allocUnsafe(count);
      return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, count, position));
    },
    write(position, bytes): void {
      for (let done = 0; done < bytes.length; ) {
        done += fs.writeSync(descriptor, bytes, done, bytes.length - done, appends ? null : position + done);
      }
    },
    truncate: (sizeBytes) => fs.ftruncateSync(descriptor, sizeBytes),
    close: () => fs.closeSync(descriptor),
  };
}

export class DiskFolder implements Folder {
  private readonly top: ByteString;
  private readonly indexes = new Map<string, Index>();

  constructor(
    top: string,
    private readonly spelling: Spelling,
  ) {
    this.top = Buffer.from(top).toString("latin1");
  }

  find(parent: Path, name: ByteString): Found | undefined {
    const exact = this.describe(parent, name);
    if (exact) return exact;
    const stored = this.indexOf(parent)?.names.get(this.spelling.fold(name))?.[0];
    return stored === undefined ? undefined : this.describe(parent, stored);
  }

  list(path: Path): Listed[] {
    if (this.modifiedMs(path) === undefined) return [];
    return fs
      .readdirSync(this.place(path), { encoding: "latin1", withFileTypes: true })
      .filter((entry) => entry.isFile() || entry.isDirectory())
      .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  }

  open(path: Path, access: Access): Handle {
    const open = (): number => fs.openSync(this.place(path), FLAGS[access]);
    return handleOf(access === "read" ? open() : this.change(undefined, path, open), access === "append");
  }

  makeFolder(path: Path): void {
    this.change(undefined, path, () => fs.mkdirSync(this.place(path)));
  }

  remove(path: Path, isFolder: boolean): void {
    this.change(path, undefined, () => (isFolder ? fs.rmdirSync : fs.unlinkSync)(this.place(path)));
  }

  rename(from: Path, to: Path): void {
    this.change(from, to, () => fs.renameSync(this.place(from), this.place(to)));
  }

  copy(from: Path, to: Path): void {
    this.change(undefined, to, () => fs.copyFileSync(this.place(from), this.place(to)));
  }

  setModified(path: Path, seconds: number): void {
    fs.utimesSync(this.place(path), seconds, seconds);
  }

  private place(path: Path): Buffer {
    return Buffer.from([this.top, ...path].join(sep), "latin1");
  }

  private describe(parent: Path, name: ByteString): Found | undefined {
    const place = this.place([...parent, name]);
    let stats = fs.lstatSync(place, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (stats.isSymbolicLink()) {
      const realOf = (link: Buffer): string => fs.realpathSync.native(link, "latin1") + sep;
      if (!realOf(place).startsWith(realOf(this.place([])))) throw new Error("a link leads out of scriptfiles");
      stats = fs.statSync(place);
    }
    // To open a pipe or a device could block for ever.
    if (!stats.isFile() && !stats.isDirectory()) throw new Error("it is not a plain file");
    const modifiedSeconds = Math.floor(stats.mtimeMs / 1000);
    return { name, isFolder: stats.isDirectory(), sizeBytes: stats.size, modifiedSeconds };
  }

  private modifiedMs(folder: Path): number | undefined {
    return fs.statSync(this.place(folder), { throwIfNoEntry: false })?.mtimeMs;
  }

  private indexOf(folder: Path): Index | undefined {
    const modifiedMs = this.modifiedMs(folder);
    if (modifiedMs === undefined) return undefined;
    const known = this.indexes.get(folder.join("/"));
    if (known?.modifiedMs === modifiedMs) return known;
    const index: Index = { modifiedMs, names: new Map() };
    for (const name of fs.readdirSync(this.place(folder), "latin1").sort()) this.note(index, name, true);
    if (this.indexes.size >= MOST_INDEXES) this.indexes.clear();
    this.indexes.set(folder.join("/"), index);
    return index;
  }

  private note({ names }: Index, name: ByteString, isThere: boolean): void {
    const folded = this.spelling.fold(name);
    const spellings = (names.get(folded) ?? []).filter((other) => other !== name);
    if (isThere) spellings.push(name);
    if (spellings.length > 0) names.set(folded, spellings);
    else names.delete(folded);
  }

  /** Keeps the indexes up to date, or each save would list a folder of many thousand accounts again. */
  private change<T>(gone: Path | undefined, come: Path | undefined, run: () => T): T {
    if (come?.length === 1) fs.mkdirSync(this.place([]), { recursive: true });
    const touched = [gone, come].map((path) => {
      const index = path && this.indexes.get(parentOf(path).join("/"));
      return path && index && index.modifiedMs === this.modifiedMs(parentOf(path)) ? { path, index } : undefined;
    });
    const result = run();
    for (const each of touched) {
      if (!each) continue;
      this.note(each.index, nameOf(each.path), each.path === come);
      each.index.modifiedMs = this.modifiedMs(parentOf(each.path)) ?? 0;
    }
    return result;
  }
}
