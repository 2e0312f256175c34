import Type, { type TObject } from "typebox";
import { UserError } from "../errors.ts";
import { readerFor, ValueError } from "../schemas/schema-reader.ts";
import { didYouMean } from "../spelling.ts";
import type { ModuleDefinition } from "./module.ts";

export interface PlannedModule {
  readonly definition: ModuleDefinition;
  readonly options: Readonly<Record<string, unknown>>;
}

export const nameOfNeed = (need: ModuleDefinition | string): string => (typeof need === "string" ? need : need.name);

const Enabled = Type.Boolean({ default: true, description: "Whether the module runs." });
const schemas = new WeakMap<ModuleDefinition, TObject>();

/** A module's options as the settings show them: its own, and `enabled`. */
export function optionsSchemaOf(definition: ModuleDefinition): TObject {
  const properties = { ...(definition.essential ? {} : { enabled: Enabled }), ...definition.options?.properties };
  const schema = schemas.get(definition) ?? Type.Object(properties, { additionalProperties: false });
  schemas.set(definition, schema);
  return schema;
}

function readOptions(definition: ModuleDefinition, given: unknown): PlannedModule {
  const isOff = (given as { enabled?: unknown } | undefined)?.enabled === false && !definition.essential;
  try {
    return { definition, options: readerFor(optionsSchemaOf(definition))(given ?? {}) as PlannedModule["options"] };
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    if (isOff && error.message.startsWith("is missing")) return { definition, options: { enabled: false } };
    throw new UserError(error.about(`modules.${definition.name}`));
  }
}

/** The modules that are switched on, each after those that it needs, with their options checked. */
export function planModules(
  definitions: readonly ModuleDefinition[],
  options: Readonly<Record<string, unknown>>,
): PlannedModule[] {
  const known = new Map<string, PlannedModule>();
  for (const definition of definitions) {
    if (known.has(definition.name)) throw new UserError(`Two modules are named "${definition.name}"`);
    known.set(definition.name, readOptions(definition, options[definition.name]));
  }
  const stranger = Object.keys(options).find((name) => !known.has(name));
  if (stranger) throw new UserError(`modules.${stranger} names no module${didYouMean(stranger, known.keys())}`);

  const isOn = (name: string): boolean => known.has(name) && known.get(name)?.options.enabled !== false;
  const order = new Set<PlannedModule>();
  const visit = (name: string, trail: readonly string[]): void => {
    const planned = known.get(name) as PlannedModule;
    if (order.has(planned)) return;
    if (trail.includes(name)) {
      throw new UserError(
        `Modules need each other in a cycle: ${[...trail.slice(trail.indexOf(name)), name].join(" → ")}`,
      );
    }
    const needed = Object.values(planned.definition.needs ?? {}).map(nameOfNeed);
    const wanted = Object.values(planned.definition.wants ?? {}).map(nameOfNeed);
    for (const need of needed.filter((other) => !isOn(other))) {
      const why = known.has(need) ? "is switched off" : `is not loaded${didYouMean(need, known.keys())}`;
      throw new UserError(`The module "${name}" needs "${need}", which ${why}`);
    }
    for (const need of [...needed, ...wanted.filter(isOn)]) visit(need, [...trail, name]);
    order.add(planned);
  };
  for (const name of [...known.keys()].filter(isOn)) visit(name, []);
  return [...order];
}
