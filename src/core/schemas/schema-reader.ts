import type { TSchema } from "typebox";
import { Check } from "typebox/schema";
import { Entity, type EntityInfo, isKindOf } from "../entities/entity.ts";
import { messageOf } from "../errors.ts";
import { didYouMean } from "../spelling.ts";
import { type SchemaView, viewOf } from "./schema.ts";
import { describeSchema, describeValue } from "./schema-words.ts";

/** Checks a value and returns it as the host wants it: a copy, with defaults filled in and conversions made. */
export type Reader = (value: unknown) => unknown;

/** A value that does not fit its schema. */
export class ValueError extends Error {
  readonly path: (string | number)[] = [];

  /** The whole complaint, such as `options.position.x must be a number, not NaN`. */
  about(name: string): string {
    const place = this.path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
    return `${`${name}${place}`.replace(/^\./, "")} ${this.message}`.trim();
  }
}

/** What a script passed where an entity was, when that entity is no more. */
export class StaleEntity {
  constructor(readonly info: EntityInfo) {}
}

export const IS_GONE = "no longer exists: it was destroyed, or has left";

/** The client holds numbers as 32-bit floats, in which anything larger is infinite. */
const LARGEST_NUMBER = 3.4e38;
/** Rare keywords, which are left to TypeBox. */
const OTHER_KEYWORDS = ["pattern", "format", "multipleOf", "exclusiveMaximum", "uniqueItems", "allOf", "oneOf", "not"];
const NEVER_UNDEFINED = new Set<unknown>(["string", "number", "integer", "boolean", "array", "object"]);

const readers = new WeakMap<SchemaView, Reader>();

export function readerFor(schema: TSchema): Reader {
  const view = viewOf(schema);
  const reader = readers.get(view) ?? compile(view);
  readers.set(view, reader);
  return reader;
}

function refuse(schema: SchemaView, value: unknown): never {
  if (value === undefined) throw new ValueError(`is missing: it must be ${describeSchema(schema)}`);
  if (value instanceof StaleEntity || (value instanceof Entity && !value.exists)) throw new ValueError(IS_GONE);
  const hint = typeof value === "string" && schema.enum ? didYouMean(value, schema.enum.map(String)) : "";
  throw new ValueError(`must be ${describeSchema(schema)}, not ${describeValue(value)}${hint}`);
}

function readAt(step: string | number, read: Reader, value: unknown): unknown {
  try {
    return read(value);
  } catch (error) {
    if (error instanceof ValueError) error.path.unshift(step);
    throw error;
  }
}

function compile(schema: SchemaView): Reader {
  const readShape = compileShape(schema);
  const hasOthers = OTHER_KEYWORDS.some((keyword) => keyword in schema);
  const hasDefault = "default" in schema;
  const optional = schema["~optional"] === true;
  const { convert } = schema;
  if (!hasOthers && !hasDefault && !optional && !convert) return readShape;
  return (given: unknown): unknown => {
    const value = given === undefined && hasDefault ? schema.default : given;
    if (value === undefined && optional) return undefined;
    const read = readShape(value);
    if (hasOthers && !Check(schema, read)) refuse(schema, value);
    try {
      return convert ? convert(read as never) : read;
    } catch (error) {
      throw error instanceof ValueError ? error : new ValueError(messageOf(error));
    }
  };
}

function compileShape(schema: SchemaView): Reader {
  if (schema.anyOf) return compileUnion(schema, schema.anyOf);
  if (schema.type === "array") return compileArray(schema);
  if (schema.type === "object") return compileObject(schema);
  const fits = compileTest(schema);
  return (value: unknown): unknown => (fits(value) ? value : refuse(schema, value));
}

function compileTest(schema: SchemaView): (value: unknown) => boolean {
  const { entity, minimum = -LARGEST_NUMBER, maximum = LARGEST_NUMBER, minLength = 0, maxLength = Infinity } = schema;
  const { exclusiveMinimum = Number.NEGATIVE_INFINITY } = schema;
  if (entity) return (value) => value instanceof Entity && value.exists && isKindOf(value.type, entity.name);
  if (schema.callback) return (value) => typeof value === "object" && value !== null && "release" in value;
  if ("const" in schema) return (value) => value === schema.const;
  if (schema.enum) return Set.prototype.has.bind(new Set(schema.enum));
  const inRange = (value: unknown): boolean =>
    typeof value === "number" && value >= minimum && value <= maximum && value > exclusiveMinimum;
  switch (schema.type) {
    case undefined:
      return () => true;
    case "number":
      return inRange;
    case "integer":
      return (value) => Number.isInteger(value) && inRange(value);
    case "string":
      return (value) => typeof value === "string" && value.length >= minLength && value.length <= maxLength;
    case "null":
      return (value) => value === null;
    case "void":
      return (value) => value === undefined;
    default:
      return (value) => typeof value === schema.type;
  }
}

/** The keys without which an object is sure to be refused. */
function neededKeysOf({ properties = {} }: SchemaView): string[] {
  return Object.keys(properties).filter((name) => {
    const property = properties[name];
    return NEVER_UNDEFINED.has(property.type) && !property["~optional"] && !("default" in property);
  });
}

function compileUnion(schema: SchemaView, choices: readonly SchemaView[]): Reader {
  const reads = choices.map(readerFor);
  const neededKeys = choices.map(neededKeysOf);
  const jsonType = (value: unknown): string => (Array.isArray(value) ? "array" : typeof value);
  const couldBe = ({ type }: SchemaView, value: unknown): boolean =>
    type === undefined || type === "void" || type.replace("integer", "number") === jsonType(value) || value === null;
  return (value: unknown): unknown => {
    let errors: (ValueError | undefined)[] | undefined;
    // An error costs more than a read, so choices that lack a key wait until only their errors are of use.
    for (const lacksKey of [false, true]) {
      for (let index = 0; index < reads.length; index++) {
        if (!couldBe(choices[index], value)) continue;
        if (neededKeys[index].some((name) => Object(value)[name] === undefined) !== lacksKey) continue;
        try {
          return reads[index](value);
        } catch (error) {
          if (!(error instanceof ValueError)) throw error;
          errors ??= [];
          errors[index] = error;
        }
      }
    }
    throw likeliestError(choices, errors ?? [], value) ?? refuse(schema, value);
  };
}

/** Of the errors about a part of the value, that of the choice which knows most of its keys, and then the deepest. */
function likeliestError(
  choices: readonly SchemaView[],
  errors: readonly (ValueError | undefined)[],
  value: unknown,
): ValueError | undefined {
  const ranked = choices.flatMap(({ properties = {} }, index) => {
    const error = errors[index];
    if (!error?.path.length) return [];
    return { error, knownKeys: Object.keys(Object(value)).filter((name) => Object.hasOwn(properties, name)).length };
  });
  return ranked.sort((a, b) => b.knownKeys - a.knownKeys || b.error.path.length - a.error.path.length)[0]?.error;
}

function compileArray(schema: SchemaView): Reader {
  const { items = {}, minItems = 0 } = schema;
  const tuple = Array.isArray(items) ? items.map(readerFor) : undefined;
  const readItem = readerFor(tuple ? {} : items);
  const maxItems = tuple?.length ?? schema.maxItems ?? Number.POSITIVE_INFINITY;
  return (value: unknown): unknown => {
    if (!Array.isArray(value) || value.length < minItems || value.length > maxItems) return refuse(schema, value);
    return Array.from(value, (item, index) => readAt(index, tuple?.[index] ?? readItem, item));
  };
}

function compileObject(schema: SchemaView): Reader {
  const properties = schema.properties ?? {};
  const names = Object.keys(properties);
  const reads = Object.values(properties).map(readerFor);
  const recordOf = Object.values(schema.patternProperties ?? {})[0];
  const readOther = recordOf ? readerFor(recordOf) : undefined;
  // A slip in an optional key would go unnoticed. Where all keys are needed, extra ones (a place with a name) are harmless.
  const mindsOthers = Object.values(properties).some((property) => property["~optional"] || "default" in property);
  const checksOthers = readOther !== undefined || (schema.additionalProperties ?? !mindsOthers) === false;
  return (value: unknown): unknown => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return refuse(schema, value);
    if (value instanceof Entity || value instanceof StaleEntity) return refuse(schema, value);
    const given = value as Record<string, unknown>;
    const result: Record<string, unknown> = {};
    for (const name of checksOthers ? Object.keys(given) : []) {
      if (Object.hasOwn(properties, name)) continue;
      if (readOther && name !== "__proto__") result[name] = readAt(name, readOther, given[name]);
      else readAt(name, () => refuseKey(name, names), undefined);
    }
    for (let index = 0; index < names.length; index++) {
      const read = readAt(names[index], reads[index], given[names[index]]);
      if (read !== undefined) result[names[index]] = read;
    }
    return result;
  };
}

function refuseKey(name: string, known: readonly string[]): never {
  throw new ValueError(`is not known${didYouMean(name, known) || `; the keys are ${known.join(", ") || "none"}`}`);
}
