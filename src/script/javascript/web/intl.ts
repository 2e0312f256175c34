// The host's `Intl`, for scripts. It keeps the objects that were used last, by their recipes.
import { collectGarbageSoon } from "../../host/collect-garbage.ts";
import { checkLength, checkMarks } from "./answers.ts";

export interface IntlDefaults {
  readonly locale: string;
  /** The machine's, if undefined. */
  readonly timeZone: string | undefined;
}

type Recipe = readonly [kind: string, locales: string[], options: object];
type Methods = Record<string, (first: never, second: never) => unknown>;
type Service = (new (locales: string[], options: object) => object) & Pick<typeof Intl.Collator, "supportedLocalesOf">;

const FORMATS = ["format", "formatToParts"];
const RANGES = [...FORMATS, "formatRange", "formatRangeToParts"];
const METHODS = new Map([
  ["Collator", ["compare"]],
  ["DateTimeFormat", RANGES],
  ["DisplayNames", ["of"]],
  ["ListFormat", FORMATS],
  ["NumberFormat", RANGES],
  ["PluralRules", ["select", "selectRange"]],
  ["RelativeTimeFormat", FORMATS],
  ["Segmenter", []],
]);
const LOCALE_FACTS = "baseName language script region calendar caseFirst collation hourCycle numberingSystem numeric";
/** Ends each list of locales, so that the machine's is never the fallback. */
const LAST_RESORT = "en-US";
const MOST_KEPT = 256;
/** V8 does not see ICU's memory, some 30 KB for a date format, and so is in no hurry to free it. */
const DROPS_BETWEEN_COLLECTIONS = 2048;
const LONGEST_LIST = 2000;
const LONGEST_LIST_TEXT = 65_536;
const LONGEST_WORD = 1000;
/** Node 20 copies the whole text for each segment. */
const LONGEST_SEGMENTED = 8192;

function serviceOf(kind: string): Service {
  if (!METHODS.has(kind)) throw new TypeError(`There is no Intl.${kind}`);
  return Reflect.get(Intl, kind);
}

function checkArgument(kind: string, value: unknown): unknown {
  if (kind === "ListFormat" && Array.isArray(value)) {
    checkLength("The list", value, LONGEST_LIST);
    checkLength("The list's text", value.filter((item) => typeof item === "string").join(""), LONGEST_LIST_TEXT);
  } else if (typeof value === "object") throw new TypeError("Intl was given an object where a primitive is due");
  if (typeof value !== "string") return value;
  if (/^(Collator|Intl|Segmenter)$/.test(kind)) checkMarks(value);
  else checkLength("The argument", value, LONGEST_WORD);
  // ICU would write out each digit of "1e-999999999".
  const isExtreme = kind === "NumberFormat" && !Number.isFinite(Math.log(Math.abs(Number(value))));
  return isExtreme ? Number(value) : value;
}

function staticsFor(asked: string[], locale: string): Methods {
  return {
    getCanonicalLocales: () => Intl.getCanonicalLocales(asked),
    supportedLocalesOf: (kind: string) => serviceOf(kind).supportedLocalesOf(asked),
    supportedValuesOf: Intl.supportedValuesOf,
    toLocaleLowerCase: (text: string) => text.toLocaleLowerCase([...asked, locale]),
    toLocaleUpperCase: (text: string) => text.toLocaleUpperCase([...asked, locale]),
  };
}

function localeMethods(locale: Intl.Locale): Methods {
  const facts = Object.fromEntries(LOCALE_FACTS.split(" ").map((name) => [name, Reflect.get(locale, name)]));
  return {
    describe: () => [`${locale}`, facts],
    maximize: () => `${locale.maximize()}`,
    minimize: () => `${locale.minimize()}`,
  };
}

function startsOf(segmenter: Intl.Segmenter, text: string): unknown {
  checkLength("The text to segment", text, LONGEST_SEGMENTED);
  return Array.from(segmenter.segment(text), ({ index, isWordLike }) => [index, isWordLike]);
}

function methodsOf([kind, asked, options]: Recipe, { locale, timeZone }: IntlDefaults): Methods {
  if (kind === "Intl") return staticsFor(asked, locale);
  if (kind === "Locale") return localeMethods(new Intl.Locale(asked[0], options));
  const object = new (serviceOf(kind))([...asked, locale, LAST_RESORT], { timeZone, ...options });
  const methods: Methods = { check: () => undefined };
  for (const name of [...(METHODS.get(kind) ?? []), "resolvedOptions"])
    methods[name] = (first, second): unknown => Reflect.get(object, name).call(object, first, second);
  if (object instanceof Intl.Segmenter) methods.segment = (text: string): unknown => startsOf(object, `${text}`);
  return methods;
}

export class IntlObjects {
  private readonly kept = new Map<string, { readonly kind: string; readonly methods: Methods }>();
  private readonly loadedKinds = new Set<string>();
  private drops = 0;

  /** The first object of each kind is made within `unbudgeted`, since ICU reads its data then. */
  constructor(
    private readonly defaults: IntlDefaults,
    private readonly unbudgeted: (load: () => Methods) => Methods,
  ) {}

  call(recipe: string, method: string, first: unknown, second: unknown): unknown {
    const { kind, methods } = this.kept.get(recipe) ?? this.make(recipe);
    if (!Object.hasOwn(methods, method)) throw new TypeError(`Intl.${kind} has no ${method}`);
    // Without a date, ICU would read the machine's clock.
    if (kind === "DateTimeFormat" && method.startsWith("format")) first ??= Number.NaN;
    return methods[method](checkArgument(kind, first) as never, checkArgument(kind, second) as never);
  }

  private make(text: string): { kind: string; methods: Methods } {
    const [kind, locales, options] = JSON.parse(text) as Recipe;
    // Spreading refuses a list such as `{ length: 1e9 }`, which ICU would walk.
    const make = (): Methods => methodsOf([kind, [...locales], options], this.defaults);
    const isFirst = METHODS.has(kind) && !this.loadedKinds.has(kind);
    if (isFirst) this.loadedKinds.add(kind);
    const made = { kind, methods: isFirst ? this.unbudgeted(make) : make() };
    this.kept.set(text, made);
    if (this.kept.size > MOST_KEPT) {
      this.kept.delete(this.kept.keys().next().value as string);
      if (++this.drops % DROPS_BETWEEN_COLLECTIONS === 0) collectGarbageSoon();
    }
    return made;
  }
}
