import { internal, type Player, type Weapon } from "../api.generated.js";

/** One argument of a command. `arg` has the usual kinds; an object of this shape is a kind of your own. */
export interface Arg<Value> {
  /** Gives the value of a word, or a `problem` that goes on from the argument's name: "must be even". */
  read(text: string, player: Player): { value: Value } | { problem: string };
  /** Shown after the name in the usage line, such as "1-10". */
  readonly hint?: string;
  /** Takes all that is left of the line. */
  readonly takesRest?: boolean;
  /** With this, the argument may be left out. */
  readonly fallback?: { readonly value: Value };
}

type Reading<Value> = ReturnType<Arg<Value>["read"]>;

const MOST_NAMES_SHOWN = 5;

function numeric(pattern: RegExp, noun: string, min: number | undefined, max: number | undefined): Arg<number> {
  const low = min ?? -Number.MAX_SAFE_INTEGER;
  const high = max ?? Number.MAX_SAFE_INTEGER;
  if (!(low <= high)) throw new RangeError(`arg: there is no number from ${min} to ${max}`);
  const hint = min !== undefined && max !== undefined ? `${min} to ${max}` : undefined;
  const bound = min !== undefined ? ` of at least ${min}` : max !== undefined ? ` of at most ${max}` : "";
  const problem = `must be ${noun}${hint ? ` from ${hint}` : bound}`;
  return {
    hint,
    read(text: string): Reading<number> {
      const value = Number(text.replace(",", ".")) + 0;
      return pattern.test(text) && value >= low && value <= high ? { value } : { problem };
    },
  };
}

function lookUp<Value>(noun: string, find: (text: string) => { name: string; value: Value }[]): Arg<Value> {
  return {
    read(text: string): Reading<Value> {
      const found = find(text);
      if (found.length === 1) return { value: found[0].value };
      if (found.length === 0) return { problem: `"${text}" matches no ${noun}` };
      const names = found.slice(0, MOST_NAMES_SHOWN).map(({ name }) => name);
      return { problem: `"${text}" could be ${names.join(", ")}${found.length > names.length ? " or others" : ""}` };
    },
  };
}

function optional<Value>(inner: Arg<Value>): Arg<Value | undefined>;
function optional<Value>(inner: Arg<Value>, fallback: NoInfer<Value>): Arg<Value>;
function optional<Value>(inner: Arg<Value>, fallback?: Value): Arg<Value | undefined> {
  return { ...inner, fallback: { value: fallback } };
}

/** The kinds of argument that a command can take. Pawn: the specifiers of `sscanf`. */
export const arg = {
  /** A player, by id or by any part of the name. A whole name wins over a start of one, and that over a middle. */
  player: (): Arg<Player> => lookUp("player", (text) => internal.findPlayers(text)),
  /** A whole number from `min` to `max`, both included. */
  integer: (min?: number, max?: number): Arg<number> => numeric(/^[+-]?\d+$/, "a whole number", min, max),
  /** A number from `min` to `max`, with a decimal point or comma. */
  number: (min?: number, max?: number): Arg<number> => numeric(/^[+-]?(\d+[.,]?\d*|[.,]\d+)$/, "a number", min, max),
  /** One of these words, typed in any letter case. */
  choice: <const Word extends string>(...words: readonly Word[]): Arg<Word> => ({
    hint: words.join("|"),
    read(text: string): Reading<Word> {
      const value = words.find((word) => word.toLowerCase() === text.toLowerCase());
      return value === undefined ? { problem: `must be one of ${words.join(", ")}` } : { value };
    },
  }),
  /** A vehicle model, by id (400 to 611) or by any part of its name. Spaces and signs in names may be left out. */
  vehicleModel: (): Arg<number> => lookUp("vehicle model", (text) => internal.findVehicleModels(text)),
  /** A weapon, by id or by any part of its name in `Weapon`. */
  weapon: (): Arg<Weapon> => lookUp("weapon", (text) => internal.findWeapons(text)),
  /** Any one word, or several in double quotes. */
  word: (): Arg<string> => ({ read: (value: string): Reading<string> => ({ value }) }),
  /** The rest of the line, as it was typed. It must come last. */
  rest: (): Arg<string> => ({ takesRest: true, read: (value: string): Reading<string> => ({ value }) }),
  /** Lets an argument be left out; it is then `fallback`, or undefined. Only optional ones may follow it. */
  optional,
};
