// What an outside module sees of Pawn. All of it is promised.
import type { Player } from "../../world/players/player.ts";
import type { Vector3 } from "../../world/values.ts";
import type { Vehicle } from "../../world/vehicles/vehicle.ts";

/** The kinds of parameter, and what each arrives as. One that ends in `Out` is a function that writes the script's variable. */
export interface PawnArguments {
  int: number;
  float: number;
  bool: boolean;
  string: string;
  /** Three floats. */
  vector: Vector3;
  /** For an id that names nobody, the native gives 0 and is not run. */
  player: Player;
  vehicle: Vehicle;
  intOut: (value: number) => void;
  floatOut: (value: number) => void;
  vectorOut: (value: Vector3) => void;
  /** A buffer and then its size. */
  stringOut: (text: string) => void;
}

/** A whole number is an integer, any other a float, and `{ float }` always a float. Nothing gives 1. */
// biome-ignore lint/suspicious/noConfusingVoidType: a native need not return anything
export type PawnResult = number | boolean | { readonly float: number } | void;

export interface PawnNatives {
  /** Gives Pawn scripts a native, in place of a built-in one of that name. Call it in `setup`. */
  defineNative<const Kinds extends readonly (keyof PawnArguments)[]>(
    name: string,
    params: Kinds,
    run: (...args: { -readonly [At in keyof Kinds]: PawnArguments[Kinds[At]] }) => PawnResult,
  ): void;
}
