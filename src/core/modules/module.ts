import type { Static, TObject } from "typebox";
import type { Deferred } from "../door/deferred.ts";
import type { Clock } from "../door/timeline.ts";
import type { Entities } from "../entities/entity.ts";
import type { Owner } from "../entities/owner.ts";
import type { GamePlayer, PlayerData } from "../entities/player-data.ts";
import type { Logger } from "../log.ts";
import type { Channel, Producer } from "../messaging/channel.ts";
import type { Thread, ThreadOptions } from "../messaging/channels.ts";
import type { Message, MessageHandler } from "../messaging/message.ts";
import type { PacketKind } from "../messaging/packet-bus.ts";
import type { Unsubscribe } from "../messaging/subscribers.ts";
import type { Args, Param } from "../schemas/declaration.ts";
import type { Expose } from "./api.ts";

/** Modules by the key under which they are handed over. One given by its name alone arrives untyped. */
export type Needs = Readonly<Record<string, ModuleDefinition | string>>;
type ApiOf<Need> = Need extends ModuleDefinition<infer Api> ? Api : unknown;
type NoNeeds = Record<never, never>;

/** All that a module can do. Whatever it registers here goes when it stops. */
export interface ModuleContext<Options = unknown, Needed = unknown> {
  readonly options: Options;
  /** What the `setup` of each module in `needs` and `wants` returned. */
  readonly needs: Needed;
  readonly clock: Clock;
  readonly log: Logger;
  readonly expose: Expose;
  /** @internal For the constructor of an `Entity`. */
  readonly entities: Entities;
  /** Where to store things. Undefined in a test or a replay, where nothing is stored. */
  readonly dataFolder: string | undefined;
  /** False in a test or a replay, unless that asks for this module's outside work. */
  readonly isLive: boolean;
  /** A number in [0, 1): unguessable on a real server, seeded in a test. */
  random(): number;

  subscribe<P extends readonly Param[]>(
    message: Message<P>,
    handler: MessageHandler<P>,
    priority?: number,
  ): Unsubscribe;
  publish<P extends readonly Param[]>(message: Message<P>, ...args: Args<P>): boolean;

  /** Filters packets from players: `false` stops one. */
  onIncoming<In>(
    type: PacketKind<In, unknown>,
    filter: (player: GamePlayer, packet: In) => unknown,
    priority?: number,
  ): Unsubscribe;
  /** Acts on a packet that every filter has passed. */
  onAccepted<In>(
    type: PacketKind<In, unknown>,
    handler: (player: GamePlayer, packet: In) => void,
    priority?: number,
  ): Unsubscribe;
  /** Filters packets to players: `false` stops one for that player. The packet is shared, so leave it as it is. */
  onOutgoing<Out>(
    type: PacketKind<unknown, Out>,
    filter: (player: GamePlayer, packet: Readonly<Out>) => unknown,
    priority?: number,
  ): Unsubscribe;

  /** Data for each player, made on connect and freed on disconnect. */
  playerData<T>(make: (player: GamePlayer) => T): PlayerData<T>;
  /** The script whose native call is running. Throws at any other time. */
  caller(): Owner;
  /** Runs `run` once the present packet, timer or event has been dealt with. */
  defer(run: () => void): void;

  consume<Event>(channel: Channel<Event>, handler: (event: Event) => void): Unsubscribe;
  produce<Event>(channel: Channel<Event>): Producer<Event>;
  /** Says that one event is due on `channel`. A test's clock, and shutting down, wait for it. */
  expect(channel: Channel): void;
  startThread(options: ThreadOptions): Thread;
  /** Does slow work outside the game. A replay skips the work and gets the recorded result. */
  request<T>(work: () => Promise<T>): Deferred<T>;
  /** Reads something outside the game, such as a file. A replay gets the recorded value. */
  sample<T>(read: () => T): T;

  /**
   * Runs when all modules are set up. Touch nothing outside before it: `setup` also runs just to list the natives.
   * Unless `isLive`, it cannot reach the network: a port, a connection or a fetch that it asks for never comes.
   */
  onStart(start: () => void | Promise<void>): void;
  /** Runs when shutting down begins, while every module still works. Requests made here are waited for. */
  onClosing(close: () => void | Promise<void>): void;
  onStop(stop: () => void | Promise<void>): void;
}

export interface ModuleDefinition<Api = unknown> {
  readonly name: string;
  readonly description?: string;
  readonly options?: TObject;
  readonly needs?: Needs;
  readonly wants?: Needs;
  readonly essential?: boolean;
  /** @internal It only hands over a value, such as a port or a test's stand-in. */
  readonly isProvided?: boolean;
  setup(context: never): Api;
}

export interface ModuleSpec<Options extends TObject, Needed extends Needs, Wanted extends Needs, Api> {
  /** Its settings are `modules.<name>.<option>`. */
  readonly name: string;
  readonly description?: string;
  readonly options?: Options;
  /** Modules that start before this one, and without which it cannot. */
  readonly needs?: Needed;
  /** As `needs`, but one that is absent or switched off arrives as undefined. */
  readonly wants?: Wanted;
  /** An essential module has no `enabled` option. */
  readonly essential?: boolean;
  /** What it returns is handed to the modules that need this one. */
  setup(
    context: ModuleContext<
      Static<Options>,
      { readonly [Key in keyof Needed]: ApiOf<Needed[Key]> } & { readonly [Key in keyof Wanted]?: ApiOf<Wanted[Key]> }
    >,
  ): Api;
}

export function defineModule<
  Api,
  Options extends TObject = TObject<NoNeeds>,
  Needed extends Needs = NoNeeds,
  Wanted extends Needs = NoNeeds,
>(spec: ModuleSpec<Options, Needed, Wanted, Api>): ModuleDefinition<Api> {
  if (!/^[A-Za-z][\w-]*$/.test(spec?.name ?? "")) throw new TypeError("A module needs a name of letters and digits");
  if (typeof spec.setup !== "function") throw new TypeError(`The module "${spec.name}" needs a setup function`);
  return spec;
}
