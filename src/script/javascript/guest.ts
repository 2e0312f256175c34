import { Deferred } from "../../core/door/deferred.ts";
import type { Entity } from "../../core/entities/entity.ts";
import type { Message } from "../../core/messaging/message.ts";
import type { Kernel } from "../../core/modules/kernel.ts";
import type { ApiSurface } from "../host/api-surface.ts";
import type { SourceFrame } from "../host/failure.ts";
import { OnFilterScriptInit, OnGameModeInit } from "../host/messages.ts";
import type { ScriptOptions } from "../host/options.ts";
import type { Guest, GuestContext, Snapshot } from "../host/runtime.ts";
import { Subscriptions } from "../host/subscriptions.ts";
import { Bridge } from "./bridge.ts";
import { BUNDLE_FILE, type Bundle } from "./bundle.ts";
import { PromiseState, Tag } from "./engine/layout.ts";
import type { Cell } from "./engine/quickjs.ts";
import { Evaluations } from "./evaluation.ts";
import { KeptState } from "./kept-state.ts";
import { type EngineFailure, type GuestFunction, Sandbox } from "./sandbox.ts";
import { traceToSource } from "./source-trace.ts";

/** What all the JavaScript guests of a server share. */
export interface JavaScriptHost {
  readonly kernel: Kernel;
  readonly options: ScriptOptions;
  surface(): ApiSurface;
  random(): number;
}

const START_UP = "start-up";

/** One run of a bundle, in a sandbox of its own. */
export class JavaScriptGuest implements Guest {
  readonly sandbox: Sandbox;
  readonly subscriptions: Subscriptions;
  readonly kept: KeptState;
  readonly evaluations: Evaluations;
  /** The SDK hands it over as it boots. */
  catchUp: GuestFunction | undefined;
  private readonly bridge: Bridge;
  private readonly loaded = new Deferred<void>();
  /** What evaluating the bundle gave, until that is over: with a top-level `await`, a promise. */
  private topLevel: Cell | undefined;
  private readonly forget = (entity: Entity): void => {
    this.sandbox.entities.forget(entity);
    this.kept.forget(entity);
  };

  constructor(
    private readonly host: JavaScriptHost,
    readonly bundle: Bundle,
    readonly context: GuestContext,
  ) {
    const { kernel, options } = host;
    const { api, door } = kernel;
    this.sandbox = new Sandbox({
      door,
      budget: context.budget,
      memoryBytes: options.memoryMb * 2 ** 20,
      seed: host.random(),
      callNative: (id, self, count, args) => this.bridge.call(id, self, count, args),
      onFailure: (failure) => this.fail(failure),
      onTimed: (callback: string, elapsedMs: number): void => {
        context.onTimed(callback, elapsedMs);
        if (this.topLevel !== undefined) this.checkTopLevel();
      },
    });
    this.bridge = new Bridge(this.sandbox, context, { api, door, options, surface: host.surface() });
    this.subscriptions = new Subscriptions(kernel, context.owner, context.priority, options.maxSubscriptions);
    this.kept = new KeptState(this.sandbox, context.inherited, options.maxPersistKb * 1024);
    this.evaluations = new Evaluations(this.sandbox, context.owner);
    kernel.entities.removalListeners.add(this.forget);
  }

  get usedBytes(): number {
    return this.sandbox.engine.usedBytes;
  }

  get reservedBytes(): number {
    return this.sandbox.engine.bytes.length;
  }

  load(): Deferred<void> {
    const { sandbox } = this;
    sandbox.enter(START_UP, () => {
      this.bridge.install();
      const result = sandbox.engine.evaluate(this.bundle.code, BUNDLE_FILE, "module");
      if (sandbox.engine.tagOf(result) !== Tag.exception) this.topLevel = sandbox.engine.duplicate(result);
      return result;
    });
    return this.loaded;
  }

  raise(message: Message, args: readonly unknown[]): void {
    const { subscriptions, context, loaded } = this;
    subscriptions.raise(message, args);
    if (loaded.settled || (message !== OnGameModeInit && message !== OnFilterScriptInit)) return;
    // The host has stopped waiting for the top-level code, which may yet subscribe.
    const { lastId } = subscriptions;
    loaded.onSettled(() => context.budget.generously(() => subscriptions.raiseLate(message, args, lastId)));
  }

  handles(message: Message): boolean {
    return this.subscriptions.has(message);
  }

  inherit(last: Snapshot): void {
    for (const change of this.kept.catchUp(last)) this.catchUp?.call("persist", ...change);
  }

  listen(): void {
    this.subscriptions.listen();
  }

  hearLate(message: Message, args: readonly unknown[]): void {
    this.subscriptions.raiseLate(message, args);
  }

  silence(): void {
    this.subscriptions.clear();
  }

  close(): void {
    this.sandbox.close();
    this.host.kernel.entities.removalListeners.delete(this.forget);
  }

  snapshot(onRefusal: (complaint: string) => void): Snapshot {
    return this.kept.snapshot(onRefusal);
  }

  evaluate(source: string, args: readonly unknown[]): Deferred<unknown> {
    return this.evaluations.start(source, args);
  }

  private get topLevelState(): number | undefined {
    const { engine, isClosed } = this.sandbox;
    return this.topLevel === undefined || isClosed
      ? undefined
      : engine.quickJs.PromiseState(engine.context, this.topLevel);
  }

  private checkTopLevel(): void {
    const state = this.topLevelState;
    if (state === undefined || state === PromiseState.pending) return;
    this.sandbox.free(this.topLevel as Cell);
    this.topLevel = undefined;
    if (state !== PromiseState.rejected) this.loaded.resolve();
  }

  private fail({ stack, ...failure }: EngineFailure): void {
    const frames = (): SourceFrame[] => traceToSource(this.bundle, stack);
    const endsLoad = failure.kind === "rejected" && this.topLevelState === PromiseState.rejected;
    this.context.onFailure(
      endsLoad ? { ...failure, kind: "threw", callback: START_UP, endsLoad, frames } : { ...failure, frames },
    );
  }
}
