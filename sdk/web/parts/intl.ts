// `Intl`. Its types are those of TypeScript's own library.
import { tagClasses } from "./host.ts";
import { ask, compare, optionsOf, recipeOf, tagsOf } from "./intl-calls.ts";

type Method = (recipe: string, first?: unknown, second?: unknown) => unknown;
type Segment = Intl.SegmentData;

const recipes = new WeakMap<object, string>();
const text = (value: unknown): string => `${value}`;
const numeric = (value: unknown): unknown => (/^(bigint|string)$/.test(typeof value) ? value : Number(value));
const moment = (value: unknown): number => (value === undefined ? Date.now() : Number(value));
const items = (value: unknown): unknown[] => [...((value ?? []) as Iterable<unknown>)];

function given(value: unknown): unknown {
  if (value === undefined) throw new TypeError("A range needs a start and an end");
  return value;
}

/** Methods that hand their arguments to the host, each as its `convert` makes it. */
function forwarded(names: string, ...converts: ((value: unknown) => unknown)[]): Record<string, Method> {
  const forward = (name: string): Method => {
    return (recipe, first, second) => ask(recipe, name, converts[0]?.(first), converts[1]?.(second));
  };
  return Object.fromEntries(names.split(" ").map((name) => [name, forward(name)]));
}

function ranges(names: string, convert: (value: unknown) => unknown): Record<string, Method> {
  const end = (value: unknown): unknown => convert(given(value));
  return forwarded(names, end, end);
}

function segment(recipe: string, value: unknown): Intl.Segments {
  const input = text(value);
  const starts = ask<[number, boolean?][]>(recipe, "segment", input);
  const segments = starts.map(([index, isWordLike], nth): Segment => {
    const data = { segment: input.slice(index, starts[nth + 1]?.[0]), index, input };
    return isWordLike === undefined ? data : { ...data, isWordLike };
  });
  return {
    containing: (at = 0) => (at < input.length ? segments.findLast(({ index }) => index <= at) : undefined) as Segment,
    [Symbol.iterator]: () => segments.values(),
  };
}

function recipeIn(self: object): string {
  const recipe = recipes.get(self);
  if (recipe === undefined) throw new TypeError("An Intl method was called on an incompatible receiver");
  return recipe;
}

/** A kind with a `boundName` is one of the three oldest, which may also be called without `new`. */
function service(kind: string, methods: Record<string, Method>, boundName?: string): { prototype: object } {
  function Service(this: object, locales?: unknown, options?: unknown): object {
    if (!new.target && !boundName) throw new TypeError(`Constructor Intl.${kind} requires 'new'`);
    const self: object = new.target ? this : Object.create(Service.prototype);
    const recipe = recipeOf(kind, locales, options);
    ask(recipe, "check");
    recipes.set(self, recipe);
    return self;
  }
  for (const [name, method] of Object.entries({ ...methods, ...forwarded("resolvedOptions") })) {
    function get(this: object): unknown {
      return method.bind(undefined, recipeIn(this));
    }
    function value(this: object, first?: unknown, second?: unknown): unknown {
      return method(recipeIn(this), first, second);
    }
    const property = name === boundName ? { get } : { value, writable: true };
    Object.defineProperty(Service.prototype, name, { ...property, configurable: true });
  }
  return Object.assign(Object.defineProperty(Service, "name", { value: kind }), {
    supportedLocalesOf: (locales: unknown): string[] =>
      ask(recipeOf("Intl", locales, undefined), "supportedLocalesOf", kind),
  });
}

class Locale {
  readonly #tag: string;

  constructor(tag: unknown, options?: unknown) {
    if (tag === undefined) throw new TypeError("First argument to Intl.Locale constructor can't be empty or missing");
    const [full, facts] = ask<[string, object]>(recipeOf("Locale", tagsOf([tag]), optionsOf(options)), "describe");
    this.#tag = full;
    for (const [name, value] of Object.entries(facts)) Object.defineProperty(this, name, { value });
  }

  maximize(): Locale {
    return new Locale(ask(recipeOf("Locale", this.#tag, undefined), "maximize"));
  }

  minimize(): Locale {
    return new Locale(ask(recipeOf("Locale", this.#tag, undefined), "minimize"));
  }

  toString(): string {
    return this.#tag;
  }
}

const FORMATS = "format formatToParts";
const RANGES = "formatRange formatRangeToParts";
const classes = {
  Collator: service("Collator", { compare }, "compare"),
  DateTimeFormat: service("DateTimeFormat", { ...forwarded(FORMATS, moment), ...ranges(RANGES, Number) }, "format"),
  NumberFormat: service("NumberFormat", { ...forwarded(FORMATS, numeric), ...ranges(RANGES, numeric) }, "format"),
  PluralRules: service("PluralRules", { ...forwarded("select", Number), ...ranges("selectRange", Number) }),
  RelativeTimeFormat: service("RelativeTimeFormat", forwarded(FORMATS, Number, text)),
  ListFormat: service("ListFormat", forwarded(FORMATS, items)),
  DisplayNames: service("DisplayNames", forwarded("of", text)),
  Segmenter: service("Segmenter", { segment }),
  Locale,
};
tagClasses(classes, "Intl.");

const intl: object = {
  ...classes,
  getCanonicalLocales: (locales: unknown): string[] => ask(recipeOf("Intl", locales, undefined), "getCanonicalLocales"),
  supportedValuesOf: (key: unknown): string[] => ask(recipeOf("Intl", [], undefined), "supportedValuesOf", text(key)),
  [Symbol.toStringTag]: "Intl",
};

export { intl as Intl };
