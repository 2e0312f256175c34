// The built-in types' methods that depend on a locale. Each takes its `this` first.
import { ask, type Options, optionsOf, recipeOf } from "./intl-calls.ts";

interface Fields {
  readonly style: string;
  readonly names: readonly string[];
  readonly defaults: Options;
}

const DATE: Fields = {
  style: "dateStyle",
  names: ["weekday", "year", "month", "day"],
  defaults: { year: "numeric", month: "numeric", day: "numeric" },
};
const TIME: Fields = {
  style: "timeStyle",
  names: ["dayPeriod", "hour", "minute", "second", "fractionalSecondDigits"],
  defaults: { hour: "numeric", minute: "numeric", second: "numeric" },
};

function dateMethod(wanted: readonly Fields[], refused?: Fields) {
  return (self: Date, locales?: unknown, given?: unknown): string => {
    const dateMs = Date.prototype.getTime.call(self);
    if (Number.isNaN(dateMs)) return "Invalid Date";
    const options = optionsOf(given);
    if (refused && refused.style in options) throw new TypeError(`Invalid option : ${refused.style}`);
    if (!wanted.some(({ style, names }) => style in options || names.some((name) => name in options)))
      Object.assign(options, ...wanted.map(({ defaults }) => defaults));
    return ask(recipeOf("DateTimeFormat", locales, options), "format", dateMs);
  };
}

function textOf(self: unknown): string {
  if (self === undefined || self === null) throw new TypeError(`A string's method was called on ${self}`);
  return `${self}`;
}

export const date = {
  toLocaleString: dateMethod([DATE, TIME]),
  toLocaleDateString: dateMethod([DATE], TIME),
  toLocaleTimeString: dateMethod([TIME], DATE),
};

export const string = {
  localeCompare: (self: unknown, other: unknown, locales?: unknown, options?: unknown): number =>
    ask(recipeOf("Collator", locales, options), "compare", textOf(self), `${other}`),
  toLocaleLowerCase: (self: unknown, locales?: unknown): string =>
    ask(recipeOf("Intl", locales, undefined), "toLocaleLowerCase", textOf(self)),
  toLocaleUpperCase: (self: unknown, locales?: unknown): string =>
    ask(recipeOf("Intl", locales, undefined), "toLocaleUpperCase", textOf(self)),
};

export const number = {
  toLocaleString: (self: number | bigint, locales?: unknown, options?: unknown): string =>
    ask(recipeOf("NumberFormat", locales, options), "format", self.valueOf()),
};

export const list = {
  toLocaleString: (self: ArrayLike<number | undefined>, locales?: string, options?: object): string =>
    Array.from(self, (item) => item?.toLocaleString(locales, options) ?? "").join(","),
};
