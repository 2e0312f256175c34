import { suite } from "uvu";
import * as assert from "uvu/assert";
import * as packets from "../../../src/protocol/index.ts";
import { at, CAR, driving, RIG, received, reportUnoccupied, staged } from "./stage.ts";

const test = suite("vehicles in play");
const drive = (client, changes) => client.send(packets.DriverSync, { ...client.reports.driver(), ...changes });

test(
  "a player gets in, drives and gets out, and another sees it",
  staged(CAR, (stage) => {
    const [carl, ryder] = [stage.join("Carl"), stage.join("Ryder")];
    assert.is(carl.settings.vehicleModels[160], 1);
    stage.run('watch("OnPlayerEnterVehicle", "OnPlayerExitVehicle")');
    carl.movement.enterVehicle(1);
    stage.advance(2000);
    carl.movement.driveTo(at(43));
    stage.advance(3000);
    assert.equal(stage.read('[named("Carl").vehicle === car, named("Carl").seat, car.driver.name, car.position]'), [
      true,
      0,
      "Carl",
      at(43),
    ]);
    assert.equal(ryder.vehicles.get(1).position, at(43));
    carl.movement.exitVehicle();
    stage.advance(1500);
    assert.equal(stage.read('[named("Carl").vehicle, car.occupants, car.lastDriver.name]'), [undefined, [], "Carl"]);
    assert.equal(stage.calls(), [
      ["OnPlayerEnterVehicle", "Carl", 1, false],
      ["OnPlayerExitVehicle", "Carl", 1],
    ]);
    assert.equal(
      [packets.EnterVehicle, packets.ExitVehicle].map((type) => received(ryder, type).length),
      [1, 1],
    );
  }),
);

test(
  "a taken seat is refused, and a game that insists is taken out of it",
  driving(CAR, (stage, carl, ryder) => {
    ryder.character.sit(ryder.vehicles.get(1), 0);
    stage.advance(1000);
    assert.equal(stage.read('[car.driver.name, named("Ryder").state]'), ["Carl", "onFoot"]);
    assert.equal(received(carl, packets.DriverSync), []);
    stage.advance(3000);
    assert.is(ryder.character.vehicle, undefined);
    const smoke = stage.join("Smoke");
    stage.act('named("Ryder").putInVehicle(car, 1)');
    for (const seat of [1, 4, 0]) smoke.send(packets.PassengerSync, { ...smoke.reports.passenger(), vehicle: 1, seat });
    stage.advance(20);
    assert.equal(stage.read("car.occupants.map(({ name }) => name)"), ["Carl", "Ryder"]);
    assert.throws(() => stage.run('named("Smoke").putInVehicle(car, 1)'), /Ryder has seat 1/);
  }),
);

test(
  "a late viewer is sent what the others were told",
  driving(CAR + RIG, (stage, _carl, ryder) => {
    stage.act(`car.addComponent(1010); car.setPaintJob(1); car.setColours({ primary: 9, secondary: 8 }); car.setHealth(600);
    car.setDamage({ tyres: 5 }); car.setNumberPlate("GROVE"); car.setParams({ locked: true, driverWindow: true }); cab.attachTrailer(box)`);
    const smoke = stage.join("Smoke");
    for (const key of ["parts", "paintJob", "bodyColour1", "bodyColour2", "health", "tyres", "plate", "params"]) {
      assert.equal(smoke.vehicles.get(1)[key], ryder.vehicles.get(1)[key], key);
    }
    assert.equal(
      [smoke.vehicles.get(1).health, smoke.vehicles.get(1).params.windows[0], smoke.vehicles.get(2).trailer],
      [600, 0, 3],
    );
  }),
);

test(
  "streaming follows worlds, and one player's parameters outlast it",
  driving(CAR, (stage, carl, ryder) => {
    stage.act('watch("OnVehicleStreamIn", "OnVehicleStreamOut"); car.setParamsFor(named("Ryder"), { locked: true })');
    stage.act('named("Ryder").setVirtualWorld(1)');
    assert.is(ryder.vehicles.size, 0);
    stage.act('named("Ryder").setVirtualWorld(0)');
    assert.equal([ryder.vehicles.get(1).params.locked, carl.vehicles.get(1).params], [1, undefined]);
    assert.equal(stage.calls(), [
      ["OnVehicleStreamOut", 1, "Ryder"],
      ["OnVehicleStreamIn", 1, "Ryder"],
    ]);
  }),
);

test(
  "mod shop changes reach the script only from the driver and if they fit",
  driving(CAR, (stage, carl, ryder) => {
    stage.run(
      'watch("OnVehicleMod", "OnVehiclePaintjob", "OnVehicleRespray", "OnEnterExitModShop"); on("OnVehicleMod", (p, v, part) => part !== 1009)',
    );
    const send = (client, event, arg1, arg2 = 0) =>
      client.send(packets.VehicleEvent, { vehicle: 1, event, arg1, arg2 });
    send(ryder, 2, 1008);
    for (const event of [
      [4, 1, 2],
      [2, 1010],
      [2, 1009],
      [2, 1000],
      [1, 2],
      [1, 7],
      [3, 4, 5],
      [3, 256],
      [9, 0],
    ])
      send(carl, ...event);
    stage.advance();
    assert.equal(stage.calls(), [
      ["OnEnterExitModShop", "Carl", true, 2],
      ["OnVehicleMod", "Carl", 1, 1010],
      ["OnVehicleMod", "Carl", 1, 1009],
      ["OnVehiclePaintjob", "Carl", 1, 2],
      ["OnVehicleRespray", "Carl", 1, { primary: 4, secondary: 5 }],
    ]);
    assert.equal(stage.read('[car.componentIn("nitro"), car.paintJob, named("Carl").isInModShop]'), [1010, 2, true]);
    assert.equal(
      [ryder.vehicles.get(1).parts, received(carl, packets.RemoveComponent)],
      [[1010], [{ vehicle: 1, component: 1009 }]],
    );
    assert.throws(() => stage.run("car.addComponent(1000)"), /does not fit a Sultan/);
  }),
);

test(
  "damage, the siren and death come from the driver, and the wreck respawns",
  driving(CAR, (stage, carl, ryder) => {
    stage.run('watch("OnVehicleDamageStatusUpdate", "OnVehicleSirenStateChange", "OnVehicleDeath", "OnVehicleSpawn")');
    carl.pause();
    for (const [client, tyres] of [
      [ryder, 15],
      [carl, 1],
    ]) {
      client.send(packets.VehicleDamage, { vehicle: 1, panels: 0, doors: 0, lights: 0, tyres });
      stage.advance();
      if (client === carl) drive(carl, { siren: true, position: at(20) });
      stage.advance();
      client.send(packets.VehicleDestroyed, { vehicle: 1 });
      stage.advance();
    }
    assert.equal(stage.calls(), [
      ["OnVehicleDamageStatusUpdate", 1, "Carl"],
      ["OnVehicleSirenStateChange", "Carl", 1, true],
      ["OnVehicleDeath", 1, "Carl"],
    ]);
    assert.is(ryder.vehicles.get(1).tyres, 1);
    carl.quit();
    stage.advance(9900);
    assert.equal(stage.calls(), []);
    stage.advance(400);
    assert.equal(
      [stage.calls(), ryder.vehicles.get(1).position, ryder.vehicles.get(1).tyres],
      [[["OnVehicleSpawn", 1]], at(3), 0],
    );
  }),
);

test(
  "a vehicle respawns only once it has been used and left for its delay",
  driving(`${CAR} car.setRespawnDelay(5000); watch("OnVehicleSpawn")`, (stage) => {
    stage.advance(20_000);
    stage.act('named("Carl").removeFromVehicle()');
    stage.advance(4500);
    assert.equal(stage.calls(), []);
    stage.advance(20_000);
    assert.equal(stage.calls(), [["OnVehicleSpawn", 1]]);
  }),
);

test(
  "reports that were on their way undo no order",
  driving(CAR, (stage, carl) => {
    carl.port.conditions.latencyMs = 200;
    carl.movement.driveTo(at(150));
    stage.advance(500);
    const holds = (order, expression, expected) => {
      stage.run(order);
      for (let step = 0; step < 12; step++) {
        stage.advance(50);
        assert.equal(stage.read(expression), expected, order);
      }
      if (carl.character.driving) carl.movement.driveTo(at(900));
      stage.advance(500);
    };
    holds("car.setHealth(400)", "car.health", 400);
    holds("car.setPosition(at(-90))", "car.position", at(-90));
    holds(
      "car.destroy(); car = Vehicle.create({ model: 411, position: at(-60) })",
      "[car.id, car.driver, car.position]",
      [1, undefined, at(-60)],
    );
    holds('named("Carl").putInVehicle(car)', 'named("Carl").seat', 0);
    holds("car.respawn()", "[car.driver, car.position]", [undefined, at(-60)]);
  }),
);

test(
  "only a sound update from the nearest player moves an empty vehicle",
  staged(CAR, (stage) => {
    const [carl, ryder] = [stage.join("Carl"), stage.join("Ryder")];
    stage.act(
      'named("Ryder").setPosition(at(-30)); on("OnUnoccupiedVehicleUpdate", (v, p, { position }) => (calls.push(position.x), position.x !== 7))',
    );
    reportUnoccupied(ryder, 1, at(4));
    for (const bad of [
      { seat: 1 },
      { spin: at(0, 0, 1.5) },
      { right: at(1.01, 0, 0) },
      { forward: at(1, 0, 0) },
      { velocity: at(101) },
    ]) {
      reportUnoccupied(carl, 1, at(5), bad);
    }
    reportUnoccupied(carl, 1, at(6), { right: at(0, 1.00001, 0), forward: at(-1, 0.00001, 0), vehicleHealth: 1 });
    reportUnoccupied(carl, 1, at(7));
    stage.advance();
    assert.equal(stage.read("[calls, car.position, Math.round(car.angle), car.health]"), [[6, 7], at(6), 90, 1000]);
    assert.equal([ryder.vehicles.get(1).position, received(carl, packets.UnoccupiedSync)], [at(6), []]);
  }),
);

test(
  "a trailer is reported only by the driver who tows it",
  driving(RIG, (stage, carl, ryder) => {
    const report = {
      trailer: 2,
      position: at(50),
      rotation: { w: 1, x: 0, y: 0, z: 0 },
      velocity: at(0, 0, 0),
      spin: at(0, 0, 0),
    };
    stage.run('watch("OnTrailerUpdate")');
    carl.send(packets.TrailerSync, report);
    drive(carl, { trailer: 1 });
    stage.advance(20);
    assert.equal(stage.read("[calls, cab.trailer]"), [[], undefined]);
    carl.vehicles.get(1).trailer = 2;
    stage.advance(600);
    assert.equal(
      [stage.calls()[0], stage.read("box.cab === cab"), ryder.vehicles.get(1).trailer],
      [["OnTrailerUpdate", "Carl", 2], true, 2],
    );
    assert.equal(ryder.vehicles.get(2).position, carl.vehicles.get(2).position);
    assert.throws(() => stage.run("box.attachTrailer(cab)"), /cannot tow/);
    stage.act("box.destroy()");
    assert.equal([stage.read("cab.trailer"), carl.vehicles.get(1).trailer], [undefined, undefined]);
  }),
);

test(
  "a train takes four ids in a row, and its carriages are never streamed",
  staged(`${CAR + RIG} cab.destroy(); globalThis.train = Vehicle.create({ model: 538, position: at(5) })`, (stage) => {
    const carl = stage.join("Carl");
    assert.equal(
      [[...carl.vehicles.keys()].sort(), stage.read("train.carriages.map(({ id }) => id)")],
      [
        [1, 3, 4],
        [5, 6, 7],
      ],
    );
    carl.pause();
    carl.send(packets.PassengerSync, { ...carl.reports.passenger(), vehicle: 6, seat: 1 });
    stage.advance();
    assert.is(stage.read('named("Carl").vehicle.model'), 570);
    stage.act("train.destroy()");
    assert.equal(stage.read('[named("Carl").vehicle, Vehicle.byId(6), Vehicle.all.length]'), [undefined, undefined, 2]);
  }),
);

test(
  "moveTo arrives once, and near answers by distance",
  driving(CAR + RIG, (stage, _carl, ryder) => {
    stage.run(
      'watch("OnEntityMoved"); box.moveTo(at(29), { speed: 10 }); cab.moveTo(at(99), { speed: 10 }); cab.setPosition(at(25))',
    );
    stage.advance(20_000);
    assert.equal([stage.calls(), ryder.vehicles.get(3).position], [[["OnEntityMoved", 3]], at(29)]);
    assert.equal(stage.read("Vehicle.near(at(30), 10).map(({ id }) => id)"), [3, 2]);
  }),
);

const triggers = {
  OnVehicleStreamIn: (stage) => stage.join("Smoke"),
  OnVehicleStreamOut: (stage) => stage.act("car.respawn()"),
  OnVehicleSpawn: (stage) => stage.act("car.respawn()"),
  OnPlayerUpdate: (_stage, carl) => drive(carl, { vehicleHealth: 0, siren: true }),
  OnVehicleSirenStateChange: (_stage, carl) => drive(carl, { siren: true }),
  OnVehicleDeath: (_stage, carl) => drive(carl, { vehicleHealth: 0 }),
  OnVehicleMod: (_stage, carl) => {
    carl.send(packets.VehicleEvent, { vehicle: 1, event: 4, arg1: 1, arg2: 1 });
    carl.send(packets.VehicleEvent, { vehicle: 1, event: 2, arg1: 1010, arg2: 0 });
  },
  OnPlayerExitVehicle: (_stage, carl) => carl.movement.exitVehicle(),
};
for (const [name, trigger] of Object.entries(triggers)) {
  test(
    `${name} may destroy the vehicle and kick its driver`,
    driving(CAR, (stage, carl, ryder) => {
      stage.run(`on("${name}", () => { if (car.exists) { car.destroy(); named("Carl").kick(); } })`);
      trigger(stage, carl);
      stage.advance(2000);
      assert.equal([carl.dropReason, ryder.vehicles.size, stage.read("Vehicle.all")], ["kicked", 0, []]);
    }),
  );
}

test(
  "model facts and server rules reach the script and the game",
  staged("server.setManualEngineAndLights(true)", async (stage) => {
    const { name, seats, size, rearSeat, components } = stage.read("Vehicle.modelInfo(VehicleModel.Infernus)");
    assert.equal(
      [name, seats, size, rearSeat, components.includes(1010)],
      ["Infernus", 2, at(2.39, 5.78, 1.37), undefined, true],
    );
    assert.equal(stage.read("[Vehicle.slotOf(1087), Vehicle.paletteColour(1), Vehicle.randomColours(420)]"), [
      "hydraulics",
      0xf5f5f5ff,
      { primary: 6, secondary: 1 },
    ]);
    assert.is(stage.connect("Carl").settings.manualEngine, true);
    await stage.reload("");
    assert.is(stage.connect("Ryder").settings.manualEngine, false);
  }),
);

const ODD_ONES =
  "[globalThis.jet, globalThis.tram] = [520, 449].map((model) => Vehicle.create({ model, position: at(3) }));";

test(
  "what drivers and bystanders report can be read",
  driving(ODD_ONES, (stage, carl, ryder) => {
    stage.act('named("Ryder").setCameraTargeting(true)');
    for (const client of [carl, ryder]) client.pause();
    drive(carl, { landingGear: true, special: 4000, velocity: at(1, 0, 0) });
    ryder.send(packets.OnFootSync, { ...ryder.reports.onFoot(), surfId: 1, surfOffset: at(0, 1, 1) });
    stage.run('named("Ryder").setCameraTargeting(true)');
    ryder.send(packets.CameraTarget, { object: 65535, vehicle: 2, player: 65535, actor: 65535 });
    stage.advance();
    assert.equal(stage.read("[jet.landingGearUp, jet.thrustAngle, jet.velocity.x, jet.idleMs, tram.idleMs]"), [
      true,
      4000,
      1,
      0,
      undefined,
    ]);
    assert.equal(stage.read('[named("Ryder").surfingVehicle.id, named("Ryder").cameraTargetVehicle.id]'), [1, 2]);
    for (const [special, speed] of [
      [0x3f000000, 0.5],
      [0x7fc00000, 0],
    ]) {
      drive(carl, { vehicle: 2, special });
      stage.advance();
      assert.equal(stage.read("[tram.trainSpeed, jet.driver]"), [speed, undefined]);
    }
    assert.is(received(ryder, packets.DriverSync).at(-1).special, 0, "a speed of NaN is not relayed");
  }),
);

test.run();
