// The streamer plugin's natives, from a real Pawn script. Numbers of types and data are those of its 2.9 include.
import fc from "fast-check";
import { assert, test } from "ganton/test";
import * as packets from "../../../src/protocol/index.ts";
import { pawnRuntimeModule } from "../../../src/script/pawn/module.ts";
import { saveAmx } from "../amx-file.ts";
import { float, native } from "../assembler.ts";
import { f, OUT, pawnConsole, pawnMode } from "../console.ts";

const v = (x, y = 0, z = 3) => [x, y, z].map(f);
const VECTOR = [OUT.float, OUT.float, OUT.float];
const NONE = 0xffff;
const [OBJECT, PICKUP, CP, RACE_CP, ICON, LABEL, AREA, ACTOR] = [0, 1, 2, 3, 4, 5, 6, 7];
const E = {
  ...{ AREA_ID: 0, ATTACHED_VEHICLE: 3, ATTACH_OFFSET_Z: 6, ATTACH_X: 10, COLOR: 13, DRAW_DISTANCE: 14, EXTRA_ID: 15 },
  ...{ HEALTH: 16, INTERIOR_ID: 17, MAX_X: 19, MODEL_ID: 25, MOVE_SPEED: 29, NEXT_X: 33, PLAYER_ID: 36, PRIORITY: 37 },
  ...{ R_Z: 41, SIZE: 42, STREAM_DISTANCE: 43, STYLE: 44, TYPE: 47, WORLD_ID: 48, X: 49 },
};
const mode = pawnMode({
  settings: { modules: { scripts: { budgetMs: 30_000, deadlineMs: 60_000 } } },
  hears: {
    ...{ OnDynamicObjectMoved: "i", OnPlayerEditDynamicObject: "iiiffffff", OnPlayerShootDynamicObject: "iiifff" },
    ...{ OnPlayerPickUpDynamicPickup: "ii", OnPlayerEnterDynamicCP: "ii", OnPlayerLeaveDynamicCP: "ii" },
    ...{ OnPlayerEnterDynamicRaceCP: "ii", OnPlayerEnterDynamicArea: "ii", OnPlayerLeaveDynamicArea: "ii" },
    ...{ OnDynamicActorStreamIn: "ii", Streamer_OnItemStreamIn: "iii", Streamer_OnItemStreamOut: "iii" },
    ...{ Streamer_OnPluginError: "s", OnPlayerPickUpPickup: "ii", OnPlayerWeaponShot: "iiii" },
  },
});
async function spawned(world, name) {
  const player = await world.join(name);
  await player.spawn();
  await world.advance(500);
  return player;
}
const modelsOf = ({ objects }) => objects.map(({ model }) => model).sort((a, b) => a - b);
const anywhere = [-1, -1, -1];
const object = (pawn, model, x, ...rest) =>
  pawn.CreateDynamicObject(model, ...v(x), ...v(0, 0, 0), ...(rest.length > 0 ? rest : [...anywhere, f(300)]));

test(
  "worlds, interiors, players and areas decide who gets an item, in every include's form",
  mode,
  async ({ world }) => {
    const pawn = pawnConsole(world);
    const [carl, sweet] = [await spawned(world, "Carl"), await spawned(world, "Sweet")];
    const ex = (model, x, ...rest) => pawn.CreateDynamicObjectEx(model, ...v(x), ...v(0), ...rest);
    const yard = await pawn.CreateDynamicCircleEx(f(0), f(0), f(10), [-1], [-1], [1], 1, 1, 1);
    const ids = [
      await object(pawn, 1, 0),
      await object(pawn, 2, 0, 5, -1, -1, f(300), f(0)),
      await object(pawn, 3, 0, -1, -1, 2, f(300), f(0), -1),
      await object(pawn, 4, 9000, ...anywhere, f(-1), f(0), -1, 0),
      await ex(5, 100, f(200), f(50), [0, 5], [0, 3], [0], [-1], 0, 2, 2, 1, 1),
      await ex(6, 100, f(50), f(200), [5, 6], [-1], [-1], 2, 1, 1),
      await ex(7, 100, f(50), f(200), [-1], [-1], [-1], [yard], 1, 1, 1, 1),
    ];
    const seen = async (...players) => {
      await world.advance(300);
      return players.map(modelsOf);
    };
    assert.equal(
      [ids, await seen(carl, sweet)],
      [
        [1, 2, 3, 4, 5, 6, 7],
        [
          [1, 4, 5],
          [1, 4, 7],
        ],
      ],
    );
    await pawn.SetPlayerVirtualWorld(0, 5);
    await pawn.Streamer_ToggleItemInvAreas(OBJECT, 7, 1);
    await pawn.Streamer_ToggleItem(1, OBJECT, 1, 0);
    assert.equal(await seen(carl, sweet, await spawned(world, "Ryder")), [[1, 2, 4, 5, 6, 7], [4], [1, 3, 4, 7]]);
    assert.is(carl.objects.find(({ model }) => model === 6).drawDistance, 50);

    await pawn.Streamer_RemoveArrayData(OBJECT, 5, E.WORLD_ID, 5);
    await pawn.Streamer_AppendArrayData(OBJECT, 3, E.PLAYER_ID, 0);
    await pawn.Streamer_SetIntData(OBJECT, 2, E.WORLD_ID, 0);
    await pawn.Streamer_ToggleAllItems(1, OBJECT, 0, [2], 1);
    assert.equal(await seen(carl, sweet), [[1, 3, 4, 6, 7], [2]]);
    assert.equal(
      [
        await pawn.Streamer_GetArrayData(OBJECT, 3, E.PLAYER_ID, OUT.array(2), 2),
        await pawn.Streamer_GetArrayDataLength(OBJECT, 1, E.WORLD_ID),
        await pawn.Streamer_GetIntData(OBJECT, 7, E.AREA_ID),
        await pawn.Streamer_IsInArrayData(OBJECT, 5, E.INTERIOR_ID, 3),
        await pawn.Streamer_IsToggleItem(1, OBJECT, 1),
      ],
      [[1, [0, 2]], -1, yard, 1, 0],
    );
    await pawn.DestroyDynamicObject(2);
    assert.equal(
      [await object(pawn, 8, 0), await pawn.Streamer_GetUpperBound(OBJECT), await pawn.CountDynamicObjects()],
      [2, 8, 7],
    );
    await pawn.DestroyAllDynamicObjects();
    assert.equal([await seen(carl), await pawn.Streamer_GetUpperBound(OBJECT)], [[[]], 1]);
  },
);

test("each kind reaches the client, raises its callbacks, and changes through its data", mode, async ({ world }) => {
  const pawn = pawnConsole(world);
  const carl = await spawned(world, "Carl");
  const car = await pawn.CreateVehicle(411, ...v(50), f(90), 1, 1, -1);
  const near = [...anywhere, f(200)];
  await object(pawn, 980, 5);
  await pawn.CreateDynamicPickup(1240, 1, ...v(0, 3), ...near);
  await pawn.CreateDynamicCP(...v(10), f(2), ...near, -1, 0);
  await pawn.CreateDynamicRaceCPEx(0, ...v(20), ...v(30), f(3), f(200), [-1], [-1], [-1], [-1], 0, 1, 1, 1, 1);
  await pawn.CreateDynamicMapIconEx(...v(9), 52, 0, 1, f(200), [-1], [-1], [-1], 1, 1, 1);
  await pawn.CreateDynamic3DTextLabel("Car", 255, ...v(1500), f(20), NONE, car, 0, ...near);
  await pawn.CreateDynamicActor(71, ...v(3), f(90), 1, f(80), 0, -1, -1, f(200), -1, 0);
  await carl.pickUp(carl.pickups[0]);
  await carl.walkTo({ x: 20, y: 0, z: 3 });
  await pawn.MoveDynamicObject(1, ...v(6), f(1));
  await pawn.Streamer_SetFloatData(OBJECT, 1, E.MOVE_SPEED, f(10));
  await world.advance(200);
  await pawn.EditDynamicObject(0, 1);
  const place = { x: 1, y: 2, z: 3 };
  await carl.send(packets.ObjectEdited, { perPlayer: false, object: 1, response: 1, position: place, rotation: place });
  assert.equal(pawn.heard.take(), [
    ["OnDynamicActorStreamIn", 1, 0],
    ["OnPlayerPickUpDynamicPickup", 0, 1],
    ["OnPlayerEnterDynamicCP", 0, 1],
    ["OnPlayerLeaveDynamicCP", 0, 1],
    ["OnPlayerEnterDynamicRaceCP", 0, 1],
    ["OnDynamicObjectMoved", 1],
    ["OnPlayerEditDynamicObject", 0, 1, 1, 1, 2, 3, 1, 2, 3],
  ]);
  assert.equal([await pawn.IsPlayerInDynamicRaceCP(0, 1), await pawn.GetPlayerVisibleDynamicCP(0)], [1, 1]);
  assert.equal([carl.mapIcons[0].style, carl.labels[0].vehicle, carl.labels[0].position.x], [1, car, 0]);

  for (const [kind, type, data, value, read] of [
    ["Int", OBJECT, E.MODEL_ID, 981, () => carl.objects[0].model],
    ["Float", OBJECT, E.X, 7.5, () => carl.objects[0].position.x],
    ["Float", OBJECT, E.R_Z, 90.5, () => carl.objects[0].rotation.z],
    ["Float", OBJECT, E.DRAW_DISTANCE, 99.5, () => carl.objects[0].drawDistance],
    ["Int", OBJECT, E.ATTACHED_VEHICLE, car, () => carl.objects[0].onVehicle],
    ["Float", OBJECT, E.ATTACH_OFFSET_Z, 1.5, () => carl.objects[0].offset.z],
    ["Int", OBJECT, E.ATTACHED_VEHICLE, NONE, () => carl.objects[0].onVehicle],
    ["Int", PICKUP, E.TYPE, 9, () => carl.pickups[0].kind],
    ["Float", CP, E.SIZE, 2.5, () => carl.checkpoint.radius],
    ["Float", RACE_CP, E.NEXT_X, 40.5, () => carl.raceCheckpoint.next.x],
    ["Int", RACE_CP, E.TYPE, 1, () => carl.raceCheckpoint.kind],
    ["Int", ICON, E.TYPE, 31, () => carl.mapIcons[0].icon],
    ["Int", ICON, E.STYLE, 2, () => carl.mapIcons[0].style],
    ["Int", LABEL, E.COLOR, 0x112233, () => carl.labels[0].colour],
    ["Float", LABEL, E.X, 0.5, () => carl.labels[0].position.x],
    ["Float", ACTOR, E.HEALTH, 50.5, () => carl.actors[0].health],
    ["Int", ACTOR, E.PRIORITY, 5000, () => 5000 * carl.actors.length],
    ["Int", PICKUP, E.EXTRA_ID, -7, () => -7 * carl.pickups.length],
    ["Float", PICKUP, E.STREAM_DISTANCE, 1.5, () => 1.5 + carl.pickups.length],
  ]) {
    const result = await pawn[`Streamer_Set${kind}Data`](type, 1, data, value);
    const stored = await pawn[`Streamer_Get${kind}Data`](type, 1, data, OUT.float);
    assert.equal([result, stored[kind === "Int" ? 0 : 1], read()], [1, value, value], `${type} ${data}`);
  }
  assert.is(carl.objects[0].position.x, 7.5);

  const custom = 0x40000005;
  assert.equal(
    [await pawn.Streamer_HasIntData(CP, 1, custom), await pawn.Streamer_SetArrayData(CP, 1, custom, [4, 4, -1], 3)],
    [0, 1],
  );
  assert.equal(await pawn.Streamer_GetArrayData(CP, 1, custom, OUT.array(3), 3), [1, [4, 4, -1]]);
  assert.equal(
    [await pawn.Streamer_RemoveIntData(CP, 1, custom), await pawn.Streamer_HasArrayData(CP, 1, custom)],
    [1, 0],
  );

  await pawn.SetDynamicObjectMaterial(1, 0, 19341, "egg_texts", "easter_egg01", 0);
  await pawn.SetDynamicObjectMaterialText(1, 1, "50%", 90, "Arial", 24, 1, -1, 0, 2);
  assert.equal(await pawn.GetDynamicObjectMaterial(1, 0, OUT.int, OUT.text, OUT.text, OUT.int, 4, 32), [
    1,
    19341,
    "egg",
    "easter_egg01",
    0,
  ]);
  assert.equal(
    await pawn.GetDynamicObjectMaterialText(1, 1, OUT.text, OUT.int, OUT.text, ...Array(5).fill(OUT.int), 9, 3),
    [1, "50%", 90, "Ar", 24, 1, -1, 0, 2],
  );
  assert.equal([await pawn.RemoveDynamicObjectMaterial(1, 1), await pawn.RemoveDynamicObjectMaterial(1, 0)], [0, 1]);
  assert.equal(
    carl.objects[0].materials.map(({ text }) => text),
    ["50%"],
  );

  await pawn.Streamer_ToggleErrorCallback(1);
  await pawn.Streamer_ToggleItemCallbacks(OBJECT, 1, 1);
  pawn.heard.take();
  await pawn.Streamer_GetIntData(OBJECT, 9, E.MODEL_ID);
  await pawn.Streamer_SetItemOffset(OBJECT, 1, ...v(2000));
  await pawn.Streamer_ToggleItemStatic(OBJECT, 1, 1);
  assert.equal(pawn.heard.take(), [
    ["Streamer_OnPluginError", "Invalid ID specified."],
    ["Streamer_OnItemStreamOut", OBJECT, 1, 0],
    ["Streamer_OnItemStreamIn", OBJECT, 1, 0],
  ]);
});

test("areas are entered by priority, follow carriers, and answer for points and lines", mode, async ({ world }) => {
  const pawn = pawnConsole(world);
  const carl = await spawned(world, "Carl");
  const car = await pawn.CreateVehicle(411, ...v(500), f(90), 1, 1, -1);
  const notched = [80, 5, 80, -5, 100, -5, 100, 5, 90, -3].map(f);
  const infinity = 0x7f800000;
  await pawn.CreateDynamicCircle(f(20), f(0), f(5), ...anywhere);
  await pawn.CreateDynamicCylinder(f(20), f(0), f(0), f(5), f(5), ...anywhere, 9);
  await pawn.CreateDynamicSphere(...v(40, 0, 20), f(5), ...anywhere, 0);
  await pawn.CreateDynamicRectangle(f(65), f(5), f(55), f(-5), ...anywhere);
  await pawn.CreateDynamicCubeEx(...v(55, -5, 10), ...v(65, 5, 20), [-1], [-1], [-1], 0, 1, 1, 1);
  await pawn.CreateDynamicPolygon(notched, infinity | 0x80000000, infinity, 10, ...anywhere);
  await carl.walkTo({ x: 20, y: 0, z: 3 });
  assert.equal(
    pawn.heard.take(),
    [2, 1].map((id) => ["OnPlayerEnterDynamicArea", 0, id]),
  );
  assert.equal(
    [
      await pawn.GetPlayerNumberDynamicAreas(0),
      await pawn.GetDynamicAreaType(5),
      await pawn.GetDynamicPolygonNumberPoints(6),
    ],
    [2, 4, 5],
  );
  assert.equal(await pawn.GetDynamicAreasForLine(...v(110), ...v(30), OUT.array(2), 2), [2, [6, 4]]);

  const point = fc.record({ x: fc.integer({ min: 10, max: 105 }), y: fc.integer({ min: -8, max: 8 }), z: fc.nat(25) });
  for (const [a, b] of fc.sample(fc.tuple(point, point), { seed: 1, numRuns: 12, unbiased: true })) {
    const at = (share) => v(...["x", "y", "z"].map((axis) => a[axis] + 0.37 + (b[axis] - a[axis]) * share));
    for (let id = 1; id <= 6; id++) {
      const isHit = Array.from({ length: 201 }, (_, step) =>
        pawn.now.IsPointInDynamicArea(id, ...at(step / 200)),
      ).includes(1);
      assert.is(pawn.now.IsLineInDynamicArea(id, ...at(0), ...at(1)), Number(isHit), JSON.stringify([id, a, b]));
    }
  }

  await pawn.DestroyDynamicArea(2);
  await pawn.Streamer_SetFloatData(AREA, 1, E.X, f(-50));
  await pawn.AttachDynamicAreaToVehicle(3, car, ...v(0, 10, 0));
  assert.equal((await pawn.Streamer_GetItemPos(AREA, 3, ...VECTOR)).map(Math.round), [1, 490, 0, 3]);
  await world.advance(200);
  await pawn.SetVehiclePos(car, ...v(32));
  assert.equal([pawn.now.IsPlayerInDynamicArea(0, 3, 0), pawn.now.IsPlayerInDynamicArea(0, 3, 1)], [0, 1]);
  await world.advance(200);
  await carl.quit();
  assert.equal(pawn.heard.take(), [
    ["OnPlayerLeaveDynamicArea", 0, 2],
    ["OnPlayerLeaveDynamicArea", 0, 1],
    ["OnPlayerEnterDynamicArea", 0, 3],
  ]);
});

test("updates and limits", mode, async ({ world }) => {
  const pawn = pawnConsole(world);
  await pawn.Streamer_SetVisibleItems(OBJECT, 2, -1);
  await pawn.CreateObject(9, ...v(3000), ...v(0), f(0));
  for (const x of [10, 20, 30, 2000]) await object(pawn, x, x);
  await object(pawn, 4000, 4000, 7, 3, -1, f(300));
  const carl = await world.join("Carl");
  await pawn.Streamer_UpdateEx(0, ...v(2000));
  await world.advance(8000);
  assert.equal(modelsOf(carl), [9, 2000]);
  await carl.spawn();
  await world.advance(500);
  assert.equal(modelsOf(carl), [9, 10, 20]);
  await pawn.Streamer_SetVisibleItems(OBJECT, 50, 0);
  await pawn.Streamer_SetRadiusMultiplier(OBJECT, f(0.007), -1);
  assert.equal(modelsOf(carl), [9, 10, 20]);
  await pawn.Streamer_SetRadiusMultiplier(OBJECT, f(1), 0);
  assert.equal(await pawn.Streamer_GetAllVisibleItems(0, OBJECT, OUT.array(3), 3), [3, [1, 2, 3]]);
  assert.equal(await pawn.Streamer_GetNearbyItems(...v(28), OBJECT, OUT.array(1), 1, f(10), -1), [2, [3]]);
  const inGame = await pawn.Streamer_GetItemInternalID(0, OBJECT, 3);
  assert.equal(
    [await pawn.Streamer_GetItemStreamerID(0, OBJECT, inGame), await pawn.GetPlayerObjectModel(0, inGame)],
    [3, 30],
  );

  await pawn.Streamer_ToggleItemUpdate(0, OBJECT, 0);
  await pawn.Streamer_DestroyAllVisibleItems(0, OBJECT, 1);
  await pawn.CreatePlayerObject(0, 8, ...v(0), ...v(0), f(0));
  await world.advance(500);
  assert.equal(modelsOf(carl), [8, 9]);
  await pawn.Streamer_ToggleItemUpdate(0, OBJECT, 1);

  await world.kernel.door.visit(() => {
    pawn.now.Streamer_UpdateEx(0, ...v(4000), 7, 3, -1, 1000, 1);
    assert.is(pawn.now.Streamer_IsItemVisible(0, OBJECT, 5), 1);
  });
  await world.advance(1200);
  assert.equal(
    [carl.position.x, carl.received(packets.SetControllable).slice(-2).map(Object.values)],
    [4000, [[false], [true]]],
  );
  await pawn.Streamer_SetMaxItems(OBJECT, 5);
  assert.equal([await object(pawn, 1, 0), await pawn.Streamer_GetMaxItems(PICKUP)], [0, -1]);
});

test("a bullet names what it hit by the id that the script knows", mode, async ({ world }) => {
  const pawn = pawnConsole(world);
  const carl = await spawned(world, "Carl");
  await pawn.GivePlayerWeapon(0, 24, 50);
  await pawn.CreateObject(1, ...v(5), ...v(0), f(0));
  await pawn.CreatePlayerObject(0, 2, ...v(6), ...v(0), f(0));
  await object(pawn, 3, 7);
  await world.advance(500);
  for (const { object: hitId, position } of carl.objects) {
    const [origin, offset] = [carl.position, { x: 0, y: 0, z: 1 }];
    await carl.send(packets.BulletSync, { hitType: 3, hitId, origin, hitPosition: position, offset, weapon: 24 });
    await world.advance(1000);
  }
  assert.equal(pawn.heard.take(), [
    ["OnPlayerWeaponShot", 0, 24, 3, 1],
    ["OnPlayerWeaponShot", 0, 24, 4, 2],
    ["OnPlayerWeaponShot", 0, 24, 4, 3],
    ["OnPlayerShootDynamicObject", 0, 24, 1, 0, 0, 1],
  ]);
  assert.is(await pawn.Streamer_GetItemStreamerID(0, OBJECT, 3), 1);
  assert.equal(
    [await pawn.SetDynamicObjectPos(1, ...v(0, 0, -5000)), await pawn.Streamer_IsItemVisible(0, OBJECT, 1)],
    [1, 0],
  );
});

for (const [version, modelId] of [
  [0x26104, 22],
  [0x279001, 22],
  [0x282001, 23],
  [0x296, 25],
]) {
  const publics = {
    OnGameModeInit: [
      native("CreateDynamicObject", 1, ...v(0), ...v(0), ...anywhere, float(200)),
      native("Streamer_SetIntData", OBJECT, 1, modelId, 980),
      native(
        "Streamer_SetFloatData",
        OBJECT,
        1,
        { 26104: 43, 279001: 44, 282001: 46, 296: 49 }[version.toString(16)],
        7.5,
      ),
    ],
    OnPlayerConnect: native("Streamer_CallbackHook", 0, [0]),
  };
  const gamemode = saveAmx({ variables: { Streamer_IncludeFileVersion: version }, publics });
  test(`a script has the data numbers of include ${version.toString(16)}`, { gamemode }, async ({ world }) => {
    const [{ model, position }] = (await spawned(world, "Carl")).objects;
    assert.equal([model, position.x], [980, 7.5]);
  });
}

test("wild arguments to any scenery native leave the server whole", mode, async ({ world }) => {
  const pawn = pawnConsole(world);
  const carl = await spawned(world, "Carl");
  const { natives } = world.kernel.get(pawnRuntimeModule).registry;
  const names = [...natives.keys()].filter((name) =>
    /Streamer_|Dyn|Object|Pickup|3DText|Actor|Checkpoint|MapIcon/.test(name),
  );
  const cell = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(0, 0, 1, 1, 2, -1) },
    { weight: 2, arbitrary: fc.nat(52) },
    fc.constantFrom(NONE, f(5), f(1e30), f(-1e30), f(Infinity), f(NaN), 2 ** 31 - 1),
  );
  const calls = fc.sample(
    fc.tuple(fc.constantFrom(...names), fc.array(cell, { minLength: 22, maxLength: 22 }), fc.nat(8)),
    {
      ...{ seed: 1, numRuns: 6000, unbiased: true },
    },
  );
  for (const [index, [name, cells, fewer]] of calls.entries()) {
    pawn.now[name](...cells.slice(fewer));
    if (index % 500 === 0) await world.advance(100);
  }
  await world.advance(500);
  const unexpected = world.takeErrors().filter((error) => !/run-time error 5 /.test(error));
  assert.equal([carl.phase, unexpected], ["playing", []]);
});
