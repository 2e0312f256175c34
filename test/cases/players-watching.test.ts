import { OnFootSync, SetPosition } from "ganton/protocol";
import { assert, test } from "ganton/test";
import { FAR, game, SHOP, START, sentTo, spawnAll } from "./players-stage.ts";

const withCar = game("globalThis.car = Vehicle.create({ model: 405, position: { x: 3, y: 0, z: 3 } });");

test("a latecomer sees paused players as they were", withCar, async ({ world }) => {
  const [nora, pia, quinn] = await spawnAll(world, "Nora", "Pia", "Quinn");
  await nora.enterVehicle(nora.vehicles[0]);
  await pia.enterVehicle(pia.vehicles[0], 2);
  await world.evaluate((_sdk, quinn) => quinn.giveWeapon(24, 9), quinn);
  await world.advance(500);
  for (const player of [nora, pia, quinn]) await player.pause();
  await world.advance(5000);
  const [omar] = await spawnAll(world, "Omar");
  const seen = () => omar.players.map(({ name, vehicle, seat, lastSync }) => [name, vehicle, seat, lastSync?.weapon]);
  const { vehicle } = nora.vehicle;
  const expected = [
    ["Nora", vehicle, 0, 0],
    ["Pia", vehicle, 2, 0],
    ["Quinn", undefined, undefined, 24],
  ];
  assert.equal(seen().sort(), expected);

  await world.evaluate((_sdk, quinn) => quinn.setPosition({ x: 50, y: 0, z: 3 }), quinn);
  await world.advance(4000);
  assert.is(omar.players.find(({ name }) => name === "Quinn").position.x, 50);
});

test("a viewer who lost the last syncs before a pause is told again", withCar, async ({ world }) => {
  const [nora, omar] = await spawnAll(world, "Nora", "Omar");
  omar.setNetwork({ loss: 1 });
  nora.client.movement.enterVehicle(nora.vehicles[0].vehicle);
  await world.advance(2000);
  nora.client.pause();
  await world.advance(100);
  omar.setNetwork({ loss: 0 });
  await world.advance(4000);
  assert.is(omar.players[0].seat, 0);
});

test("a sync from before a teleport reaches nobody at the new place", game(), async ({ world }) => {
  const [nora, omar] = await spawnAll(world, "Nora", "Omar");
  await world.evaluate((_sdk, omar, to) => omar.setPosition(to), omar, FAR);
  await world.advance(1000);
  nora.setNetwork({ latencyMs: 300 });
  nora.client.movement.walkTo({ x: 60, y: 0, z: 3 });
  await world.advance(1000);
  const stale = nora.client.reports.onFoot();
  const from = omar.received(OnFootSync).length;
  await world.evaluate((_sdk, nora, to) => nora.setPosition(to), nora, FAR);
  // A game acknowledges an order before it acts on it.
  const end = nora.client.on(SetPosition, () => nora.client.send(OnFootSync, stale));
  await world.advance(2000);
  end();
  const xs = omar.received(OnFootSync).map(({ position }) => position.x);
  assert.equal([...new Set(xs.slice(from))], [FAR.x]);
  assert.is(sentTo(omar).filter((name) => name === "PlayerStreamOut").length, 1);
});

test(
  "a spectator follows, reports the camera's place, and respawns when the target goes",
  withCar,
  async ({ world }) => {
    const [nora, omar] = await spawnAll(world, "Nora", "Omar");
    await world.evaluate((_sdk, omar, nora) => omar.spectatePlayer(nora), omar, nora);
    await world.advance(1000);
    await world.evaluate((_sdk, p, to) => [p.setInterior(6), p.setVirtualWorld(3), p.setPosition(to)], nora, SHOP);
    await world.advance(2000);
    const believed = await world.evaluate((_sdk, omar) => [omar.interior, omar.virtualWorld, omar.position], omar);
    assert.equal([believed, omar.interior, omar.position], [[6, 3, SHOP], 6, SHOP]);
    await nora.useDoor(START, 0);
    await world.advance(2000);
    assert.is(omar.interior, 0);
    await nora.quit();
    assert.is(omar.phase, "playing");

    await world.evaluate((_sdk, omar) => omar.spectateVehicle(car), omar);
    await world.advance(1000);
    await world.evaluate((sdk, omar) => {
      car.destroy();
      globalThis.car = sdk.Vehicle.create({ model: 411, position: { x: 900, y: 0, z: 3 } });
      omar.spectateVehicle(car);
    }, omar);
    await world.advance(1000);
    assert.equal([omar.phase, omar.position.x], ["spectating", 900]);
    await world.evaluate(() => car.destroy());
    await world.advance(1000);
    assert.equal([omar.phase, await world.evaluate((_sdk, omar) => omar.state, omar)], ["playing", "onFoot"]);
  },
);

const loginScreen = `on("OnPlayerConnect", (player) => {
  player.setSpectating(true);
  player.setCameraPosition(${JSON.stringify(FAR)});
  player.setCameraLookAt(${JSON.stringify(START)});
});`;
test("the camera of a login screen stays where the script put it", game(loginScreen), async ({ world }) => {
  const nora = await world.join("Nora");
  await world.advance(1500);
  assert.equal(nora.camera, { position: FAR, lookAt: START });
  assert.equal(await world.evaluate((_sdk, nora) => nora.position, nora), FAR);
});

test("a library's first animation plays for all, unless it was called off", game(), async ({ world }) => {
  const [nora, omar] = await spawnAll(world, "Nora", "Omar");
  const playing = () => [nora.client.character.animation?.name, omar.players[0].isAnimationPlaying];
  await world.evaluate((_sdk, nora) => nora.applyAnimation({ library: "DANCING", name: "dnce_M_a" }), nora);
  await world.advance(1000);
  assert.equal(playing(), ["dnce_M_a", true]);
  await world.evaluate(
    (_sdk, p) => [p.applyAnimation({ library: "BAR", name: "dnk_stndM_loop" }), p.clearAnimations()],
    nora,
  );
  await world.advance(1000);
  assert.equal(playing(), [undefined, false]);
});
