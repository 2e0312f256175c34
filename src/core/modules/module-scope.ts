import { Deferred } from "../door/deferred.ts";
import type { Door } from "../door/door.ts";
import { randomStream } from "../door/random.ts";
import type { Clock, Timer } from "../door/timeline.ts";
import type { Entities } from "../entities/entity.ts";
import type { Owner } from "../entities/owner.ts";
import type { GamePlayer, PlayerData, Roster } from "../entities/player-data.ts";
import { stackOf } from "../errors.ts";
import type { Log, Logger } from "../log.ts";
import type { Bus } from "../messaging/bus.ts";
import type { Channel, Producer } from "../messaging/channel.ts";
import type { Channels, Thread, ThreadOptions } from "../messaging/channels.ts";
import type { Message } from "../messaging/message.ts";
import type { PacketBus, PacketHandler, PacketKind, PacketStage } from "../messaging/packet-bus.ts";
import { Priority, type Unsubscribe } from "../messaging/subscribers.ts";
import type { Api } from "./api.ts";
import type { ModuleContext } from "./module.ts";
import { inQuarantine, outOfQuarantine } from "./quarantine.ts";

type Hook = () => unknown;

const ignore = (): void => {};

/** What a module's context is made from. */
interface KernelParts {
  readonly door: Door;
  readonly log: Log;
  readonly channels: Channels;
  readonly bus: Bus;
  readonly packets: PacketBus;
  readonly api: Api;
  readonly entities: Entities;
  readonly roster: Roster;
  readonly options: {
    readonly seed: string;
    readonly dataFolder?: string;
    readonly live?: readonly string[];
    readonly quarantined?: readonly string[];
  };
}

/** What one running module has registered, so that stopping it can take all of it away. */
export class ModuleScope {
  readonly startHooks: Hook[] = [];
  readonly closingHooks: Hook[] = [];
  private readonly stopHooks: Hook[] = [];
  private readonly registrations = new Set<Hook>();
  private readonly log: Logger;
  private stopped = false;
  /** Its start has asked for the network, and been left waiting. */
  private isHeld = false;

  constructor(
    private readonly kernel: KernelParts,
    readonly name: string,
  ) {
    this.log = kernel.log.logger(name);
  }

  async start(): Promise<void> {
    const onHeld = (what: string): void => {
      if (!this.isHeld) this.log.info(`In a test or a replay, its onStart may not ${what}`);
      this.isHeld = true;
    };
    const isQuarantined = this.kernel.options.quarantined?.includes(this.name);
    for (const hook of this.startHooks) await (isQuarantined ? inQuarantine(hook, onHeld) : hook());
  }

  async runHooks(hooks: readonly Hook[], doing: string): Promise<void> {
    for (const hook of hooks) {
      try {
        // Closing what never opened may fail, or never end.
        if (this.isHeld) this.kernel.door.visit(() => inQuarantine(hook, ignore).catch(ignore));
        else await this.kernel.door.visit(hook);
      } catch (error) {
        this.reporter(doing)(error);
      }
    }
  }

  async stop(): Promise<void> {
    await this.runHooks(this.stopHooks.toReversed(), "Stopping");
    this.stopped = true;
    await Promise.all([...this.registrations].map((remove) => remove()));
  }

  context(options: unknown, needs: unknown): ModuleContext {
    const { kernel, name } = this;
    const { bus, packets, door, channels } = kernel;
    return {
      options,
      needs,
      clock: this.clock(),
      log: this.log,
      expose: kernel.api.exposeFor(name, (cleanUp) => this.registrations.add(cleanUp)),
      entities: kernel.entities,
      dataFolder: kernel.options.dataFolder,
      isLive: kernel.options.live?.includes(name) ?? true,
      random: randomStream(kernel.options.seed, name),
      subscribe: (message: Message, handler: (...args: never[]) => unknown, priority = Priority.Normal): Unsubscribe =>
        this.keep(
          bus.subscribe(message.name, handler as Hook, priority, this.reporter(`A handler of ${message.name}`)),
        ),
      publish: (message: Message, ...args: unknown[]): boolean => bus.publish(message, args),
      onIncoming: this.packetSubscriber(packets.incoming, "was dropped, because its filter"),
      onAccepted: this.packetSubscriber(packets.accepted, "was accepted, but its handler"),
      onOutgoing: this.packetSubscriber(packets.outgoing, "was not sent, because its filter"),
      playerData: <T>(make: (player: GamePlayer) => T): PlayerData<T> => {
        const data = kernel.roster.define((player) => this.attempt("Making player data", () => make(player)) as T);
        this.keep(data.remove);
        return data;
      },
      caller: (): Owner => {
        if (kernel.api.caller === undefined) throw new Error("caller() is known only within a native");
        return kernel.api.caller;
      },
      defer: (run: Hook): void => door.defer(() => this.attempt("Deferred work", run)),
      consume: <Event>(channel: Channel<Event>, handler: (event: Event) => void): Unsubscribe =>
        this.keep(
          channels.consume(channel, (event) => this.attempt(`The consumer of ${channel.name}`, () => handler(event))),
        ),
      produce: <Event>(channel: Channel<Event>): Producer<Event> => {
        const producer = channels.produce(channel);
        this.keep(producer.close);
        return producer;
      },
      expect: (channel: Channel): void => door.expect(channel.name),
      startThread: (threadOptions: ThreadOptions): Thread => ({
        stop: this.keep(channels.startThread(threadOptions, this.log.error).stop),
      }),
      request: <T>(work: () => Promise<T>): Deferred<T> => {
        const result = new Deferred<T>();
        door
          .request(name, () => outOfQuarantine(work))
          .onSettled((outcome) => this.attempt("Handling a result", () => result.settle(outcome)));
        return result;
      },
      sample: <T>(read: () => T): T => door.sample(name, read),
      onStart: (hook: Hook): void => void this.startHooks.push(hook),
      onClosing: (hook: Hook): void => void this.closingHooks.push(hook),
      onStop: (hook: Hook): void => void this.stopHooks.push(hook),
    } as ModuleContext;
  }

  private packetSubscriber(stage: PacketStage, fate: string): (...args: never[]) => Unsubscribe {
    return (type: PacketKind, handler: PacketHandler, priority: number = Priority.Normal): Unsubscribe =>
      this.keep(stage.subscribe(type, handler, priority, this.reporter(`${type?.name} ${fate}`)));
  }

  private clock(): Clock {
    const { clock } = this.kernel.door;
    return {
      now: (): number => clock.now(),
      date: (): number => clock.date(),
      after: (delayMs: number, run: Hook): Timer => {
        const timer = clock.after(delayMs, () => {
          cancel();
          this.attempt("A timer", run);
        });
        const cancel = this.keep(() => timer.cancel());
        return { cancel };
      },
      every: (intervalMs: number, run: Hook): Timer => {
        const timer = clock.every(intervalMs, () => this.attempt("A timer", run));
        return { cancel: this.keep(() => timer.cancel()) };
      },
    };
  }

  private keep<T>(remove: () => T): () => T {
    this.registrations.add(remove);
    return (): T => {
      this.registrations.delete(remove);
      return remove();
    };
  }

  private attempt(doing: string, run: Hook): unknown {
    try {
      return this.stopped ? undefined : run();
    } catch (error) {
      return this.reporter(doing)(error);
    }
  }

  private reporter(doing: string): (error: unknown) => void {
    return (error: unknown): void => this.log.error(`${doing} failed: ${stackOf(error)}`);
  }
}
