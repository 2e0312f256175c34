import Type from "typebox";
import { defineModule, type ModuleDefinition } from "../../../core/modules/module.ts";
import { annotate, defineEnum } from "../../../core/schemas/schema.ts";
import { LIMITS, weaponSlotOf } from "../../../protocol/constants.ts";
import * as packets from "../../../protocol/index.ts";
import { orNothing } from "../../values.ts";
import { gameData } from "../members.ts";
import { OnLifeBegun, OnSpawnOrdered, OnTeleportDue } from "../messages.ts";
import { playersModule } from "../module.ts";
import { type PartContext, partContextOf } from "../part-module.ts";
import { type Player, PlayerType } from "../player.ts";
import { Ammo, Cause, Hazard, hasAmmo, Weapon } from "../values.ts";

const Skill = defineEnum(
  "WeaponSkill",
  { description: "The kinds of gun that a player can be skilled with." },
  {
    Pistol: 0,
    SilencedPistol: 1,
    DesertEagle: 2,
    Shotgun: 3,
    SawnOff: 4,
    CombatShotgun: 5,
    Uzi: 6,
    MP5: 7,
    AK47: 8,
    M4: 9,
    Sniper: 10,
  },
);
const Carried = Type.Object({ weapon: Weapon, ammo: Type.Integer() }, { title: "CarriedWeapon" });
/** Shotguns, submachine guns and assault rifles keep the ammunition of the gun that they replace. */
const SLOTS_THAT_SHARE_AMMO = [3, 4, 5];
const MOST_SET_AMMO = 32_767;

/** What one player carries: what was given, until their game reports otherwise. */
class Arsenal {
  /** `mark` is that of the last order about the slot. */
  readonly slots = Array.from({ length: LIMITS.weaponSlots }, () => ({ weapon: 0, ammo: 0, mark: 0 }));
  target: Player | undefined = undefined;

  get carried(): { weapon: number; ammo: number }[] {
    // A game goes on naming a gun that it has emptied.
    return this.slots
      .filter(({ weapon, ammo }, slot) => weapon !== 0 && (ammo > 0 || !hasAmmo(slot)))
      .map(({ weapon, ammo }) => ({ weapon, ammo }));
  }

  ammoOf(weapon: number): number {
    const slot = this.slots[weaponSlotOf(weapon)];
    return slot.weapon === weapon ? slot.ammo : 0;
  }

  add(weapon: number, ammo: number, mark: number): void {
    const index = weaponSlotOf(weapon);
    const kept = SLOTS_THAT_SHARE_AMMO.includes(index) ? this.slots[index].ammo : this.ammoOf(weapon);
    this.slots[index] = { weapon, ammo: kept + ammo, mark };
  }

  /** A report has only the low 16 bits of the count, so a large one is taken to have changed as little as fits. */
  follow(index: number, weapon: number, reported: number): void {
    const slot = this.slots[index];
    const isLarge = slot.weapon === weapon && slot.ammo > MOST_SET_AMMO;
    slot.ammo = isLarge ? slot.ammo + (((reported - slot.ammo) << 16) >> 16) : reported;
    slot.weapon = weapon;
  }

  clear(mark: number): void {
    for (const slot of this.slots) Object.assign(slot, { weapon: 0, ammo: 0, mark });
  }
}

export interface Weapons {
  /** Of the weapon in their hand. */
  ammoOf(player: Player): number;
}

type ArsenalOf = (player: Player) => Arsenal;

function takeReports(context: PartContext): ArsenalOf {
  const { onIncoming, onAccepted, players } = context;
  const data = gameData(context, () => ({ arsenal: new Arsenal() }));
  const arsenalOf: ArsenalOf = (player) => data.of(player).arsenal;
  onIncoming(packets.WeaponsSync, (_player, { slots }) =>
    slots.every(({ slot, weapon }) => slot < LIMITS.weaponSlots && (weapon === 0 || weaponSlotOf(weapon) === slot)),
  );
  onAccepted(packets.WeaponsSync, (player, { targetPlayer, slots }) => {
    const arsenal = arsenalOf(player);
    arsenal.target = players.seenById(player, targetPlayer);
    for (const { slot, weapon, ammo } of slots) {
      if (player.connection.hasAcknowledged(arsenal.slots[slot].mark)) arsenal.follow(slot, weapon, ammo);
    }
  });
  return arsenalOf;
}

function exposeOrders({ order, subscribe }: PartContext, arsenalOf: ArsenalOf): void {
  const hold = (player: Player, weapon: number): void => {
    player.weapon = weapon;
    player.noteOrder("weapon");
  };
  const give = (player: Player, weapon: number, ammo: number): void => {
    player.send(packets.GiveWeapon, { weapon, ammo });
    arsenalOf(player).add(weapon, ammo, player.connection.mark());
    hold(player, weapon);
  };
  const reset = (player: Player): void => {
    player.send(packets.ResetWeapons, {});
    arsenalOf(player).clear(player.connection.mark());
    hold(player, 0);
  };
  const arm = (player: Player, weapon: number): void => {
    player.send(packets.SetArmedWeapon, { weapon });
    if (weapon === 0 || arsenalOf(player).slots[weaponSlotOf(weapon)].weapon === weapon) hold(player, weapon);
  };
  const remove = (player: Player, weapon: number): void => {
    const [{ carried }, held] = [arsenalOf(player), player.weapon];
    if (held !== weapon && !carried.some((each) => each.weapon === weapon)) return;
    // The game has no order for one weapon.
    reset(player);
    for (const kept of carried) if (kept.weapon !== weapon) give(player, kept.weapon, kept.ammo);
    arm(player, held === weapon ? 0 : held);
  };
  const equip = (player: Player, mark: number): void => {
    arsenalOf(player).clear(mark);
    for (const { weapon, ammo } of player.spawnWeapons) arsenalOf(player).add(weapon, ammo, mark);
  };
  subscribe(OnSpawnOrdered, (player) => equip(player, player.connection.mark()));
  subscribe(OnLifeBegun, (player, wasOrdered) => {
    if (wasOrdered) return;
    equip(player, 0);
    if (!player.recentOrders.has("weapon")) return;
    // That order may have reached the game on either side of its spawn.
    reset(player);
    for (const { weapon, ammo } of player.spawnWeapons) give(player, weapon, ammo);
  });
  subscribe(OnTeleportDue, (player) => {
    if (player.isSkydiving) remove(player, Weapon.members.Parachute);
  });
  order(
    "giveWeapon",
    "GivePlayerWeapon",
    "Gives a weapon, in place of another of its slot, and puts it in their hand.",
    [
      ["weapon", Weapon],
      ["ammo", annotate(Ammo, { default: 1 })],
    ],
    give,
  );
  order("resetWeapons", "ResetPlayerWeapons", "Takes all their weapons.", [], reset);
  order(
    "setArmedWeapon",
    "SetPlayerArmedWeapon",
    "Puts a weapon that they carry in their hand.",
    [["weapon", Weapon]],
    arm,
  );
  order("removeWeapon", "RemovePlayerWeapon", "Takes one weapon, and leaves the others.", [["weapon", Weapon]], remove);
  const NewAmmo = Type.Integer({ minimum: 0, maximum: MOST_SET_AMMO });
  order(
    "setAmmo",
    "SetPlayerAmmo",
    "Sets the ammunition of a weapon that they carry.",
    [
      ["weapon", Weapon],
      ["ammo", NewAmmo],
    ],
    (player, weapon, ammo) => {
      player.send(packets.SetAmmo, { weapon, ammo });
      const slot = arsenalOf(player).slots[weaponSlotOf(weapon)];
      if (slot.weapon === weapon) Object.assign(slot, { ammo, mark: player.connection.mark() });
    },
  );
}

function exposeCarried(context: PartContext): Weapons {
  const { getter } = context;
  const arsenalOf = takeReports(context);
  exposeOrders(context, arsenalOf);
  getter("weapon", "GetPlayerWeapon", "The weapon in their hand.", Weapon, (player) => player.weapon);
  getter("ammo", "GetPlayerAmmo", "The ammunition of the weapon in their hand.", Type.Integer(), (player) =>
    arsenalOf(player).ammoOf(player.weapon),
  );
  getter(
    "weapons",
    "GetPlayerWeaponData",
    "All that they carry, in the order of the slots. A gun with no rounds left is not listed.",
    Type.Array(Carried),
    (player) => arsenalOf(player).carried,
  );
  getter("targetPlayer", "GetPlayerTargetPlayer", "The player whom they aim at.", orNothing(PlayerType), (player) => {
    const { target } = arsenalOf(player);
    return target?.exists ? target : undefined;
  });
  return { ammoOf: (player) => arsenalOf(player).ammoOf(player.weapon) };
}

function exposeSkills({ order, expose, players }: PartContext): void {
  const Level = Type.Integer({ minimum: 0, maximum: LIMITS.skillMax });
  order(
    "setSkillLevel",
    "SetPlayerSkillLevel",
    "Sets their skill with a gun. It starts at the most, 999.",
    [
      ["skill", Skill],
      ["level", Level],
    ],
    (player, skill, level) => {
      player.skills[skill] = level;
      players.sendToSelfAndViewers(player, packets.SetSkill, { player: player.id, skill, level });
    },
  );
  expose.method(
    PlayerType,
    "skillLevel",
    { description: "Their skill with a gun.", pawn: "GetPlayerSkillLevel", params: [["skill", Skill]], returns: Level },
    (player, skill) => player.skills[skill],
  );
}

function exposeTables({ expose }: PartContext): void {
  const members = Object.entries({ ...Weapon.members, ...Hazard.members });
  const names = new Map<number, string>(members.map(([name, id]) => [id, name.replace(/([a-z])([A-Z\d])/g, "$1 $2")]));
  expose.function(
    "weaponName",
    {
      description: 'A name to show, such as "Desert Eagle".',
      pawn: "GetWeaponName",
      params: [["weapon", Cause]],
      returns: Type.String(),
    },
    (weapon) => names.get(weapon) as string,
  );
  expose.function(
    "weaponSlot",
    {
      description: "0 to 12. A player carries one weapon in each slot.",
      pawn: "GetWeaponSlot",
      params: [["weapon", Weapon]],
      returns: Type.Integer(),
    },
    weaponSlotOf,
  );
}

export const weaponsModule: ModuleDefinition<Weapons> = defineModule({
  name: "weapons",
  description: "What players carry, and their skill with it.",
  essential: true,
  needs: { players: playersModule },
  setup(context): Weapons {
    const part = partContextOf(context);
    const weapons = exposeCarried(part);
    exposeSkills(part);
    exposeTables(part);
    return weapons;
  },
});
