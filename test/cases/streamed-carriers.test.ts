// An attached thing goes where its carrier does. The first two are from public bug reports against other servers.
import fc from "fast-check";
import { assert, test } from "ganton/test";
import { CancelEdit, CreateObject, SpawnReply } from "../../src/protocol/index.ts";
import { at, game, modelsOf, spawned } from "../world/streaming/scene.ts";

const rounded = ({ x, y, z }) => [x, y, z].map((value) => Math.round(value * 100) / 100 + 0);

test("an object on a turned object is where the turn puts it, through any chain", game(), async ({ world }) => {
  const hook = await world.evaluate(({ WorldObject }) => {
    const crane = WorldObject.create({ model: 1383, position: at(100, 100, 10), rotation: at(0, 0, 90) });
    const hook = WorldObject.create({ model: 1387, position: at(0) });
    hook.attachTo(crane, { offset: at(0, 20, 0) });
    return [hook.position, hook.rotation, WorldObject.near(at(80, 100, 10), 1).length];
  });
  assert.equal([rounded(hook[0]), rounded(hook[1]), hook[2]], [[80, 100, 10], [0, 0, 90], 1]);

  const vector = fc.record({ x: fc.integer({ min: -180, max: 180 }), y: fc.nat(180), z: fc.nat(359) });
  const samples = fc.sample(fc.tuple(vector, vector, vector), { seed: 1, numRuns: 60 });
  samples.push([at(90, 0, 30), at(0, 20, 0), at(1, 2, 3)]);
  const pairs = await world.evaluate(
    ({ WorldObject }, list) =>
      list.map(([turn, ownTurn, offset]) => {
        const [base, arm, tip] = [turn, turn, turn].map((rotation) =>
          WorldObject.create({ model: 1, position: at(0), rotation }),
        );
        arm.attachTo(base, { rotation: ownTurn });
        tip.attachTo(arm, { offset });
        const before = tip.position;
        // The arm comes off, and keeps as its own the rotation that it had.
        arm.setPosition(arm.position);
        base.setRotation(at(0, 0, 0));
        return [before, tip.position];
      }),
    samples,
  );
  for (const [before, after] of pairs)
    assert.ok(Math.hypot(before.x - after.x, before.y - after.y, before.z - after.z) < 0.001);
});

test(
  "a crate that slides off a turned lorry keeps the lorry's heading",
  game(`
    const lorry = Vehicle.create({ model: 578, position: at(10), angle: 90 });
    globalThis.crate = WorldObject.create({ model: 2969, position: at(0) });
    crate.attachTo(lorry, { offset: at(0, 2, 1) });`),
  async ({ world }) => {
    const nora = await spawned(world, "Nora");
    assert.equal(rounded(await world.evaluate(() => crate.position)), [8, 0, 4]);
    await world.evaluate(() => void crate.moveTo(at(8, 0, 2), { speed: 1 }));
    await world.advance(3000);
    assert.equal([rounded(nora.objects[0].position), Math.round(nora.objects[0].rotation.z)], [[8, 0, 2], 90]);
  },
);

test("objects, labels and areas go into their carrier's world and interior", game(), async ({ world }) => {
  const [nora, omar] = [await spawned(world, "Nora"), await spawned(world, "Omar")];
  await world.evaluate(({ Area, TextLabel, WorldObject }, player) => {
    const here = { position: at(0), virtualWorld: 0, interior: 0 };
    globalThis.hat = WorldObject.create({ model: 1, ...here });
    hat.attachTo(player);
    WorldObject.create({ model: 2, ...here }).attachTo(hat);
    TextLabel.create({ text: "Boss", ...here }).attachTo(player);
    globalThis.aura = Area.sphere({ centre: at(500), radius: 5, virtualWorld: 0 });
    aura.attachTo(player);
  }, nora);
  const send = (player) =>
    world.evaluate((_, who) => {
      who.setVirtualWorld(5);
      who.setInterior(3);
      who.setPosition(at(2000));
    }, player);
  const state = async () => {
    await world.advance(1000);
    const inAura = await world.evaluate(() => aura.players.map(({ name }) => name));
    return [modelsOf(nora), modelsOf(omar), omar.labels.length, inAura];
  };
  assert.equal(await state(), [[1, 2], [1, 2], 1, ["Nora", "Omar"]]);
  await send(nora);
  assert.equal(await state(), [[1, 2], [], 0, ["Nora"]]);
  await send(omar);
  assert.equal(await state(), [[1, 2], [1, 2], 1, ["Nora", "Omar"]]);
  await world.evaluate(() => hat.setPosition(at(2001)));
  assert.equal(await state(), [[1, 2], [1, 2], 1, ["Nora", "Omar"]]);
  assert.equal(await world.evaluate(() => [hat.virtualWorld, hat.interior]), [5, 3]);
});

test(
  "an attached box turns with its vehicle, and comes to a paused player",
  game(`
    globalThis.car = Vehicle.create({ model: 411, position: at(300) });
    Area.box({ from: { x: -1, y: 0 }, to: { x: 1, y: 10 } }).attachTo(car);`),
  async ({ world }) => {
    const [entered, left] = [world.watch("OnPlayerEnterArea"), world.watch("OnPlayerLeaveArea")];
    await (await spawned(world, "Nora")).pause();
    for (const [change, counts] of [
      [() => car.setPosition(at(8)), [0, 0]],
      [() => car.setAngle(90), [1, 0]],
      [() => car.destroy(), [1, 1]],
    ]) {
      await world.evaluate(change);
      await world.advance(300);
      assert.equal([entered.length, left.length], counts);
    }
  },
);

test(
  "what is attached to a train's carriage is sent with the train",
  game(`
    const train = Vehicle.create({ model: 537, position: at(20) });
    WorldObject.create({ model: 7, position: at(3000) }).attachTo(train.carriages[1]);`),
  async ({ world }) => {
    const nora = await spawned(world, "Nora");
    assert.equal(modelsOf(nora), [7]);
    await world.evaluate((_, player) => player.setPosition(at(2000)), nora);
    await world.advance(1000);
    assert.equal(modelsOf(nora), []);
  },
);

test(
  "the floor at a spawn point is there before each spawn",
  game("for (const x of [0, 2000, 4000]) WorldObject.create({ model: x, position: at(x) });"),
  async ({ world }) => {
    const nora = await world.join("Nora");
    await nora.selectClass(0);
    assert.equal(modelsOf(nora), [0]);
    await nora.spawn();
    await world.evaluate((_, player) => player.setSpawnInfo({ skin: 0, position: at(2000) }), nora);
    await world.advance(1000);
    assert.equal(modelsOf(nora), [0]);
    await nora.die();
    assert.equal(modelsOf(nora), [0, 2000]);

    const omar = await world.join("Omar");
    const order = [];
    for (const type of [CreateObject, SpawnReply]) omar.client.on(type, () => order.push(type.name));
    await world.evaluate((_, player) => {
      player.setSpawnInfo({ skin: 0, position: at(4000) });
      player.spawn();
    }, omar);
    assert.equal(order.slice(-2), ["CreateObject", "SpawnReply"]);
    assert.ok(modelsOf(omar).includes(4000));
  },
);

test("a player whose object is destroyed under their mouse leaves the editor", game(), async ({ world }) => {
  const nora = await spawned(world, "Nora");
  await world.evaluate(({ WorldObject }, player) => {
    const [kept, edited] = [1, 2].map((model) => WorldObject.create({ model, position: at(1) }));
    player.streamNow();
    player.beginObjectEditing(edited);
    kept.destroy();
  }, nora);
  assert.is(nora.received(CancelEdit).length, 0);
  await world.evaluate(({ WorldObject }) => WorldObject.all[0].destroy());
  assert.is(nora.received(CancelEdit).length, 1);
});
