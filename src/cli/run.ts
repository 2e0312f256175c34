import { accessSync, constants, mkdirSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { consoleModule } from "../admin/console/module.ts";
import { whyNoGamemode } from "../config/legacy/old-server.ts";
import { messageOf, stackOf, UserError } from "../core/errors.ts";
import type { ModuleDefinition } from "../core/modules/module.ts";
import { packageVersion } from "../core/package-file.ts";
import type { InspectFlags } from "../script/inspector/inspector.ts";
import { type AssemblyOptions, assemble } from "../server/assemble.ts";
import { markDataFolder } from "../server/data-folder-mark.ts";
import { addressOf } from "../server/start.ts";
import { gameSettingsModule } from "../services/game-settings/module.ts";
import { openLogOutput } from "./log-output.ts";
import { openProject, type ProjectFlags } from "./project.ts";
import { stopRequest } from "./stop-request.ts";
import { readTerminal } from "./terminal.ts";

function makeDataFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new UserError(`Cannot keep data in ${folder}: ${messageOf(error).replace(/^\w+: |, \w+ '.*$/g, "")}`);
  }
}

/** Opens the inspector, and gives what a server that is being debugged has beside or in place of the usual. */
async function startInspecting(flags: InspectFlags, usual: AssemblyOptions): Promise<AssemblyOptions> {
  if (usual.settings?.modules?.journal?.record)
    throw new UserError("--inspect cannot record a journal: a replay runs in the sandbox, and would not match it");
  const { NO_SANDBOX_WARNING, openInspector, v8Module } = await import("../script/inspector/inspector.ts");
  const { PAUSABLE_NETWORK, pausableServer } = await import("../script/inspector/pausable-server.ts");
  // Not in the log, which a setting could silence.
  console.error(NO_SANDBOX_WARNING);
  openInspector(flags);
  const { time, modules } = pausableServer();
  const options = usual.settings?.modules;
  const settings = {
    ...usual.settings,
    modules: { ...options, network: { ...options?.network, ...PAUSABLE_NETWORK } },
  };
  const isFree = ({ name }: ModuleDefinition): boolean => !usual.modules?.some((own) => own.name === name);
  return { ...usual, time, settings, modules: [v8Module, ...modules.filter(isFree), ...(usual.modules ?? [])] };
}

/** `ganton run`. Resolves when the server has stopped. */
export async function runServer(flags: ProjectFlags & InspectFlags): Promise<void> {
  const project = await openProject(flags);
  const { settings, modules, dataFolder, logLevel, warnings, configFile, oldServer } = project;
  if (settings.gamemode === undefined && oldServer) throw new UserError(whyNoGamemode(oldServer));
  if (settings.gamemode === undefined && configFile === undefined) {
    throw new UserError(
      "There is no gamemode here: name one, as in `ganton run game.ts`, or make one with `ganton init .`",
    );
  }
  // A position lives until the player's next. V8 takes that for a long life, and would fill its old space with them.
  setFlagsFromString("--no-allocation-site-pretenuring");
  // Where memory is plentiful, V8 lets the heap reach four times what is in use before it collects.
  setFlagsFromString("--heap-growing-percent=50");
  const output = await openLogOutput(process.stdout, logLevel);
  const usual = { settings, modules, dataFolder, log: output };
  const kernel = assemble(flags.inspect ? await startInspecting(flags, usual) : usual);
  kernel.get(gameSettingsModule).reread = project.rereadScriptValues;
  const log = kernel.log.logger("server");
  for (const warning of warnings) log.warn(warning);
  if (settings.gamemode === undefined) log.warn("The config names no gamemode, so the world is empty");
  makeDataFolder(dataFolder);
  void kernel.stopped.then(markDataFolder(dataFolder, (message) => log.warn(message)));

  // A module's forgotten promise is no reason to drop every player. After an exception, the state is unknown.
  process.on("unhandledRejection", (error) => log.error(stackOf(error)));
  process.on("uncaughtException", (error) => {
    log.error(stackOf(error));
    process.exitCode = 1;
    void kernel.stop();
  });
  const signal = stopRequest();
  await kernel.start();
  for (const warning of kernel.get(gameSettingsModule).listUnread()) log.warn(warning);
  const { ip, port } = addressOf(kernel);
  log.info(`Ganton ${packageVersion} listening on ${ip}:${port}`, { listening: { ip, port } });
  void readTerminal(kernel.get(consoleModule), output);
  void signal.then((name) => {
    log.info(`${name}: stopping`);
    return kernel.stop();
  });
  await kernel.stopped;
}
