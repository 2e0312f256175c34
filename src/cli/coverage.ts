// `ganton test --coverage`.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { messageOf, UserError } from "../core/errors.ts";
import { printable } from "../core/printable.ts";
import { readTextFile } from "../formats/text/text-file.ts";
import { countersOf, isCounted } from "../loader/coverage-counters.ts";
import { Coverage } from "../script/coverage/coverage.ts";
import { coverageTable, type FileCoverage, fileCoverageOf, lcovOf } from "../script/coverage/report.ts";
import { isFile } from "../script/project.ts";
import { toolModules } from "../testing/tools.ts";

const LCOV_FILE = "coverage/lcov.info";

function measure(coverage: Coverage, name: string): FileCoverage[] {
  const path = resolve(name);
  // The code page matters to strings and comments, which move no counter.
  const text = (): string => readTextFile(path, (bytes) => bytes.toString("latin1"));
  try {
    if (!isFile(path) || !isCounted(process.cwd(), path, text)) return [];
    const file = fileCoverageOf(name.replaceAll(sep, "/"), countersOf(path, text()), coverage.countsOf(path));
    return file.lines.length + file.branchings.length > 0 ? [file] : [];
  } catch (error) {
    console.warn(printable(`${name} is left out of the coverage: ${messageOf(error)}`));
    return [];
  }
}

/** Counts from now on. The result reports on those of the working folder's files that are sources. */
export function startCoverage(): (names: readonly string[]) => void {
  const coverage = new Coverage(process.cwd());
  toolModules.push(coverage.module);
  return (names: readonly string[]): void => {
    const files = names.flatMap((name) => measure(coverage, name));
    console.log(printable(coverageTable(files)));
    try {
      mkdirSync(dirname(LCOV_FILE), { recursive: true });
      writeFileSync(LCOV_FILE, lcovOf(files));
    } catch (error) {
      throw new UserError(`Cannot write ${LCOV_FILE}: ${messageOf(error)}`);
    }
    console.log(`\nwrote ${LCOV_FILE}`);
  };
}
