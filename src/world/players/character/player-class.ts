import Type, { type Static } from "typebox";
import { annotate } from "../../../core/schemas/schema.ts";
import { NO_TEAM } from "../../../protocol/constants.ts";
import type { SpawnInfo } from "../../../protocol/index.ts";
import { Angle, Position } from "../../values.ts";
import { Ammo, Skin, Team, Weapon } from "../values.ts";

export const PlayerClass = Type.Object(
  {
    skin: Skin,
    position: Position,
    angle: annotate(Angle, { default: 0 }),
    team: annotate(Team, { default: NO_TEAM }),
    weapons: Type.Array(Type.Object({ weapon: Weapon, ammo: annotate(Ammo, { default: 1 }) }), {
      default: [],
      maxItems: 3,
    }),
  },
  { title: "PlayerClass", description: "How and where a player spawns." },
);
export type PlayerClass = Static<typeof PlayerClass>;

export const DEFAULT_CLASS: PlayerClass = {
  skin: 0,
  team: NO_TEAM,
  position: { x: 0, y: 0, z: 3.1279 },
  angle: 0,
  weapons: [],
};

export function spawnInfoOf({ weapons, ...rest }: PlayerClass): SpawnInfo {
  return {
    ...rest,
    customSkin: 0,
    weapons: weapons.map(({ weapon }) => weapon),
    ammo: weapons.map(({ ammo }) => ammo),
  };
}
