import { isDeepStrictEqual } from "node:util";
import Type from "typebox";
import type { Owner } from "../../core/entities/owner.ts";
import { messageOf } from "../../core/errors.ts";
import { kernelModule } from "../../core/modules/kernel.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { didYouMean } from "../../core/spelling.ts";
import { settingsModule } from "../../world/settings.ts";
import { fitToSchema, plainName, type Section, type Values } from "./fit.ts";

export type GivenValues = Readonly<Partial<Record<Section, Values>>>;

export interface GameSettings {
  /** Reads the config again. It is asked once by each instance of a script that reads its settings. */
  reread: (() => GivenValues) | undefined;
  /** How many reads were refused for the values' sake. */
  refusalCount: number;
  /** A warning for each value that no script has asked for. */
  listUnread(): string[];
}

const SECTIONS = ["gameSettings", "secrets"] as const;
const LONGEST_SCHEMA = 65_536;
const MOST_NAMES = 10_000;
const LONGEST_NAME = 200;

export const gameSettingsModule: ModuleDefinition<GameSettings> = defineModule({
  name: "gameSettings",
  description: "Gives scripts the settings `gameSettings` and `secrets`.",
  essential: true,
  needs: { kernel: kernelModule, settings: settingsModule },
  setup({ expose, caller, log, needs: { kernel, settings } }): GameSettings {
    let given: GivenValues = { gameSettings: settings.gameSettings, secrets: settings.secrets };
    const readers = new WeakSet<Owner>();
    const askedFor = { gameSettings: new Set<string>(), secrets: new Set<string>() };
    kernel.log.secrets.add(given.secrets);

    const changedValues = (): GivenValues | undefined => {
      try {
        const fresh = api.reread?.() ?? given;
        return SECTIONS.every((section) => isDeepStrictEqual(fresh[section], given[section])) ? undefined : fresh;
      } catch (error) {
        log.warn(`${messageOf(error)}. The scripts get the settings that were read before`);
        return undefined;
      }
    };
    const refresh = (script: Owner): void => {
      if (readers.has(script)) return;
      readers.add(script);
      given = kernel.door.sampleIfAny("gameSettings", changedValues) ?? given;
      kernel.log.secrets.add(given.secrets);
    };
    const unreadOf = (section: Section): string[] => {
      const known = new Set([...askedFor[section]].map(plainName));
      return Object.keys(given[section] ?? {})
        .filter((name) => !known.has(plainName(name)))
        .map((name) => `No script reads ${section}.${name}${didYouMean(name, askedFor[section])}`);
    };
    const api: GameSettings = { reread: undefined, refusalCount: 0, listUnread: () => SECTIONS.flatMap(unreadOf) };

    for (const [native, section] of [
      ["readSettings", "gameSettings"],
      ["readSecrets", "secrets"],
    ] as const) {
      const params = [["schema", Type.String({ maxLength: LONGEST_SCHEMA })]] as const;
      const description = `The values of \`${section}\` that a JSON Schema names.`;
      expose.function(`internal.${native}`, { description, params, returns: Type.Unknown() }, (schema) => {
        refresh(caller());
        const { values, problems, names } = fitToSchema(section, schema, given[section] ?? {});
        for (const name of names)
          if (askedFor[section].size < MOST_NAMES) askedFor[section].add(name.slice(0, LONGEST_NAME));
        if (problems.length === 0) return values;
        api.refusalCount++;
        throw new Error(problems.join("\n  and "));
      });
    }
    return api;
  },
});
