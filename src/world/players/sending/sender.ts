import type { Kernel } from "../../../core/modules/kernel.ts";
import type { Dialect } from "../../../protocol/dialect.ts";
import type { Payload } from "../../../protocol/framing.ts";
import type { Codec, PacketType } from "../../../protocol/packet-type.ts";
import type { Player } from "../player.ts";

/** Gives the packet that a game of this dialect is sent in place of another, which it leaves as it is. */
export type Adapter<Out> = (packet: Out, dialect: Dialect) => Out;

/** A packet's way to players: through the outgoing filters, into their dialect, and onto their connection. */
export class Sender {
  private readonly adapters = new Map<PacketType, Adapter<never>>();

  constructor(protected readonly kernel: Kernel) {}

  /** It runs after the outgoing filters, which see a packet as the world has it. */
  adapt<Out>(type: PacketType<unknown, Out>, adapter: Adapter<Out>): void {
    this.adapters.set(type, adapter as unknown as Adapter<never>);
  }

  send<Out>(player: Player, type: PacketType<unknown, Out>, packet: Out): void {
    if (player.earlyOrders && this.holdsBack(player, type, packet)) return;
    if (player.leaving || !this.kernel.packets.outgoing.passes(type, player, packet)) return;
    if (player.isNpc) {
      player.obey(type, packet);
      return;
    }
    const codec = type.outgoing as Codec<Out>;
    // An RPC is copied into the outbox, and a sync waits as it is.
    const { dialect } = player;
    const sent = this.adapted(type, packet, dialect);
    this.deliver(player, type, type.kind === "rpc" ? codec.encodeBriefly(sent, dialect) : codec.encode(sent, dialect));
  }

  /** Sends through the outgoing filters, and encodes once for each dialect. */
  sendToEach<Out>(receivers: Iterable<Player>, type: PacketType<unknown, Out>, packet: NoInfer<Out>): void {
    const { outgoing } = this.kernel.packets;
    const filtered = outgoing.hasSubscribers(type);
    const payloads: Payload[] = [];
    for (const player of receivers) {
      if (player.earlyOrders && this.holdsBack(player, type, packet)) continue;
      if (player.leaving || (filtered && !outgoing.passes(type, player, packet))) continue;
      if (player.isNpc) {
        player.obey(type, packet);
        continue;
      }
      const { dialect } = player;
      payloads[dialect.index] ??= (type.outgoing as Codec<Out>).encode(this.adapted(type, packet, dialect), dialect);
      this.deliver(player, type, payloads[dialect.index]);
    }
  }

  /** As `sendToEach`, for a sync packet, which is the same in every dialect. It has a loop of its own for speed. */
  relay<Out>(receivers: readonly Player[], type: PacketType<unknown, Out>, packet: Out): void {
    if (this.kernel.packets.outgoing.hasSubscribers(type)) {
      this.sendToEach(receivers, type, packet);
      return;
    }
    const payload = (type.outgoing as Codec<Out>).encode(packet, receivers[0].dialect);
    // The connection of a player who is leaving is closed, and takes nothing.
    for (let index = 0; index < receivers.length; index++) receivers[index].connection.sendSync(payload);
  }

  /** For a sync that must arrive, and after the RPCs that were sent before it. */
  sendInOrder<Out>(player: Player, type: PacketType<unknown, Out>, packet: Out): void {
    if (player.leaving || !this.kernel.packets.outgoing.passes(type, player, packet)) return;
    player.connection.sendOrdered((type.outgoing as Codec<Out>).encode(packet, player.dialect));
  }

  private adapted<Out>(type: PacketType<unknown, Out>, packet: Out, dialect: Dialect): Out {
    return this.adapters.get(type)?.(packet as never, dialect) ?? packet;
  }

  private holdsBack(player: Player, type: PacketType, packet: unknown): boolean {
    if (player.earlyOrders?.isFull) this.releaseEarlyOrders(player);
    return player.earlyOrders?.hold(type, packet) ?? false;
  }

  protected releaseEarlyOrders(player: Player, sendFirst?: () => void): void {
    const held = player.earlyOrders?.held ?? [];
    player.earlyOrders = undefined;
    sendFirst?.();
    for (const { type, packet } of held) this.send(player, type, packet);
  }

  private deliver(player: Player, type: PacketType, payload: Payload): void {
    const { connection } = player;
    if (type.kind === "packet") connection.sendSync(payload);
    else connection.sendOrdered(payload);
    // A script that sends in a loop is stopped before the player's connection overflows.
    if (connection.isFlooded)
      this.kernel.api.caller?.info.halt(`sent ${player.name} more than their connection can hold`);
  }
}
