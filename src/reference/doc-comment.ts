import type { Documented } from "../core/schemas/declaration.ts";
import type { SchemaView } from "../core/schemas/schema.ts";
import { describeSchema } from "../core/schemas/schema-words.ts";
import { withBounds } from "./said-once.ts";

const BOUNDS = ["minimum", "maximum", "exclusiveMinimum", "minLength", "maxLength", "minItems", "maxItems"] as const;

export const pawnNamesOf = ({ pawn }: Pick<Documented, "pawn">): readonly string[] => [pawn ?? []].flat();

export function pawnSentence(documented: Documented): string {
  const names = pawnNamesOf(documented).map((name) => `\`${name}\``);
  return names.length === 0 ? "" : `Pawn: ${names.join(", ")}.`;
}

/** What a type alone does not say of a value: its meaning and, if a script gives it, its range and default. */
export function notesOn(schema: SchemaView, isGiven: boolean, description = schema.description ?? ""): string {
  const range = describeSchema(schema);
  const isBounded = schema.type === "integer" || BOUNDS.some((bound) => bound in schema);
  const isColour = schema.title === "Colour" && typeof schema.default === "number";
  const fallback = isColour
    ? `0x${(schema.default as number).toString(16).padStart(8, "0")}`
    : JSON.stringify(schema.default);
  return [
    isGiven && isBounded ? withBounds(description, `${range[0].toUpperCase()}${range.slice(1)}.`) : description,
    isGiven && fallback !== undefined && `Default: \`${fallback}\`.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Ends in a line break, unless there is nothing to say. */
export function docComment(...paragraphs: readonly string[]): string {
  const lines = paragraphs.filter(Boolean).flatMap((text) => text.replaceAll("*/", "*\\/").split("\n"));
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */\n`).join("");
  return `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */\n`;
}

export function block(head: string, members: readonly string[]): string {
  if (members.length === 0) return `${head}{}`;
  return `${head}{\n${members.join("\n").replace(/^(?=.)/gm, "  ")}\n}`;
}
