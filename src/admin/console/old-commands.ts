// What the old servers' consoles have beside Ganton's commands. These count only while a Pawn script runs, since a
// TypeScript script may have a use of its own for their names.

import { statSync } from "node:fs";
import { UserError } from "../../core/errors.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { readLegacyText } from "../../formats/server-config/legacy-text.ts";
import { cfgWithin } from "../../script/project.ts";
import { type ConsoleCaller, type ConsoleCommand, splitWord } from "./command.ts";
import type { OldVariables } from "./old-variables.ts";
import type { CommandTable } from "./table.ts";

interface Parts {
  readonly context: Pick<ModuleContext, "sample" | "log">;
  readonly table: CommandTable;
  readonly variables: OldVariables;
  readonly encoding: string;
  /** Undefined while no Pawn script runs. */
  serverFolder(): string | undefined;
}

const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({ loadscript: "load", unloadscript: "unload", reloadscript: "reload" }),
);
const LARGEST_SCRIPT_BYTES = 65_536;

/** Undefined if it is not a small .cfg file within the folder. */
function readCommands(folder: string, name: string, encoding: string): string[] | undefined {
  try {
    const path = cfgWithin(folder, name);
    if (path === undefined || statSync(path).size > LARGEST_SCRIPT_BYTES) return undefined;
    const lines = readLegacyText(path, encoding).text.split("\n");
    return lines.map((line) => line.trim()).filter((line) => /^[a-z]/i.test(line));
  } catch {
    return undefined;
  }
}

function execCommand({ context, table, encoding, serverFolder }: Parts): ConsoleCommand {
  let isRunning = false;
  const run = (name: string, caller: ConsoleCaller): string => {
    if (isRunning) throw new UserError("A file of commands cannot run another");
    const lines = context.sample(() => readCommands(serverFolder() ?? "", name, encoding));
    if (!lines) throw new UserError(`There is no ${name}.cfg of up to 64 KB in the server's folder`);
    isRunning = true;
    for (const line of lines) {
      // The file may hold passwords, so what is no command is kept from the scripts' `OnRconCommand`.
      const [word] = splitWord(line);
      const answer = table.has(word) ? table.run(line, caller, { isLogged: false }) : undefined;
      answer?.onSettled((outcome) => "error" in outcome && context.log.warn(`${name}.cfg: ${outcome.error}`));
    }
    isRunning = false;
    return `Ran ${name}.cfg`;
  };
  return { name: "exec", usage: "FILE", description: "Runs the commands in a .cfg file of the server's folder.", run };
}

export function oldCommands(parts: Parts): (name: string) => ConsoleCommand | undefined {
  const exec = execCommand(parts);
  return (name) => {
    if (parts.serverFolder() === undefined) return undefined;
    const synonym = SYNONYMS.get(name);
    if (synonym !== undefined) return parts.table.find(synonym);
    return name === exec.name ? exec : parts.variables.commandFor(name);
  };
}
