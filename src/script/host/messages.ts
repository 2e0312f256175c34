import Type from "typebox";
import { defineMessage, type Message } from "../../core/messaging/message.ts";
import type { Api } from "../../core/modules/api.ts";
import type { Failure, SourceFrame } from "./failure.ts";

export const OnGameModeInit = defineMessage({
  name: "OnGameModeInit",
  description:
    "The gamemode has started, or has been reloaded. Its top-level code has run by now. Side scripts hear this too.",
  pawn: "OnGameModeInit",
  result: "none",
});

export const OnGameModeExit = defineMessage({
  name: "OnGameModeExit",
  description:
    "The gamemode is about to end or be reloaded. It has seen every player disconnect by now. Side scripts hear this once it has ended.",
  pawn: "OnGameModeExit",
  result: "none",
});

export const OnFilterScriptInit = defineMessage({
  name: "OnFilterScriptInit",
  description: "This side script has started, or has been reloaded. Its top-level code has run by now.",
  pawn: "OnFilterScriptInit",
  result: "none",
});

export const OnFilterScriptExit = defineMessage({
  name: "OnFilterScriptExit",
  description: "This side script is about to end or be reloaded. It has seen every player disconnect by now.",
  pawn: "OnFilterScriptExit",
  result: "none",
});

/** Each instance has its own view of these, so the host raises them for it alone. */
export function isRaisedForEachInstance(name: string): boolean {
  return /^On(Player(Connect|Disconnect)|(GameMode|FilterScript)(Init|Exit))$/.test(name);
}

export interface ScriptError {
  readonly script: string;
  readonly kind: Failure["kind"];
  readonly callback: string;
  readonly message: string;
  /** Innermost first. */
  readonly frames: readonly SourceFrame[];
  /** All of it in words, as the log has it. */
  readonly text: string;
}

export const OnScriptError = defineMessage({
  name: "OnScriptError",
  description: "A script's callback has failed. For modules only.",
  params: [["error", Type.Unsafe<ScriptError>({})]],
  result: "none",
});

/**
 * The message that a script means by `name`. Scripts' own messages have a prefix on the bus, so that no script can hear
 * or forge one that modules keep to themselves.
 */
export function messageNamed(api: Api, name: string): Message {
  return api.messages.get(name) ?? { name: `script:${name}`, description: "", params: [], result: "stopOnFalse" };
}
