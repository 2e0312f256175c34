import { Deferred } from "../../core/door/deferred.ts";
import type { Entity } from "../../core/entities/entity.ts";
import type { Message } from "../../core/messaging/message.ts";
import type { Kernel } from "../../core/modules/kernel.ts";
import type { ApiSurface } from "../host/api-surface.ts";
import type { ScriptOptions } from "../host/options.ts";
import type { Guest, GuestContext, Snapshot } from "../host/runtime.ts";
import { Subscriptions } from "../host/subscriptions.ts";
import { Bridge } from "./bridge.ts";
import { BUNDLE_FILE, type Bundle } from "./bundle.ts";
import { Evaluations } from "./evaluation.ts";
import { KeptState } from "./kept-state.ts";
import { type GuestFunction, Sandbox } from "./sandbox.ts";
import { traceToSource } from "./source-trace.ts";

/** What all the JavaScript guests of a server share. */
export interface JavaScriptHost {
  readonly kernel: Kernel;
  readonly options: ScriptOptions;
  surface(): ApiSurface;
  random(): number;
}

/** One run of a bundle, in a sandbox of its own. */
export class JavaScriptGuest implements Guest {
  readonly sandbox: Sandbox;
  readonly subscriptions: Subscriptions;
  readonly kept: KeptState;
  readonly evaluations: Evaluations;
  /** The SDK hands it over as it boots. */
  catchUp: GuestFunction | undefined;
  private readonly bridge: Bridge;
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
      onFailure: ({ stack, ...failure }) =>
        context.onFailure({ ...failure, frames: () => traceToSource(bundle, stack) }),
      onTimed: context.onTimed,
    });
    this.bridge = new Bridge(this.sandbox, context, { api, door, options, surface: host.surface() });
    this.subscriptions = new Subscriptions(kernel, context.priority, options.maxSubscriptions);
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
    sandbox.enter("start-up", () => {
      this.bridge.install();
      return sandbox.engine.evaluate(this.bundle.code, BUNDLE_FILE, "module");
    });
    return new Deferred<void>().resolve();
  }

  raise(message: Message, args: readonly unknown[]): void {
    this.subscriptions.raise(message, args);
  }

  listen(last: Snapshot): void {
    for (const change of this.kept.catchUp(last)) this.catchUp?.call("persist", ...change);
    this.subscriptions.listen();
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
}
