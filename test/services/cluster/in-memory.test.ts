import { assert, test } from "ganton/test";

const source = `import { cluster, on, server } from "ganton/sdk";
const chat = cluster.channel<{ name: string; text: string }>("chat");
on("OnPlayerText", (player, text) => chat.send({ name: player.name, text }));
chat.on(({ name, text }, from) => server.broadcast(from + " " + name + ": " + text));`;
const online = (world) =>
  world.evaluate(({ cluster }) => cluster.players.map(({ name, server }) => `${name}@${server}`));

test("messages and who is online cross between servers", { source }, async ({ world }) => {
  const other = await world.addServer({ source });
  const [carl, ryder] = [await world.join("Carl"), await other.join("Ryder")];
  await carl.chat("hello");
  await world.advance(200);
  assert.equal([carl.messages, ryder.messages], [["server1 Carl: hello"], ["server1 Carl: hello"]]);
  assert.equal(await online(world), ["Carl@server1", "Ryder@server2"]);
  assert.is(await other.evaluate(({ cluster }) => cluster.findPlayer("CARL").server), "server1");
  await other.kernel.stop();
  await world.advance(1);
  assert.equal(await online(world), ["Carl@server1"]);
});

test("bans and their lifting reach every server, also one that starts later", async ({ world }) => {
  const other = await world.addServer();
  const carl = await other.join("Carl");
  await world.evaluate(({ server }, ip) => server.ban(ip, { reason: "testing" }), carl.ip);
  assert.is(carl.dropReason, "kicked");
  const late = await world.addServer();
  assert.is((await late.join("Carl", { ip: carl.ip })).dropReason, "banned");
  await late.evaluate(({ server }, ip) => server.unban(ip), carl.ip);
  for (const each of [world, other, await world.addServer()])
    assert.is((await each.join("Carl", { ip: carl.ip })).dropReason, undefined);
});
