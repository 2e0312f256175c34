import type { Writable } from "node:stream";
import type { LogLevel, LogRecord, LogSink } from "../core/log.ts";
import { printable } from "../core/printable.ts";

export type LogStream = Writable & { readonly isTTY?: boolean; hasColors?(): boolean };

const LEVELS: readonly LogLevel[] = ["debug", "info", "warn", "error"];
const COLOURS: Readonly<Record<LogLevel, number>> = { debug: 90, info: 36, warn: 33, error: 31 };
const MOST_UNREAD_BYTES = 8 * 2 ** 20;

/** Where to connect, and the answer to a typed command, are wanted at any log level. */
const isAlwaysShown = ({ fields }: LogRecord): boolean =>
  Boolean(fields?.listening ?? fields?.webConsole ?? fields?.answer);

function readableLine({ dateMs, level, source, message }: LogRecord, hasColours: boolean): string {
  const paint = (colour: number, text: string): string => (hasColours ? `\x1b[${colour}m${text}\x1b[0m` : text);
  const time = new Date(dateMs).toTimeString().slice(0, 8);
  const label = printable(level === "info" ? source : `${source} ${level}`);
  // Indented, so that no text can pass for a line of its own.
  return `${paint(90, time)} ${paint(COLOURS[level], label)} ${printable(message).replaceAll("\n", "\n    ")}\n`;
}

async function jsonSink(stream: LogStream): Promise<LogSink> {
  const { pino } = await import("pino");
  const logger = pino(
    { level: "debug", base: null, timestamp: false, formatters: { level: (level) => ({ level }) } },
    { write: (line: string) => stream.write(printable(line)) },
  );
  return ({ dateMs, level, source, message, fields }) =>
    logger[level]({ time: new Date(dateMs).toISOString(), source, fields }, "%s", message);
}

/** Readable lines for a terminal, and JSON lines for anything else. If the reader falls far behind, lines are dropped. */
export async function openLogOutput(stream: LogStream, least: LogLevel): Promise<LogSink> {
  const hasColours = stream.hasColors?.() ?? false;
  const write: LogSink = stream.isTTY
    ? (record) => stream.write(readableLine(record, hasColours))
    : await jsonSink(stream);
  let dropped = 0;
  return (record) => {
    if (!stream.writable || (LEVELS.indexOf(record.level) < LEVELS.indexOf(least) && !isAlwaysShown(record))) return;
    if (stream.writableLength > MOST_UNREAD_BYTES) {
      dropped++;
      return;
    }
    if (dropped > 0) {
      write({
        dateMs: record.dateMs,
        level: "warn",
        source: "server",
        message: `${dropped} lines were dropped unread`,
      });
    }
    dropped = 0;
    write(record);
  };
}
