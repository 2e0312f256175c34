import type { Timer } from "../../core/door/timeline.ts";
import { messageOf, UserError } from "../../core/errors.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import type { Ban } from "../../formats/bans/ban.ts";
import { appendToBanFile, banFileIn, MOST_DEAD_LINES, readBanFile, syncBanFile, tidyBanFile } from "./ban-file.ts";

const RETRY_MS = 5000;
const MOST_PROBLEMS_SHOWN = 10;

/** Keeps the ban file up with the list. Every touch of the disk is a sample, so a replay takes the same turns. */
export class BanStore {
  /** The newest line about each address. */
  private readonly unwritten = new Map<string, string>();
  private readonly path: string | undefined;
  private retry: Timer | undefined;
  private lastWriteMs = -1;
  private linesSinceTidying = 0;
  private disk: "synced" | "syncing" | "stale" = "synced";

  constructor(private readonly context: ModuleContext) {
    this.path = context.dataFolder === undefined ? undefined : banFileIn(context.dataFolder);
  }

  get unwrittenCount(): number {
    return this.unwritten.size;
  }

  /** Throws if the file cannot be used: starting without it would let everyone in it back. */
  load(): Ban[] {
    const { value: stored, error } = this.onDisk((path) => {
      const { bans, problems, ...rest } = readBanFile(path, this.context.clock.date());
      const shown = problems.slice(0, MOST_PROBLEMS_SHOWN);
      if (problems.length > shown.length) shown.push(`${path}: ${problems.length - shown.length} more lines skipped`);
      return { ...rest, bans, problems: shown };
    });
    if (error !== undefined) throw new UserError(error);
    for (const problem of stored?.problems ?? []) this.context.log.warn(problem);
    this.tidy((path) => stored && tidyBanFile(path, stored));
    return stored?.bans ?? [];
  }

  record(address: string, line: string): void {
    this.unwritten.set(address, line);
    if (this.retry !== undefined) return;
    // The first is on disk before the player hears of it. A burst behind it shares one write.
    if (this.lastWriteMs !== this.context.clock.now()) this.write();
    else if (this.unwritten.size === 1) this.context.defer(() => this.write());
  }

  /** The last try. What cannot be written even now goes to the log, from where it can be pasted in. */
  close(): void {
    if (this.unwritten.size === 0) return;
    const error = this.append();
    if (error === undefined) return;
    this.context.log.error(
      `${error}. To keep them, add these lines to it:\n${[...this.unwritten.values()].join("\n")}`,
    );
  }

  private write(): void {
    if (this.unwritten.size === 0) return;
    const { clock, log } = this.context;
    const hadFailed = this.retry !== undefined;
    this.lastWriteMs = clock.now();
    const error = this.append();
    this.retry?.cancel();
    this.retry = error === undefined ? undefined : clock.after(RETRY_MS, () => this.write());
    if (error !== undefined) {
      if (!hadFailed) log.error(`${error}. They hold meanwhile, and writing is tried every ${RETRY_MS / 1000} s.`);
      return;
    }
    if (hadFailed) log.info("The changes to the bans that had to wait are now written");
    this.sync();
    if (this.linesSinceTidying < 10 * MOST_DEAD_LINES) return;
    this.linesSinceTidying = 0;
    this.tidy((path) => tidyBanFile(path, readBanFile(path, clock.date())));
  }

  /** Returns why it failed. */
  private append(): string | undefined {
    const { error } = this.onDisk((path) => appendToBanFile(path, [...this.unwritten.values()]));
    if (error !== undefined) return `Changes to the bans cannot be written to ${this.path}: ${error}`;
    this.linesSinceTidying += this.unwritten.size;
    this.unwritten.clear();
    return undefined;
  }

  /** In the background, and one at a time: a disk can take longer than a tick. */
  private sync(): void {
    const { context, path } = this;
    const isBusy = this.disk !== "synced";
    this.disk = isBusy ? "stale" : "syncing";
    if (isBusy) return;
    context
      .request(async () => void (path && (await syncBanFile(path))))
      .onSettled((outcome) => {
        if ("error" in outcome) context.log.warn(`${path} may not outlive a power cut: ${outcome.error}`);
        const isStale = this.disk === "stale";
        this.disk = "synced";
        if (isStale) this.sync();
      });
  }

  private tidy(rewrite: (path: string) => unknown): void {
    const { error } = this.onDisk(rewrite);
    if (error !== undefined) this.context.log.warn(`${this.path} keeps its lifted and expired bans for now: ${error}`);
  }

  private onDisk<T>(act: (path: string) => T): { value?: T; error?: string } {
    return this.context.sample(() => {
      try {
        return this.path === undefined ? {} : { value: act(this.path) };
      } catch (error) {
        return { error: messageOf(error) };
      }
    });
  }
}
