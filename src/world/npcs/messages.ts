import Type from "typebox";
import { defineMessage } from "../../core/messaging/message.ts";
import { Shot } from "../players/character/combat.ts";
import { PlayerType } from "../players/player.ts";
import { BodyPart, Cause } from "../players/values.ts";
import { orNothing } from "../values.ts";
import { NpcType } from "./npc.ts";

const npc = ["npc", NpcType] as const;
const harm = [
  ["amount", Type.Number()],
  ["cause", Cause],
  ["bodyPart", BodyPart],
] as const;

export const OnNpcCreate = defineMessage({
  name: "OnNpcCreate",
  description: "A script has made an NPC, which has yet to spawn.",
  pawn: "OnNPCCreate",
  params: [npc],
  result: "none",
});

export const OnNpcDestroy = defineMessage({
  name: "OnNpcDestroy",
  description: "An NPC is going. It can still be read.",
  pawn: "OnNPCDestroy",
  params: [npc],
  result: "none",
});

export const OnNpcSpawn = defineMessage({
  name: "OnNpcSpawn",
  description: "An NPC has spawned.",
  pawn: ["OnNPCSpawn", "OnNPCRespawn"],
  params: [npc],
  result: "none",
});

export const OnNpcDeath = defineMessage({
  name: "OnNpcDeath",
  description: "An NPC has died. It lies there until `spawn` is called.",
  pawn: "OnNPCDeath",
  params: [npc, ["killer", orNothing(PlayerType)], ["cause", Cause]],
  result: "none",
});

export const OnNpcTakeDamage = defineMessage({
  name: "OnNpcTakeDamage",
  description: "An NPC is about to be hurt. `false` spares it.",
  pawn: "OnNPCTakeDamage",
  params: [npc, ["issuer", orNothing(PlayerType)], ...harm],
  result: "all",
});

export const OnNpcGiveDamage = defineMessage({
  name: "OnNpcGiveDamage",
  description: "An NPC has hurt another, or a player's game reports that it has hurt them.",
  pawn: "OnNPCGiveDamage",
  params: [npc, ["victim", PlayerType], ...harm],
  result: "none",
});

export const OnNpcWeaponShot = defineMessage({
  name: "OnNpcWeaponShot",
  description: "An NPC fires a bullet. `false` keeps it from everyone, so that it does no harm.",
  pawn: "OnNPCWeaponShot",
  params: [npc, ["shot", Shot]],
});

export const OnNpcWeaponStateChange = defineMessage({
  name: "OnNpcWeaponStateChange",
  description: "An NPC's clip has changed state: 0 is empty, 1 the last bullet, 2 more, and 3 reloading.",
  pawn: "OnNPCWeaponStateChange",
  params: [npc, ["newState", Type.Integer()], ["oldState", Type.Integer()]],
  result: "none",
});
