import { internal } from "./api.generated.js";

/** A console command's name, and what `help` says of it. */
export interface ConsoleCommandOptions {
  readonly name: string;
  /** Other names for it. */
  readonly aliases?: readonly string[];
  /** What follows the name, such as `PLAYER [REASON]`. With a word outside brackets, an empty line gets the usage. */
  readonly usage?: string;
  readonly description?: string;
}

/**
 * Adds a command to the terminal, `/rcon`, the remote console and the web console, for as long as this script runs.
 * The handler gets what follows the name. Text that it returns, or resolves to within 30 seconds, is the answer.
 */
export function consoleCommand(name: string | ConsoleCommandOptions, handler: (text: string) => unknown): void {
  const { aliases = [], usage = "", description = "", ...named } = typeof name === "object" ? name : { name };
  if (typeof handler !== "function") throw new TypeError("consoleCommand: the handler must be a function");
  const run = async (call: number, text: string): Promise<void> => {
    try {
      const answer = await handler(text);
      internal.answerConsole(call, typeof answer === "string" ? answer : "", false);
    } catch (error) {
      internal.answerConsole(call, String(error), true);
      throw error;
    }
  };
  internal.addConsoleCommand({ name: named.name, aliases: [...aliases], usage, description }, (call, text) => {
    void run(call, text);
    return true;
  });
}
