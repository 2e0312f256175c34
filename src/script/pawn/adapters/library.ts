// How Pawn's natives and callbacks are declared. `../game/players/place.ts` is a short example.
import type { Entity } from "../../../core/entities/entity.ts";
import type { Message } from "../../../core/messaging/message.ts";
import type { Kernel } from "../../../core/modules/kernel.ts";
import type { ModuleContext } from "../../../core/modules/module.ts";
import type { Args, Param as MessageParam } from "../../../core/schemas/declaration.ts";
import type { Player } from "../../../world/players/player.ts";
import type { Vehicle } from "../../../world/vehicles/vehicle.ts";
import type { NativeFunction } from "../machine/contract.ts";
import type { PawnOptions } from "../options.ts";
import type { IdRange, IdTable, PlayerIdTables } from "./ids.ts";
import type { Audience, Order } from "./order.ts";
import type { Param, TextCodec, ValuesOf } from "./params.ts";
import type { PawnScript, PawnValue } from "./script.ts";
import type { Sdk } from "./sdk.ts";

/** A name, or all its spellings with the current one first. */
export type Names = string | readonly string[];

/** A number is a cell, so a float goes through `cellOfFloat`. Nothing, or a native's promise, gives 1. */
// biome-ignore lint/suspicious/noConfusingVoidType: most of the SDK's methods return nothing
export type NativeResult = number | boolean | void | { onSettled: unknown };

export interface NativeOptions {
  /** The result for a bad id, or when the world refuses. By default 0. */
  readonly failure?: number;
  /** For a name that plugins share: whether this is the one that a script with these imports means. */
  readonly when?: (imports: ReadonlySet<string>) => boolean;
  /** Takes the place of every other native of this name. */
  readonly replaces?: boolean;
  /** Why it does nothing here, if so. The Pawn table quotes it. */
  readonly inert?: string;
}

/** Calls the scripts, and returns the order's verdict. */
export type Raise = (...args: PawnValue[]) => boolean | undefined;

/** A TypeScript function that `CallRemoteFunction` reaches. It is given values, not addresses. */
export type Remote = (values: readonly PawnValue[]) => number;

export interface PawnContext {
  /**
   * Declares a native. If `run` throws a plain `Error` or a `RangeError`, as the world does for what it refuses, the
   * script gets the failure value and the log one warning. Any other error ends the callback.
   */
  native<const Params extends readonly Param<unknown>[]>(
    names: Names,
    params: Params,
    run: (...values: ValuesOf<Params>) => NativeResult,
    options?: NativeOptions,
  ): void;
  /** Declares a native that works on cells, where decoding would cost more than the work. */
  rawNative(names: Names, link: (script: PawnScript) => NativeFunction, options?: NativeOptions): void;
  /** Declares a callback that a message raises. `argsOf` gives undefined where Pawn does not hear of it. */
  callback<P extends readonly MessageParam[]>(
    name: string,
    order: Order,
    message: Message<P>,
    argsOf: (...args: Args<P>) => readonly PawnValue[] | undefined,
  ): void;
  /** Declares a callback that the library raises itself. */
  raisable(name: string, order: Order): Raise;

  readonly sdk: Sdk;
  readonly player: Param<Player>;
  readonly vehicle: Param<Vehicle>;
  ids<Item extends Entity = Entity>(range: IdRange): IdTable<Item>;
  playerIds<Item extends Entity = Entity>(range: IdRange): PlayerIdTables<Player, Item>;
  /** What `make` gives, made once for each server: the way for libraries to share a table. */
  shared<T>(make: (context: PawnContext) => T): T;
  /** Data for each script, made on first use. */
  scriptData<T>(make: (script: PawnScript) => T): (script: PawnScript) => T;
  /** Runs before any of a script's code. */
  onScriptLoaded(run: (script: PawnScript) => void): void;

  /** Is told of each run-time error. True keeps it out of the log. */
  onScriptError(run: (script: PawnScript, code: number) => boolean): void;

  /** What TypeScript scripts have given to `pawn.expose`. */
  readonly remotes: ReadonlyMap<string, Remote>;
  /** The Pawn scripts that are running. */
  readonly scripts: Audience;
  readonly codec: TextCodec;
  readonly options: PawnOptions;
  /** The clock, the log, the bus and the way outside. `onStart` has passed by the time that a library is set up. */
  readonly module: ModuleContext;
  readonly kernel: Kernel;
}

/** The natives and callbacks of one subject. It is set up when the server's first Pawn script needs it. */
export interface Library {
  /** "Pawn" for the language's own, "game" for SA-MP's and open.mp's, or the plugin that it stands in for. */
  readonly provider: string;
  setUp(context: PawnContext): void;
}

/** The provider of a native that an outside module defines. */
export const MODULE_PROVIDER = "a module";

export const defineLibrary = (provider: string, setUp: Library["setUp"]): Library => ({ provider, setUp });
