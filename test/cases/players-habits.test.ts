import { InteriorChanged, OnFootSync, SetPosition } from "ganton/protocol";
import { assert, test } from "ganton/test";
import { FAR, game, SHOP, START, spawnAll } from "./players-stage.ts";

test("an interior order that gets no answer does not hide a later door", game(), async ({ world }) => {
  const [nora] = await spawnAll(world, "Nora");
  const findings = world.watch("OnCheatDetected");
  for (const orders of [[0], [6, 0], [0, 0, 6, 0]]) {
    await world.evaluate((_sdk, nora, orders) => orders.map((each) => nora.setInterior(each)), nora, orders);
    await world.advance(12_000);
    await nora.useDoor(SHOP, 6);
    await world.advance(12_000);
    assert.equal(nora.position, SHOP);
    await nora.useDoor(START, 0);
    await world.advance(12_000);
    assert.equal([nora.position, findings], [START, []]);
  }
});

const noDoors = game("server.setGameOptions({ enterExits: false });");
test("a correction restores the interior with the position", noDoors, async ({ world }) => {
  const [nora] = await spawnAll(world, "Nora");
  Object.assign(nora.client.character, { position: SHOP, interior: 6 });
  await nora.send(InteriorChanged, { interior: 6 });
  await world.advance(3000);
  const believed = await world.evaluate((_sdk, nora) => nora.interior, nora);
  assert.equal([nora.position, nora.interior, believed], [START, 0, 0]);
});

test("one who fell through the map is not put back under it", game(), async ({ world }) => {
  const [nora] = await spawnAll(world, "Nora");
  const findings = world.watch("OnCheatDetected");
  await nora.walkTo({ x: 0, y: 0, z: -100 }, { speed: 30 });
  nora.client.character.position = FAR;
  await world.advance(8000);
  assert.equal([nora.position, nora.received(SetPosition), findings], [FAR, [], []]);
});

test("a skydiver survives a teleport, and a jetpack's sound goes with it", game(), async ({ world }) => {
  const [nora] = await spawnAll(world, "Nora");
  const { character } = nora.client;
  const { inventory } = character;
  const skydive = async () => {
    await world.evaluate((_sdk, nora) => [nora.giveWeapon(24, 9), nora.giveWeapon(46)], nora);
    character.isSkydiving = true;
    await world.advance(4000);
  };
  for (const native of ["setPosition", "setPositionOnGround"]) {
    await skydive();
    await world.evaluate((_sdk, nora, native, to) => nora[native](to), nora, native, FAR);
    await world.advance(1000);
    assert.equal([nora.phase, inventory.ammoOf(46), inventory.ammoOf(24) > 0], ["playing", 0, true]);
  }
  await skydive();
  await nora.send(OnFootSync, { ...nora.client.reports.onFoot(), position: START });
  assert.equal([nora.received(SetPosition).length, nora.phase, inventory.ammoOf(46)], [2, "playing", 1]);

  for (const waitMs of [0, 1000]) {
    await world.evaluate((_sdk, nora) => nora.setSpecialAction(2), nora);
    await world.advance(waitMs);
    await world.evaluate((_sdk, nora) => nora.setSpecialAction(0), nora);
    await world.advance(1000);
    assert.is(character.hearsJetpack, false);
  }
});

test("an emptied gun is not listed, and a large store of ammunition stays whole", game(), async ({ world }) => {
  const [nora] = await spawnAll(world, "Nora");
  await world.evaluate((_sdk, p) => [p.giveWeapon(4), p.giveWeapon(30, 65_537), p.giveWeapon(24, 1)], nora);
  await world.advance(1000);
  for (const weapon of [24, 30, 30]) await nora.shoot({ x: 20, y: 0, z: 3 }, { weapon });
  await world.evaluate((_sdk, nora) => nora.giveWeapon(30, 100_000), nora);
  await world.advance(1000);
  await world.evaluate((_sdk, nora) => nora.removeWeapon(4), nora);
  await world.advance(1000);
  assert.equal(await world.evaluate((_sdk, nora) => nora.weapons, nora), [{ weapon: 30, ammo: 165_535 }]);
  assert.is(nora.client.character.inventory.ammoOf(30), 165_535);
});

const greeter = game(`command("hi", { who: arg.player() }, (player, { who }) => player.message(who.name + " 50%"));`);
test("names of digits, per cent signs and bytes that the code page lacks get through", greeter, async ({ world }) => {
  const nora = await world.join("Nora", { encoding: "windows-1250" });
  const omar = await world.join("20481", { encoding: "windows-1250" });
  await world.join("000");
  for (const word of ["20481", "1", "0", "000"]) await nora.command(`/hi ${word}`);
  assert.equal(nora.messages, ["20481 50%", "20481 50%", "Nora 50%", "000 50%"]);
  await nora.command("/hi 204");
  assert.not.match(nora.messages[4], "50%");
  await nora.chat("čeština: chuť, Ťapka, Źź 5%");
  assert.equal(omar.chatLines, ["Nora: čeština: chuť, Ťapka, Źź 5#"]);
});

const asker = game(`on("OnPlayerConnect", async (player) => {
  const answer = await player.showDialog({ title: "", body: "" });
  if (answer.reason === "left") player.kick();
});`);
test("an empty dialog shows, and one who has left can be kicked", asker, async ({ world }) => {
  const nora = await world.join("Nora");
  assert.equal([nora.dialog?.title, nora.dialog?.body], [" ", " "]);
  await nora.quit();
  await world.advance(100);
  assert.equal(world.takeErrors(), []);
});

test("a game that has timed out answers nothing more", {
  settings: { modules: { network: { timeoutMs: 30_000 } } },
}, async ({ world }) => {
  const nora = await world.join("Nora");
  const leaves = world.watch("OnPlayerDisconnect");
  nora.setNetwork({ loss: 1 });
  await world.until(() => nora.dropReason === "timeout");
  nora.setNetwork({ loss: 0 });
  await world.advance(25_000);
  assert.equal(
    leaves.map(([, reason]) => reason),
    ["timeout"],
  );
});
