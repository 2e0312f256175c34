// The console as Pawn scripts know it. The console module adds this library, since it stands above the scripts.

import type { TString } from "typebox";
import type { Deferred } from "../../../../core/door/deferred.ts";
import { OnScriptRetiring, type Owner } from "../../../../core/entities/owner.ts";
import type { Message } from "../../../../core/messaging/message.ts";
import { defineLibrary, type Library, type PawnContext } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { bool, caller, mapped, text } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { formatted } from "../../library/text/format.ts";
import { warnOnce } from "../../library/warnings.ts";
import { cellOfFloat } from "../../machine/memory.ts";
import { applyGameVariables } from "./game-variables.ts";

export interface ConsoleAccess {
  /** Runs a line at once, with a script's rights. */
  run(line: string, scriptName: string): Deferred<string>;
  /** By SA-MP's name or open.mp's. Undefined for a password. */
  variable(name: string): string | undefined;
  onLoginAttempt(listen: (ip: string, typed: string, isRight: boolean) => void): void;
  readonly unknownCommand: Message<readonly [readonly ["text", TString]]>;
}

const numberIn = (value: string): number => (/^true$/i.test(value) ? 1 : Number.parseFloat(value) || 0);

function declareCommands(context: PawnContext, access: ConsoleAccess): void {
  const { native, callback, codec, module, scripts, sdk } = context;
  // Modes end themselves twice over, and again from `OnGameModeExit`. The old servers heed only the first.
  const retiring = new WeakSet<Owner>();
  module.subscribe(OnScriptRetiring, (owner) => void (owner.info.kind === "gamemode" && retiring.add(owner)));
  let change: { readonly from: PawnScript | undefined } | undefined;
  const send = (script: PawnScript, line: string): void => {
    const [command] = line.toLowerCase().split(/\s/, 1);
    const ownChange = command === "gmx" || command === "changemode" ? { from: scripts.gamemode } : undefined;
    if (ownChange && (retiring.has(script.owner) || (change && change.from === ownChange.from))) return;
    // A mode that ends itself as it starts would spin. On the old servers each round takes the games' restart.
    if (ownChange && change)
      return void script.startTimer(() => send(script, line), sdk.server.restartDelayMs(), false);
    change = ownChange ?? change;
    if (command === "exit") script.log("info", "The script has asked the server to stop");
    access.run(line, script.name).onSettled((outcome) => {
      if (change === ownChange) change = undefined;
      if ("error" in outcome) warnOnce(script, `SendRconCommand("${command}") failed: ${outcome.error}`);
      else if (command === "echo") script.log("info", outcome.value);
    });
    if (command.startsWith("game.")) applyGameVariables(context, access.variable, command);
  };
  native(
    ["SendRconCommand", "SendRconCommandf"],
    [caller, formatted()],
    (script, line) => line.trim() !== "" && send(script, line.trim()),
  );
  native("GameModeExit", [caller], (script) => send(script, "gmx"));
  callback("OnRconCommand", Order.gamemodeUnlessLastTakes, access.unknownCommand, (line) => [codec.encode(line)]);
}

function declareVariables({ native }: PawnContext, access: ConsoleAccess): void {
  const variable = mapped(text, (name) => access.variable(name) ?? "");
  const names = (kind: string): string[] => [`GetConsoleVarAs${kind}`, `GetServerVarAs${kind}`];
  native(names("String"), [variable, out.text], (value, put) => put(value));
  native(names("Int"), [variable], (value) => Math.trunc(numberIn(value)));
  native(names("Float"), [variable], (value) => cellOfFloat(numberIn(value)));
  native(names("Bool"), [variable], (value) => numberIn(value) !== 0);
}

function declareAdmins({ native, raisable, codec, sdk, player }: PawnContext, access: ConsoleAccess): void {
  native("IsPlayerAdmin", [player], sdk.player.isAdmin);
  native("SetPlayerAdmin", [player, bool], sdk.player.setAdmin);
  const raise = raisable("OnRconLoginAttempt", Order.all);
  access.onLoginAttempt((ip, typed, isRight) => void raise(ip, codec.encode(typed), isRight));
}

export const consoleLibrary = (access: ConsoleAccess): Library =>
  defineLibrary("game", (context) => {
    for (const declare of [declareCommands, declareVariables, declareAdmins]) declare(context, access);
    context.onScriptLoaded(({ isGamemode }) => isGamemode && applyGameVariables(context, access.variable));
  });
