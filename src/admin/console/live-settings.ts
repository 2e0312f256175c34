import type { TSchema } from "typebox";
import { UserError } from "../../core/errors.ts";
import type { PlannedModule } from "../../core/modules/module-plan.ts";
import { readerFor, ValueError } from "../../core/schemas/schema-reader.ts";
import { MASK } from "../../core/secrets.ts";
import { didYouMean } from "../../core/spelling.ts";
import { SECRET_NAME } from "../../formats/server-config/keys.ts";
import type { Gateway } from "../../world/gateway/gateway.ts";
import type { Players } from "../../world/players/players.ts";
import { type Environment, Gravity, Hour, Weather } from "../../world/players/view/environment.ts";
import { GeneralSettings } from "../../world/settings.ts";
import type { ConsoleCaller, ConsoleCommand } from "./command.ts";
import { splitWord } from "./command.ts";

interface Setting {
  readonly key: string;
  /** SA-MP's name for it. If the setting can change, that is a command too. */
  readonly alias?: string;
  /** Hidden from scripts. */
  readonly isOwnersOnly?: boolean;
  read(): unknown;
  write?(text: string): void;
}

interface Parts {
  readonly settings: GeneralSettings;
  readonly network: Gateway;
  readonly players: Players;
  readonly environment: Environment;
  readonly plan: () => readonly PlannedModule[];
  readonly remote: { readonly password: string; setPassword(password: string, by: { isOwner: boolean }): void };
}

const URL_WITH_LOGIN = /:\/\/[^/\s]*@/;

function masked(key: string, value: unknown): unknown {
  if (value === "" || value === undefined || typeof value === "boolean") return value;
  return SECRET_NAME.test(key) || (typeof value === "string" && URL_WITH_LOGIN.test(value)) ? MASK : value;
}

function shown({ key, read }: Setting): string {
  const value = masked(key.slice(key.lastIndexOf(".") + 1), read()) ?? "";
  return typeof value === "object" ? JSON.stringify(value, masked) : String(value);
}

export function checked<Value>(key: string, schema: TSchema, value: unknown): Value {
  try {
    return readerFor(schema)(value) as Value;
  } catch (error) {
    throw error instanceof ValueError ? new UserError(error.about(key)) : error;
  }
}

const numberOr = (text: string): number | string => (Number.isFinite(Number.parseFloat(text)) ? Number(text) : text);

function changeable({ settings, network, players, environment, remote }: Parts): Setting[] {
  const readText = (key: string, text: string): string => checked(key, GeneralSettings.properties.name, text);
  const readPassword = (key: string, text: string): string => (text === "0" ? "" : readText(key, text));
  const general = (key: "name" | "modeName" | "language" | "password", alias: string, parse = readText): Setting => ({
    ...{ key, alias, read: () => settings[key] },
    write: (text) => Object.assign(settings, { [key]: parse(key, text) }),
  });
  const rule = (key: string): Setting => ({
    ...{ key, alias: key, read: () => network.rules.get(key) },
    write: (text) => network.rules.set(key, readText(key, text)),
  });
  const world = (key: string, name: "weather" | "hour" | "gravity", schema: TSchema): Setting => ({
    ...{ key, alias: key, read: () => players.rules[name] },
    write: (text) =>
      environment.set(name, checked(key, schema, /^\d+:\d\d$/.test(text) ? Number.parseInt(text, 10) : numberOr(text))),
  });
  return [
    ...[general("name", "hostname"), general("modeName", "gamemodetext"), general("language", "language")],
    ...[general("password", "password", readPassword), rule("mapname"), rule("weburl")],
    ...[world("weather", "weather", Weather), world("worldtime", "hour", Hour), world("gravity", "gravity", Gravity)],
    {
      ...{ key: "modules.console.password", alias: "rcon_password", isOwnersOnly: true, read: () => remote.password },
      write: (text) => remote.setPassword(readPassword("rcon_password", text), { isOwner: true }),
    },
  ];
}

/** The settings as the console shows them. No secret ever leaves it, whoever asks. */
export class LiveSettings {
  private readonly changeable: readonly Setting[];

  constructor(private readonly parts: Parts) {
    this.changeable = changeable(parts);
  }

  get commands(): ConsoleCommand[] {
    const settings: ConsoleCommand = {
      name: "settings",
      aliases: ["varlist", "set"],
      usage: "[NAME [VALUE]]",
      description: "Shows the settings, or changes one until the server stops.",
      takesSecret: true,
      run: (text, caller) => this.showOrChange(...splitWord(text), caller),
    };
    const shortcuts = this.changeable.map(
      ({ key, alias = key }): ConsoleCommand => ({
        name: alias,
        usage: "[VALUE]",
        description: SECRET_NAME.test(alias) ? `Changes ${key}. 0 is none.` : `Shows or changes ${key}.`,
        takesSecret: SECRET_NAME.test(alias),
        run: (text, caller) => this.showOrChange(key, text, caller),
      }),
    );
    return [settings, ...shortcuts];
  }

  /** What a script may know. */
  publicValue(name: string): string | undefined {
    const setting = this.find(name, false);
    return setting && !SECRET_NAME.test(setting.key) ? shown(setting) : undefined;
  }

  /** With a script's rights. False if there is no such setting that can change. */
  change(name: string, text: string): boolean {
    const write = this.find(name, false)?.write;
    write?.(text);
    return write !== undefined;
  }

  private all(isOwner: boolean): Setting[] {
    const { settings, network, plan } = this.parts;
    const fixed = (key: string, value: unknown, isOwnersOnly = true): Setting => ({
      key,
      isOwnersOnly,
      read: () => value,
    });
    const open = { maxPlayers: settings.maxPlayers, encoding: settings.encoding, bind: settings.bind };
    const running = { ...open, port: network.port?.address.port, version: network.rules.get("version") };
    const optionsOf = ({ definition, options }: PlannedModule): Setting[] =>
      Object.entries(options).map(([key, value]) => fixed(`modules.${definition.name}.${key}`, value));
    return [
      ...this.changeable,
      ...Object.entries(running).map(([key, value]) => fixed(key, value, false)),
      ...[fixed("gamemode", settings.gamemode), fixed("scripts", settings.scripts)],
      ...(isOwner ? plan().flatMap(optionsOf) : []).filter(
        ({ key }) => !this.changeable.some((live) => live.key === key),
      ),
    ].filter(({ isOwnersOnly }) => isOwner || !isOwnersOnly);
  }

  private find(name: string, isOwner: boolean): Setting | undefined {
    return this.all(isOwner).find(({ key, alias }) => [key.toLowerCase(), alias].includes(name.toLowerCase()));
  }

  private showOrChange(name: string, value: string, { isOwner }: ConsoleCaller): string {
    const exact = this.find(name, isOwner);
    const all = this.all(isOwner);
    const holding = value === "" ? all.filter(({ key }) => key.toLowerCase().includes(name.toLowerCase())) : [];
    const found = exact ? [exact] : holding;
    if (found.length === 0) {
      const keys = all.map(({ key }) => key);
      throw new UserError(
        `"${name}" is not a setting${isOwner ? "" : " that scripts may use"}${didYouMean(name, keys)}`,
      );
    }
    if (exact && value !== "") {
      if (!exact.write) throw new UserError(`${exact.key} cannot change while the server runs`);
      exact.write(value === '""' ? "" : value);
    }
    return found.map((setting) => `${setting.key} = ${shown(setting) || '""'}`).join("\n");
  }
}
