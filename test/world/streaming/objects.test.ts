import { assert, test } from "ganton/test";
import * as packets from "../../../src/protocol/index.ts";
import { at, game, modelsOf, spawned } from "./scene.ts";

const withGate = (more = "") => game(`globalThis.gate = WorldObject.create({ model: 980, position: at(10) }); ${more}`);
const NONE = at(0, 0, 0);

test("a late viewer sees a move under way, with its materials", withGate(), async ({ world }) => {
  const moved = world.watch("OnEntityMoved");
  await world.evaluate(() => {
    gate.setMaterialText({ text: "Keep out" });
    gate.moveTo(at(30), { speed: 1, rotation: at(0, 0, 90) }).then((arrived) => console.log(`arrived ${arrived}`));
  });
  await world.advance(8000);
  const carl = await spawned(world, "Carl");
  const [seen, position] = [carl.objects[0], await world.evaluate(() => gate.position)];
  assert.ok(position.x > 18 && Math.abs(seen.position.x - position.x) < 0.1);
  assert.equal([seen.materials[0].text, moved.length], ["Keep out", 0]);
  await world.advance(12_000);
  assert.equal(
    [carl.objects[0].position, carl.objects[0].rotation.z, moved.length, world.logs.at(-1)],
    [at(30), 90, 1, "arrived true"],
  );
});

test("a move that is stopped, replaced, jumped or destroyed does not arrive", withGate(), async ({ world }) => {
  const moved = world.watch("OnEntityMoved");
  const results = await world.evaluate(() => {
    const move = () => gate.moveTo(at(50), { speed: 1 });
    const ends = [() => gate.stop(), move, () => gate.setPosition(at(0)), () => gate.destroy()];
    return Promise.all(ends.map((end) => [move(), end()][0]));
  });
  await world.advance(60_000);
  assert.equal([results, moved], [[false, false, false, false], []]);
});

test("a moving object reaches a player who stands still", game(), async ({ world }) => {
  const carl = await spawned(world, "Carl");
  await carl.pause();
  await world.evaluate(
    ({ WorldObject }) => void WorldObject.create({ model: 1, position: at(900) }).moveTo(at(-900), { speed: 100 }),
  );
  for (const [waitMs, models] of [
    [3000, []],
    [6000, [1]],
    [6000, []],
  ]) {
    await world.advance(waitMs);
    assert.equal(modelsOf(carl), models);
  }
});

test(
  "what is attached comes and goes with its carrier",
  withGate("globalThis.car = Vehicle.create({ model: 411, position: at(1000) }); gate.attachTo(car);"),
  async ({ world }) => {
    const carl = await spawned(world, "Carl");
    assert.equal(carl.objects, []);
    await world.evaluate(() => car.setPosition(at(20)));
    await world.advance(600);
    assert.equal(
      carl.objects.map(({ onVehicle }) => onVehicle),
      [carl.vehicles[0].vehicle],
    );
    await world.evaluate(() => car.destroy());
    assert.equal(carl.objects, []);
    await world.evaluate(
      (_, player) => [gate.attachTo(player), player.setAttachedObject(2, { model: 18645, bone: "head" })],
      carl,
    );
    const ryder = await spawned(world, "Ryder");
    assert.equal([ryder.objects[0].onPlayer, ryder.received(packets.SetAttachedObject)[0].object.bone], [carl.id, 2]);
    assert.match(await world.evaluate(() => gate.attachTo(gate)).catch(String), "would carry itself");
  },
);

test("ids in surfing, bullets and camera targets are each client's own", game(), async ({ world }) => {
  const [carl, ryder, smoke] = [
    await spawned(world, "Carl"),
    await spawned(world, "Ryder"),
    await spawned(world, "Smoke"),
  ];
  await world.evaluate(
    ({ WorldObject }, audience) => WorldObject.create({ model: 1, position: at(1), audience }),
    ryder,
  );
  const raft = await world.evaluate(
    ({ WorldObject }, audience) => WorldObject.create({ model: 2, position: at(1), audience }),
    [carl, ryder],
  );
  await world.evaluate((_, player) => player.giveWeapon(24, 10), carl);
  await carl.pause();
  await carl.send(packets.OnFootSync, {
    ...ryder.received(packets.OnFootSync).at(-1),
    surfId: 2001,
    surfOffset: at(0, 0, 1),
  });
  assert.equal(
    [ryder, smoke].map(
      (player) => player.received(packets.OnFootSync).findLast((sync) => sync.player === carl.id).surfId,
    ),
    [2002, 0],
  );
  const shots = world.watch("OnPlayerWeaponShot");
  await carl.send(packets.BulletSync, {
    hitType: 3,
    hitId: 1,
    origin: at(0),
    hitPosition: at(1),
    offset: NONE,
    weapon: 24,
  });
  assert.equal(
    [ryder, smoke].map((player) => player.received(packets.BulletSync).map(({ hitType, hitId }) => [hitType, hitId])),
    [[[3, 2]], [[0, 65535]]],
  );
  assert.is(shots[0][1].target, raft);
  await world.evaluate((_, player) => player.setCameraTargeting(true), carl);
  await carl.send(packets.CameraTarget, { object: 1, vehicle: 65535, player: 65535, actor: 65535 });
  assert.equal(
    await world.evaluate((_, player) => [player.surfingObject.model, player.cameraTargetObject.model], carl),
    [2, 2],
  );
});

test(
  "selecting and editing reach the script only when it asked",
  withGate("globalThis.far = WorldObject.create({ model: 5, position: at(5000) });"),
  async ({ world }) => {
    const carl = await spawned(world, "Carl");
    const [selected, edited, worn] = ["OnPlayerSelectObject", "OnPlayerEditObject", "OnPlayerEditAttachedObject"].map(
      (name) => world.watch(name),
    );
    const select = (object) => carl.send(packets.ObjectSelected, { kind: 1, object, model: 1, position: NONE });
    const edit = (object, response) =>
      carl.send(packets.ObjectEdited, { perPlayer: false, object, response, position: at(7), rotation: NONE });
    const adjust = (slot) =>
      carl.send(packets.AttachedObjectEdited, {
        response: 1,
        slot,
        model: 1,
        bone: 99,
        offset: at(1),
        rotation: NONE,
        scale: NONE,
        colour1: 0,
        colour2: 0,
      });
    await select(1);
    await world.evaluate((_, player) => player.beginObjectSelecting(), carl);
    for (const id of [0, 2, 1]) await select(id);
    assert.equal(
      selected.map(([, { model }]) => model),
      [980],
    );
    await edit(1, 1);
    await world.evaluate((_, player) => player.beginObjectEditing(far), carl);
    for (const [id, response] of [
      [1, 1],
      [2, 9],
      [2, 2],
      [2, 1],
      [2, 1],
    ])
      await edit(id, response);
    assert.equal(
      edited.map(([, { model }, response, { x }]) => [model, response, x]),
      [
        [5, "update", 7],
        [5, "final", 7],
      ],
    );
    await world.advance(100);
    assert.equal(modelsOf(carl), [980]);
    await world.evaluate((_, player) => player.setAttachedObject(0, { model: 18645, bone: "head" }), carl);
    await adjust(0);
    await world.evaluate((_, player) => player.editAttachedObject(0), carl);
    for (const slot of [1, 0, 0]) await adjust(slot);
    assert.equal(
      worn.map(([, slot, saved, { model, bone, offset }]) => [slot, saved, model, bone, offset.x]),
      [[0, true, 18645, "head", 1]],
    );
  },
);

test(
  "a client is sent each removal once, and no more than it can take",
  game("for (let x = 0; x < 1000; x++) removeBuilding({ model: 1, position: at(x) });"),
  async ({ world }) => {
    const carl = await world.join("Carl");
    await world.evaluate(
      (_, player) => [0, 5000].map((x) => player.removeBuilding({ model: 1, position: at(x) })),
      carl,
    );
    assert.is(carl.received(packets.RemoveBuilding).length, 1000);
    assert.match(world.logs.at(-1), "can take no more");
    assert.match(
      await world.evaluate((sdk) => sdk.removeBuilding({ model: 2, position: at(0) })).catch(String),
      "1000 removals at most",
    );
  },
);
