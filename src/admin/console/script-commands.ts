import { Deferred } from "../../core/door/deferred.ts";
import { UserError } from "../../core/errors.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import type { ScriptReport, Scripts } from "../../script/host/scripts.ts";
import { type ConsoleCaller, type ConsoleCommand, columns } from "./command.ts";
import { findScript, type ScriptPlaces } from "./script-finder.ts";

const MOST_CALLBACKS_SHOWN = 25;

function saying(verb: string, change: Deferred<string>): Deferred<string> {
  const answer = new Deferred<string>();
  change.onSettled((outcome) => answer.settle("error" in outcome ? outcome : { value: `${verb} ${outcome.value}` }));
  return answer;
}

function describeCost({ name, state, memoryBytes, memoryCapBytes, entities, timers, callbacks }: ScriptReport): string {
  const memory = `${(memoryBytes / 2 ** 20).toFixed(1)} of ${memoryCapBytes / 2 ** 20} MB`;
  const rows = callbacks
    .slice(0, MOST_CALLBACKS_SHOWN)
    .map(({ callback, calls, totalMs, worstMs }) => [
      callback,
      calls,
      ...[totalMs.toFixed(1), (totalMs / calls).toFixed(3), worstMs.toFixed(2)],
    ]);
  const table = columns([["Callback", "Calls", "Total ms", "Mean ms", "Worst ms"], ...rows]);
  return `${name}: ${state}, ${memory}, ${entities} entities, ${timers} timers\n${table}`;
}

function profile(scripts: Scripts, text: string): string {
  if (text === "") return scripts.report().map(describeCost).join("\n\n") || "No script is loaded";
  if (text.toLowerCase() !== "reset") throw new UserError("Usage: profile [reset]");
  scripts.resetProfiles();
  return "The profile starts afresh";
}

export function scriptCommands(context: ModuleContext, scripts: Scripts, places: ScriptPlaces): ConsoleCommand[] {
  const pathOf = (name: string, kind: "gamemode" | "side", { isOwner }: ConsoleCaller): string => {
    const path = context.sample(() => findScript(places, name, kind, !isOwner));
    if (path) return path;
    const where = kind === "side" ? "scripts or filterscripts" : "gamemodes";
    throw new UserError(
      `There is no script "${name}" beside the gamemode or in ${where}${isOwner ? "" : ", within the project"}`,
    );
  };
  return [
    {
      name: "reload",
      aliases: ["reloadfs"],
      usage: "[SCRIPT]",
      description: "Reloads a script, by default the gamemode, with the players in place.",
      run: (name) => saying("Reloaded", scripts.reload(name || undefined)),
    },
    {
      name: "load",
      aliases: ["loadfs"],
      usage: "SCRIPT",
      description: "Starts a side script.",
      run: (name, caller) => saying("Loaded", scripts.load(pathOf(name, "side", caller))),
    },
    {
      name: "unload",
      aliases: ["unloadfs"],
      usage: "SCRIPT",
      description: "Ends a side script.",
      run: (name) => saying("Unloaded", scripts.unload(name)),
    },
    {
      name: "changemode",
      aliases: ["gmx"],
      usage: "[GAMEMODE]",
      description:
        "Starts another gamemode, by default the next of the rotation or this one afresh, and restarts the players' games.",
      run: (name, caller) =>
        saying("Started", scripts.changeGamemode(name ? pathOf(name, "gamemode", caller) : undefined)),
    },
    {
      name: "profile",
      usage: "[reset]",
      description: "Shows each script's memory and the time of its dearest callbacks.",
      run: (text) => profile(scripts, text),
    },
  ];
}
