// NPCs' weapons, aim and wounds.
import { HIT_TYPES } from "../../../../protocol/constants.ts";
import { type Aim, BLOCKERS, WEAPON_STATES } from "../../../../world/npcs/fighting/arms.ts";
import * as messages from "../../../../world/npcs/messages.ts";
import type { Npc } from "../../../../world/npcs/npc.ts";
import { playersModule } from "../../../../world/players/module.ts";
import { Player } from "../../../../world/players/player.ts";
import { plus } from "../../../../world/space/geometry.ts";
import { vehiclesModule } from "../../../../world/vehicles/module.ts";
import { Vehicle } from "../../../../world/vehicles/vehicle.ts";
import { NO_ID } from "../../adapters/ids.ts";
import { Order } from "../../adapters/order.ts";
import { bool, byte, clamped, floatWithin, INVALID, int, mapped, optional } from "../../adapters/params.ts";
import { cellOfFloat } from "../../machine/memory.ts";
import { isWeapon } from "../players/combat.ts";
import { type NpcContext, place, unlessScripted } from "./params.ts";

const weapon = mapped(int, (number) => (isWeapon(number) ? number : INVALID));
const count = clamped(0, 2 ** 31 - 1);
const blockers = optional(byte, BLOCKERS.all);
/** Every script is called, and it is the last answer that counts. */
const LAST_REFUSES: Order = { gamemodeFirst: true, stopsOn: "zero", lastDecides: true, verdict: "refuses" };

function declareGuns({ native, callback, module, sdk, npc }: NpcContext): void {
  const arms = mapped(npc, (self) => self.arms);
  native("NPC_SetWeapon", [npc, weapon], (self, held) => void Object.assign(self, { weapon: held }));
  native("NPC_GetWeapon", [npc], (self) => self.weapon);
  native("NPC_SetAmmo", [arms, count], (own, ammo) => Object.assign(own, { ammo }).fill());
  native("NPC_GetAmmo", [arms], ({ ammo }) => ammo);
  native("NPC_SetAmmoInClip", [npc, count], (self, clip) => sdk.npc.setGun(self, { clip }));
  native("NPC_GetAmmoInClip", [arms], ({ clip }) => clip);
  native("NPC_EnableReloading", [npc, bool], (self, reloads) => sdk.npc.setGun(self, { reloads }));
  native("NPC_IsReloadEnabled", [arms], ({ reloads }) => reloads);
  native("NPC_IsReloading", [arms], ({ reloadEndsMs }) => reloadEndsMs !== undefined);
  native("NPC_EnableInfiniteAmmo", [npc, bool], (self, infiniteAmmo) => sdk.npc.setGun(self, { infiniteAmmo }));
  native("NPC_IsInfiniteAmmoEnabled", [arms], ({ hasInfiniteAmmo }) => hasInfiniteAmmo);
  native("NPC_GetWeaponState", [arms], ({ state }) => state);
  native("NPC_SetWeaponState", [npc, int], ({ arms: own, weapon: held }, state) => {
    if (state < WEAPON_STATES.empty || state > WEAPON_STATES.reloading || state === own.state) return;
    own.fill();
    if (state === WEAPON_STATES.reloading) own.reloadEndsMs = module.clock.now() + own.handlingOf(held).reloadMs;
    else if (state !== WEAPON_STATES.loaded) own.clip = state;
  });
  callback("OnNPCWeaponStateChange", Order.gamemodeThenAll, messages.OnNpcWeaponStateChange, unlessScripted);
}

function declareSkills({ native, sdk, npc }: NpcContext): void {
  for (const [name, key] of [
    ["ReloadTime", "reloadMs"],
    ["ShootTime", "shotMs"],
    ["ClipSize", "clipSize"],
  ] as const) {
    native(`NPC_SetWeapon${name}`, [npc, weapon, count], ({ arms }, which, value) =>
      arms.tune(which, { [key]: value }),
    );
    native(`NPC_GetWeapon${name}`, [npc, weapon], ({ arms }, which) => arms.handlingOf(which)[key]);
  }
  native("NPC_GetWeaponActualReloadTime", [npc, weapon], ({ arms }, which) => arms.handlingOf(which).reloadMs);
  native("NPC_GetWeaponActualClipSize", [npc, weapon], ({ arms }, which) => arms.capacityOf(which));
  native("NPC_SetWeaponAccuracy", [npc, weapon, floatWithin(0, 1)], ({ arms }, which, accuracy) =>
    arms.tune(which, { accuracy }),
  );
  native("NPC_GetWeaponAccuracy", [npc, weapon], ({ arms }, which) => cellOfFloat(arms.handlingOf(which).accuracy));
  native("NPC_SetWeaponSkillLevel", [npc, int, clamped(0, 999)], sdk.player.setSkillLevel);
  native("NPC_GetWeaponSkillLevel", [npc, int], sdk.player.skillLevel);
  native("NPC_SetFightingStyle", [npc, int], sdk.player.setFightingStyle);
  native("NPC_GetFightingStyle", [npc], ({ fightStyle }) => fightStyle);
}

function declareAttacks({ native, kernel, npcs, npc, player }: NpcContext): void {
  const [players, vehicles] = [kernel.get(playersModule), kernel.get(vehiclesModule)];
  const aim = ({ arms }: Npc, shoots: boolean, rest: Omit<Aim, "shotsLeft">): void =>
    arms.lower({ ...rest, shotsLeft: shoots ? Number.POSITIVE_INFINITY : 0 });
  const aimedAtBy = ({ arms: { aim: now } }: Npc): number => (now?.target instanceof Player ? now.target.id : NO_ID);
  native(
    "NPC_AimAt",
    [npc, place, bool, int, bool, place, blockers],
    (self, point, shoots, intervalMs, turns, muzzle, blockers) =>
      aim(self, shoots, { target: undefined, point, intervalMs, turns, muzzle, blockers }),
  );
  native(
    "NPC_AimAtPlayer",
    [npc, player, bool, int, bool, place, place, blockers],
    (self, target, shoots, intervalMs, turns, point, muzzle, blockers) =>
      aim(self, shoots, { target, point, intervalMs, turns, muzzle, blockers }),
  );
  native("NPC_StopAim", [npc], ({ arms }) => arms.aim && arms.lower());
  native("NPC_IsAiming", [npc], ({ arms }) => arms.aim !== undefined);
  native("NPC_IsAimingAtPlayer", [npc, player], (self, { id }) => aimedAtBy(self) === id);
  native("NPC_GetPlayerAimingAt", [npc], aimedAtBy);
  native("NPC_IsShooting", [npc], ({ arms }) => (arms.aim?.shotsLeft ?? 0) > 0 && arms.clip > 0);
  native(
    "NPC_Shoot",
    [npc, weapon, int, int, place, place, bool, blockers],
    (self, weapon, id, type, point, muzzle, hits, blockers) => {
      const named =
        type === HIT_TYPES.player ? players.byId(id) : type === HIT_TYPES.vehicle ? vehicles.byId(id) : undefined;
      npcs.fighting.fire(self, {
        weapon,
        origin: plus(self.position, muzzle),
        point,
        target: hits ? named : undefined,
        blockers,
      });
    },
  );
  native("NPC_MeleeAttack", [npc, int, optional(bool, false)], ({ arms }, timeMs, isSecondary) => {
    if (!arms.melee) arms.strike({ intervalMs: timeMs < 0 ? undefined : timeMs, isSecondary });
  });
  native("NPC_StopMeleeAttack", [npc], ({ arms }) => arms.melee && arms.lower());
  native("NPC_IsMeleeAttacking", [npc], ({ arms }) => arms.melee !== undefined);
}

function declareHarm({ callback }: NpcContext): void {
  const harmOf = (
    self: Npc,
    other: Player | undefined,
    amount: number,
    cause: number,
    part: number,
  ): number[] | undefined => unlessScripted(self, other?.id ?? NO_ID, cellOfFloat(amount), cause, part);
  callback("OnNPCTakeDamage", LAST_REFUSES, messages.OnNpcTakeDamage, harmOf);
  callback("OnNPCGiveDamage", Order.gamemodeThenAll, messages.OnNpcGiveDamage, harmOf);
  callback(
    "OnNPCWeaponShot",
    Order.untilRefused,
    messages.OnNpcWeaponShot,
    (self, { weapon: fired, hit, target, offset }) => {
      const id = target instanceof Player || target instanceof Vehicle ? target.id : NO_ID;
      const type = hit === "nothing" ? HIT_TYPES.none : HIT_TYPES[hit];
      return unlessScripted(self, fired, type, id, ...[offset.x, offset.y, offset.z].map(cellOfFloat));
    },
  );
}

export function declareFighting(context: NpcContext): void {
  for (const declare of [declareGuns, declareSkills, declareAttacks, declareHarm]) declare(context);
}
