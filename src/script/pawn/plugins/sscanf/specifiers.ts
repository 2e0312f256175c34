// What a parsed sscanf format is made of.
import type { ByteString } from "../../machine/memory.ts";
import type { OptionName } from "./options.ts";
import type { Code } from "./problems.ts";

/** `[*]` or `(*)`: it comes as an argument, before the destination. */
export const FROM_ARGUMENT = Symbol("from an argument");
export type Length = number | typeof FROM_ARGUMENT;

interface Storing {
  readonly isOptional: boolean;
  readonly fallback: ByteString | typeof FROM_ARGUMENT | undefined;
  /** In cells, for a string, an array or a list of users. */
  readonly length?: Length;
}

/** What an array or an enum can hold. `letter` is in lower case. */
export interface Field extends Storing {
  readonly kind: "field";
  readonly letter: string;
  /** For `k`: the function's name. */
  readonly custom?: string;
}

export interface ArraySpecifier extends Storing {
  readonly kind: "array";
  readonly item: Field;
}

export interface EnumSpecifier extends Storing {
  readonly kind: "enum";
  readonly parts: readonly Part[];
}

export type Specifier =
  | Field
  | ArraySpecifier
  | EnumSpecifier
  | { readonly kind: "skip"; readonly length: Length }
  | { readonly kind: "search"; readonly text: ByteString }
  | { readonly kind: "delimiters"; readonly delimiters: string }
  | { readonly kind: "option"; readonly name: OptionName; readonly value: number }
  | { readonly kind: "end" }
  | { readonly kind: "problem"; readonly code: Code; readonly text: string; readonly isFatal: boolean };

export type Part = Specifier & {
  /** What a failure here returns: its place in the format, from 1. */
  readonly index: number;
  readonly isQuiet: boolean;
  /** Nothing follows it, not even a space, so a string takes all the rest. */
  readonly isLast: boolean;
};

export const isString = ({ letter }: Field): boolean => letter === "s" || letter === "z";
export const isUser = ({ letter }: Field): boolean => letter === "u" || letter === "r" || letter === "q";

export const lengthsIn = (parts: readonly Specifier[]): Length[] =>
  parts.flatMap((part) => ("length" in part && part.length !== undefined ? [part.length] : []));

/** How many arguments a part takes up. */
export function argumentCountOf(part: Part): number {
  if (part.kind !== "field" && part.kind !== "array" && part.kind !== "enum") return 0;
  const inner = part.kind === "array" ? [part.item] : part.kind === "enum" ? part.parts : [];
  const given = [part.fallback, ...lengthsIn([part, ...inner])].filter((one) => one === FROM_ARGUMENT);
  return given.length + Number(!part.isQuiet);
}
