import { createHmac } from "node:crypto";
import { StatsSync } from "ganton/protocol";
import { assert, test, type World } from "ganton/test";

const PASSWORD = "grove4life";
const PAVEMENT = { x: 1760, y: -1860, z: 13.5 };

/** Registers a new name, or logs in with a known one. */
async function loggedIn(world: World, name: string) {
  const player = await world.join(name);
  await player.answerDialog({ input: PASSWORD });
  await world.advance(1000);
  return player;
}

test("registering needs a long password, and stores only its hash", async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.answerDialog({ input: "short" });
  assert.is(carl.dialog?.title, "Register");
  await carl.answerDialog({ input: PASSWORD });
  assert.equal([carl.phase, carl.money], ["playing", 500]);
  const accounts = await world.query("select * from accounts");
  assert.is(accounts[0].name, "carl");
  assert.not.match(JSON.stringify(accounts), PASSWORD);
});

test("before logging in there is no spawning, chat or command", async ({ world }) => {
  const sweet = await loggedIn(world, "Sweet");
  const carl = await world.join("Carl");
  await carl.spawn();
  await carl.chat("hello");
  await carl.command("/g hello");
  await carl.command("/help");
  await sweet.command("/g secret");
  assert.equal([carl.phase, carl.messages], ["selecting", []]);
  assert.equal([sweet.chatLines, sweet.messages], [[], ["[server1] Sweet: secret"]]);
});

test("money and position come back, under any letter case", async ({ world }) => {
  const [carl, sweet] = [await loggedIn(world, "Carl"), await loggedIn(world, "Sweet")];
  await sweet.command("/pay carl 501");
  await sweet.command("/pay carl 200");
  await carl.walkTo(PAVEMENT);
  await carl.quit();
  const again = await loggedIn(world, "CARL");
  assert.equal([again.money, again.position, sweet.money], [700, PAVEMENT, 300]);
});

test("money from a cheat is not saved", async ({ world }) => {
  const carl = await loggedIn(world, "Carl");
  await carl.send(StatsSync, { money: 1_000_000, drunkLevel: 0 });
  await carl.quit();
  assert.equal(await world.query("select money from accounts"), [{ money: 500 }]);
});

test("three wrong passwords lock the address out, even over two visits", async ({ world }) => {
  await (await loggedIn(world, "Carl")).quit();
  const ip = "10.9.9.9";
  const first = await world.join("Carl", { ip });
  for (const input of ["one", "two"]) await first.answerDialog({ input });
  await first.quit();
  const second = await world.join("Carl", { ip });
  await second.answerDialog({ input: "three" });
  assert.equal([second.phase, (await world.join("Carl", { ip })).phase], ["dropped", "dropped"]);
  assert.equal(await world.query("select money from accounts"), [{ money: 500 }]);

  await world.advance(600_000);
  assert.is((await world.join("Carl", { ip })).dialog?.title, "Log in");
});

test("a reload keeps players logged in, and asks the others again", async ({ world }) => {
  const carl = await loggedIn(world, "Carl");
  const sweet = await world.join("Sweet");
  await world.reload();
  await sweet.answerDialog({ input: PASSWORD });
  await world.advance(1000);
  await carl.chat("still here");
  assert.equal([carl.dialog, sweet.messages], [undefined, ["Carl says: still here"]]);
});

test("the taxi keeps its driver through a reload", async ({ world }) => {
  const carl = await loggedIn(world, "Carl");
  await carl.enterVehicle(carl.vehicles[0]);
  await world.reload();
  await world.advance(1000);
  assert.equal([carl.vehicle?.model, carl.vehicles.length], [420, 1]);
});

const donationKey = "a key for the tests";
const settings = { gameSettings: { wage: 40, paydayMinutes: 1 }, secrets: { donationKey } };

test("the owner sets the wage, and a signed donation counts once", { settings }, async ({ world }) => {
  const carl = await loggedIn(world, "Carl");
  const body = JSON.stringify({ id: "order-1", name: "Sweet" });
  const headers = { "x-signature": createHmac("sha256", donationKey).update(body).digest("hex") };
  assert.is((await world.request("POST", "/donations", { body })).status, 401);
  for (const answer of ["Recorded", "Known already"])
    assert.is((await world.request("POST", "/donations", { body, headers })).body, answer);
  await world.advance(60_000);
  assert.equal(carl.messages, ["Sweet has donated. Thank you!", "Payday: $40"]);
});

test("servers share chat and accounts, and one that stops saves its players", async ({ world }) => {
  const second = await world.addServer();
  const [carl, sweet] = [await loggedIn(world, "Carl"), await loggedIn(second, "Sweet")];
  await sweet.command("/g Where are you?");
  assert.equal(carl.messages, ["[server2] Sweet: Where are you?"]);
  assert.equal((await loggedIn(second, "Carl")).messages, ["You are on another of our servers already."]);

  await sweet.walkTo(PAVEMENT);
  await second.stop();
  assert.equal(await world.query("select x, y, z from accounts where name = 'sweet'"), [PAVEMENT]);
});

test("a new player walks in and out of a shop", async ({ world }) => {
  const carl = await loggedIn(world, "Carl");
  const street = carl.position;
  await carl.useDoor({ x: -27, y: -57, z: 1003.5 }, 6);
  await world.advance(20_000);
  await carl.useDoor(street, 0);
  await world.advance(10_000);
  assert.equal([carl.position, carl.interior], [street, 0]);
});

test("the dead wake up at the hospital with their money", async ({ world }) => {
  const carl = await loggedIn(world, "Carl");
  await carl.die();
  await world.advance(4000);
  assert.equal([carl.phase, carl.position.x, carl.money], ["playing", 1178, 500]);
});
