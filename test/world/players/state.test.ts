import { assert, test } from "ganton/test";
import * as packets from "../../../src/protocol/index.ts";
import { networkModule } from "../../../src/world/gateway/module.ts";
import { failureOf, named, START, source, spawnAll } from "./stage.ts";

test("a report sent before an order arrived does not undo it", { source }, async ({ world }) => {
  const [carl] = await spawnAll(world, "Carl");
  carl.setNetwork({ latencyMs: 700 });
  await world.advance(2000);
  const seen = await world.evaluate(async (_, player) => {
    player.setHealth(40);
    player.setArmour(30);
    player.giveMoney(500);
    player.giveWeapon(24, 7);
    const readings = new Set();
    for (let step = 0; step < 60; step++) {
      readings.add([player.health, player.armour, player.money, player.weapon, player.ammo].join());
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    return [...readings];
  }, carl);
  assert.equal([seen, carl.health, carl.money], [["40,30,500,24,7"], 40, 500]);
});

test("callbacks follow from the client's packets", { source }, async ({ world }) => {
  const names =
    "IncomingConnection PlayerRequestClass PlayerRequestSpawn PlayerSpawn PlayerKeyStateChange PlayerInteriorChange PlayerClickMap PlayerClickPlayer ClientCheckResponse PlayerUpdate";
  const heard = Object.fromEntries(names.split(" ").map((name) => [name, world.watch(`On${name}`)]));
  const [carl] = await spawnAll(world, "Carl");
  await carl.press(65536 | 16);
  await carl.send(packets.InteriorChanged, { interior: 5 });
  await carl.send(packets.MapClick, { position: START });
  for (const player of [carl.id, 77]) await carl.send(packets.ClickPlayer, { player, source: 0 });
  await carl.send(packets.ClientCheckReply, { kind: 5, address: 1, result: 1 });
  await world.evaluate((_, player) => player.sendClientCheck({ kind: 5, address: 2 }), carl);
  for (const result of [2, 3]) await carl.send(packets.ClientCheckReply, { kind: 5, address: 2, result });
  const { PlayerUpdate, ...rest } = heard;
  assert.equal(named(PlayerUpdate)[0], ["Carl"]);
  assert.equal(Object.values(rest).map(named), [
    [[carl.ip, 50_000, "Carl"]],
    [["Carl", 0]],
    [["Carl"]],
    [["Carl"]],
    [
      ["Carl", 65552, 0],
      ["Carl", 0, 65552],
    ],
    [["Carl", 5, 0]],
    [["Carl", START]],
    [["Carl", "Carl"]],
    [["Carl", 5, 2, 2]],
  ]);
});

test("scores are answered at most once in three seconds", { source }, async ({ world }) => {
  const [carl] = await spawnAll(world, "Carl");
  await world.evaluate((_, player) => player.setScore(-12), carl);
  for (const waitMs of [0, 3000, 0]) {
    await carl.send(packets.RequestScores, {});
    await world.advance(waitMs);
  }
  assert.equal(
    carl.received(packets.Scores).map(({ scores }) => scores[0].score),
    [-12, -12],
  );
});

test("what would crash a game, or clash, is refused by name", { source }, async ({ world }) => {
  const [carl] = await spawnAll(world, "Carl", "Ryder");
  const refusals = [
    [(_, p) => p.applyAnimation({ library: "NOPE", name: "x" }), /applyAnimation.*library.*NOPE/],
    [(_, p) => p.giveWeapon(20, 1), /giveWeapon.*weapon/],
    [(_, p) => p.setSkin(74), /setSkin.*74/],
    [(_, p) => p.setHealth(Number.NaN), /setHealth.*health/],
    [(_, p) => p.setName("ryder"), /setName.*taken/],
    [(_, p) => p.setName("a b"), /setName.*3 to 24/],
    [(_, p) => p.setEncoding("klingon"), /setEncoding.*unknown/],
    [(_, p) => p.spectatePlayer(p), /spectatePlayer.*themselves/],
    [({ server }) => server.setGameOptions({ cjwalk: true }), /cjWalk/],
  ];
  for (const [call, pattern] of refusals) assert.match(await failureOf(world.evaluate(call, carl)), pattern);
});

test("every getter of a player can be read, before and after spawning", { source }, async ({ world }) => {
  const names = [...world.kernel.api.natives.values()]
    .filter(({ holder, self, isGetter }) => holder === "Player" && self && isGetter)
    .map(({ name }) => name);
  const carl = await world.join("Carl");
  const read = () =>
    world.evaluate((_, player, keys) => Object.fromEntries(keys.map((key) => [key, player[key]])), carl, names);
  const before = await read();
  await carl.spawn();
  await world.advance(1500);
  const after = await read();
  assert.equal(
    [before.isSpawned, before.weapons, before.ip, before.time],
    [false, [], carl.ip, { hour: 12, minute: 0 }],
  );
  assert.equal([after.isSpawned, after.spawnInfo.skin, after.cameraZoom, after.cameraPosition.y], [true, 7, 70, 197]);
  assert.equal(await world.evaluate((sdk, index) => sdk.animationName(index), after.animationIndex), {
    library: "PED",
    name: "IDLE_STANCE",
  });
});

const withSettings = (body) => ({ source: `${source}\nimport { on, server } from "ganton/sdk";\n${body}` });
const STORMY = withSettings(`
  server.setWeather(8);
  server.setModeName("Storm");
  server.setRule("mapname", "Bayside");
  server.setGameOptions({ cjWalk: true, enterExits: false });
  on("OnPlayerConnect", (player) => player.setTime(3));`);

test("settings reach those who join later, and go with the script that made them", STORMY, async ({ world }) => {
  const carl = await world.join("Carl");
  const [{ weather, cjWalk, noEnterExits, hour }] = carl.received(packets.InitGame);
  assert.equal([weather, cjWalk, noEnterExits, hour], [8, true, true, 3]);
  const { rules } = world.kernel.get(networkModule);
  const current = async () => [
    rules.get("mapname"),
    ...(await world.evaluate(({ server }) => [server.weather, server.modeName, server.gameOptions.cjWalk])),
  ];
  await failureOf(
    world.reload(
      withSettings(
        `server.setWeather(9); server.setRule("mapname", "x"); server.setPassword("x"); throw new Error("typo");`,
      ),
    ),
  );
  assert.match(world.takeErrors().join(), /typo|^$/);
  assert.is(await world.evaluate(({ server }) => server.hasPassword), false);
  await world.reload(STORMY);
  assert.equal(await current(), ["Bayside", 8, "Storm", true]);
  assert.equal([...new Set(carl.received(packets.SetWeather).map((packet) => packet.weather))], [8]);
  await world.reload({ source });
  assert.equal(
    [await current(), carl.received(packets.SetWeather).at(-1)],
    [["San Andreas", 10, "game", false], { weather: 10 }],
  );
});

test("a new gamemode finds players as if they had just joined", { source }, async ({ world }) => {
  const [carl] = await spawnAll(world, "Carl");
  await world.evaluate(({ server }, player) => {
    player.giveMoney(5);
    player.setWeather(3);
    player.setWantedLevel(2);
    server.restartGamemode();
  }, carl);
  await world.until(() => carl.received(packets.InitGame).length === 2);
  assert.equal(await world.evaluate((_, p) => [p.money, p.weather, p.wantedLevel, p.weapons, p.state], carl), [
    0,
    10,
    0,
    [],
    "none",
  ]);
});
