import Type from "typebox";
import { Deferred } from "../../core/door/deferred.ts";
import { messageOf, UserError } from "../../core/errors.ts";
import { defineMessage } from "../../core/messaging/message.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import type { Secrets } from "../../core/secrets.ts";
import { didYouMean } from "../../core/spelling.ts";
import { type ConsoleCaller, type ConsoleCommand, columns, splitWord } from "./command.ts";

export const OnRconCommand = defineMessage({
  name: "OnRconCommand",
  description: "A console line names no command. `true` says that it is dealt with. `consoleCommand` is easier.",
  pawn: "OnRconCommand",
  params: [["text", Type.String()]],
  result: "stopOnTrue",
});

export const LONGEST_LINE = 1024;
const MOST_NAMES = 1000;

const namesOf = ({ name, aliases = [] }: ConsoleCommand): string[] => [name, ...aliases].map((n) => n.toLowerCase());
const usageOf = ({ name, usage = "" }: ConsoleCommand): string => `${name} ${usage}`.trim();

/** The commands, for every way in. */
export class CommandTable {
  /** Is asked for a name, in lower case, that no command has. */
  fallback: (name: string) => ConsoleCommand | undefined = () => undefined;
  private readonly byName = new Map<string, ConsoleCommand>();

  constructor(
    private readonly context: Pick<ModuleContext, "publish" | "log">,
    private readonly secrets: Secrets,
  ) {
    this.add({
      name: "help",
      aliases: ["cmdlist"],
      usage: "[COMMAND]",
      description: "Lists the commands, or explains one.",
      run: (topic) => this.help(topic),
    });
  }

  /** Returns a function that removes the command. */
  add(command: ConsoleCommand): () => void {
    const names = namesOf(command);
    for (const name of names) {
      if (!/^\S{1,64}$/.test(name)) throw new UserError(`"${name}" is not one word of up to 64 characters`);
      if (this.byName.has(name)) throw new UserError(`The console has a command "${name}" already`);
    }
    if (this.byName.size + names.length > MOST_NAMES)
      throw new UserError(`The console holds ${MOST_NAMES} names at most`);
    for (const name of names) this.byName.set(name, command);
    return (): void => {
      for (const name of names) if (this.byName.get(name) === command) this.byName.delete(name);
    };
  }

  /** Call from inside the game. Resolves to the answer, or rejects with the refusal. */
  run(line: string, caller: ConsoleCaller, { isLogged = true } = {}): Deferred<string> {
    const shown = new Deferred<string>();
    const mask = (text = ""): string => this.secrets.mask(text);
    this.answer(line, caller, isLogged).onSettled((outcome) =>
      "error" in outcome ? shown.reject(mask(outcome.error)) : shown.resolve(mask(outcome.value)),
    );
    return shown;
  }

  private answer(line: string, caller: ConsoleCaller, isLogged: boolean): Deferred<string> {
    try {
      if (line.length > LONGEST_LINE) throw new UserError(`A line may have ${LONGEST_LINE} characters at most`);
      const answer = this.dispatch(line.replace(/\p{Cc}/gu, " ").trim(), caller, isLogged);
      return answer instanceof Deferred ? answer : new Deferred<string>().resolve(answer ?? "");
    } catch (error) {
      return new Deferred<string>().reject(messageOf(error));
    }
  }

  private dispatch(line: string, caller: ConsoleCaller, isLogged: boolean): ReturnType<ConsoleCommand["run"]> {
    const [word, text] = splitWord(line);
    if (word === "" || (!this.has(word) && this.context.publish(OnRconCommand, line))) return "";
    const command = this.find(word);
    if (text === "" && /^[^[]/.test(command.usage ?? "")) throw new UserError(`Usage: ${usageOf(command)}`);
    if (isLogged) this.context.log.info(`${caller.name} ran: ${command.takesSecret ? word : line}`);
    return command.run(text, caller);
  }

  has(word: string): boolean {
    return this.byName.has(word.toLowerCase()) || this.fallback(word.toLowerCase()) !== undefined;
  }

  find(word: string): ConsoleCommand {
    const command = this.byName.get(word.toLowerCase()) ?? this.fallback(word.toLowerCase());
    if (command) return command;
    throw new UserError(`There is no command "${word}"${didYouMean(word, this.byName.keys()) || "; type help"}`);
  }

  private help(topic: string): string {
    const commands = topic === "" ? [...new Set(this.byName.values())] : [this.find(topic)];
    const describe = ({ description, aliases = [] }: ConsoleCommand): string =>
      aliases.length > 0 ? `${description} Also: ${aliases.join(", ")}` : description;
    return columns(commands.map((command) => [usageOf(command), describe(command)]));
  }
}
