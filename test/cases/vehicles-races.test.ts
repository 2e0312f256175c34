// What the seeded simulation has found about seats and vehicles.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import * as packets from "../../src/protocol/index.ts";
import { at, CAR, driving, RIG, staged } from "../world/vehicles/stage.ts";

const test = suite("vehicles, and orders and reports that cross");
const ACCUSED = 'watch("OnCheatDetected");';

test(
  "the others see what orders do to a paused player",
  driving(CAR + RIG, (stage, carl, ryder) => {
    const seenAfter = (order) => {
      stage.run(`named("Carl").${order}`);
      stage.advance(3500);
      const { vehicle, seat, lastSync } = ryder.streamedPlayers.get(0);
      return [vehicle, seat, lastSync.weapon];
    };
    carl.pause();
    assert.equal(seenAfter("putInVehicle(cab, 1)"), [2, 1, 0]);
    assert.equal(seenAfter("giveWeapon(29, 5)"), [2, 1, 29]);
    assert.equal(seenAfter("setPosition(at(20))"), [undefined, undefined, 29]);
    assert.equal(seenAfter("putInVehicle(car)"), [1, 0, 29]);
    const smoke = stage.join("Smoke");
    assert.is(smoke.streamedPlayers.get(0).vehicle, 1, "and so does a latecomer");
  }),
);

test(
  "a relayed sync that arrives after a respawn does not leave the vehicle astray in that game",
  driving(`${RIG} cab.attachTrailer(box)`, (stage, carl, ryder) => {
    carl.movement.driveTo(at(100));
    stage.advance(3000);
    const late = packets.DriverSync.outgoing.encode({ ...carl.reports.driver(), player: 0 }, ryder.wire.dialect);
    stage.act("cab.respawn()");
    ryder.wire.receive(late.bytes, 0, late.bitLength);
    assert.is(ryder.vehicles.get(1).trailer, 2);
    stage.advance(2500);
    assert.equal([ryder.vehicles.get(1).position, ryder.vehicles.get(1).trailer], [at(3), undefined]);
  }),
);

test(
  "a car that is renewed under its driver gets nobody accused, and no late report wrecks it",
  driving(ACCUSED + CAR, (stage, carl) => {
    stage.act("car.setHealth(500)");
    stage.advance(3000);
    stage.act('car.respawn(); named("Carl").putInVehicle(car)');
    carl.send(packets.VehicleDestroyed, { vehicle: 1 });
    stage.advance(3000);
    assert.equal(stage.read("[car.health, car.isDead, calls]"), [1000, false, []]);
    const late = carl.reports.driver();
    carl.pause();
    stage.act(`car.destroy(); ${CAR}`);
    carl.send(packets.DriverSync, late);
    stage.advance();
    assert.equal(stage.read("[car.driver, calls]"), [undefined, []]);
  }),
);

test(
  "one who is out of a train before any report from it has come stands by the rails",
  staged(`${ACCUSED} globalThis.train = Vehicle.create({ model: 538, position: at(900) })`, (stage) => {
    const carl = stage.join("Carl");
    carl.movement.riding.nearestRail = ({ x }) => at(x, 120);
    stage.act('named("Carl").putInVehicle(train); named("Carl").removeFromVehicle()');
    stage.advance(3000);
    assert.equal(stage.read('[named("Carl").position, calls]'), [at(900, 120), []]);
  }),
);

test(
  "one who dies in an animation that met them in a seat gets up again",
  staged(CAR, (stage) => {
    const carl = stage.join("Carl");
    const animate = 'named("Carl").applyAnimation({ library: "PED", name: "SEAT_IDLE", loop: true })';
    stage.act(`named("Carl").putInVehicle(car); ${animate}; ${animate}`);
    stage.act('named("Carl").removeFromVehicle()');
    carl.life.die();
    stage.advance(4000);
    assert.is(carl.character.phase, "playing");
  }),
);

test(
  "a spectator follows a player who is put in a vehicle far away",
  staged("globalThis.far = Vehicle.create({ model: 411, position: at(900) })", (stage) => {
    const [carl] = [stage.join("Carl"), stage.join("Ryder")];
    stage.act('named("Carl").spectatePlayer(named("Ryder"))');
    stage.act('named("Ryder").putInVehicle(far)');
    stage.advance(3000);
    assert.equal([carl.streamedPlayers.get(1).vehicle, stage.read('named("Carl").position')], [1, at(900)]);
  }),
);

test(
  "the victim of a carjacker survives an ordered spawn",
  driving(`${CAR} server.setConventions({ carjackAtOnce: true })`, (stage, carl, ryder) => {
    ryder.movement.enterVehicle(1);
    stage.advance(1600);
    stage.act('named("Carl").spawn()');
    assert.is(carl.character.phase, "playing");
  }),
);

test.run();
