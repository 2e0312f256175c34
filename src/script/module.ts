import Type from "typebox";
import { UserError } from "../core/errors.ts";
import { Priority } from "../core/messaging/subscribers.ts";
import { kernelModule } from "../core/modules/kernel.ts";
import { defineModule, type ModuleDefinition } from "../core/modules/module.ts";
import { OnPlayerConnect, OnPlayerDisconnect } from "../world/players/messages.ts";
import { playersModule } from "../world/players/module.ts";
import { settingsModule } from "../world/settings.ts";
import { OnFilterScriptExit, OnFilterScriptInit, OnGameModeExit, OnGameModeInit } from "./host/messages.ts";
import { ScriptOptions } from "./host/options.ts";
import { GameRestart } from "./host/reload/game-restart.ts";
import { letFinish } from "./host/reload/steps.ts";
import { SourceWatcher } from "./host/reload/watcher.ts";
import type { BuildResult, Program, Runtime } from "./host/runtime.ts";
import type { ScriptSlot } from "./host/script-slot.ts";
import { Scripts } from "./host/scripts.ts";
import { javaScriptRuntime, scriptToolModule } from "./javascript/runtime.ts";
import { LocaleOptions } from "./javascript/web/options.ts";
import { pawnRuntimeModule } from "./pawn/module.ts";
import { isPawn } from "./project.ts";

const FILES_CHANGED = "scripts.changed";

const stopped = (path: string): string => `${path} is STOPPED. The server goes on; reload it when it is mended`;

export const scriptsModule: ModuleDefinition<Scripts> = defineModule({
  name: "scripts",
  description: "Runs the gamemode and the side scripts, each in a sandbox of its own.",
  essential: true,
  options: Type.Object({ ...ScriptOptions.properties, ...LocaleOptions.properties }),
  needs: { kernel: kernelModule, settings: settingsModule, players: playersModule, pawn: pawnRuntimeModule },
  wants: { tool: scriptToolModule },
  setup(context): Scripts {
    const { options, expose, log, clock } = context;
    const { kernel, settings, players } = context.needs;
    const { door } = kernel;
    const javaScript = javaScriptRuntime(context, context.needs.tool);
    const pawn = context.needs.pawn.withLimits(options);
    const runtimes: readonly Runtime[] = [javaScript, pawn];
    const watchers = new Map<ScriptSlot, SourceWatcher>();
    const restartTiming = { delayMs: options.restartDelayMs };
    const restart = new GameRestart(clock, players, restartTiming, () => scripts);
    let defaultModeName = "";

    const build = (path: string): Promise<BuildResult> => (isPawn(path) ? pawn : javaScript).build(path);
    const runtimeOf = (program: Program): Runtime => runtimes.find(({ name }) => name === program.runtime) as Runtime;
    const watch = (slot: ScriptSlot, result: BuildResult | undefined): void => {
      if (!options.watch || !door.live) return;
      const onError = (error: unknown): void => log.warn(`Cannot watch ${slot.path}: ${String(error)}`);
      const watcher = watchers.get(slot) ?? new SourceWatcher(() => door.enter(FILES_CHANGED, slot.path), onError);
      watchers.set(slot, watcher);
      if (result) watcher.follow(result.files, "error" in result);
      else if (watchers.delete(slot)) watcher.close();
    };

    const scripts: Scripts = new Scripts({
      ...{ kernel, clock, options, log, runtimeOf, onBuilt: watch },
      build: (path) => context.request(() => build(path)),
      players: () => restart.playersInGame(),
      onHandover: (slot, hadStarted, handover) =>
        slot.kind === "gamemode" && restart.gamemodeEnded(hadStarted, handover),
      onRunning(slot: ScriptSlot): void {
        if (slot.kind !== "gamemode") return;
        if (settings.modeName === defaultModeName) [settings.modeName, defaultModeName] = [slot.name, slot.name];
        restart.gamemodeStarted();
      },
    });

    expose.messages(OnGameModeInit, OnGameModeExit, OnFilterScriptInit, OnFilterScriptExit);
    expose.function(
      "server.restartGamemode",
      {
        description:
          "Starts the gamemode afresh, or the next of `modules.scripts.rotation`, with the clients' own restart and no `persist` state.",
        pawn: "GameModeExit",
      },
      () => scripts.changeGamemode().onSettled((outcome) => "error" in outcome && log.error(outcome.error)),
    );
    const Delay = Type.Integer({ minimum: 1, maximum: 2 ** 31 - 1 });
    expose.value(
      "server.restartDelayMs",
      { description: "How long games are given to restart.", pawn: "GetModeRestartTime", type: Delay },
      () => restartTiming.delayMs,
    );
    expose.function(
      "server.setRestartDelay",
      {
        description: "Sets how long games are given to restart, until the server stops.",
        pawn: "SetModeRestartTime",
        params: [["delayMs", Delay]],
      },
      (delayMs) => Object.assign(restartTiming, { delayMs }),
    );

    context.subscribe(
      OnPlayerConnect,
      (player, reason) => {
        for (const slot of scripts.slots) slot.greet(player, reason);
      },
      Priority.Low,
    );
    // Modules tidy up after the scripts, which may still want to read and save what is the player's.
    context.subscribe(
      OnPlayerDisconnect,
      (player, reason) => {
        for (const instance of scripts.instances) instance.bidFarewell(player, reason);
      },
      Priority.High,
    );

    const stopListening = door.listen(FILES_CHANGED, (path: string) =>
      scripts
        .reload(path)
        .onSettled((outcome) =>
          "error" in outcome ? log.error(outcome.error) : log.info(`${outcome.value}: reloaded`),
        ),
    );

    context.onStart(async () => {
      const slots = settings.scripts.map((path) => [scripts.newSide(path), path] as const);
      if (settings.gamemode !== undefined) slots.push([scripts.gamemode, settings.gamemode]);
      for (const [slot, path] of slots) {
        const result = await door.sampleAtStart("scripts", () => build(path));
        // As on the old servers, a filterscript that cannot be loaded stops nothing.
        const isFilterscript = slot.kind === "side" && "bundle" in result && result.bundle.runtime === pawn.name;
        const isFatal = !(options.watch || isFilterscript) || result.files.length === 0;
        if (isFatal && "error" in result) throw new UserError(result.error);
        const started = door.visit(() => scripts.boot(slot, path, result));
        const throws = isFatal && started.settled;
        started.onSettled((outcome) => {
          if ("value" in outcome) return;
          if (throws) throw new UserError(outcome.error);
          log.error(`${outcome.error}\n${options.watch ? "Waiting for the files to change" : stopped(path)}`);
        });
      }
    });
    context.onClosing(() => letFinish(door, scripts.retireAll(), kernel.options.time.virtual));
    context.onStop(() => {
      stopListening();
      for (const slot of scripts.slots) {
        watch(slot, undefined);
        slot.end();
      }
    });
    return scripts;
  },
});
