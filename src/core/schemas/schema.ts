import Type, { type Static, type TSchema, type TUnsafe } from "typebox";
import type { EntityInfo } from "../entities/entity.ts";
import type { Args, Documented, Param } from "./declaration.ts";

/** The keywords of a schema that Ganton reads: JSON Schema's, and its own at the end. */
export interface SchemaView {
  readonly type?: string;
  /** Names the type in the SDK. */
  readonly title?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly SchemaView[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly items?: SchemaView | readonly SchemaView[];
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly properties?: Readonly<Record<string, SchemaView>>;
  readonly patternProperties?: Readonly<Record<string, SchemaView>>;
  readonly additionalProperties?: unknown;
  readonly required?: readonly string[];
  readonly "~optional"?: true;
  readonly entity?: EntityInfo;
  readonly members?: Readonly<Record<string, number>>;
  readonly callback?: readonly Param[];
  readonly convert?: (value: never) => unknown;
  /** For an `enum` that modules add to: the interface in the SDK whose keys `ganton types` adds theirs to. */
  readonly extendedBy?: string;
  /** Marks a setting as a path, which in a config file is relative to that file. */
  readonly isPath?: boolean;
}

export const viewOf = (schema: TSchema): SchemaView => schema as SchemaView;

export const mayBeOmitted = (schema: SchemaView): boolean => schema["~optional"] === true || "default" in schema;

/** The same type with more said about it, such as a `description` or a `default`. */
export function annotate<Schema extends TSchema>(
  schema: Schema,
  notes: Pick<SchemaView, "title" | "description" | "default">,
): Schema {
  return Object.assign(Object.defineProperties({}, Object.getOwnPropertyDescriptors(schema)), notes) as Schema;
}

/**
 * A type whose values pass through `convert` once they fit `schema`. To refuse one, throw an error that goes on from
 * the value's name: "must be an even number".
 */
export function converted<Schema extends TSchema, Result>(
  schema: Schema,
  convert: (value: Static<Schema>) => Result,
): TUnsafe<Result> {
  return Object.assign(annotate(schema, {}), { convert }) as unknown as TUnsafe<Result>;
}

/** Named numbers. Scripts get them as an enum of that name wherever the type is used, or with `expose.enum`. */
export function defineEnum<const Members extends Readonly<Record<string, number>>>(
  name: string,
  { description }: Documented,
  members: Members,
): TUnsafe<number> & { readonly members: Members } {
  return Object.assign(Type.Unsafe<number>({ title: name, description, enum: Object.values(members) }), { members });
}

/** A function that a script has handed over. It stays callable until it is released or its script ends. */
export interface ScriptCallback<Params extends readonly Param[] = readonly Param[]> {
  /** `label` names the call in errors and profiles. The result is undefined if the call failed. */
  call(label: string, ...args: Args<Params>): unknown;
  release(): void;
}

/** The type of a parameter that takes a script's function. */
export function callback<const Params extends readonly Param[]>(params: Params): TUnsafe<ScriptCallback<Params>> {
  return Object.assign(Type.Unsafe<ScriptCallback<Params>>({}), { callback: params });
}
