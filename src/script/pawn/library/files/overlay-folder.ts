// A test's `scriptfiles`: the owner's folder shows through, and all changes stay in memory.

import { provide } from "../../../../core/modules/kernel.ts";
import type { ModuleDefinition } from "../../../../core/modules/module.ts";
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
import { MemoryFile } from "./memory-file.ts";
import type { Spelling } from "./names.ts";

/** Provide this to let a test's servers, one after another, see each other's files. It has them by their real folder. */
export const overlaysModule: ModuleDefinition<Map<string, Folder>> = provide("scriptFileOverlays", new Map());

interface Node {
  name: ByteString;
  readonly isFolder: boolean;
  modifiedSeconds: number;
  /** Where it lies in the owner's folder, and its size there, unless the test made it. */
  readonly origin?: { readonly path: Path; readonly sizeBytes: number };
  content?: MemoryFile;
  /** Those that have been looked at or changed, by their folded names. Null is one that was removed. */
  readonly children: Map<string, Node | null>;
}

export class OverlayFolder implements Folder {
  private readonly top: Node;

  constructor(
    private readonly beneath: Folder,
    private readonly spelling: Spelling,
    private readonly nowSeconds: () => number,
  ) {
    this.top = { ...this.fresh("", true), origin: { path: [], sizeBytes: 0 } };
  }

  find(parent: Path, name: ByteString): Found | undefined {
    const node = this.childOf(this.nodeAt(parent), name);
    if (!node) return undefined;
    const sizeBytes = (node.content ?? node.origin)?.sizeBytes ?? 0;
    return { name: node.name, isFolder: node.isFolder, sizeBytes, modifiedSeconds: node.modifiedSeconds };
  }

  list(path: Path): Listed[] {
    const { origin, children } = this.nodeAt(path);
    const below = origin ? this.beneath.list(origin.path) : [];
    const known = [...children.values()].flatMap((node) =>
      node ? [{ name: node.name, isFolder: node.isFolder }] : [],
    );
    return [...below.filter(({ name }) => !children.has(this.spelling.fold(name))), ...known];
  }

  open(path: Path, access: Access): Handle {
    const name = nameOf(path);
    const node = this.childOf(this.nodeAt(parentOf(path)), name) ?? this.put(path, this.fresh(name, false));
    if (access !== "read") node.modifiedSeconds = this.nowSeconds();
    node.content ??= new MemoryFile(node.origin && this.readBeneath(node.origin.path));
    return node.content.open(access === "append");
  }

  makeFolder(path: Path): void {
    this.put(path, this.fresh(nameOf(path), true));
  }

  remove(path: Path, isFolder: boolean): void {
    if (isFolder && this.list(path).length > 0) throw new Error("directory not empty");
    this.put(path, null);
  }

  rename(from: Path, to: Path): void {
    const node = this.nodeAt(from);
    this.put(from, null);
    this.put(to, node).name = nameOf(to);
  }

  copy(from: Path, to: Path): void {
    const source = this.open(from, "read");
    this.put(to, this.fresh(nameOf(to), false)).content = new MemoryFile(source.read(0, source.size()));
  }

  setModified(path: Path, seconds: number): void {
    this.nodeAt(path).modifiedSeconds = seconds;
  }

  private fresh(name: ByteString, isFolder: boolean): Node {
    return { name, isFolder, modifiedSeconds: this.nowSeconds(), children: new Map() };
  }

  private put<T extends Node | null>(path: Path, node: T): T {
    this.nodeAt(parentOf(path)).children.set(this.spelling.fold(nameOf(path)), node);
    return node;
  }

  private nodeAt(path: Path): Node {
    return path.reduce((parent, name) => {
      const child = this.childOf(parent, name);
      if (!child) throw new Error("no such file or directory");
      return child;
    }, this.top);
  }

  private childOf({ children, origin }: Node, name: ByteString): Node | undefined {
    const folded = this.spelling.fold(name);
    if (children.has(folded) || !origin) return children.get(folded) ?? undefined;
    const found = this.beneath.find(origin.path, name);
    if (!found) return undefined;
    const path = [...origin.path, found.name];
    const node: Node = { ...found, origin: { path, sizeBytes: found.sizeBytes }, children: new Map() };
    children.set(folded, node);
    return node;
  }

  private readBeneath(path: Path): Uint8Array {
    const handle = this.beneath.open(path, "read");
    try {
      return handle.read(0, handle.size());
    } finally {
      handle.close();
    }
  }
}
