// What the parts of the MySQL plugin share.
import type { PawnContext } from "../../adapters/library.ts";
import { type Call, cellAt, type Param, param } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import type { Caches } from "./caches.ts";
import type { Connections } from "./connections.ts";
import type { Declare } from "./declare.ts";
import type { Families, Family } from "./families.ts";

export interface Plugin {
  readonly context: PawnContext;
  readonly connections: Connections;
  readonly caches: Caches;
  readonly families: Families;
  /** The way to declare natives for these families. */
  of(...families: Family[]): Declare;
}

export interface Destination {
  /** In cells. */
  readonly size: number;
  /** Writes what fits, and gives true. */
  write(text: string): true;
}

function destinationAt(call: Call, at: number, sizeAt: number): Destination {
  const size = sizeAt < call.count ? cellAt(call, sizeAt) : Number.POSITIVE_INFINITY;
  const address = cellAt(call, at);
  return {
    size,
    write(text): true {
      call.memory.writeString(address, text, size);
      return true;
    },
  };
}

/** A buffer and then its size. */
export const sized: Param<Destination> = param(2, (call, at) => destinationAt(call, at, at + 1));
/** A buffer whose size comes after the handle that follows it, or in older includes not at all. */
export const sizedAfterHandle: Param<Destination> = param(1, (call, at) => destinationAt(call, at, at + 2));
export const unsized: Param<Destination> = param(1, (call, at) => destinationAt(call, at, call.count));

/** The plugins before R40 call a public in whichever script has it. Here the script that asked goes first. */
export function scriptWith({ scripts }: PawnContext, asker: PawnScript, name: string): PawnScript | undefined {
  return [asker, scripts.gamemode, ...scripts.filterscripts].find((script) => script?.has(name));
}
