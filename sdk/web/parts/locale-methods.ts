// The built-in types' methods that depend on a locale.
import { ask, compare, type Options, optionsOf, recipeOf } from "./intl-calls.ts";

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
  return function (this: Date, locales?: unknown, given?: unknown): string {
    const dateMs = Date.prototype.getTime.call(this);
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
  localeCompare(this: unknown, other: unknown, locales?: unknown, options?: unknown): number {
    return compare(recipeOf("Collator", locales, options), textOf(this), `${other}`);
  },
  toLocaleLowerCase(this: unknown, locales?: unknown): string {
    return ask(recipeOf("Intl", locales, undefined), "toLocaleLowerCase", textOf(this));
  },
  toLocaleUpperCase(this: unknown, locales?: unknown): string {
    return ask(recipeOf("Intl", locales, undefined), "toLocaleUpperCase", textOf(this));
  },
};

export const number = {
  toLocaleString(this: number | bigint, locales?: unknown, options?: unknown): string {
    return ask(recipeOf("NumberFormat", locales, options), "format", this.valueOf());
  },
};

export const list = {
  toLocaleString(this: ArrayLike<number | undefined>, locales?: string, options?: object): string {
    return Array.from(this, (item) => item?.toLocaleString(locales, options) ?? "").join(",");
  },
};
