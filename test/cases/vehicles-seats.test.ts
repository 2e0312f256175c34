// Faults with seats that players have reported of other servers, and the real client's habits in a vehicle.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import * as packets from "../../src/protocol/index.ts";
import { at, CAR, driving, received, staged } from "../world/vehicles/stage.ts";

const test = suite("seats, as the real client has them");
const SEAT_ORDERS = [packets.SetPosition, packets.ClearAnimations, packets.SetSkin, packets.PutInVehicle];
const seatOrders = (client) =>
  client.wire.log
    .splice(0)
    .filter(({ type }) => SEAT_ORDERS.includes(type))
    .map(({ type }) => type.name);

test(
  "putting a driver in the seat that they have orders nothing, unless they are getting out",
  driving(CAR, (stage, carl) => {
    seatOrders(carl);
    stage.act('named("Carl").putInVehicle(car)');
    assert.equal(seatOrders(carl), []);
    stage.act('named("Carl").removeFromVehicle(); named("Carl").putInVehicle(car)');
    assert.ok(carl.character.driving);
    carl.movement.exitVehicle();
    stage.advance(200);
    stage.act('named("Carl").putInVehicle(car)');
    stage.advance(2000);
    assert.ok(carl.character.driving);
  }),
);

test(
  "a seated player is seated anew after a change of skin, and no script notices",
  driving(CAR, (stage, carl, ryder) => {
    stage.act('named("Ryder").putInVehicle(car, 2)');
    stage.run('watch("OnPlayerStateChange")');
    seatOrders(carl);
    assert.equal(stage.act('named("Carl").setSkin(61); return car.driver.name'), "Carl");
    assert.equal(seatOrders(carl), ["ClearAnimations", "SetSkin", "PutInVehicle"]);
    stage.act('named("Ryder").setSkin(62)');
    const poses = [carl, ryder].map(({ character, movement }) => [character.seat, movement.riding.sitsWrongly]);
    assert.equal(poses.flat(), [0, false, 2, false]);
    assert.equal([ryder.streamedPlayers.get(carl.character.id).skin, stage.calls()], [61, []]);
    stage.act('named("Carl").removeFromVehicle(); named("Carl").setSkin(7)');
    assert.is(carl.character.vehicle, undefined, "one who was ordered out stays out");
  }),
);

test(
  "a skin or a spawn that meets a player just as they sit down does no harm",
  staged(CAR, (stage) => {
    const carl = stage.join("Carl");
    carl.port.conditions.latencyMs = 200;
    const orderAtTheDoor = (order) => {
      carl.movement.enterVehicle(1);
      stage.advance(1400);
      stage.run(order);
      stage.advance(2000);
    };
    orderAtTheDoor('named("Carl").setSkin(61)');
    assert.equal([carl.character.driving, carl.movement.riding.sitsWrongly], [true, false]);
    carl.movement.exitVehicle();
    stage.advance(2000);
    orderAtTheDoor('named("Carl").spawn()');
    assert.equal([carl.character.phase, stage.read("car.driver")], ["playing", undefined]);
  }),
);

test(
  "a seated player survives an ordered spawn, and can be seated again in the same breath",
  driving(`${CAR} globalThis.far = Vehicle.create({ model: 411, position: at(900) })`, (stage, carl) => {
    stage.run('watch("OnPlayerDeath")');
    stage.act('named("Carl").spawn()');
    assert.equal([carl.character.phase, stage.calls(), stage.read("car.driver")], ["playing", [], undefined]);
    stage.act('named("Carl").putInVehicle(car)');
    stage.act('named("Carl").spawn(); named("Carl").putInVehicle(far)');
    stage.advance(2000);
    assert.equal([carl.character.vehicle?.vehicle, stage.read("far.driver?.name"), stage.calls()], [2, "Carl", []]);
  }),
);

test(
  "the callbacks of a death and of a quit can tell the vehicle, and may give the seat away",
  driving(CAR, (stage, carl, ryder) => {
    stage.run(`for (const name of ["OnPlayerStateChange", "OnPlayerDeath", "OnPlayerDisconnect"])
      on(name, (player) => void calls.push([name, player.vehicle?.id, player.seat]))`);
    carl.life.die();
    stage.advance();
    assert.equal(stage.calls(), [
      ["OnPlayerStateChange", 1, 0],
      ["OnPlayerDeath", 1, 0],
    ]);
    assert.equal(stage.read('[named("Carl").vehicle, car.driver]'), [undefined, undefined]);
    stage.advance(4000);
    stage.act('named("Carl").putInVehicle(car); on("OnPlayerDeath", () => named("Ryder").putInVehicle(car))');
    carl.life.die();
    stage.advance(300);
    assert.equal(stage.read("car.occupants.map(({ name }) => name)"), ["Ryder"]);
    ryder.quit();
    stage.advance(300);
    assert.equal([stage.calls().at(-1), stage.read("car.occupants")], [["OnPlayerDisconnect", 1, 0], []]);
  }),
);

test(
  "an order that takes a player out frees the seat at once, and reports on their way do not undo it",
  driving(CAR, (stage, carl) => {
    Object.assign(carl.port.conditions, { latencyMs: 100, jitterMs: 80 });
    for (const order of ["setPosition(at(20))", "setPositionOnGround(at(20))", "clearAnimations()", "spawn()"]) {
      for (let round = 0; round < 5; round++) {
        carl.movement.driveTo(at(round % 2 ? -60 : 60));
        stage.advance(500);
        stage.run(`named("Carl").${order}`);
        for (let step = 0; step < 40; step++) {
          assert.equal(stage.read('[named("Carl").vehicle, car.driver]'), [undefined, undefined], order);
          stage.advance(15);
        }
        stage.run('named("Carl").putInVehicle(car)');
        stage.advance(1000);
      }
    }
  }),
);

test(
  "a car that is respawned or moved under its driver stays there, on a line that reorders",
  driving(CAR, (stage, carl) => {
    Object.assign(carl.port.conditions, { latencyMs: 100, jitterMs: 60 });
    for (let round = 0; round < 40; round++) {
      carl.movement.driveTo(at(100), 60);
      stage.advance(1000);
      stage.run(round % 2 ? "car.respawn()" : "car.setPosition(at(3))");
      for (let step = 0; step < 40; step++) {
        stage.advance(15);
        assert.equal(stage.read("car.position"), at(3));
      }
      stage.run('named("Carl").putInVehicle(car)');
      stage.advance(1000);
    }
  }),
);

test(
  "a paused passenger goes where the car goes",
  driving(CAR, (stage, carl, ryder) => {
    stage.act('named("Ryder").putInVehicle(car, 1)');
    ryder.pause();
    carl.movement.driveTo(at(400), 50);
    stage.advance(9000);
    assert.equal([stage.read('named("Ryder").position'), carl.streamedPlayers.size], [at(400), 1]);
  }),
);

test(
  "riders of a bus or a carriage beyond its seats report seat 63, which nobody can in a car",
  staged(`${CAR} for (const model of [431, 538]) Vehicle.create({ model, position: at(3) })`, (stage) => {
    const riders = ["Carl", "Ryder", "Smoke"].map((name) => stage.join(name));
    for (const [index, id] of [2, 2, 5].entries()) riders[index].movement.enterVehicle(id, 20);
    stage.advance(2000);
    const seats = 'Player.all.map(({ vehicle, seat }) => vehicle?.model + "/" + seat)';
    assert.equal(stage.read(seats), ["431/63", "431/63", "570/63"]);
    assert.is(riders[0].streamedPlayers.get(1).seat, 63);
    riders[0].pause();
    riders[0].send(packets.PassengerSync, { ...riders[0].reports.passenger(), vehicle: 1 });
    stage.advance();
    assert.is(stage.read(seats)[0], "431/63");
  }),
);

test(
  "nobody drives with the engine off",
  staged(`${CAR} server.setManualEngineAndLights(true)`, (stage) => {
    const carl = stage.join("Carl");
    stage.act('named("Carl").putInVehicle(car)');
    assert.throws(() => carl.movement.driveTo(at(100)), /the engine is off/);
    stage.act("car.setParams({ engine: true })");
    carl.movement.driveTo(at(100));
    stage.advance(1000);
    stage.act("car.setParams({ engine: false })");
    stage.advance(5000);
    assert.is(Math.round(stage.read("car.position.x") / 10), 2);
  }),
);

test(
  "one who leaves the wheel in a mod shop has left the shop",
  driving(CAR, (stage, carl, ryder) => {
    const enterShop = (client) => {
      client.send(packets.VehicleEvent, { vehicle: 1, event: 4, arg1: 1, arg2: 1 });
      stage.advance();
    };
    stage.run('watch("OnEnterExitModShop")');
    enterShop(carl);
    stage.act('named("Carl").setPosition(at(9)); named("Ryder").putInVehicle(car)');
    enterShop(ryder);
    ryder.quit();
    stage.advance(300);
    const calls = stage.calls().map(([, name, entered]) => `${name} ${entered}`);
    assert.equal(calls, ["Carl true", "Carl false", "Ryder true", "Ryder false"]);
  }),
);

test(
  "burns still count after the one who lit the fire has been taken away, or has quit",
  staged("", (stage) => {
    const [carl, ryder] = [stage.join("Carl"), stage.join("Ryder")];
    const burn = (amount) => {
      carl.combat.takeDamage(amount, { issuer: 1, weapon: 37 });
      stage.advance();
    };
    stage.act('watch("OnPlayerTakeDamage"); named("Ryder").setPosition(at(1500))');
    assert.is(received(carl, packets.PlayerStreamOut).length, 1);
    burn(2);
    ryder.quit();
    stage.advance(300);
    burn(3);
    stage.advance(60_000);
    burn(4);
    assert.equal(stage.calls(), [
      ["OnPlayerTakeDamage", "Carl", "Ryder", 2, 37, 3],
      ["OnPlayerTakeDamage", "Carl", undefined, 3, 37, 3],
    ]);
  }),
);

test.run();
