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
const LONGEST_RECIPE = 2000;
/** What a callback gets on top of its budget when it is the first to use a global, and so compiles it. */
const LOADING_MS = 200;

interface Caller {
  readonly bundle: Bundle;
  readonly context: GuestContext;
}

export function exposeWeb(context: ModuleContext<ScriptOptions & LocaleOptions>, current: () => Caller): void {
  const { expose, clock, options } = context;
  const loadedParts = new WeakMap<Caller, Set<string>>();
  let intl: IntlObjects | undefined;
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
  exposeAnswering(
    expose,
    "intl",
    "Calls a method of an `Intl` object.",
    [
      ["recipe", Type.String({ maxLength: LONGEST_RECIPE })],
      ["method", Name],
      ["first", Type.Unknown()],
      ["second", Type.Unknown()],
    ],
    (recipe, method, first, second) => {
      intl ??= new IntlObjects({ locale: options.locale, timeZone: current().bundle.timeZone }, (load) =>
        current().context.budget.pausedFor(load),
      );
      return intl.call(recipe, method, first, second);
    },
  );
  exposeUrls(expose);
  exposeText(expose);
  exposeCrypto(context);
}
