// The server's own objects, pickups, labels, actors, checkpoints and icons, from a real Pawn script.
import { assert, test } from "ganton/test";
import * as packets from "../../src/protocol/index.ts";
import { asFloat, f, OUT, pawnConsole, pawnMode } from "./console.ts";

const v = (x, y = 0, z = 3) => [x, y, z].map(f);
const VECTOR = [OUT.float, OUT.float, OUT.float];
const NONE = 0xffff;
const hears = {
  ...{ OnObjectMoved: "i", OnPlayerObjectMoved: "ii", OnPlayerEditObject: "iiiiffffff" },
  ...{ OnPlayerSelectObject: "iiiifff", OnPlayerEditAttachedObject: "iiiiifffffffff" },
  ...{ OnPlayerPickUpPickup: "ii", OnPlayerPickUpPlayerPickup: "ii", OnActorStreamIn: "ii", OnActorStreamOut: "ii" },
  ...{ OnPlayerGiveDamageActor: "iifii", OnPlayerEnterCheckpoint: "i", OnPlayerLeaveCheckpoint: "i" },
  ...{ OnPlayerEnterRaceCheckpoint: "i", OnPlayerLeaveRaceCheckpoint: "i" },
};
const mode = pawnMode({ hears, settings: { modules: { scripts: { budgetMs: 30_000, deadlineMs: 60_000 } } } });
async function spawned(world, name) {
  const player = await world.join(name);
  await player.spawn();
  await world.advance(500);
  return player;
}

test("objects are there for everyone from the join, up to the limit, under their ids", mode, async ({ world }) => {
  const pawn = pawnConsole(world);
  const ids = Array.from({ length: 1000 }, (_, at) => pawn.now.CreateObject(980, ...v(at * 15), ...v(0, 0, 90)));
  assert.equal([ids[0], ids[998], ids[999]], [1, 999, NONE]);
  pawn.now.CreateDynamicObject(7, ...v(1), ...v(0), -1, -1, -1, f(300), 0, -1, 5000);
  const carl = await world.join("Carl");
  await world.advance(1000);
  assert.equal([carl.objects.length, carl.objects.every((it) => it.position.x === (it.object - 1) * 15)], [999, true]);
  await pawn.DestroyObject(500);
  await pawn.DestroyObject(3);
  const own = await pawn.CreatePlayerObject(0, 981, ...v(9000), ...v(0), f(50));
  const again = await pawn.CreateObject(982, ...v(9000), ...v(0), f(0));
  assert.equal([own, again, await pawn.GetObjectType(0, 3), await pawn.GetObjectType(0, 500)], [3, 500, 2, 1]);
  await carl.spawn();
  await world.advance(1000);
  const modelOf = (id) => carl.objects.find(({ object }) => object === id).model;
  assert.equal([modelOf(3), modelOf(500), carl.objects.length], [981, 982, 999]);
  await carl.quit();
  await world.join("Sweet");
  assert.equal(
    [await pawn.IsValidPlayerObject(0, 3), await pawn.GetObjectModel(3), await pawn.DestroyObject(0)],
    [0, -1, 0],
  );
});

test("objects and player objects move, take materials, attach and are edited", mode, async ({ world }) => {
  const pawn = pawnConsole(world);
  const carl = await spawned(world, "Carl");
  const car = await pawn.CreateVehicle(411, ...v(20), f(0), 1, 1, -1);
  for (const [word, self] of [
    ["Object", [1]],
    ["PlayerObject", [0, 1]],
  ]) {
    const call = (name, ...args) => pawn[name.replace("#", word)](...self, ...args);
    assert.is(await pawn[`Create${word}`](...self.slice(0, -1), 980, ...v(0), ...v(0, 0, 45), f(77)), 1);
    assert.is(await call("Move#", ...v(10), f(5), ...v(-1000, -1000, -1000)), 2000);
    await call("Set#Rot", ...v(0, 0, 90));
    assert.equal([await call("Is#Moving"), await call("Get#Target", ...VECTOR)], [1, [1, 10, 0, 3]]);
    await world.advance(2500);
    assert.equal(pawn.heard.take(), [[`On${word}Moved`, ...self]]);
    assert.equal(
      [carl.objects[0].position.x, carl.objects[0].rotation.z, asFloat(await call("Get#DrawDistance"))],
      [10, 90, 77],
    );

    await call("Set#Material", 2, 19341, "egg_texts", "easter_egg01", 0x80ff0000);
    await call("Set#MaterialText", "%d km", 0, 90, "Arial", 24, 1, 0xff00ff00, 0, 1, [5]);
    assert.equal(
      carl.objects[0].materials.map((it) => it.text ?? it.colour),
      [0xff000080, "5 km"],
    );
    assert.equal(await call("Get#Material", 2, OUT.int, OUT.text, 32, OUT.text, 7, OUT.int), [
      1,
      19341,
      "egg_texts",
      "easter",
      0x80ff0000 | 0,
    ]);
    assert.equal(await call("Get#MaterialText", 0, OUT.text, 32, OUT.int, OUT.text, 32, ...Array(5).fill(OUT.int)), [
      1,
      "5 km",
      90,
      "Arial",
      24,
      1,
      0xff00ff00 | 0,
      0,
      1,
    ]);

    await call("Attach#ToVehicle", car, ...v(0, 1, 2), ...v(0, 0, 0));
    assert.equal(
      [carl.objects[0].onVehicle, await call("Get#AttachedData", OUT.int, OUT.int, OUT.int)],
      [car, [1, car, NONE, NONE]],
    );
    await call("Attach#ToVehicle", NONE, ...v(0), ...v(0));
    assert.equal([carl.objects[0].onVehicle, carl.objects[0].position.x], [NONE, 10]);

    const isOwn = self.length - 1;
    await pawn.SelectObject(0);
    await carl.send(packets.ObjectSelected, { kind: 1, object: 1, model: 1, position: { x: 0, y: 0, z: 0 } });
    await pawn[`Edit${word}`](0, 1);
    const [position, rotation] = [
      { x: 1, y: 2, z: 3 },
      { x: 4, y: 5, z: 6 },
    ];
    await carl.send(packets.ObjectEdited, { perPlayer: false, object: 1, response: 1, position, rotation });
    assert.equal(pawn.heard.take(), [
      ["OnPlayerSelectObject", 0, 1 + isOwn, 1, 980, 10, 0, 3],
      ["OnPlayerEditObject", 0, isOwn, 1, 1, 1, 2, 3, 4, 5, 6],
    ]);
    await call("Destroy#");
    assert.equal([carl.objects, await call("IsValid#")], [[], 0]);
  }

  await pawn.SetPlayerAttachedObject(0, 3, 18645, 2, ...v(1, 2, 3), ...v(4, 5, 6), ...v(1, 1, 2), 0xff112233, 0);
  assert.equal(
    await pawn.GetPlayerAttachedObject(0, 3, OUT.int, OUT.int, ...VECTOR, ...VECTOR, ...VECTOR, OUT.int, OUT.int),
    [1, 18645, 2, 1, 2, 3, 4, 5, 6, 1, 1, 2, 0xff112233 | 0, 0],
  );
  await pawn.EditAttachedObject(0, 3);
  const { object } = carl.received(packets.SetAttachedObject).at(-1);
  await carl.send(packets.AttachedObjectEdited, { ...object, slot: 3, response: 1, offset: { x: 7, y: 8, z: 9 } });
  assert.equal(pawn.heard.take(), [["OnPlayerEditAttachedObject", 0, 1, 3, 18645, 2, 7, 8, 9, 4, 5, 6, 1, 1, 2]]);
  assert.equal([await pawn.RemovePlayerAttachedObject(0, 3), await pawn.IsPlayerAttachedObjectSlotUsed(0, 3)], [1, 0]);
});

test("pickups, labels, actors, checkpoints and icons", mode, async ({ world }) => {
  const pawn = pawnConsole(world);
  const [carl, sweet] = [await spawned(world, "Carl"), await spawned(world, "Sweet")];
  assert.equal(
    [
      await pawn.AddStaticPickup(1239, 1, ...v(1), 7),
      await pawn.CreatePickup(1240, 21, ...v(2), -1),
      await pawn.CreatePlayerPickup(1, 1242, 2, ...v(6), 0),
    ],
    [1, 1, 0],
  );
  assert.equal(
    [carl, sweet].map(({ pickups }) => pickups.map(({ kind }) => kind)),
    [[21], [21, 2]],
  );
  for (const pickup of sweet.pickups) await sweet.pickUp(pickup);
  assert.equal(pawn.heard.take(), [
    ["OnPlayerPickUpPickup", 1, 1],
    ["OnPlayerPickUpPlayerPickup", 1, 0],
  ]);
  await pawn.HidePickupForPlayer(0, 1);
  assert.equal([carl.pickups, await pawn.IsPickupHiddenForPlayer(0, 1), await pawn.GetPickupType(9)], [[], 1, -1]);

  assert.is(await pawn.Create3DTextLabel("100%", -1, ...v(500), f(20), 9, 0), 0);
  await pawn.Attach3DTextLabelToPlayer(0, 0, ...v(0, 0, 1));
  assert.is(await pawn.CreatePlayer3DTextLabel(0, "No. %d", 255, ...v(3000), f(20), NONE, NONE, 1, [7]), 0);
  assert.equal(
    [carl, sweet].map(({ labels }) => labels.map((it) => [it.label, it.text, it.player])),
    [[[1024, "No. 7", NONE]], [[0, "100%", 0]]],
  );
  await pawn.UpdatePlayer3DTextLabelText(0, 0, 0x11223344, "Hi");
  assert.equal(
    [carl.labels[0].text, await pawn.GetPlayer3DTextLabelColor(0, 0), await pawn.Get3DTextLabelText(0, OUT.text, 9)],
    ["Hi", 0x11223344, [1, "100%"]],
  );

  await sweet.quit();
  assert.is(await pawn.CreateActor(71, ...v(2), f(90)), 0);
  await pawn.SetActorInvulnerable(0, 0);
  await pawn.SetActorSkin(0, 72);
  await pawn.ApplyActorAnimation(0, "PED", "IDLE_CHAT", f(4), 1, 0, 0, 0, 0);
  assert.equal([carl.actors[0].skin, carl.actors[0].animation.name], [72, "IDLE_CHAT"]);
  assert.equal(await pawn.GetActorSpawnInfo(0, OUT.int, ...VECTOR, OUT.float), [1, 71, 2, 0, 3, 90]);
  await carl.send(packets.ActorDamage, { unknown: false, actor: 0, amount: 9, weapon: 0, bodyPart: 3 });
  await pawn.SetActorVirtualWorld(0, 4);
  assert.equal(pawn.heard.take(), [
    ["OnActorStreamIn", 0, 0],
    ["OnPlayerGiveDamageActor", 0, 0, 9, 0, 3],
    ["OnActorStreamOut", 0, 0],
  ]);
  assert.equal([await pawn.GetActorPoolSize(), await pawn.GetActors(OUT.array(1), 1)], [0, [1, [0]]]);

  await pawn.SetPlayerMapIcon(0, 42, ...v(5000), 52, 0, 1);
  await pawn.SetPlayerMapIcon(0, 42, ...v(6000), 31, 0);
  assert.equal(
    carl.mapIcons.map((it) => [it.slot, it.icon, it.position.x]),
    [[42, 31, 6000]],
  );
  const CRASHES_THE_LEGEND = 56;
  await pawn.SetPlayerMapIcon(0, 42, ...v(6000), CRASHES_THE_LEGEND, 0);
  assert.is(carl.mapIcons[0].icon, 0);
  assert.equal(
    [await pawn.RemovePlayerMapIcon(0, 42), carl.mapIcons, await pawn.RemovePlayerMapIcon(0, 100)],
    [1, [], 0],
  );
  await pawn.RemoveBuildingForPlayer(0, 615, ...v(0), f(200));
  assert.equal([carl.received(packets.RemoveBuilding).at(-1).model, await pawn.GetPlayerBuildingsRemoved(0)], [615, 1]);

  await pawn.SetPlayerCheckpoint(0, ...v(10), f(2));
  await pawn.SetPlayerRaceCheckpoint(0, 1, ...v(20), ...v(30), f(4));
  await carl.walkTo({ x: 20, y: 0, z: 3 });
  assert.equal([await pawn.IsPlayerInCheckpoint(0), await pawn.IsPlayerInRaceCheckpoint(0)], [0, 1]);
  assert.equal(await pawn.GetPlayerRaceCheckpoint(0, ...VECTOR, ...VECTOR, OUT.float), [1, 20, 0, 3, 30, 0, 3, 4]);
  await carl.quit();
  assert.equal(
    pawn.heard.take().map(([name]) => name),
    ["OnPlayerEnterCheckpoint", "OnPlayerLeaveCheckpoint", "OnPlayerEnterRaceCheckpoint"],
  );
});
