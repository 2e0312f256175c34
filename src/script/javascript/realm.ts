// What a JavaScript guest needs of an engine. The server's own is the QuickJS sandbox; a debugger needs V8.
import type { Door } from "../../core/door/door.ts";
import type { Entity } from "../../core/entities/entity.ts";
import type { Api } from "../../core/modules/api.ts";
import type { ScriptCallback } from "../../core/schemas/schema.ts";
import type { ApiSurface } from "../host/api-surface.ts";
import type { Failure } from "../host/failure.ts";
import type { ScriptOptions } from "../host/options.ts";
import type { GuestContext } from "../host/runtime.ts";
import type { Bundle } from "./bundle.ts";

/** The label of the entry that runs the top-level code. */
export const START_UP = "start-up";

/** A guest function that the host holds. */
export abstract class GuestFunction implements ScriptCallback {
  abstract call(label: string, ...args: unknown[]): unknown;
  /** Quicker than `call`, for arguments that the host made: none of them contains itself. */
  abstract notify(label: string, args: readonly unknown[]): unknown;
  abstract release(): void;
}

/** A guest's value that stays in the guest: the type of a parameter marked `held`. Its taker releases it. */
export interface HeldValue {
  /** Throws a `ValueError` for what cannot cross. It works after the realm has closed, too. */
  copy(limitBytes: number): { readonly value: unknown; readonly bytes: number };
  release(): void;
}

export interface EngineFailure extends Omit<Failure, "frames"> {
  /** As the engine gives it, in terms of the bundle. */
  readonly stack: string;
}

export interface RealmOptions {
  readonly api: Api;
  readonly surface: ApiSurface;
  readonly door: Door;
  readonly options: ScriptOptions;
  readonly context: GuestContext;
  /** In [0, 1). It decides what `Math.random` gives. */
  readonly seed: number;
  /** In seconds ahead of UTC. */
  utcOffsetAt(dateMs: number): number;
  onFailure(failure: EngineFailure): void;
  /** Called after each outermost entry. */
  onTimed(callback: string, elapsedMs: number): void;
}

/** One script's globals and heap. */
export interface Realm {
  readonly usedBytes: number;
  readonly reservedBytes: number;
  readonly isClosed: boolean;
  /** Of the top-level code. Undefined until it has first returned, and if it threw by then. */
  readonly topLevel: "pending" | "fulfilled" | "rejected" | undefined;
  load(bundle: Bundle): void;
  /** The entity is no more. */
  forget(entity: Entity): void;
  close(): void;
}

/** Changes the text of a script's file before it is bundled. */
export interface SourceRewriter {
  /** Tells its bundles from others in a cache. */
  readonly name: string;
  rewrite(path: string, text: string): string;
}

/** What `--inspect` or `--coverage` puts in place of the plain sandbox. */
export interface ScriptTool {
  readonly rewriter?: SourceRewriter;
  openRealm(options: RealmOptions): Realm;
}

/** The time, in whole milliseconds, from which QuickJS is made to seed `Math.random`. */
export const seedingTimeMs = (seed: number): number => Math.floor(seed * 2 ** 40) + 1;
