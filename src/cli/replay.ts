import { performance } from "node:perf_hooks";
import { checkAssignment, treeOf } from "../config/assignment.ts";
import { settingsSchemaOf } from "../config/schema.ts";
import { packageVersion } from "../core/package-file.ts";
import { printable } from "../core/printable.ts";
import { builtInModules, type Settings } from "../server/assemble.ts";
import { type ReplayReport, replay, type Tally } from "../server/replay.ts";
import { openLogOutput } from "./log-output.ts";
import { assignmentsOf, openProject, type ProjectFlags } from "./project.ts";

export interface ReplayFlags extends Pick<ProjectFlags, "gamemode" | "set" | "module" | "config"> {
  readonly live?: readonly string[];
  readonly verbose?: boolean;
}

function describe(report: ReplayReport, tookMs: number): string[] {
  const { durationMs, datagramsIn, datagramsOut, difference, cut, release } = report;
  const when = (atMs: number): string =>
    `${(atMs / 1000).toFixed(3)} s (${new Date(report.epochMs + atMs).toISOString()})`;
  const list = (title: string, tallies: readonly Tally[]): string[] => [
    `${title}:${tallies.length === 0 ? " none" : ""}`,
    ...tallies.map(({ what, firstMs, count }) => `  ${count} × from ${when(firstMs)}: ${what}`),
  ];
  return [
    `Replayed ${(durationMs / 1000).toFixed(1)} s in ${(tookMs / 1000).toFixed(2)} s: ${datagramsIn} datagrams in, ${datagramsOut} out`,
    ...(cut ? [`The journal ends early, because ${cut}`] : []),
    ...(release === packageVersion ? [] : [`It was recorded with Ganton ${release}, and this is ${packageVersion}`]),
    difference
      ? `It first differs at ${when(difference.atMs)}: ${difference.what}`
      : "The outgoing bytes are identical",
    ...list("Flagged by the anti-cheat", report.flagged),
    ...list("Script errors", report.scriptErrors),
  ];
}

/** `ganton replay`. It fails if a plain replay differs, or if a mended gamemode still has errors. */
export async function replayCommand(
  file: string,
  { gamemode, set, module, config, live, verbose }: ReplayFlags,
): Promise<void> {
  const { modules } = await openProject({ module, config });
  const schema = settingsSchemaOf([...builtInModules, ...modules]);
  const changes = assignmentsOf({ set }).flatMap((one) => checkAssignment(schema, one));
  const changeSettings = (recorded: Settings): Settings =>
    treeOf([
      ...Object.entries(recorded).map(([name, value]) => ({ key: [name], value, origin: file, folder: "" })),
      ...changes,
    ]);
  const log = verbose ? await openLogOutput(process.stdout, "info") : undefined;
  const startMs = performance.now();
  const report = await replay(file, { modules, live, gamemode, log, changeSettings: set && changeSettings });
  console.log(printable(describe(report, performance.now() - startMs).join("\n")));
  if (gamemode === undefined ? report.difference && !set : report.scriptErrors.length > 0) process.exitCode = 1;
}
