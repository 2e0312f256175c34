import { BULLET_WEAPONS, hasAmmo, weaponSlotOf } from "../../module-api/index.ts";
import type { Vector3 } from "../../protocol/index.ts";
import * as packets from "../../protocol/index.ts";
import type { Guard } from "../guard.ts";
import { GIFT_LAG_MS, hasTouched, hasVisited } from "../record/gifts.ts";
import { rearm } from "../record/rearm.ts";
import type { PlayerRecord } from "../record/record.ts";
import { GUN_SHOPS, WEAPON_MODELS } from "../record/stock.ts";

const [GRENADE, SATCHEL, DETONATOR, PARACHUTE] = [16, 39, 40, 46];
const SOLD_GUNS = { first: 22, last: 34 } as const;
/** The most that one pickup holds. */
const GIFT_AMMO = 500;
/** Bullets beyond the count that are let through. */
const SPARE_ROUNDS = 10;

type Carried = packets.Incoming<typeof packets.WeaponsSync>["slots"][number];

function isOnOffer(record: PlayerRecord, weapon: number, position?: Vector3): boolean {
  if (weapon === PARACHUTE && record.hasFlown) return true;
  if (weapon === DETONATOR) return record.armoury.has(SATCHEL) || isOnOffer(record, SATCHEL, position);
  const isSold = weapon === GRENADE || weapon === SATCHEL || (weapon >= SOLD_GUNS.first && weapon <= SOLD_GUNS.last);
  return (isSold && hasVisited(record, GUN_SHOPS, position)) || hasTouched(record, [WEAPON_MODELS[weapon]], position);
}

/** Weapons and ammunition. */
export class Weapons {
  constructor(private readonly guard: Guard) {
    guard.filter(packets.WeaponsSync, (record, { slots }) => {
      if (!record.player.isSpawned) return true;
      for (const carried of slots) if (!this.admitsCarried(record, carried)) return false;
      return true;
    });
    guard.follow(packets.WeaponsSync, (record, { slots }) => {
      if (record.player.isSpawned) for (const carried of slots) this.followCarried(record, carried);
    });
    guard.filter(packets.Damage, (record, { taken, weapon }) => {
      // This report is reliable, and so can be seconds late.
      if (taken || !BULLET_WEAPONS.has(weapon) || record.armoury.hadSince(weapon, record.orders.activeMs - GIFT_LAG_MS))
        return true;
      return this.admitsStrange(record, weapon);
    });
  }

  admitsHeld(record: PlayerRecord, weapon: number, position?: Vector3): boolean {
    return record.armoury.has(weapon) || this.admitsStrange(record, weapon, position);
  }

  /** A weapon that was let through is theirs from then on. */
  followHeld({ armoury, orders }: PlayerRecord, weapon: number): void {
    if (!armoury.has(weapon)) armoury.give(weapon, GIFT_AMMO, orders.now());
  }

  admitsBullet(record: PlayerRecord, weapon: number): boolean {
    if (!record.armoury.has(weapon)) return this.admitsStrange(record, weapon);
    // A passenger's drive-by uses up no ammunition that shows.
    if (record.seat > 0 || record.armoury.slots[weaponSlotOf(weapon)].rounds.allows(1 - SPARE_ROUNDS)) return true;
    return this.admitsExtraBullet(record, weapon);
  }

  followBullet(record: PlayerRecord, weapon: number): void {
    this.followHeld(record, weapon);
    const { rounds } = record.armoury.slots[weaponSlotOf(weapon)];
    if (record.seat === 0 && !rounds.isPending) rounds.value--;
  }

  private admitsStrange(record: PlayerRecord, weapon: number, position?: Vector3): boolean {
    if (isOnOffer(record, weapon, position)) return true;
    // One who has died may be back with their class's weapons, while the report of that is still on its way.
    const mayBeRespawn =
      record.health.value === 0 && record.spawnInfos.some(({ info }) => info.weapons.includes(weapon));
    if (this.guard.waits(record, "weapon", mayBeRespawn)) return false;
    return this.guard.tolerates(record, "weapon", { weapon }, () => rearm(record));
  }

  private admitsExtraBullet(record: PlayerRecord, weapon: number): boolean {
    const slot = record.armoury.slots[weaponSlotOf(weapon)];
    const extra = 1 - slot.rounds.value;
    if (isOnOffer(record, weapon)) return true;
    return this.guard.tolerates(record, "endlessAmmo", { weapon, extra }, () => {
      // This order must not renew the spare rounds, as any other would.
      const { rounds } = slot;
      const { value } = rounds;
      record.player.send(packets.SetAmmo, { weapon, ammo: 0 });
      rounds.value = value;
    });
  }

  private admitsCarried(record: PlayerRecord, { slot, weapon, ammo }: Carried): boolean {
    // A game goes on naming a gun that it has emptied. A slot that does not fit is the world's to refuse.
    if (weapon === 0 || ammo === 0 || weaponSlotOf(weapon) !== slot) return true;
    if (!record.armoury.has(weapon)) return this.admitsStrange(record, weapon);
    return !hasAmmo(slot) || record.armoury.slots[slot].ammo.allows(ammo) || this.admitsAmmo(record, weapon, ammo);
  }

  private admitsAmmo(record: PlayerRecord, weapon: number, ammo: number): boolean {
    const allowed = record.armoury.slots[weaponSlotOf(weapon)].ammo.value;
    if (isOnOffer(record, weapon)) return true;
    const isAsSpawned = record.spawnInfos.some(({ info }) => info.ammo[info.weapons.indexOf(weapon)] === ammo);
    if (this.guard.waits(record, "ammo", isAsSpawned)) return false;
    return this.guard.tolerates(record, "ammo", { weapon, ammo, allowed }, () =>
      record.player.send(packets.SetAmmo, { weapon, ammo: allowed }),
    );
  }

  private followCarried(record: PlayerRecord, { slot, weapon, ammo }: Carried): void {
    if (weapon === 0) return;
    if (ammo > 0) this.followHeld(record, weapon);
    const counts = record.armoury.slots[slot];
    if (!counts.ammo.allows(ammo)) counts.rounds.value = Math.max(counts.rounds.value, ammo);
    counts.ammo.follow(ammo);
  }
}
