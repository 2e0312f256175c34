// Written by `npm run generate` from the modules' declarations.
import type { Player, Weapon } from "./public.generated.js";

export * from "./public.generated.js";

export namespace internal {
  /** Cancels a timer. */
  export function clearTimer(id: number): void;
  /** Gives a function's result. */
  export function evaluated(id: number, result: unknown, error?: string): void;
  /**
   * The best matches for an id or a part of a name.
   * @param text Text of at most 1000 characters.
   */
  export function findPlayers(text: string): ({
    name: string;
    value: Player;
  })[];
  /**
   * The best matches for an id or a part of a name.
   * @param text Text of at most 1000 characters.
   */
  export function findVehicleModels(text: string): ({
    name: string;
    value: number;
  })[];
  /**
   * The best matches for an id or a part of a name.
   * @param text Text of at most 1000 characters.
   */
  export function findWeapons(text: string): ({
    name: string;
    /** What a player can hold. */
    value: Weapon;
  })[];
  /** The commands that a player may use. */
  export function listCommands(player: Player): ({
    name: string;
    aliases: string[];
    usage: string;
    description: string;
  })[];
  /**
   * Writes a line to the log.
   * @param line Text of at most 4096 characters.
   * @param stack Text of at most 4096 characters.
   */
  export function log(level: "debug" | "info" | "warn" | "error", line: string, stack?: string): void;
  /** Unsubscribes. */
  export function off(id: number): void;
  /** Adds to the list being made. */
  export function offerCommand(command: {
    name: string;
    aliases: readonly string[];
    usage: string;
    /** Text of at most 1000 characters. */
    description: string;
  }): void;
  /**
   * Subscribes.
   * @param name Text of 1 to 100 characters.
   */
  export function on(name: string, handler: (() => unknown)): number;
  /** Takes late changes. */
  export function onCatchUp(run: ((player: Player | undefined, key: string, changed: unknown, removed: string[]) => unknown)): void;
  /** Takes functions to run. */
  export function onEvaluate(run: ((id: number, source: string, args: unknown[]) => unknown)): void;
  /** Registers what offers the script's commands. */
  export function onListCommands(offer: ((player: Player) => unknown)): void;
  /**
   * Marks a value to be carried over.
   * @param key Text of 1 to 100 characters.
   */
  export function persist(key: string, player: Player | undefined, state: unknown): void;
  /**
   * Publishes a script's own message. Pawn: `CallRemoteFunction`.
   * @param name Text of 1 to 100 characters.
   * @param args An array of at most 32 items.
   */
  export function publish(name: string, args: readonly unknown[]): boolean;
  /**
   * What the instance before left.
   * @param key Text of 1 to 100 characters.
   */
  export function restore(key: string, player?: Player): unknown;
  /**
   * Starts a timer.
   * @param delayMs A finite number of at most 9007199254740992.
   */
  export function setInterval(run: (() => unknown), delayMs: number): number;
  /**
   * Starts a timer.
   * @param delayMs A finite number of at most 9007199254740992.
   */
  export function setTimeout(run: (() => unknown), delayMs: number): number;
}
