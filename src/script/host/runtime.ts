// All that the script host knows of a language: a `Runtime` builds programs, and makes a `Guest` for each run of one.
import type { Deferred } from "../../core/door/deferred.ts";
import type { Entity } from "../../core/entities/entity.ts";
import type { Owner } from "../../core/entities/owner.ts";
import type { Message } from "../../core/messaging/message.ts";
import type { Budget } from "./budget.ts";
import type { Failure } from "./failure.ts";
import type { OutsideWork } from "./outside-work.ts";
import type { ScriptLog } from "./script-log.ts";
import type { ScriptTimers } from "./script-timers.ts";

/** A built script. It is plain data, since it comes through the door and so into journals. */
export interface Program {
  /** The name of the runtime that built it. JavaScript's programs have none. */
  readonly runtime?: string;
  readonly name: string;
  /** The folder of its entry file. */
  readonly folder: string;
}

/** `files` are those that were read, as far as the build got. `--watch` follows them. */
export type BuildResult<Built extends Program = Program> = { readonly files: readonly string[] } & (
  | { readonly bundle: Built }
  | { readonly error: string }
);

/** What one instance leaves to the next: values by key, for each player, and under `undefined` for the script. */
export type Snapshot = Map<Entity | undefined, Map<string, unknown>>;

export interface Runtime<Built extends Program = Program> {
  /** As in its programs. */
  readonly name: string | undefined;
  /**
   * The instance before, and all that it made, has gone by `load`, and the owner is `running` from then on. Only a
   * `lost` guest is refused: other failures in its start are logged. Without this, any failure in the start refuses it.
   */
  readonly startsAlone: boolean;
  /** Runs outside the door, and never in a replay. */
  build(path: string): Promise<BuildResult<Built>>;
  /** Runs none of the script. A throw refuses it with the error's message, and leaves the old instance untouched. */
  create(program: Built, context: GuestContext): Guest;
}

/** What the host gives one instance. */
export interface GuestContext {
  /** Set `api.caller` to it while a native runs. */
  readonly owner: Owner;
  /** Its place on the bus. Side scripts have higher ones than the gamemode, in the order of loading. */
  readonly priority: number;
  /** `start` and `stop` it around each outermost entry, and `check` it meanwhile. */
  readonly budget: Budget;
  readonly log: ScriptLog;
  readonly timers: ScriptTimers;
  /** Tell it of each query or request that a callback will follow, so that a reload waits for both. */
  readonly work: OutsideWork;
  readonly inherited: Snapshot;
  /** The host may `close` the guest from within this. */
  onFailure(failure: Failure): void;
  /** To be called after each outermost entry, with what `budget.stop` gave. */
  onTimed(callback: string, elapsedMs: number): void;
}

/**
 * One run of a program. The host calls `load`, raises init, calls `listen`, and raises a connect for each player. At the
 * end it raises the disconnects and exit, and calls `silence`, waits for its `work` and calls `close`.
 * A guest that fails may be closed at any point.
 */
export interface Guest {
  /** In use, for reports. */
  readonly usedBytes: number;
  /** Taken from the system. */
  readonly reservedBytes: number;
  /** Runs the top-level code. It resolves when that has ended; a rejection refuses the script with its message. */
  load(): Deferred<void>;
  /**
   * Gives a message that each instance has its own view of: `OnPlayerConnect` and `OnPlayerDisconnect` with their reason,
   * and the init and exit of gamemodes and side scripts. A guest does not take these from the bus.
   */
  raise(message: Message, args: readonly unknown[]): void;
  /** From here on it takes all other messages from the bus, in any way it likes. */
  listen(): void;
  /** Gives a message with no verdict that came before it listened, while the instance before was saving. */
  hearLate?(message: Message, args: readonly unknown[]): void;
  /** Whether `raise` would reach a handler. */
  handles?(message: Message): boolean;
  /** It listens, and side scripts have heard of its start. No player has been greeted yet. */
  onAnnounced?(): void;
  /** Takes no more messages. */
  silence(): void;
  /** Runs no more of the script. It may be called twice, and while the script runs. */
  close(): void;
  /** The state to carry over. It is asked of a closed guest too. */
  snapshot?(onRefusal: (complaint: string) => void): Snapshot;
  /** The state that the instance before ended with, which its last callbacks may have changed since `inherited`. */
  inherit?(last: Snapshot): void;
  /** Runs a test's function, given as source. */
  evaluate?(source: string, args: readonly unknown[]): Deferred<unknown>;
}
