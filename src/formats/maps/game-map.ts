import { readerFor, ValueError } from "../../core/schemas/schema-reader.ts";
import { Removal } from "../../world/objects/buildings.ts";
import { ObjectOptions } from "../../world/objects/module.ts";

type Fields = Record<string, unknown>;

/** What importing a map gives: arguments for `WorldObject.create` and `removeBuilding`. */
export interface GameMap {
  readonly objects: Fields[];
  readonly removals: Fields[];
  /** How many there were of each thing that is not loaded, such as vehicles. */
  readonly skipped: Record<string, number>;
}

export class MapError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

export const emptyMap = (): GameMap => ({ objects: [], removals: [], skipped: {} });

export function noteSkipped({ skipped }: GameMap, name: string): void {
  skipped[name] = (Object.hasOwn(skipped, name) ? skipped[name] : 0) + 1;
}

/** Gives the line of a place in `text`. */
export function lineFinder(text: string): (offset: number) => number {
  return (offset) => text.slice(0, offset).split("\n").length;
}

/** What the native would say against these arguments. Here the complaint can still name the line. */
export function faultOf(kind: "object" | "removal", fields: Fields): string | undefined {
  try {
    readerFor(kind === "object" ? ObjectOptions : Removal)(fields);
    return undefined;
  } catch (error) {
    if (error instanceof ValueError) return error.about("");
    throw error;
  }
}

export const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
