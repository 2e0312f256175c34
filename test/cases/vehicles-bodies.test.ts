// Faults with trains, trailers and wrecks that players have reported of other servers, and the real client's habits.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import * as packets from "../../src/protocol/index.ts";
import { at, CAR, driving, RIG, received, staged } from "../world/vehicles/stage.ts";

const test = suite("trains, trailers and wrecks, as the real client has them");
const TRAINS = `watch("OnCheatDetected");
  [globalThis.train, globalThis.tram] = [538, 449].map((model) => Vehicle.create({ model, position: at(5) }));`;
const TRACK_Y = 120;
const gapOf = (stage) => Math.round(stage.read("cab.distanceTo(box)"));

/** One whose game has a straight track, well away from where the script puts trains. */
function joinNearTrack(stage, name) {
  const client = stage.connect(name);
  client.movement.riding.nearestRail = ({ x }) => at(x, TRACK_Y);
  client.life.spawn();
  stage.advance(700);
  return client;
}

test(
  "a train is boarded and driven where the game has put it",
  staged(TRAINS, (stage) => {
    const [carl, ryder] = ["Carl", "Ryder"].map((name) => joinNearTrack(stage, name));
    carl.movement.enterVehicle(1);
    ryder.movement.enterVehicle(5, 1);
    stage.advance(30_000);
    assert.equal(stage.read('[train.driver?.name, named("Ryder").position]'), ["Carl", at(5, TRACK_Y)]);
    carl.movement.driveTo(at(105, TRACK_Y));
    ryder.movement.exitVehicle();
    stage.advance(6000);
    assert.equal(stage.read("[train.position, tram.position, calls]"), [at(105, TRACK_Y), at(5, TRACK_Y), []]);
    assert.equal([...received(carl, packets.SetVehiclePosition), ...received(ryder, packets.SetPosition)], []);
  }),
);

test(
  "a train that a script seats a player in, or moves, is where the next report has it",
  staged(TRAINS, (stage) => {
    const carl = joinNearTrack(stage, "Carl");
    stage.act('named("Carl").putInVehicle(train)');
    assert.equal(stage.read('[named("Carl").state, train.position]'), ["driver", at(5, TRACK_Y)]);
    stage.act("train.setPosition(at(1000))");
    stage.advance(5000);
    assert.equal(stage.read("[train.position, calls]"), [at(1000, TRACK_Y), []]);
    carl.character.position = at(2500, TRACK_Y);
    stage.advance(1500);
    assert.equal(carl.character.position, at(1000, TRACK_Y), "only that one report is taken on trust");
  }),
);

test(
  "reports of a settling trailer do not undo the order to hitch it",
  driving(RIG, (stage, carl) => {
    Object.assign(carl.port.conditions, { latencyMs: 150, jitterMs: 60 });
    stage.run('watch("OnUnoccupiedVehicleUpdate"); named("Ryder").setPosition(at(50))');
    for (let round = 0; round < 10; round++) {
      stage.run("box.destroy(); box = Vehicle.create({ model: 435, position: cab.position })");
      carl.movement.driveTo(at(round % 2 ? 0 : 9), 5);
      stage.advance(900);
      assert.ok(stage.calls().length > 0, "it is reported while it is loose");
      stage.run("cab.attachTrailer(box)");
      stage.advance(1500);
      assert.equal([stage.read("cab.trailer?.id"), carl.vehicles.get(1).trailer], [2, 2]);
    }
  }),
);

test(
  "a trailer follows its parked cab's place, angle, world and interior",
  staged(`${RIG} box.setPosition(at(500)); cab.attachTrailer(box)`, (stage) => {
    const carl = stage.join("Carl");
    const gap = gapOf(stage);
    assert.ok(gap > 3 && gap < 20, `hitching fetches it, to ${gap} m`);
    stage.act(`cab.setPosition(at(1500)); cab.setAngle(90); cab.setVirtualWorld(4); cab.setInterior(2);
      named("Carl").setPosition(at(1505)); named("Carl").setVirtualWorld(4)`);
    const box = "[Math.round(box.position.x), Math.round(box.angle), box.virtualWorld, box.interior, box.cab?.id]";
    assert.equal(stage.read(box), [1500 + gap, 90, 4, 2, 1]);
    assert.equal([carl.vehicles.get(1).trailer, Math.round(carl.vehicles.get(2).position.x)], [2, 1500 + gap]);
    stage.run("cab.moveTo(at(1600), { speed: 50 })");
    stage.advance(3000);
    assert.is(gapOf(stage), gap);
  }),
);

test(
  "a trailer that is taken away is let go, unless its cab comes too",
  driving(`${RIG} cab.attachTrailer(box)`, (stage, carl) => {
    stage.act('for (const each of [box, cab, named("Carl")]) each.setVirtualWorld(2)');
    stage.act("box.setPosition(at(700, -9)); cab.setPosition(at(700))");
    stage.advance(2000);
    assert.equal([stage.read("cab.trailer?.id"), carl.vehicles.get(1).trailer], [2, 2]);
    for (const order of ["box.setPosition(at(800))", "box.setVirtualWorld(3)"]) {
      stage.act("cab.attachTrailer(box)");
      stage.act(order);
      assert.equal([stage.read("cab.trailer"), carl.vehicles.get(1).trailer], [undefined, undefined], order);
    }
  }),
);

test(
  "an empty car whose health is set to 0 dies and comes back, wherever the players are",
  staged(CAR, (stage) => {
    const carl = stage.join("Carl");
    stage.act('watch("OnVehicleDeath", "OnVehicleSpawn"); car.setHealth(0); car.setHealth(900)');
    assert.equal(stage.calls(), []);
    for (const x of [2000, 0]) {
      stage.act(`named("Carl").setPosition(at(${x}))`);
      stage.act("car.setHealth(0)");
      stage.advance(11_000);
      assert.equal(stage.calls(), [
        ["OnVehicleDeath", 1, "Carl"],
        ["OnVehicleSpawn", 1],
      ]);
    }
    assert.is(carl.vehicles.get(1).health, 1000);
  }),
);

test(
  "a car whose driver was teleported away does not keep its speed",
  driving(CAR, (stage, carl) => {
    carl.movement.driveTo(at(200));
    stage.advance(1000);
    assert.ok(stage.act('named("Carl").setPosition(at(-2000)); return car.velocity.x') > 0.3);
    stage.advance(3000);
    assert.equal(stage.read("car.velocity"), at(0, 0, 0));
  }),
);

test.run();
