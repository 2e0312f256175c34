import type { EntityInfo } from "../core/entities/entity.ts";
import type { Message, ResultMode } from "../core/messaging/message.ts";
import type { Api, Native } from "../core/modules/api.ts";
import type { Documented } from "../core/schemas/declaration.ts";
import { type SchemaView, viewOf } from "../core/schemas/schema.ts";
import { surfaceOf } from "../script/host/api-surface.ts";
import { pawnSentence } from "./doc-comment.ts";
import { beyond } from "./said-once.ts";
import { type NamedType, TypeWriter } from "./type-writer.ts";

/** A native or a callback, ready to be written as a type or as a page. */
export interface Entry<Source extends Documented> {
  readonly source: Source;
  /** For a native, what follows its name; for a callback, its parameters. */
  readonly code: string;
  readonly summary: string;
  readonly paramNotes: readonly (readonly [name: string, notes: string])[];
  readonly resultNotes: string;
}

/** An API in a fixed order, whatever that of its modules. */
export interface Outline {
  readonly entityTypes: ReadonlyMap<string, EntityInfo>;
  readonly enums: ReadonlyMap<string, SchemaView>;
  readonly namedTypes: ReadonlyMap<string, NamedType>;
  /** By entity type or namespace; "" holds the top level. */
  readonly holders: ReadonlyMap<string, readonly Entry<Native>[]>;
  readonly callbacks: readonly Entry<Message>[];
}

export const INTERNAL = "internal";

const VERDICTS: Readonly<Record<ResultMode, string>> = {
  stopOnFalse: "The first handler that returns `false` stops it.",
  stopOnTrue: "The first handler that returns `true` stops it.",
  all: "Every handler runs, and any may refuse with `false`.",
  any: "Every handler runs, and any may agree with `true`.",
  none: "",
};

const byName = (a: string, b: string): number => Number(a > b) - Number(a < b);
const sorted = <Value>(map: ReadonlyMap<string, Value>): Map<string, Value> =>
  new Map([...map].sort(([a], [b]) => byName(a, b)));

function entryOf<Source extends Native | Message>(
  source: Source,
  writer: TypeWriter,
  code: string,
  onResult: string,
): Entry<Source> {
  const direction = "key" in source ? "in" : "out";
  const paramNotes = source.params
    .map(([name, type]) => [name, beyond(source.description, writer.notes(viewOf(type), direction))] as const)
    .filter(([, notes]) => notes !== "");
  const summary = `${source.description} ${pawnSentence(source)}`.trim();
  return { source, code, summary, paramNotes, resultNotes: beyond(source.description, onResult) };
}

export function outlineOf(api: Api): Outline {
  const { entityTypes, enums, exportedNames } = surfaceOf(api);
  const writer = new TypeWriter((title) => !exportedNames.includes(title));
  const internalWriter = new TypeWriter(() => false);
  // A type that goes both ways must be named in the looser form that scripts give.
  for (const { holder, params } of sorted(api.natives).values()) if (holder !== INTERNAL) writer.params(params, "in");
  const holders = new Map<string, Entry<Native>[]>([...entityTypes.keys()].map((name) => [name, []]));
  for (const native of sorted(api.natives).values()) {
    const result = native.resolves ?? native.returns;
    const own = native.holder === INTERNAL ? internalWriter : writer;
    const code = own.signature(native);
    const notes = result && !viewOf(result).title ? own.notes(viewOf(result), "out") : "";
    holders.set(native.holder, [...(holders.get(native.holder) ?? []), entryOf(native, own, code, notes)]);
  }
  const callbacks = [...sorted(api.messages).values()].map((message) =>
    entryOf<Message>(message, writer, writer.params(message.params, "out"), VERDICTS[message.result]),
  );
  return {
    entityTypes: sorted(entityTypes),
    enums: sorted(enums),
    namedTypes: sorted(writer.named),
    holders: sorted(holders),
    callbacks,
  };
}

/** As a script writes it: `player.setHealth`, `Vehicle.create`. */
export function usageOf({ self, holder, name, key }: Native): string {
  return self ? `${holder[0].toLowerCase()}${holder.slice(1)}.${name}` : key;
}
