// A tree of files as the file natives need it: on disk, in a test's memory, or from a journal.
import type { ByteString } from "../../machine/memory.ts";

/** Names from the top of the tree down, each as it is stored. */
export type Path = readonly ByteString[];

export interface Listed {
  readonly name: ByteString;
  readonly isFolder: boolean;
}

export interface Found extends Listed {
  readonly sizeBytes: number;
  readonly modifiedSeconds: number;
}

export interface Handle {
  size(): number;
  /** Fewer bytes than asked for at the end of the file. */
  read(position: number, count: number): Uint8Array;
  /** At the end, if it was opened to append. */
  write(position: number, bytes: Uint8Array): void;
  truncate(sizeBytes: number): void;
  close(): void;
}

/** `write` and `append` make a file that is missing, and neither empties one. */
export type Access = "read" | "write" | "append";

/** Each method throws if it fails. Paths are put together from what `find` gave, but for a last name that is new. */
export interface Folder {
  /** In any letter case. */
  find(parent: Path, name: ByteString): Found | undefined;
  list(path: Path): Listed[];
  open(path: Path, access: Access): Handle;
  makeFolder(path: Path): void;
  /** A file, or a folder that is empty. */
  remove(path: Path, isFolder: boolean): void;
  rename(from: Path, to: Path): void;
  /** A file, whose bytes stay out of the journal. */
  copy(from: Path, to: Path): void;
  setModified(path: Path, seconds: number): void;
}

export const parentOf = (path: Path): Path => path.slice(0, -1);
export const nameOf = (path: Path): ByteString => path[path.length - 1];
