import Type from "typebox";
import type { ModuleDefinition } from "../core/modules/module.ts";
import { optionsSchemaOf } from "../core/modules/module-plan.ts";
import type { SchemaView } from "../core/schemas/schema.ts";
import { GeneralSettings, ProcessSettings } from "../world/settings.ts";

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
