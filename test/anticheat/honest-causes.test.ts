// Honest play that looks like a cheat: the causes that every kind of check must allow for.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import * as packets from "../../src/protocol/index.ts";
import { at, received, reportUnoccupied } from "../world/vehicles/stage.ts";
import {
  BODY,
  DENTED,
  GUN_SHOP,
  goTo,
  HURT,
  modShop,
  order,
  pickupOf,
  RYDER_ARMED,
  STILL,
  shotAt,
  testCauses,
  times,
  travel,
} from "./honest/causes.ts";
import { simulateHonestPlay } from "./honest/simulation.ts";
import { GUN, inScene, SEAT } from "./scene.ts";

const test = suite("honest play");

const CAUSES = {
  "riding on a vehicle": ["", travel("foot", at(60, 0, 0), { surfId: 1 }, STILL)],
  sprinting: ["", travel("foot", at(9.5, 0, 0))],
  skydiving: ["", travel("foot", at(30, 0, -60), { animation: 965 })],
  swimming: ["", travel("foot", at(3, 0, 0), { animation: 1539 })],
  "a jetpack from the script": ["carl.setSpecialAction(2);", travel("foot", at(25, 0, 5), { specialAction: 2 })],
  "a jetpack that is picked up again": [
    "carl.setSpecialAction(2);",
    (scene) => [0, 2].map((specialAction) => scene.foot({ specialAction })),
  ],
  "a jetpack from a pickup": [pickupOf(370), (scene) => scene.foot({ specialAction: 2 })],
  "crouching, entering and leaving": ["", (scene) => [1, 3, 4].map((specialAction) => scene.foot({ specialAction }))],
  "a push from the script": ["", order("carl.setVelocity(at(4, 0, 0))", travel("foot", at(200, 0, 0)))],
  "a vehicle's push from the script": [SEAT, order("car.setVelocity(at(5, 0, 0))", travel("drive", at(250, 0, 0)))],
  "a blast": ["", (scene) => times(20, (n) => scene.foot({ ...scene.motion(at(40, 0, 10), n / 10), health: 20 }, 100))],
  "a jet at full speed": ["carl.putInVehicle(jet);", travel("drive", at(75, 0, 0))],
  "a jet that climbs straight up": ["carl.putInVehicle(jet);", travel("drive", at(0, 0, 50))],
  "a stunt jump": [
    SEAT,
    (scene) =>
      times(60, (n) =>
        scene.drive({ position: at(3 * n, 0, 10 + 6 * n - (n * n) / 10), velocity: at(0.6, 0, 1.2 - n / 25) }, 100),
      ),
  ],
  "bouncing off walls": [SEAT, (scene) => times(8, (n) => scene.drive({ velocity: at(n % 2 ? 0.5 : -0.5, 0, 0) }))],
  "the old place, while a teleport is on its way": [
    "",
    (scene) => {
      scene.carl.port.stall(3000);
      scene.stage.run(goTo(2000, 0, 10));
      times(32, () => scene.foot({ position: at(0) }, 100));
      times(30, () => scene.foot({}, 100));
    },
  ],
  "a teleport while paused": [
    "",
    order(goTo(2000, 0, 10), (scene) => {
      scene.stage.advance(60_000);
      [at(0), at(2000)].map((position) => scene.foot({ position }));
    }),
  ],
  "a teleport to the ground": [
    "",
    order("carl.setPositionOnGround(at(900, 0, 800))", (scene) =>
      times(30, () => scene.foot({ position: at(900) }, 100)),
    ),
  ],
  "three seconds of driving that arrive at once": [
    SEAT,
    (scene) => {
      scene.carl.port.stall(3000);
      times(60, (n) =>
        scene.drive(
          { position: at(n < 30 ? n * n * 0.1 : 6 * n - 90), velocity: at(Math.min(n / 25, 1.2), 0, 0) },
          100,
        ),
      );
    },
  ],
  "three seconds of driving that are lost": [
    SEAT,
    (scene) => [0, 180].map((x) => scene.drive({ position: at(x), velocity: at(1.2, 0, 0) }, 3000)),
  ],
  "a door of the game's, told of late": [
    "",
    (scene) => {
      times(5, () => scene.foot({ position: at(370, -70, 1001) }, 100));
      scene.send(packets.InteriorChanged, { interior: 10 });
      scene.foot({ position: at(370, -70, 1001) });
    },
  ],
  "an interior from the script": [
    "",
    order("carl.setInterior(3); carl.setInterior(4)", () => {}),
    "server.setGameOptions({ enterExits: false });",
  ],
  "coming up from just under the ground": [goTo(0, 0, -35), (scene) => scene.foot({ position: at(2, 1, 13) })],
  "falling through the map": [goTo(0, 0, -90), (scene) => scene.foot({ position: at(80, 40, 30) })],
  "a mod shop, with its parts and its repair": [
    DENTED,
    (scene) => {
      modShop(scene, 1);
      scene.drive({ position: at(617, -2, 1001), vehicleHealth: 1000 });
      times(120, () => scene.drive({ position: at(617, -2, 1001), vehicleHealth: 1000 }, 100));
      scene.send(packets.VehicleEvent, { vehicle: 1, event: 2, arg1: 1010, arg2: 0 });
      modShop(scene, 0);
      scene.drive({ vehicleHealth: 1000 });
    },
  ],
  "boarding a car that is teleported": [
    "",
    (scene) => {
      scene.send(packets.EnterVehicle, { vehicle: 1, asPassenger: false }, 1000);
      scene.stage.act("car.setPosition(at(190))");
      scene.drive({ vehicle: 1, vehicleHealth: 1000, position: at(190) });
    },
  ],
  "boarding a car that is locked meanwhile": [
    "",
    (scene) => {
      scene.send(packets.EnterVehicle, { vehicle: 1, asPassenger: false }, 1000);
      scene.stage.act("car.setParams({ locked: true })");
      scene.drive({ vehicle: 1, vehicleHealth: 1000 });
    },
  ],
  "sitting at once, with no request": ["", (scene) => scene.drive({ vehicle: 1, vehicleHealth: 1000 })],
  "a large plane's door": [
    "Vehicle.create({ model: 577, position: at(30) });",
    (scene) => scene.drive({ vehicle: 5, vehicleHealth: 1000, position: at(20) }),
  ],
  "being moved between seats by the script": [SEAT, order("carl.putInVehicle(far, 2)", (scene) => scene.ride())],
  "a passenger whose driver is teleported": [
    "ryder.putInVehicle(car); carl.putInVehicle(car, 1);",
    order("car.setPosition(at(2500))", (scene) => {
      scene.ride({ position: at(3) });
      scene.foot({ position: at(2501) });
    }),
  ],
  "leaving a toy plane": [
    "carl.putInVehicle(Vehicle.create({ model: 464, position: at(0) }));",
    (scene) => {
      travel("drive", at(30, 0, 0))(scene);
      scene.foot({ position: at(0) });
    },
  ],
  "an ejection at speed": [
    SEAT,
    order("carl.removeFromVehicle()", (scene) =>
      times(130, (n) => scene.drive({ vehicle: 1, vehicleHealth: 1000, ...scene.motion(at(10, 0, 0), n / 10) }, 100)),
    ),
  ],
  "a car that flies on without its driver": [
    "",
    (scene) => reportUnoccupied(scene.carl, 1, at(20), { velocity: at(1.5, 0, -1) }),
  ],
  "Pay 'n' Spray": [`${DENTED} car.setPosition(at(2064, -1831, 13));`, (scene) => scene.drive({ vehicleHealth: 1000 })],
  "a repair that crosses a dent": [
    DENTED,
    order("car.repair()", (scene) => [350, 1000].map((vehicleHealth) => scene.drive({ vehicleHealth }))),
  ],
  "a meal": [HURT + goTo(375, -68, 1001), (scene) => scene.foot({ health: 100 })],
  "a vending machine": [HURT + goTo(-863, 1537, 22), (scene) => scene.foot({ health: 75 })],
  "a script's vending machine": [
    `${HURT} WorldObject.create({ model: 955, position: at(1) });`,
    (scene) => scene.foot({ health: 75 }),
  ],
  "a health pickup": [HURT + pickupOf(1240), (scene) => scene.foot({ health: 100 })],
  "a pickup that is gone already": [
    `globalThis.vest = ${pickupOf(1242)}`,
    order("vest.destroy()", (scene) => scene.foot({ armour: 100 })),
  ],
  "a pickup at the end of a teleport": [
    "Pickup.create({ model: 1239, position: at(90) });",
    order(goTo(90, 0, 10), (scene) =>
      scene.send(packets.PickedUp, { pickup: [...scene.carl.scenery.pickups.keys()][0] }),
    ),
  ],
  "health and armour that wrap": [
    "carl.setHealth(300); carl.setArmour(1000);",
    (scene) => [44, 250].map((points) => scene.foot({ health: points, armour: points })),
  ],
  "coming off a bike nearly dead": ["carl.setHealth(2);", (scene) => scene.foot({ health: 5 })],
  "the old health, while less is on its way": [
    "",
    order(HURT, (scene) => [100, 40].map((health) => scene.foot({ health }))),
  ],
  "Ammu-Nation": [
    GUN + GUN_SHOP,
    (scene) => {
      scene.foot({ armour: 100, weapon: 24 });
      scene.carry(31, 250);
    },
  ],
  "a casino": [goTo(2241, 1617, 1006), (scene) => scene.money(500_000)],
  "a stunt bonus after getting out": [SEAT, (scene) => [scene.foot({}, 2000), scene.money(400)]],
  "a weapon pickup": [pickupOf(356), (scene) => [scene.foot({ weapon: 31 }), scene.carry(31, 80), scene.shoot()]],
  "a late parachute": ["carl.putInVehicle(jet);", (scene) => [scene.foot({}, 5000), scene.foot({ weapon: 46 })]],
  "the detonator of a satchel": ["carl.giveWeapon(39, 3);", (scene) => scene.foot({ weapon: 40 })],
  "a weapon with no ammunition": ["carl.giveWeapon(31, 0);", (scene) => scene.foot({ weapon: 31 })],
  "a weapon that was just taken": [
    GUN,
    order("carl.resetWeapons()", (scene) => [scene.foot({ weapon: 31 }), scene.shoot(), scene.carry(31, 99)]),
  ],
  "ammunition shared within a slot": [`${GUN} carl.giveWeapon(30, 50);`, (scene) => scene.carry(30, 150)],
  "a count that trails the shots": [GUN, (scene) => [times(30, () => scene.shoot({}, 120)), scene.carry(31, 100)]],
  "ammunition that wraps": [
    "carl.giveWeapon(31, 70000);",
    (scene) => [4464, 65000].map((ammo) => scene.carry(31, ammo)),
  ],
  "a passenger's drive-by": [
    "carl.giveWeapon(28, 5); carl.putInVehicle(car, 1);",
    (scene) => times(60, () => scene.shoot({ weapon: 28 }, 20)),
  ],
  "a minigun": ["carl.giveWeapon(38, 900);", (scene) => times(600, () => scene.shoot({ weapon: 38 }, 20))],
  "shots bunched by lag": [
    "carl.giveWeapon(24, 50);",
    (scene) => [scene.carl.port.stall(5000), times(20, () => scene.shoot({ weapon: 24 }, 300))],
  ],
  "shots from a moving car's roof": [GUN, (scene) => [scene.foot({ surfId: 1 }, 800), scene.shoot({ origin: at(50) })]],
  "hits on a victim who was just teleported": [
    GUN,
    order("ryder.setPosition(at(150))", (scene) => times(6, () => scene.shoot({ hitType: 1, hitId: 1 }, 120))),
  ],
  "damage that is reported after a respawn": [
    `${GUN} carl.spawn();`,
    (scene) => scene.send(packets.Damage, { taken: false, otherPlayer: 1, amount: 9, weapon: 31, bodyPart: 3 }),
  ],
  "hits that hurt": [RYDER_ARMED, shotAt("foot", BODY, () => ({ health: 10 }))],
  "hits from a team-mate": [`${RYDER_ARMED} carl.setTeam(1); ryder.setTeam(1);`, shotAt("foot", BODY)],
  "hits while frozen": [`${RYDER_ARMED} carl.setControllable(false);`, shotAt("foot", BODY)],
  "hits that the script stops": [`${RYDER_ARMED} on("OnPlayerWeaponShot", () => false);`, shotAt("foot", BODY)],
  "hits from a vehicle": [`${RYDER_ARMED} ryder.putInVehicle(car, 1);`, shotAt("foot", BODY)],
  "hits from out of range": [
    `${RYDER_ARMED} ryder.setPosition(at(120));`,
    shotAt("foot", { ...BODY, origin: at(120) }),
  ],
  "hits while paused": [RYDER_ARMED, (scene) => [scene.stage.advance(2000), shotAt("foot", BODY)(scene)]],
  "hits on the wheels": [RYDER_ARMED + SEAT, shotAt("drive", { hitType: 2, hitId: 1, offset: at(1, 1.5, -0.4) })],
  "hits on a burning car": [`${RYDER_ARMED + SEAT} car.setHealth(200);`, shotAt("drive", { hitType: 2, hitId: 1 })],
  "CJ's run as CJ": ["", travel("foot", at(6, 0, 0), { animation: 1231 })],
  "CJ's run with a parachute": [
    "carl.setSkin(7); carl.giveWeapon(46);",
    travel("foot", at(6, 0, 0), { animation: 1231 }),
  ],
  "a spawn that is ordered": [
    HURT + goTo(900, 0, 10),
    order("carl.spawn(); carl.setArmour(50)", (scene) => scene.foot()),
  ],
  "the end of spectating": ["carl.setSpectating(true);", order("carl.setSpectating(false)", (scene) => scene.foot())],
  "a death with no killer": [
    "",
    (scene) => [
      scene.send(packets.Death, { killer: 65535, reason: 255 }, 3000),
      scene.send(packets.Spawn, {}),
      scene.foot(),
    ],
  ],
  "a killer who has gone out of sight": [
    "ryder.setPosition(at(2000));",
    (scene) => scene.send(packets.Death, { killer: 1, reason: 37 }),
  ],
  "ten seconds of key-mashing that arrive at once": [
    "",
    (scene) => [scene.carl.port.stall(8000), times(100, () => scene.send(packets.RequestClass, { classId: 0 }, 100))],
  ],
};

testCauses(test, CAUSES);

test(
  "a spawn that overtakes its death is ordered anew",
  inScene((scene) => {
    scene.takeOver();
    scene.send(packets.Spawn, {});
    scene.send(packets.Death, { killer: 65535, reason: 255 }, 100);
    assert.equal(
      [received(scene.carl, packets.SpawnReply).at(-1), scene.stage.read("carl.state")],
      [{ outcome: 2 }, "spawned"],
    );
  }),
);

test("hours of honest play over bad lines get nobody kicked, and few corrected", async () => {
  const counts = await simulateHonestPlay(3, "short");
  for (const event of ["teleports", "drives", "falls", "deaths", "explosions", "pauses", "bursts", "shots"])
    assert.ok(counts[event] > 10, event);
  assert.is(counts.kicks, 0);
  assert.ok(counts.corrections / counts.hours < 2, JSON.stringify(counts));
  assert.ok(counts.drops / counts.packets < 0.002, JSON.stringify(counts));
});

test.run();
