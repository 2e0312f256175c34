import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type FSWatcher, readdirSync, watch } from "node:fs";
import { join, relative, resolve } from "node:path";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { importFailureOf } from "../config/outside-modules.ts";
import { UserError } from "../core/errors.ts";
import { importUserCode } from "../loader/user-code.ts";
import type { InspectFlags } from "../script/inspector/inspector.ts";
import { toolModules } from "../testing/tools.ts";
import { NAME_VARIABLE, SEED_VARIABLE } from "../testing/variables.ts";
import { stopRequest } from "./stop-request.ts";

interface TestFlags extends InspectFlags {
  readonly filter?: string;
  readonly seed?: number;
  readonly watch?: boolean;
  readonly coverage?: boolean;
}

const TEST_FILE = /\.test\.m?[jt]s$/;
const WATCHED_FILE = /\.([cm]?[jt]s|json|sql|txt|map|pwn|amx|cfg)$/i;
/** The last is a name that is not UTF-8, as old servers have them, and by which Node cannot open the folder. */
const PASSED_OVER = /^(\.|node_modules$|dist$|scriptfiles$)|\ufffd/i;
/** An editor's save is often several writes. */
const QUIET_MS = 100;

function foldersUnder(folder: string): string[] {
  const inner = readdirSync(folder, { withFileTypes: true }).filter(
    (one) => one.isDirectory() && !PASSED_OVER.test(one.name),
  );
  return [folder, ...inner.flatMap(({ name }) => foldersUnder(join(folder, name)))];
}

function projectFiles(): string[] {
  return foldersUnder(".")
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
    .sort();
}

async function startInspecting(flags: InspectFlags): Promise<void> {
  const { NO_SANDBOX_WARNING, openInspector, v8Module } = await import("../script/inspector/inspector.ts");
  console.error(NO_SANDBOX_WARNING);
  openInspector({ ...flags, inspectWait: true });
  toolModules.push(v8Module);
}

/** As uvu's own runner, whose plain `import` would know neither TypeScript nor every character of a path. */
async function runOnce(flags: TestFlags): Promise<void> {
  const { filter = "", seed } = flags;
  const all = projectFiles().filter((path) => TEST_FILE.test(path));
  if (all.length === 0) throw new UserError(`There is no *.test.ts file under ${process.cwd()}`);
  const matching = all.filter((path) => path.includes(relative("", filter)));
  if (matching.length === 0) process.env[NAME_VARIABLE] = filter;
  if (seed !== undefined) process.env[SEED_VARIABLE] = String(seed);
  if (flags.inspect) await startInspecting(flags);
  const reportCoverage = flags.coverage ? (await import("./coverage.ts")).startCoverage() : undefined;

  const queue: unknown[][] = [];
  Object.assign(globalThis, { UVU_DEFER: 1, UVU_QUEUE: queue });
  const { exec } = (await import("uvu")) as unknown as { exec(): Promise<void> };
  for (const path of matching.length > 0 ? matching : all) {
    Object.assign(globalThis, { UVU_INDEX: queue.push([path]) - 1 });
    await importUserCode(pathToFileURL(resolve(path)).href).catch((error) => {
      throw new UserError(`Cannot load ${path}: ${importFailureOf(error)}`);
    });
    await nextTurn();
    if (queue.at(-1)?.length === 1) queue.pop();
  }
  if (queue.length === 0)
    throw new UserError(filter ? `No file or test matches "${filter}"` : "The files declare no test");
  await exec();
  reportCoverage?.(projectFiles());
}

/** Each run is a process of its own, since modules cannot be unloaded. */
async function runOnChanges({ filter = "", seed, coverage, inspect, inspectPort }: TestFlags): Promise<void> {
  const args = [
    ...process.execArgv,
    process.argv[1],
    "test",
    ...(seed === undefined ? [] : [`--seed=${seed}`]),
    ...(coverage ? ["--coverage"] : []),
    ...(inspect ? ["--inspect"] : []),
    ...(inspectPort === undefined ? [] : [`--inspect-port=${inspectPort}`]),
    "--",
    filter,
  ];
  const stop = stopRequest();
  for (let isStopped = false; !isStopped; ) {
    let watchers: FSWatcher[] = [];
    const change = new Promise<void>((changed) => {
      const onEvent = (_: string, name: string | null): unknown => WATCHED_FILE.test(name ?? "") && changed();
      watchers = foldersUnder(".").map((folder) => watch(folder, onEvent).on("error", () => changed()));
    });
    const child: ChildProcess = spawn(process.execPath, args, { stdio: ["ignore", "inherit", "inherit"] });
    const ended = once(child, "exit").then(([, signal]) => signal || console.log("Waiting for a file to change"));
    isStopped = (await Promise.race([stop, change])) !== undefined;
    for (const watcher of watchers) watcher.close();
    child.kill("SIGKILL");
    await Promise.all([ended, sleep(QUIET_MS)]);
    if (!isStopped) console.clear();
  }
}

/** `ganton test`. */
export function testProject(flags: TestFlags): Promise<void> {
  return flags.watch ? runOnChanges(flags) : runOnce(flags);
}
