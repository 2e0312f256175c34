import Type, { type Static } from "typebox";
import { converted } from "../../../core/schemas/schema.ts";

/** A name that `Intl` knows. The default is not looked up, since loading ICU's data would slow each start. */
const intlName = (
  fallback: string,
  description: string,
  example: string,
  isKnown: (name: string) => unknown,
): Type.TUnsafe<string> =>
  converted(Type.String({ default: fallback, description }), (name) => {
    try {
      if (name === fallback || isKnown(name)) return name;
    } catch {}
    throw new Error(`must be a name such as "${example}", not "${name}"`);
  });

export const LocaleOptions = Type.Object({
  locale: intlName(
    "en-US",
    "The default of `Intl` and the `toLocale…` methods in scripts, such as `ru-RU`.",
    "ru-RU",
    (name) => Intl.NumberFormat.supportedLocalesOf(name)[0],
  ),
  timeZone: intlName(
    "",
    "Of `Date` and `Intl` in scripts, such as `Europe/Kyiv`. If empty, the machine's, and UTC in tests.",
    "Europe/Kyiv",
    (timeZone) => new Intl.DateTimeFormat("en-US", { timeZone }),
  ),
});

export type LocaleOptions = Static<typeof LocaleOptions>;
