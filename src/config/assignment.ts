import { resolve } from "node:path";
import { UserError } from "../core/errors.ts";
import type { SchemaView } from "../core/schemas/schema.ts";
import { readerFor, ValueError } from "../core/schemas/schema-reader.ts";
import { readText } from "../core/schemas/setting-text.ts";
import { didYouMean, nearestName } from "../core/spelling.ts";
import { isTree } from "../formats/server-config/json-text.ts";
import { SETTING_OF } from "../formats/server-config/keys.ts";
import { keysOf } from "./schema.ts";

/** One setting, or a group of them, as it was given. */
export interface Assignment {
  /** Such as `["modules", "scripts", "watch"]`. */
  readonly key: readonly string[];
  readonly value: unknown;
  /** Whether `value` is text that is still to be read by the setting's type. */
  readonly isText?: boolean;
  /** For messages: a file, a variable or a flag. */
  readonly origin: string;
  /** What its paths are relative to. */
  readonly folder: string;
}

export type SettingsTree = Record<string, unknown>;

function hintFor(root: SchemaView, key: readonly string[], depth: number, siblings: readonly string[]): string {
  const renamed = SETTING_OF.get(key.join(".").toLowerCase());
  if (renamed) return `; did you mean "${renamed}"?`;
  const nearest = nearestName(key[depth], siblings);
  if (nearest) return `; did you mean "${[...key.slice(0, depth), nearest, ...key.slice(depth + 1)].join(".")}"?`;
  const keys = keysOf(root).map((known) => known.join("."));
  const misplaced = keys.find((known) => `${known}.`.includes(`.${key.join(".")}.`));
  if (misplaced) return `; did you mean "${misplaced}"?`;
  if (depth === 1 && key[0] === "modules") return `: no module "${key[1]}" is loaded`;
  return didYouMean(key.join("."), keys) || (siblings.length > 0 ? `; the keys there are ${siblings.join(", ")}` : "");
}

function schemaAt(root: SchemaView, { key, origin }: Assignment): SchemaView {
  return key.reduce((schema, step, depth) => {
    const { properties = {}, patternProperties = {} } = schema;
    const inner = Object.hasOwn(properties, step) ? properties[step] : Object.values(patternProperties)[0];
    if (inner && step !== "__proto__") return inner;
    throw new UserError(
      `${origin}: "${key.join(".")}" is not a setting${hintFor(root, key, depth, Object.keys(properties))}`,
    );
  }, root);
}

function withFullPaths(schema: SchemaView, value: unknown, folder: string): unknown {
  if (Array.isArray(value)) return value.map((item) => withFullPaths((schema.items ?? {}) as SchemaView, item, folder));
  return schema.isPath && typeof value === "string" && value !== "" ? resolve(folder, value) : value;
}

/** Checks an assignment, and returns it as one for each single setting, with text read and paths made absolute. */
export function checkAssignment(root: SchemaView, given: Assignment): Assignment[] {
  const schema = schemaAt(root, given);
  const value = given.isText ? readText(schema, given.value as string) : given.value;
  if (isTree(value) && (schema.properties || schema.patternProperties)) {
    return Object.entries(value).flatMap(([name, inner]) =>
      checkAssignment(root, { ...given, key: [...given.key, name], value: inner, isText: false }),
    );
  }
  if (value === undefined) return [];
  try {
    readerFor(schema)(value);
  } catch (error) {
    throw error instanceof ValueError ? new UserError(`${given.origin}: ${error.about(given.key.join("."))}`) : error;
  }
  return [{ ...given, value: withFullPaths(schema, value, given.folder), isText: false }];
}

/** Of two assignments to one setting, the later wins. */
export function treeOf(assignments: readonly Assignment[]): SettingsTree {
  const tree: SettingsTree = {};
  for (const { key, value } of assignments) {
    let branch = tree;
    for (const step of key.slice(0, -1)) {
      if (!Object.hasOwn(branch, step)) branch[step] = {};
      branch = branch[step] as SettingsTree;
    }
    branch[key[key.length - 1]] = value;
  }
  return tree;
}
