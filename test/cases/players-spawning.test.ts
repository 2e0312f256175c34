import { ClearAnimations, RemoveBuilding, Spawn, StatsSync } from "ganton/protocol";
import { assert, test } from "ganton/test";
import { Kind } from "../../src/net/wire.ts";
import { assertAllSee, FAR, game, START, sentTo, spawnAll } from "./players-stage.ts";

test("orders that follow an ordered spawn hold for everyone", game(), async ({ world }) => {
  const [nora, omar] = await spawnAll(world, "Nora", "Omar");
  const findings = world.watch("OnCheatDetected");
  nora.setNetwork({ latencyMs: 100 });
  await world.evaluate((sdk, nora) => {
    sdk.on("OnPlayerSpawn", ({ health, armour, weapons, position, isControllable }) => {
      globalThis.atSpawn = { health, armour, weapons, x: position.x, isControllable };
    });
    globalThis.dress = (skin) => {
      nora.setSkin(skin);
      nora.setTeam(2);
      nora.setHealth(60);
      nora.setArmour(30);
      nora.giveWeapon(24, 9);
      nora.setPosition({ x: 40, y: 0, z: 3 });
      nora.setControllable(false);
    };
  }, nora);
  const ways = [
    (_sdk, nora) => nora.spawn(),
    (_sdk, nora) => [nora.spawn(), nora.spawn()],
    (_sdk, nora) => [nora.setSpectating(true), nora.setSpectating(false)],
    (_sdk, nora) => [nora.setSpectating(true), nora.spawn()],
  ];
  for (const [index, way] of ways.entries()) {
    await Promise.all([world.evaluate(way, nora), world.evaluate((_sdk, skin) => dress(skin), 280 + index)]);
    await assertAllSee(world, nora, omar, "skin", 280 + index);
    await assertAllSee(world, nora, omar, "team", 2);
    const expected = { health: 60, armour: 30, weapons: [{ weapon: 24, ammo: 9 }], x: 40, isControllable: false };
    assert.equal(await world.evaluate(() => globalThis.atSpawn), expected);
    assert.equal([nora.health, nora.weapon, nora.isFrozen, nora.position.x], [60, 24, true, 40]);
  }
  assert.equal(findings, []);
});

test("an order that crosses a respawn is undone for everyone", game(), async ({ world }) => {
  const [nora, omar] = await spawnAll(world, "Nora", "Omar");
  nora.setNetwork({ latencyMs: 200 });
  await nora.die();
  await world.until(() => nora.phase === "playing");
  await world.evaluate((_sdk, p) => [p.setSkin(50), p.setTeam(4), p.setControllable(false), p.giveWeapon(24, 9)], nora);
  await assertAllSee(world, nora, omar, "skin", 7);
  await assertAllSee(world, nora, omar, "team", 255);
  const believed = await world.evaluate((_sdk, p) => [p.isControllable, p.weapons], nora);
  assert.equal([believed, nora.isFrozen, nora.client.character.inventory.ammoOf(24)], [[true, []], false, 0]);
});

for (const callback of ["OnPlayerRequestClass", "OnPlayerRequestSpawn"]) {
  const options = game(`on("${callback}", (player) => { player.setSkin(141); player.setTeam(4); });`);
  test(`a skin and a team from ${callback} are those of the spawn`, options, async ({ world }) => {
    const [omar] = await spawnAll(world, "Omar");
    for (const version of ["0.3.7", "0.3DL"]) {
      const nora = await world.join(`Nora${version.length}${version.at(-1)}`, { version });
      if (callback === "OnPlayerRequestClass") assert.equal([nora.skin, nora.team], [141, 4]);
      await nora.spawn();
      await assertAllSee(world, nora, omar, "skin", 141);
      await assertAllSee(world, nora, omar, "team", 4);
    }
  });
}

for (const [teamOutlastsSpawn, team] of [
  [false, 255],
  [true, 4],
]) {
  test(`after a respawn all agree on team ${team}`, game("", { teamOutlastsSpawn }), async ({ world }) => {
    const [nora, omar] = await spawnAll(world, "Nora", "Omar");
    await world.evaluate((_sdk, nora) => nora.setTeam(4), nora);
    await nora.die();
    await nora.spawn();
    await assertAllSee(world, nora, omar, "team", team);
    assert.is(sentTo(nora).lastIndexOf("SetTeam") > sentTo(nora).lastIndexOf("SpawnReply") + 2, true);
  });
}

for (const spawnRemovesAttachedObjects of [false, true]) {
  const name = `a hat is ${spawnRemovesAttachedObjects ? "gone" : "still on"} for everyone after a spawn`;
  test(name, game("", { spawnRemovesAttachedObjects }), async ({ world }) => {
    const [nora, omar] = await spawnAll(world, "Nora", "Omar");
    const model = spawnRemovesAttachedObjects ? undefined : 18926;
    for (const respawn of [() => nora.die(), () => world.evaluate((_sdk, nora) => nora.spawn(), nora)]) {
      await world.evaluate((_sdk, nora) => nora.setAttachedObject(1, { model: 18926, bone: "head" }), nora);
      await respawn();
      await world.advance(4500);
      const believed = await world.evaluate((_sdk, nora) => nora.attachedObject(1)?.model, nora);
      const shown = [nora, omar.players[0]].map(({ attachedObjects }) => attachedObjects?.[1]?.model);
      assert.equal([believed, ...shown], [model, model, model]);
    }
  });
}

test("a death costs nothing and traps nobody, and an ordered spawn heals", game(), async ({ world }) => {
  const [nora] = await spawnAll(world, "Nora");
  const findings = world.watch("OnCheatDetected");
  const money = async () => [nora.money, await world.evaluate((_sdk, nora) => nora.money, nora)];
  await world.evaluate((_sdk, nora) => nora.setMoney(500), nora);
  await nora.die();
  await world.evaluate((_sdk, nora) => nora.giveMoney(20), nora);
  await world.advance(5000);
  assert.equal([await money(), nora.received(ClearAnimations)], [[520, 520], []]);

  await world.evaluate((_sdk, nora) => nora.applyAnimation({ library: "DANCING", name: "dnce_M_a", loop: true }), nora);
  await world.evaluate((_sdk, nora) => nora.forceClassSelection(), nora);
  await world.advance(1000);
  await nora.die();
  await world.advance(5000);
  assert.equal([nora.phase, await money()], ["selecting", [520, 520]]);

  await nora.spawn();
  await world.evaluate((_sdk, nora) => [nora.setHealth(20), nora.setArmour(70)], nora);
  await world.advance(4000);
  await world.evaluate((_sdk, nora) => nora.spawn(), nora);
  await world.advance(4000);
  assert.equal([nora.health, nora.armour, await money(), findings], [100, 0, [520, 520], []]);
});

const onConnect = `on("OnPlayerConnect", (player) => {
  if (player.name === "Ivan") return [player.setSkin(1), player.message("Go away."), player.kick()];
  player.setName(player.name + "_2");
  player.setWorldBounds({ min: { x: -9, y: -9 }, max: { x: 9, y: 9 } });
  player.setAttachedObject(0, { model: 18926, bone: "head" });
  player.spawn();
  player.setSkin(50);
  player.giveWeapon(24, 9);
});`;
test("orders from OnPlayerConnect wait for the game to be set up", game(onConnect), async ({ world }) => {
  const [omar, nora] = [await world.join("Omar"), await world.join("Nora")];
  await assertAllSee(world, nora, omar, "skin", 50);
  const { worldBounds } = nora.client.character;
  assert.equal([nora.name, worldBounds?.maxX, nora.attachedObjects[0]?.model, nora.weapon], ["Nora_2", 9, 18926, 24]);
  assert.equal((await world.join("Ivan")).messages, ["Go away."]);
});

test("a spawn that was lost once and overtaken still counts", game(), async ({ world }) => {
  const nora = await world.join("Nora");
  const spawns = world.watch("OnPlayerSpawn");
  const { outbox } = nora.client.link.session;
  const { transmit } = outbox.owner;
  const send = nora.client.wire.send.bind(nora.client.wire);
  nora.client.wire.send = (type, packet) => {
    send(type, packet);
    if (type !== Spawn) return;
    outbox.owner.transmit = () => {};
    outbox.flush(world.now);
    outbox.owner.transmit = transmit;
    outbox.send(StatsSync.incoming.encode({ money: 0, drunkLevel: 0 }, nora.client.wire.dialect), Kind.sequenced, 0);
  };
  await nora.spawn();
  await world.advance(1000);
  assert.is(spawns.length, 1);
});

const pastDialog = `on("OnPlayerConnect", (player) => {
  player.showDialog({ title: "Rules", body: "Be nice." });
  player.setSpawnInfo({ skin: 26, position: ${JSON.stringify(FAR)} });
  setTimeout(() => player.spawn(), 1000);
});`;
test("one spawned past a dialog keeps their spawn through class selection", game(pastDialog), async ({ world }) => {
  const [requests, findings] = [world.watch("OnPlayerRequestClass"), world.watch("OnCheatDetected")];
  const nora = await world.join("Nora");
  await world.advance(2000);
  await nora.answerDialog();
  assert.equal([nora.phase, requests.length], ["playing", 0]);
  await nora.die();
  await world.advance(3500);
  assert.equal([nora.phase, requests.length], ["selecting", 1]);
  await nora.spawn();
  assert.equal([nora.skin, nora.position, findings], [26, FAR, []]);
});

const podium = `on("OnPlayerRequestClass", (player) => player.setPosition(${JSON.stringify(START)}));`;
test("bottles and cigarettes are cleared from class selection, once", game(podium), async ({ world }) => {
  const nora = await world.join("Nora");
  await nora.selectClass(0);
  const removals = nora.received(RemoveBuilding).map(({ model, position }) => [model, position]);
  assert.equal(
    removals,
    [1484, 1485, 1486].map((model) => [model, START]),
  );
  assert.is(await world.evaluate((_sdk, nora) => nora.removedBuildingCount, nora), 0);
});

const atOnce = game(`on("OnPlayerRequestClass", (player) => player.spawn());`);
test("a spawn ordered from OnPlayerRequestClass is that of the class", atOnce, async ({ world }) => {
  const [omar, nora] = [await world.join("Omar"), await world.join("Nora")];
  await assertAllSee(world, nora, omar, "skin", 7);
  assert.equal(nora.position, START);
});
