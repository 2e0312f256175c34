import type { Clock } from "./door/timeline.ts";
import { Secrets } from "./secrets.ts";

export type LogLevel = "debug" | "info" | "warn" | "error";
export type LogFields = Readonly<Record<string, unknown>>;

export interface LogRecord {
  readonly dateMs: number;
  readonly level: LogLevel;
  /** The module or script that speaks. */
  readonly source: string;
  /** May hold players' text as it is: a sink escapes it for where it goes. */
  readonly message: string;
  readonly fields?: LogFields;
}

export type LogSink = (record: LogRecord) => void;
export type Logger = Readonly<Record<LogLevel, (message: string, fields?: LogFields) => void>>;

const FOLD_WINDOW_MS = 10_000;
const MOST_FOLDED_MESSAGES = 1000;

/** Hands log records to the sinks. A warning or error that repeats within ten seconds is counted, not repeated. */
export class Log {
  readonly sinks = new Set<LogSink>();
  readonly secrets = new Secrets();
  private readonly repeats = new Map<string, number>();

  constructor(private readonly clock: Pick<Clock, "after" | "date">) {}

  logger(source: string): Logger {
    const at =
      (level: LogLevel) =>
      (message: string, fields?: LogFields): void =>
        this.write({ dateMs: this.clock.date(), level, source, message: this.secrets.mask(String(message)), fields });
    return { debug: at("debug"), info: at("info"), warn: at("warn"), error: at("error") };
  }

  private write(record: LogRecord): void {
    if ((record.level === "warn" || record.level === "error") && this.fold(record)) return;
    this.emit(record);
  }

  private fold(record: LogRecord): boolean {
    const key = `${record.source}\n${record.message}`;
    const count = this.repeats.get(key);
    if (count !== undefined) {
      this.repeats.set(key, count + 1);
      return true;
    }
    if (this.repeats.size >= MOST_FOLDED_MESSAGES) return false;
    this.repeats.set(key, 0);
    this.clock.after(FOLD_WINDOW_MS, () => {
      const repeats = this.repeats.get(key) ?? 0;
      this.repeats.delete(key);
      if (repeats === 0) return;
      const message = `${record.message.split("\n", 1)[0]} (${repeats} more in ${FOLD_WINDOW_MS / 1000} s)`;
      this.emit({ ...record, dateMs: this.clock.date(), message, fields: { ...record.fields, repeats } });
    });
    return false;
  }

  private emit(record: LogRecord): void {
    for (const sink of this.sinks) sink(record);
  }
}
