import type { Registry } from "../script/pawn/adapters/registry.ts";
import { OWN_CALLBACKS } from "../script/pawn/guest.ts";
import { anchorOf, pageNameOf } from "./api-pages.ts";
import { pawnNamesOf } from "./doc-comment.ts";
import { page, table } from "./markdown.ts";
import { INTERNAL, type Outline, usageOf } from "./outline.ts";

export interface PawnName {
  readonly group: string;
  readonly name: string;
  /** 1 if two or more of the gamemodes surveyed use it, else 2. */
  readonly tier: number;
}

/** For a name that no native stands for: the script's way to do it, or why there is none. */
export type PawnNote = { readonly js: string } | { readonly missing: string };

export interface PawnCoverage {
  readonly page: string;
  /** In the table, with neither a native nor a note. */
  readonly withoutRow: readonly PawnName[];
  readonly missing: readonly PawnName[];
  /** In the table, and not known to the Pawn runtime. */
  readonly notRunning: readonly string[];
  /** In a declaration or a note, and not in the table. */
  readonly strangers: readonly string[];
}

/** Links to what stands for each Pawn name. */
function formsOf({ holders, callbacks, entityTypes }: Outline): Map<string, string[]> {
  const forms = new Map<string, string[]>();
  const add = (names: readonly string[], text: string, target: string): void => {
    for (const name of names) forms.set(name, [...(forms.get(name) ?? []), `[\`${text}\`](${target})`]);
  };
  for (const info of entityTypes.values()) add(pawnNamesOf(info), info.name, pageNameOf(info.name));
  for (const { source } of [...holders.values()].flat()) {
    const usage = usageOf(source);
    const target = `${pageNameOf(source.holder)}#${anchorOf(usage)}`;
    if (source.holder !== INTERNAL) add(pawnNamesOf(source), source.isGetter ? usage : `${usage}()`, target);
  }
  for (const { source } of callbacks)
    add(pawnNamesOf(source), `on("${source.name}")`, `callbacks.md#${anchorOf(source.name)}`);
  return forms;
}

function noteText(note: PawnNote | undefined): string {
  if (note === undefined) return "**missing**";
  if ("missing" in note) return `**missing**: ${note.missing}`;
  return note.js.includes("`") ? note.js : `\`${note.js}\``;
}

/** For each name that the Pawn runtime knows: "Yes", or why it does nothing. */
function statesOf({ natives, callbacks }: Registry): Map<string, string> {
  const states = new Map([...OWN_CALLBACKS, ...callbacks.map(({ name }) => name)].map((name) => [name, "Yes"]));
  for (const [name, [{ inert }]] of natives) states.set(name, inert ? `No effect: ${inert}` : "Yes");
  return states;
}

/** A paragraph for each provider, of the names that have no row. */
function otherNames({ natives, callbacks }: Registry, rows: ReadonlySet<string>): string[] {
  const declared = [
    ...[...natives.values()]
      .flat()
      .flatMap(({ provider, names, inert }) =>
        names.some((name) => rows.has(name)) ? [] : { provider, name: names[0], inert },
      ),
    ...callbacks
      .filter(({ name }) => !rows.has(name))
      .map(({ provider, name }) => ({ provider, name, inert: undefined })),
  ];
  return [...new Set(declared.map(({ provider }) => provider))].flatMap((provider) => {
    const own = declared.filter((one) => one.provider === provider);
    const listed = own.map(({ name, inert }) => `\`${name}\`${inert ? ` (no effect: ${inert})` : ""}`);
    return [`### ${provider}`, [...new Set(listed)].sort().join(", ")];
  });
}

export function pawnCoverage(
  outline: Outline,
  names: readonly PawnName[],
  notes: ReadonlyMap<string, PawnNote>,
  registry: Registry,
): PawnCoverage {
  const forms = formsOf(outline);
  const states = statesOf(registry);
  const notRunning = names.map(({ name }) => name).filter((name) => !states.has(name));
  const known = new Set(names.map(({ name }) => name));
  const missing = names.filter(({ name }) => !forms.has(name) && !("js" in (notes.get(name) ?? {})));
  const rowsOf = (group: string): string[][] =>
    names
      .filter((row) => row.group === group)
      .map(({ name }) => [
        `\`${name}\``,
        states.get(name) ?? "**No**",
        forms.get(name)?.join(", ") ?? noteText(notes.get(name)),
      ]);
  const groups = [...new Set(names.map(({ group }) => group))];
  return {
    page: page(
      "From Pawn",
      `The ${names.length} game and server natives and callbacks of open.mp's includes, by include file. ` +
        `${names.length - notRunning.length} run in [a Pawn script](../pawn.md), and TypeScript has a way to do ` +
        `${names.length - missing.length}. Other spellings share the row of the current name.`,
      ...groups.flatMap((group) => [`## ${group}`, table(["Pawn", "Runs in Pawn", "In TypeScript"], rowsOf(group))]),
      "## Also built in for Pawn",
      ...otherNames(registry, known),
    ),
    withoutRow: missing.filter(({ name }) => !notes.has(name)),
    missing,
    notRunning,
    strangers: [...new Set([...forms.keys(), ...notes.keys()])].filter((name) => !known.has(name)),
  };
}
