// The real `ganton` command, in a process of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { packageRoot } from "../../src/core/package-file.ts";

const PATIENCE_MS = 60_000;
const folders = [];
const children = new Set();
process.once("exit", () => {
  for (const child of children) child.kill("SIGKILL");
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** The build if it is up to date, since it starts faster, and else the sources. */
function commandLine() {
  const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const [sources, built] = [join(packageRoot, "src"), join(packageRoot, "dist/src/cli/main.js")];
  const isFresh = readdirSync(sources, { recursive: true }).every(
    (path) => changedAt(join(sources, path)) < changedAt(built),
  );
  return isFresh ? [built] : ["--import", import.meta.resolve("tsx"), join(sources, "cli/main.ts")];
}

/** A folder outside the checkout, holding `files` (contents by path). It goes when the process ends. */
export function tempFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "ganton-")));
  folders.push(folder);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** Starts `ganton ...args`, in `folder` or in a new one that holds `files`. `main` is another copy of the command. */
export function startCommand(
  args,
  { files = {}, folder = tempFolder(files), env = {}, main = undefined, stdin = "ignore" } = {},
) {
  const child = spawn(process.execPath, [...(main ? [main] : commandLine()), ...args], {
    cwd: folder,
    env: { ...process.env, NO_COLOR: "1", ...env },
    stdio: [stdin, "pipe", "pipe"],
  });
  children.add(child);
  const run = {
    child,
    folder,
    /** Standard output and error together, so far. */
    output: "",
    /** Resolves to the exit status, or the signal's name. */
    exited: once(child, "close").then(([status, signal]) => children.delete(child) && (status ?? signal)),
    async waitFor(pattern) {
      for (const endMs = Date.now() + PATIENCE_MS; Date.now() < endMs && children.has(child); await sleep(10)) {
        if (pattern.test(run.output)) break;
      }
      const match = pattern.exec(run.output);
      if (match) return match;
      child.kill("SIGKILL");
      throw new Error(`Never printed ${pattern}:\n${run.output}`);
    },
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return run.exited;
    },
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      run.output += text;
    });
  }
  return run;
}

/** Runs `ganton ...args` to its end. */
export async function runCommand(args, options = {}) {
  const run = startCommand(args, options);
  const timeout = setTimeout(() => run.stop("SIGKILL"), PATIENCE_MS);
  const status = await run.exited;
  clearTimeout(timeout);
  return { status, output: run.output, folder: run.folder };
}

/** `ganton run ...args` on a free loopback port. Resolves once players can join. */
export async function startServerProcess(args = [], options = {}) {
  const run = startCommand(["run", "--bind", "127.0.0.1", "--port", "0", ...args], options);
  const [, port] = await run.waitFor(/listening on [\d.]+:(\d+)\D/);
  return Object.assign(run, { port: Number(port) });
}
