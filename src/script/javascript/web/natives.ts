// The natives behind the web's globals, but for `fetch`, which is the http module's.
import Type from "typebox";
import type { ModuleContext } from "../../../core/modules/module.ts";
import type { ScriptOptions } from "../../host/options.ts";
import type { GuestContext } from "../../host/runtime.ts";
import type { Bundle } from "../bundle.ts";
import { exposeAnswering } from "./answers.ts";
import { exposeCrypto } from "./crypto-natives.ts";
import { IntlObjects } from "./intl.ts";
import type { LocaleOptions } from "./options.ts";
import { exposeText } from "./text-natives.ts";
import { exposeUrls } from "./url-natives.ts";

const Name = Type.String({ maxLength: 100 });
const Recipe = Type.String({ maxLength: 2000 });
/** What a callback gets on top of its budget when it is the first to use a global, and so compiles it. */
const LOADING_MS = 200;

interface Caller {
  readonly bundle: Bundle;
  readonly context: GuestContext;
}

function exposeIntl({ expose, options }: ModuleContext<LocaleOptions>, current: () => Caller): void {
  let intl: IntlObjects | undefined;
  const call = (recipe: string, method: string, first: unknown, second: unknown): unknown => {
    intl ??= new IntlObjects({ locale: options.locale, timeZone: current().bundle.timeZone }, (load) =>
      current().context.budget.pausedFor(load),
    );
    return intl.call(recipe, method, first, second);
  };
  exposeAnswering(
    expose,
    "intl",
    "Calls a method of an `Intl` object.",
    [
      ["recipe", Recipe],
      ["method", Name],
      ["first", Type.Unknown()],
      ["second", Type.Unknown()],
    ],
    call,
  );
  expose.function(
    "internal.compareText",
    {
      description: "What a collator says, or nothing if it fails.",
      params: [
        ["recipe", Recipe],
        ["a", Type.String()],
        ["b", Type.String()],
      ],
      returns: Type.Union([Type.Integer(), Type.Undefined()]),
    },
    (recipe, a, b) => {
      try {
        return call(recipe, "compare", a, b) as number;
      } catch {
        return undefined;
      }
    },
  );
}

export function exposeWeb(context: ModuleContext<ScriptOptions & LocaleOptions>, current: () => Caller): void {
  const { expose, clock, options } = context;
  const loadedParts = new WeakMap<Caller, Set<string>>();
  expose.function(
    "internal.webPart",
    { description: "The code of some globals.", params: [["path", Name]], returns: Type.String() },
    (path) => {
      const caller = current();
      const { webParts = {} } = caller.bundle;
      if (!Object.hasOwn(webParts, path)) throw new Error(`there is no ${path}`);
      const loaded = loadedParts.get(caller) ?? new Set();
      if (!loaded.has(path)) caller.context.budget.raiseTo(options.budgetMs + LOADING_MS);
      loadedParts.set(caller, loaded.add(path));
      return webParts[path];
    },
  );
  expose.function(
    "internal.uptimeMs",
    { description: "The time since the server started.", params: [], returns: Type.Number() },
    () => clock.now(),
  );
  exposeIntl(context, current);
  exposeUrls(expose);
  exposeText(expose);
  exposeCrypto(context);
}
