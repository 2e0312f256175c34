import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { suite } from "uvu";
import { Simulation } from "./simulation.ts";
import { World } from "./world.ts";
import type { WorldOptions } from "./world-options.ts";

export interface TestOptions extends WorldOptions {
  /** The same seed gives the same run. By default that of `ganton test --seed`, or 1. */
  readonly seed?: number | string;
}

export type TestBody = (context: { readonly world: World }) => unknown;

/** How `ganton test` hands `--seed` to the tests. */
export const SEED_VARIABLE = "GANTON_TEST_SEED";

function fileThatCalled(callee: (...args: never[]) => unknown): string {
  const { prepareStackTrace } = Error;
  const trace: { stack?: NodeJS.CallSite[] } = {};
  Error.prepareStackTrace = (_error, sites): NodeJS.CallSite[] => sites;
  Error.captureStackTrace(trace, callee);
  const files = (trace.stack ?? []).map((site) => site.getFileName() ?? "");
  Error.prepareStackTrace = prepareStackTrace;
  const file = files.find((name) => /\.test\.\w+(\?|$)/.test(name)) ?? files[0];
  return file.startsWith("file:") ? fileURLToPath(file) : file;
}

/** @internal */
export async function runInWorld(options: TestOptions, testFile: string, body: TestBody): Promise<void> {
  const simulation = new Simulation(String(options.seed ?? process.env[SEED_VARIABLE] ?? 1));
  const worlds: World[] = [];
  const failures: unknown[] = [];
  try {
    const world = new World(simulation, testFile, worlds, options);
    await world.start();
    await body({ world });
  } catch (error) {
    failures.push(error);
  }
  for (const { kernel } of worlds) await kernel.stop();
  // A script's error is usually why an expectation failed, so it comes first.
  const errors = worlds.flatMap((world) => world.takeErrors());
  const consequence = failures.map((failure) => `After that: ${failure instanceof Error ? failure.message : failure}`);
  if (errors.length > 0) throw Object.assign(new Error([...errors, ...consequence].join("\n")), { stack: "" });
  if (failures.length > 0) throw failures[0];
}

/** Declares a test, which gets a fresh server. It runs when its file has been loaded. */
export function test(name: string, body: TestBody): void;
export function test(name: string, options: TestOptions, body: TestBody): void;
export function test(name: string, ...rest: [TestBody] | [TestOptions, TestBody]): void {
  const [options, body] = rest.length === 1 ? [{}, rest[0]] : rest;
  const file = fileThatCalled(test);
  const own = suite(basename(file));
  own(name, () => runInWorld(options, file, body));
  own.run();
}
