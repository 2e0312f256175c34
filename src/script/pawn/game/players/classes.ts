import { readerFor } from "../../../../core/schemas/schema-reader.ts";
import {
  OnPlayerRequestClass,
  OnPlayerRequestSpawn,
  OnPlayerSpawn,
} from "../../../../world/players/character/classes.ts";
import { Skin } from "../../../../world/players/values.ts";
import type { Vector3 } from "../../../../world/values.ts";
import { defineLibrary } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { byte, float, int, rest, vector } from "../../adapters/params.ts";
import type { Sdk } from "../../adapters/sdk.ts";
import { cellOfFloat } from "../../machine/memory.ts";
import { isWeapon } from "./combat.ts";

type PlayerClass = ReturnType<Sdk["server"]["playerClasses"]>[number];

const NO_TEAM = 255;
const WEAPON_PLACES = [0, 1, 2];

/** A class that was refused would shift the numbers of all after it. */
function skinOrDefault(skin: number): number {
  try {
    return readerFor(Skin)(skin) as number;
  } catch {
    return 0;
  }
}

/** Scripts write "no weapon" as 0 and as -1. */
function classOf(team: number, skin: number, position: Vector3, angle: number, cells: Int32Array): PlayerClass {
  const weapons = WEAPON_PLACES.map((at) => ({ weapon: cells[2 * at], ammo: Math.max(cells[2 * at + 1] ?? 0, 0) }));
  return {
    team,
    skin: skinOrDefault(skin),
    position,
    angle,
    weapons: weapons.filter(({ weapon }) => weapon > 0 && isWeapon(weapon)),
  };
}

function cellsOf({ team, skin, position: { x, y, z }, angle, weapons }: PlayerClass): number[] {
  const arms = WEAPON_PLACES.flatMap((at) => [weapons[at]?.weapon ?? 0, weapons[at]?.ammo ?? 0]);
  return [team, skin, ...[x, y, z, angle].map(cellOfFloat), ...arms];
}

export const playerClasses = defineLibrary("game", ({ native, callback, sdk, player }) => {
  const given = [int, vector, float, rest] as const;
  const written = out.ints(12);
  native("AddPlayerClass", given, (...parts) => sdk.addPlayerClass(classOf(NO_TEAM, ...parts)));
  native("AddPlayerClassEx", [byte, ...given], (...parts) => sdk.addPlayerClass(classOf(...parts)));
  native("EditPlayerClass", [int, byte, ...given], (id, ...parts) => sdk.editPlayerClass(id, classOf(...parts)));
  native("SetSpawnInfo", [player, byte, ...given], (self, ...parts) =>
    sdk.player.setSpawnInfo(self, classOf(...parts)),
  );
  native("GetAvailableClasses", [], () => sdk.server.playerClasses().length);
  native("GetPlayerClass", [int, written], (id, put) => {
    const found = sdk.server.playerClasses()[id];
    return found ? put(...cellsOf(found)) : false;
  });
  native("GetSpawnInfo", [player, written], (self, put) => {
    const found = sdk.player.spawnInfo(self);
    return found ? put(...cellsOf(found)) : false;
  });
  native("SpawnPlayer", [player], sdk.player.spawn);
  native("ForceClassSelection", [player], sdk.player.forceClassSelection);

  callback("OnPlayerRequestClass", Order.allAndGamemodeRefuses, OnPlayerRequestClass, ({ id }, classId) => [
    id,
    classId,
  ]);
  callback("OnPlayerRequestSpawn", Order.untilRefused, OnPlayerRequestSpawn, ({ id }) => [id]);
  callback("OnPlayerSpawn", Order.untilZeroThenGamemode, OnPlayerSpawn, ({ id }) => [id]);
});
