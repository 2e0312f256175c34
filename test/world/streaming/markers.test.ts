import { assert, test } from "ganton/test";
import { ActorDamage, CameraTarget, PickedUp, WeaponsSync } from "../../../src/protocol/index.ts";
import { samplesOf } from "../../support/doc-samples.ts";
import { at, game, spawned } from "./scene.ts";

test(
  "a pickup is taken only by one who has it and is near",
  game("for (const x of [10, 100, 900]) Pickup.create({ model: 1200 + x, position: at(x) });"),
  async ({ world }) => {
    const [taken, came, went] = ["OnPlayerPickUpPickup", "OnPickupStreamIn", "OnPickupStreamOut"].map((name) =>
      world.watch(name),
    );
    const carl = await spawned(world, "Carl");
    for (const pickup of [-1, 1, 2, 5000]) await carl.send(PickedUp, { pickup });
    await carl.pickUp(carl.pickups[0]);
    assert.equal(
      taken.map(([player, { model }]) => [player.name, model]),
      [["Carl", 1210]],
    );
    await carl.walkTo(at(-150), { speed: 30 });
    assert.equal(
      [came, went].map((heard) => heard.map(([{ model }]) => model)),
      [[1210, 1300], [1300]],
    );
  },
);

test(
  "a handler may destroy the thing or kick the player while it streams",
  game(`
  for (let x = 1; x < 9; x++) Pickup.create({ model: x, position: at(x) });
  on("OnPickupStreamIn", (pickup, player) => (player.name === "Gone" ? player.kick() : pickup.model % 2 && pickup.destroy()));`),
  async ({ world }) => {
    const carl = await spawned(world, "Carl");
    assert.equal(carl.pickups.map(({ model }) => model).sort(), [2, 4, 6, 8]);
    assert.is((await spawned(world, "Gone")).dropReason, "kicked");
  },
);

for (const [name, field] of [
  ["Checkpoint", "checkpoint"],
  ["RaceCheckpoint", "raceCheckpoint"],
]) {
  test(
    `the nearest ${name} is shown, entered and left, and a player's own goes first`,
    game(`for (const x of [20, 80]) ${name}.create({ position: at(x), radius: 4 });`),
    async ({ world }) => {
      const [entered, left] = [world.watch(`OnPlayerEnter${name}`), world.watch(`OnPlayerLeave${name}`)];
      const carl = await spawned(world, "Carl");
      await carl.walkTo(at(80));
      assert.equal(
        [entered, left].map((heard) => heard.map(([, { position }]) => position.x)),
        [[20, 80], [20]],
      );
      assert.is(await world.evaluate((_, player, key) => player[key], carl, `isIn${name}`), true);
      await world.evaluate((_, player, key) => player[key]({ position: at(2000) }), carl, `set${name}`);
      assert.is(carl[field].position.x, 2000);
      await world.evaluate((_, player, key) => player[key](), carl, `disable${name}`);
      assert.is(carl[field].position.x, 80);
    },
  );
}

test(
  "icons and actors are cut to their pools, and actors report damage",
  game(`
  for (let x = 1; x <= 150; x++) MapIcon.create({ icon: 52, position: at(x * 20) });
  for (let x = 1; x <= 60; x++) Actor.create({ skin: x, position: at(x), invulnerable: x !== 1 }).applyAnimation({ library: "PED", name: "IDLE_CHAT", loop: x === 1 });`),
  async ({ world }) => {
    const [hurt, came, went] = ["OnPlayerGiveDamageActor", "OnActorStreamIn", "OnActorStreamOut"].map((name) =>
      world.watch(name),
    );
    const carl = await spawned(world, "Carl");
    assert.equal([carl.mapIcons.length, carl.actors.length, came.length], [100, 50, 50]);
    assert.equal(
      carl.actors.filter(({ animation }) => animation).map(({ skin }) => skin),
      [1],
    );
    for (const [actor, amount, bodyPart] of [
      [1, 5, 3],
      [55, 5, 3],
      [0, -5, 3],
      [0, 5, 99],
      [0, 5, 9],
    ])
      await carl.send(ActorDamage, { actor, amount, weapon: 24, bodyPart });
    assert.equal(
      hurt.map(([, { skin }, ...rest]) => [skin, ...rest]),
      [[1, 5, 24, 9]],
    );
    await carl.walkTo(at(-400), { speed: 40 });
    assert.is(went.length, 50);
  },
);

test(
  "a player's target is the actor that their own game knows by the id, while it exists",
  game("for (const x of [-300, 5]) Actor.create({ skin: x < 0 ? 1 : 2, position: at(x) });"),
  async ({ world }) => {
    const carl = await spawned(world, "Carl");
    const read = () => world.evaluate((_, p) => [p.targetActor?.skin, p.cameraTargetActor?.skin], carl);
    const aim = async (targetActor, actor) => {
      await carl.send(WeaponsSync, { targetPlayer: 65535, targetActor, slots: [] });
      await carl.send(CameraTarget, { object: 65535, vehicle: 65535, player: 65535, actor });
      return read();
    };
    const [{ actor: id }] = carl.actors;
    await world.evaluate((_, player) => player.setCameraTargeting(true), carl);
    assert.equal(await aim(id, 65535), [2, undefined]);
    assert.equal(await aim(id + 1, id), [undefined, 2]);
    assert.equal(await aim(id, id), [2, 2]);
    await world.evaluate(({ Actor }) => Actor.all[1].destroy());
    assert.equal(await read(), [undefined, undefined]);
  },
);

for (const [encoding, word, fit] of [
  ["windows-1251", "Привет", 1023],
  ["windows-1250", "Zażółć", 1023],
  ["windows-874", "กขคงจฉ", 1023],
  ["gbk", "你好世界再见", 511],
]) {
  test(`a label's ${encoding} text is cut between characters`, { ...game(), settings: { encoding } }, async ({
    world,
  }) => {
    const carl = await spawned(world, "Carl");
    await world.evaluate(({ TextLabel }, text) => TextLabel.create({ text, position: at(1) }), word.repeat(200));
    assert.is(carl.labels[0].text, word.repeat(200).slice(0, fit));
  });
}

test("a label is stepped along a move", game(), async ({ world }) => {
  const carl = await spawned(world, "Carl");
  assert.is(
    await world.evaluate(({ TextLabel }) =>
      TextLabel.create({ text: "Hi", position: at(1) }).moveTo(at(9), { speed: 8 }),
    ),
    true,
  );
  assert.equal(
    carl.labels.map(({ position }) => position),
    [at(9)],
  );
});

test(
  "areas of each shape are entered and left, in their world and heights",
  game(`
  const names = new Map([
    [Area.circle({ centre: at(10), radius: 2 }), "circle"],
    [Area.circle({ centre: at(10), radius: 2, minZ: 50 }), "high"],
    [Area.sphere({ centre: at(20, 0, 4), radius: 2 }), "sphere"],
    [Area.sphere({ centre: at(20, 0, 9), radius: 2 }), "above"],
    [Area.box({ from: { x: 32, y: 2 }, to: { x: 28, y: -2 } }), "box"],
    [Area.box({ from: at(28, -2, 0), to: at(32, 2, 9), virtualWorld: 1 }), "elsewhere"],
    [Area.polygon({ points: [[80, 5], [80, -5], [100, -5], [100, 5], [90, -3]].map(([x, y]) => ({ x, y })) }), "notched"],
  ]);
  on("OnPlayerEnterArea", (player, area) => player.message("+" + names.get(area) + area.players.length));
  on("OnPlayerLeaveArea", (player, area) => player.message("-" + names.get(area) + player.areas.length));`),
  async ({ world }) => {
    const carl = await spawned(world, "Carl");
    await carl.walkTo(at(110));
    assert.equal(
      carl.messages,
      ["circle", "sphere", "box", "notched", "notched"].flatMap((name) => [`+${name}1`, `-${name}0`]),
    );
    assert.equal(
      await world.evaluate(({ Area }) => [0, 1, undefined].map((where) => Area.at(at(30), where).length)),
      [1, 2, 2],
    );
  },
);

test(
  "far from the origin, the edge of a circle is as exact as a position",
  game(`
  for (const radius of [10.004, 10.014]) Area.circle({ centre: at(16_000.0004), radius });
  WorldObject.create({ model: 1, position: at(16_110.0095), streamDistance: 100 });`),
  async ({ world }) => {
    const carl = await spawned(world, "Carl");
    for (const [x, count] of [
      [16_010.02, 0],
      [16_010.01, 1],
      [16_010, 2],
      [16_010.01, 1],
    ]) {
      await world.evaluate((_, player, to) => player.setPosition(at(to)), carl, x);
      await world.advance(1500);
      assert.equal(
        [await world.evaluate((_, { areas }) => areas.length, carl), carl.objects.length],
        [count, 1],
        `at ${x}`,
      );
    }
  },
);

const SCATTERED_AREAS = `import { addPlayerClass, Area, on } from "ganton/sdk";
  addPlayerClass({ skin: 0, position: { x: 0, y: 0, z: 3 } });
  const spot = () => ({ x: 300 * Math.random() - 150, y: 300 * Math.random() - 150, z: 10 * Math.random() });
  for (let count = 0; count < 8; count++) {
    Area.circle({ centre: spot(), radius: 50 * Math.random() + 1 });
    Area.circle({ centre: spot(), radius: 30, maxZ: 6 });
    Area.sphere({ centre: spot(), radius: 20 });
    const from = spot();
    Area.box({ from, to: { x: from.x + 30, y: from.y + 8, z: 0 } });
  }
  on("OnPlayerUpdate", (player) => {
    const truth = Area.all.filter((area) => area.contains(player.position));
    if (truth.length !== player.areas.length || truth.some((area) => !player.areas.includes(area))) throw new Error("wrong areas");
  });`;

test("at every step of a seeded walk, a player's areas are those that hold them", { source: SCATTERED_AREAS }, async ({
  world,
}) => {
  const entries = world.watch("OnPlayerEnterArea");
  const carl = await spawned(world, "Carl");
  for (let leg = 1; leg <= 12; leg++)
    await carl.walkTo(at(140 * Math.sin(leg * 2.4), 140 * Math.cos(leg * 1.7), 5 * (leg % 3)), { speed: 14 });
  assert.ok(entries.length > 10);
});

test("the manual's sample runs", { source: samplesOf("streaming.md")[0] }, async ({ world }) => {
  const carl = await spawned(world, "Carl");
  await carl.walkTo({ x: 1968, y: 1343, z: 15.4 });
  await world.advance(2500);
  assert.equal([carl.objects[0].position.z, carl.labels[0].text], [11, "Staff only"]);
});
