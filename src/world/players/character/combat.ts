import Type from "typebox";
import { defineMessage } from "../../../core/messaging/message.ts";
import { defineModule, type ModuleDefinition } from "../../../core/modules/module.ts";
import { defineEnum } from "../../../core/schemas/schema.ts";
import { BODY_PARTS, BULLET_WEAPONS, HIT_TYPES, NO_ID, weaponSlotOf } from "../../../protocol/constants.ts";
import * as packets from "../../../protocol/index.ts";
import { lengthOf, ORIGIN } from "../../space/geometry.ts";
import { type Placed, PlacedType } from "../../space/placed.ts";
import { ifExists, orNothing, Vector3 } from "../../values.ts";
import { gameData } from "../members.ts";
import { OnLifeBegun, OnPlayerDisconnect, OnPlayerStreamIn, OnPlayerStreamOut } from "../messages.ts";
import { playersModule } from "../module.ts";
import { type PartContext, partContextOf } from "../part-module.ts";
import { type Player, PlayerType } from "../player.ts";
import { type Sync, syncModule } from "../sync.ts";
import { BodyPart, Cause, Hazard, Weapon } from "../values.ts";

const HIT_KINDS = ["nothing", "player", "vehicle", "object", "object"] as const;
export const Shot = Type.Object(
  {
    weapon: Weapon,
    hit: Type.Enum(["nothing", "player", "vehicle", "object"]),
    target: orNothing(PlacedType),
    origin: Vector3,
    hitPosition: Vector3,
    offset: Vector3,
  },
  {
    title: "Shot",
    description: "A bullet, as the shooter's game reports it. `offset` is from the middle of `target`.",
  },
);

export const OnPlayerDeath = defineMessage({
  name: "OnPlayerDeath",
  description: "A player has died. It is their own game that names the killer and the cause.",
  pawn: "OnPlayerDeath",
  params: [
    ["player", PlayerType],
    ["killer", orNothing(PlayerType)],
    ["cause", Cause],
  ],
  result: "none",
});

export const OnPlayerTakeDamage = defineMessage({
  name: "OnPlayerTakeDamage",
  description: "A player's game reports that they were hurt. It has taken the health already.",
  pawn: "OnPlayerTakeDamage",
  params: [
    ["player", PlayerType],
    ["issuer", orNothing(PlayerType)],
    ["amount", Type.Number()],
    ["cause", Cause],
    ["bodyPart", BodyPart],
  ],
  result: "none",
});

export const OnPlayerGiveDamage = defineMessage({
  name: "OnPlayerGiveDamage",
  description: "A player's game reports that they hit someone. The victim's game may not agree.",
  pawn: "OnPlayerGiveDamage",
  params: [
    ["player", PlayerType],
    ["victim", PlayerType],
    ["amount", Type.Number()],
    ["weapon", Weapon],
    ["bodyPart", BodyPart],
  ],
  result: "none",
});

export const OnPlayerWeaponShot = defineMessage({
  name: "OnPlayerWeaponShot",
  description: "A player has fired a bullet. `false` keeps it from the others, so that it does no harm.",
  pawn: "OnPlayerWeaponShot",
  params: [
    ["player", PlayerType],
    ["shot", Shot],
  ],
});

/** Where the modules of vehicles and objects say what a bullet can hit. */
export interface Combat {
  /** By `hitType`: what an id means in the shooter's game. */
  readonly targetFinders: Map<number, (shooter: Player, id: number) => Placed | undefined>;
  /** A bullet is dropped if one of these is true. */
  readonly impossibleHits: ((shooter: Player, target: Placed) => boolean)[];
}

type DeathReport = packets.Incoming<typeof packets.Death>;

/** A game takes longer from a death to its own respawn. */
const SHORTEST_DEATH_MS = 2500;
const LONGEST_OVERTAKING_MS = 1500;
const FARTHEST_METRES = { shot: 20_000, offset: 1000 } as const;
/** How long a fire or a grenade can go on hurting after the one behind it has gone. */
const AFTERMATH_MS = 30_000;
const EMPTY_LINE_ID = 1000;
const HAZARDS: readonly number[] = Object.values(Hazard.members);
const isWeapon = (id: number): boolean => weaponSlotOf(id) >= 0;
const causeOf = (id: number): number => (isWeapon(id) || HAZARDS.includes(id) ? id : Hazard.members.Unknown);

/** Nothing waits for a game's report of a spawn, so that of the next death can overtake it. It is held until then. */
function holdEarlyDeaths(context: PartContext, die: (player: Player, report: DeathReport) => void): void {
  const { onIncoming, subscribe, defer, clock, players } = context;
  const lives = gameData(context, () => ({ diedAtMs: 0, early: undefined as DeathReport | undefined, heardAtMs: 0 }));
  onIncoming(packets.Death, (player, { killer, reason }) => {
    const life = lives.of(player);
    if (player.isSpawned) life.diedAtMs = clock.now();
    else if (
      player.spawnsOrdered > 0 ||
      (player.state === "wasted" && clock.now() - life.diedAtMs >= SHORTEST_DEATH_MS)
    )
      Object.assign(life, {
        early: { reason, killer: players.seenById(player, killer) ? killer : NO_ID },
        heardAtMs: clock.now(),
      });
    return player.isSpawned;
  });
  subscribe(OnLifeBegun, (player) => {
    const life = lives.of(player);
    const { early } = life;
    life.early = undefined;
    if (early && clock.now() - life.heardAtMs < LONGEST_OVERTAKING_MS)
      defer(() => !player.leaving && player.isSpawned && die(player, early));
  });
}

function takeDeaths(context: PartContext): void {
  const { onAccepted, publish, subscribe, players } = context;
  // A body streams in alive.
  subscribe(OnPlayerStreamIn, (player, viewer) => {
    if (player.state === "wasted") viewer.send(packets.PlayerDied, { player: player.id });
  });
  const die = (player: Player, packet: DeathReport): void => {
    const others = [...players.all].filter((other) => other !== player);
    players.sendToEach(others, packets.PlayerDied, { player: player.id });
    player.health = 0;
    players.setState(player, "wasted");
    const isRaw = players.conventions.rawDeathReports;
    const killer = (isRaw ? [player, ...others] : others).find(({ id, leaving }) => id === packet.killer && !leaving);
    if (!player.leaving) publish(OnPlayerDeath, player, killer, isRaw ? packet.reason : causeOf(packet.reason));
  };
  holdEarlyDeaths(context, die);
  onAccepted(packets.Death, die);
}

/** Gives a function that says whom a victim's game means by an id: one that it has, or had until lately. */
function culpritFinder(context: PartContext): (victim: Player, id: number) => Player | undefined {
  const { subscribe, clock, players } = context;
  const departures = context.playerData(() => new Map<number, { player: Player; atMs: number }>());
  const note = (player: Player, viewer: Player): void =>
    void departures.of(viewer).set(player.id, { player, atMs: clock.now() });
  subscribe(OnPlayerStreamOut, note);
  subscribe(OnPlayerDisconnect, (player) => {
    for (const viewer of players.sight.viewersOf(player)) note(player, viewer);
  });
  return (victim, id) => {
    const gone = departures.of(victim).get(id);
    return players.seenById(victim, id) ?? (gone && clock.now() - gone.atMs <= AFTERMATH_MS ? gone.player : undefined);
  };
}

function takeDamage(context: PartContext): void {
  const { onIncoming, onAccepted, publish, players } = context;
  const culpritOf = culpritFinder(context);
  const otherOf = (player: Player, id: number, taken: boolean): Player | undefined =>
    taken ? culpritOf(player, id) : players.seenById(player, id);
  onIncoming(packets.Damage, (player, { taken, otherPlayer, amount, weapon, bodyPart }) => {
    if (player.state === "none" || player.state === "spectating") return false;
    if (amount < 0 || bodyPart < BODY_PARTS.torso || bodyPart > BODY_PARTS.head) return false;
    if (taken && otherPlayer === NO_ID) return true;
    const isHazard = weapon >= Hazard.members.Vehicle && weapon <= Hazard.members.Collision;
    return otherOf(player, otherPlayer, taken) !== undefined && (isWeapon(weapon) || (taken && isHazard));
  });
  onAccepted(packets.Damage, (player, { taken, otherPlayer, amount, weapon, bodyPart }) => {
    const other = ifExists(otherOf(player, otherPlayer, taken));
    if (taken) publish(OnPlayerTakeDamage, player, other, amount, causeOf(weapon), bodyPart);
    else if (other) publish(OnPlayerGiveDamage, player, other, amount, weapon, bodyPart);
  });
}

function takeBullets(context: PartContext, sync: Sync, { targetFinders, impossibleHits }: Combat): void {
  const { onIncoming, onAccepted, publish, getter, players } = context;
  const lastShots = gameData(context, () => ({ origin: ORIGIN, hitPosition: ORIGIN }));
  targetFinders.set(HIT_TYPES.player, (shooter, id) => players.seenById(shooter, id));
  onIncoming(packets.BulletSync, (player, { hitType, hitId, origin, hitPosition, offset, weapon }) => {
    if (!player.isSpawned || player.spectating || players.rules.lagCompensation === 0) return false;
    if (!BULLET_WEAPONS.has(weapon) || hitType >= HIT_KINDS.length) return false;
    if (lengthOf(origin) > FARTHEST_METRES.shot || lengthOf(hitPosition) > FARTHEST_METRES.shot) return false;
    if (lengthOf(offset) > (hitType === HIT_TYPES.none ? FARTHEST_METRES.shot : FARTHEST_METRES.offset)) return false;
    if (hitType !== HIT_TYPES.player && hitType !== HIT_TYPES.vehicle) return true;
    const target = targetFinders.get(hitType)?.(player, hitId);
    return target !== undefined && !impossibleHits.some((isImpossible) => isImpossible(player, target));
  });
  onAccepted(packets.BulletSync, (player, packet) => {
    const { hitType, hitId, origin, hitPosition, offset, weapon } = packet;
    const [hit, target] = [HIT_KINDS[hitType], targetFinders.get(hitType)?.(player, hitId)];
    Object.assign(lastShots.of(player), { origin, hitPosition });
    if (!publish(OnPlayerWeaponShot, player, { weapon, hit, target, origin, hitPosition, offset }) || player.leaving)
      return;
    sync.relay(player, packets.BulletSync, packet);
  });
  getter(
    "lastShot",
    "GetPlayerLastShotVectors",
    "Where their last bullet came from and went.",
    Type.Object({ origin: Vector3, hitPosition: Vector3 }),
    (player) => lastShots.of(player),
  );
}

function exposeKillFeed({ expose, order, players }: PartContext): void {
  const Icon = defineEnum(
    "KillFeedIcon",
    { description: "Icons of the kill feed that are no cause of death." },
    { Connect: 200, Disconnect: 201 },
  );
  const Line = Type.Object(
    {
      victim: Type.Optional(PlayerType),
      killer: Type.Optional(PlayerType),
      cause: Type.Union([Weapon, Hazard, Icon], { default: Hazard.members.Unknown }),
    },
    { title: "KillFeedLine", description: "With no `victim` it is an empty line, and five of those clear the feed." },
  );
  const packetOf = ({
    victim,
    killer,
    cause,
  }: Type.Static<typeof Line>): packets.Outgoing<typeof packets.KillFeed> => ({
    killer: killer?.id ?? NO_ID,
    victim: victim?.id ?? EMPTY_LINE_ID,
    reason: cause,
  });
  order(
    "addToKillFeed",
    "SendDeathMessageToPlayer",
    "Adds a line to this player's kill feed.",
    [["line", Line]],
    (player, line) => player.send(packets.KillFeed, packetOf(line)),
  );
  expose.function(
    "server.addToKillFeed",
    { description: "Adds a line to everyone's kill feed.", pawn: "SendDeathMessage", params: [["line", Line]] },
    (line) => players.sendToAll(packets.KillFeed, packetOf(line)),
  );
}

export const combatModule: ModuleDefinition<Combat> = defineModule({
  name: "combat",
  description: "Bullets, damage, death and the kill feed.",
  essential: true,
  needs: { players: playersModule, sync: syncModule },
  setup(context): Combat {
    const part = partContextOf(context);
    const combat: Combat = { targetFinders: new Map(), impossibleHits: [] };
    takeDeaths(part);
    takeDamage(part);
    takeBullets(part, context.needs.sync, combat);
    exposeKillFeed(part);
    context.expose.messages(OnPlayerDeath, OnPlayerTakeDamage, OnPlayerGiveDamage, OnPlayerWeaponShot);
    return combat;
  },
});
