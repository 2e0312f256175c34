import type { TSchema } from "typebox";
import type { EntityInfo } from "../../core/entities/entity.ts";
import type { Api } from "../../core/modules/api.ts";
import { type SchemaView, viewOf } from "../../core/schemas/schema.ts";

/** The named things that an API's declarations mention. */
export interface ApiSurface {
  /** Each comes after the type that it extends. */
  readonly entityTypes: ReadonlyMap<string, EntityInfo>;
  readonly enums: ReadonlyMap<string, SchemaView>;
  /** What `ganton/sdk` exports of it at run time. */
  readonly exportedNames: readonly string[];
}

/** Calls `visit` for a schema and all that it is made of. */
export function walkSchema(schema: SchemaView, visit: (part: SchemaView) => void): void {
  visit(schema);
  for (const parts of [schema.anyOf, schema.properties, schema.patternProperties]) {
    if (parts) for (const part of Object.values(parts)) walkSchema(part, visit);
  }
  if (schema.items) for (const item of [schema.items].flat()) walkSchema(item, visit);
  if (schema.callback) for (const [, type] of schema.callback) walkSchema(viewOf(type), visit);
}

export function surfaceOf(api: Api): ApiSurface {
  const entityTypes = new Map<string, EntityInfo>();
  const enums = new Map<string, SchemaView>();
  const note = (part: SchemaView): void => {
    if (part.members && part.title && !enums.has(part.title)) enums.set(part.title, part);
    if (part.entity?.extends) note(part.entity.extends);
    if (part.entity) entityTypes.set(part.entity.name, part.entity);
  };
  const walk = (schema: TSchema | undefined): void => schema && walkSchema(viewOf(schema), note);
  const names = new Set<string>();
  for (const native of api.natives.values()) {
    for (const schema of [native.self, native.returns, native.resolves]) walk(schema);
    for (const [, type] of native.params) walk(type);
    names.add(native.holder || native.name);
  }
  for (const message of api.messages.values()) for (const [, type] of message.params) walk(type);
  for (const schema of api.enums) walk(schema);
  names.delete("internal");
  return { entityTypes, enums, exportedNames: [...new Set([...names, ...entityTypes.keys(), ...enums.keys()])] };
}
