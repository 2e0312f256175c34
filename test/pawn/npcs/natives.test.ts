import { AimSync, BulletSync, DriverSync, OnFootSync } from "ganton/protocol";
import { assert, test } from "ganton/test";
import { eastward, nodeFileOf } from "../../world/npcs/files.ts";
import { newServerFolder, saveAmx } from "../amx-file.ts";
import { arg, get, native, ref, set } from "../assembler.ts";
import { asFloat, f, OUT, pawnConsole, pawnMode } from "../console.ts";

const folder = newServerFolder();
saveAmx(eastward("onFoot", 11), "npcmodes/recordings/east.rec", folder);
saveAmx(
  nodeFileOf([
    [0, 0, 2, [3, 1]],
    [5, 0, 2, [3, 0], [4, 0]],
  ]),
  "scriptfiles/NPCs/nodes/NODES3.DAT",
  folder,
);
saveAmx(nodeFileOf([], [[10, 0, 2]]), "scriptfiles/NPCs/nodes/nodes4.dat", folder);

const hears = {
  ...{ OnNPCCreate: "i", OnNPCDestroy: "i", OnNPCSpawn: "i", OnNPCRespawn: "i", OnNPCDeath: "iii" },
  ...{ OnPlayerConnect: "i", OnPlayerSpawn: "i", OnPlayerDeath: "iii", OnPlayerDisconnect: "ii" },
  ...{ OnNPCFinishMove: "i", OnNPCFinishMovePath: "ii", OnNPCFinishMovePathPoint: "iii" },
  ...{ OnNPCPlaybackStart: "ii", OnNPCPlaybackEnd: "ii", OnNPCTakeDamage: "iifii", OnNPCWeaponShot: "iiii" },
  ...{ OnNPCFinishNodePoint: "iii", OnNPCChangeNode: "iii", OnNPCFinishNode: "ii" },
};
const mode = pawnMode({ folder, hears });
const [NPC, NONE, WALK, SPRINT, DRIVE, AUTO] = [999, 65_535, 1, 3, 4, 5];
const at = (...numbers) => numbers.map(f);
const VECTOR = [OUT.float, OUT.float, OUT.float];
const near = (actual, expected, within) => assert.ok(Math.abs(actual - expected) <= within, `${actual} ≠ ${expected}`);

async function begin(world) {
  const pawn = pawnConsole(world);
  await pawn.AddPlayerClass(7, ...at(0, 10, 3, 0), 24, 50, 0, 0, 0, 0);
  const carl = await world.join("Carl");
  await carl.spawn();
  pawn.heard.take();
  assert.is(await pawn.NPC_Create("Bob"), NPC);
  await pawn.NPC_Spawn(NPC);
  await pawn.NPC_SetPos(NPC, ...at(0, 0, 3));
  return { pawn, now: pawn.now, carl };
}

test("an NPC is made, moves, dies and goes, with open.mp's callbacks and fields", mode, async ({ world }) => {
  const { pawn, now, carl } = await begin(world);
  assert.equal(
    pawn.heard.take().map(([name]) => name),
    ["OnNPCCreate", "OnPlayerConnect", "OnPlayerSpawn", "OnNPCSpawn"],
  );
  assert.equal(
    [now.NPC_Create("bob"), now.NPC_IsValid(0), now.IsPlayerNPC(NPC), now.GetPlayerState(NPC)],
    [NONE, 0, 1, 1],
  );
  assert.equal([now.NPC_GetAll(OUT.array(1), 1), now.NPC_GetSkin(NPC), now.NPC_GetWeapon(NPC)], [[1, [NPC]], 7, 0]);
  assert.equal(
    [now.NPC_Move(NPC, ...at(1, 1, 1), 0, ...at(-1, 0)), now.NPC_Move(NPC, ...at(Number.NaN, 1, 1), 1, ...at(-1, 0))],
    [0, 0],
  );

  now.NPC_Move(NPC, ...at(4, 0, 3), WALK, ...at(-1, 0.2));
  assert.equal([now.NPC_IsMoving(NPC), now.NPC_GetFacingAngle(NPC, OUT.float)], [1, [1, 270]]);
  await world.advance(2000);
  const { keys, upDown, velocity, position } = carl.received(OnFootSync).at(-1);
  assert.equal([keys, upDown, carl.received(AimSync).at(-1).cameraMode], [1024, 2048, 4]);
  near(velocity.x, 0.001552, 1e-5);
  near(position.x, 3.1, 0.1);
  await world.advance(1000);
  near(now.NPC_GetPos(NPC, ...VECTOR)[1], 3.8, 0.01);
  now.NPC_MoveToPlayer(NPC, 0, AUTO, ...at(-1, 2), 500, 1);
  await world.advance(3000);
  assert.equal([now.NPC_IsMoving(NPC), now.NPC_GetPlayerMovingTo(NPC)], [0, 0]);
  assert.equal(pawn.heard.take(), [
    ["OnNPCFinishMove", NPC],
    ["OnNPCFinishMove", NPC],
  ]);

  const path = now.NPC_CreatePath();
  for (const x of [0, 5, 10]) now.NPC_AddPointToPath(path, ...at(x, 0, 3, 0));
  assert.equal([now.NPC_RemovePointFromPath(path, 1), now.NPC_RemovePointFromPath(path, 2)], [1, 0]);
  assert.equal(now.NPC_GetPathPoint(path, 1, ...VECTOR, OUT.float), [1, 10, 0, 3, 0]);
  now.NPC_MoveByPath(NPC, path, SPRINT, f(-1), 1);
  await world.advance(4000);
  assert.equal(pawn.heard.take(), [
    ["OnNPCFinishMovePathPoint", NPC, path, 1],
    ["OnNPCFinishMovePathPoint", NPC, path, 0],
    ["OnNPCFinishMovePath", NPC, path],
    ["OnNPCFinishMove", NPC],
  ]);

  await pawn.NPC_Kill(NPC, 0, 24);
  assert.equal([now.NPC_IsDead(NPC), carl.players[0].dead], [1, true]);
  await pawn.NPC_Respawn(NPC);
  assert.equal([asFloat(now.NPC_GetHealth(NPC)), now.NPC_GetPos(NPC, ...VECTOR)], [100, [1, 0, 0, 3]]);
  await pawn.NPC_Destroy(NPC);
  assert.equal(pawn.heard.take(), [
    ...[
      ["OnPlayerDeath", NPC, 0, 24],
      ["OnNPCDeath", NPC, 0, 24],
      ["OnPlayerSpawn", NPC],
      ["OnNPCRespawn", NPC],
    ],
    ...[
      ["OnNPCDestroy", NPC],
      ["OnPlayerDisconnect", NPC, 1],
    ],
  ]);
});

test("an NPC drives, surfs and fights", mode, async ({ world }) => {
  const { pawn, now, carl } = await begin(world);
  const car = await pawn.CreateVehicle(520, ...at(5, 0, 3, 0), 1, 1, -1, 0);
  now.NPC_EnterVehicle(NPC, car, 0, AUTO);
  assert.equal(
    [now.NPC_GetEnteringVehicle(NPC), now.NPC_GetVehicle(NPC), now.NPC_GetVehicleSeat(NPC)],
    [car, NONE, -1],
  );
  await world.advance(3800);
  assert.equal([now.GetPlayerState(NPC), now.NPC_GetVehicleHydraThrusters(NPC)], [2, 5000]);
  now.NPC_SetVehicleGearState(NPC, 1);
  now.NPC_SetVehicleHydraThrusters(NPC, 7);
  now.NPC_Move(NPC, ...at(5, 100, 3), DRIVE, ...at(-1, 0.2));
  await world.advance(2000);
  const { keys, landingGear, special, position } = carl.received(DriverSync).at(-1);
  assert.equal([keys, landingGear, special & 0xffff], [8, true, 7]);
  near(position.y, 20, 0.6);
  await pawn.NPC_RemoveFromVehicle(NPC);
  now.NPC_SetSurfingVehicle(NPC, car);
  now.NPC_SetSurfingOffsets(NPC, ...at(0, 0, 2));
  await pawn.SetVehiclePos(car, ...at(30, 30, 3));
  await world.advance(200);
  assert.equal([carl.players[0].position, carl.players[0].lastSync.surfId], [{ x: 30, y: 30, z: 5 }, car]);
  now.NPC_ResetSurfingData(NPC);

  now.NPC_SetPos(NPC, ...at(0, 0, 3));
  now.NPC_SetAmmo(NPC, 3);
  now.NPC_SetWeapon(NPC, 22);
  now.NPC_SetWeaponClipSize(NPC, 22, 2);
  now.NPC_SetWeaponAccuracy(NPC, 22, f(0));
  pawn.heard.take();
  now.NPC_AimAtPlayer(NPC, 0, 1, 0, 1, ...at(0, 0, 0, 0, 0, 0), 255);
  await world.advance(1000);
  assert.equal([now.NPC_IsReloading(NPC), now.NPC_GetAmmo(NPC), now.NPC_GetPlayerAimingAt(NPC)], [1, 1, 0]);
  now.NPC_SetWeaponAccuracy(NPC, 22, f(1));
  await world.advance(3000);
  assert.equal(
    carl.received(BulletSync).map(({ hitType }) => hitType),
    [0, 0, 1],
  );
  assert.equal([pawn.heard.take().at(-1), now.NPC_IsShooting(NPC)], [["OnNPCWeaponShot", NPC, 22, 1, 0], 0]);
  now.NPC_StopAim(NPC);
  now.NPC_MeleeAttack(NPC, 200, 0);
  await world.advance(500);
  assert.equal(
    new Set(
      carl
        .received(OnFootSync)
        .slice(-4)
        .map((sync) => sync.keys),
    ),
    new Set([0, 4]),
  );

  now.NPC_SetArmour(NPC, f(40));
  await carl.shoot(carl.players[0]);
  assert.equal(
    pawn.heard.take().map(([name, id, from]) => [name, id, from]),
    [["OnNPCTakeDamage", NPC, 0]],
  );
  near(asFloat(now.NPC_GetHealth(NPC)), 93.8, 0.01);
});

test("an NPC plays recordings and wanders the nodes", mode, async ({ world }) => {
  const { pawn, now, carl } = await begin(world);
  pawn.heard.take();
  assert.equal(
    [now.NPC_StartPlayback(NPC, "none", 1, ...at(0, 0, 0, 0, 0, 0)), now.NPC_LoadRecord("../x.rec")],
    [0, -1],
  );
  now.NPC_StartPlayback(NPC, "east", 1, ...at(0, 7, 3, 0, 0, 0));
  await world.advance(520);
  now.NPC_PausePlayback(NPC, 1);
  await world.advance(3000);
  assert.equal([now.NPC_IsPlaybackPaused(NPC), now.NPC_GetRecordCount()], [1, 1]);
  near(carl.players[0].position.x, 5, 1);
  now.NPC_PausePlayback(NPC, 0);
  await world.advance(1000);
  assert.equal([carl.players[0].position, now.NPC_GetRecordCount()], [{ x: 10, y: 7, z: 3 }, 0]);
  assert.equal(pawn.heard.take(), [
    ["OnNPCPlaybackStart", NPC, 0],
    ["OnNPCPlaybackEnd", NPC, 0],
  ]);

  assert.equal(
    [3, 4, 5, 64].map((area) => now.NPC_OpenNode(area)),
    [1, 1, 0, 0],
  );
  assert.equal(now.NPC_GetNodeInfo(3, OUT.int, OUT.int, OUT.int), [1, 2, 0, 1]);
  assert.is(now.NPC_PlayNode(NPC, 3, SPRINT, ...at(-1, 0), 1), 1);
  await world.advance(2000);
  assert.equal(pawn.heard.take(), [
    ["OnNPCFinishNodePoint", NPC, 3, 1],
    ["OnNPCChangeNode", NPC, 4, 3],
    ["OnNPCFinishNodePoint", NPC, 4, 0],
    ["OnNPCFinishNode", NPC, 4],
  ]);
});

const log = (name) => native("printf", `${name} %d`, ref(arg(0)));
const starting = saveAmx({
  publics: {
    OnGameModeInit: [
      set("npc", native("NPC_Create", "Early")),
      native("NPC_Spawn", get("npc")),
      native("NPC_PutInVehicle", get("npc"), native("CreateVehicle", 411, ...at(0, 0, 3, 0), 1, 1, -1, 0), 0),
      native("printf", "car %d", ref(native("NPC_GetVehicle", get("npc")))),
    ],
    OnPlayerConnect: log("connect"),
    OnPlayerSpawn: log("spawn"),
  },
});

test("a gamemode meets the NPC of its start once, in order, and afresh after a restart", {
  gamemode: starting,
}, async ({ world }) => {
  await world.reload();
  await world.evaluate(({ server }) => void server.restartGamemode());
  await world.advance(13_000);
  const round = ["connect 999", "spawn 999", "car 1"];
  assert.equal(
    world.logs.filter((line) => /^(connect|spawn|car) /.test(line)),
    [...round, ...round, ...round],
  );
});

const again = (npc) => native("NPC_StartPlayback", npc, "east", 1, ...at(0, 0, 0, 0, 0, 0));
const looping = {
  OnGameModeInit: [
    set("npc", native("NPC_Create", "Loop")),
    native("NPC_Spawn", get("npc")),
    again(get("npc")),
    again(get("npc")),
  ],
  OnNPCPlaybackEnd: [log("end"), again(arg(0))],
};

test("a recording that restarts from its end callback can be replaced", {
  gamemode: saveAmx({ publics: looping }, "gamemodes/loop.amx", folder),
}, async ({ world }) => {
  await world.advance(2500);
  assert.is(world.logs.filter((line) => line === "end 999").length, 3);
});
