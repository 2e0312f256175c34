// Coverage as a table and in lcov's tracefile format.
import type { Counters } from "../../loader/coverage-counters.ts";

export interface FileCoverage {
  readonly name: string;
  /** How often each line that begins a statement ran, in the file's order. */
  readonly lines: readonly (readonly [line: number, times: number])[];
  /** How often each way was taken. */
  readonly branchings: readonly { readonly line: number; readonly ways: readonly number[] }[];
}

const MOST_GAPS_SHOWN = 8;

export function fileCoverageOf(
  name: string,
  counters: Counters,
  counts: readonly (number | undefined)[],
): FileCoverage {
  const timesOf = (counter: number): number => counts[counter] ?? 0;
  const lines = new Map<number, number>();
  for (const { line, counter } of counters.statements)
    lines.set(line, Math.max(lines.get(line) ?? 0, timesOf(counter)));
  return {
    name,
    lines: [...lines].sort(([a], [b]) => a - b),
    branchings: counters.branchings.map(({ line, counters }) => ({ line, ways: counters.map(timesOf) })),
  };
}

const lineTimesOf = ({ lines }: FileCoverage): number[] => lines.map(([, times]) => times);
const wayTimesOf = ({ branchings }: FileCoverage): number[] => branchings.flatMap(({ ways }) => ways);
const coveredOf = (times: readonly number[]): number => times.filter(Boolean).length;

/** Rounded down, so that only all is 100%. */
function shareOf(times: readonly number[]): string[] {
  if (times.length === 0) return ["-", ""];
  return [
    `${(Math.floor((1000 * coveredOf(times)) / times.length) / 10).toFixed(1)}%`,
    `${coveredOf(times)}/${times.length}`,
  ];
}

function gapsOf({ lines }: FileCoverage): string {
  const gaps: [first: number, last: number][] = [];
  for (const [index, [line, times]] of lines.entries()) {
    if (times > 0) continue;
    if (lines[index - 1]?.[1] === 0) gaps[gaps.length - 1][1] = line;
    else gaps.push([line, line]);
  }
  const shown = gaps.slice(0, MOST_GAPS_SHOWN).map(([first, last]) => (first === last ? first : `${first}-${last}`));
  return [...shown, ...(gaps.length > shown.length ? ["…"] : [])].join(", ");
}

export function coverageTable(files: readonly FileCoverage[]): string {
  const sharesOf = (some: readonly FileCoverage[]): string[] => [
    ...shareOf(some.flatMap(lineTimesOf)),
    ...shareOf(some.flatMap(wayTimesOf)),
  ];
  const rows = [
    ["File", "Lines", "", "Branches", "", "Lines not run"],
    ...files.map((file) => [file.name, ...sharesOf([file]), gapsOf(file)]),
    ["All files", ...sharesOf(files), ""],
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    column === 1 || column === 3 ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

export function lcovOf(files: readonly FileCoverage[]): string {
  const records = files.flatMap((file) => [
    "TN:",
    `SF:${file.name}`,
    ...file.branchings.flatMap(({ line, ways }, block) =>
      // A dash is a branching that was never reached.
      ways.map((times, way) => `BRDA:${line},${block},${way},${coveredOf(ways) > 0 ? times : "-"}`),
    ),
    `BRF:${wayTimesOf(file).length}`,
    `BRH:${coveredOf(wayTimesOf(file))}`,
    ...file.lines.map(([line, times]) => `DA:${line},${times}`),
    `LF:${file.lines.length}`,
    `LH:${coveredOf(lineTimesOf(file))}`,
    "end_of_record",
  ]);
  return records.map((record) => `${record}\n`).join("");
}
