import { BODY_PARTS, HIT_TYPES, KEYS, NO_ID, NO_TEAM } from "../protocol/constants.ts";
import type { Outgoing, Vector3 } from "../protocol/index.ts";
import * as packets from "../protocol/index.ts";
import type { Character } from "./character.ts";
import { distanceBetween, forwardOf, headingTowards, minus, plus, times } from "./geometry.ts";
import type { Life } from "./life.ts";
import type { Reports } from "./reports.ts";
import type { StreamedPlayer } from "./seen/players.ts";
import type { Wire } from "./wire.ts";

/** What one shot of each weapon takes from a vehicle. A player loses `PLAYER_SHARE` of it. */
const SHOT_DAMAGE: Readonly<Record<number, number>> = {
  22: 25,
  23: 40,
  24: 140,
  25: 150,
  26: 150,
  27: 120,
  28: 20,
  29: 25,
  30: 30,
  31: 30,
  32: 20,
  33: 75,
  34: 125,
  38: 140,
};
const PLAYER_SHARE = 0.33;
const DROWNING = 53;
const FALLING = 54;
/** Shots leave the hand and land off centre. Anti-cheats take dead centre for a forgery. */
const MUZZLE_OFFSET = { x: 0.1, y: 0.1, z: 0.5 };
const HIT_OFFSET = { x: 0.05, y: 0.1, z: 0.3 };

/** Something streamed in, by id, or a point to miss at. */
export type Target = { player: number } | { vehicle: number } | { object: number } | { actor: number } | Vector3;

export interface Injury {
  /** The player who caused it. Default nobody. */
  issuer?: number;
  /** Default 54, a fall. */
  weapon?: number;
  /** Default 3, the torso. */
  bodyPart?: number;
}

type Placed = ReadonlyMap<number, { position: Vector3 }>;

/** What combat needs of the rest of the game. */
export interface Battlefield {
  readonly wire: Wire;
  readonly character: Character;
  readonly life: Life;
  readonly reports: Reports;
  readonly streamedPlayers: ReadonlyMap<number, StreamedPlayer>;
  readonly vehicles: Placed;
  readonly objects: Placed;
  readonly scenery: { readonly actors: Placed };
}

interface Hit {
  hitType: number;
  hitId: number;
  hitPosition: Vector3;
  offset: Vector3;
}

/** Shooting and being hurt. As in the game, it is the victim who applies the damage. */
export class Combat {
  private readonly game: Battlefield;

  constructor(game: Battlefield) {
    this.game = game;
    game.wire.on(packets.BulletSync, (bullet) => this.takeBullet(bullet));
  }

  /** Fires once. By default it uses the weapon in hand and hits the torso. */
  shoot(target: Target, { weapon, bodyPart = BODY_PARTS.torso }: Omit<Injury, "issuer"> = {}): void {
    const { wire, character } = this.game;
    const gun = this.drawGun(weapon);
    const hit = this.hitOn(target);
    const origin = plus(character.position, MUZZLE_OFFSET);
    this.pullTrigger(origin, hit.hitPosition);
    wire.send(packets.BulletSync, { ...hit, origin, weapon: gun });
    const damage = { amount: SHOT_DAMAGE[gun] * PLAYER_SHARE, weapon: gun, bodyPart };
    if ("player" in target) wire.send(packets.Damage, { ...damage, taken: false, otherPlayer: target.player });
    if ("actor" in target) wire.send(packets.ActorDamage, { ...damage, actor: target.actor });
    character.inventory.setAmmo(gun, character.inventory.ammoOf(gun) - 1);
    character.changed();
  }

  /** Loses armour, then health, tells the server, and dies if nothing is left. */
  takeDamage(amount: number, { issuer = NO_ID, weapon = FALLING, bodyPart = BODY_PARTS.torso }: Injury = {}): void {
    const { wire, character, life, reports } = this.game;
    if (character.phase !== "playing") character.assertInControl("take damage");
    if (!(amount >= 0 && amount < Infinity)) throw character.cannot("take damage", `${amount} is not an amount`);
    const absorbed = weapon === FALLING || weapon === DROWNING ? 0 : Math.min(character.armour, amount);
    character.armour -= absorbed;
    character.health = Math.max(0, character.health - (amount - absorbed));
    character.changed();
    wire.send(packets.Damage, { taken: true, otherPlayer: issuer, amount, weapon, bodyPart });
    if (character.health > 0) return;
    reports.sendMainSync();
    life.die(issuer, weapon);
  }

  /** The weapon asked for, else the one in hand, else the first gun that is loaded: a spawn leaves the hands empty. */
  private drawGun(wanted: number | undefined): number {
    const { character } = this.game;
    const { inventory } = character;
    character.assertInControl("shoot");
    const carried = [inventory.armed, ...inventory.slots.map(({ weapon }) => weapon)];
    const gun = wanted ?? carried.find((weapon) => weapon in SHOT_DAMAGE && inventory.ammoOf(weapon) > 0);
    if (gun === undefined) throw character.cannot("shoot", "the player has no loaded gun");
    if (!(gun in SHOT_DAMAGE)) throw character.cannot("shoot", `weapon ${gun} fires no bullets`);
    if (!inventory.arm(gun)) throw character.cannot("shoot", `the player has no ammunition for weapon ${gun}`);
    return gun;
  }

  private hitOn(target: Target): Hit {
    const { game } = this;
    const miss = (at: Vector3): Hit => ({ hitType: HIT_TYPES.none, hitId: NO_ID, hitPosition: at, offset: at });
    const strike = (kind: string, things: Placed, hitId: number, hitType: number): Hit => {
      const thing = things.get(hitId);
      if (!thing) throw game.character.cannot(`shoot ${kind} ${hitId}`, "it is not streamed in");
      return { hitType, hitId, hitPosition: plus(thing.position, HIT_OFFSET), offset: HIT_OFFSET };
    };
    if ("player" in target) return strike("player", game.streamedPlayers, target.player, HIT_TYPES.player);
    if ("vehicle" in target) return strike("vehicle", game.vehicles, target.vehicle, HIT_TYPES.vehicle);
    if ("object" in target) return strike("object", game.objects, target.object, HIT_TYPES.object);
    // Bullets have no way to name an actor.
    return miss(
      "actor" in target ? strike("actor", game.scenery.actors, target.actor, HIT_TYPES.none).hitPosition : target,
    );
  }

  /** The server must see the gun in hand before the bullet. */
  private pullTrigger(origin: Vector3, at: Vector3): void {
    const { wire, character, reports } = this.game;
    const { controls } = character;
    const distance = distanceBetween(origin, at);
    if (!character.vehicle) character.angle = headingTowards(character.position, at, character.angle);
    character.controls = { ...controls, keys: controls.keys | KEYS.fire | KEYS.aim };
    reports.sendMainSync();
    character.controls = controls;
    wire.send(
      packets.AimSync,
      reports.aim(distance > 0 ? times(minus(at, origin), 1 / distance) : forwardOf(character.angle)),
    );
  }

  private takeBullet({ player, hitType, hitId, weapon }: Outgoing<typeof packets.BulletSync>): void {
    const { character, streamedPlayers } = this.game;
    const shooter = streamedPlayers.get(player);
    if (!shooter || !(weapon in SHOT_DAMAGE) || character.phase !== "playing" || character.paused || character.frozen)
      return;
    if (hitType === HIT_TYPES.vehicle && character.driving && character.vehicle?.vehicle === hitId) {
      character.vehicle.health = Math.max(0, character.vehicle.health - SHOT_DAMAGE[weapon]);
      character.changed();
    }
    const isTeamMate = character.team !== NO_TEAM && character.team === shooter.team;
    if (hitType === HIT_TYPES.player && hitId === character.id && !isTeamMate) {
      this.takeDamage(SHOT_DAMAGE[weapon] * PLAYER_SHARE, { issuer: player, weapon });
    }
  }
}
