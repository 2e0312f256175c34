import type { Native } from "../core/modules/api.ts";
import type { Param } from "../core/schemas/declaration.ts";
import { mayBeOmitted, type SchemaView, viewOf } from "../core/schemas/schema.ts";
import { block, docComment, notesOn } from "./doc-comment.ts";

/** `in` is from the script to the server: arrays may be read-only, and what has a default may be left out. */
export type Direction = "in" | "out";

export interface NamedType {
  readonly schema: SchemaView;
  readonly body: string;
}

const PLAIN_TYPES: Readonly<Record<string, string | undefined>> = {
  ...{ number: "number", integer: "number", string: "string", boolean: "boolean", bigint: "bigint" },
  ...{ null: "null", undefined: "undefined", void: "void", Date: "Date", Uint8Array: "Uint8Array" },
};

const RESERVED_WORDS = new Set(
  `break case catch class const continue debugger default delete do else enum export extends false finally for function
  if import in instanceof new null return super switch this throw true try typeof var void while with`.split(/\s+/),
);

export const asVariable = (name: string): string => (RESERVED_WORDS.has(name) ? `${name}_` : name);
export const asKey = (name: string): string => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name));
export const withoutComments = (code: string): string => code.replace(/\/\*\*[\s\S]*?\*\//g, "").replace(/\s+/g, " ");
const shapeOf = (code: string): string => withoutComments(code).replaceAll("readonly ", "");

/** Writes schemas as TypeScript, and collects the types that have a title. */
export class TypeWriter {
  readonly named = new Map<string, NamedType>();

  /** A type whose title `mayName` refuses is written out in place. */
  constructor(private readonly mayName: (title: string) => boolean) {}

  type(schema: SchemaView, direction: Direction): string {
    if (schema.entity) return schema.entity.name;
    const { title } = schema;
    if (title && schema.members) return title;
    const body = this.body(schema, direction);
    if (!title || !/^[A-Za-z]\w*$/.test(title) || !this.mayName(title)) return body;
    if (!this.named.has(title)) this.named.set(title, { schema, body });
    // A title may be shared by schemas that differ, and a result has the fields that an argument may omit.
    return shapeOf(this.named.get(title)?.body ?? "") === shapeOf(body) ? title : body;
  }

  /** What to say of a value beside its type. A type with a name has its description where it is declared. */
  notes(schema: SchemaView, direction: Direction): string {
    const name = this.type(schema, direction);
    const isDeclared = this.named.has(name) && this.named.get(name)?.schema.description === schema.description;
    return notesOn(schema, direction === "in", isDeclared ? "" : undefined);
  }

  params(params: readonly Param[], direction: Direction): string {
    const views = params.map(([, type]) => viewOf(type));
    const lastNeeded = views.findLastIndex((view) => !this.isOptional(view, direction));
    const written = views.map((view, index) => {
      const gap = index < lastNeeded && this.isOptional(view, direction) ? " | undefined" : "";
      return `${asVariable(params[index][0])}${index > lastNeeded ? "?" : ""}: ${this.type(view, direction)}${gap}`;
    });
    return written.join(", ");
  }

  /** What follows a native's name. */
  signature({ isGetter, params, returns, resolves, signature }: Native): string {
    const list = this.params(params, "in");
    const schema = resolves ?? returns;
    const value = schema ? this.type(viewOf(schema), "out") : "void";
    if (isGetter) return `: ${value}`;
    return signature ?? `(${list}): ${resolves ? `Promise<${value}>` : value}`;
  }

  private isOptional(schema: SchemaView, direction: Direction): boolean {
    return direction === "in" ? mayBeOmitted(schema) : schema["~optional"] === true;
  }

  private body(schema: SchemaView, direction: Direction): string {
    if (schema.callback) return `((${this.params(schema.callback, "out")}) => unknown)`;
    if ("const" in schema) return JSON.stringify(schema.const);
    if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" | ");
    if (schema.anyOf) return [...new Set(schema.anyOf.map((part) => this.type(part, direction)))].join(" | ");
    if (schema.type === "array") return this.array(schema, direction);
    if (schema.type === "object") return this.object(schema, direction);
    return PLAIN_TYPES[schema.type ?? ""] ?? "unknown";
  }

  private array({ items = {} }: SchemaView, direction: Direction): string {
    const types = [items].flat().map((item) => this.type(item, direction));
    const prefix = direction === "in" ? "readonly " : "";
    if (Array.isArray(items)) return `${prefix}[${types.join(", ")}]`;
    return `${prefix}${/^\w+$/.test(types[0]) ? types[0] : `(${types[0]})`}[]`;
  }

  private object({ properties = {}, patternProperties }: SchemaView, direction: Direction): string {
    const [values] = Object.values(patternProperties ?? {});
    if (values) return `Record<string, ${this.type(values, direction)}>`;
    const members = Object.entries(properties).map(([name, part]) => {
      const mark = this.isOptional(part, direction) ? "?" : "";
      return `${docComment(this.notes(part, direction))}${asKey(name)}${mark}: ${this.type(part, direction)};`;
    });
    return block("", members);
  }
}
