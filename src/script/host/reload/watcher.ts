import { existsSync, type FSWatcher, statSync, watch } from "node:fs";
import { dirname, join, sep } from "node:path";
import { CODE_FILE } from "../../project.ts";

/** Editors save in several steps, and "save all" touches several files. */
const QUIET_MS = 80;

/** On Windows and macOS, the path that a user gave may be in another letter case than the events'. */
const keyOf = (path: string): string => path.toLowerCase();
const isInside = (path: string, folder: string): boolean => keyOf(path).startsWith(keyOf(join(folder, sep)));

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The folders, and those above them as far as one that holds them all and exists: it sees them come and go. */
function withFoldersAbove(folders: readonly string[]): Set<string> {
  const all = new Set<string>();
  const isTop = (above: string): boolean =>
    above === dirname(above) || (folders.every((folder) => isInside(folder, above)) && existsSync(above));
  for (let folder of folders) {
    for (; !all.has(folder) && !isTop(folder); folder = dirname(folder)) all.add(folder);
    all.add(folder);
  }
  return all;
}

/** Watches a script's files. It watches their folders, because many editors replace a file rather than write to it. */
export class SourceWatcher {
  private watchers: FSWatcher[] = [];
  private files = new Map<string, string>();
  /** Those that were made while the build was broken. */
  private readonly newFolders = new Set<string>();
  private broken = false;
  private timeout: NodeJS.Timeout | undefined;

  constructor(
    private readonly onChange: () => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** After a failed build the old files still count, and so does any new code, which may be the import that was missing. */
  follow(files: readonly string[], broken: boolean): void {
    if (!broken) for (const known of [this.files, this.newFolders]) known.clear();
    for (const file of files) if (!file.includes(`${sep}node_modules${sep}`)) this.files.set(keyOf(file), file);
    this.broken = broken;
    this.watchFolders();
  }

  close(): void {
    clearTimeout(this.timeout);
    this.follow([], false);
  }

  private get folders(): string[] {
    return [...new Set([...Array.from(this.files.values(), (file) => dirname(file)), ...this.newFolders])];
  }

  /** A watch ends with its folder, even if another takes the name. */
  private watchFolders(): void {
    const { watchers: old, folders } = this;
    this.watchers = [];
    for (const folder of withFoldersAbove(folders)) {
      const onError = (error: unknown): unknown =>
        folders.includes(folder) && existsSync(folder) && this.onError(error);
      try {
        this.watchers.push(watch(folder, (event, name) => this.notice(folder, event, name)).on("error", onError));
      } catch (error) {
        onError(error);
      }
    }
    for (const watcher of old) watcher.close();
  }

  private notice(folder: string, event: string, name: string | null): void {
    const path = join(folder, name ?? "");
    const isOwn = (place: string): boolean => this.folders.some((own) => isInside(join(own, sep), place));
    const mayMend = this.broken && this.folders.some((own) => isInside(path, own));
    const isNewFolder = mayMend && event === "rename" && !/^(\.|node_modules$)/.test(name ?? "") && isFolder(path);
    if (isNewFolder) this.newFolders.add(path);
    if (isNewFolder || (event === "rename" && (isOwn(path) || !existsSync(folder)))) this.watchFolders();
    else if (name !== null && !this.files.has(keyOf(path)) && !(mayMend && CODE_FILE.test(name))) return;
    clearTimeout(this.timeout);
    this.timeout = setTimeout(this.onChange, QUIET_MS);
  }
}
