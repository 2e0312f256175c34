// Weapons, shots, damage and death.

import {
  OnPlayerDeath,
  OnPlayerGiveDamage,
  OnPlayerTakeDamage,
  OnPlayerWeaponShot,
} from "../../../../world/players/character/combat.ts";
import { Player } from "../../../../world/players/player.ts";
import { Hazard, Weapon } from "../../../../world/players/values.ts";
import { Vehicle } from "../../../../world/vehicles/vehicle.ts";
import { NO_ID } from "../../adapters/ids.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { clamped, INVALID, int, mapped, maybe } from "../../adapters/params.ts";
import { cellOfFloat } from "../../machine/memory.ts";
import { sceneryIds } from "../scenery/ids.ts";

const MOST_AMMO = 32_767;
const WEAPON_STATES = ["empty", "lastBullet", "loaded", "reloading"];
const HITS = ["nothing", "player", "vehicle", "object"];
const WEAPONS = new Set<number>(Object.values(Weapon.members));
const HAZARDS = new Set<number>(Object.values(Hazard.members));
const CONNECT_ICONS = [200, 201];
const ICONS = new Set<number>([...WEAPONS, ...HAZARDS, ...CONNECT_ICONS]);

export const isWeapon = (number: number): boolean => WEAPONS.has(number);
/** Scripts pass over whole ranges of numbers, and saved ones, so a wrong one is no cause for a warning. */
const weapon = mapped(int, (number) => (isWeapon(number) ? number : INVALID));

function declareWeapons({ native, sdk, player }: PawnContext): void {
  const carriedIn = (self: Player, slot: number): { weapon: number; ammo: number } =>
    sdk.player.weapons(self).find((carried) => sdk.weaponSlot(carried.weapon) === slot) ?? { weapon: 0, ammo: 0 };
  native("GivePlayerWeapon", [player, weapon, int], (self, given, ammo) => {
    if (ammo >= 0) return sdk.player.giveWeapon(self, given, ammo);
    const left = carriedIn(self, sdk.weaponSlot(given)).ammo + ammo;
    return sdk.player.setAmmo(self, given, Math.max(0, Math.min(left, MOST_AMMO)));
  });
  native("RemovePlayerWeapon", [player, weapon], sdk.player.removeWeapon);
  native("ResetPlayerWeapons", [player], sdk.player.resetWeapons);
  native("SetPlayerArmedWeapon", [player, weapon], sdk.player.setArmedWeapon);
  native("SetPlayerAmmo", [player, weapon, clamped(0, MOST_AMMO)], sdk.player.setAmmo);
  native("GetPlayerWeapon", [player], sdk.player.weapon, { failure: -1 });
  native("GetPlayerAmmo", [player], sdk.player.ammo);
  native("GetPlayerWeaponState", [player], (self) => WEAPON_STATES.indexOf(sdk.player.weaponState(self)));
  native("GetPlayerWeaponData", [player, int, out.ints(2)], (self, slot, put) => {
    const carried = carriedIn(self, slot);
    return put(carried.weapon, carried.ammo);
  });
  native("SetPlayerSkillLevel", [player, int, clamped(0, 999)], sdk.player.setSkillLevel);
  native("GetPlayerSkillLevel", [player, int], sdk.player.skillLevel);
  native("GetWeaponSlot", [weapon], sdk.weaponSlot, { failure: -1 });
  native("GetWeaponName", [int, out.text], (number, put) =>
    put(isWeapon(number) || HAZARDS.has(number) ? sdk.weaponName(number) : ""),
  );
}

function declareFighting({ native, callback, sdk, player, shared }: PawnContext): void {
  const icon = mapped(int, (number) => (ICONS.has(number) ? number : Hazard.members.Unknown));
  const line = [maybe(player), maybe(player), icon] as const;
  native("SendDeathMessage", line, (killer, victim, cause) => sdk.server.addToKillFeed({ killer, victim, cause }));
  native("SendDeathMessageToPlayer", [player, ...line], (self, killer, victim, cause) =>
    sdk.player.addToKillFeed(self, { killer, victim, cause }),
  );
  native("GetPlayerTargetPlayer", [player], (self) => sdk.player.targetPlayer(self)?.id ?? NO_ID, { failure: NO_ID });
  native("IsPlayerInDriveByMode", [player], sdk.player.isInDriveBy);
  native("GetPlayerZAim", [player], (self) => cellOfFloat(sdk.player.aimZ(self)));
  native("GetPlayerLastShotVectors", [player, out.vector, out.vector], (self, putOrigin, putHit) => {
    putOrigin(sdk.player.lastShot(self).origin);
    putHit(sdk.player.lastShot(self).hitPosition);
  });

  callback("OnPlayerDeath", Order.untilZeroThenGamemode, OnPlayerDeath, ({ id }, killer, cause) => [
    id,
    killer?.id ?? NO_ID,
    cause,
  ]);
  const harm = (
    { id }: Player,
    other: Player | undefined,
    amount: number,
    cause: number,
    bodyPart: number,
  ): number[] => [id, other?.id ?? NO_ID, cellOfFloat(amount), cause, bodyPart];
  callback("OnPlayerTakeDamage", Order.untilTakenThenGamemode, OnPlayerTakeDamage, harm);
  callback("OnPlayerGiveDamage", Order.untilTakenThenGamemode, OnPlayerGiveDamage, harm);
  callback(
    "OnPlayerWeaponShot",
    Order.untilRefused,
    OnPlayerWeaponShot,
    (self, { weapon: fired, hit, target, offset }) => {
      const hitId = target instanceof Player || target instanceof Vehicle ? target.id : NO_ID;
      const what = hit === "object" ? shared(sceneryIds).hitOf(self, target) : [HITS.indexOf(hit), hitId];
      return [self.id, fired, ...what, ...[offset.x, offset.y, offset.z].map(cellOfFloat)];
    },
  );
}

export const playerCombat = defineLibrary("game", (context) => {
  declareWeapons(context);
  declareFighting(context);
});
