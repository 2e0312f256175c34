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
import type { Bundle } from "./bundle.ts";
import { Evaluations } from "./evaluation.ts";
import { KeptState } from "./kept-state.ts";
import { type EngineFailure, type GuestFunction, type Realm, type RealmOptions, START_UP } from "./realm.ts";
import { traceToSource } from "./source-trace.ts";
import { utcOffsetsOf } from "./web/time-zone.ts";

/** What all the JavaScript guests of a server share. */
export interface JavaScriptHost {
  readonly kernel: Kernel;
  readonly options: ScriptOptions;
  surface(): ApiSurface;
  random(): number;
  openRealm(options: RealmOptions): Realm;
}

/** One run of a bundle, in a realm of its own. */
export class JavaScriptGuest implements Guest {
  readonly subscriptions: Subscriptions;
  readonly kept: KeptState;
  readonly evaluations: Evaluations;
  /** The SDK hands it over as it boots. */
  catchUp: GuestFunction | undefined;
  private readonly realm: Realm;
  private readonly loaded = new Deferred<void>();
  private isLoading = true;
  private readonly forget = (entity: Entity): void => {
    this.realm.forget(entity);
    this.kept.forget(entity);
  };

  constructor(
    private readonly host: JavaScriptHost,
    readonly bundle: Bundle,
    readonly context: GuestContext,
  ) {
    const { kernel, options } = host;
    const { api, door } = kernel;
    this.realm = host.openRealm({
      ...{ api, door, options, context },
      surface: host.surface(),
      seed: host.random(),
      utcOffsetAt: utcOffsetsOf(bundle.timeZone),
      onFailure: (failure) => this.fail(failure),
      onTimed: (callback: string, elapsedMs: number): void => {
        context.onTimed(callback, elapsedMs);
        if (this.isLoading) this.checkTopLevel();
      },
    });
    this.subscriptions = new Subscriptions(kernel, context.owner, context.priority, options.maxSubscriptions);
    this.kept = new KeptState(context.inherited, options.maxPersistKb * 1024);
    this.evaluations = new Evaluations(this.realm, context);
    kernel.entities.removalListeners.add(this.forget);
  }

  get usedBytes(): number {
    return this.realm.usedBytes;
  }

  get reservedBytes(): number {
    return this.realm.reservedBytes;
  }

  load(): Deferred<void> {
    this.realm.load(this.bundle);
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
    this.realm.close();
    this.host.kernel.entities.removalListeners.delete(this.forget);
  }

  snapshot(onRefusal: (complaint: string) => void): Snapshot {
    return this.kept.snapshot(onRefusal);
  }

  evaluate(source: string, args: readonly unknown[]): Deferred<unknown> {
    return this.evaluations.start(source, args);
  }

  private checkTopLevel(): void {
    const state = this.realm.topLevel;
    if (state === undefined || state === "pending") return;
    this.isLoading = false;
    if (state === "fulfilled") this.loaded.resolve();
  }

  private fail({ stack, ...failure }: EngineFailure): void {
    const frames = (): SourceFrame[] => traceToSource(this.bundle, stack);
    const endsLoad = failure.kind === "rejected" && this.isLoading && this.realm.topLevel === "rejected";
    this.context.onFailure(
      endsLoad ? { ...failure, kind: "threw", callback: START_UP, endsLoad, frames } : { ...failure, frames },
    );
  }
}
