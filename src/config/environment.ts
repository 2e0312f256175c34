import type { SchemaView } from "../core/schemas/schema.ts";
import { variableOf } from "../core/schemas/setting-text.ts";
import { didYouMean } from "../core/spelling.ts";
import type { Assignment } from "./assignment.ts";
import { keysOf } from "./schema.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

/** Scripts choose the names in these groups. `GANTON_SECRETS_SHOP_KEY` is `secrets.shopKey`. */
export const SCRIPTS_GROUPS = ["gameSettings", "secrets"];

function scriptsKeyOf(variable: string): string[] | undefined {
  const group = SCRIPTS_GROUPS.find((name) => variable.startsWith(`${variableOf([name])}_`));
  if (group === undefined) return undefined;
  const words = variable.slice(variableOf([group]).length + 1).toLowerCase();
  return [group, words.replace(/_+(.)/g, (_, letter: string) => letter.toUpperCase())];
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
    const key = keys.get(origin) ?? scriptsKeyOf(origin);
    if (key) assignments.push({ key, value, isText: true, origin, folder });
    else warnings.push(`${origin} is not a setting, and is ignored${didYouMean(origin, keys.keys())}`);
  }
  return { assignments, warnings };
}
