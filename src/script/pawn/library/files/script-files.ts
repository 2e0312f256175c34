// The files that the scripts have open, and the limits on what they write.
import { messageOf } from "../../../../core/errors.ts";
import type { PawnContext } from "../../adapters/library.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { AmxErrorCode, type ByteString } from "../../machine/memory.ts";
import { Allowance, MB } from "../allowance.ts";
import type { Handle } from "./folder.ts";
import { Jail, type Place } from "./jail.ts";
import { MemoryFile } from "./memory-file.ts";
import { OpenFile, type Opening } from "./open-file.ts";

/** What an empty file or folder is taken to use of the disk. */
export const BLOCK_BYTES = 4096;
const ACCESS = { read: "read", rewrite: "write", update: "write", append: "append" } as const;
const LAST_ID = 0x7fffffff;

interface Opened {
  readonly script: PawnScript;
  readonly file: OpenFile;
  /** Undefined for a temporary file. */
  readonly place: Place | undefined;
}

const keyOf = (place: Place | undefined): string | undefined => place?.path.join("/");

export class ScriptFiles {
  readonly jail: Jail;
  readonly growth: Allowance;
  private readonly opened = new Map<number, Opened>();
  private readonly counts = new WeakMap<PawnScript, number>();
  /** The ids of those with something to flush. */
  private readonly pending = new Set<number>();
  private lastId = 0;
  private isFlushDue = false;

  constructor(private readonly context: PawnContext) {
    const { maxFilesGrowthMb } = context.options;
    const refusal = `scripts have added ${maxFilesGrowthMb} MB of files already (modules.pawn.maxFilesGrowthMb)`;
    this.jail = new Jail(context);
    this.growth = new Allowance(maxFilesGrowthMb * MB, refusal);
    context.onScriptLoaded((script) => script.owner.onEnd(() => this.closeAll(script)));
  }

  get(id: number): OpenFile | undefined {
    return this.opened.get(id)?.file;
  }

  /** Returns its id, or 0 if there is no such file to read. */
  open(script: PawnScript, name: ByteString, mode: Opening["mode"]): number {
    const place = mode === "read" ? this.locate(script, name) : this.locateNew(script, name);
    if (!place || place.found?.isFolder || (mode === "read" && !place.found)) return 0;
    this.makeRoom(script);
    if (!place.found) this.growth.take(BLOCK_BYTES);
    return this.add(script, place, place.folder.open(place.path, ACCESS[mode]), mode);
  }

  openTemporary(script: PawnScript): number {
    this.makeRoom(script);
    return this.add(script, undefined, new MemoryFile().open(false), "update");
  }

  close(id: number): boolean {
    const opened = this.opened.get(id);
    if (!opened) return false;
    const { script, file, place } = opened;
    this.opened.delete(id);
    this.pending.delete(id);
    this.counts.set(script, (this.counts.get(script) ?? 1) - 1);
    if (!place) this.growth.take(-file.length());
    file.close();
    return true;
  }

  /** Uses a file for the length of one native. Undefined if there is none to read. */
  using<T>(script: PawnScript, name: ByteString, mode: Opening["mode"], use: (file: OpenFile) => T): T | undefined {
    const id = this.open(script, name, mode);
    const file = this.get(id);
    if (!file) return undefined;
    try {
      return use(file);
    } catch (error) {
      if (file.isUncommitted) file.revert();
      throw error;
    } finally {
      this.close(id);
    }
  }

  /** As `Jail.locate`, once all that was written to the file is in it. */
  locate(script: PawnScript, name: ByteString): Place | undefined {
    return this.settled(() => this.jail.locate(script, name));
  }

  locateNew(script: PawnScript, name: ByteString): Place {
    return this.settled(() => this.jail.locateNew(script, name));
  }

  private settled<T extends Place | undefined>(locate: () => T): T {
    const place = locate();
    const writers = [...this.pending].filter((id) => place && keyOf(this.opened.get(id)?.place) === keyOf(place));
    for (const id of writers) this.get(id)?.flush();
    return writers.length > 0 ? locate() : place;
  }

  private makeRoom(script: PawnScript): void {
    const { maxOpenFiles } = this.context.options;
    if ((this.counts.get(script) ?? 0) < maxOpenFiles) return;
    throw new Error(`the script has ${maxOpenFiles} files open already (modules.pawn.maxOpenFiles)`);
  }

  private add(script: PawnScript, place: Place | undefined, handle: Handle, mode: Opening["mode"]): number {
    do this.lastId = (this.lastId % LAST_ID) + 1;
    while (this.opened.has(this.lastId));
    const id = this.lastId;
    const onPending = (): void => this.flushSoon(id);
    const file = new OpenFile(handle, {
      mode,
      sizeBytes: place?.found?.sizeBytes ?? 0,
      resize: this.resize,
      onPending,
    });
    this.opened.set(id, { script, file, place });
    this.counts.set(script, (this.counts.get(script) ?? 0) + 1);
    if (file.isUncommitted) onPending();
    return id;
  }

  private readonly resize = (fromBytes: number, toBytes: number): void => {
    const { maxFileMb } = this.context.options;
    if (toBytes > fromBytes && toBytes > maxFileMb * MB) {
      throw new Error(`the file would be larger than ${maxFileMb} MB (modules.pawn.maxFileMb)`);
    }
    this.growth.take(toBytes - fromBytes);
  };

  /** What is written reaches the disk when the callback ends, also in a file that is never closed. */
  private flushSoon(id: number): void {
    this.pending.add(id);
    if (this.isFlushDue) return;
    this.isFlushDue = true;
    this.context.module.defer(() => {
      this.isFlushDue = false;
      for (const each of this.pending) this.finish(each, false);
      this.pending.clear();
    });
  }

  private closeAll(script: PawnScript): void {
    for (const [id, opened] of this.opened) if (opened.script === script) this.finish(id, true);
  }

  private finish(id: number, closes: boolean): void {
    const { script, file, place } = this.opened.get(id) as Opened;
    const wasCutShort = file.isUncommitted && script.machine.fault?.error.code === AmxErrorCode.Stopped;
    try {
      if (wasCutShort) {
        file.revert();
        script.log("warn", `${keyOf(place)} is left as it was: the callback that was writing it ran out of time`);
      }
      if (closes || wasCutShort) this.close(id);
      else file.flush();
    } catch (error) {
      script.log("error", `${keyOf(place)} could not be written: ${messageOf(error)}`);
    }
  }
}

/** For `shared`. */
export const scriptFiles = (context: PawnContext): ScriptFiles => new ScriptFiles(context);
