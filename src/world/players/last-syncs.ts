// Seats, weapons in hand and poses travel only in syncs, and a paused game sends none.
import type { Timer } from "../../core/door/timeline.ts";
import type { PlayerData } from "../../core/entities/player-data.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import type { PacketType } from "../../protocol/packet-type.ts";
import { OnGameRestart, OnPlayerStateChange, OnPlayerStreamIn, OnPlayerTeleported } from "./messages.ts";
import type { Player } from "./player.ts";
import type { Players } from "./players.ts";

/** Brings a player's last sync up to date for a viewer. Undefined if it is no longer true, or of no use to them. */
export type Refresher<Packet> = (player: Player, packet: Packet, viewer: Player) => Packet | undefined;

/** Longer than an idle game waits between two syncs. */
const SILENCE_MS = 1500;

class LastSync {
  type: PacketType | undefined = undefined;
  packet: unknown = undefined;
  /** Whether another has come since the timer was set. */
  isNew = false;
  timer: Timer | undefined = undefined;
}

/** Sends a player's last sync to whoever streams them in, and to all viewers when they fall silent: it may have been lost. */
export class LastSyncs {
  private readonly refreshers = new Map<PacketType, Refresher<never>>();
  private readonly lasts: PlayerData<LastSync>;

  constructor(
    private readonly context: ModuleContext,
    private readonly players: Players,
    private readonly send: (player: Player, type: PacketType, packet: unknown, viewer: Player) => void,
  ) {
    this.lasts = context.playerData(() => new LastSync());
    const forget = (player: Player): void => {
      this.lasts.of(player).packet = undefined;
    };
    context.subscribe(OnGameRestart, forget);
    context.subscribe(OnPlayerStateChange, forget);
    context.subscribe(OnPlayerStreamIn, (player, viewer) => this.repeat(player, viewer));
    context.subscribe(
      OnPlayerTeleported,
      (player) => void (player.exists && this.watch(player, this.lasts.of(player))),
    );
  }

  /** Makes `type` one of the syncs that are kept. */
  keep<In>(type: PacketType<In, unknown>, refresh: Refresher<In>): void {
    this.refreshers.set(type, refresh as unknown as Refresher<never>);
  }

  /** Call for whatever is relayed. */
  note(player: Player, type: PacketType, packet: unknown): void {
    if (!this.refreshers.has(type) || !player.exists) return;
    const last = this.lasts.of(player);
    last.type = type;
    last.packet = packet;
    last.isNew = last.timer !== undefined;
    this.watch(player, last);
  }

  repeat(player: Player, viewer: Player): void {
    if (!this.players.sight.sees(viewer, player)) return;
    const { type, packet } = this.lasts.of(player);
    const fresh = type && packet && this.refreshers.get(type)?.(player, packet as never, viewer);
    if (type && fresh) this.send(player, type, fresh, viewer);
  }

  private watch(player: Player, last: LastSync): void {
    last.timer ??= this.context.clock.after(SILENCE_MS, () => {
      const { isNew } = last;
      last.timer = undefined;
      last.isNew = false;
      if (isNew) this.watch(player, last);
      else for (const viewer of this.players.sight.viewersOf(player)) this.repeat(player, viewer);
    });
  }
}
