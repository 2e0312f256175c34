import { assert, test } from "ganton/test";
import { GameModeRestart, InitGame } from "../../src/protocol/index.ts";
import { saveInlineScript } from "../../src/testing/inline-script.ts";

const version = (label, more = "") => `
import { addPlayerClass, on, persist, persistPerPlayer, Vehicle } from "ganton/sdk";
const stats = persist("stats", () => ({ starts: 0, goodbyes: 0, ${label}: true }));
const accounts = persistPerPlayer("account", () => ({ lines: 0 }));
stats.starts++;
addPlayerClass({ skin: 0, position: { x: 0, y: 0, z: 5 } });
for (const x of [3, 20]) Vehicle.create({ model: 400, position: { x, y: 0, z: 5 } });
setInterval(() => console.log("${label} tick"), 10_000);
on("OnPlayerConnect", (player, why) => console.log("${label} connect", player.name, why));
on("OnPlayerDisconnect", (player, why) => { stats.goodbyes++; console.log("${label} disconnect", player.name, why); });
on("OnPlayerText", (player) => player.message(JSON.stringify([++accounts.of(player).lines, stats])));
${more}`;
const story = (world, pattern = /connect|tick/) => world.logs.filter((line) => pattern.test(line));
const refusal = (promise) => promise.then(() => "went through", String);

test("a reload carries state over and leaves players where they are", { source: version("old") }, async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.spawn();
  await carl.enterVehicle(carl.vehicles.find(({ position }) => position.x === 3));
  await carl.driveTo({ x: 50, y: 0, z: 5 });
  await carl.chat("one");
  const { vehicle } = carl.vehicle;
  await world.reload({ source: version("new") });
  await carl.chat("two");
  assert.equal(JSON.parse(carl.messages.at(-1)), [2, { starts: 2, goodbyes: 1, new: true, old: true }]);
  assert.equal([carl.vehicle.vehicle, carl.position.x, carl.vehicles.length], [vehicle, 50, 3]);
  await carl.exitVehicle();
  assert.is(carl.vehicles.length, 2);
  await world.advance(10_000);
  await carl.quit();
  const pairs = ["old connect Carl join", "old disconnect Carl reload", "new connect Carl reload"];
  assert.equal(story(world), [...pairs, "new tick", "new disconnect Carl quit"]);
  const again = await world.join("Carl");
  await again.chat("three");
  assert.is(JSON.parse(again.messages.at(-1))[0], 1);
});

for (const [what, more, complaint] of [
  ["a build error", "const = 1;", /game\.ts:12:\d+: Expected identifier/],
  ["a throw at start-up", "null.x;", /start-up threw TypeError.* at game\.ts:12:/],
  ["a throw in OnGameModeInit", 'on("OnGameModeInit", () => null.x);', /OnGameModeInit threw/],
  ["a crash at start-up", 'JSON.parse("[".repeat(1e6));', /overflowed/],
]) {
  test(`${what} leaves the old script running`, { source: version("old") }, async ({ world }) => {
    const carl = await world.join("Carl");
    await carl.spawn();
    const message = await refusal(world.reload({ source: version("new", more) }));
    assert.match(message, complaint);
    assert.match(message, "The old game goes on running");
    await world.advance(10_000);
    await carl.chat("hi");
    assert.equal(JSON.parse(carl.messages.at(-1)), [1, { starts: 1, goodbyes: 0, old: true }]);
    assert.equal([story(world), carl.vehicles.length], [["old connect Carl join", "old tick"], 2]);
  });
}

const keeper = `import { on, persist } from "ganton/sdk";
class Counter { count = 0; next() { return ++this.count; } }
const [counter, things, odd] = [persist("counter", () => new Counter()), persist("things", () => new Map()), persist("odd", () => ({}))];
Object.assign(globalThis, { counter, things, odd });
on("OnPlayerText", () => JSON.parse("[".repeat(1e6)));`;

test("persist holds maps, dates, entities and cycles, through a crash too", { source: keeper }, async ({ world }) => {
  const carl = await world.join("Carl");
  await world.evaluate((_, player) => {
    counter.next();
    things.set(player, { when: new Date(5), things });
    odd.callback = () => {};
  }, carl);
  await carl.chat("crash");
  await world.advance(200);
  world.takeErrors();
  const kept = await world.evaluate(
    (_, player) => [counter.next(), things.get(player).when, things.get(player).things === things, odd],
    carl,
  );
  assert.equal(kept, [2, new Date(5), true, {}]);
  assert.equal(story(world, /persist/), [
    'game: persist state was not carried over, because "odd".callback is a function, which cannot leave the script',
  ]);
});

const side = (name, more = "") => ({
  name,
  source: `import { on, publish } from "ganton/sdk";
    for (const name of ["OnPlayerConnect", "OnPlayerDisconnect"]) on(name, (_, why) => console.log("${name}", name, why));
    on("OnFine", (player, fine) => { player.message("${name} " + fine.amount); return fine.amount < 100 || "${name}" !== "b"; });
    ${more}`,
});

test("side scripts hear each other in order, then the gamemode does", {
  source: side("game").source,
  scripts: [side("a"), side("b")],
}, async ({ world }) => {
  const carl = await world.join("Carl");
  const fines = world.watch("OnFine");
  await world.ask("", (scripts) => scripts.reload("a"));
  const fine = (amount) =>
    world.evaluate((sdk, player, sum) => sdk.publish("OnFine", player, { amount: sum }), carl, amount);
  assert.equal([await fine(5), await fine(500)], [true, false]);
  assert.equal(carl.messages, ["a 5", "b 5", "game 5", "a 500", "b 500"]);
  assert.ok(fines[0][0] === carl && fines[0][1].amount === 5);
  await world.ask("", (scripts) => scripts.unload("b"));
  await world.ask("", (scripts) => scripts.load(saveInlineScript("c", side("c").source)));
  assert.is(await world.publish("OnFine", carl, { amount: 500 }), true);
  assert.equal(carl.messages.slice(5), ["a 500", "c 500", "game 500"]);
  assert.equal(story(world, /^[bc] On/), [
    "b OnPlayerConnect join",
    "b OnPlayerDisconnect reload",
    "c OnPlayerConnect reload",
  ]);
  assert.match(
    await refusal(world.ask("", (scripts) => scripts.unload("cc"))),
    'No script is named "cc"; did you mean "c"?',
  );
});

const lifeOf = (name) => ({
  name,
  source: `import { on } from "ganton/sdk";
for (const callback of ["OnGameModeInit", "OnGameModeExit", "OnFilterScriptInit", "OnFilterScriptExit", "OnPlayerDisconnect"])
  on(callback, () => console.log("${name}", callback));`,
});

test("a side script hears its own start and end and the gamemode's start, but no other side script's", {
  source: lifeOf("game").source,
  scripts: [lifeOf("a"), lifeOf("b")],
}, async ({ world }) => {
  await world.join("Carl");
  await world.ask("", (scripts) => scripts.reload("a"));
  await world.ask("", (scripts) => scripts.unload("b"));
  const lifeStory = (name) => story(world, new RegExp(`^${name} On`)).map((line) => line.split(" ")[1]);
  const start = ["OnFilterScriptInit", "OnGameModeInit"];
  const end = ["OnPlayerDisconnect", "OnFilterScriptExit"];
  assert.equal(lifeStory("a"), [...start, ...end, "OnFilterScriptInit"]);
  assert.equal(lifeStory("b"), [...start, ...end]);
  assert.equal(lifeStory("game"), ["OnGameModeInit"]);
});

test("a script can neither hear nor forge the server's own messages, and a near miss is pointed out", {
  source: side("game", 'on("OnViewDue", () => console.log("heard")); on("OnPlayerConect", () => {});').source,
}, async ({ world }) => {
  await (await world.join("Carl")).spawn();
  assert.equal(story(world, /heard|no such/), [
    'on("OnPlayerConect"): the server has no such callback; did you mean "OnPlayerConnect"?',
  ]);
  assert.match(
    await refusal(world.evaluate((sdk) => sdk.publish("OnPlayerSpawn", 1))),
    "OnPlayerSpawn is the server's to publish",
  );
});

test("changing gamemode restarts the players' games", { source: version("old"), scripts: [side("a")] }, async ({
  world,
}) => {
  const carl = await world.join("Carl");
  await carl.spawn();
  await world.ask("", (scripts) => scripts.changeGamemode(saveInlineScript("other", version("new"))));
  assert.equal([carl.received(GameModeRestart).length, carl.phase], [1, "joining"]);
  await world.until(() => carl.phase === "selecting");
  await carl.spawn();
  await carl.chat("hi");
  assert.equal([carl.received(InitGame).length, carl.vehicles.length], [2, 2]);
  assert.equal(JSON.parse(carl.messages.at(-1)), [1, { starts: 1, goodbyes: 0, new: true }]);
  assert.equal(story(world, /restart/), [
    "old disconnect Carl restart",
    "a OnPlayerDisconnect restart",
    "a OnPlayerConnect restart",
    "new connect Carl restart",
  ]);
});
