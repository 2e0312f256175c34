import { internal, type Player } from "../api.generated.js";
import { on } from "../events.ts";
import type { Arg } from "./arg.ts";
import { type ArgList, checkOrder, readArgs, usageOf } from "./line.ts";

type Spec = Readonly<Record<string, Arg<unknown>>>;
type Values<Args extends Spec> = {
  -readonly [Name in keyof Args]: Args[Name] extends Arg<infer Value> ? Value : never;
};
type Handler<Args extends Spec> = (player: Player, args: Values<Args>) => unknown;
type Guard = (player: Player) => boolean | string;

/** A command's name, and all about it that is not an argument. */
export interface CommandOptions {
  /** Without the slash. Players may type it in any letter case. */
  readonly name: string;
  /** Other names for it. */
  readonly aliases?: readonly string[];
  /** What `/help` says of it. */
  readonly description?: string;
  /** Only `true` lets the player through; text is told to them. `/help` asks too, so a guard should change nothing. */
  readonly guard?: Guard | readonly Guard[];
  /** Keeps it out of `/help`. */
  readonly hidden?: boolean;
}

interface Command {
  readonly options: CommandOptions;
  readonly names: readonly string[];
  readonly args: ArgList;
  readonly handler: Handler<Spec>;
}

const PROBLEM_COLOUR = 0xff8c69ff;
const byName = new Map<string, Command>();
let isListening = false;

function refusalOf({ options }: Command, player: Player): string | undefined {
  for (const guard of [options.guard ?? []].flat()) {
    const verdict = guard(player);
    if (verdict !== true) return (typeof verdict === "string" && verdict) || "You cannot use that command.";
  }
  return undefined;
}

/** `async` so that an error is reported as a rejection, while the command still counts as taken. */
async function run(command: Command, player: Player, line: string): Promise<void> {
  const refusal = refusalOf(command, player);
  if (refusal !== undefined) return player.message(refusal, PROBLEM_COLOUR);
  const { values, problem } = readArgs(command.args, line, player);
  if (values) return void (await command.handler(player, values));
  if (problem) player.message(problem, PROBLEM_COLOUR);
  player.message(`Usage: ${usageOf(command.names[0], command.args)}`, PROBLEM_COLOUR);
}

function dispatch(player: Player, text: string): true | undefined {
  const [typed] = text.slice(1).split(/\s/, 1);
  const command = byName.get(typed.toLowerCase());
  if (command === undefined) return undefined;
  void run(command, player, text.slice(1 + typed.length).trim());
  return true;
}

/** An error in one guard is reported, and costs the list that command alone. */
async function offer(command: Command, player: Player): Promise<void> {
  const { options, names, args } = command;
  if (options.hidden || refusalOf(command, player) !== undefined) return;
  const [name, ...aliases] = names;
  internal.offerCommand({ name, aliases, usage: usageOf(name, args), description: options.description ?? "" });
}

function listen(): void {
  isListening = true;
  on("OnPlayerCommandText", dispatch);
  internal.onListCommands((player) => {
    for (const command of new Set(byName.values())) void offer(command, player);
  });
}

function namesOf({ name, aliases = [] }: CommandOptions): string[] {
  return [name, ...aliases].map((given) => {
    if (typeof given !== "string" || !/^\/?[^\s/]\S{0,63}$/.test(given)) {
      throw new TypeError(`command: a name must be one word of up to 64 characters, not ${JSON.stringify(given)}`);
    }
    const key = given.replace(/^\//, "").toLowerCase();
    if (byName.has(key)) throw new Error(`command: /${key} is defined twice`);
    return key;
  });
}

/**
 * Defines a command, by its name or with `CommandOptions`. `args` names its arguments in the order in which they are
 * typed. A player who gets them wrong is told why and shown the usage, and the handler is not called. Returns a
 * function that removes the command. Pawn: `CMD:` of zcmd, with `sscanf`.
 */
export function command<const Args extends Spec>(
  name: string | CommandOptions,
  args: Args,
  handler: Handler<Args>,
): () => void {
  const options = typeof name === "object" ? name : { name };
  const names = namesOf(options);
  if (typeof handler !== "function")
    throw new TypeError(`command: /${names[0]} needs its arguments, even {}, and then a handler`);
  const defined: Command = { options, names, args: Object.entries(args), handler: handler as Handler<Spec> };
  checkOrder(names[0], defined.args);
  if (!isListening) listen();
  for (const key of names) byName.set(key, defined);
  return (): void => {
    for (const key of names) if (byName.get(key) === defined) byName.delete(key);
  };
}

/** The commands of all scripts that `player` may use, by name: what a `/help` of your own needs. */
export function listCommands(
  player: Player,
): { name: string; aliases: string[]; usage: string; description: string }[] {
  return internal.listCommands(player);
}
