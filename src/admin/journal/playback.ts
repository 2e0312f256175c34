import { performance } from "node:perf_hooks";
import type { Door } from "../../core/door/door.ts";
import type { Playback } from "../../core/door/recording.ts";
import { UserError } from "../../core/errors.ts";
import type { Address, Datagram } from "../../net/ports/port.ts";
import { DATAGRAM_INPUT } from "../../world/gateway/gateway.ts";
import { OutputDigest } from "./format.ts";
import type { JournalReader } from "./reader.ts";

export interface Difference {
  /** Since the server started. */
  readonly atMs: number;
  readonly what: string;
}

export interface PlaybackOptions {
  /** Whether the settings or a script differ from the recording's, so that a difference is to be expected. */
  readonly isExperiment: boolean;
  /** May put another value in the place of a recorded sample or input. */
  substitute(name: string, value: unknown): unknown;
}

/** A script that was in time when recorded is given this long on a slower machine. */
const PATIENCE_MS = 30_000;

/** Feeds a journal to a server's door, and compares what comes out with what did. */
export class JournalPlayback implements Playback {
  difference: Difference | undefined;
  nowMs = 0;
  datagramsIn = 0;
  datagramsOut = 0;
  private readonly digest = new OutputDigest();
  private readonly lastSamples = new Map<string, unknown>();
  private lastInput: { readonly name: string; readonly value: unknown } | undefined;
  private lateSinceMs: number | undefined;

  constructor(
    private readonly reader: JournalReader,
    private readonly options: PlaybackOptions,
  ) {}

  /** Plays to the end, and says how the journal ended. `afterStep` runs each time that the clock has moved. */
  play(door: Door, afterStep: () => void): { readonly why: string; readonly isCut: boolean } {
    for (;;) {
      const record = this.reader.take();
      if (record.kind === "end") {
        if (!record.isCut) this.compare(0, 0);
        return record;
      }
      this.lateSinceMs = undefined;
      if (record.kind === "output") this.compare(record.count, record.hash);
      else if (record.kind === "time") {
        this.compare(0, 0);
        [this.nowMs, this.lastInput] = [record.nowMs, undefined];
        door.step(record.nowMs);
        afterStep();
      } else if (record.kind === "input") {
        this.lastInput = record;
        if (record.name === DATAGRAM_INPUT) this.datagramsIn++;
        door.take(
          record.name,
          record.name === DATAGRAM_INPUT ? record.value : this.options.substitute(record.name, record.value),
        );
      } else
        this.differ(
          record.kind === "sample"
            ? `"${record.name}" did not read what it did then`
            : "a script was not out of time, as it was then",
        );
    }
  }

  sample(name: string): unknown {
    const { next } = this.reader;
    if (next.kind === "sample" && next.name === name)
      this.lastSamples.set(name, this.options.substitute(name, next.value));
    else if (next.kind !== "end") this.differ(`"${name}" read something that it did not then`);
    if (next.kind === "sample" && next.name === name) this.reader.take();
    if (!this.lastSamples.has(name)) throw new UserError(`The journal does not hold what the module "${name}" reads`);
    return this.lastSamples.get(name);
  }

  holdsSample(name: string): boolean {
    const { next } = this.reader;
    return next.kind === "sample" && next.name === name;
  }

  happens(count: number, happensNow: boolean): boolean {
    const { next } = this.reader;
    if (next.kind === "happened" && next.count === count && this.difference === undefined)
      return this.reader.take() === next;
    if (!happensNow || this.options.isExperiment || this.difference || next.kind === "end") return happensNow;
    this.lateSinceMs ??= performance.now();
    return performance.now() - this.lateSinceMs > PATIENCE_MS;
  }

  output(bytes: Uint8Array, to: Address): void {
    this.datagramsOut++;
    if (this.difference === undefined) this.digest.add(bytes, to);
  }

  private compare(count: number, hash: number): void {
    const sent = this.digest.count;
    if (sent === 0 && count === 0) return;
    const isSame = this.digest.take() === hash && sent === count;
    if (!isSame)
      this.differ(
        sent === count
          ? `other bytes went out, in ${count} datagrams`
          : `${sent} datagrams went out, where ${count} did`,
      );
  }

  private differ(what: string): void {
    if (this.difference) return;
    const { name, value } = this.lastInput ?? {};
    const cause =
      name === DATAGRAM_INPUT
        ? `a datagram from ${(value as Datagram).ip}:${(value as Datagram).port}`
        : name && `"${name}"`;
    this.difference = { atMs: this.nowMs, what: `${what}, after ${cause ?? "the clock moved"}` };
  }
}
