// Starts a process that runs SQL, and tells from its watchdog's last words why it died.
import { type ChildProcess, fork } from "node:child_process";
import { entryFile, isBuilt } from "../../core/package-file.ts";
import { type TimeLimit, tooSlow, UNKNOWN_FATE } from "./drivers/driver.ts";
import { LAST_WORDS, MOST_MEMORY_MB } from "./drivers/watchdog.ts";

const KEPT_OUTPUT = 500;

/** Says what became of a query that had this limit. */
export type Explain = (limit: TimeLimit) => string;

/** `onDeath` may be called twice. */
export function forkWatched(sourcePath: string, onDeath: (explain: Explain) => void): ChildProcess {
  const child = fork(entryFile(sourcePath), {
    execArgv: isBuilt ? [] : ["--import", import.meta.resolve("tsx")],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  let output = "";
  const explain: Explain = (limit) => {
    if (output.endsWith(LAST_WORDS.time)) return tooSlow(limit);
    if (output.endsWith(LAST_WORDS.memory)) return `it took more than ${MOST_MEMORY_MB} MB of memory`;
    return `the database process has died (${output.trim() || "killed"}). ${UNKNOWN_FATE}`;
  };
  child.stderr?.on("data", (chunk) => {
    output = (output + chunk).slice(-KEPT_OUTPUT);
  });
  return child.on("close", () => onDeath(explain)).on("error", () => onDeath(explain));
}

/** For such a process itself: it lives just as long as the server does. */
export function followParent(): void {
  process.on("disconnect", () => process.exit());
  // Ctrl-C reaches this process too, but the server still has writes for it.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});
}
