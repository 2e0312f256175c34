// Writes an API as TypeScript declarations.

import type { EntityInfo } from "../core/entities/entity.ts";
import type { Message } from "../core/messaging/message.ts";
import type { Native } from "../core/modules/api.ts";
import type { SchemaView } from "../core/schemas/schema.ts";
import { block, docComment, pawnSentence } from "./doc-comment.ts";
import { type Entry, INTERNAL, type Outline } from "./outline.ts";
import { asKey, asVariable, type NamedType } from "./type-writer.ts";

const EXISTS = `${docComment("False once it is destroyed or has left. Any other use of it then throws.")}readonly exists: boolean;`;

const CALLBACKS_COMMENT = docComment(
  "What `on` subscribes to: each callback's arguments, and whether a handler's `true` or `false` counts.",
  'Add the messages that your scripts `publish` to it, in `declare module "ganton/sdk"`.',
);

function commentOn({ summary, paramNotes, resultNotes }: Entry<Native | Message>): string {
  return docComment(summary, resultNotes, ...paramNotes.map(([name, notes]) => `@param ${asVariable(name)} ${notes}`));
}

function member(entry: Entry<Native>): string {
  return `${commentOn(entry)}${entry.source.isGetter ? "readonly " : ""}${entry.source.name}${entry.code};`;
}

function standalone(entry: Entry<Native>): string {
  const { name, isGetter } = entry.source;
  const declaration = `${isGetter ? "const" : "function"} ${asVariable(name)}${entry.code};`;
  if (asVariable(name) === name) return `${commentOn(entry)}export ${declaration}`;
  return `${commentOn(entry)}${declaration}\nexport { ${asVariable(name)} as ${name} };`;
}

function entityClass(info: EntityInfo, members: readonly string[]): string {
  const head = `export class ${info.name} ${info.extends ? `extends ${info.extends.entity.name} ` : ""}`;
  // The private name keeps look-alikes from passing for the entity.
  const fixed = ["#private;", "protected constructor();", ...(info.extends ? [] : [EXISTS])];
  return docComment(info.description, pawnSentence(info)) + block(head, [...fixed, ...members]);
}

function holder(name: string, entries: readonly Entry<Native>[], newType: EntityInfo | undefined): string[] {
  if (name === "") return entries.map(standalone);
  const members = entries.filter(({ source }) => source.self).map(member);
  const statics = entries.filter(({ source }) => !source.self).map(standalone);
  const parts = statics.length > 0 ? [block(`export namespace ${name} `, statics)] : [];
  if (newType) return [entityClass(newType, members), ...parts];
  return members.length > 0 ? [block(`export interface ${name} `, members), ...parts] : parts;
}

export function enumDeclaration(name: string, { description = "", members = {} }: SchemaView): string {
  const lines = Object.entries(members).map(([key, value]) => `${asKey(key)} = ${value},`);
  return docComment(description) + block(`export enum ${name} `, lines);
}

export function typeDeclaration(name: string, { schema, body }: NamedType): string {
  const added = schema.extendedBy ? `\n  | keyof ${schema.extendedBy}` : "";
  const code = schema.properties ? `interface ${name} ${body}` : `type ${name} = ${body}${added};`;
  return `${docComment(schema.description ?? "")}export ${code}`;
}

/** A union cannot be added to from outside, so the values that a project's modules add are keys of an interface. */
function additionsTo(name: string, { schema }: NamedType, known: NamedType | undefined): string[] {
  if (schema.extendedBy === undefined) return [];
  const head = `export interface ${schema.extendedBy} `;
  if (known === undefined)
    return [docComment(`\`ganton types\` adds a key for each \`${name}\` of a project's modules.`) + block(head, [])];
  const added = (schema.enum ?? []).filter((value) => !known.schema.enum?.includes(value));
  return added.length === 0
    ? []
    : [
        block(
          head,
          added.map((value) => `${asKey(String(value))}: true;`),
        ),
      ];
}

function callback(entry: Entry<Message>): string {
  const { name, result } = entry.source;
  return `${commentOn(entry)}${asKey(name)}: { args: [${entry.code}]; verdict: ${result !== "none"} };`;
}

/** All that `outline` has and `known` has not. */
function declarationsOf(outline: Outline, known?: Outline): string[] {
  const knownKeys = new Set([...(known?.holders.values() ?? [])].flat().map(({ source }) => source.key));
  const knownCallbacks = new Set(known?.callbacks.map(({ source }) => source.name));
  const callbacks = outline.callbacks.filter(({ source }) => !knownCallbacks.has(source.name)).map(callback);
  return [
    ...[...outline.namedTypes].filter(([name]) => !known?.namedTypes.has(name)).map((type) => typeDeclaration(...type)),
    ...[...outline.namedTypes].flatMap(([name, type]) => additionsTo(name, type, known?.namedTypes.get(name))),
    ...[...outline.enums].filter(([name]) => !known?.enums.has(name)).map((type) => enumDeclaration(...type)),
    ...[...outline.holders].flatMap(([name, entries]) => {
      const fresh = entries.filter(({ source }) => !knownKeys.has(source.key));
      const newType = known?.entityTypes.has(name) ? undefined : outline.entityTypes.get(name);
      return name === INTERNAL ? [] : holder(name, fresh, newType);
    }),
    (known ? "" : CALLBACKS_COMMENT) + block("export interface Callbacks ", callbacks),
  ];
}

const namesOf = ({ entityTypes, enums, namedTypes }: Outline): string[] =>
  [entityTypes, enums, namedTypes].flatMap((map) => [...map.keys()]);

const importsFor = (code: string, outline: Outline, from: string): string =>
  `import type { ${namesOf(outline)
    .filter((name) => new RegExp(`\\b${name}\\b`).test(code))
    .join(", ")} } from "${from}";`;

/** What `ganton/sdk` exports of the server's own modules. */
export function publicDeclarations(outline: Outline): string {
  return `${declarationsOf(outline).join("\n\n")}\n`;
}

/** The same and `internal`, for the SDK's own code. */
export function internalDeclarations(outline: Outline, publicFile: string): string {
  const code = holder(INTERNAL, outline.holders.get(INTERNAL) ?? [], undefined).join("\n");
  return `${importsFor(code, outline, publicFile)}\n\nexport * from "${publicFile}";\n\n${code}\n`;
}

/** Adds to `ganton/sdk` what a project's modules offer beyond `builtIn`. */
export function augmentation(outline: Outline, builtIn: Outline): string {
  const code = block('declare module "ganton/sdk" ', declarationsOf(outline, builtIn));
  return `${importsFor(code, builtIn, "ganton/sdk")}\n\n${code}\n`;
}
