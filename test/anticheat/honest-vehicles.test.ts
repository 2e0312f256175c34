// Honest ways to take a seat, and to report a vehicle that has no driver.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import * as packets from "../../src/protocol/index.ts";
import { at, received, reportUnoccupied } from "../world/vehicles/stage.ts";
import { goTo, modShop, order, STILL, STRICT, seatIn, testCauses, times } from "./honest/causes.ts";
import { inScene, SEAT } from "./scene.ts";

const test = suite("honest play with vehicles");
const make = (model, place) => `globalThis.mine = Vehicle.create({ model: ${model}, position: at(${place}) });`;
const UPHILL = make(411, "150, 0, 40");
const enter = (scene, vehicle, asPassenger = false) => scene.send(packets.EnterVehicle, { vehicle, asPassenger }, 1500);
const sit = (scene, vehicle, changes = {}, thenMs = 30) =>
  scene.drive({ vehicle, vehicleHealth: 1000, ...changes }, thenMs);
const report = (scene, vehicle, position, changes) => {
  reportUnoccupied(scene.carl, vehicle, position, changes);
  scene.stage.advance(100);
};
const assertAt = (scene, vehicle, position) => assert.equal(scene.stage.read(`${vehicle}.position`), position);
const tow = (scene, trailer, metres) =>
  times(metres / 3, (n) => {
    const motion = { velocity: at(0.6, 0, 0), rotation: { w: 1, x: 0, y: 0, z: 0 } };
    scene.drive({ trailer, position: at(3 * n + 9), ...motion }, 50);
    // The last two seconds of the trailer's reports are lost.
    if (3 * n <= metres - 60) scene.send(packets.TrailerSync, { trailer, position: at(3 * n), ...motion, spin: STILL });
    scene.stage.advance(20);
  });
const staysSeated = (model) => [
  seatIn(model),
  order("carl.removeFromVehicle()", (scene) => times(130, () => sit(scene, 5, {}, 100))),
];

/** Eight cars, from number 5 up. */
const carPark = (place) => `for (let n = 0; n < 8; n++) Vehicle.create({ model: 411, position: at(${place}) });`;
const reportPark = (scene, placeOf, velocity) => {
  times(8, (n) => reportUnoccupied(scene.carl, 4 + n, placeOf(n - 1), { velocity }));
  scene.stage.advance(100);
};

testCauses(test, {
  "boarding a car that has rolled down to them": [
    UPHILL,
    (scene) => {
      enter(scene, 5);
      sit(scene, 5, { position: at(2) });
      assertAt(scene, "mine", at(2));
    },
  ],
  "boarding a car that has coasted on since its last report": [
    "",
    (scene) => {
      report(scene, 1, at(90), { velocity: at(-0.8, 0, 0) });
      enter(scene, 1);
      sit(scene, 1, { position: at(2) });
    },
  ],
  "riding in a car that has rolled down to them, and getting out": [
    UPHILL,
    (scene) => {
      enter(scene, 5, true);
      times(120, () => scene.ride({ vehicle: 5, seat: 1, position: at(2) }));
      assertAt(scene, "mine", at(2));
      scene.foot({ position: at(3) });
    },
  ],
  "being put in a car that is elsewhere in their game": [
    "",
    order("carl.putInVehicle(far)", (scene) => {
      times(5, () => sit(scene, 2, { position: at(400) }, 100));
      assert.equal(received(scene.carl, packets.SetVehiclePosition), [{ vehicle: 2, position: at(150) }]);
      assertAt(scene, "far", at(150));
      sit(scene, 2, { position: at(150) });
    }),
  ],
  "boarding a car whose driver is teleported": [
    "ryder.putInVehicle(car);",
    (scene) => {
      enter(scene, 1, true);
      scene.stage.act("car.setPosition(at(190))");
      scene.foot({ position: at(189) });
      scene.ride({ vehicle: 1, seat: 1, position: at(190) });
    },
  ],
  "boarding a boat, which seats at once": [
    make(452, 6),
    (scene) => [scene.send(packets.EnterVehicle, { vehicle: 5, asPassenger: false }, 0), sit(scene, 5)],
  ],
  "boarding a carriage, far behind its engine": [
    make(538, 70),
    (scene) => {
      scene.send(packets.EnterVehicle, { vehicle: 8, asPassenger: true }, 0);
      scene.ride({ vehicle: 8, seat: 1 });
    },
  ],
  "the doors of the other large planes": [
    make(553, 30) + make(592, -30),
    (scene) => {
      enter(scene, 5);
      enter(scene, 6);
      sit(scene, 6, { position: at(-20) });
    },
  ],
  "boarding a car that they have towed": [
    `${make(525, 9)} carl.putInVehicle(mine); mine.attachTrailer(car);`,
    (scene) => {
      tow(scene, 1, 150);
      scene.drive({ trailer: 0, position: at(159) }, 2000);
      times(20, () => scene.foot({ position: at(152) }, 100));
      enter(scene, 1);
      sit(scene, 1, { position: at(150) });
    },
  ],
  "a request that names another vehicle, or none": [
    "",
    (scene) => [enter(scene, 4), enter(scene, 0), enter(scene, 65535), sit(scene, 1)],
  ],
  "reports from the seat just after dying in it, and boarding again": [
    SEAT,
    (scene) => {
      scene.send(packets.Death, { killer: 65535, reason: 255 });
      sit(scene, 1, { health: 0 }, 3000);
      scene.send(packets.Spawn, {});
      sit(scene, 4, { position: at(-9) });
    },
  ],
  "two who take the wheel at once": [
    "",
    (scene) => {
      scene.ryder.send(packets.EnterVehicle, { vehicle: 1, asPassenger: false });
      enter(scene, 1);
      scene.stage.act("ryder.putInVehicle(car)");
      times(10, () => sit(scene, 1, {}, 100));
      scene.foot({ position: at(2) });
      assert.is(scene.stage.read("car.driver.name"), "Ryder");
    },
  ],
  "a full bus": [`${make(431, 3)} ryder.putInVehicle(mine, 1);`, (scene) => scene.ride({ vehicle: 5, seat: 1 })],
  "a bus seat with a high number": [make(437, 3), (scene) => scene.ride({ vehicle: 5, seat: 8 })],
  "a full carriage": [
    `${make(538, 3)} ryder.putInVehicle(Vehicle.byId(6), 1);`,
    (scene) => scene.ride({ vehicle: 6, seat: 1 }),
  ],
  "hopping on and off a boat": [
    make(452, 3),
    (scene) =>
      times(60, () => {
        scene.send(packets.EnterVehicle, { vehicle: 5, asPassenger: false });
        sit(scene, 5);
        scene.send(packets.ExitVehicle, { vehicle: 5 });
        scene.foot();
      }),
  ],
  "lights that a mod flashes": [
    SEAT,
    (scene) =>
      times(400, (n) =>
        scene.send(packets.VehicleDamage, { vehicle: 1, panels: 0, doors: 0, lights: n % 2 ? 1 : 4, tyres: 0 }),
      ),
  ],
  "an ejection from a train": staysSeated(538),
  "an ejection from a toy car": staysSeated(441),
  "a seat in a vehicle that respawns meanwhile": [
    "",
    order("carl.putInVehicle(far); far.respawn()", (scene) => times(50, () => scene.foot({ position: at(0) }, 100))),
  ],
  "an ejection from a vehicle that respawns meanwhile": [
    SEAT,
    order("carl.removeFromVehicle(); car.respawn()", (scene) => [sit(scene, 1), times(130, () => scene.foot({}, 100))]),
  ],
  "a repair from within the damage callback": [
    `${SEAT} on("OnVehicleDamageStatusUpdate", (vehicle) => vehicle.repair());`,
    (scene) =>
      times(5, () => {
        scene.send(packets.VehicleDamage, { vehicle: 1, panels: 1, doors: 0, lights: 0, tyres: 0 }, 0);
        for (const vehicleHealth of [900, 850, 1000]) scene.drive({ vehicleHealth });
      }),
  ],
  "boarding a car whose extra health their game has kept": [
    "car.setHealth(1500); ryder.putInVehicle(car);",
    (scene) => {
      scene.ryder.pause();
      scene.ryder.send(packets.DriverSync, { ...scene.ryder.reports.driver(), vehicleHealth: 900 });
      scene.stage.advance(100);
      scene.ryder.send(packets.OnFootSync, scene.ryder.reports.onFoot());
      scene.stage.advance(100);
      sit(scene, 1, { vehicleHealth: 1500 });
    },
  ],
  "a part whose payment shows late": [
    `${SEAT} carl.giveMoney(1000);`,
    (scene) => {
      modShop(scene, 1);
      scene.send(packets.VehicleEvent, { vehicle: 1, event: 2, arg1: 1010, arg2: 0 });
      for (const money of [1000, 1000, 1000, 1000, 0]) {
        scene.money(money);
        scene.drive({}, 1000);
      }
      assert.equal(scene.stage.read("[car.components, carl.money]"), [[1010], 0]);
    },
  ],

  "a blast that throws eight cars": [
    carPark("40 + 5 * n, 20"),
    (scene) => {
      times(10, (step) => reportPark(scene, (n) => at(40 + 5 * n, 20 + 3 * step, 10 + step), at(0, 0.6, 0.2)));
      assertAt(scene, "Vehicle.byId(12)", at(75, 50, 20));
    },
  ],
  "ramming a car": [
    SEAT,
    (scene) => {
      times(20, (n) => [scene.drive({ position: at(-n / 2) }), report(scene, 4, at(-9 - n / 2))]);
      assertAt(scene, "jet", at(-19));
    },
  ],
  "a car park that settles as they are teleported in": [
    carPark("1000 + 5 * n, 20"),
    order(goTo(1000, 0, 10), (scene) => {
      scene.foot();
      reportPark(scene, (n) => at(1000 + 5 * n, 20, 9.5), at(0, 0, -0.05));
      assertAt(scene, "Vehicle.byId(12)", at(1035, 20, 9.5));
    }),
  ],
  "eight cars that roll into range together, and are put back": [
    carPark("160, 5 * n, 40"),
    (scene) => {
      reportPark(scene, (n) => at(80, 5 * n, 20), at(-0.3, 0, -0.1));
      assert.is(received(scene.carl, packets.SetVehiclePosition).length, 8);
      assertAt(scene, "Vehicle.byId(5)", at(160, 0, 40));
    },
  ],
  "a jet that flies on after they bail out": [
    "carl.putInVehicle(jet); jet.setPosition(at(0, 0, 500));",
    (scene) => {
      scene.drive({ velocity: at(1.5, 0, 0) });
      scene.foot({ position: at(5, 0, 498), velocity: at(1, 0, -0.2) }, 1000);
      report(scene, 4, at(80, 0, 495), { velocity: at(1.5, 0, -0.1) });
      assertAt(scene, "jet", at(80, 0, 495));
    },
  ],
  "a passenger with no driver, who falls and stops dead": [
    "carl.putInVehicle(car, 1); car.setPosition(at(0, 0, 250));",
    (scene) => {
      times(40, (n) => {
        const position = at(4 * n, 0, 250 - 6 * n);
        report(scene, 1, position, { seat: 1, velocity: n < 40 ? at(0.8, 0, -1.2) : STILL });
        scene.ride({ position });
      });
      assertAt(scene, "car", at(160));
    },
  ],
  "a trailer that comes loose ahead of its stored place": [
    `${make(515, 9)} carl.putInVehicle(mine); mine.attachTrailer(box);`,
    (scene) => {
      tow(scene, 3, 150);
      scene.drive({ trailer: 0, position: at(160) });
      report(scene, 3, at(151));
      assertAt(scene, "box", at(151));
    },
  ],
  "a car that the game brings back from under the map": [
    make(411, "0, 40, -110"),
    (scene) => {
      scene.stage.act("ryder.setPosition(at(900))");
      report(scene, 5, at(30, 60, 12));
      assertAt(scene, "mine", at(30, 60, 12));
    },
  ],
  "two who are about as near, and both report": [
    `${carPark("5, 5 * n")} ryder.setPosition(at(10));`,
    (scene) => {
      times(10, (step) => {
        const placeOf = (n) => at(step % 2 ? 5.5 : 4.5, 5 * n);
        times(8, (n) => reportUnoccupied(scene.ryder, 4 + n, placeOf(n - 1)));
        reportPark(scene, placeOf, STILL);
      });
      assert.is(scene.ryder.dropReason, undefined);
    },
  ],
  "three seconds of rolling cars that arrive at once": [
    carPark("20, 5 * n"),
    (scene) => {
      scene.carl.port.stall(3000);
      times(31, (step) => reportPark(scene, (n) => at(20 + step, 5 * n), at(0.2, 0, 0)));
      assertAt(scene, "Vehicle.byId(12)", at(51, 35));
    },
  ],
});

/** By name: the check, the script's orders, and a cheat that borrows an honest cause. */
const PRETENCES = {
  "a request for a car uphill is no licence to go to it": [
    "vehicleWarp",
    UPHILL,
    (scene) => [enter(scene, 5), sit(scene, 5, { position: at(150, 0, 40) })],
  ],
  "nor to ride in it there": [
    "vehicleWarp",
    UPHILL,
    (scene) => scene.ride({ vehicle: 5, seat: 1, position: at(150, 0, 40) }),
  ],
  "a still car on the level has not rolled": ["vehicleWarp", "", (scene) => sit(scene, 2)],
  "nor has one with a passenger to report it": [
    "vehicleWarp",
    `${UPHILL} ryder.putInVehicle(mine, 1);`,
    (scene) => sit(scene, 5),
  ],
  "a car is fetched for its driver only once": [
    "vehicleTeleport",
    "",
    order("carl.putInVehicle(far)", (scene) =>
      times(30, () => scene.carl.dropReason ?? sit(scene, 2, { position: at(400) }, 100)),
    ),
  ],
};
for (const [name, [check, given, play]] of Object.entries(PRETENCES)) {
  const cheat = (scene) => {
    scene.settle(given);
    scene.takeOver();
    play(scene);
    assert.equal([scene.found().map((each) => each.check), scene.carl.dropReason], [[check], "kicked"]);
  };
  test(name, inScene(cheat, { settings: STRICT }));
}

test.run();
