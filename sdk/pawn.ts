import { internal } from "./api.generated.js";
import type { Player, Vehicle } from "./public.generated.js";

/** A whole number goes to Pawn as an integer and any other as a float. `{ float: 100 }` is always a float. */
export type PawnCell = number | boolean | Player | Vehicle | { readonly float: number };

/** The kinds of argument that Pawn can pass, and what each arrives as. */
export interface PawnKinds {
  int: number;
  float: number;
  bool: boolean;
  string: string;
  array: number[];
  player: Player;
  vehicle: Vehicle;
}

export interface Pawn {
  /**
   * Calls a public of the Pawn gamemode and then of each filterscript. Gives the last result, or undefined if no script
   * has it. Players and vehicles go as their ids.
   */
  call(name: string, ...args: (PawnCell | string | number[])[]): number | undefined;
  /** As `call`, for a public that returns a `Float:`. */
  callForFloat(name: string, ...args: (PawnCell | string | number[])[]): number | undefined;
  /**
   * Lets Pawn's `CallRemoteFunction` reach `run`, which is called after the Pawn scripts and so gives the result. For an
   * id that names nothing, or an argument of another kind, `run` is not called and Pawn gets 0.
   */
  expose<const Kinds extends readonly (keyof PawnKinds)[]>(
    name: string,
    kinds: Kinds,
    // biome-ignore lint/suspicious/noConfusingVoidType: a function need not return anything
    run: (...args: { -readonly [At in keyof Kinds]: PawnKinds[Kinds[At]] }) => PawnCell | void,
  ): void;
}

const floatOf = (cell: number): number => new Float32Array(Int32Array.of(cell).buffer)[0];

/** The way to the Pawn scripts that run beside this one. */
export const pawn: Pawn = {
  call: (name, ...args) => internal.callPawn(name, args),
  callForFloat(name, ...args) {
    const cell = internal.callPawn(name, args);
    return cell === undefined ? undefined : floatOf(cell);
  },
  expose: (name, kinds, run) =>
    internal.exposeToPawn(name, [...kinds], (args) => {
      const result: unknown = run(...(args as never));
      return result instanceof Promise ? undefined : result;
    }),
};
