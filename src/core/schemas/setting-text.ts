// Settings as the environment and the command line give them: as text.
import JSON5 from "json5";
import type { SchemaView } from "./schema.ts";
import { readerFor } from "./schema-reader.ts";

const BOOLEANS = new Map([
  ...["true", "on", "yes", "1"].map((word) => [word, true] as const),
  ...["false", "off", "no", "0"].map((word) => [word, false] as const),
]);

/** `modules.scripts.budgetMs` is `GANTON_MODULES_SCRIPTS_BUDGET_MS`. */
export function variableOf(key: readonly string[]): string {
  const words = key.join("_").replace(/([a-z\d])([A-Z])/g, "$1_$2");
  return `GANTON_${words.replace(/\W/g, "_").toUpperCase()}`;
}

function fits(schema: SchemaView, value: unknown): boolean {
  try {
    readerFor(schema)(value);
    return true;
  } catch {
    return false;
  }
}

/** Text that is not of the type stays text, for the check to refuse. */
export function readText(schema: SchemaView, text: string): unknown {
  const trimmed = text.trim();
  if (schema.anyOf) {
    return schema.anyOf.map((choice) => readText(choice, text)).find((value) => fits(schema, value)) ?? text;
  }
  if (schema.type === "string" || schema.enum?.includes(text)) return text;
  if (schema.type === "boolean") return BOOLEANS.get(trimmed.toLowerCase()) ?? text;
  if (schema.type === "array" && !trimmed.startsWith("[")) {
    const items = trimmed.split(",").filter(Boolean);
    return items.map((item) => readText((schema.items ?? {}) as SchemaView, item.trim()));
  }
  try {
    return JSON5.parse(trimmed);
  } catch {
    return text;
  }
}
