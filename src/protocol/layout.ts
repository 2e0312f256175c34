import type { BitReader, BitWriter } from "./bits.ts";
import type { Dialect } from "./dialect.ts";

/** How one value lies on the wire. */
export interface Field<T> {
  /** `untrusted` is set for what a client sent. */
  read(reader: BitReader, dialect: Dialect, untrusted: boolean): T;
  write(writer: BitWriter, value: T, dialect: Dialect): void;
}

/** Part of a layout whose `keys` belong to the surrounding value. Its own name in the layout is only a label. */
export interface Inline<T> extends Field<T> {
  readonly keys: readonly string[];
}

/** Named fields, in wire order. */
export type Layout = Readonly<Record<string, Field<unknown>>>;

export type TypeOf<F> = F extends Field<infer T> ? T : never;

type Role<F> = F extends Inline<unknown> ? "inline" : undefined extends TypeOf<F> ? "optional" : "required";
type Named<L, R> = { -readonly [K in keyof L as Role<L[K]> extends R ? K : never]: TypeOf<L[K]> };
// Inferring one parameter from a union of functions intersects their parameters.
type Takers<L> = { [K in keyof L]: L[K] extends Inline<infer T> ? (value: T) => void : never }[keyof L];
type Inlined<L> = Takers<L> extends (value: infer All) => void ? All : never;
type Flat<T> = { [K in keyof T]: T[K] } & {};

/** The value that a layout reads and writes. */
export type ValueOf<L> = Flat<Named<L, "required"> & Partial<Named<L, "optional">> & Inlined<L>>;

function inlineKeys(field: Field<unknown>): readonly string[] | undefined {
  return (field as Partial<Inline<unknown>>).keys;
}

/** One function per layout gives every call its own target, which V8 inlines, and every value one shape. */
function compile<F>(layout: Layout, parameters: string, statements: string[]): F {
  const fields = Object.values(layout);
  const names = fields.map((_, i) => `field${i}`);
  return new Function(...names, `return (${parameters}) => {\n${statements.join("\n")}\n};`)(...fields);
}

function compileRead<T>(layout: Layout): Field<T>["read"] {
  const entries = Object.entries(layout);
  const properties = entries.flatMap(
    ([name, field], i) => inlineKeys(field)?.map((key) => `${key}: value${i}.${key}`) ?? `${name}: value${i}`,
  );
  return compile(layout, "reader, dialect, untrusted", [
    ...entries.map((_, i) => `const value${i} = field${i}.read(reader, dialect, untrusted);`),
    `return { ${properties.join(", ")} };`,
  ]);
}

function compileWrite<T>(layout: Layout): Field<T>["write"] {
  const statements = Object.entries(layout).map(
    ([name, field], i) => `field${i}.write(writer, ${inlineKeys(field) ? "value" : `value.${name}`}, dialect);`,
  );
  return compile(layout, "writer, value, dialect", statements);
}

/** A layout as one field. Each direction is compiled when it is first used. */
export function struct<L extends Layout>(layout: L): Field<ValueOf<L>> {
  const field: Field<ValueOf<L>> = {
    read(reader, dialect, untrusted) {
      field.read = compileRead(layout);
      return field.read(reader, dialect, untrusted);
    },
    write(writer, value, dialect) {
      field.write = compileWrite(layout);
      field.write(writer, value, dialect);
    },
  };
  return field;
}
