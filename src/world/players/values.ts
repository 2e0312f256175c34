import Type from "typebox";
import { converted, defineEnum } from "../../core/schemas/schema.ts";
import { orCustom } from "../custom-ids.ts";

const SKINS = [0, 311] as const;

function refuse74(skin: number): number {
  if (skin === 74) throw new Error("must not be 74, which crashes the game");
  return skin;
}

export const GameSkin = converted(
  Type.Integer({ minimum: SKINS[0], maximum: SKINS[1], description: "One of the game's skins, but not 74." }),
  refuse74,
);

export const Skin = orCustom("skin", SKINS, { description: "A skin, but not 74." }, refuse74);

export const Team = Type.Integer({
  minimum: 0,
  maximum: 255,
  description: "Team mates cannot hurt each other. 255 is no team.",
});

export const Weapon = defineEnum(
  "Weapon",
  { description: "What a player can hold." },
  {
    ...{ Fist: 0, BrassKnuckles: 1, GolfClub: 2, Nightstick: 3, Knife: 4, Bat: 5, Shovel: 6, PoolCue: 7, Katana: 8 },
    ...{ Chainsaw: 9, PurpleDildo: 10, Dildo: 11, Vibrator: 12, SilverVibrator: 13, Flowers: 14, Cane: 15 },
    ...{ Grenade: 16, TearGas: 17, Molotov: 18, Colt45: 22, SilencedPistol: 23, DesertEagle: 24, Shotgun: 25 },
    ...{ SawnOff: 26, CombatShotgun: 27, Uzi: 28, MP5: 29, AK47: 30, M4: 31, Tec9: 32, Rifle: 33, Sniper: 34 },
    ...{ RocketLauncher: 35, HeatSeeker: 36, Flamethrower: 37, Minigun: 38, Satchel: 39, Detonator: 40, SprayCan: 41 },
    ...{ FireExtinguisher: 42, Camera: 43, NightVision: 44, ThermalGoggles: 45, Parachute: 46 },
  },
);

export const Ammo = Type.Integer({ minimum: 0, maximum: 2 ** 31 - 1 });

export const Hazard = defineEnum(
  "Hazard",
  { description: "What hurts or kills, other than a weapon in someone's hand." },
  { Vehicle: 49, HelicopterBlades: 50, Explosion: 51, Drowning: 53, Collision: 54, Unknown: 255 },
);

export const Cause = Type.Union([Weapon, Hazard]);

export const BodyPart = defineEnum(
  "BodyPart",
  { description: "Where a player was hit." },
  { Torso: 3, Groin: 4, LeftArm: 5, RightArm: 6, LeftLeg: 7, RightLeg: 8, Head: 9 },
);

export const Key = defineEnum(
  "Key",
  { description: "The bits of `player.keys`. They are the game's controls, whichever keys the player has given them." },
  {
    ...{
      Action: 1,
      Crouch: 2,
      Fire: 4,
      Sprint: 8,
      SecondaryAttack: 16,
      Jump: 32,
      LookRight: 64,
      Aim: 128,
      Handbrake: 128,
    },
    ...{ LookLeft: 256, Submission: 512, LookBehind: 512, Walk: 1024, AnalogUp: 2048, AnalogDown: 4096 },
    ...{ AnalogLeft: 8192, AnalogRight: 16384, Yes: 65536, No: 131072, GroupBack: 262144 },
  },
);

export const Int32 = Type.Integer({ minimum: -(2 ** 31), maximum: 2 ** 31 - 1 });
export const Byte = Type.Integer({ minimum: 0, maximum: 255 });
export const DurationMs = Type.Integer({ minimum: 0, maximum: 2 ** 31 - 1 });
export const Metres = Type.Number({ minimum: 0, maximum: 100_000, description: "In metres." });
export const On = ["on", Type.Boolean()] as const;

/** The weapon slots from pistols to spray cans. The others hold nothing that is counted. */
export const hasAmmo = (slot: number): boolean => slot >= 2 && slot <= 9;
