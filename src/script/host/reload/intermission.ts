// The time between one instance's last callbacks and the next one's first: what players do in it is kept for later.
import { Entity } from "../../../core/entities/entity.ts";
import type { Message } from "../../../core/messaging/message.ts";
import type { PacketKind } from "../../../core/messaging/packet-bus.ts";
import type { Unsubscribe } from "../../../core/messaging/subscribers.ts";
import type { Kernel } from "../../../core/modules/kernel.ts";
import { Chat, Command, RequestClass, RequestSpawn } from "../../../protocol/index.ts";
import type { Player } from "../../../world/players/player.ts";
import { isRaisedForEachInstance } from "../messages.ts";
import type { Guest } from "../runtime.ts";

/** With no script to give a verdict, these would let a muted player talk and a stranger spawn. */
const REQUESTS: readonly PacketKind[] = [Chat, Command, RequestClass, RequestSpawn];
const MOST_REQUESTS_EACH = 32;
const MOST_MESSAGES = 20_000;
const AFTER_ALL_FILTERS = Number.NEGATIVE_INFINITY;

export class Intermission {
  private readonly requests = new Map<Player, (readonly [PacketKind, unknown])[]>();
  private readonly messages: (readonly [Message, readonly unknown[]])[] = [];
  private readonly subscriptions: Unsubscribe[] = [];
  private lostCount = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly priority: number,
  ) {}

  /** It is begun only by a change that has to wait. */
  begin(): void {
    if (this.subscriptions.length > 0) return;
    const { api, bus, packets } = this.kernel;
    const onError = (error: unknown): void => this.kernel.log.logger("scripts").error(String(error));
    for (const type of REQUESTS) {
      const hold = (player: Player, packet: unknown): boolean => this.hold(player, type, packet);
      this.subscriptions.push(packets.incoming.subscribe(type, hold, AFTER_ALL_FILTERS, onError));
    }
    for (const message of api.messages.values()) {
      if (message.result !== "none" || isRaisedForEachInstance(message.name)) continue;
      const keep = (...args: unknown[]): void => {
        if (this.messages.length < MOST_MESSAGES) this.messages.push([message, args]);
        else this.lostCount++;
      };
      this.subscriptions.push(bus.subscribe(message.name, keep, this.priority, onError));
    }
  }

  /** Keeps no more. */
  end(): void {
    for (const unsubscribe of this.subscriptions.splice(0)) unsubscribe();
  }

  /** Tells `guest` what it missed, and lets the requests through. Returns how many of either there was no room for. */
  deliver(guest: Guest | undefined): number {
    const isGone = (arg: unknown): boolean => arg instanceof Entity && !arg.exists;
    for (const [message, args] of this.messages.splice(0)) if (!args.some(isGone)) guest?.hearLate?.(message, args);
    for (const [player, requests] of this.requests) {
      for (const [type, packet] of requests) {
        if (player.inGame && !player.leaving) this.kernel.packets.accepted.passes(type, player, packet);
      }
    }
    this.requests.clear();
    return this.lostCount;
  }

  private hold(player: Player, type: PacketKind, packet: unknown): false {
    const held = this.requests.get(player) ?? [];
    this.requests.set(player, held);
    if (held.length < MOST_REQUESTS_EACH) held.push([type, packet]);
    else this.lostCount++;
    return false;
  }
}
