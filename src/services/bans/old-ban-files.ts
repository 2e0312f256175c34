// Follows an old server's samp.ban and bans.json, which are never written. What was taken from them is noted in the data
// folder, so that a ban that was lifted here does not come back at the next start.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { messageOf } from "../../core/errors.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { presentIn } from "../../formats/any-case.ts";
import { formatRange, parseRange } from "../../formats/bans/address-range.ts";
import type { BanRequest } from "../../formats/bans/ban.ts";
import { OLD_BAN_FILES, readOldBanFile } from "../../formats/bans/old-bans.ts";
import type { Bans } from "./bans.ts";

/** The addresses, by the file's name in lower case. */
type Taken = Record<string, string[]>;

export interface OldBanLists {
  /** By the file's name in lower case. One that is missing or unreadable is not here. */
  readonly lists: Record<string, BanRequest[]>;
  readonly problems: string[];
}

const NOTE_NAME = "old-bans.json";
const NOTE_VERSION = 1;
const MOST_PROBLEMS_SHOWN = 10;
const BY_OLD_FILE = { origin: "old ban file" };

export function readOldBans(folder: string, encoding: string): OldBanLists {
  const found: OldBanLists = { lists: {}, problems: [] };
  for (const file of presentIn(folder, OLD_BAN_FILES)) {
    try {
      const { bans, complaints } = readOldBanFile(file, encoding);
      const spelt = bans.map((ban) => ({ ...ban, address: formatRange(parseRange(ban.address)) }));
      found.lists[basename(file).toLowerCase()] = spelt;
      found.problems.push(...complaints.slice(0, MOST_PROBLEMS_SHOWN).map((why) => `Not a ban: ${why}`));
    } catch (error) {
      found.problems.push(`The bans in ${basename(file)} cannot be read: ${messageOf(error)}`);
    }
  }
  return found;
}

function readNote(dataFolder: string | undefined): Taken {
  if (dataFolder === undefined) return {};
  try {
    const { version, taken } = JSON.parse(readFileSync(join(dataFolder, NOTE_NAME), "utf8"));
    return version === NOTE_VERSION && Object.values(taken).every(Array.isArray) ? taken : {};
  } catch {
    // Without it every old ban is taken again, which lets nobody in.
    return {};
  }
}

/** Returns why it failed. */
function writeNote(dataFolder: string, taken: Taken): string | undefined {
  const path = join(dataFolder, NOTE_NAME);
  try {
    mkdirSync(dataFolder, { recursive: true });
    writeFileSync(`${path}.new`, JSON.stringify({ version: NOTE_VERSION, taken }));
    renameSync(`${path}.new`, path);
    return undefined;
  } catch (error) {
    return `${path} cannot be written: ${messageOf(error)}`;
  }
}

export class OldBanFiles {
  private taken: Taken | undefined;
  private lastRefusal = "";

  constructor(
    private readonly context: ModuleContext,
    private readonly bans: Bans,
    private readonly folder: string,
    private readonly encoding: string,
  ) {}

  /** Bans the addresses that have come into the files, and lifts the bans of those that have left them. */
  follow(): string {
    const { sample, log, dataFolder, defer } = this.context;
    const before = this.taken ?? sample(() => readNote(dataFolder));
    const { lists, problems } = sample(() => readOldBans(this.folder, this.encoding));
    for (const problem of problems) log.warn(problem);
    const known = new Set(Object.values(before).flat());
    const taken: Taken = { ...before };
    for (const [file, list] of Object.entries(lists))
      taken[file] = list.filter((ban) => known.has(ban.address) || this.add(ban)).map(({ address }) => address);
    const kept = new Set(Object.values(taken).flat());
    const gone = [...known].filter((address) => !kept.has(address));
    const lifted = gone.filter((address) => this.bans.remove(address, BY_OLD_FILE)).length;
    const added = kept.size - known.size + gone.length;
    this.taken = taken;
    if (added + gone.length === 0) return `Nothing is new in ${OLD_BAN_FILES.join(" or ")}.`;
    // After the bans' own write, which waits likewise.
    defer(() => {
      const failure = sample(() => (dataFolder === undefined ? undefined : writeNote(dataFolder, taken)));
      if (failure) log.warn(failure);
    });
    const summary = `From ${Object.keys(lists).join(" and ")}: ${added} bans added, ${lifted} lifted.`;
    log.info(summary);
    return summary;
  }

  private add(ban: BanRequest): boolean {
    try {
      const standing = this.bans.exactly(ban.address);
      if (standing === undefined || standing.expiresAtMs !== undefined) this.bans.add(ban, BY_OLD_FILE);
      return true;
    } catch (error) {
      if (messageOf(error) !== this.lastRefusal) this.context.log.warn(`Old bans are left out: ${messageOf(error)}`);
      this.lastRefusal = messageOf(error);
      return false;
    }
  }
}
