import { Door } from "../door/door.ts";
import type { Playback } from "../door/recording.ts";
import type { TimeSource } from "../door/time-source.ts";
import { Entities } from "../entities/entity.ts";
import { Roster } from "../entities/player-data.ts";
import { stackOf, UserError } from "../errors.ts";
import { Log, type LogSink } from "../log.ts";
import { Bus } from "../messaging/bus.ts";
import { Channels } from "../messaging/channels.ts";
import { PacketBus } from "../messaging/packet-bus.ts";
import { Api } from "./api.ts";
import type { ModuleDefinition } from "./module.ts";
import { nameOfNeed, type PlannedModule, planModules } from "./module-plan.ts";
import { ModuleScope } from "./module-scope.ts";

export interface KernelOptions {
  readonly modules: readonly ModuleDefinition[];
  /** Each module's options, by its name. */
  readonly moduleOptions?: Readonly<Record<string, unknown>>;
  readonly time: TimeSource;
  readonly seed: string;
  readonly dataFolder?: string;
  readonly log?: LogSink;
  readonly playback?: Playback;
  /** For a test or a replay: the only modules that may do outside work. */
  readonly live?: readonly string[];
  /** The modules that are kept off the network, since they cannot be trusted to look at `isLive`. */
  readonly quarantined?: readonly string[];
}

const LONGEST_SETTLING_MS = 30_000;

/** A module that hands over `value`: the way to inject a port, or a stand-in for one. */
export function provide<Value>(name: string, value: Value): ModuleDefinition<Value> {
  return { name, essential: true, isProvided: true, setup: (): Value => value };
}

/** Needed by the few built-in modules that feed the core: the network, the players, the script host, the console. */
export const kernelModule: ModuleDefinition<Kernel> = provide("kernel", undefined as never);

/** One server's modules and all that they share. Making it sets the modules up; nothing runs until `start`. */
export class Kernel {
  readonly door: Door;
  readonly log: Log;
  readonly channels: Channels;
  readonly bus = new Bus();
  readonly packets = new PacketBus();
  readonly api = new Api();
  readonly entities = new Entities();
  readonly roster = new Roster();
  readonly plan: readonly PlannedModule[];
  /** Resolves when the server has stopped, for whatever reason. */
  readonly stopped: Promise<void>;
  private readonly running = new Map<string, { readonly scope: ModuleScope; readonly api: unknown }>();
  private markStopped: () => void = (): void => {};
  private stopping = false;

  constructor(readonly options: KernelOptions) {
    const { time, playback } = options;
    const onError = (error: unknown): void => this.log.logger("server").error(stackOf(error));
    this.door = new Door({ time, playback, onError });
    const { clock } = this.door;
    // The game's clock stands still between inputs, and on an empty server that can be for long.
    const date = (): number => (playback ? clock.date() : time.epochMs + time.now());
    this.log = new Log({ date, after: (delayMs, run) => clock.after(delayMs, run) });
    if (options.log) this.log.sinks.add(options.log);
    this.channels = new Channels(this.door);
    this.stopped = new Promise((resolve) => {
      this.markStopped = resolve;
    });
    this.plan = planModules([provide(kernelModule.name, this), ...options.modules], options.moduleOptions ?? {});
    for (const planned of this.plan) this.setUp(planned);
  }

  /** What a running module's `setup` returned. */
  get<Api>(definition: ModuleDefinition<Api>): Api {
    const module = this.running.get(definition.name);
    if (module === undefined) throw new Error(`The module "${definition.name}" is not running`);
    return module.api as Api;
  }

  has(name: string): boolean {
    return this.running.has(name);
  }

  async start(): Promise<void> {
    try {
      for (const { scope } of this.running.values()) await scope.start();
    } catch (error) {
      await this.stop();
      throw error;
    }
    this.door.open();
  }

  /** Lets the modules say goodbye and finish their work, then stops them, last first. */
  async stop(): Promise<void> {
    if (this.stopping) return this.stopped;
    this.stopping = true;
    // Not from inside the input that asked for it, which would be cut in two.
    await Promise.resolve();
    this.door.endRecording();
    const scopes = [...this.running.values()].map(({ scope }) => scope).reverse();
    for (const scope of scopes) await scope.runHooks(scope.closingHooks, "Closing");
    await this.settleWithin(LONGEST_SETTLING_MS);
    for (const { name } of scopes) await this.stopModule(name);
    this.door.close();
    this.markStopped();
  }

  /** Takes away all that a module has registered. */
  async stopModule(name: string): Promise<void> {
    const user = this.plan.find(
      ({ definition }) =>
        this.running.has(definition.name) &&
        Object.values(definition.needs ?? {})
          .map(nameOfNeed)
          .includes(name),
    );
    if (user) throw new UserError(`The module "${name}" cannot stop: "${user.definition.name}" needs it`);
    await this.running.get(name)?.scope.stop();
    this.running.delete(name);
  }

  private setUp({ definition, options }: PlannedModule): void {
    const scope = new ModuleScope(this, definition.name);
    const needs = Object.entries({ ...definition.needs, ...definition.wants }).map(([key, need]) => [
      key,
      this.running.get(nameOfNeed(need))?.api,
    ]);
    let api: unknown;
    try {
      api = definition.setup(scope.context(options, Object.fromEntries(needs)) as never);
    } catch (error) {
      throw new UserError(`The module "${definition.name}" could not be set up: ${stackOf(error)}`);
    }
    // An async setup goes on in the start phase, where its failure can be reported.
    if (api instanceof Promise) scope.startHooks.unshift(() => api);
    this.running.set(definition.name, { scope, api });
  }

  private async settleWithin(limitMs: number): Promise<void> {
    const timeout = setTimeout(() => {
      this.log.logger("server").error(`Work was still unfinished after ${limitMs / 1000} s; stopping without it`);
      this.door.close();
    }, limitMs);
    await this.door.settle();
    clearTimeout(timeout);
  }
}
