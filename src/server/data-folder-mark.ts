// Tells when two servers use one data folder. Each keeps a file there, and rewrites it to show that it lives.
import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";

interface Mark {
  readonly version: 1;
  readonly pid: number;
  readonly host: string;
}

const MARK_NAME = /^\.server-[\da-f]+\.json$/;
const BEAT_MS = 5000;
const FORGOTTEN_AFTER_BEATS = 12;

/** Servers can share a process, and one in a container has the same process id at every start. */
const namesInThisProcess = new Set<string>();

/** Says nothing of a server on another machine or in another container, which shows only by its next beat. */
function runsHere(name: string, { pid, host }: Mark): boolean {
  if (host !== hostname() || pid === process.pid) return namesInThisProcess.has(name);
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Warns once of each other server in `folder`. Returns what takes the mark away. */
export function markDataFolder(folder: string, warn: (message: string) => void, beatMs: number = BEAT_MS): () => void {
  const ownName = `.server-${randomBytes(6).toString("hex")}.json`;
  const own: Mark = { version: 1, pid: process.pid, host: hostname() };
  const [seenMs, warnedOf] = [new Map<string, number>(), new Set<string>()];
  const look = (name: string): void => {
    const path = join(folder, name);
    const [{ mtimeMs }, lastMs] = [statSync(path), seenMs.get(name)];
    const hasBeaten = lastMs !== undefined && mtimeMs !== lastMs;
    seenMs.set(name, mtimeMs);
    if (!hasBeaten && Date.now() - mtimeMs > FORGOTTEN_AFTER_BEATS * beatMs) rmSync(path);
    else if (!warnedOf.has(name)) {
      const mark: Mark = JSON.parse(readFileSync(path, "utf8"));
      if (!hasBeaten && !runsHere(name, mark)) return;
      warnedOf.add(name);
      warn(
        `Another server (process ${mark.pid} on ${mark.host}) uses the data folder ${folder} too. Neither sees the ` +
          "other's new bans, and one may erase them. Give each a folder with --data, and share bans through a cluster",
      );
    }
  };
  const beat = (): void => {
    quietly(() => {
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, ownName), JSON.stringify(own));
      for (const name of readdirSync(folder)) if (name !== ownName && MARK_NAME.test(name)) quietly(() => look(name));
    });
  };
  namesInThisProcess.add(ownName);
  beat();
  const beating = setInterval(beat, beatMs).unref();
  return (): void => {
    clearInterval(beating);
    namesInThisProcess.delete(ownName);
    quietly(() => rmSync(join(folder, ownName)));
  };
}

function quietly(act: () => void): void {
  try {
    act();
  } catch {
    // A mark may be half written or just gone, and a full disk is reported by what needs it more.
  }
}
