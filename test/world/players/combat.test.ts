import { assert, test } from "ganton/test";
import { BulletSync, Damage, Death, PlayerDied, WeaponsSync } from "../../../src/protocol/index.ts";
import { named, START, source, spawnAll } from "./stage.ts";

const ZERO = { x: 0, y: 0, z: 0 };
const bulletAt = (hitType, hitId) => ({ hitType, hitId, origin: START, hitPosition: START, offset: ZERO, weapon: 31 });

test("a shot is raised, relayed and felt, and a script can stop it", { source }, async ({ world }) => {
  const [carl, ryder] = await spawnAll(world, "Carl", "Ryder");
  const [given, taken] = ["OnPlayerGiveDamage", "OnPlayerTakeDamage"].map((name) => world.watch(name));
  await world.evaluate(({ on }) => {
    let shots = 0;
    on("OnPlayerWeaponShot", (player, { weapon, hit, target }) => {
      player.message(`${weapon} ${hit} ${target.name}`);
      return ++shots === 1;
    });
  });
  await carl.shoot(ryder, { bodyPart: 9 });
  assert.equal(carl.messages, ["31 player Ryder"]);
  assert.equal(named(given), [["Carl", "Ryder", Math.fround(9.9), 31, 9]]);
  assert.equal(named(taken), [["Ryder", "Carl", Math.fround(9.9), 31, 3]]);
  await carl.shoot(ryder);
  await world.advance(100);
  assert.is(ryder.received(BulletSync).length, 1);
  assert.equal(await world.evaluate((_, a, b) => [a.ammo, b.health, a.lastShot.origin.z], carl, ryder), [48, 91, 10.5]);
});

test("forged bullets, damage and deaths reach nobody", { source }, async ({ world }) => {
  const [carl, ryder] = await spawnAll(world, "Carl", "Ryder");
  const unspawned = await world.join("Smoke");
  const heard = ["OnPlayerWeaponShot", "OnPlayerGiveDamage", "OnPlayerTakeDamage", "OnPlayerDeath"].map((name) =>
    world.watch(name),
  );
  const honest = bulletAt(1, ryder.id);
  const far = { x: 30_000, y: 0, z: 0 };
  const badBullets = [
    { hitId: carl.id },
    { hitId: unspawned.id },
    { hitType: 2 },
    { hitType: 5 },
    { weapon: 35 },
    { origin: far },
    { hitPosition: far },
    { offset: { ...ZERO, z: 1001 } },
  ];
  for (const change of badBullets) await carl.send(BulletSync, { ...honest, ...change });
  const damage = { taken: false, otherPlayer: ryder.id, amount: 5, weapon: 31, bodyPart: 3 };
  for (const change of [
    { amount: -1 },
    { bodyPart: 2 },
    { bodyPart: 10 },
    { weapon: 20 },
    { weapon: 51 },
    { otherPlayer: unspawned.id },
    { taken: true, otherPlayer: 900 },
  ]) {
    await carl.send(Damage, { ...damage, ...change });
  }
  await unspawned.send(BulletSync, bulletAt(0, 65535));
  await unspawned.send(Death, { reason: 31, killer: carl.id });
  assert.equal([heard.flat().length, ryder.received(BulletSync).length], [0, 0]);
  await carl.send(BulletSync, honest);
  await carl.send(Damage, damage);
  assert.equal(
    heard.map(({ length }) => length),
    [1, 1, 1, 0],
  );
});

test("a bullet can hit a vehicle, but not the shooter's own", { source }, async ({ world }) => {
  const [carl] = await spawnAll(world, "Carl");
  await world.evaluate(({ Vehicle, on }, position) => {
    Vehicle.create({ model: 560, position });
    on("OnPlayerWeaponShot", (player, { hit, target }) => player.message(`${hit} ${target.model}`));
  }, START);
  await world.advance(1000);
  await carl.shoot(carl.vehicles[0]);
  await carl.enterVehicle(carl.vehicles[0]);
  await carl.send(BulletSync, bulletAt(2, carl.vehicles[0].vehicle));
  assert.equal(carl.messages, ["vehicle 560"]);
});

test("a death is raised once and told to the others, and the player respawns", { source }, async ({ world }) => {
  const [carl, ryder] = await spawnAll(world, "Carl", "Ryder");
  const [deaths, states] = ["OnPlayerDeath", "OnPlayerStateChange"].map((name) => world.watch(name));
  await world.evaluate(
    ({ on, server }) =>
      void on("OnPlayerDeath", (victim, killer, cause) => server.addToKillFeed({ victim, killer, cause })),
  );
  await carl.die({ by: ryder, weapon: 24 });
  await carl.send(Death, { reason: 24, killer: ryder.id });
  assert.equal(named(deaths), [["Carl", "Ryder", 24]]);
  assert.equal([carl.received(PlayerDied), ryder.received(PlayerDied)], [[], [{ player: carl.id }]]);
  await world.advance(4000);
  assert.equal(
    named(states).map(([, state]) => state),
    ["wasted", "spawned", "onFoot"],
  );
  await carl.die({ by: carl, weapon: 99 });
  assert.equal(named(deaths), [["Carl", undefined, 255]]);
});

test("the weapons that a script reads are those of the game", { source }, async ({ world }) => {
  const [carl, ryder] = await spawnAll(world, "Carl", "Ryder");
  const atOnce = await world.evaluate(({ Weapon }, player) => {
    player.giveWeapon(Weapon.AK47, 10);
    player.giveWeapon(Weapon.Knife);
    player.giveWeapon(Weapon.DesertEagle, 7);
    player.removeWeapon(Weapon.Knife);
    return [player.weapon, player.weapons];
  }, carl);
  assert.equal(atOnce, [
    24,
    [
      { weapon: 24, ammo: 7 },
      { weapon: 30, ammo: 60 },
    ],
  ]);
  await world.advance(1000);
  assert.equal(await world.evaluate((_, player) => [player.weapon, player.weapons], carl), atOnce);
  await carl.send(WeaponsSync, { targetPlayer: ryder.id, targetActor: 65535, slots: [] });
  await carl.send(WeaponsSync, { targetPlayer: 65535, targetActor: 65535, slots: [{ slot: 2, weapon: 38, ammo: 1 }] });
  assert.equal(await world.evaluate((_, player) => [player.targetPlayer.name, player.weapons], carl), [
    "Ryder",
    atOnce[1],
  ]);
  assert.equal(
    await world.evaluate((sdk) => [sdk.weaponName(24), sdk.weaponName(30), sdk.weaponName(53), sdk.weaponSlot(46)]),
    ["Desert Eagle", "AK47", "Drowning", 11],
  );
});
