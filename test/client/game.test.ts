import { suite } from "uvu";
import * as assert from "uvu/assert";
import { NO_ID } from "../../src/protocol/constants.ts";
import * as packets from "../../src/protocol/index.ts";
import { RECORDED, ScriptedGame, spawnedGame } from "./scripted-game.ts";

const test = suite("an honest game");
const START = RECORDED.classReply.position;
const NORTH = { ...START, y: START.y + 10 };
const ORIGIN = { x: 0, y: 0, z: 0 };

test("standing still, it syncs twice a second and needs no other updates", () => {
  const script = spawnedGame();
  script.updateCount = 0;
  script.advance(10_000);
  assert.equal(
    [script.all(packets.OnFootSync).length, script.all(packets.StatsSync).length, script.updateCount],
    [20, 10, 20],
  );
  assert.not.ok(script.game.busy);
});

test("walking, it syncs at the server's rate with a velocity that matches its steps", () => {
  const script = spawnedGame();
  script.game.movement.walkTo(NORTH, 5);
  script.advance(1990);
  assert.ok(script.game.busy);
  const syncs = script.all(packets.OnFootSync);
  assert.is(syncs.length, 67);
  assert.is(syncs[10].velocity.y, Math.fround(0.1));
  assert.ok(Math.abs(syncs[11].position.y - syncs[10].position.y - 0.15) < 0.001);
  assert.is(syncs[10].rotation.w, 1);
  script.advance(50);
  assert.equal([script.last(packets.OnFootSync).position, script.last(packets.OnFootSync).velocity], [NORTH, ORIGIN]);
  assert.not.ok(script.game.busy);
});

test("orders show in the next sync, and a teleport ends a walk", () => {
  const script = spawnedGame();
  script.game.movement.walkTo(NORTH);
  script.order(packets.SetPosition, { position: { x: 1, y: 2, z: 3 } });
  script.order(packets.SetHealth, { health: 40.2 });
  script.order(packets.SetArmour, { armour: 30 });
  script.order(packets.GiveMoney, { amount: 500 });
  script.order(packets.GiveMoney, { amount: -20 });
  script.order(packets.GiveWeapon, { weapon: 30, ammo: 7 });
  script.order(packets.SetInterior, { interior: 5 });
  script.advance(30);
  const { position, health, armour, weapon } = script.last(packets.OnFootSync);
  assert.equal([position, health, armour, weapon], [{ x: 1, y: 2, z: 3 }, 41, 30, 30]);
  assert.is(script.last(packets.StatsSync).money, 480);
  assert.equal(script.last(packets.WeaponsSync).slots[5], { slot: 5, weapon: 30, ammo: 307 });
  assert.equal(script.all(packets.InteriorChanged), [{ interior: 5 }]);
  assert.not.ok(script.game.busy);
});

test("it walks to a car, gets in, drives and gets out", () => {
  const script = spawnedGame();
  const { movement, character } = script.game;
  movement.enterVehicle(1);
  script.advance(2500);
  assert.equal(
    [script.all(packets.EnterVehicle), script.all(packets.DriverSync)],
    [[{ vehicle: 1, asPassenger: false }], []],
  );
  script.advance(1000);
  movement.driveTo(NORTH);
  script.order(packets.SetVehicleHealth, { vehicle: 1, health: 600 });
  script.advance(1000);
  const { vehicle, position, vehicleHealth } = script.last(packets.DriverSync);
  assert.equal([vehicle, position, vehicleHealth], [1, NORTH, 600]);
  movement.exitVehicle();
  script.advance(1100);
  assert.equal([character.vehicle, script.last(packets.OnFootSync).position], [undefined, NORTH]);
  assert.equal(script.rpcNames(), ["EnterVehicle", "ExitVehicle"]);
});

test("a passenger goes where the car goes, and is left standing when it vanishes", () => {
  const script = spawnedGame();
  script.order(packets.PutInVehicle, { vehicle: 1, seat: 2 });
  script.order(packets.DriverSync, { ...script.game.reports.driver(), player: 1, position: NORTH });
  script.advance(30);
  assert.equal([script.last(packets.PassengerSync).seat, script.last(packets.PassengerSync).position], [2, NORTH]);
  script.order(packets.VehicleStreamOut, { vehicle: 1 });
  script.advance(30);
  assert.equal(script.last(packets.OnFootSync).position, NORTH);
});

test("a driver tows the trailer that the server attached", () => {
  const script = spawnedGame();
  script.order(packets.VehicleStreamIn, { ...RECORDED.vehicle, vehicle: 2, model: 435 });
  script.order(packets.PutInVehicle, { vehicle: 1, seat: 0 });
  script.order(packets.AttachTrailer, { vehicle: 1, trailer: 2 });
  script.advance(30);
  assert.equal([script.last(packets.DriverSync).trailer, script.last(packets.TrailerSync).trailer], [2, 2]);
});

test("a pushed car has axes that pass open.mp's check", () => {
  const script = spawnedGame();
  script.game.movement.pushVehicle(1, NORTH);
  const { right, forward, position } = script.last(packets.UnoccupiedSync);
  assert.ok(
    Math.abs(Math.hypot(right.x, right.y) - 1) < 1e-6 && Math.abs(right.x * forward.x + right.y * forward.y) < 1e-6,
  );
  assert.equal(position, NORTH);
});

test("at no health it dies, once, and respawns with its class", () => {
  const script = spawnedGame();
  script.order(packets.ResetWeapons);
  script.order(packets.SetHealth, { health: 0 });
  script.advance(2900);
  assert.equal(
    script.all(packets.OnFootSync).map(({ health }) => health),
    [0],
  );
  assert.equal(script.all(packets.Death), [{ reason: 255, killer: NO_ID }]);
  script.advance(200);
  assert.equal(script.rpcNames(), ["Death", "Spawn"]);
  assert.equal([script.last(packets.OnFootSync).health, script.game.character.inventory.ammoOf(24)], [100, 50]);
});

test("it goes back to class selection after a death if told to", () => {
  const script = spawnedGame();
  script.order(packets.ForceClassSelection);
  script.game.life.die(1, 24);
  script.advance(3100);
  assert.equal(script.rpcNames(), ["Death", "RequestClass"]);
});

test("a refused class or spawn leaves it selecting", () => {
  const script = new ScriptedGame();
  const { life, character } = script.game;
  life.spawn();
  script.order(packets.InitGame, RECORDED.initGame);
  script.advance(0);
  script.order(packets.ClassReply, { ...RECORDED.classReply, allowed: false });
  assert.equal([life.refused, life.waiting, script.rpcNames()], [true, false, ["RequestClass"]]);
  life.selectClass(1);
  life.spawn();
  script.order(packets.ClassReply, RECORDED.classReply);
  script.order(packets.SpawnReply, { outcome: 0 });
  assert.equal(
    [life.refused, life.waiting, character.phase, script.rpcNames().at(-1)],
    [true, false, "selecting", "RequestSpawn"],
  );
});

test("orders that come before the game is set up take effect with it, unless they need its id", () => {
  const script = new ScriptedGame();
  script.order(packets.SetName, { player: 0, name: "CJ" });
  script.order(packets.SetSpawnInfo, RECORDED.classReply);
  script.order(packets.SpawnReply, { outcome: 2 });
  assert.equal(script.sent, []);
  script.order(packets.InitGame, RECORDED.initGame);
  assert.equal(
    [script.rpcNames(), script.game.character.name, script.game.character.position],
    [["Spawn"], "Carl", START],
  );
});

test("it spectates, and spawns when that ends", () => {
  const script = spawnedGame();
  script.order(packets.SetSpectating, { on: true });
  script.advance(1000);
  assert.ok(script.all(packets.SpectatorSync).length > 1 && script.all(packets.OnFootSync).length === 0);
  script.order(packets.SetSpectating, { on: false });
  assert.equal(script.rpcNames(), ["Spawn"]);
});

test("a restart of the game mode forgets the world but not the players", () => {
  const script = spawnedGame();
  script.order(packets.PlayerJoined, { player: 1, colour: 0, isNpc: false, name: "Sweet" });
  script.order(packets.GameModeRestart);
  script.advance(2000);
  const { players, streamedPlayers, vehicles } = script.game;
  assert.equal([players.size, streamedPlayers.size, vehicles.size, script.sent.length], [1, 0, 0, 0]);
  script.order(packets.InitGame, RECORDED.initGame);
  script.advance(0);
  assert.equal(script.rpcNames(), ["RequestClass"]);
});

test("a shot shows the gun, then the bullet and the damage, and uses a round", () => {
  const script = spawnedGame();
  script.game.combat.shoot({ player: 1 }, { weapon: 24 });
  assert.equal(
    script.sent.map(({ type }) => type.name),
    ["OnFootSync", "AimSync", "BulletSync", "Damage"],
  );
  assert.equal(script.last(packets.Damage), {
    taken: false,
    otherPlayer: 1,
    amount: Math.fround(46.2),
    weapon: 24,
    bodyPart: 3,
  });
  script.advance(30);
  assert.is(script.last(packets.WeaponsSync).slots[2].ammo, 49);
});

test("bullets take armour, then health, then the life, unless a team mate fired", () => {
  const script = spawnedGame();
  const bullet = { player: 1, hitType: 1, hitId: 0, origin: START, hitPosition: START, offset: ORIGIN, weapon: 24 };
  const setTeams = (own, other) => [own, other].map((team, player) => script.order(packets.SetTeam, { player, team }));
  script.order(packets.SetArmour, { armour: 20 });
  setTeams(1, 1);
  script.order(packets.BulletSync, bullet);
  assert.equal(script.sent, []);
  setTeams(1, 2);
  script.order(packets.BulletSync, bullet);
  assert.equal([script.game.character.armour, Math.round(script.game.character.health)], [0, 74]);
  for (let i = 0; i < 3; i++) script.order(packets.BulletSync, bullet);
  assert.equal(script.rpcNames(), ["Damage", "Damage", "Damage", "Death"]);
  assert.equal(script.last(packets.Death), { reason: 24, killer: 1 });
});

test("it reports a pickup once for each touch, after a sync from there", () => {
  const script = spawnedGame();
  script.order(packets.CreatePickup, { pickup: 3, model: 1240, kind: 1, position: NORTH });
  script.game.pickUp(3);
  script.advance(5000);
  assert.equal(script.all(packets.PickedUp), [{ pickup: 3 }]);
  const before = script.sent.slice(
    0,
    script.sent.findIndex(({ type }) => type === packets.PickedUp),
  );
  assert.ok(NORTH.y - before.findLast(({ type }) => type === packets.OnFootSync).packet.position.y < 1.3);
  script.game.pickUp(3);
  script.advance(100);
  assert.is(script.all(packets.PickedUp).length, 2);
});

test("it answers dialogs as the game does, in its code page", () => {
  const script = spawnedGame({ encoding: "windows-1251" });
  const dialog = {
    dialog: 7,
    title: "Shop",
    leftButton: "Buy",
    rightButton: "",
    body: "Item\tPrice\nA\t1\n{FF0000}Броня\t2",
  };
  script.order(packets.ShowDialog, { ...dialog, style: 5 });
  assert.throws(() => script.game.prompts.answerDialog({ row: 2 }), /rows 0 to 1/);
  script.game.prompts.answerDialog({ row: 1 });
  script.order(packets.ShowDialog, { ...dialog, style: 1 });
  script.game.prompts.answerDialog({ button: "right", input: "да" });
  assert.equal(script.all(packets.DialogResponse), [
    { dialog: 7, button: 1, listItem: 1, input: "Броня" },
    { dialog: 7, button: 0, listItem: -1, input: "да" },
  ]);
  assert.throws(() => script.game.prompts.answerDialog(), /none is open/);
});

test("objects move and game texts fade with the clock", () => {
  const script = spawnedGame();
  const object = {
    object: 1,
    model: 980,
    position: ORIGIN,
    rotation: ORIGIN,
    drawDistance: 0,
    noCameraCollision: false,
  };
  script.order(packets.CreateObject, { ...object, onVehicle: NO_ID, onObject: NO_ID, materials: [] });
  script.order(packets.MoveObject, { object: 1, from: ORIGIN, to: { x: 0, y: 0, z: 6 }, speed: 3, toRotation: ORIGIN });
  script.order(packets.GameText, { style: 1, ms: 1500, text: "Go" });
  const look = () => [script.game.objects.get(1).position.z, script.game.screen.gameText];
  script.advance(1000);
  assert.equal(look(), [3, "Go"]);
  script.advance(5000);
  assert.equal(look(), [6, undefined]);
});

test("paused, it is silent, and it catches up afterwards", () => {
  const script = spawnedGame();
  script.game.pause();
  script.order(packets.SetHealth, { health: 0 });
  script.advance(60_000);
  assert.equal(script.sent, []);
  script.game.resume();
  script.advance(0);
  assert.equal(script.rpcNames(), ["Death"]);
});

test("what no honest player could do is refused with the reason", () => {
  const script = spawnedGame();
  const { movement, combat } = script.game;
  assert.throws(() => movement.driveTo(NORTH), /Carl cannot drive: .*driver's seat/);
  assert.throws(() => movement.walkTo(NORTH, 0), /speed must be above 0/);
  assert.throws(() => movement.walkTo({ x: 1, y: 2 }), /is not a position/);
  assert.throws(() => movement.enterVehicle(9), /not streamed in/);
  assert.throws(() => movement.enterVehicle(1, 4), /has no seat 4/);
  assert.throws(() => combat.shoot(NORTH, { weapon: 38 }), /no ammunition for weapon 38/);
  script.order(packets.SetControllable, { on: false });
  assert.throws(() => movement.walkTo(NORTH), /frozen/);
  assert.throws(() => new ScriptedGame().game.movement.walkTo(NORTH), /not joined/);
  assert.equal(script.sent, []);
});

test("handlers see packets until removed, and a malformed one is counted", () => {
  const script = spawnedGame();
  const seen = [];
  const stop = script.game.on(packets.SetWeather, ({ weather }) => seen.push(weather));
  script.order(packets.SetWeather, { weather: 1 });
  stop();
  script.order(packets.SetWeather, { weather: 2 });
  script.deliver({ bytes: Uint8Array.of(207, 1), bitLength: 16 });
  assert.equal([seen, script.game.scenery.weather, script.game.wire.malformedCount], [[1], 2, 1]);
});

test.run();
