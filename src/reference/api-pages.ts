// Writes an API as the pages of docs/api.

import type { Message } from "../core/messaging/message.ts";
import type { Native } from "../core/modules/api.ts";
import { enumDeclaration, typeDeclaration } from "./declarations.ts";
import { codeBlock, page, table } from "./markdown.ts";
import { type Entry, INTERNAL, type Outline, usageOf } from "./outline.ts";
import { withoutComments } from "./type-writer.ts";

export const pageNameOf = (holder: string): string =>
  `${holder.replace(/(?<=[a-z])(?=[A-Z])/g, "-").toLowerCase() || "functions"}.md`;

export const anchorOf = (heading: string): string => heading.toLowerCase().replace(/[^\w-]/g, "");

/** Parameters of which the same is said share a line. */
function paramList({ paramNotes }: Entry<Native | Message>): string {
  const namesFor = (text: string): string[] =>
    paramNotes.filter(([, own]) => own === text).map(([name]) => `\`${name}\``);
  return [...new Set(paramNotes.map(([, text]) => text))]
    .map((text) => `- ${namesFor(text).join(", ")}: ${text}`)
    .join("\n");
}

/** A type is described on its own page only. */
function typeLinks(code: string, { namedTypes, enums }: Outline): string {
  const words = new Set(withoutComments(code).match(/(?<![\w"])[A-Z]\w*/g));
  const names = [...words].filter((word) => namedTypes.has(word) || enums.has(word));
  return names.length === 0 ? "" : `See ${names.map((name) => `[${name}](types.md#${anchorOf(name)})`).join(", ")}.`;
}

function section(heading: string, code: string, entry: Entry<Native | Message>, outline: Outline): string {
  const text = `${entry.summary} ${entry.resultNotes}`.trim();
  return [`## ${heading}`, codeBlock(code), text, paramList(entry), typeLinks(entry.code, outline)]
    .filter(Boolean)
    .join("\n\n");
}

function holderPage(name: string, entries: readonly Entry<Native>[], outline: Outline): string {
  const info = outline.entityTypes.get(name);
  const base = info?.extends?.entity.name;
  return page(
    name || "Functions",
    info ? `${info.description} \`exists\` is false once it has gone, and any other use then throws.` : "",
    base ? `It also has all that [${base}](${pageNameOf(base)}) has.` : "",
    ...entries
      .toSorted((a, b) => Number(Boolean(a.source.self)) - Number(Boolean(b.source.self)))
      .map((entry) => section(usageOf(entry.source), usageOf(entry.source) + entry.code, entry, outline)),
  );
}

function indexPage(holders: readonly string[], outline: Outline): string {
  const about = (name: string): string =>
    outline.entityTypes.get(name)?.description ??
    (name ? `The functions of \`${name}\`.` : "Functions of no one type.");
  return page(
    "The SDK",
    "All that a script can import from `ganton/sdk`. An editor shows the same text on hover.",
    table(
      ["Page", "Holds"],
      [
        ["[Callbacks](callbacks.md)", "What `on` subscribes to."],
        [
          "[Library](library.md)",
          "`on`, `command`, `persist`, `sleep`, the globals, and the rest that runs in the sandbox.",
        ],
        ...holders.map((name) => [`[${name || "Functions"}](${pageNameOf(name)})`, about(name)]),
        ["[Types](types.md)", "Options, results, named choices and enums."],
        ["[From Pawn](pawn.md)", "Each Pawn native and callback, and what stands for it."],
      ],
    ),
  );
}

/** By file name. */
export function apiPages(outline: Outline): Map<string, string> {
  const holders = [...outline.holders].filter(([name]) => name !== INTERNAL);
  const callbacks = outline.callbacks.map((entry) =>
    section(entry.source.name, `on("${entry.source.name}", (${entry.code}) => {})`, entry, outline),
  );
  const types = [
    ...[...outline.namedTypes].map(([name, type]) => `## ${name}\n\n${codeBlock(typeDeclaration(name, type))}`),
    ...[...outline.enums].map(([name, schema]) => `## ${name}\n\n${codeBlock(enumDeclaration(name, schema))}`),
  ];
  return new Map([
    [
      "README.md",
      indexPage(
        holders.map(([name]) => name),
        outline,
      ),
    ],
    ["callbacks.md", page("Callbacks", ...callbacks)],
    ["types.md", page("Types", ...types)],
    ...holders.map(([name, entries]) => [pageNameOf(name), holderPage(name, entries, outline)] as const),
  ]);
}
