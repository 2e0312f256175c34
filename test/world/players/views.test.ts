import { assert, test } from "ganton/test";
import * as packets from "../../../src/protocol/index.ts";
import { named, START, source, spawnAll } from "./stage.ts";

const moveTo = (world, player, x) =>
  world.evaluate((_, p, position) => p.setPosition(position), player, { ...START, x });

test("one who streams in later sees what those who were there see", { source }, async ({ world }) => {
  const [carl, ryder] = await spawnAll(world, "Carl", "Ryder");
  const [ins, outs] = ["OnPlayerStreamIn", "OnPlayerStreamOut"].map((name) => world.watch(name));
  await moveTo(world, ryder, 1000);
  await world.evaluate(
    (_, a, b) => {
      a.setSkin(100);
      a.setTeam(3);
      a.setSkillLevel(2, 40);
      a.setFightingStyle(6);
      a.setChatBubble("100% here", { durationMs: 10_000 });
      b.showNameTagOf(a, false);
      b.setMarkerOf(a, "#112233");
    },
    carl,
    ryder,
  );
  await world.advance(4000);
  ryder.client.wire.log.length = 0;
  await moveTo(world, ryder, 110);
  const [{ skin, team, skills, fightStyle, colour }] = ryder.received(packets.PlayerStreamIn);
  assert.equal([skin, team, skills[2], fightStyle, colour], [100, 3, 40, 6, 0x112233ff]);
  assert.equal(ryder.received(packets.ShowNameTag), [{ player: carl.id, show: false }]);
  const [{ text, ms }] = ryder.received(packets.ChatBubble);
  assert.equal([text, Math.round(ms / 1000)], ["100% here", 6]);
  for (const heard of [ins, outs])
    assert.equal(named(heard).sort(), [
      ["Carl", "Ryder"],
      ["Ryder", "Carl"],
    ]);
});

test("markers show the others in one's world, unless they are transparent or too far", { source }, async ({
  world,
}) => {
  const [carl, ryder, smoke] = await spawnAll(world, "Carl", "Ryder", "Smoke");
  const shownTo = async (viewer) => {
    await world.advance(2600);
    return viewer
      .received(packets.MarkersSync)
      .at(-1)
      .markers.map(({ position }) => position?.x);
  };
  await moveTo(world, ryder, -2000.7);
  assert.equal(await shownTo(carl), [-2000, 100]);
  await world.evaluate((_, a, b) => [a.setColour(0xffffff00), b.setVirtualWorld(1)], ryder, smoke);
  assert.equal(await shownTo(carl), [undefined, undefined]);
  await world.evaluate((_, a, b) => a.setMarkerOf(b, "#ff0000"), carl, ryder);
  assert.equal(await shownTo(carl), [-2000, undefined]);
  await world.evaluate(({ server }) => server.setGameOptions({ markerRadius: 500 }));
  assert.equal(await shownTo(carl), [undefined, undefined]);
});

test("with more players than fit one packet, each still gets every other's marker", { source }, async ({ world }) => {
  const players = [];
  for (let id = 0; id < 60; id++) players.push(await world.join(`Player${id}`));
  for (const viewer of [players[0], players[59]]) await viewer.spawn();
  await world.advance(6000);
  for (const viewer of [players[0], players[59]]) {
    const ids = new Set(
      viewer.received(packets.MarkersSync).flatMap(({ markers }) => markers.map(({ player }) => player)),
    );
    assert.equal([ids.size, ids.has(viewer.id)], [59, false]);
  }
});

test("a spectator is hidden, finds the target again after a respawn, and comes back", { source }, async ({ world }) => {
  const [carl, ryder] = await spawnAll(world, "Carl", "Ryder");
  await world.evaluate((_, a, b) => [b.setVirtualWorld(4), a.spectatePlayer(b)], carl, ryder);
  await world.advance(1000);
  assert.equal(await world.evaluate((_, a) => [a.state, a.spectated.name, a.virtualWorld], carl), [
    "spectating",
    "Ryder",
    4,
  ]);
  assert.equal([carl.players.length, ryder.players.length, carl.received(packets.SpectatePlayer).length], [1, 0, 1]);
  await ryder.die();
  await world.advance(5000);
  assert.equal([carl.players.length, carl.received(packets.SpectatePlayer).length], [1, 2]);
  await world.evaluate((_, a) => a.setSpectating(false), carl);
  await world.advance(1000);
  assert.equal([await world.evaluate((_, a) => a.state, carl), ryder.players.length], ["onFoot", 1]);
});

test("chat carries as far as its radius", { source }, async ({ world }) => {
  const [carl, ryder] = await spawnAll(world, "Carl", "Ryder");
  await world.evaluate(({ server }) => server.setGameOptions({ chatRadius: 20 }));
  await carl.chat("near");
  await moveTo(world, ryder, 121);
  await carl.chat("far");
  assert.equal([carl.chatLines.length, ryder.chatLines], [2, ["Carl: near"]]);
});

for (const [encoding, text] of Object.entries({
  "windows-1251": "Привет",
  "windows-1250": "Zażółć",
  "windows-874": "สวัสดี",
  gbk: "你好a世界",
})) {
  test(`text in ${encoding} goes both ways, and is split between characters`, { source }, async ({ world }) => {
    const carl = await world.join("Carl", { encoding });
    await world.evaluate(
      ({ on }, player, name) => {
        player.setEncoding(name);
        on("OnPlayerCommandText", (sender, line) => sender.message(line.slice(1).repeat(60)) ?? true);
      },
      carl,
      encoding,
    );
    await carl.chat(text);
    await carl.command(`/${text}`);
    assert.equal(
      [carl.chatLines, carl.messages.join(""), carl.messages.length > 2],
      [[`Carl: ${text}`], text.repeat(60), true],
    );
  });
}
