import type { Clock } from "../../core/door/timeline.ts";
import type { LogFields, Logger, LogLevel } from "../../core/log.ts";
import { type Failure, placeOf, type SourceFrame } from "./failure.ts";
import type { ScriptError } from "./messages.ts";

const VERBS = { threw: "threw ", rejected: "left a promise rejected with ", overran: "", lost: "" } as const;

export function listFrames(frames: readonly SourceFrame[]): string {
  return frames
    .map((frame) => `\n    at ${frame.name ? `${frame.name} (${placeOf(frame)})` : placeOf(frame)}`)
    .join("");
}

export function explain(script: string, failure: Failure): ScriptError {
  const { kind, callback, message } = failure;
  const frames = failure.frames();
  const place = frames.length > 0 ? ` at ${placeOf(frames[0])}` : "";
  const text = `${script}: ${callback} ${VERBS[kind]}${message}${place}${listFrames(frames.slice(1))}`;
  return { script, kind, callback, message, frames, text };
}

/** Takes only so many lines a second. */
class LineAllowance {
  private windowStartMs = Number.NEGATIVE_INFINITY;
  private lines = 0;

  constructor(
    private readonly logger: Logger,
    private readonly clock: Clock,
    private readonly linesPerSecond: number,
  ) {}

  /** Counts a line, and says whether there is room for it. */
  admit(): boolean {
    if (this.clock.now() - this.windowStartMs >= 1000) [this.windowStartMs, this.lines] = [this.clock.now(), 0];
    if (this.lines++ === this.linesPerSecond) {
      this.clock.after(this.windowStartMs + 999 - this.clock.now(), () => {
        const left = this.lines - this.linesPerSecond;
        this.logger.warn(`${left} more lines in one second were left out (modules.scripts.maxLogLines)`);
      });
    }
    return this.lines <= this.linesPerSecond;
  }
}

/** A script's way to the log. Warnings and errors are counted apart, so that a talkative start hides none. */
export class ScriptLog {
  private readonly remarks: LineAllowance;
  private readonly problems: LineAllowance;

  constructor(
    private readonly logger: Logger,
    clock: Clock,
    linesPerSecond: number,
  ) {
    this.remarks = new LineAllowance(logger, clock, linesPerSecond);
    this.problems = new LineAllowance(logger, clock, linesPerSecond);
  }

  /** Counts an error that is logged elsewhere, and says whether there is room for it. */
  admit(): boolean {
    return this.problems.admit();
  }

  write(level: LogLevel, message: string, fields?: LogFields): void {
    const allowance = level === "warn" || level === "error" ? this.problems : this.remarks;
    if (allowance.admit()) this.logger[level](message, fields);
  }
}
