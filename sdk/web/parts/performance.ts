import { internal } from "../../api.generated.js";
import { DOMException } from "./exception.ts";

export interface PerformanceEntry {
  readonly name: string;
  readonly entryType: "mark" | "measure";
  readonly startTime: number;
  readonly duration: number;
  readonly detail: unknown;
}
export interface MeasureOptions {
  start?: string | number;
  end?: string | number;
  duration?: number;
  detail?: unknown;
}

let entries: PerformanceEntry[] = [];

function record(entry: PerformanceEntry): PerformanceEntry {
  entries.push(entry);
  return entry;
}

function timeOf(mark: string | number | undefined): number | undefined {
  if (typeof mark !== "string") return mark;
  const entry = entries.findLast(({ name, entryType }) => name === mark && entryType === "mark");
  if (!entry) throw new DOMException(`The "${mark}" performance mark has not been set`, "SyntaxError");
  return entry.startTime;
}

const isLike = (entry: PerformanceEntry, name = entry.name, type: string = entry.entryType): boolean =>
  entry.name === name && entry.entryType === type;
const find = (name?: string, type?: string): PerformanceEntry[] =>
  entries.filter((entry) => isLike(entry, name, type)).sort((a, b) => a.startTime - b.startTime);

function clear(name: string | undefined, type: string): void {
  entries = entries.filter((entry) => !isLike(entry, name, type));
}

export const performance = {
  timeOrigin: Date.now() - internal.uptimeMs(),
  /** Milliseconds since the server started. Like `Date.now()`, it stands still within a callback. */
  now: (): number => internal.uptimeMs(),
  mark(name: string, { startTime = internal.uptimeMs(), detail = null as unknown } = {}): PerformanceEntry {
    return record({ name, entryType: "mark", startTime, duration: 0, detail });
  },
  measure(name: string, from?: string | MeasureOptions, to?: string): PerformanceEntry {
    const { start, end = to, duration, detail = null } = typeof from === "object" ? from : { start: from };
    const [startMs, endMs = internal.uptimeMs()] = [timeOf(start), timeOf(end)];
    const startTime = startMs ?? endMs - (duration ?? endMs);
    return record({ name, entryType: "measure", startTime, duration: duration ?? endMs - startTime, detail });
  },
  getEntries: (): PerformanceEntry[] => find(),
  getEntriesByName: (name: string, type?: string): PerformanceEntry[] => find(name, type),
  getEntriesByType: (type: string): PerformanceEntry[] => find(undefined, type),
  clearMarks: (name?: string): void => clear(name, "mark"),
  clearMeasures: (name?: string): void => clear(name, "measure"),
};
