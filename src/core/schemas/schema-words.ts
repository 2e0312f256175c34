import { Entity } from "../entities/entity.ts";
import type { SchemaView } from "./schema.ts";

const MOST_LISTED_CHOICES = 12;
const LONGEST_QUOTE = 40;

function range(low: number | undefined, high: number | undefined, unit = ""): string {
  if (low !== undefined && high !== undefined) return unit ? ` of ${low} to ${high}${unit}` : ` from ${low} to ${high}`;
  if (low !== undefined) return ` of at least ${low}${unit}`;
  return high === undefined ? "" : ` of at most ${high}${unit}`;
}

const withArticle = (noun: string): string => `${/^[AEIOU]/.test(noun) ? "an" : "a"} ${noun}`;

/** What a schema takes, in words that follow "must be". */
export function describeSchema(schema: SchemaView): string {
  if (schema.entity) return withArticle(schema.entity.name);
  if (schema.callback) return "a function";
  if ("const" in schema) return describeValue(schema.const);
  if (schema.anyOf) return schema.anyOf.map(describeSchema).join(" or ");
  if (schema.enum) {
    if (schema.title && (schema.members || schema.enum.length > MOST_LISTED_CHOICES)) return withArticle(schema.title);
    return `one of ${schema.enum.slice(0, MOST_LISTED_CHOICES).map(describeValue).join(", ")}`;
  }
  const above = schema.exclusiveMinimum === undefined ? "" : ` above ${schema.exclusiveMinimum}`;
  const pattern = "pattern" in schema ? ` matching ${schema.pattern}` : "";
  switch (schema.type) {
    case "number":
      return `a finite number${above}${range(schema.minimum, schema.maximum)}`;
    case "integer":
      return `a whole number${above}${range(schema.minimum, schema.maximum)}`;
    case "string":
      return `text${range(schema.minLength, schema.maxLength, " characters")}${pattern}`;
    case "boolean":
      return "true or false";
    case "array":
      return `an array${range(schema.minItems, schema.maxItems, " items")}`;
    case "object":
      return schema.required?.length ? `an object { ${schema.required.join(", ")} }` : "an object";
    default:
      return schema.type ?? "a value";
  }
}

export function describeValue(value: unknown): string {
  if (value instanceof Entity) return withArticle(value.type.entity.name);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === "object" && value !== null) return "release" in value ? "a function" : "an object";
  if (typeof value !== "string") return String(value);
  return value.length > LONGEST_QUOTE ? `text of ${value.length} characters` : JSON.stringify(value);
}
