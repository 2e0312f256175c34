import type { Outgoing, Vector3 } from "../../protocol/index.ts";
import * as packets from "../../protocol/index.ts";
import type { AnimationLibraries } from "../animations.ts";
import { headingOf } from "../geometry.ts";
import type { Wire } from "../wire.ts";
import { shownUntil } from "./roster.ts";

/** Another player on the scoreboard. */
export interface KnownPlayer extends Outgoing<typeof packets.PlayerJoined> {
  score?: number;
  ping?: number;
  /** The blip on the radar. */
  marker?: Vector3;
}

type MainSync = Outgoing<typeof packets.OnFootSync | typeof packets.DriverSync | typeof packets.PassengerSync>;

/** Another player whose body is in the game. */
export interface StreamedPlayer extends Outgoing<typeof packets.PlayerStreamIn> {
  lastSync?: MainSync;
  lastAim?: Outgoing<typeof packets.AimSync>;
  vehicle?: number;
  seat?: number;
  dead?: boolean;
  nameTagHidden?: boolean;
  chatBubble?: Outgoing<typeof packets.ChatBubble>;
  /** The last one ordered. */
  animation?: packets.Animation;
  /** False if that order only loaded its library. */
  isAnimationPlaying?: boolean;
  /** By slot. */
  attachedObjects?: Record<number, Outgoing<typeof packets.SetAttachedObject>["object"]>;
}

/** Everyone but the player. They outlast a restart of the game mode. */
export function knownPlayers(wire: Wire): Map<number, KnownPlayer> {
  const players = new Map<number, KnownPlayer>();
  const change = (id: number, changes: Partial<KnownPlayer>): void => {
    const player = players.get(id);
    if (player) Object.assign(player, changes);
  };
  wire.on(packets.PlayerJoined, (packet) => players.set(packet.player, { ...packet }));
  wire.on(packets.PlayerLeft, ({ player }) => players.delete(player));
  wire.on(packets.SetName, ({ player, name }) => change(player, { name }));
  wire.on(packets.SetColour, ({ player, colour }) => change(player, { colour }));
  wire.on(packets.Scores, ({ scores }) => {
    for (const row of scores) change(row.player, row);
  });
  wire.on(packets.MarkersSync, ({ markers }) => {
    for (const { player, position } of markers) change(player, { marker: position });
  });
  return players;
}

export function streamedPlayers(
  wire: Wire,
  vehicles: ReadonlyMap<number, unknown>,
  libraries: AnimationLibraries,
): Map<number, StreamedPlayer> {
  const { items, change, remove } = shownUntil<"player", StreamedPlayer>(
    wire,
    "player",
    packets.PlayerStreamIn,
    packets.PlayerStreamOut,
  );
  const synced = (sync: MainSync, angle: number, vehicle?: number, seat?: number): Partial<StreamedPlayer> => ({
    lastSync: sync,
    position: sync.position,
    angle,
    vehicle,
    seat,
  });
  // A game cannot seat anyone in a vehicle that it lacks.
  const seated = (sync: MainSync & { vehicle: number }, angle: number, seat: number): Partial<StreamedPlayer> =>
    vehicles.has(sync.vehicle) ? synced(sync, angle, sync.vehicle, seat) : {};
  remove(packets.PlayerLeft);
  change(packets.OnFootSync, (sync) => synced(sync, headingOf(sync.rotation)));
  change(packets.DriverSync, (sync) => seated(sync, headingOf(sync.rotation), 0));
  change(packets.PassengerSync, (sync, { angle }) => seated(sync, angle, sync.seat));
  change(packets.AimSync, (lastAim) => ({ lastAim }));
  change(packets.PlayerDied, () => ({ dead: true }));
  change(packets.SetSkin, (packet) => packet);
  change(packets.SetTeam, (packet) => packet);
  change(packets.SetColour, (packet) => packet);
  change(packets.SetFightStyle, ({ style }) => ({ fightStyle: style }));
  change(packets.SetSkill, ({ skill, level }, { skills }) => ({
    skills: skills.map((old, index) => (index === skill ? level : old)),
  }));
  change(packets.ShowNameTag, ({ show }) => ({ nameTagHidden: !show }));
  change(packets.ChatBubble, (chatBubble) => ({ chatBubble }));
  change(packets.ApplyAnimation, (animation) => ({ animation, isAnimationPlaying: libraries.plays(animation) }));
  change(packets.ClearAnimations, () => ({ animation: undefined, isAnimationPlaying: false }));
  change(packets.SetAttachedObject, ({ slot, object }, { attachedObjects }) => ({
    attachedObjects: { ...attachedObjects, [slot]: object },
  }));
  return items;
}
