import type { SchemaView } from "../core/schemas/schema.ts";
import { didYouMean } from "../core/spelling.ts";
import type { Assignment } from "./assignment.ts";
import { keysOf } from "./schema.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

/** `modules.scripts.budgetMs` is `GANTON_MODULES_SCRIPTS_BUDGET_MS`. */
export function variableOf(key: readonly string[]): string {
  const words = key.join("_").replace(/([a-z\d])([A-Z])/g, "$1_$2");
  return `GANTON_${words.replace(/\W/g, "_").toUpperCase()}`;
}

/** An unknown variable is only a warning, since others may use the prefix too, as Kubernetes does. */
export function readEnvironment(
  root: SchemaView,
  environment: Environment,
  folder: string,
): { assignments: Assignment[]; warnings: string[] } {
  const keys = new Map(keysOf(root).map((key) => [variableOf(key), key]));
  const assignments: Assignment[] = [];
  const warnings: string[] = [];
  for (const [origin, value] of Object.entries(environment)) {
    if (!origin.startsWith("GANTON_") || origin.startsWith("GANTON_TEST") || !value) continue;
    const key = keys.get(origin);
    if (key) assignments.push({ key, value, isText: true, origin, folder });
    else warnings.push(`${origin} is not a setting, and is ignored${didYouMean(origin, keys.keys())}`);
  }
  return { assignments, warnings };
}
