// Honest ways to move, and to be moved, that look like teleporting, speeding or flying.
import { suite } from "uvu";
import * as packets from "../../src/protocol/index.ts";
import { at } from "../world/vehicles/stage.ts";
import { goTo, order, STILL, seatIn, testCauses, times, travel } from "./honest/causes.ts";
import { GUN, SEAT } from "./scene.ts";

const test = suite("honest movement");
const LIFT = "globalThis.lift = WorldObject.create({ model: 980, position: at(0, 0, 9) });";
const ON_LIFT = { surfId: 2001 };

/** Plays six seconds of reports, from a place and a speed in metres a second for each moment. */
const path =
  (how, motionAt, changes = {}) =>
  (scene) =>
    times(60, (n) => {
      const [position, { x, y, z }] = motionAt(n / 10);
      scene[how]({ position, velocity: at(x / 50, y / 50, z / 50), ...changes }, 100);
    });
/** Hop after hop, each of which takes `seconds`. */
const hops = (speed, seconds) => (time) => {
  const [aloft, lift] = [time % seconds, 10 * seconds];
  return [at(speed * time, 0, 10 + lift * aloft - 10 * aloft ** 2), at(speed, 0, lift - 20 * aloft)];
};
const fallFrom = (height, speed) => (time) => [at(speed * time, 0, height - 10 * time ** 2), at(speed, 0, -20 * time)];
const door = (from, to, interior) => [
  goTo(from.x, from.y, from.z),
  (scene) => {
    if (interior !== undefined) scene.send(packets.InteriorChanged, { interior });
    scene.foot({ position: to });
  },
];

testCauses(test, {
  "riding on a moving object": [LIFT, travel("foot", at(40, 0, 10), ON_LIFT, STILL)],
  "shots from a moving object": [
    GUN + LIFT,
    (scene) => {
      times(5, (n) => scene.foot({ ...ON_LIFT, position: at(4 * n) }, 100));
      scene.stage.advance(700);
      scene.shoot({ origin: at(52) });
    },
  ],
  "sprinting and climbing while the server stalls again and again": [
    "",
    (scene) =>
      times(90, (n) => {
        if (n % 10 === 1) scene.carl.port.stall(900);
        const isClimbing = n % 20 >= 15;
        scene.foot({ position: at(0.9 * n, 0, 10 + n / 10), velocity: isClimbing ? STILL : at(0.19, 0, 0) }, 100);
      }),
  ],
  "a script that teleports them in short hops": [
    "",
    (scene) =>
      times(30, (n) => {
        scene.stage.act(goTo(20 * n, 0, 10));
        scene.foot();
      }),
  ],
  "a script that teleports their vehicle in short hops": [
    SEAT,
    (scene) =>
      times(30, (n) => {
        scene.stage.act(`car.setPosition(at(${20 * n}))`);
        scene.drive();
      }),
  ],
  "a teleport as they spawn": [
    `on("OnPlayerSpawn", () => { ${goTo(1500, 0, 10)} });`,
    order("carl.spawn()", (scene) => [at(0), at(1500)].map((position) => scene.foot({ position }))),
  ],
  "a script's door, in and straight out": [
    "",
    order(`carl.setInterior(5); ${goTo(770, -70, 1000)} carl.setInterior(0); ${goTo(2, 0, 10)}`, (scene) =>
      [at(0), at(770, -70, 1000), at(2)].map((position) => scene.foot({ position })),
    ),
    "server.setGameOptions({ enterExits: false });",
  ],
  "the door into the dam": door(at(-595, 2018, 61), at(-959, 1955, 9), 17),
  "the door out of a bar at ground level, whose report is lost": door(at(-228, 1401, 28), at(-90, 1378, 10)),
  "the lift to a roof": door(at(-1749, 868, 25), at(-1753, 885, 296)),
  "the lift from a roof": door(at(-1753, 884, 296), at(-1749, 865, 25)),
  "the lift of the tallest tower": door(at(1570, -1337, 16), at(1548, -1364, 326)),
  "dying in a car that explodes": [SEAT, (scene) => scene.foot({ position: at(60, 20, 25), health: 0 })],
  "getting off a bike beside a vending machine": [
    `${seatIn(522)} mine.setPosition(at(1929, -1774, 13));`,
    (scene) => scene.foot({ position: at(1990, -1830, 13) }),
  ],
  "driving through the map": [
    `${SEAT} car.setPosition(at(0, 0, -90));`,
    (scene) => scene.drive({ position: at(80, 40, 30) }),
  ],
  "a shot just after falling through the map": [
    GUN + goTo(0, 0, -90),
    (scene) => scene.shoot({ origin: at(80, 40, 30) }),
  ],
  "a long fall from where the script put them, whose start is lost": [
    "",
    order(goTo(0, 0, 1500), (scene) => {
      scene.stage.advance(5000);
      path("foot", (time) => [at(0, 0, 1290 - 60 * time), at(0, 0, -60)])(scene);
    }),
  ],
  "a push upward from the script, under a parachute": [
    "carl.giveWeapon(46);",
    order("carl.setVelocity(at(0, 0, 1))", travel("foot", at(0, 0, 30), { animation: 971 })),
  ],
  "the driving animation, after leaving a boat": [
    seatIn(452),
    path("foot", (time) => [at(2 * time, 0, 10 + Math.min(3 * time, 4)), at(2, 0, time < 1.3 ? 3 : 0)], {
      animation: 160,
    }),
  ],
  "flying on after leaving a jet in mid-air": [
    "carl.putInVehicle(jet); jet.setPosition(at(0, 0, 700));",
    (scene) => {
      scene.foot({ position: at(0, 0, 700), velocity: at(1.5, 0, 0), specialAction: 4 });
      path("foot", fallFrom(700, 75), { weapon: 46 })(scene);
    },
  ],
  "hopping on a bicycle": [seatIn(481), path("drive", hops(12, 1.5))],
  "jumping on a motorbike": [seatIn(522), path("drive", hops(50, 3))],
  collisions: [
    SEAT,
    (scene) =>
      times(60, (n) =>
        scene.drive({ position: at(3 * n), velocity: at(n % 2 ? 1.2 : 0, 0, 0), vehicleHealth: 1000 - 10 * n }, 100),
      ),
  ],
  "a tank that its cannon drives on": [
    seatIn(432),
    path("drive", (time) => [at(6 * time * time), at(12 * Math.ceil(time), 0, 0)]),
  ],
  "a train at full speed": [seatIn(538), travel("drive", at(95, 0, 0))],
  "a burning car that a blast throws": [`${SEAT} car.setHealth(200);`, path("drive", hops(45, 6))],
  "a script that turns a car right round, again and again": [
    SEAT,
    (scene) =>
      times(6, (n) => {
        const velocity = at(n % 2 ? 0.5 : -0.5, 0, 0);
        scene.stage.act(`car.setAngle(${n % 2 ? 270 : 90}); car.setVelocity(${JSON.stringify(velocity)})`);
        scene.drive({ velocity, rotation: { w: n % 2, x: 0, y: 0, z: 1 - (n % 2) } });
      }),
  ],
  "CJ's run where the server allows it": [
    "carl.setSkin(7);",
    travel("foot", at(6, 0, 0), { animation: 1231 }),
    "server.setGameOptions({ cjWalk: true });",
  ],
  ...Object.fromEntries(
    Object.entries({ "a phone": 11, "a drink": 20, "a load": 25 }).map(([thing, specialAction]) => [
      `CJ's run with ${thing}`,
      [
        `carl.setSkin(7); carl.setSpecialAction(${specialAction});`,
        travel("foot", at(6, 0, 0), { animation: 1231, specialAction }),
      ],
    ]),
  ),
});

test.run();
