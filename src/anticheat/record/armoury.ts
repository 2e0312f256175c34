import { type Order, WEAPON_SLOTS, weaponSlotOf } from "../../module-api/index.ts";
import { Ceiling } from "./ceiling.ts";

/** Beyond this the count that a game reports wraps, and tells nothing. */
export const MOST_COUNTED_AMMO = 32_767;

const counted = (ammo: number): number => (ammo > MOST_COUNTED_AMMO ? Number.POSITIVE_INFINITY : Math.max(ammo, 0));

export class Slot {
  /** The last one given. */
  weapon = 0;
  /** Falls with what the game reports. */
  readonly ammo = new Ceiling();
  /** Falls with each bullet seen. */
  readonly rounds = new Ceiling();
}

/** The weapons and ammunition that a player has been given. */
export class Armoury {
  readonly slots: readonly Slot[] = Array.from({ length: Math.max(...WEAPON_SLOTS) + 1 }, () => new Slot());
  /** By weapon. */
  private readonly given: (Order | undefined)[] = WEAPON_SLOTS.map(() => undefined);
  private readonly taken: (Order | undefined)[] = WEAPON_SLOTS.map(() => undefined);

  has(weapon: number): boolean {
    return weapon === 0 || this.given[weapon] !== undefined || this.taken[weapon]?.isPending === true;
  }

  /** Whether it was theirs in the given stretch of active time. */
  hadSince(weapon: number, activeMs: number): boolean {
    return this.has(weapon) || (this.taken[weapon]?.settlesAtMs ?? Number.NEGATIVE_INFINITY) >= activeMs;
  }

  give(weapon: number, ammo: number, order: Order): void {
    const slot = this.slots[weaponSlotOf(weapon)];
    if (slot === undefined || weapon === 0) return;
    this.given[weapon] = order;
    slot.weapon = weapon;
    slot.ammo.set(counted(slot.ammo.value + ammo), order);
    slot.rounds.set(counted(Math.max(slot.rounds.value, 0) + ammo), order);
  }

  setAmmo(weapon: number, ammo: number, order: Order): void {
    const slot = this.slots[weaponSlotOf(weapon)];
    if (slot === undefined) return;
    // The game may ignore an order about another weapon of the slot.
    for (const count of [slot.ammo, slot.rounds])
      count.set(slot.weapon === weapon ? counted(ammo) : Math.max(count.value, counted(ammo)), order);
  }

  takeAll(order: Order): void {
    for (const slot of this.slots) this.empty(slot, order);
  }

  /** For a spawn, which an order on its way may reach the game after. */
  takeAllButNew(order: Order): void {
    for (const slot of this.slots) if (!this.given[slot.weapon]?.isPending) this.empty(slot, order);
  }

  private empty(slot: Slot, order: Order): void {
    if (slot.weapon === 0) return;
    for (const [weapon, index] of WEAPON_SLOTS.entries()) {
      if (this.slots[index] !== slot || this.given[weapon] === undefined) continue;
      this.given[weapon] = undefined;
      this.taken[weapon] = order;
    }
    slot.weapon = 0;
    slot.ammo.set(0, order);
    slot.rounds.set(0, order);
  }
}
