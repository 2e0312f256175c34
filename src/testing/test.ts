import { fileURLToPath } from "node:url";
import { suite, type Test } from "uvu";
import { messageOf, UserError } from "../core/errors.ts";
import { packageRoot } from "../core/package-file.ts";
import { groupsAround, surrounded, type TestBody, type TestOptions } from "./groups.ts";
import { Simulation } from "./simulation.ts";
import { NAME_VARIABLE, SEED_VARIABLE } from "./variables.ts";
import { World } from "./world.ts";

type TestArguments = [body: TestBody] | [options: TestOptions, body: TestBody];

/** The tests of the file that is being loaded. */
let openSuite: Test | undefined;

function fileThatCalled(callee: (...args: never[]) => unknown): string {
  const { prepareStackTrace } = Error;
  const trace: { stack?: NodeJS.CallSite[] } = {};
  Error.prepareStackTrace = (_error, sites): NodeJS.CallSite[] => sites;
  Error.captureStackTrace(trace, callee);
  const files = (trace.stack ?? []).map((site) => site.getFileName() ?? "");
  Error.prepareStackTrace = prepareStackTrace;
  const file = files.find((name) => /\.test\.\w+(\?|$)/.test(name)) ?? files[1];
  return file.startsWith("file:") ? fileURLToPath(file) : file;
}

/** Leaves the lines of the test itself, which are what its author needs. */
function withoutOwnFrames(failure: unknown): Error {
  const error = failure instanceof Error ? failure : new Error(`The test threw ${String(failure)}`);
  const isOwn = (line: string): boolean =>
    /^\s+at /.test(line) &&
    ["/node_modules/uvu/", "/node_modules/commander/", `${packageRoot}/dist/`, `${packageRoot}/src/testing/`].some(
      (part) => line.includes(part),
    );
  const lines = (error.stack ?? "").split("\n").filter((line) => /^\s+at /.test(line) && !isOwn(line));
  error.stack = error instanceof UserError ? "" : [error.name, ...lines].join("\n");
  return error;
}

/** uvu keeps the difference of a failed assertion apart from its message. */
function withDifference(failure: unknown): string {
  const { details } = Object(failure) as { details?: unknown };
  return typeof details === "string" ? `${messageOf(failure)}\n${details}` : messageOf(failure);
}

/** @internal */
export async function runInWorld(options: TestOptions, testFile: string, body: TestBody): Promise<void> {
  const simulation = new Simulation(String(options.seed ?? process.env[SEED_VARIABLE] ?? 1));
  const worlds: World[] = [];
  const failures: unknown[] = [];
  try {
    await body({ world: await World.start(simulation, testFile, worlds, options) });
  } catch (error) {
    failures.push(error);
  }
  for (const { kernel } of worlds) await kernel.stop();
  // A script's error is usually why an expectation failed, so it comes first.
  const errors = worlds.flatMap((world) => world.takeErrors());
  const consequence = failures.map((failure) => `After that: ${withDifference(failure)}`);
  if (errors.length > 0) throw Object.assign(new Error([...errors, ...consequence].join("\n")), { stack: "" });
  if (failures.length > 0) throw withoutOwnFrames(failures[0]);
}

function declare(kind: "plain" | "only" | "skip", ownName: string, rest: TestArguments): void {
  const file = fileThatCalled(declare);
  const groups = groupsAround(file);
  const name = [...groups.slice(1).map((group) => group.name), ownName].join(" › ");
  if (!name.toLowerCase().includes((process.env[NAME_VARIABLE] ?? "").toLowerCase())) return;
  const [ownOptions, body] = rest.length === 1 ? [{}, rest[0]] : rest;
  const options: TestOptions = Object.assign({}, ...groups.map((group) => group.options), ownOptions);
  if (openSuite === undefined) {
    openSuite = suite();
    queueMicrotask(() => {
      openSuite?.run();
      openSuite = undefined;
    });
  }
  (kind === "plain" ? openSuite : openSuite[kind])(name, () => runInWorld(options, file, surrounded(body, groups)));
}

/** Declares a test, which gets a fresh server. It runs when its file has been loaded. */
export function test(name: string, ...rest: TestArguments): void {
  declare("plain", name, rest);
}

/** Declares a test, and skips those of its file that are not marked so. */
test.only = (name: string, ...rest: TestArguments): void => declare("only", name, rest);

/** Declares a test that is counted, but not run. */
test.skip = (name: string, ...rest: TestArguments): void => declare("skip", name, rest);

/** Runs before each test of its group or file, in that test's world. Outer ones run first. */
export function beforeEach(step: TestBody): void {
  groupsAround(fileThatCalled(beforeEach)).at(-1)?.before.push(step);
}

/** Runs after each test of its group or file, also after one that has failed. Inner ones run first. */
export function afterEach(step: TestBody): void {
  groupsAround(fileThatCalled(afterEach)).at(-1)?.after.push(step);
}
