// Each enter has its leave. The quit and the paused player are from public bug reports against other servers.
import { assert, test } from "ganton/test";
import { at, game, spawned } from "../world/streaming/scene.ts";

const places = (options = "") =>
  game(`
    const where = { virtualWorld: 0, interior: 0, ${options} };
    globalThis.places = [
      Area.circle({ centre: at(0), radius: 10, ...where }),
      Checkpoint.create({ position: at(0), radius: 10, ...where }),
      RaceCheckpoint.create({ position: at(0), radius: 10, ...where }),
    ];
    const count = (player) => player.areas.length + player.isInCheckpoint + player.isInRaceCheckpoint;
    for (const kind of ["Area", "Checkpoint", "RaceCheckpoint"]) {
      on("OnPlayerEnter" + kind, (player) => console.log("in " + player.name));
      on("OnPlayerLeave" + kind, (player, place) => console.log("out " + player.name + (place.exists ? "" : "?")));
    }
    on("OnPlayerDeath", (player) => console.log("died in " + count(player)));
    on("OnPlayerDisconnect", (player) => console.log("gone " + player.name));`);

const thrice = (line) => [line, line, line];
function listener(world) {
  let heard = 0;
  return async () => {
    await world.advance(500);
    const lines = world.logs.filter((line) => /^(in|out|died|gone) /.test(line));
    const fresh = lines.slice(heard);
    heard = lines.length;
    return fresh;
  };
}

test("a paused player leaves and enters by whatever order moves them", places(), async ({ world }) => {
  const news = listener(world);
  const nora = await spawned(world, "Nora");
  assert.equal(await news(), thrice("in Nora"));
  await nora.pause();
  for (const [away, back] of [
    [(_, player) => player.setVirtualWorld(5), (_, player) => player.setVirtualWorld(0)],
    [(_, player) => player.setInterior(5), (_, player) => player.setInterior(0)],
    [(_, player) => player.setPosition(at(50)), (_, player) => player.setPosition(at(0))],
    [(_, player) => places.map((it) => it.hide(player)), (_, player) => places.map((it) => it.show(player))],
  ]) {
    await world.evaluate(away, nora);
    assert.equal([await news(), await world.evaluate(() => places[0].players.length)], [thrice("out Nora"), 0]);
    await world.evaluate(back, nora);
    assert.equal(await news(), thrice("in Nora"));
  }
});

test("death, spectating, a reload and a quit each end a stay", places(), async ({ world }) => {
  const news = listener(world);
  const nora = await spawned(world, "Nora");
  await news();
  await nora.die();
  assert.equal(await news(), ["died in 3", ...thrice("out Nora")]);
  await nora.spawn();
  assert.equal(await news(), thrice("in Nora"));
  await world.evaluate((_, player) => player.setSpectating(true), nora);
  assert.equal(await news(), thrice("out Nora"));
  await world.evaluate((_, player) => player.setSpectating(false), nora);
  assert.equal(await news(), thrice("in Nora"));
  await world.reload(places());
  assert.equal(await news(), [...thrice("out Nora"), "gone Nora", ...thrice("in Nora")]);
  await nora.quit();
  assert.equal(await news(), [...thrice("out Nora"), "gone Nora"]);
});

for (const [option, lines] of [
  ["", []],
  ["leaveOnDestroy: true", thrice("out Nora")],
])
  test(`destroying a place raises ${lines.length} leaves with {${option}}`, places(option), async ({ world }) => {
    const news = listener(world);
    await spawned(world, "Nora");
    await news();
    await world.evaluate(() => places.map((it) => it.destroy()));
    assert.equal(await news(), lines);
  });

test(
  "two areas that send a player to and fro do not hang the server",
  game(`
    const [west] = [0, 100].map((x) => Area.circle({ centre: at(x), radius: 10 }));
    on("OnPlayerEnterArea", (player, area) => player.setPosition(at(area === west ? 100 : 0)));`),
  async ({ world }) => {
    const entered = world.watch("OnPlayerEnterArea");
    await spawned(world, "Nora");
    assert.ok(entered.length > 10 && entered.length < 200, `${entered.length}`);
  },
);
