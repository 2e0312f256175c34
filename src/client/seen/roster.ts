import type { PacketType } from "../../protocol/packet-type.ts";
import { GameModeRestart } from "../../protocol/packets/index.ts";
import type { Wire } from "../wire.ts";

/** Things of one kind that the game knows, by id. A restart of the game mode empties it. */
export interface Roster<Key extends string, T> {
  readonly items: Map<number, T>;
  /** Each packet of `type` adds or replaces the thing that it names. */
  add<P extends Record<Key, number>>(type: PacketType<unknown, P>, make: (packet: P) => T): void;
  /** Each packet of `type` changes the thing that it names, if that is known. */
  change<P extends Record<Key, number>>(
    type: PacketType<unknown, P>,
    changesOf: (packet: P, item: T) => Partial<T>,
  ): void;
  remove(type: PacketType<unknown, Record<Key, number>>): void;
}

/** `key` is the field in which packets name a thing. */
export function rosterOf<Key extends string, T extends object>(wire: Wire, key: Key): Roster<Key, T> {
  const items = new Map<number, T>();
  wire.on(GameModeRestart, () => items.clear());
  return {
    items,
    add: (type, make) => wire.on(type, (packet) => items.set(packet[key], make(packet))),
    change: (type, changesOf) =>
      wire.on(type, (packet) => {
        const item = items.get(packet[key]);
        if (item) Object.assign(item, changesOf(packet, item));
      }),
    remove: (type) => wire.on(type, (packet) => items.delete(packet[key])),
  };
}

/** Keeps a copy of each packet of `shown` until `hidden` names it. */
export function shownUntil<Key extends string, T extends Record<Key, number>>(
  wire: Wire,
  key: Key,
  shown: PacketType<unknown, T>,
  hidden: PacketType<unknown, Record<NoInfer<Key>, number>>,
): Roster<Key, T> {
  const roster = rosterOf<Key, T>(wire, key);
  roster.add(shown, (packet) => ({ ...packet }));
  roster.remove(hidden);
  return roster;
}
