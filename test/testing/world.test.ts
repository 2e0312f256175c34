import { setTimeout as sleep } from "node:timers/promises";
import { defineModule } from "ganton";
import { assert, test } from "ganton/test";
import { ClientMessage } from "../../src/protocol/index.ts";
import { runInWorld } from "../../src/testing/test.ts";
import { configOf } from "../../src/testing/world-options.ts";
import { tempFolder } from "../support/server-process.ts";

const source = `import { addPlayerClass, on } from "ganton/sdk";
addPlayerClass({ skin: 0, position: { x: 0, y: 0, z: 3 }, angle: 0 });
on("OnPlayerText", (player, text) => { player.message(Date.now() + " " + Math.random()); return text !== "no"; });`;
const failureOf = (options, body) =>
  runInWorld(options, import.meta.filename, body).then(
    () => "passed",
    ({ message }) => message,
  );

test("the same seed gives the same run, also on a bad line, and another seed another", async () => {
  const runOf = async (seed) => {
    let heard: unknown;
    await runInWorld({ source, seed }, import.meta.filename, async ({ world }) => {
      const carl = await world.join("Carl", { network: { latencyMs: 40, jitterMs: 80, loss: 0.2 } });
      for (let line = 0; line < 5; line++) await carl.chat("hello");
      assert.is(carl.received(ClientMessage).length, 5);
      heard = [carl.messages, world.now];
    });
    return heard;
  };
  assert.equal(await runOf(7), await runOf(7));
  assert.not.equal(await runOf(7), await runOf(8));
});

test("slow work finishes before the clock moves", async () => {
  let doneAtMs: number;
  const slow = defineModule({
    name: "slow",
    setup({ clock, request }) {
      clock.after(100, () => request(() => sleep(30)).onSettled(() => (doneAtMs = clock.now())));
    },
  });
  await runInWorld({ source, modules: [slow] }, import.meta.filename, ({ world }) => world.advance(200));
  assert.is(doneAtMs, 100);
});

test("players and entities cross into the sandbox and back, and promises take virtual time", { source }, async ({
  world,
}) => {
  const carl = await world.join("Carl");
  const car = await world.evaluate((sdk) => sdk.Vehicle.create({ model: 411, position: { x: 1, y: 2, z: 3 } }));
  assert.equal(
    await world.evaluate((sdk, one, { who }) => [one === sdk.Vehicle.all[0], who.name], car, { who: carl }),
    [true, "Carl"],
  );
  const startMs = world.now;
  assert.is(await world.evaluate((sdk, player) => sdk.sleep(5000).then(() => player), carl), carl);
  assert.ok(world.now - startMs >= 5000 && world.now - startMs < 5100);
});

test("messages are watched and published by name", { source }, async ({ world }) => {
  const carl = await world.join("Carl");
  const heard = world.watch("OnPlayerText");
  assert.equal(
    [await world.publish("OnPlayerText", carl, "yes"), await world.publish("OnPlayerText", carl, "no")],
    [true, false],
  );
  assert.equal([heard[0][0] === carl, heard[0][1], carl.messages.length], [true, "yes", 2]);
});

test("two servers share a clock and nothing else", { source }, async ({ world }) => {
  await world.advance(1234);
  const other = await world.addServer({ source });
  const [carl, ryder] = [await world.join("Carl"), await other.join("Ryder")];
  await carl.chat("hello");
  assert.equal([carl.id, ryder.id, ryder.chatLines], [0, 0, []]);
  const dateOf = async (server) => (await server.evaluate(() => Date.now())) - server.now;
  assert.is(await dateOf(other), await dateOf(world));
});

test("an error that is not taken fails the test, be it a script's or a module's", async () => {
  const faulty = { source: `\n\nsetTimeout(async () => { throw new Error("late"); }, 10);` };
  const noisy = defineModule({ name: "noisy", setup: ({ log, clock }) => clock.after(5, () => log.error("broken")) });
  const wait = ({ world }) => world.advance(20);
  assert.match(await failureOf(faulty, wait), /late.*game.ts:3/s);
  assert.is(await failureOf({ modules: [noisy] }, wait), "broken");
  assert.is(await failureOf(faulty, ({ world }) => world.advance(20).then(() => world.takeErrors())), "passed");
  assert.match(await failureOf({ settings: { maxPlayer: 1 } }, wait), 'did you mean "maxPlayers"');
  assert.match(await failureOf({}, ({ world }) => world.until(() => false, 50)), "Still false after 50 ms");
});

test("a test takes the config's settings, but not those that reach outside", async () => {
  const folder = tempFolder({
    "ganton.json":
      "{ name: 'Live', modules: { database: { url: 'mysql://127.0.0.1/live' }, scripts: { watch: true, budgetMs: 7 } } }",
  });
  const { settings } = await configOf({}, `${folder}/deep/a.test.ts`);
  assert.equal(
    [settings.name, settings.modules.scripts.budgetMs, settings.modules.scripts.watch],
    ["Live", 7, undefined],
  );
  assert.is(settings.modules.database, undefined);
  assert.is((await configOf({ config: false }, `${folder}/a.test.ts`)).settings.name, undefined);
});
