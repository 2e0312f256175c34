import Type from "typebox";
import { Deferred } from "../../core/door/deferred.ts";
import type { Owner } from "../../core/entities/owner.ts";
import { messageOf } from "../../core/errors.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { callback } from "../../core/schemas/schema.ts";
import { PlayerType } from "../../world/players/player.ts";
import type { LiveSettings } from "./live-settings.ts";
import { OnRconLoginAttempt, type RemoteAccess } from "./remote.ts";
import { type CommandTable, LONGEST_LINE, OnRconCommand } from "./table.ts";

const LONGEST_ANSWER = 65_536;
const LONGEST_WAIT_MS = 30_000;
const MOST_WAITING = 100;

const Definition = Type.Object({
  name: Type.String({ maxLength: 64 }),
  aliases: Type.Array(Type.String({ maxLength: 64 }), { maxItems: 16 }),
  usage: Type.String({ maxLength: 100 }),
  description: Type.String({ maxLength: 300 }),
});
const Handler = callback([
  ["call", Type.Integer()],
  ["text", Type.String()],
]);

/** The server's half of the SDK's `consoleCommand`. */
export function exposeScriptCommands({ expose, caller, clock, log }: ModuleContext, table: CommandTable): void {
  const waiting = new Map<number, { readonly owner: Owner; readonly answer: Deferred<string> }>();
  let calls = 0;

  const awaitAnswer = (owner: Owner, call: number): Deferred<string> => {
    if (waiting.size >= MOST_WAITING) throw new Error(`${MOST_WAITING} commands are waiting for scripts already`);
    const answer = new Deferred<string>();
    const callOff = owner.onEnd(() => answer.reject(`${owner.info.name} ended before it answered`));
    const timer = clock.after(LONGEST_WAIT_MS, () => answer.reject(`No answer came in ${LONGEST_WAIT_MS / 1000} s`));
    waiting.set(call, { owner, answer });
    return answer.onSettled(() => {
      waiting.delete(call);
      timer.cancel();
      callOff();
    });
  };

  const params = [
    ["command", Definition],
    ["handler", Handler],
  ] as const;
  expose.function("internal.addConsoleCommand", { description: "Adds a command.", params }, (definition, handler) => {
    const owner = caller();
    const run = (text: string): Deferred<string> => {
      const answer = awaitAnswer(owner, ++calls);
      // The SDK's wrapper returns true unless it was cut short.
      if (handler.call(`console ${definition.name}`, calls, text) !== true)
        answer.reject("The script failed; see the log");
      return answer;
    };
    // Only then has the instance before a reload given up its names.
    owner.whenRunning(() => {
      try {
        owner.onEnd(table.add({ ...definition, run }));
      } catch (error) {
        log.error(`${owner.info.name}: consoleCommand: ${messageOf(error)}`);
      }
    });
  });
  expose.function(
    "internal.answerConsole",
    {
      description: "Answers a call of a command.",
      params: [
        ["call", Type.Integer()],
        ["text", Type.String()],
        ["failed", Type.Boolean()],
      ],
    },
    (call, text, failed) => {
      const [found, cut] = [waiting.get(call), text.slice(0, LONGEST_ANSWER)];
      if (found?.owner === caller()) found.answer.settle(failed ? { error: cut } : { value: cut });
    },
  );
}

export function exposeConsole(
  { expose, caller, defer }: ModuleContext,
  table: CommandTable,
  settings: LiveSettings,
): void {
  expose.messages(OnRconCommand);
  expose.function(
    "server.runCommand",
    {
      description:
        "Runs a console command once the present callback is done, and gives its answer. It cannot reach secrets, or scripts outside the project.",
      pawn: "SendRconCommand",
      params: [["line", Type.String({ maxLength: LONGEST_LINE })]],
      resolves: Type.String(),
      // The command may be the reload itself.
      isOutsideWork: false,
    },
    (line) => {
      const [owner, answer] = [caller(), new Deferred<string>()];
      const run = (): Deferred<string> =>
        table.run(line, { name: owner.info.name, isOwner: false }, { isLogged: false });
      owner.whenRunning(() => defer(() => run().onSettled((outcome) => answer.settle(outcome))));
      return answer;
    },
  );
  expose.function(
    "server.setting",
    {
      description:
        "A public setting as text, such as `hostname`, `port` or `mapname`. Never a password or a module's option.",
      pawn: ["GetConsoleVarAsString", "GetConsoleVarAsInt", "GetConsoleVarAsFloat", "GetConsoleVarAsBool"],
      params: [["name", Type.String({ maxLength: 100 })]],
      returns: Type.Union([Type.String(), Type.Undefined()]),
    },
    (name) => settings.publicValue(name),
  );
}

export function exposeAdmins({ expose }: ModuleContext, remote: RemoteAccess): void {
  expose.messages(OnRconLoginAttempt);
  expose.getter(
    PlayerType,
    "isAdmin",
    { description: "Whether they may use `/rcon`.", pawn: "IsPlayerAdmin", type: Type.Boolean() },
    (player) => remote.isAdmin(player),
  );
  expose.method(
    PlayerType,
    "setAdmin",
    {
      description: "Lets them use `/rcon` within the limits of `server.runCommand`, or with `false` logs them out.",
      pawn: "SetPlayerAdmin",
      params: [["isAdmin", Type.Boolean()]],
    },
    (player, isAdmin) => remote.setAdmin(player, isAdmin),
  );
}
