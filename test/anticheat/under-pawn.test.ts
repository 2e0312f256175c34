import { OnFootSync, StatsSync, UnoccupiedSync } from "ganton/protocol";
import { assert, test } from "ganton/test";
import { saveAmx } from "../pawn/amx-file.ts";
import { returns } from "../pawn/assembler.ts";

const PAWN = saveAmx({ publics: { OnGameModeInit: [returns(1)] } });
const ZERO = { x: 0, y: 0, z: 0 };

test("under a Pawn gamemode checks only log, but for crashers and explicit settings, and under the next one they act again", {
  gamemode: PAWN,
  settings: { modules: { anticheat: { checks: { armour: "correct" } } } },
}, async ({ world }) => {
  const upheld = world.watch("OnCheatDetected");
  const carl = await world.join("Carl");
  const actionsForCheats = async () => {
    await carl.spawn();
    await world.advance(5000);
    upheld.length = 0;
    await carl.send(StatsSync, { money: 1_000_000, drunkLevel: 0 });
    for (const cheat of [{ weapon: 20 }, { armour: 100 }])
      await carl.send(OnFootSync, { ...carl.client.reports.onFoot(), ...cheat });
    const still = { right: ZERO, forward: ZERO, position: ZERO, velocity: ZERO, spin: ZERO };
    for (let vehicle = 1; vehicle <= 5; vehicle++)
      await carl.send(UnoccupiedSync, { ...still, vehicle, seat: 0, vehicleHealth: 1000 });
    return Object.fromEntries(upheld.map(([, { check, action }]) => [check, action]));
  };
  const always = { crasher: "drop", armour: "correct" };
  assert.equal(await actionsForCheats(), { ...always, money: "log", unoccupiedVehicles: "log" });
  await world.reload({ source: "" });
  await world.advance(15_000);
  assert.equal(await actionsForCheats(), { ...always, money: "correct", unoccupiedVehicles: "ban" });
});
