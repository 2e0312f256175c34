// Writes the settings as a page, and as a JSON Schema for editors.
import type { ModuleDefinition } from "../core/modules/module.ts";
import { optionsSchemaOf } from "../core/modules/module-plan.ts";
import { type SchemaView, viewOf } from "../core/schemas/schema.ts";
import { describeSchema } from "../core/schemas/schema-words.ts";
import { GeneralSettings, ProcessSettings } from "../world/settings.ts";
import { page, table } from "./markdown.ts";

const optionsOf = (module: ModuleDefinition): SchemaView => viewOf(optionsSchemaOf(module));

const withOptions = (modules: readonly ModuleDefinition[]): ModuleDefinition[] =>
  modules
    .filter((module) => Object.keys(optionsOf(module).properties ?? {}).length > 0)
    .sort((a, b) => (a.name < b.name ? -1 : 1));

function rowsOf({ properties = {} }: SchemaView, prefix: string): string[][] {
  return Object.entries(properties).flatMap(([name, schema]) => {
    if (schema.properties) return rowsOf(schema, `${prefix}${name}.`);
    const fallback = "default" in schema ? `\`${JSON.stringify(schema.default)}\`` : "";
    return [[`\`${prefix}${name}\``, describeSchema(schema), fallback, schema.description ?? ""]];
  });
}

const tableOf = (schema: SchemaView): string => table(["Setting", "Takes", "Default", "Meaning"], rowsOf(schema, ""));

export function settingsPage(modules: readonly ModuleDefinition[]): string {
  return page(
    "Settings",
    "Settings come from `ganton.json` (JSON5), then the environment, then flags such as `--set key=value`. For completion " +
      'in an editor, put `"$schema": "./node_modules/ganton/docs/settings.schema.json"` in the file.',
    tableOf({ properties: { ...viewOf(GeneralSettings).properties, ...viewOf(ProcessSettings).properties } }),
    ...withOptions(modules).flatMap((module) => [
      `## modules.${module.name}`,
      module.description ?? "",
      tableOf(optionsOf(module)),
    ]),
  );
}

/** TypeBox lists a property as required although it has a default. */
function requireOnlyWhatLacksDefault(_key: string, value: unknown): unknown {
  const schema = value as SchemaView | null;
  if (!Array.isArray(schema?.required)) return value;
  const required = schema.required.filter((name) => !("default" in (schema.properties?.[name] ?? {})));
  return { ...schema, required: required.length > 0 ? required : undefined };
}

export function settingsJsonSchema(modules: readonly ModuleDefinition[]): string {
  const byName = withOptions(modules).map((module) => [
    module.name,
    { ...optionsOf(module), description: module.description },
  ]);
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Ganton's settings",
    type: "object",
    properties: {
      ...GeneralSettings.properties,
      ...ProcessSettings.properties,
      modules: {
        type: "object",
        description: "Each module's options, by its name.",
        properties: Object.fromEntries(byName),
      },
    },
  };
  return `${JSON.stringify(schema, requireOnlyWhatLacksDefault, 2)}\n`;
}
