// Calls between Pawn and TypeScript, where the side that has types says what each argument is.
import type { Player } from "../../world/players/player.ts";
import type { Vehicle } from "../../world/vehicles/vehicle.ts";
import type { PawnContext } from "./adapters/library.ts";
import { out } from "./adapters/outputs.ts";
import { bool, float, int, type Param, text, vector } from "./adapters/params.ts";
import type { PawnValue } from "./adapters/script.ts";
import { cellOfFloat } from "./machine/memory.ts";
import type { PawnArguments, PawnResult } from "./public.ts";

type Passed = PawnResult | string | readonly number[] | Player | Vehicle;

export function paramsOf({ player, vehicle }: PawnContext): Readonly<Record<keyof PawnArguments, Param<unknown>>> {
  const outputs = { intOut: out.int, floatOut: out.float, vectorOut: out.vector, stringOut: out.text };
  return { int, float, bool, string: text, vector, player, vehicle, ...outputs };
}

/** A whole number is an integer, any other a float. `{ float }` makes a float of a whole one. */
export function cellOf(value: Exclude<Passed, string | readonly number[]>): number {
  if (typeof value === "object") return "float" in value ? cellOfFloat(value.float) : value.id;
  if (typeof value === "number" && !Number.isInteger(value)) return cellOfFloat(value);
  return Number(value ?? 1) | 0;
}

export function pawnValueOf(value: Passed, { codec }: PawnContext): PawnValue {
  if (typeof value === "string") return codec.encode(value);
  return Array.isArray(value) ? value.map(cellOf) : cellOf(value as PawnResult);
}
