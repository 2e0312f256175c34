import { assert, test } from "ganton/test";
import { asFloat, f, OUT, pawnConsole, pawnMode } from "../console.ts";

const hears = {
  OnVehicleStreamIn: "ii",
  OnVehicleStreamOut: "ii",
  OnVehicleSpawn: "i",
  OnPlayerEnterVehicle: "iii",
  OnPlayerExitVehicle: "ii",
};
const times = (count, output) => Array(count).fill(output);

test("vehicles have Pawn's ids, defaults and answers", pawnMode(), ({ world }) => {
  const pawn = pawnConsole(world).now;
  const create = (model, ...more) => pawn.CreateVehicle(model, 1.5, 2.5, 3.5, f(90), 300, 6, ...more);
  assert.equal([pawn.GetVehiclePoolSize(), create(411, -1), create(399, -1), create(560, 60, 1)], [-1, 1, 65535, 2]);
  assert.equal(pawn.AddStaticVehicle(435, 0, 0, 0, 0, -1, -1), 3);
  assert.equal(
    [1, 2, 3].map((id) => pawn.GetVehicleRespawnDelay(id)),
    [-1, 60, 120],
  );
  assert.equal(
    [1, 2].map((id) => pawn.IsVehicleSirenEnabled(id)),
    [0, 1],
  );
  assert.equal(pawn.GetVehicleColor(1, OUT.int, OUT.int), [1, 44, 6]);
  assert.equal(pawn.GetVehicleSpawnInfo(1, ...times(4, OUT.float), OUT.int, OUT.int), [1, 1.5, 2.5, 3.5, 90, 44, 6]);
  assert.equal(asFloat(pawn.GetVehicleDistanceFromPoint(1, 4.5, 6.5, 3.5)), 5);
  assert.equal(
    [pawn.DestroyVehicle(1), pawn.DestroyVehicle(1), pawn.IsValidVehicle(1), pawn.GetVehicleModel(1)],
    [1, 0, 0, 0],
  );
  assert.equal([pawn.GetVehicleDriver(1), pawn.GetVehicleDriver(2), create(411, -1)], [65535, 65535, 1]);

  assert.equal(pawn.GetVehicleParamsEx(2, ...times(7, OUT.int)), [1, ...times(7, -1)]);
  pawn.SetVehicleParamsEx(2, 1, 0, -1, 1, 0, 0, -1);
  pawn.SetVehicleParamsCarWindows(2, 0, 1, -1, -1);
  assert.equal(pawn.GetVehicleParamsEx(2, ...times(7, OUT.int)), [1, 1, 0, -1, 1, 0, 0, -1]);
  assert.equal(pawn.GetVehicleParamsCarWindows(2, ...times(4, OUT.int)), [1, 0, 1, -1, -1]);
  pawn.UpdateVehicleDamageStatus(2, -1, 4, 5, 15);
  assert.equal(pawn.GetVehicleDamageStatus(2, ...times(4, OUT.int)), [1, -1, 4, 5, 15]);

  pawn.SetVehiclePos(2, f(99_999), 0, 0);
  assert.equal(pawn.GetVehiclePos(2, ...times(3, OUT.float)), [1, 20_000, 0, 0]);

  assert.equal([pawn.AddVehicleComponent(1, 0), world.logs.filter((line) => line.includes("Component"))], [0, []]);
  const [NITRO, NITRO_SLOT, SULTAN_SKIRT] = [1010, 5, 1026];
  assert.equal([pawn.AddVehicleComponent(1, NITRO), pawn.AddVehicleComponent(1, SULTAN_SKIRT)], [1, 0]);
  assert.equal(
    [pawn.GetVehicleComponentInSlot(1, NITRO_SLOT), pawn.GetVehicleComponentInSlot(2, NITRO_SLOT)],
    [NITRO, 0],
  );
  assert.equal([pawn.GetVehicleComponentType(NITRO), pawn.GetVehicleComponentType(5)], [NITRO_SLOT, -1]);
  assert.equal(
    [411, 560, 399].map((model) => pawn.GetVehicleSeats(model)),
    [1, 3, 255],
  );
  assert.equal(
    [pawn.AttachTrailerToVehicle(3, 2), pawn.GetVehicleTrailer(2), pawn.GetVehicleCab(3), pawn.GetVehicleTrailer(1)],
    [1, 3, 2, 0],
  );
});

test("a player gets in and out, and the callbacks say so", pawnMode({ hears }), async ({ world }) => {
  const pawn = pawnConsole(world);
  const carl = await world.join("Carl");
  await carl.spawn();
  const { x, y, z } = carl.position;
  await pawn.CreateVehicle(411, f(x + 2), f(y), f(z), 0, 1, 1, -1);
  await world.until(() => carl.vehicles.length > 0);
  await carl.enterVehicle(carl.vehicles[0]);
  assert.equal(
    [pawn.now.GetPlayerVehicleID(0), pawn.now.GetPlayerVehicleSeat(0), pawn.now.IsPlayerInVehicle(0, 1)],
    [1, 0, 1],
  );
  await carl.exitVehicle();
  assert.equal(
    [pawn.now.GetPlayerVehicleID(0), pawn.now.GetPlayerVehicleSeat(0), pawn.now.GetVehicleLastDriver(1)],
    [0, -1, 0],
  );
  await pawn.DestroyVehicle(1);
  assert.equal(pawn.heard.take(), [
    ["OnVehicleStreamIn", 1, 0],
    ["OnPlayerEnterVehicle", 0, 1, 0],
    ["OnPlayerExitVehicle", 0, 1],
    ["OnVehicleStreamOut", 1, 0],
  ]);
});
