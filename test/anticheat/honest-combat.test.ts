// Honest shots, hits that do no harm, deaths and gifts.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import * as packets from "../../src/protocol/index.ts";
import { at } from "../world/vehicles/stage.ts";
import { BODY, GUN_SHOP, goTo, order, RYDER_ARMED, STILL, shotAt, testCauses, times } from "./honest/causes.ts";
import { GUN, SEAT } from "./scene.ts";

const test = suite("honest combat");
const RYDER = { hitType: 1, hitId: 1 };
const hitsIn = ({ x, y, z }) => [
  `${RYDER_ARMED} ${goTo(x, y, z)} ryder.setPosition(carl.position);`,
  shotAt("foot", { ...BODY, origin: at(x, y, z), hitPosition: at(x, y, z) }),
];
const damage = (scene, changes) =>
  scene.send(packets.Damage, { taken: false, otherPlayer: 1, amount: 9, weapon: 31, bodyPart: 3, ...changes });
/** Ryder passes at 60 m/s, and Carl's game shows him a second behind. */
const hitsPasserBy = (type, reportOf) => (scene) => {
  scene.ryder.pause();
  times(20, (n) => {
    scene.ryder.send(type, { ...reportOf(scene.ryder.reports), position: at(6 * n) });
    scene.stage.advance(30);
    scene.shoot({ ...RYDER, hitPosition: at(Math.max(6 * n - 60, 1)) }, 70);
  });
};

testCauses(test, {
  "hits while dying": [
    RYDER_ARMED,
    (scene) => [scene.foot({ health: 0 }), shotAt("foot", BODY, () => ({ health: 0 }))(scene)],
  ],
  "hits just after a teleport": [RYDER_ARMED, order(goTo(20, 0, 10), shotAt("foot", BODY))],
  "hits while getting into a vehicle": [
    RYDER_ARMED,
    (scene) => [scene.foot({ specialAction: 3 }), shotAt("foot", BODY)(scene)],
  ],
  "hits while getting out of a vehicle": [
    RYDER_ARMED + SEAT,
    (scene) => [scene.foot({ specialAction: 4 }), shotAt("foot", BODY)(scene)],
  ],
  "hits in a shop": hitsIn(at(296, -38, 1001)),
  "hits in a casino": hitsIn(at(2241, 1617, 1006)),
  "hits on a team-mate's car": [
    `${RYDER_ARMED + SEAT} carl.setTeam(1); ryder.setTeam(1);`,
    shotAt("drive", { hitType: 2, hitId: 1 }),
  ],
  "hits on a victim who has paused": [
    GUN,
    (scene) => {
      scene.ryder.pause();
      scene.stage.advance(4000);
      times(8, () => scene.shoot({ ...RYDER, hitPosition: at(60) }, 120));
    },
  ],
  "hits on a victim in a vehicle": [
    `${GUN} ryder.putInVehicle(car);`,
    hitsPasserBy(packets.DriverSync, (reports) => ({ ...reports.driver(), velocity: at(1.2, 0, 0) })),
  ],
  "hits on a victim on a vehicle": [
    GUN,
    hitsPasserBy(packets.OnFootSync, (reports) => ({ ...reports.onFoot(), surfId: 1 })),
  ],
  "a fast gun that now and then hits dead centre": [
    "carl.giveWeapon(38, 500);",
    (scene) => times(200, (n) => scene.shoot({ ...RYDER, weapon: 38, ...(n % 10 < 3 && { offset: STILL }) }, 20)),
  ],
  "shots from a car that their game shows a second behind": [
    "carl.giveWeapon(28, 99); ryder.putInVehicle(car); carl.putInVehicle(car, 1);",
    (scene) => {
      scene.ryder.pause();
      times(40, (n) => {
        const [position, velocity] = [at(Math.max(6 * n - 60, 0)), at(1.2, 0, 0)];
        scene.ryder.send(packets.DriverSync, { ...scene.ryder.reports.driver(), position: at(6 * n), velocity });
        scene.ride({ position });
        scene.shoot({ weapon: 28, origin: position }, 70);
      });
    },
  ],
  "crouching to cut a reload short": [
    "carl.giveWeapon(24, 200);",
    (scene) => times(150, (n) => [scene.foot({ specialAction: n % 2 }), scene.shoot({ weapon: 24 }, 240)]),
  ],
  "switching weapons while being given one": [
    GUN,
    order("carl.giveWeapon(30, 50); carl.giveWeapon(24, 7)", (scene) =>
      [31, 0, 30, 31, 24].map((weapon) => scene.foot({ weapon })),
    ),
  ],
  "shots while a gift of ammunition is unacknowledged": [
    "carl.giveWeapon(31, 5);",
    (scene) => {
      times(5, () => scene.shoot({}, 120));
      scene.carl.port.conditions.latencyMs = 200;
      scene.stage.run("carl.setAmmo(31, 40)");
      scene.carry(31, 0);
      times(40, () => scene.shoot({}, 120));
    },
  ],
  "a gun that is still named after its ammunition was set to 0": [
    `${GUN} carl.setAmmo(31, 0);`,
    (scene) => times(20, () => [scene.foot({ weapon: 31 }, 200), scene.carry(31, 0)]),
  ],
  "a purchase that shows after they have left the shop": [
    GUN_SHOP,
    (scene) => {
      scene.send(packets.InteriorChanged, { interior: 0 });
      scene.foot({ position: at(1368, -1279, 13) }, 1000);
      scene.carry(31, 150);
    },
  ],
  "damage that lands after the attacker has died": [
    GUN,
    (scene) => [scene.send(packets.Death, { killer: 1, reason: 24 }), damage(scene)],
  ],
  "damage by fire, with no such weapon": [
    "",
    (scene) => [true, false].map((taken) => damage(scene, { taken, weapon: 37 })),
  ],
  "negative damage, which is only dropped": [
    `${GUN} watch("OnPlayerGiveDamage");`,
    (scene) => [damage(scene, { amount: -5 }), assert.equal(scene.stage.calls(), [])],
  ],
  "a death by collision": ["", (scene) => scene.send(packets.Death, { killer: 65535, reason: 54 })],
  "a killer who was not the last attacker": [
    "",
    (scene) => {
      damage(scene, { taken: true, otherPlayer: 65535, weapon: 54 });
      scene.send(packets.Death, { killer: 1, reason: 24 });
    },
  ],
  "a pickup whose id has passed to a far one": [
    "globalThis.near = Pickup.create({ model: 1239, position: at(1) });",
    (scene) => {
      const [pickup] = scene.carl.scenery.pickups.keys();
      scene.stage.run(
        'near.destroy(); Pickup.create({ model: 1239, position: at(90) }); watch("OnPlayerPickUpPickup")',
      );
      scene.carl.port.stall(1500);
      scene.send(packets.PickedUp, { pickup }, 2000);
      assert.equal(scene.stage.calls(), []);
    },
  ],
  "a pickup that is moved away as they take it": [
    "globalThis.near = Pickup.create({ model: 1239, position: at(1) });",
    (scene) => {
      const [pickup] = scene.carl.scenery.pickups.keys();
      scene.carl.port.stall(1500);
      scene.send(packets.PickedUp, { pickup });
      scene.stage.run("near.setPosition(at(90))");
      scene.stage.advance(2000);
    },
  ],
});

test.run();
