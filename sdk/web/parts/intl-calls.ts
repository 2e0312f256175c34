// The host holds the real `Intl` objects. A script names one by its recipe: kind, locales and options, as JSON.
import { internal } from "../../api.generated.js";
import { unwrap } from "./host.ts";

export type Options = Record<string, unknown>;

export function tagsOf(locales: unknown): string[] {
  if (locales === undefined) return [];
  if (locales === null) throw new TypeError("Incorrect locale information provided");
  if (typeof locales === "string") return [locales];
  const isOne = "baseName" in Object(locales);
  return Array.from((isOne ? [locales] : locales) as ArrayLike<unknown>, (tag) => {
    if (typeof tag !== "string" && Object(tag) !== tag) throw new TypeError("Language ID should be string or object.");
    return `${tag}`;
  });
}

/** Own and inherited options, as values that JSON keeps. */
export function optionsOf(given: unknown): Options {
  if (given === null) throw new TypeError("The options must be an object");
  const options: Options = {};
  for (const name in given as Options) {
    const value = (given as Options)[name];
    const isPlain = value === null || typeof value === "boolean" || Number.isFinite(value);
    if (value !== undefined) options[name] = isPlain ? value : String(value);
  }
  return options;
}

/** A sort asks for the same recipe in each comparison. */
let last = { kind: "", locales: undefined as unknown, recipe: "" };

export function recipeOf(kind: string, locales: unknown, options: unknown): string {
  const isSimple = options === undefined && typeof locales !== "object";
  if (isSimple && last.kind === kind && last.locales === locales) return last.recipe;
  const recipe = JSON.stringify([kind, tagsOf(locales), optionsOf(options)]);
  if (isSimple) last = { kind, locales, recipe };
  return recipe;
}

export const ask = <Result>(recipe: string, method: string, first?: unknown, second?: unknown): Result =>
  unwrap(internal.intl(recipe, method, first, second));

/** Sorting makes many comparisons, so they have a leaner native. It gives no reason for a failure; `ask` does. */
export const compare = (recipe: string, a: unknown, b: unknown): number =>
  internal.compareText(recipe, `${a}`, `${b}`) ?? ask(recipe, "compare", `${a}`, `${b}`);
