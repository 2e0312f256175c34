import { type FSWatcher, watch } from "node:fs";
import { dirname, join, sep } from "node:path";
import { CODE_FILE } from "../project.ts";

/** Editors save in several steps, and "save all" touches several files. */
const QUIET_MS = 80;

/** Watches a script's files. It watches their folders, because many editors replace a file rather than write to it. */
export class SourceWatcher {
  private readonly folders = new Map<string, FSWatcher>();
  private files = new Set<string>();
  private broken = false;
  private timeout: NodeJS.Timeout | undefined;

  constructor(
    private readonly onChange: () => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** After a failed build the old files still count, and so does any new code, which may be the import that was missing. */
  follow(files: readonly string[], broken: boolean): void {
    const own = files.filter((file) => !file.includes(`${sep}node_modules${sep}`));
    this.files = new Set(broken ? [...this.files, ...own] : own);
    this.broken = broken;
    const old = [...this.folders.values()];
    this.folders.clear();
    for (const folder of new Set([...this.files].map((file) => dirname(file)))) {
      try {
        this.folders.set(folder, watch(folder, (_event, name) => this.notice(folder, name)).on("error", this.onError));
      } catch (error) {
        this.onError(error);
      }
    }
    for (const watcher of old) watcher.close();
  }

  close(): void {
    clearTimeout(this.timeout);
    this.follow([], false);
  }

  private notice(folder: string, name: string | null): void {
    if (name !== null && !this.files.has(join(folder, name)) && !(this.broken && CODE_FILE.test(name))) return;
    clearTimeout(this.timeout);
    this.timeout = setTimeout(this.onChange, QUIET_MS);
  }
}
