import Type, { type Static } from "typebox";
import type { ModuleDefinition } from "../core/module.ts";
import { optionsSchemaOf } from "../core/module-plan.ts";
import type { SchemaView } from "../core/schema.ts";
import { GeneralSettings } from "../world/settings.ts";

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

/** Every setting of a server with these modules. */
export function settingsSchemaOf(modules: readonly ModuleDefinition[]): SchemaView {
  const options = Object.fromEntries(modules.map((module) => [module.name, optionsSchemaOf(module)]));
  const properties = { ...GeneralSettings.properties, ...ProcessSettings.properties, modules: Type.Object(options) };
  return Type.Object(properties) as SchemaView;
}

/** The keys of all the settings under `schema` that have a fixed name. */
export function keysOf({ properties }: SchemaView): string[][] {
  if (!properties) return [[]];
  return Object.entries(properties).flatMap(([name, inner]) => keysOf(inner).map((rest) => [name, ...rest]));
}
