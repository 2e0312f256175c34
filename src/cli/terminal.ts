import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import type { ServerConsole } from "../admin/console/module.ts";
import type { LogSink } from "../core/log.ts";
import { printable } from "../core/printable.ts";

/** The system would suspend `ganton run &` for reading its terminal. Only Linux says so this cheaply. */
function isInBackground(): boolean {
  try {
    const stat = readFileSync("/proc/self/stat", "utf8");
    const [, , group, , , foregroundGroup] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return foregroundGroup !== "-1" && group !== foregroundGroup;
  } catch {
    return false;
  }
}

/** Runs each line of standard input as a command. Its end, or its absence, leaves the server running. */
export async function readTerminal({ submit }: ServerConsole, log: LogSink): Promise<void> {
  const answer = async (line: string): Promise<void> => {
    const outcome = await submit(line, "terminal");
    const [level, message] =
      "error" in outcome ? (["warn", outcome.error] as const) : (["info", outcome.value] as const);
    if (message === "") return;
    if (process.stdout.isTTY) process.stdout.write(`${printable(message)}\n`);
    else log({ dateMs: Date.now(), level, source: "console", message, fields: { answer: true } });
  };
  try {
    if (process.stdin.isTTY && isInBackground()) return;
    for await (const line of createInterface({ input: process.stdin.on("error", () => {}), terminal: false })) {
      const answered = answer(line);
      // Piped lines take turns, so that `reload` is done before `exit`. A person need not wait.
      if (!process.stdin.isTTY) await answered;
    }
  } catch {
    // Input that cannot be read, as under nohup, is as good as none.
  }
}
