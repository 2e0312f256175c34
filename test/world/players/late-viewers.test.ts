// What is only sent as it happens must be sent again to one who comes while it lasts.
import { assert, test } from "ganton/test";
import * as packets from "../../../src/protocol/index.ts";
import { listAnimations } from "../../../src/world/players/character/animation-names.ts";
import { START, source, spawnAll } from "./stage.ts";

const DANCE = { library: "dancing", name: "dnce_M_a", loop: true };
const DANCE_INDEX = listAnimations().findIndex((each) => each?.library === "DANCING" && each.name === "DNCE_M_A");
const STANDING_INDEX = 1189;

const moveTo = (world, player, x) =>
  world.evaluate((_, p, position) => p.setPosition(position), player, { ...START, x });
const animate = ({ world, carl }, animation) =>
  world.evaluate((_, p, given) => p.applyAnimation(given), carl, animation);
const animateActor = ({ world }, animation) =>
  world.evaluate(
    ({ Actor }, position, given) => void Actor.create({ skin: 1, position }).applyAnimation(given),
    START,
    animation,
  );

/** Ryder is far away until `arrive`, which gives the packets of a type that he gets in the next second. */
const withLatecomer =
  (play) =>
  async ({ world }) => {
    const [carl, ryder] = await spawnAll(world, "Carl", "Ryder");
    const arrive = async (type) => {
      await moveTo(world, ryder, 1000);
      await world.advance(1000);
      ryder.client.wire.log.length = 0;
      await moveTo(world, ryder, 110);
      await world.advance(1000);
      assert.is(ryder.received(packets.PlayerStreamIn).length, 1);
      return ryder.received(type);
    };
    await moveTo(world, ryder, 1000);
    await play({ world, carl, ryder, arrive });
  };

async function reportAnimation({ world, carl }, animation, x = START.x) {
  await carl.pause();
  for (let count = 0; count < 15; count++) {
    await carl.send(packets.OnFootSync, { ...carl.client.reports.onFoot(), animation, position: { ...START, x } });
    await world.advance(100);
  }
}

for (const [who, start, type] of [
  ["a player", animate, packets.ApplyAnimation],
  ["an actor", animateActor, packets.ApplyActorAnimation],
]) {
  for (const [how, flags] of Object.entries({ looping: {}, held: { loop: false, freeze: true } })) {
    test(
      `the ${how} animation of ${who} is replayed, and twice while its library is new`,
      { source },
      withLatecomer(async (scene) => {
        await start(scene, { ...DANCE, ...flags });
        const names = async () => (await scene.arrive(type)).map(({ name }) => name);
        assert.equal([await names(), await names()], [[DANCE.name, DANCE.name], [DANCE.name]]);
      }),
    );
  }

  test(
    `the timed animation of ${who} is replayed for the time that is left`,
    { source },
    withLatecomer(async (scene) => {
      await start(scene, { ...DANCE, durationMs: 10_000 });
      await scene.world.advance(3000);
      const [{ time }] = await scene.arrive(type);
      assert.ok(time > 5000 && time <= 6000, `${time} ms`);
      await scene.world.advance(5000);
      assert.equal(await scene.arrive(type), []);
    }),
  );
}

const ENDINGS = {
  "is cleared": ({ world, carl }) => world.evaluate((_, player) => player.clearAnimations(), carl),
  "gives way to one that ends by itself": (scene) => animate(scene, { ...DANCE, loop: false }),
  "ends with a respawn": ({ world, carl }) => world.evaluate((_, player) => player.spawn(), carl),
  "ends in a vehicle": ({ world, carl }) =>
    world.evaluate(({ Vehicle }, p) => p.putInVehicle(Vehicle.create({ model: 411, position: p.position })), carl),
  "their game has played and left": async (scene) => {
    await reportAnimation(scene, DANCE_INDEX);
    await reportAnimation(scene, STANDING_INDEX);
  },
  "they have walked away from": ({ carl }) => carl.walkTo({ ...START, x: START.x + 10 }),
};
for (const [name, end] of Object.entries(ENDINGS)) {
  test(
    `an animation that ${name} is not replayed`,
    { source },
    withLatecomer(async (scene) => {
      await animate(scene, DANCE);
      await end(scene);
      assert.equal(await scene.arrive(packets.ApplyAnimation), []);
    }),
  );
}

test(
  "an animation that carries them along is replayed while their game reports it",
  { source },
  withLatecomer(async (scene) => {
    await animate(scene, DANCE);
    await reportAnimation(scene, DANCE_INDEX, START.x + 10);
    assert.is((await scene.arrive(packets.ApplyAnimation))[0].player, scene.carl.id);
  }),
);

test(
  "an animation from the moment of a spawn is replayed",
  { source },
  withLatecomer(async ({ world, carl, arrive }) => {
    await world.evaluate(
      ({ on }, player, given) => {
        on("OnPlayerSpawn", () => player.applyAnimation(given));
        player.spawn();
      },
      carl,
      DANCE,
    );
    assert.is((await arrive(packets.ApplyAnimation))[0].name, DANCE.name);
  }),
);

test(
  "a dead player streams in dead, and a living one does not",
  { source },
  withLatecomer(async ({ carl, arrive }) => {
    assert.equal(await arrive(packets.PlayerDied), []);
    await carl.pause();
    await carl.send(packets.Death, { killer: 65535, reason: 255 });
    assert.equal(await arrive(packets.PlayerDied), [{ player: carl.id }]);
  }),
);
