import type { Peer } from "../entities/player-data.ts";
import { Subscribers, type Unsubscribe } from "./subscribers.ts";

/** What the core needs to know of a packet type. `ganton/protocol` has the real ones. */
export interface PacketKind<In = unknown, Out = unknown> {
  readonly name: string;
  readonly index: number;
  readonly incoming: { decode(...args: never[]): In } | undefined;
  readonly outgoing: { decode(...args: never[]): Out } | undefined;
}

export type PacketHandler = (player: never, packet: never) => unknown;

/** One stage of the packets' way: its subscribers by packet type. */
export class PacketStage {
  private readonly byType: (Subscribers<PacketHandler> | undefined)[] = [];

  constructor(
    private readonly direction: "incoming" | "outgoing",
    private readonly canStop: boolean,
  ) {}

  subscribe(
    type: PacketKind,
    handler: PacketHandler,
    priority: number,
    onError: (error: unknown) => void,
  ): Unsubscribe {
    if (typeof type?.index !== "number") throw new TypeError('Subscribe to a packet type from "ganton/protocol"');
    if (type[this.direction] === undefined) throw new TypeError(`${type.name} is not an ${this.direction} packet`);
    while (this.byType.length <= type.index) this.byType.push(undefined);
    const subscribers = this.byType[type.index] ?? new Subscribers<PacketHandler>();
    this.byType[type.index] = subscribers;
    return subscribers.add(handler, priority, onError);
  }

  hasSubscribers(type: PacketKind): boolean {
    return type.index < this.byType.length && (this.byType[type.index]?.list.length ?? 0) > 0;
  }

  /** False when a filter stopped the packet or threw. */
  passes(type: PacketKind, player: Peer, packet: unknown): boolean {
    const subscribers = type.index < this.byType.length ? this.byType[type.index] : undefined;
    if (subscribers === undefined) return true;
    for (const subscriber of subscribers.list) {
      if (!subscriber.active) continue;
      try {
        if (subscriber.handler(player as never, packet as never) === false && this.canStop) return false;
      } catch (error) {
        subscriber.onError(error);
        if (this.canStop) return false;
      }
    }
    return true;
  }
}

/** Acting is a stage apart from filtering, so that a packet stopped at any priority has changed nothing. */
export class PacketBus {
  readonly incoming = new PacketStage("incoming", true);
  readonly accepted = new PacketStage("incoming", false);
  readonly outgoing = new PacketStage("outgoing", true);
}
