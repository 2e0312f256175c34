import { LIMITS, weaponSlotOf } from "../protocol/constants.ts";
import * as packets from "../protocol/index.ts";
import type { Wire } from "./wire.ts";

export interface WeaponSlot {
  readonly slot: number;
  weapon: number;
  ammo: number;
}

/** Shotguns, machine pistols and assault rifles keep their ammunition when swapped within the slot. */
const SLOTS_THAT_SHARE_AMMO = new Set([3, 4, 5]);

/** The player's weapons. */
export class Inventory {
  readonly slots: readonly WeaponSlot[] = Array.from({ length: LIMITS.weaponSlots }, (_, slot) => ({
    slot,
    weapon: 0,
    ammo: 0,
  }));
  /** The weapon in hand. 0 is the fist. */
  armed = 0;
  /** Whether the slots have changed since the server was told. */
  unreported = false;

  constructor(wire: Wire) {
    wire.on(packets.GiveWeapon, ({ weapon, ammo }) => this.give(weapon, ammo));
    wire.on(packets.SetAmmo, ({ weapon, ammo }) => this.setAmmo(weapon, ammo));
    wire.on(packets.SetArmedWeapon, ({ weapon }) => this.arm(weapon));
    wire.on(packets.ResetWeapons, () => this.clear());
  }

  ammoOf(weapon: number): number {
    const slot = this.slots[weaponSlotOf(weapon)];
    return slot?.weapon === weapon ? slot.ammo : 0;
  }

  /** Takes a weapon in hand. Returns false, and changes nothing, if the player lacks it. */
  arm(weapon: number): boolean {
    if (weapon !== 0 && this.ammoOf(weapon) === 0) return false;
    this.armed = weapon;
    return true;
  }

  give(weapon: number, ammo: number): void {
    const slot = this.slots[weaponSlotOf(weapon)];
    if (!slot || weapon === 0) return;
    const kept = slot.weapon === weapon || SLOTS_THAT_SHARE_AMMO.has(slot.slot) ? slot.ammo : 0;
    slot.weapon = weapon;
    this.armed = weapon;
    // Scripts take ammunition away by giving a negative amount, which arrives unsigned.
    this.setAmmo(weapon, Math.max(0, kept + (ammo | 0)));
  }

  setAmmo(weapon: number, ammo: number): void {
    const slot = this.slots[weaponSlotOf(weapon)];
    if (slot?.weapon !== weapon) return;
    slot.ammo = ammo;
    if (ammo === 0 && this.armed === weapon) this.armed = 0;
    this.unreported = true;
  }

  clear(): void {
    for (const slot of this.slots) Object.assign(slot, { weapon: 0, ammo: 0 });
    this.armed = 0;
    this.unreported = true;
  }
}
