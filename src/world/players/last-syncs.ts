// Seats, weapons in hand and poses travel only in syncs, and a paused game sends none.
import type { Timer } from "../../core/door/timeline.ts";
import type { PlayerData } from "../../core/entities/player-data.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import type { PacketType } from "../../protocol/packet-type.ts";
import type { Vector3 } from "../values.ts";
import { OnGameRestart, OnPlayerStateChange, OnPlayerStreamIn } from "./messages.ts";
import type { Player } from "./player.ts";
import type { Players } from "./players.ts";

/** What every main sync has. */
export type Vitals = Record<"leftRight" | "upDown" | "keys" | "extraKey" | "health" | "armour" | "weapon", number> & {
  position: Vector3;
};

/** Makes one kind of main sync from what the world believes. */
export interface Portrayal<Packet> {
  /** Undefined if the player would not send this kind. `last` is their last sync, if that was of this kind. */
  of(player: Player, vitals: Vitals, last: Packet | undefined): Packet | undefined;
  isUsableBy?(viewer: Player, player: Player): boolean;
}

/** Longer than an idle game waits between two syncs. */
const SILENCE_MS = 1500;
const NO_CONTROLS = { leftRight: 0, upDown: 0, keys: 0, extraKey: 0 } as const;

class LastSync {
  type: PacketType | undefined = undefined;
  packet: unknown = undefined;
  /** Whether another has come since the timer was set. */
  isNew = false;
  /** What the viewers were last told in this silence, as JSON. */
  told: string | undefined = undefined;
  timer: Timer | undefined = undefined;
}

/**
 * Speaks for players: to whoever streams them in, to all viewers when they fall silent, since their last sync may have
 * been lost, and again whenever an order changes them in that silence.
 */
export class LastSyncs {
  private portrayals = new Map<PacketType, Portrayal<unknown>>();
  private readonly lasts: PlayerData<LastSync>;

  constructor(
    private readonly context: ModuleContext,
    private readonly players: Players,
    private readonly send: (player: Player, type: PacketType, packet: unknown, viewer: Player) => void,
  ) {
    this.lasts = context.playerData(() => new LastSync());
    const forget = (player: Player): void => {
      Object.assign(this.lasts.of(player), { type: undefined, packet: undefined, told: undefined });
    };
    context.subscribe(OnGameRestart, forget);
    context.subscribe(OnPlayerStateChange, (player, state) => {
      if (!player.exists) return;
      forget(player);
      if (state === "spawned") this.watch(player, this.lasts.of(player));
    });
    context.subscribe(OnPlayerStreamIn, (player, viewer) => this.repeat(player, viewer));
  }

  /** Makes `type` one of the syncs that are kept. A later one is asked before the earlier ones. */
  keep<In>(type: PacketType<In, unknown>, portrayal: Portrayal<In>): void {
    this.portrayals = new Map([[type as PacketType, portrayal as Portrayal<unknown>], ...this.portrayals]);
  }

  /** Call for whatever is relayed. */
  note(player: Player, type: PacketType, packet: unknown): void {
    if (!this.portrayals.has(type) || !player.exists) return;
    const last = this.lasts.of(player);
    last.type = type;
    last.packet = packet;
    last.told = undefined;
    last.isNew = last.timer !== undefined;
    this.watch(player, last);
  }

  repeat(player: Player, viewer: Player): void {
    if (!this.players.sight.sees(viewer, player)) return;
    const last = this.lasts.of(player);
    // The first sync of a new life is about to come.
    const portrait = last.type || last.told ? this.portraitOf(player, last) : undefined;
    if (portrait && this.portrayals.get(portrait.type)?.isUsableBy?.(viewer, player) !== false)
      this.send(player, portrait.type, portrait.packet, viewer);
  }

  private portraitOf(player: Player, last: LastSync): { type: PacketType; packet: unknown } | undefined {
    // With none kept in another state, a script is keeping their syncs from the others.
    if (!player.isSpawned || player.spectating || (last.type === undefined && player.state !== "spawned"))
      return undefined;
    const { leftRight, upDown, keys, extraKey } = (last.packet as Vitals | undefined) ?? NO_CONTROLS;
    const { weapon, position } = player;
    const [health, armour] = [player.health, player.armour].map((points) =>
      Math.max(0, Math.min(Math.ceil(points), 255)),
    );
    const vitals = { leftRight, upDown, keys, extraKey, health, armour, weapon, position };
    for (const [type, portrayal] of this.portrayals) {
      const packet = portrayal.of(player, vitals, type === last.type ? last.packet : undefined);
      if (packet) return { type, packet };
    }
    return undefined;
  }

  private watch(player: Player, last: LastSync): void {
    last.timer ??= this.context.clock.after(SILENCE_MS, () => {
      const { isNew } = last;
      last.timer = undefined;
      last.isNew = false;
      if (!player.exists || !player.isSpawned) return;
      this.watch(player, last);
      if (!isNew) this.speakFor(player, last);
    });
  }

  private speakFor(player: Player, last: LastSync): void {
    const told = JSON.stringify(this.portraitOf(player, last)?.packet);
    if (told === last.told) return;
    last.told = told;
    for (const viewer of this.players.sight.viewersOf(player)) this.repeat(player, viewer);
  }
}
