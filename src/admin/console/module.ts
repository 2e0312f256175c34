import Type from "typebox";
import type { Deferred, Outcome } from "../../core/door/deferred.ts";
import type { Door } from "../../core/door/door.ts";
import { UserError } from "../../core/errors.ts";
import { type Kernel, kernelModule } from "../../core/modules/kernel.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { scriptsModule } from "../../script/module.ts";
import { consoleLibrary } from "../../script/pawn/game/server/console.ts";
import { pawnRuntimeModule } from "../../script/pawn/module.ts";
import type { PawnRuntime } from "../../script/pawn/runtime.ts";
import { bansModule } from "../../services/bans/module.ts";
import { networkModule } from "../../world/gateway/module.ts";
import { chatModule } from "../../world/players/chat.ts";
import { playersModule } from "../../world/players/module.ts";
import { environmentModule } from "../../world/players/view/environment.ts";
import { settingsModule } from "../../world/settings.ts";
import { type ConsoleCommand, splitWord } from "./command.ts";
import { LiveSettings } from "./live-settings.ts";
import { exposeAdmins, exposeConsole, exposeScriptCommands } from "./natives.ts";
import { oldCommands } from "./old-commands.ts";
import { OldVariables } from "./old-variables.ts";
import { banCommands, playerCommands } from "./player-commands.ts";
import { RemoteAccess } from "./remote.ts";
import { scriptCommands } from "./script-commands.ts";
import { CommandTable, OnRconCommand } from "./table.ts";

export interface ServerConsole {
  /** Adds a command, and returns a function that removes it. */
  add(command: ConsoleCommand): () => void;
  /** Runs a line from outside the game, as the owner. `by` names its source in the log. */
  submit(line: string, by: string): Promise<Outcome<string>>;
}

interface Submission {
  readonly id: number;
  readonly line: string;
  readonly by: string;
}

const CONSOLE_INPUT = "console";

/** Lines come through the door, so that a journal has them. In a replay nobody waits for the answers. */
function takeSubmissions({ onStop }: ModuleContext, door: Door, table: CommandTable): ServerConsole["submit"] {
  const waiting = new Map<number, (outcome: Outcome<string>) => void>();
  let submitted = 0;
  let isStopped = false;
  const answer = (id: number, outcome: Outcome<string>): void => {
    waiting.get(id)?.(outcome);
    waiting.delete(id);
  };
  const stopListening = door.listen(CONSOLE_INPUT, ({ id, line, by }: Submission) =>
    table.run(line, { name: by, isOwner: true }).onSettled((outcome) => answer(id, outcome)),
  );
  const refusal = { error: "The server has stopped" };
  onStop(() => {
    isStopped = true;
    stopListening();
    for (const id of waiting.keys()) answer(id, refusal);
  });
  return (line, by) =>
    new Promise((resolve) => {
      if (isStopped || !door.live) return resolve(refusal);
      waiting.set(++submitted, resolve);
      door.enter(CONSOLE_INPUT, { id: submitted, line, by } satisfies Submission);
    });
}

function exitCommand(kernel: Kernel, scriptsMayExit: boolean): ConsoleCommand {
  const { door } = kernel;
  return {
    name: "exit",
    description: "Says goodbye to the players, finishes all writes and stops the server.",
    run(_text, { isOwner }): string {
      if (!isOwner && !scriptsMayExit)
        throw new UserError("Scripts may not stop the server (modules.console.scriptsMayExit)");
      // From outside the game, as a signal does it. A replay ends where its journal does.
      const stop = (): void => void (door.live && setImmediate(() => kernel.stop()));
      // A script may ask as it starts, and timers wait until the server has.
      if (door.isOpen) stop();
      else door.clock.after(1, stop);
      return "Stopping";
    },
  };
}

function servePawn(
  context: ModuleContext,
  pawn: PawnRuntime,
  parts: { table: CommandTable; variables: OldVariables; remote: RemoteAccess; encoding: string },
): void {
  const { table, variables, remote } = parts;
  const serverFolder = (): string | undefined => (pawn.running.gamemode ?? pawn.running.filterscripts[0])?.serverFolder;
  table.fallback = oldCommands({ ...parts, context, serverFolder });
  pawn.addLibrary(
    consoleLibrary({
      run(line, name): Deferred<string> {
        const [word, text] = splitWord(line);
        // The console's own `rcon_password` is for the owner alone.
        const variable = word.toLowerCase() === "rcon_password" ? `rcon.password ${text}` : line;
        return table.run(variable, { name, isOwner: false }, { isLogged: false });
      },
      variable: (name) => variables.read(name),
      onLoginAttempt: (onLoginAttempt) => void Object.assign(remote, { onLoginAttempt }),
      unknownCommand: OnRconCommand,
    }),
  );
}

export const consoleModule: ModuleDefinition<ServerConsole> = defineModule({
  name: "console",
  description: "The commands of the terminal, `/rcon`, the remote console and the web console.",
  essential: true,
  options: Type.Object({
    password: Type.String({
      default: "",
      maxLength: 255,
      description: "For `/rcon login` and the UDP remote console. With none, both are off.",
    }),
    udp: Type.Boolean({ default: true, description: "Whether the password also opens the UDP remote console." }),
    scriptsMayExit: Type.Boolean({
      default: false,
      description: "Whether scripts, and admins they appoint, may run `exit`. In an old server's folder they may.",
    }),
    variables: Type.Record(Type.String(), Type.String(), {
      default: {},
      description:
        "What Pawn's `GetConsoleVarAs…` finds beside the settings. `ganton run` gives an old config's other keys.",
    }),
  }),
  needs: {
    ...{ kernel: kernelModule, settings: settingsModule, network: networkModule, players: playersModule },
    ...{ chat: chatModule, environment: environmentModule, bans: bansModule, scripts: scriptsModule },
    pawn: pawnRuntimeModule,
  },
  setup(context): ServerConsole {
    const { options, needs, dataFolder } = context;
    const { kernel, settings, network, scripts, pawn } = needs;
    const table = new CommandTable(context, context.needs.kernel.log.secrets);
    const remote = new RemoteAccess(context, table);
    const liveSettings = new LiveSettings({ ...needs, remote, plan: () => kernel.plan });
    const hiddenPaths = [...scripts.hiddenPaths, ...(dataFolder === undefined ? [] : [dataFolder])];
    const commands: ConsoleCommand[] = [
      ...playerCommands(needs),
      ...banCommands(needs),
      ...scriptCommands(context, scripts, {
        home: settings.gamemode ?? settings.scripts[0],
        serverFolder: pawn.folder,
        hiddenPaths,
      }),
      ...liveSettings.commands,
      { name: "echo", usage: "[TEXT]", description: "Answers with the text.", run: (text) => text },
      exitCommand(kernel, options.scriptsMayExit),
    ];
    for (const command of commands) table.add(command);
    network.onRemoteCommand = (from, request, reply): void => remote.takeDatagram(from, request, reply);
    const configured = options.variables;
    const variables = new OldVariables({ ...needs, live: liveSettings, remote, configured, plan: () => kernel.plan });
    servePawn(context, pawn, { table, variables, remote, encoding: settings.encoding });
    exposeConsole(context, table, liveSettings);
    exposeAdmins(context, remote);
    exposeScriptCommands(context, table);
    return { add: (command) => table.add(command), submit: takeSubmissions(context, kernel.door, table) };
  },
});
