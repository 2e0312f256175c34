import { addPlayerClass, on, type Player, type Vector3, Weapon } from "ganton/sdk";

export interface Team {
  readonly name: string;
  readonly colour: string;
  /** Its colour in the game's font. */
  readonly textCode: string;
  readonly skins: readonly number[];
  readonly base: Vector3;
}

/** A team's place in this list is its `player.team`. */
export const TEAMS: readonly Team[] = [
  { name: "Grove", colour: "#33aa33", textCode: "~g~", skins: [105, 106, 107], base: { x: 2495, y: -1687, z: 13.5 } },
  { name: "Ballas", colour: "#aa33cc", textCode: "~p~", skins: [102, 103, 104], base: { x: 2000, y: -1120, z: 26.8 } },
];

const weapons = [
  { weapon: Weapon.DesertEagle, ammo: 70 },
  { weapon: Weapon.AK47, ammo: 300 },
];

export const teamOf = (player: Player): Team | undefined => TEAMS[player.team];

for (const [team, { skins, base }] of TEAMS.entries()) {
  for (const skin of skins) addPlayerClass({ skin, team, position: base, weapons });
}

on("OnPlayerRequestClass", (player) => {
  const team = teamOf(player);
  if (!team) return;
  player.setPosition(team.base);
  player.setAngle(0);
  player.setCameraPosition({ ...team.base, y: team.base.y + 4 });
  player.setCameraLookAt(team.base);
  player.showGameText(team.textCode + team.name);
});

on("OnPlayerSpawn", (player) => player.setColour(teamOf(player)?.colour ?? "#ffffff"));
