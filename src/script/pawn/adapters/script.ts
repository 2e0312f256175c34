// A running Pawn script, as natives see it.
import type { Deferred, Outcome } from "../../../core/door/deferred.ts";
import type { Owner } from "../../../core/entities/owner.ts";
import type { LogLevel } from "../../../core/log.ts";
import type { Machine } from "../machine/contract.ts";
import type { AmxMemory, ByteString } from "../machine/memory.ts";

/** An argument of a public: a cell, or a string or array that is copied to the script's heap for the call. */
export type PawnValue = number | boolean | ByteString | ArrayLike<number>;

export interface PawnScript {
  readonly name: string;
  readonly isGamemode: boolean;
  /** The server's folder, which holds `gamemodes`, `filterscripts` and `scriptfiles`. */
  readonly serverFolder: string;
  /** What the script makes belongs to this, and `owner.onEnd` tidies up after it. */
  readonly owner: Owner;
  readonly machine: Machine;
  readonly memory: AmxMemory;
  /** The names of the natives that it imports. */
  readonly imports: ReadonlySet<string>;

  has(publicName: string): boolean;
  /** Runs a public within the script's budget. Undefined if there is none, or if it failed, which is logged. */
  call(publicName: string, args?: readonly PawnValue[]): number | undefined;
  /** Keeps to the script's share of the log. */
  log(level: LogLevel, text: string): void;
  /** Counts against `maxTimers`, and ends with the script. Returns a function that cancels it. */
  startTimer(run: () => void, delayMs: number, repeats: boolean): () => void;
  /** Runs `then` when outside work has ended. A reload waits for both, and `label` names the work if it gives up. */
  after<T>(label: string, work: Deferred<T>, then: (outcome: Outcome<T>) => void): void;
  /** Runs `wait`, which blocks the server on something outside, without counting it against the budget. */
  whileBlocked<T>(wait: () => T): T;
  /** Gives the running callback `saveBudgetMs`, since a save that is cut short loses data, and so does half a load. */
  allowTimeForStorage(): void;
  /** For a native's own long loops. Throws once the callback is out of time. */
  checkBudget(): void;
}
