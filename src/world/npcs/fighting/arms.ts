// What a game keeps about its player's weapons: the rounds, the clip, and what they are pointed at.
import type { Deferred } from "../../../core/door/deferred.ts";
import type { Placed } from "../../space/placed.ts";
import type { Vector3 } from "../../values.ts";
import { type Handling, WEAPON_FACTS } from "./weapon-table.ts";

/** What can get in a bullet's way. */
export const BLOCKERS = { players: 1, npcs: 2, actors: 4, vehicles: 8, objects: 16, all: 255 } as const;
export const WEAPON_STATES = { empty: 0, lastBullet: 1, loaded: 2, reloading: 3 } as const;

export interface Aim {
  /** With a `target`, `point` is the offset from it. */
  readonly target: Placed | undefined;
  readonly point: Vector3;
  /** From the NPC's middle to the muzzle. */
  readonly muzzle: Vector3;
  readonly turns: boolean;
  readonly blockers: number;
  /** The least time between two shots, if that is longer than the weapon's. */
  readonly intervalMs: number;
  shotsLeft: number;
  /** With this, the aim ends with the shots, the ammunition or the target's life. */
  readonly done?: Deferred<boolean>;
}

export interface Melee {
  readonly intervalMs: number | undefined;
  readonly isSecondary: boolean;
}

export class Arms {
  aim: Aim | undefined = undefined;
  melee: Melee | undefined = undefined;
  /** Of the weapon in hand, with those in the clip. */
  ammo = 0;
  hasInfiniteAmmo = false;
  reloads = true;
  reloadEndsMs: number | undefined = undefined;
  firedAtMs = Number.NEGATIVE_INFINITY;
  /** As scripts last heard it. */
  toldState: number = WEAPON_STATES.empty;
  /** As the games last heard it, and when. */
  lastAim: { readonly point: Vector3; readonly from: Vector3 } | undefined = undefined;
  aimedAtMs = Number.NEGATIVE_INFINITY;
  private readonly handlings = new Map<number, Handling>();
  /** Undefined for a full one. */
  private inClip: number | undefined = undefined;
  private clipWeapon = 0;

  constructor(private readonly holder: { readonly weapon: number; armsDueMs: number }) {}

  get clipCapacity(): number {
    return this.capacityOf(this.holder.weapon);
  }

  get clip(): number {
    const isKnown = this.inClip !== undefined && this.clipWeapon === this.holder.weapon;
    return isKnown ? Math.min(this.inClip as number, this.clipCapacity) : this.clipCapacity;
  }

  set clip(count: number) {
    [this.inClip, this.clipWeapon] = [Math.max(count, 0), this.holder.weapon];
  }

  get state(): number {
    return this.reloadEndsMs === undefined ? Math.min(this.clip, WEAPON_STATES.loaded) : WEAPON_STATES.reloading;
  }

  /** How many rounds a reload would give. */
  capacityOf(weapon: number): number {
    const { clipSize } = this.handlingOf(weapon);
    return this.hasInfiniteAmmo ? clipSize : Math.min(clipSize, this.ammo);
  }

  handlingOf(weapon: number): Readonly<Handling> {
    return this.handlings.get(weapon) ?? WEAPON_FACTS[weapon];
  }

  tune(weapon: number, changes: Partial<Handling>): void {
    const old = this.handlingOf(weapon);
    const { accuracy = old.accuracy, clipSize = old.clipSize, shotMs = old.shotMs, reloadMs = old.reloadMs } = changes;
    this.handlings.set(weapon, { accuracy, clipSize, shotMs, reloadMs });
  }

  fill(): void {
    this.inClip = this.reloadEndsMs = undefined;
    this.holder.armsDueMs = 0;
  }

  strike(melee: Melee): void {
    this.lower();
    this.melee = melee;
  }

  /** Takes the place of any aim or fist fight. */
  lower(aim?: Aim, outcome = false): void {
    const old = this.aim;
    this.aim = aim;
    this.melee = undefined;
    this.holder.armsDueMs = 0;
    old?.done?.resolve(outcome);
  }
}
