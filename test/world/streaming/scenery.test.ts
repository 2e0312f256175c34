// Changes to objects that wait to be sent, or whose ids are being reused.
import fc from "fast-check";
import { assert, test } from "ganton/test";
import { CreateObject, DestroyObject } from "../../../src/protocol/index.ts";
import { at, game, modelsOf, spawned } from "./scene.ts";

const slowly = { settings: { modules: { streamer: { changesPerTick: 3, preloadChanges: 3 } } } };

test("what takes the place of an object that was waiting to be sent is not sent for it", {
  ...game(),
  ...slowly,
}, async ({ world }) => {
  const carl = await spawned(world, "Carl");
  await world.evaluate(({ WorldObject }) => {
    for (let x = 0; x < 40; x++) WorldObject.create({ model: 1, position: at(x) });
  });
  await world.evaluate(({ Pickup, WorldObject }) => {
    for (const object of WorldObject.all.slice(20)) object.destroy();
    for (let count = 0; count < 10; count++) {
      WorldObject.create({ model: 2, position: at(2000) });
      Pickup.create({ model: 1240, position: at(2000) });
    }
  });
  await world.advance(2000);
  assert.equal([modelsOf(carl), carl.pickups], [Array(20).fill(1), []]);
});

test("an object that was waiting to be sent is not, once its audience has changed", { ...game(), ...slowly }, async ({
  world,
}) => {
  const carl = await spawned(world, "Carl");
  await world.evaluate(({ WorldObject }) => {
    for (let x = 0; x < 40; x++) WorldObject.create({ model: 1, position: at(x) });
  });
  await world.evaluate(({ WorldObject }) => {
    for (const object of WorldObject.all.slice(20)) object.setAudience([]);
  });
  await world.advance(2000);
  assert.is(carl.received(CreateObject).length, 20);
});

test("as players come, go and travel, each change reaches those who hold the object", { ...game(), ...slowly }, async ({
  world,
}) => {
  const names = ["Carl", "Sweet", "Ryder"];
  const players = [];
  for (const name of names) players.push(await spawned(world, name));
  await world.evaluate(({ WorldObject }) => {
    globalThis.make = (model, value) =>
      WorldObject.create({
        model,
        position: at((value % 2) * 2000, value),
        interior: (value % 3) - 1,
        virtualWorld: value % 5 ? -1 : 1,
      });
    globalThis.things = Array.from({ length: 20 }, (_, model) => make(model, model));
  });
  const changes = fc.array(fc.tuple(fc.nat(14), fc.nat(19), fc.nat(29)), { minLength: 1, maxLength: 8 });
  for (const [round, batch] of fc.sample(changes, { seed: 2, numRuns: 120 }).entries()) {
    if (round % 10 === 9) {
      await players[round % 3].quit();
      players[round % 3] = await spawned(world, names[round % 3]);
    }
    for (const change of batch) {
      await world.evaluate(
        (_, player, [what, which, value]) => {
          const thing = things[which];
          const renew = () => {
            thing.destroy();
            things[which] = make(which, value);
          };
          const chosen = [
            () => thing.setPosition(at((value % 2) * 2000, value)),
            () => thing.setRotation(at(0, 0, value)),
            () => thing.setDrawDistance(value),
            () => thing.setMaterial({ model: value }),
            () => thing.setInterior((value % 3) - 1),
            () => thing.isStreamedInFor(player),
            () => thing.moveTo(at((value % 2) * 2000, value), { speed: 4000 }),
            () => player.setVirtualWorld(value % 2),
            () => player.setInterior(value % 2),
            () => player.setPosition(at(0)),
            () => player.setPosition(at(2000)),
          ];
          (chosen[what] ?? renew)();
        },
        players[change[1] % 3],
        change,
      );
    }
    await world.advance(1000);
    for (const player of players) {
      const due = await world.evaluate(
        (_, who) =>
          things
            .filter(
              (it) => [-1, who.virtualWorld].includes(it.virtualWorld) && [-1, who.interior].includes(it.interior),
            )
            .filter((it) => it.distanceTo(who) < 300)
            .map((it) => [it.model, it.position.y, it.rotation.z, it.drawDistance, it.materials[0]?.model ?? "none"]),
        player,
      );
      const held = player.objects.map((it) => [
        it.model,
        it.position.y,
        it.rotation.z,
        it.drawDistance,
        it.materials[0]?.model ?? "none",
      ]);
      assert.equal(
        held.sort((a, b) => a[0] - b[0]),
        due,
        `round ${round}`,
      );
    }
  }
});

const ROAD =
  "globalThis.things = Array.from({ length: 4000 }, (_, model) => WorldObject.create({ model, position: at(model / 10) }));";

test("in a full pool, one message swaps an object for another", game(ROAD), async ({ world }) => {
  const carl = await spawned(world, "Carl");
  await world.advance(1000);
  await world.evaluate((_, player) => player.setPosition(at(400)), carl);
  await world.advance(3000);
  assert.equal([modelsOf(carl).length, modelsOf(carl)[0], carl.received(CreateObject).length], [999, 3001, 1998]);
  assert.equal(carl.received(DestroyObject), []);
});

test(
  "objects that were changed while nobody held them are swapped so too, with their changes",
  game(ROAD),
  async ({ world }) => {
    await world.evaluate(() => {
      for (const thing of things) {
        thing.setMaterial({ model: thing.model });
        thing.setInterior(0);
      }
    });
    const carl = await spawned(world, "Carl");
    await world.advance(1000);
    await world.evaluate((_, player) => player.setPosition(at(400)), carl);
    await world.advance(3000);
    assert.equal([modelsOf(carl)[0], carl.received(DestroyObject)], [3001, []]);
    assert.equal(carl.objects.map(({ materials }) => materials[0].model).sort(), modelsOf(carl));
  },
);

test(
  "an object's pose is kept exactly, and what it carried stays put when its slot is another's",
  game(),
  async ({ world }) => {
    const poses = await world.evaluate(({ WorldObject }) => {
      const carrier = WorldObject.create({ model: 1, position: at(1000.1, 0.2), rotation: at(0.1, 0.2, 0.3) });
      const load = WorldObject.create({ model: 2, position: at(0) });
      load.attachTo(carrier, {});
      const [rotation, before] = [carrier.rotation, load.position];
      carrier.destroy();
      WorldObject.create({ model: 3, position: at(-500) });
      return [rotation.x, before.x, load.position.x];
    });
    assert.equal(poses, [0.1, 1000.1, 1000.1]);
  },
);

test("while full pools turn over, each change reaches those who hold the object", game(ROAD), async ({ world }) => {
  const players = [await spawned(world, "Carl"), await spawned(world, "Sweet", { version: "0.3DL" })];
  const rounds = fc.tuple(fc.nat(400), fc.nat(400), fc.nat(10), fc.nat(600));
  for (const [round, [first, second, offset, waitMs]] of fc.sample(rounds, { seed: 4, numRuns: 8 }).entries()) {
    await world.evaluate((_, all, to) => all.map((player, index) => player.setPosition(at(to[index]))), players, [
      first,
      second,
    ]);
    await world.advance(waitMs);
    await world.evaluate(
      ({ WorldObject }, from, turn) => {
        for (let model = from; model < things.length; model += 23) {
          if (model % 2) things[model].setRotation(at(0, 0, turn));
          else {
            things[model].destroy();
            things[model] = WorldObject.create({ model, position: at(model / 10), rotation: at(0, 0, turn) });
          }
        }
      },
      offset,
      round + 1,
    );
    await world.advance(4000);
    for (const [index, player] of players.entries()) {
      const held = player.objects.map(({ model, rotation }) => [model, rotation.z]);
      const due = await world.evaluate(
        (_, models) => models.map((model) => [model, things[model].rotation.z]),
        held.map(([model]) => model),
      );
      const nearest = Math.min(3999, 10 * [first, second][index]);
      assert.equal(held, due, `round ${round}`);
      assert.equal([new Set(modelsOf(player)).size, modelsOf(player).includes(nearest)], [[999, 1999][index], true]);
    }
  }
});
