import { assert, test } from "ganton/test";
import { OnFootSync, PlayerLeft } from "../../src/protocol/index.ts";

const source = `
import { addPlayerClass, on } from "ganton/sdk";
addPlayerClass({ skin: 7, position: { x: 100, y: 200, z: 10 }, angle: 90 });
on("OnPlayerConnect", (player) => player.message("Welcome, " + player.name));
on("OnPlayerText", (_, text) => !text.includes("spam"));
`;

for (const version of ["0.3.7", "0.3DL"]) {
  test(`a ${version} player joins, spawns, chats and is seen to move`, { source }, async ({ world }) => {
    const [carl, ryder] = [await world.join("Carl", { version }), await world.join("Ryder")];
    await carl.spawn();
    await ryder.spawn();
    assert.equal([carl.messages, carl.skin, carl.position], [["Welcome, Carl"], 7, { x: 100, y: 200, z: 10 }]);
    await carl.walkTo({ x: 110, y: 200, z: 10 });
    assert.equal(ryder.received(OnFootSync).at(-1).position, { x: 110, y: 200, z: 10 });
    await carl.chat("spam");
    await carl.chat("100% {FF0000}sure~k~");
    assert.equal(ryder.chatLines, ["Carl: 100#  sure#~"]);
    await carl.command("/nope");
    assert.is(carl.messages.at(-1), "SERVER: Unknown command.");
  });
}

test("bad and taken names, a wrong password and a full server are refused", {
  settings: { password: "пароль", encoding: "windows-1251", maxPlayers: 2 },
}, async ({ world }) => {
  const fate = async (name, password = "пароль") => (await world.join(name, { password })).dropReason;
  assert.is(await fate("Carl"), undefined);
  assert.equal([await fate("CARL"), await fate("x"), await fate("a b c")], ["refused", "refused", "refused"]);
  assert.equal([await fate("Ryder", ""), await fate("Ryder", "пароль1")], ["wrongPassword", "wrongPassword"]);
  assert.equal([await fate("Ryder"), await fate("Smoke")], [undefined, "serverFull"]);
});

test("every way of leaving frees the slot and raises one disconnect", { source }, async ({ world }) => {
  const watcher = await world.join("Watcher");
  const left = world.watch("OnPlayerDisconnect");
  const ways = {
    quit: (player) => player.quit(),
    timeout: (player) => player.crash() ?? world.advance(12_000),
    kicked: (player) => world.evaluate((_, p) => [p.kick(), p.kick()], player),
  };
  for (const [reason, leave] of Object.entries(ways)) {
    const player = await world.join("Carl");
    assert.is(player.id, 1);
    await leave(player);
    await world.advance(20_000);
    assert.equal(
      left.splice(0).map(([who, why]) => [who === player, why]),
      [[true, reason]],
    );
  }
  assert.equal(
    watcher.received(PlayerLeft).map(({ reason }) => reason),
    [1, 0, 2],
  );
});

test("a kick delivers what was queued first, also under loss", { source }, async ({ world }) => {
  const carl = await world.join("Carl");
  carl.setNetwork({ loss: 0.3, latencyMs: 50, jitterMs: 50, duplication: 0.1 });
  await world.evaluate((_, player) => {
    for (let line = 0; line < 200; line++) player.message(`line ${line}`);
    player.kick();
    player.message("too late");
  }, carl);
  await world.until(() => carl.dropReason);
  assert.is(carl.dropReason, "kicked");
  assert.equal(
    carl.messages.slice(1),
    Array.from({ length: 200 }, (_, line) => `line ${line}`),
  );
});
