import { originalPositionFor, sourceContentFor, TraceMap } from "@jridgewell/trace-mapping";
import type { SourceFrame } from "../host/failure.ts";
import { BUNDLE_FILE, type Bundle, SDK_NAMESPACE } from "./bundle.ts";

const MOST_FRAMES = 8;
const LONGEST_LINE = 200;
const FRAME = new RegExp(`^\\s*at (?:(.*) \\()?${BUNDLE_FILE}(?:://[\\w/.]+)?:(\\d{1,9})(?::(\\d{1,9}))?\\)?$`);
const maps = new WeakMap<Bundle, TraceMap>();

/** The frames of an engine's stack that lie in the script's own files, in terms of those files. */
export function traceToSource(bundle: Bundle, stack: string): SourceFrame[] {
  const map = maps.get(bundle) ?? new TraceMap(bundle.sourceMap);
  maps.set(bundle, map);
  const frames: SourceFrame[] = [];
  for (const row of stack.split("\n")) {
    const [, name = "", bundleLine = "0", bundleColumn = "1"] = FRAME.exec(row) ?? [];
    if (Number(bundleLine) < 1) continue;
    const place = { line: Number(bundleLine), column: Math.max(0, Number(bundleColumn) - 1) };
    const exact = originalPositionFor(map, place);
    const { source, line, column } = exact.source === null ? originalPositionFor(map, { ...place, bias: -1 }) : exact;
    if (source === null || source.startsWith(SDK_NAMESPACE)) continue;
    const text = sourceContentFor(map, source)?.split("\n", line)[line - 1] ?? "";
    frames.push({ name, file: source, line, column: column + 1, text: text.trim().slice(0, LONGEST_LINE) });
    if (frames.length === MOST_FRAMES) break;
  }
  return frames;
}
