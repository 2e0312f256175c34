import { rejects } from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { AimSync, BulletSync, DriverSync, EnterVehicle, OnFootSync, PlayerJoined } from "ganton/protocol";
import { assert, test } from "ganton/test";
import { networkModule } from "../../../src/world/gateway/module.ts";
import { newServerFolder } from "../../pawn/amx-file.ts";
import { eastward, nodeFileOf } from "./files.ts";

const source = `
import { addPlayerClass } from "ganton/sdk";
addPlayerClass({ skin: 0, position: { x: 0, y: 20, z: 3 }, weapons: [{ weapon: 24, ammo: 100 }] });`;
const near = (actual, expected, within) => assert.ok(Math.abs(actual - expected) <= within, `${actual} ≠ ${expected}`);

async function meet(world, name = "Guard") {
  const carl = await world.join("Carl");
  await carl.spawn();
  const npc = await world.evaluate(
    ({ Npc }, name) => Npc.create({ name, skin: 71, position: { x: 0, y: 0, z: 3 } }),
    name,
  );
  await world.advance(200);
  return { carl, npc, seen: () => carl.players.find((other) => other.name === name) };
}

async function timed(world, run, ...args) {
  const startMs = world.now;
  return { result: await world.evaluate(run, ...args), seconds: (world.now - startMs) / 1000 };
}

test("an NPC walks, runs, follows and is interrupted", { source }, async ({ world }) => {
  const { carl, npc, seen } = await meet(world);
  const findings = world.watch("OnCheatDetected");
  assert.equal(
    carl.received(PlayerJoined).map(({ player, isNpc }) => [player, isNpc]),
    [[999, true]],
  );
  assert.is(seen().skin, 71);

  const walk = await timed(world, (_, npc) => npc.walkTo({ x: 6, y: 0, z: 3 }), npc);
  assert.is(walk.result, true);
  near(walk.seconds, 6 / 1.552, 0.15);
  const stride = carl.received(OnFootSync).find(({ position }) => position.x > 3);
  assert.equal([stride.keys, stride.upDown], [1024, -128]);
  near(stride.velocity.x * 50, 1.552, 0.01);
  assert.equal([seen().position, seen().lastSync.keys], [{ x: 6, y: 0, z: 3 }, 0]);
  near(seen().angle, 270, 0.1);

  const corners = [
    { x: 6, y: 10, z: 3 },
    { x: -4, y: 10, z: 3 },
  ];
  near((await timed(world, (_, npc, path) => npc.runTo(path, { speed: 10 }), npc, corners)).seconds, 2, 0.15);
  assert.is(await world.evaluate((_, npc, carl) => npc.follow(carl), npc, carl), true);
  near(await world.evaluate((_, npc, carl) => npc.distanceTo(carl), npc, carl), 1.5, 0.01);

  const outcomes = await world.evaluate(async ({ sleep }, npc) => {
    const ends = [
      () => npc.stop(),
      () => void npc.runTo({ x: 0, y: 50, z: 3 }),
      () => npc.setPosition({ x: 900, y: 900, z: 3 }),
      () => npc.setHealth(0),
    ];
    const all = [];
    for (const end of ends) {
      const going = npc.sprintTo({ x: 500, y: 0, z: 3 });
      await sleep(200);
      end();
      all.push(await going);
    }
    all.push(npc.state, await npc.walkTo({ x: 1, y: 1, z: 3 }));
    npc.spawn();
    const last = npc.walkTo({ x: 9, y: 9, z: 3 });
    all.push(npc.position.x, npc.health);
    npc.destroy();
    return [...all, await last, npc.exists];
  }, npc);
  assert.equal(outcomes, [false, false, false, false, "wasted", false, 0, 100, false, false]);
  assert.equal([carl.players, findings], [[], []]);
});

test("an NPC gets in, drives and gets out, and outlasts any time-out", { source }, async ({ world }) => {
  const { carl, npc, seen } = await meet(world);
  const car = await world.evaluate(({ Vehicle }) => Vehicle.create({ model: 411, position: { x: 10, y: 0, z: 3 } }));
  await rejects(
    world.evaluate((_, npc) => npc.driveTo({ x: 0, y: 0, z: 0 }), npc),
    /Guard is not driving/,
  );
  await rejects(
    world.evaluate((_, npc, car) => npc.enterVehicle(car, 3), npc, car),
    /has no seat 3/,
  );
  assert.is(await world.evaluate((_, npc, car) => npc.enterVehicle(car), npc, car), true);
  assert.is(carl.received(EnterVehicle).length, 1);
  const drive = await timed(world, (_, npc) => npc.driveTo({ x: 10, y: 60, z: 3 }, { speed: 20 }), npc);
  near(drive.seconds, 3, 0.15);
  near(carl.received(DriverSync).at(-5).velocity.y * 50, 20, 0.1);
  assert.equal([seen().vehicle, seen().seat, carl.vehicles[0].position.y], [1, 0, 60]);
  assert.is(await world.evaluate((_, npc) => npc.exitVehicle(), npc), true);
  await world.advance(60_000);
  assert.is(seen().vehicle, undefined);
  near(seen().position.x, 8.2, 0.3);

  const lost = await world.evaluate(
    async ({ sleep }, npc, car) => {
      npc.putInVehicle(car);
      const going = npc.driveTo({ x: 10, y: -500, z: 3 });
      await sleep(500);
      car.destroy();
      return [await going, npc.state];
    },
    npc,
    car,
  );
  assert.equal(lost, [false, "onFoot"]);
});

test("NPCs shoot, are shot and die", { source }, async ({ world }) => {
  const { carl, npc, seen } = await meet(world);
  const [given, deaths, findings] = ["OnNpcGiveDamage", "OnNpcDeath", "OnCheatDetected"].map((name) =>
    world.watch(name),
  );
  await world.evaluate(
    (_, npc, carl) => {
      npc.giveWeapon(22, 40);
      return npc.shootAt(carl, { shots: 2 });
    },
    npc,
    carl,
  );
  await world.advance(300);
  assert.equal(
    carl.received(BulletSync).map(({ hitType, hitId }) => [hitType, hitId]),
    [
      [1, carl.id],
      [1, carl.id],
    ],
  );
  assert.equal(
    carl
      .received(AimSync)
      .map(({ cameraMode }) => cameraMode)
      .slice(-2),
    [53, 4],
  );
  assert.is(await world.evaluate((_, npc) => npc.ammo, npc), 38);
  assert.is(seen().isNpc, true);

  const duel = await world.evaluate(async ({ Npc }, npc) => {
    const rival = Npc.create({ name: "Rival", position: { x: 10, y: 0, z: 3 } });
    const shield = Npc.create({ name: "Shield", position: { x: 5, y: 0, z: 3 }, invulnerable: true });
    rival.setArmour(20);
    await npc.shootAt(rival, { shots: 3 });
    const shielded = rival.armour;
    shield.destroy();
    const won = await npc.shootAt(rival);
    const left = npc.ammo;
    return [shielded, won, left, await npc.shootAt({ x: 0, y: -9, z: 3 }), npc.ammo];
  }, npc);
  // 120 points take 15 bullets of 8.25.
  assert.equal(duel, [20, true, 20, false, 0]);
  assert.ok(given.length >= 15);
  assert.is(deaths[0][1], npc);

  await world.evaluate(({ on }) => void on("OnNpcTakeDamage", (npc) => npc.armour === 0));
  await world.evaluate((_, npc) => npc.setArmour(5), npc);
  await carl.shoot(seen());
  assert.equal(await world.evaluate((_, npc) => [npc.health, npc.armour], npc), [100, 5]);
  await world.evaluate((_, npc) => npc.setArmour(0), npc);
  for (let shot = 0; shot < 3; shot++) {
    await world.advance(1000);
    await carl.shoot(seen());
  }
  await world.advance(200);
  assert.equal([deaths[1].slice(1), seen().dead, findings], [[carl, 24], true, []]);
});

const listening = (asks) => `
import { on, Npc, Player } from "ganton/sdk";
${asks ? "Npc.treatAsPlayers();" : ""}
const log = (...words) => console.log("${asks ? "asker" : "old"}", ...words);
for (const name of ["OnPlayerConnect", "OnPlayerSpawn", "OnPlayerDisconnect"]) on(name, (player) => log(name, player.name));
on("OnPlayerDeath", (player, killer) => log("OnPlayerDeath", player.name, killer?.name));
on("OnPlayerText", () => {
  log(Player.all.length, Player.near({ x: 0, y: 0, z: 0 }, 99).length, Player.byId(999)?.name, Player.byName("guard")?.name);
});`;

test("only a script that asks takes NPCs for players, and the browser does not", {
  source,
  scripts: [{ source: listening(false) }, { source: listening(true) }],
}, async ({ world }) => {
  const { carl, npc, seen } = await meet(world);
  const { query } = world.kernel.get(networkModule).listener.hooks;
  assert.equal([query.playerCount(), query.info().maxPlayers, query.players().length], [1, 999, 1]);
  await carl.chat("count");
  await carl.die({ by: seen(), weapon: 0 });
  await world.evaluate((_, npc) => npc.destroy(), npc);
  const heard = (who) => world.logs.flatMap((line) => line.split(`${who} `)[1] ?? []).slice(2);
  assert.equal(heard("old"), ["1 1 undefined undefined", "OnPlayerDeath Carl undefined"]);
  assert.equal(heard("asker"), [
    ...["OnPlayerConnect Guard", "OnPlayerSpawn Guard", "2 2 Guard Guard"],
    ...["OnPlayerDeath Carl Guard", "OnPlayerDisconnect Guard"],
  ]);
});

const touring = `
import { Npc, Vehicle, addPlayerClass } from "ganton/sdk";
addPlayerClass({ skin: 0, position: { x: 0, y: 20, z: 3 } });
const driver = Npc.create({ name: "Driver", position: { x: 0, y: 0, z: 3 } });
driver.putInVehicle(Vehicle.create({ model: 431, position: { x: 0, y: 0, z: 3 } }));
driver.driveTo({ x: 100, y: 0, z: 3 });`;

test("a reload replaces a script's NPCs, and limits are named", {
  source: touring,
  settings: { maxPlayers: 3 },
}, async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.spawn();
  for (let round = 0; round < 2; round++) {
    await world.advance(2000);
    await world.reload();
  }
  await world.advance(1000);
  assert.equal([carl.players.map(({ name, seat }) => [name, seat]), carl.vehicles.length], [[["Driver", 0]], 1]);
  near(carl.players[0].position.x, 10, 1);
  const create = (name) =>
    world.evaluate(({ Npc }, name) => void Npc.create({ name, position: { x: 0, y: 0, z: 3 } }), name);
  await rejects(create("carl"), /the name carl is taken/);
  await rejects(create("a b"), /"a b" is no name for a player/);
  await create("Second");
  await rejects(create("Third"), /all 3 player slots are taken/);
});

const folder = newServerFolder();
mkdirSync(join(folder, "nodes"));
writeFileSync(join(folder, "East.REC"), eastward("onFoot", 11));
writeFileSync(join(folder, "cut.rec"), eastward("onFoot", 3).subarray(0, -1));
writeFileSync(join(folder, "drive.rec"), eastward("driver", 3));
// The way through the next area is the shorter one.
writeFileSync(
  join(folder, "nodes/NODES0.DAT"),
  nodeFileOf(
    [
      [0, 0, 2, [0, 1], [1, 0]],
      [10, 40, 2, [0, 2]],
      [20, 0, 2],
      [99, 99, 2],
    ],
    [[1, 1, 2]],
  ),
);
writeFileSync(join(folder, "nodes/nodes1.dat"), nodeFileOf([[10, -5, 2, [0, 2]]]));
const settings = { modules: { npcs: { recordingsFolder: folder, nodesFolder: join(folder, "nodes") } } };

test("NPCs play recordings, also a player's, and find paths", { source, settings }, async ({ world }) => {
  const { carl, npc, seen } = await meet(world);
  const play = (name, options) => timed(world, (_, npc, name, options) => npc.play(name, options), npc, name, options);
  const { result, seconds } = await play("east", { from: { x: 5, y: 5, z: 3 } });
  near(seconds, 1.1, 0.1);
  assert.equal([result, seen().position], [true, { x: 15, y: 5, z: 3 }]);
  await rejects(play("cut"), /cut\.rec is cut short: it ends inside frame 3/);
  await rejects(play("drive"), /Guard is not driving/);
  await rejects(play("none"), /there is no recording none\.rec in /);
  await rejects(play("../East"), /is no name of a file inside its folder/);

  await world.evaluate((_, carl) => carl.startRecording("stroll"), carl);
  await carl.walkTo({ x: 12, y: 20, z: 3 });
  await world.advance(500);
  assert.is(await world.evaluate((_, carl) => carl.stopRecording(), carl), true);
  await play("stroll");
  assert.equal(seen().position, carl.position);

  const paths = await world.evaluate(({ Npc }) =>
    [
      { x: 21, y: 0, z: 2 },
      { x: 99, y: 99, z: 2 },
    ].map((to) => Npc.findPath({ x: 1, y: 1, z: 2 }, to)),
  );
  assert.equal(paths, [
    [
      { x: 0, y: 0, z: 3.2 },
      { x: 10, y: -5, z: 3.2 },
      { x: 20, y: 0, z: 3.2 },
    ],
    undefined,
  ]);
  assert.is(await world.evaluate(({ Npc }) => Npc.nearestNode({ x: 0, y: 0, z: 0 }, "pavements").position.x), 1);
});
