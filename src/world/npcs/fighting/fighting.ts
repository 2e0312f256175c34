// Aims and fires for NPCs, and works out the harm that comes to them, since no game does.
import { Priority } from "../../../core/messaging/subscribers.ts";
import type { ModuleContext } from "../../../core/modules/module.ts";
import { BODY_PARTS, BULLET_WEAPONS, HIT_TYPES, KEYS, NO_ID, weaponSlotOf } from "../../../protocol/constants.ts";
import { AimSync, BulletSync, WeaponsSync } from "../../../protocol/index.ts";
import { OnPlayerGiveDamage, OnPlayerTakeDamage } from "../../players/character/combat.ts";
import type { Weapons } from "../../players/character/weapons.ts";
import { Player } from "../../players/player.ts";
import { distance, headingOf, isInWorld, minus, plus } from "../../space/geometry.ts";
import type { Placed } from "../../space/placed.ts";
import type { Vector3 } from "../../values.ts";
import { Vehicle } from "../../vehicles/vehicle.ts";
import * as messages from "../messages.ts";
import { Npc } from "../npc.ts";
import { REPEAT_MS, type Reports } from "../reports.ts";
import { facing } from "../tasks/travel.ts";
import type { Aim, Melee } from "./arms.ts";
import { abreastOf, type Bodies, firstInTheWay } from "./line-of-fire.ts";
import { aimingCameraOf, RESTING_CAMERA, WEAPON_FACTS } from "./weapon-table.ts";

export type FightingNeeds = Bodies & { readonly weapons: Weapons };

export interface Bullet {
  readonly weapon: number;
  readonly origin: Vector3;
  readonly point: Vector3;
  /** What it hits, if that is in range and nothing is in the way. */
  readonly target: Placed | undefined;
  readonly blockers: number;
}

const WIDE_SCREEN_ASPECT = 85;

export class Fighting {
  constructor(
    private readonly context: ModuleContext<unknown, FightingNeeds>,
    private readonly reports: Reports,
  ) {
    const { subscribe, publish } = context;
    subscribe(
      OnPlayerGiveDamage,
      (issuer, victim, ...harm) => void (victim instanceof Npc && this.hurt(victim, issuer, ...harm)),
      2 * Priority.Low,
    );
    subscribe(
      OnPlayerTakeDamage,
      (victim, issuer, ...harm) =>
        void (issuer instanceof Npc && publish(messages.OnNpcGiveDamage, issuer, victim, ...harm)),
      2 * Priority.Low,
    );
  }

  /** Armour goes first. It dies at its next step. Returns whether it was hurt. */
  hurt(npc: Npc, issuer: Player | undefined, amount: number, cause: number, bodyPart: number): boolean {
    if (npc.leaving || !npc.isSpawned || npc.invulnerable || npc.health <= 0) return false;
    if (!this.context.publish(messages.OnNpcTakeDamage, npc, issuer, amount, cause, bodyPart)) return false;
    npc.health = Math.max(0, npc.health - Math.max(0, amount - npc.armour));
    npc.armour = Math.max(0, npc.armour - amount);
    npc.lastHurt = { issuer, cause };
    return true;
  }

  /** Brings `arms.ammo` up to date. open.mp's NPCs keep one count of their own for all weapons. */
  countAmmo(npc: Npc): void {
    if (!npc.followsOpenMp) npc.arms.ammo = this.context.needs.weapons.ammoOf(npc);
  }

  step(npc: Npc, nowMs: number): void {
    const { arms } = npc;
    this.countAmmo(npc);
    if (arms.reloadEndsMs !== undefined && nowMs >= arms.reloadEndsMs) arms.fill();
    const wasStriking = (npc.fightKeys & (KEYS.fire | KEYS.secondaryAttack)) !== 0;
    npc.fightKeys = 0;
    if (npc.state !== "driver" && npc.state !== "passenger") {
      if (arms.aim) this.takeAim(npc, arms.aim, nowMs);
      else this.reportRest(npc, nowMs);
      if (arms.melee && !arms.aim) this.strike(npc, arms.melee, wasStriking, nowMs);
    }
    const isBusy = arms.aim || arms.melee || arms.lastAim || arms.reloadEndsMs !== undefined || npc.fightKeys !== 0;
    npc.armsDueMs = isBusy ? nowMs : nowMs + REPEAT_MS;
    const { state, toldState } = arms;
    arms.toldState = state;
    if (state !== toldState && !npc.leaving)
      this.context.publish(messages.OnNpcWeaponStateChange, npc, state, toldState);
  }

  fire(npc: Npc, { weapon, origin, point, target: meant, blockers }: Bullet): void {
    const { needs, publish } = this.context;
    if (!BULLET_WEAPONS.has(weapon) || npc.leaving || !npc.isSpawned || !isInWorld(point) || !isInWorld(origin)) return;
    const { rangeMetres, damage } = WEAPON_FACTS[weapon];
    const metres = distance(origin, point);
    const blocker = firstInTheWay(needs, npc, [origin, point], Math.min(metres, rangeMetres) - 0.01, blockers);
    const struck = blocker ?? (metres <= rangeMetres ? meant : undefined);
    const hitPosition = struck ? abreastOf(origin, point, struck.position) : point;
    // Each game has an id of its own for an object, so to the games such a bullet has hit nothing.
    const target = struck instanceof Player || struck instanceof Vehicle ? struck : undefined;
    const hit = target === undefined ? "nothing" : target instanceof Player ? "player" : "vehicle";
    const shot = { weapon, origin, hitPosition, offset: target ? minus(hitPosition, target.position) : hitPosition };
    if (!publish(messages.OnNpcWeaponShot, npc, { ...shot, hit, target })) return;
    const hitType = hit === "nothing" ? HIT_TYPES.none : HIT_TYPES[hit];
    if (needs.players.rules.lagCompensation !== 0)
      this.reports.send(npc, BulletSync, { ...shot, hitType, hitId: target?.id ?? NO_ID });
    const harm = [damage, weapon, BODY_PARTS.torso] as const;
    if (target instanceof Npc && this.hurt(target, npc, ...harm) && !npc.leaving)
      publish(messages.OnNpcGiveDamage, npc, target, ...harm);
  }

  private takeAim(npc: Npc, aim: Aim, nowMs: number): void {
    const { arms } = npc;
    const { target, done } = aim;
    const isDown = target instanceof Player && (target.state === "wasted" || (target.isNpc && target.health <= 0));
    const isLost = target && (!target.exists || (!npc.followsOpenMp && target.virtualWorld !== npc.virtualWorld));
    const isDry = arms.ammo === 0 && !arms.hasInfiniteAmmo;
    if (isLost || (done && (isDown || isDry || aim.shotsLeft === 0))) {
      arms.lower(undefined, isDown || aim.shotsLeft === 0);
      return;
    }
    const point = target ? plus(target.position, aim.point) : aim.point;
    const origin = plus(npc.position, aim.muzzle);
    const hasMoved = this.reportAim(npc, origin, point, nowMs);
    if (aim.turns && (hasMoved || npc.task)) npc.rotation = facing(origin, point) ?? npc.rotation;
    npc.fightKeys = KEYS.aim;
    const { shotMs, accuracy } = arms.handlingOf(npc.weapon);
    const sinceMs = nowMs - arms.firedAtMs;
    if (arms.reloadEndsMs !== undefined) return;
    const fires = aim.shotsLeft > 0 && arms.clip > 0 && sinceMs >= Math.max(shotMs, aim.intervalMs);
    if (fires || (aim.shotsLeft > 0 && sinceMs < shotMs)) npc.fightKeys |= KEYS.fire;
    if (fires) {
      aim.shotsLeft--;
      this.spendRound(npc, nowMs);
      const hits = this.context.random() < accuracy;
      this.fire(npc, { weapon: npc.weapon, origin, point, target: hits ? target : undefined, blockers: aim.blockers });
    }
    if (arms.clip > 0 || arms.clipCapacity === 0) return;
    if (arms.reloads) arms.reloadEndsMs = nowMs + arms.handlingOf(npc.weapon).reloadMs;
    else arms.fill();
  }

  private spendRound(npc: Npc, nowMs: number): void {
    const { arms, weapon } = npc;
    arms.firedAtMs = nowMs;
    arms.clip--;
    if (arms.hasInfiniteAmmo) return;
    const slots = [{ slot: weaponSlotOf(weapon), weapon, ammo: --arms.ammo }];
    if (!npc.followsOpenMp) this.reports.send(npc, WeaponsSync, { targetPlayer: NO_ID, targetActor: NO_ID, slots });
  }

  /** The key must be let go between two blows. */
  private strike(npc: Npc, { intervalMs, isSecondary }: Melee, wasStriking: boolean, nowMs: number): void {
    const { arms } = npc;
    npc.fightKeys = isSecondary ? KEYS.aim : 0;
    if (wasStriking || nowMs - arms.firedAtMs < (intervalMs ?? arms.handlingOf(npc.weapon).shotMs)) return;
    arms.firedAtMs = nowMs;
    npc.fightKeys |= isSecondary ? KEYS.secondaryAttack : KEYS.fire;
  }

  /** Sends an aim that has changed or is due again. Returns whether it has changed. */
  private reportAim(npc: Npc, from: Vector3, point: Vector3, nowMs: number): boolean {
    const { arms } = npc;
    const last = arms.lastAim;
    const hasMoved = last === undefined || distance(last.from, from) + distance(last.point, point) > 0;
    const metres = distance(from, point);
    if ((!hasMoved && nowMs - arms.aimedAtMs < REPEAT_MS) || metres === 0 || !isInWorld(from)) return false;
    arms.lastAim = { from, point };
    const { x, y, z } = minus(point, from);
    this.sendAim(npc, aimingCameraOf(npc.weapon), from, { x: x / metres, y: y / metres, z: z / metres }, nowMs);
    return hasMoved;
  }

  /** Says that an aim has ended. open.mp's NPCs go on saying so. */
  private reportRest(npc: Npc, nowMs: number): void {
    const { arms } = npc;
    const repeats = npc.followsOpenMp && !npc.mind && nowMs - arms.aimedAtMs >= REPEAT_MS;
    if (arms.lastAim === undefined && !repeats) return;
    arms.lastAim = undefined;
    const radians = (headingOf(npc.rotation) * Math.PI) / 180;
    this.sendAim(npc, RESTING_CAMERA, npc.position, { x: -Math.sin(radians), y: Math.cos(radians), z: 0 }, nowMs);
  }

  private sendAim(npc: Npc, cameraMode: number, cameraPosition: Vector3, cameraFront: Vector3, nowMs: number): void {
    const rest = { aimZ: -Math.asin(cameraFront.z), weaponState: npc.arms.state, zoom: 0, aspect: WIDE_SCREEN_ASPECT };
    npc.arms.aimedAtMs = nowMs;
    this.reports.send(npc, AimSync, { cameraMode, cameraFront, cameraPosition, ...rest });
  }
}
