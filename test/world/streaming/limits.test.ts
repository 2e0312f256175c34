// What narrows who is sent a thing, and what a script can change for one player.
import { assert, test } from "ganton/test";
import { at, game, modelsOf, spawned } from "./scene.ts";

const row = game(
  "globalThis.things = [10, 20, 30, 2000].map((x) => WorldObject.create({ model: x, position: at(x) }));",
);

test("a scope's lists must all be met, and follow a player in and out of areas", row, async ({ world }) => {
  const carl = await spawned(world, "Carl");
  await world.evaluate(({ Area }) => {
    globalThis.shop = Area.box({ from: { x: 5, y: -5 }, to: { x: 15, y: 5 } });
    things[0].setScope({ insideAreas: [shop] });
    things[1].setScope({ outsideAreas: [shop] });
    things[2].setScope({ virtualWorlds: [1, 2], interiors: [0, 4] });
  });
  assert.equal(modelsOf(carl), [20]);
  await carl.walkTo(at(10));
  assert.equal(modelsOf(carl), [10]);
  await world.evaluate((_, player) => player.setVirtualWorld(2), carl);
  assert.equal(modelsOf(carl), [10, 30]);
  await world.evaluate((_, player) => [player.setInterior(5), shop.destroy()], carl);
  assert.equal([modelsOf(carl), await world.evaluate(() => things[0].scope.insideAreas)], [[20], []]);
  await world.evaluate(() => things.map((thing) => thing.setScope()));
  assert.equal(modelsOf(carl), [10, 20, 30]);
});

test("limits, pauses and preloads are for one player", row, async ({ world }) => {
  const [carl, sweet] = [await spawned(world, "Carl"), await spawned(world, "Sweet")];
  for (const [changes, models] of [
    [{ most: 1 }, [10]],
    [{ most: 0 }, []],
    [{ most: 999, distanceScale: 0.08 }, [10, 20]],
    [{ distanceScale: 7 }, [10, 20, 30, 2000]],
    [{ distanceScale: 1, paused: true }, [10, 20, 30, 2000]],
  ]) {
    await world.evaluate((_, player, given) => player.setStreamLimits("WorldObject", given), carl, changes);
    assert.equal([modelsOf(carl), modelsOf(sweet)], [models, [10, 20, 30]]);
  }
  const heldAtOnce = await world.evaluate((_, player) => {
    player.streamNow("WorldObject");
    return player.streamedIn("WorldObject").length;
  }, carl);
  assert.is(heldAtOnce, 3);

  await world.evaluate((_, player) => player.preloadObjects(at(2000)), sweet);
  assert.equal(modelsOf(sweet), [10, 20, 30, 2000]);
  await world.advance(7000);
  assert.equal(modelsOf(sweet), [10, 20, 30]);
  await world.evaluate(() => things[3].setEverywhere(true));
  const ryder = await world.join("Ryder");
  assert.equal([modelsOf(sweet).length, modelsOf(ryder).includes(2000)], [4, true]);
});
