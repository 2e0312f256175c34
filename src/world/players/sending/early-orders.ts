import * as packets from "../../../protocol/index.ts";
import type { PacketType } from "../../../protocol/packet-type.ts";

/** Past this many they are sent after all, where the limit on a connection's queue stops a script that loops. */
const MOST_HELD = 5000;

interface Naming {
  readonly player?: number;
  readonly killer?: number;
  readonly victim?: number;
}

/**
 * A game learns its own id in InitGame, and resets its world bounds there. From the first order that needs either, all
 * wait for InitGame, so that they keep their order.
 */
export class EarlyOrders {
  readonly held: { readonly type: PacketType; readonly packet: unknown }[] = [];

  constructor(private readonly ownId: number) {}

  get isFull(): boolean {
    return this.held.length >= MOST_HELD;
  }

  /** Returns whether it has taken the order. */
  hold(type: PacketType, packet: unknown): boolean {
    // The list of custom models, and the world that it is checked for, must precede InitGame.
    if (type === packets.ModelInfo || type === packets.SetVirtualWorld) return false;
    if (this.held.length === 0 && !this.needsGame(type, packet as Naming)) return false;
    this.held.push({ type, packet });
    return true;
  }

  private needsGame(type: PacketType, { player, killer, victim }: Naming): boolean {
    // Every InitGame is followed by the player's colour anyway.
    if (type === packets.SetColour) return false;
    return (
      type === packets.SetWorldBounds || type === packets.SpawnReply || [player, killer, victim].includes(this.ownId)
    );
  }
}
