// Making, spawning and killing NPCs, and how they look.

import { InteriorChanged } from "../../../../protocol/index.ts";
import { standInsModule } from "../../../../world/models/stand-ins.ts";
import { OnNpcCreate, OnNpcDeath, OnNpcDestroy, OnNpcSpawn } from "../../../../world/npcs/messages.ts";
import type { Npc } from "../../../../world/npcs/npc.ts";
import { classesModule } from "../../../../world/players/character/classes.ts";
import { DEFAULT_CLASS } from "../../../../world/players/character/player-class.ts";
import { playersModule } from "../../../../world/players/module.ts";
import { headingOf } from "../../../../world/space/geometry.ts";
import { NO_ID } from "../../adapters/ids.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { bool, byte, caller, clamped, cut, float, floatWithin, int, maybe, text } from "../../adapters/params.ts";
import { cellOfFloat } from "../../machine/memory.ts";
import { type NpcContext, unlessScripted } from "./params.ts";

const BIRTHPLACE = { x: 0, y: 0, z: 3.5 };

function declareComing({ native, callback, npcs, npc }: NpcContext): void {
  const prepare = (made: Npc): unknown => Object.assign(made, { followsOpenMp: true, position: BIRTHPLACE });
  native("NPC_Create", [caller, cut(text, 255)], ({ owner }, name) => npcs.create(name, owner, prepare).id, {
    failure: NO_ID,
  });
  native("NPC_Destroy", [npc], (self) => npcs.destroy(self));
  native("NPC_IsValid", [npc], () => true);
  native("NPC_GetAll", [out.array], (put) => put(npcs.all.flatMap((self) => unlessScripted(self) ?? [])));
  callback("OnNPCCreate", Order.gamemodeThenAll, OnNpcCreate, unlessScripted);
  callback("OnNPCDestroy", Order.gamemodeThenAll, OnNpcDestroy, unlessScripted);
}

function declareLives({ native, callback, raisable, kernel, npcs, npc, player }: NpcContext): void {
  const { spawner } = kernel.get(classesModule);
  const { seating } = npcs;
  const respawned = raisable("OnNPCRespawn", Order.gamemodeThenAll);
  const respawning = new Set<Npc>();
  /** Whatever its class says, it spawns where it is, unarmed, and in any skin that it has been given. */
  const spawnInPlace = (self: Npc, choosesClass: boolean): void => {
    const { position, rotation, skin } = self;
    if (choosesClass) npcs.chooseClass(self);
    if (self.leaving) return;
    const info = spawner.infoOf(self) ?? DEFAULT_CLASS;
    spawner.setInfo(self, { ...info, position, angle: headingOf(rotation), skin: skin || info.skin, weapons: [] });
    self.spawnsOrdered = 0;
    npcs.spawn(self);
  };
  native("NPC_Spawn", [npc], (self) => {
    self.arms.ammo = 0;
    spawnInPlace(self, true);
  });
  native("NPC_Respawn", [npc], (self) => {
    if (self.state === "none") return;
    const { health, armour, weapon } = self;
    const [vehicle, seat = 0] = [seating.vehicleOf(self), seating.seatOf(self)];
    respawning.add(self);
    spawnInPlace(self, false);
    respawning.delete(self);
    if (self.leaving) return;
    Object.assign(self, health > 0 ? { health, armour, weapon } : { weapon });
    if (vehicle?.exists) seating.seat(self, vehicle, seat);
    respawned(self.id);
  });
  native("NPC_IsSpawned", [npc], ({ isSpawned }) => isSpawned);
  native("NPC_IsDead", [npc], ({ state }) => state === "wasted");
  native("NPC_Kill", [npc, maybe(player), byte], (self, killer, cause) => npcs.kill(self, killer, cause));
  callback("OnNPCSpawn", Order.gamemodeThenAll, OnNpcSpawn, (self) =>
    respawning.has(self) ? undefined : unlessScripted(self),
  );
  callback("OnNPCDeath", Order.gamemodeThenAll, OnNpcDeath, (self, killer, cause) =>
    unlessScripted(self, killer?.id ?? NO_ID, cause),
  );
}

function declareCondition({ native, kernel, sdk, npcs, npc, player }: NpcContext): void {
  const { sight } = kernel.get(playersModule);
  const models = kernel.get(standInsModule);
  const points = floatWithin(0, 1e30);
  native("NPC_SetHealth", [npc, points], sdk.player.setHealth);
  native("NPC_GetHealth", [npc], ({ health }) => cellOfFloat(health));
  native("NPC_SetArmour", [npc, points], sdk.player.setArmour);
  native("NPC_GetArmour", [npc], ({ armour }) => cellOfFloat(armour));
  native("NPC_SetInvulnerable", [npc, bool], sdk.npc.setInvulnerable);
  native("NPC_IsInvulnerable", [npc], ({ invulnerable }) => invulnerable);
  native("NPC_SetSkin", [npc, int], sdk.player.setSkin);
  native("NPC_GetSkin", [npc], ({ skin }) => models.gameSkinOf(skin));
  native("NPC_GetCustomSkin", [npc], ({ skin }) => models.byId(skin)?.id ?? 0);
  native("NPC_SetVirtualWorld", [npc, int], sdk.player.setVirtualWorld);
  native("NPC_GetVirtualWorld", [npc], ({ virtualWorld }) => virtualWorld);
  native("NPC_SetInterior", [npc, byte], (self, interior) => {
    sdk.player.setInterior(self, interior);
    npcs.reports.send(self, InteriorChanged, { interior });
  });
  native("NPC_GetInterior", [npc], ({ interior }) => interior);
  native("NPC_IsStreamedIn", [npc, player], (self, viewer) => sight.sees(viewer, self));
  native("NPC_IsAnyStreamedIn", [npc], (self) => sight.viewersOf(self).some(({ isNpc }) => !isNpc));
}

/** The bits of a sync's animation flags. The blend delta is below them, and the time above. */
const FLAG_BITS = [8, 9, 10, 11];
const TIME_BIT = 12;

function declarePoses({ native, sdk, npc }: NpcContext): void {
  native(
    "NPC_ApplyAnimation",
    [npc, text, text, floatWithin(0, 10_000), bool, bool, bool, bool, clamped(0, 2 ** 31 - 1)],
    (self, library, name, delta, loop, lockX, lockY, freeze, durationMs) =>
      sdk.player.applyAnimation(self, { library, name, delta, loop, lockX, lockY, freeze, durationMs }),
  );
  native("NPC_ClearAnimations", [npc], sdk.player.clearAnimations);
  native("NPC_SetAnimation", [npc, int, float, bool, bool, bool, bool, int], (self, animation, delta, ...more) => {
    const flags = [...FLAG_BITS, TIME_BIT].reduce((all, bit, at) => all | (Number(more[at]) << bit), delta & 0xff);
    sdk.npc.setControls(self, { animation, animationFlags: animation === 0 ? 0 : flags & 0xffff });
  });
  native("NPC_GetAnimation", [npc, out.int, out.float, out.ints(5)], ({ doing, held }, putId, putDelta, putMore) => {
    const flags = doing.animationFlags ?? held.animationFlags ?? 0;
    putId(doing.animation ?? held.animation ?? 0);
    putDelta(flags & 0xff);
    return putMore(...FLAG_BITS.map((bit) => (flags >> bit) & 1), flags >> TIME_BIT);
  });
  native("NPC_ResetAnimation", [npc], (self) => sdk.npc.setControls(self, { animation: 0, animationFlags: 0 }));
  native("NPC_SetSpecialAction", [npc, int], sdk.player.setSpecialAction);
  native("NPC_GetSpecialAction", [npc], ({ doing, held }) => doing.specialAction ?? held.specialAction ?? 0);
  native("NPC_SetKeys", [npc, int, int, int], (self, upDown, leftRight, keys) =>
    sdk.npc.setControls(self, {
      upDown: (upDown << 16) >> 16,
      leftRight: (leftRight << 16) >> 16,
      keys: keys & 0xffff,
    }),
  );
  native("NPC_GetKeys", [npc, out.ints(3)], ({ doing, held, fightKeys }, put) =>
    put(
      (doing.upDown || held.upDown) & 0xffff,
      (doing.leftRight || held.leftRight) & 0xffff,
      doing.keys | held.keys | fightKeys,
    ),
  );
}

export function declareLife(context: NpcContext): void {
  for (const declare of [declareComing, declareLives, declareCondition, declarePoses]) declare(context);
}
