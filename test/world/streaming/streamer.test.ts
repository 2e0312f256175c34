import fc from "fast-check";
import { assert, test } from "ganton/test";
import { CreateObject, DestroyObject, OnFootSync } from "../../../src/protocol/index.ts";
import { at, game, modelsOf, spawned } from "./scene.ts";

const range = (from, count) => Array.from({ length: count }, (_, index) => from + index);
const row = game("for (let i = 0; i < 3000; i++) WorldObject.create({ model: i, position: at(i / 20) });");

for (const [version, pool] of [
  ["0.3.7", 999],
  ["0.3DL", 1999],
]) {
  test(`a ${version} client holds the nearest ${pool}, and never more`, row, async ({ world }) => {
    const carl = await spawned(world, "Carl", { version });
    await world.advance(1000);
    assert.equal(modelsOf(carl), range(0, pool));
    await world.evaluate((_, player) => player.setPosition(at(250)), carl);
    await world.advance(4000);
    assert.equal([carl.objects.length, modelsOf(carl).at(-1), modelsOf(carl).includes(0)], [pool, 2999, false]);
    assert.ok(carl.received(CreateObject).every(({ object }) => object >= 1 && object <= pool));
  });
}

test("priority beats nearness, and a freed id is filled at once", row, async ({ world }) => {
  const carl = await spawned(world, "Carl");
  const far = await world.evaluate(({ WorldObject }) =>
    WorldObject.create({ model: 9000, position: at(290), priority: 1 }),
  );
  assert.equal(modelsOf(carl), [...range(0, 998), 9000]);
  await world.evaluate((_, object) => object.destroy(), far);
  assert.equal(modelsOf(carl), range(0, 999));
});

test(
  "a pool stays full of the nearest as the map thins out and thickens",
  game(
    "for (let i = 0; i < 4000; i++) WorldObject.create({ model: i, position: at(i * i / 80000, 60 * Math.sin(i)) });",
  ),
  async ({ world }) => {
    const carl = await spawned(world, "Carl");
    await world.evaluate(({ WorldObject }) => {
      WorldObject.create({ model: 9000, position: at(100, 270), priority: 1 });
      WorldObject.create({ model: 9001, position: at(100), priority: -1 });
    });
    for (const x of fc.sample(fc.integer({ min: 0, max: 200 }), { seed: 3, numRuns: 12 })) {
      await world.evaluate((_, player, to) => player.setPosition(at(to)), carl, x);
      await world.advance(3000);
      const nearest = await world.evaluate(
        ({ WorldObject }, to) => WorldObject.near(at(to), 300).map(({ model }) => model),
        x,
      );
      const held = new Set(modelsOf(carl));
      const missing = nearest.slice(0, 600).filter((model) => !held.has(model));
      assert.equal(
        [held.size, held.has(9000), held.has(9001), missing.filter((model) => model < 9000)],
        [999, true, false, []],
        `at ${x}`,
      );
    }
  },
);

test(
  "pacing at the edge does not make a thing flicker",
  game("WorldObject.create({ model: 1, position: at(105), streamDistance: 100 });"),
  async ({ world }) => {
    const carl = await spawned(world, "Carl");
    for (const x of [20, 0, 20, 0]) await carl.walkTo(at(x));
    assert.equal([carl.received(CreateObject).length, carl.received(DestroyObject).length], [1, 0]);
    await carl.walkTo(at(-25));
    assert.equal(carl.objects, []);
  },
);

test("after any changes, a client holds just what is for it", game(), async ({ world }) => {
  const carl = await spawned(world, "Carl");
  await world.evaluate(({ WorldObject }) => {
    globalThis.things = Array.from({ length: 12 }, (_, model) => WorldObject.create({ model, position: at(0) }));
  });
  const changes = fc.array(fc.tuple(fc.nat(9), fc.nat(11), fc.nat(11)), { minLength: 1, maxLength: 6 });
  for (const batch of fc.sample(changes, { seed: 1, numRuns: 150 })) {
    const due = await world.evaluate(
      ({ WorldObject }, player, list) => {
        for (const [what, which, value] of list) {
          const thing = things[which];
          const change = [
            () => thing.setPosition(at((value % 2) * 2000)),
            () => thing.setVirtualWorld((value % 3) - 1),
            () => thing.setInterior((value % 3) - 1),
            () => thing[value % 2 ? "hide" : "show"](which % 3 ? player : undefined),
            () => thing.setAudience(["everyone", [], [player]][value % 3]),
            () => player.setVirtualWorld(value % 2),
            () => player.setInterior(value % 2),
            () => player.setPosition(at((value % 2) * 2000)),
            () => value < which && thing.attachTo(things[value]),
            () => {
              for (const other of things) if (other.attachment?.carrier === thing) other.setPosition(at(0));
              thing.destroy();
              things[which] = WorldObject.create({ model: which, position: at(0) });
            },
          ];
          change[what]();
        }
        const isDue = (thing) =>
          [-1, player.virtualWorld].includes(thing.virtualWorld) &&
          [-1, player.interior].includes(thing.interior) &&
          thing.isShownTo(player) &&
          (thing.attachment ? isDue(thing.attachment.carrier) : thing.distanceTo(player) < 300);
        return things.filter(isDue).map((thing) => [thing.model, thing.attachment?.carrier.model]);
      },
      carl,
      batch,
    );
    await world.advance(150);
    const modelOf = (id) => carl.objects.find(({ object }) => object === id)?.model;
    const held = carl.objects.map(({ model, onObject }) => [model, modelOf(onObject)]);
    assert.equal(
      held.sort((a, b) => a[0] - b[0]),
      due,
      JSON.stringify(batch),
    );
  }
});

test(
  "a teleport's destination comes with the order, and outlasts reports of the old place",
  game("WorldObject.create({ model: 1, position: at(3000) });"),
  async ({ world }) => {
    const carl = await spawned(world, "Carl");
    await carl.pause();
    await world.evaluate((_, player) => player.setPosition(at(3000)), carl);
    assert.equal(modelsOf(carl), [1]);
    const still = {
      leftRight: 0,
      upDown: 0,
      keys: 0,
      rotation: { w: 1, x: 0, y: 0, z: 0 },
      health: 100,
      armour: 0,
      extraKey: 0,
      weapon: 0,
    };
    const report = {
      ...still,
      position: at(0),
      specialAction: 0,
      velocity: at(0, 0, 0),
      surfOffset: at(0),
      surfId: 0,
      animation: 0,
      animationFlags: 0,
    };
    for (const [waitMs, models] of [
      [1000, [1]],
      [5000, []],
    ]) {
      await world.advance(waitMs);
      await carl.send(OnFootSync, report);
      assert.equal(modelsOf(carl), models);
    }
  },
);

test("changes go out within the budget, and wait for a backlog", {
  ...game(),
  settings: { modules: { streamer: { changesPerTick: 10, backlogBytes: 1000 } } },
}, async ({ world }) => {
  const [carl, slow] = [await spawned(world, "Carl"), await spawned(world, "Slow")];
  const sentTo = (player) =>
    world.evaluate(
      ({ WorldObject }, who) => WorldObject.all.filter((object) => object.isStreamedInFor(who)).length,
      player,
    );
  slow.crash();
  await world.evaluate(
    ({ WorldObject }) => void Array.from({ length: 500 }, () => WorldObject.create({ model: 1, position: at(5) })),
  );
  await world.advance(500);
  assert.ok(carl.objects.length >= 100 && carl.objects.length <= 130, `${carl.objects.length}`);
  await world.advance(2500);
  assert.is(carl.objects.length, 500);
  assert.ok((await sentTo(slow)) <= 40);
});

test("a reload swaps a full pool, and one player's things go with them", row, async ({ world }) => {
  const carl = await spawned(world, "Carl");
  await world.reload(game("WorldObject.create({ model: 7, position: at(1) });"));
  await world.advance(200);
  assert.equal(modelsOf(carl), [7]);
  await world.evaluate(({ Pickup }, audience) => void Pickup.create({ model: 1240, position: at(1), audience }), carl);
  await carl.quit();
  assert.is(await world.evaluate(({ Pickup }) => Pickup.all.length), 0);
});

test(
  "a focus streams a far place, and near() is nearest first",
  game("for (const x of [2030, 2010, 2020, 2500]) WorldObject.create({ model: x, position: at(x) });"),
  async ({ world }) => {
    const carl = await world.join("Carl");
    await world.evaluate((_, player) => player.setStreamFocus(at(2000)), carl);
    assert.equal(modelsOf(carl), [2010, 2020, 2030]);
    assert.equal(
      await world.evaluate(({ WorldObject }) => WorldObject.near(at(2000), 25).map(({ model }) => model)),
      [2010, 2020],
    );
  },
);
