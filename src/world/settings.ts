import Type, { type Static } from "typebox";
import { provide } from "../core/modules/kernel.ts";
import type { ModuleDefinition } from "../core/modules/module.ts";

const text = (fallback: string, description: string): Type.TString =>
  Type.String({ default: fallback, maxLength: 255, description });

/** Text stays text until a script's schema says what it is. */
const scriptValues = (description: string): Type.TOptional<Type.TUnsafe<Record<string, unknown>>> =>
  Type.Optional(
    Type.Unsafe<Record<string, unknown>>(
      Type.Record(Type.String(), Type.Union([Type.String(), Type.Unknown()]), { description }),
    ),
  );

/** The settings that belong to no one module. */
export const GeneralSettings = Type.Object({
  name: text("Ganton server", "The name in the server browser."),
  modeName: text("", "The gamemode's name in the server browser. By default it is that of its folder or file."),
  language: text("", "The language in the server browser."),
  maxPlayers: Type.Integer({ default: 1000, minimum: 1, maximum: 1000, description: "The most players at once." }),
  password: text("", "What players must give to join. Empty for none."),
  encoding: text(
    "windows-1252",
    "The players' code page, such as `windows-1251` or `gbk`. Scripts can set it per player.",
  ),
  port: Type.Integer({ default: 7777, minimum: 0, maximum: 65535, description: "The UDP port. 0 takes any free one." }),
  bind: text("0.0.0.0", "The IPv4 address to listen on."),
  gamemode: Type.Optional(
    Type.String({ isPath: true, description: "The gamemode's file, or the folder that holds it." }),
  ),
  scripts: Type.Array(Type.String({ isPath: true }), {
    default: [],
    description: "Side scripts. They get each callback in this order, before the gamemode.",
  }),
  gameSettings: scriptValues("The scripts' own settings. See [Settings and secrets](game-settings.md)."),
  secrets: scriptValues("As `gameSettings`, but masked in the log and the consoles."),
});

/** Scripts and the console change `name`, `modeName`, `language` and `password` while the server runs. */
export type GeneralSettings = Static<typeof GeneralSettings>;

export const settingsModule: ModuleDefinition<GeneralSettings> = provide("settings", undefined as never);

/** The settings of the process around the server. */
export const ProcessSettings = Type.Object({
  load: Type.Array(Type.String({ minLength: 1 }), {
    default: [],
    description: "Outside modules to load: paths, or names of installed packages.",
  }),
  data: Type.String({
    default: "data",
    minLength: 1,
    isPath: true,
    description: "The folder for all that is written.",
  }),
  logLevel: Type.Enum(["debug", "info", "warn", "error"], {
    default: "info",
    description: "The least that is logged.",
  }),
});

export type ProcessSettings = Static<typeof ProcessSettings>;
