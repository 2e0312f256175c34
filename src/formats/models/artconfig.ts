// `artconfig.txt`: the custom models of a server, written as calls of Pawn's natives.
import { nearestName } from "../../core/spelling.ts";

export interface ModelSpec {
  readonly kind: "skin" | "object";
  readonly id: number;
  readonly base: number;
  readonly dff: string;
  readonly txd: string;
  readonly virtualWorld?: number;
  readonly hours?: { readonly on: number; readonly off: number };
}

/** A model, or why a line gives none. */
export type ArtConfigEntry = { readonly line: number } & ({ readonly model: ModelSpec } | { readonly fault: string });

const FILES = ["dff", "txd"];
const PARAMS: Readonly<Record<string, readonly string[]>> = {
  AddCharModel: ["baseid", "newid", ...FILES],
  AddSimpleModel: ["virtualworld", "baseid", "newid", ...FILES],
  AddSimpleModelTimed: ["virtualworld", "baseid", "newid", ...FILES, "timeon", "timeoff"],
};

/** Word processors and forums curl the quotes. */
const QUOTED = String.raw`["“”„][^"“”„\n]*["“”]|['‘’][^'‘’\n]*['‘’]`;
const COMMENT = String.raw`(?:\/\/|#).*|\/\*[^]*?\*\/`;
const QUOTED_OR_COMMENT = new RegExp(`(${QUOTED})|${COMMENT}|^[ \\t]*(?:;|--).*`, "gm");
/** A call, which may go on over several lines, or else the rest of a line. */
const STATEMENT = new RegExp(String.raw`(\w+)\s*\(((?:${QUOTED}|[^()"“”„'‘’;])*)\)[ \t]*[;,]*|\S.*`, "g");
const ARGUMENT = new RegExp(`,((?:${QUOTED}|[^,])*)`, "g");
const FILE_NAME = new RegExp(`^(?:${QUOTED})$`);
const INVISIBLE = /[\u200b\ufeff]/g;

function numberOf(name: string, text: string): number {
  const [, minus, digits] = /^(?:([-−–])|\+)?\s*(\d+|0x[\da-f]+)$/i.exec(text) ?? [];
  if (digits === undefined) throw new Error(`${name} must be a whole number, not ${text || "nothing"}`);
  return minus ? 0 - Number(digits) : Number(digits);
}

function fileNameOf(name: string, text: string): string {
  if (!FILE_NAME.test(text)) throw new Error(`${name} must be a file's name in quotes, not ${text || "nothing"}`);
  return text.slice(1, -1).trim();
}

function modelOf(called: string, list: string): ModelSpec {
  const native = Object.keys(PARAMS).find((name) => name.toLowerCase() === called.toLowerCase());
  if (native === undefined) {
    const nearest = nearestName(called, Object.keys(PARAMS));
    throw new Error(`${called} adds no model${nearest ? ` (did you mean ${nearest}?)` : ""}`);
  }
  const params = PARAMS[native];
  const args = Array.from(`,${list}`.matchAll(ARGUMENT), ([, text]) => text.trim());
  if (args.length !== params.length)
    throw new Error(`${native} takes ${params.length} arguments (${params.join(", ")}), not ${args.length}`);
  const number = (name: string): number => numberOf(name, args[params.indexOf(name)]);
  const [dff, txd] = FILES.map((name) => fileNameOf(name, args[params.indexOf(name)]));
  const model = { id: number("newid"), base: number("baseid"), dff, txd };
  if (!params.includes("virtualworld")) return { kind: "skin", ...model };
  const hours = params.includes("timeon") ? { hours: { on: number("timeon"), off: number("timeoff") } } : {};
  return { kind: "object", ...model, virtualWorld: number("virtualworld"), ...hours };
}

/** `text` has `\n` for line ends. A faulty line costs no other. */
export function parseArtConfig(text: string): ArtConfigEntry[] {
  const code = text
    .replace(INVISIBLE, "")
    .replace(QUOTED_OR_COMMENT, (found, quoted) => quoted ?? found.replace(/[^\n]+/g, " "));
  let [line, countedTo] = [1, 0];
  return Array.from(code.matchAll(STATEMENT), ({ 0: whole, 1: called, 2: list, index = 0 }): ArtConfigEntry => {
    for (; countedTo < index; countedTo++) if (code[countedTo] === "\n") line++;
    if (called === undefined)
      return { line, fault: `this is neither a whole call nor a comment: ${whole.slice(0, 80)}` };
    try {
      return { line, model: modelOf(called, list) };
    } catch (error) {
      return { line, fault: (error as Error).message };
    }
  });
}
