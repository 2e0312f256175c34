// Fits the values that an owner gave to the schema that a script declared.
import { runInNewContext } from "node:vm";
import { mayBeOmitted, type SchemaView } from "../../core/schemas/schema.ts";
import { readerFor, ValueError } from "../../core/schemas/schema-reader.ts";
import { readText, variableOf } from "../../core/schemas/setting-text.ts";

export type Section = "gameSettings" | "secrets";
export type Values = Readonly<Record<string, unknown>>;

export interface Fit {
  readonly values: Values;
  readonly problems: readonly string[];
  /** Each name that the schema would take a value under, as in `bankInterest`. */
  readonly names: readonly string[];
}

const LONGEST_FIT_MS = 2000;

/** A variable's name has lost the letter case and the dots. */
export const plainName = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d]/gu, "");

const isGroup = (value: unknown): value is Values =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** JSON has only `required` to say what is optional. */
function markOptional(_key: string, value: unknown): unknown {
  const { properties, required = [] } = (value ?? {}) as SchemaView;
  for (const [name, inner] of Object.entries(properties ?? {}))
    if (isGroup(inner) && !required.includes(name)) Object.assign(inner, { "~optional": true });
  return value;
}

function complaintOf(section: Section, name: string, error: ValueError): string {
  const complaint = error.about(`${section}.${name}`);
  if (error.message.startsWith("is missing"))
    return `${complaint}. Set it in ganton.json, or as ${variableOf([section, name, ...error.path.map(String)])}`;
  return section === "secrets" ? complaint.replace(/, not .*/s, "") : complaint;
}

function fit(section: Section, { properties }: SchemaView, given: Values): Fit {
  if (properties === undefined) throw new TypeError("the schema must be a Type.Object");
  const byPlainName = new Map(Object.entries(given).map(([name, value]) => [plainName(name), value]));
  const [problems, names]: string[][] = [[], []];
  const gather = (name: string, schema: SchemaView, inGroup?: unknown): unknown => {
    names.push(name);
    const found = byPlainName.get(plainName(name)) ?? inGroup;
    const value = typeof found === "string" ? readText(schema, found) : found;
    if (schema.properties === undefined || (value !== undefined && !isGroup(value))) return value;
    const members = Object.entries(schema.properties)
      .map(([key, inner]) => [
        key,
        gather(name + key.replace(/^./, (first) => first.toUpperCase()), inner, value?.[key]),
      ])
      .filter(([, member]) => member !== undefined);
    if (value === undefined && members.length === 0 && mayBeOmitted(schema)) return undefined;
    return { ...((value ?? schema.default) as Values | undefined), ...Object.fromEntries(members) };
  };
  const values = Object.entries(properties).flatMap(([name, schema]) => {
    try {
      const value = readerFor(schema)(gather(name, schema));
      return value === undefined ? [] : [[name, value]];
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      problems.push(complaintOf(section, name, error));
      return [];
    }
  });
  return { values: Object.fromEntries(values), problems, names };
}

/** The schema comes from the sandbox, and a `pattern` in it could take for ever. */
export function fitToSchema(section: Section, schemaJson: string, given: Values): Fit {
  const run = (): Fit => fit(section, JSON.parse(schemaJson, markOptional) ?? {}, given);
  try {
    return runInNewContext("run()", { run }, { timeout: LONGEST_FIT_MS });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new Error(`checking the values took over ${LONGEST_FIT_MS} ms: look at the schema's patterns`);
  }
}
