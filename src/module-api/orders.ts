import type { PlayerData } from "../core/entities/player-data.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../core/modules/module.ts";
import { DriverSync, OnFootSync, type PacketType, PassengerSync, SpectatorSync } from "../protocol/index.ts";
import type { Player } from "../world/players/player.ts";
import { type Order, type OrderLedger, openOrderLedger } from "./order-ledger.ts";

const REPORTS: readonly PacketType[] = [OnFootSync, DriverSync, PassengerSync, SpectatorSync];
const MOST_PENDING = 256;

/** The orders of one packet type. */
export interface WatchedOrders<Packet> {
  /** Those that the player's game may not have obeyed yet, oldest first. The latest 256 are kept. */
  pendingFor(player: Player): readonly Readonly<Packet>[];
}

/** Tells a cheat from a game that has yet to catch up with the server. */
export interface Orders {
  /**
   * Follows the packets of an outgoing type, whoever sends them. One is pending until the game has acknowledged it, and
   * has then been playing for `graceMs` (by default 2000) plus its ping. Call it in `setup`.
   */
  watch<Packet>(type: PacketType<unknown, Packet>, graceMs?: number): WatchedOrders<Packet>;
}

function keepLedgers({ playerData, onIncoming, clock }: ModuleContext): PlayerData<{ readonly ledger: OrderLedger }> {
  const books = playerData((player) => ({ ledger: openOrderLedger(player), reportedAtMs: clock.now() }));
  const noteReport = (player: Player): void => {
    const book = books.of(player);
    book.ledger.pass(clock.now() - book.reportedAtMs);
    book.reportedAtMs = clock.now();
  };
  // Ahead of every filter: a report that is dropped still shows that the game is running.
  for (const type of REPORTS) onIncoming(type, noteReport, Number.MAX_VALUE);
  return books;
}

/** Hands over `Orders`. */
export const ordersModule: ModuleDefinition<Orders> = defineModule({
  name: "pendingOrders",
  essential: true,
  setup(context): Orders {
    // Syncs cost nothing more until a module watches.
    let ledgers: ReturnType<typeof keepLedgers> | undefined;
    return {
      watch<Packet>(type: PacketType<unknown, Packet>, graceMs?: number): WatchedOrders<Packet> {
        if (type?.kind === "packet") throw new TypeError(`${type.name} is a sync, which no game acknowledges`);
        ledgers ??= keepLedgers(context);
        const books = ledgers;
        const sent = context.playerData((): { readonly packet: Packet; readonly order: Order }[] => []);
        const note = (player: Player, packet: Packet): void => {
          const order = books.of(player).ledger.next(graceMs);
          if (sent.of(player).push({ packet: { ...packet }, order }) > MOST_PENDING) sent.of(player).shift();
        };
        // After every filter that could stop the order.
        context.onOutgoing(type, note, -Number.MAX_VALUE);
        return {
          pendingFor(player) {
            const entries = sent.of(player);
            while (entries.length > 0 && !entries[0].order.isPending) entries.shift();
            return entries.map(({ packet }) => packet);
          },
        };
      },
    };
  },
});
