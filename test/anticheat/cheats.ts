// One way to cheat for each check. `blow(scene, n)` sends the nth forged packet; a check that takes strikes needs `tries`.
import * as packets from "../../src/protocol/index.ts";
import { at, reportUnoccupied } from "../world/vehicles/stage.ts";
import { GUN, SEAT } from "./scene.ts";

const STILL = at(0, 0, 0);
const travels = (how, speed, changes = {}, claimed = speed) => ({
  tries: 60,
  given: how === "drive" ? SEAT : "",
  blow: (scene, n) => scene[how]({ ...scene.motion(speed, n / 10, claimed), ...changes }, 100),
});
const hitsRyder = { hitType: 1, hitId: 1 };
const survives = (how, hit) => ({
  tries: 40,
  before: (scene) => {
    for (let shot = 0; shot < 10; shot++) scene.shoot(hit, 50, scene.ryder);
  },
  blow: (scene) => scene[how]({}, 100),
});

export const CHEATS = {
  teleport: { blow: (scene) => scene.foot({ position: at(100) }), fix: packets.SetPosition },
  vehicleTeleport: {
    given: SEAT,
    blow: (scene) => scene.drive({ position: at(150) }),
    fix: packets.SetVehiclePosition,
  },
  firstJump: {
    before: (scene) => {
      scene.carl.quit();
      scene.stage.advance(200);
      scene.carl = scene.stage.connect("Carl");
      scene.carl.pause();
      scene.send(packets.RequestSpawn, {});
      scene.send(packets.Spawn, {});
    },
    blow: (scene) => scene.foot({ position: at(150) }),
  },
  interior: {
    source: "server.setGameOptions({ enterExits: false });",
    blow: (scene) => scene.send(packets.InteriorChanged, { interior: 5 }),
  },
  speed: travels("foot", at(25, 0, 0)),
  vehicleSpeed: travels("drive", at(110, 0, 0)),
  airbreak: travels("foot", at(12, 0, 0), {}, STILL),
  vehicleAirbreak: travels("drive", at(20, 0, 0), {}, STILL),
  fly: travels("foot", at(5, 0, 8), { animation: 1539 }),
  vehicleFly: travels("drive", at(2, 0, 30)),
  quickTurn: {
    given: SEAT,
    tries: 5,
    blow: (scene, n) =>
      scene.drive({ velocity: at(n % 2 ? 0.5 : -0.5, 0, 0), rotation: { w: n % 2, x: 0, y: 0, z: 1 - (n % 2) } }),
  },
  vehicleWarp: {
    blow: (scene) => scene.drive({ vehicle: 2, vehicleHealth: 1000, position: at(150) }),
    fix: packets.SetPosition,
  },
  seatChange: { given: SEAT, blow: (scene) => scene.ride({ seat: 2 }) },
  lockedVehicle: {
    given: "car.setParams({ locked: true });",
    blow: (scene) => scene.drive({ vehicle: 1, vehicleHealth: 1000 }),
  },
  remoteEntry: { blow: (scene) => scene.send(packets.EnterVehicle, { vehicle: 2, asPassenger: false }) },
  trailerPull: {
    given: `${SEAT} car.attachTrailer(box);`,
    blow: (scene) =>
      scene.send(packets.TrailerSync, {
        trailer: 3,
        position: at(140),
        rotation: { w: 1, x: 0, y: 0, z: 0 },
        velocity: STILL,
        spin: STILL,
      }),
    fix: packets.SetVehiclePosition,
  },
  carShot: {
    blow: (scene) => {
      reportUnoccupied(scene.carl, 1, at(3), { velocity: at(20, 0, 0) });
      scene.stage.advance(30);
    },
    fix: packets.SetVehiclePosition,
  },
  vehicleRepair: {
    given: `${SEAT} car.setHealth(400);`,
    blow: (scene) => scene.drive({ vehicleHealth: 1000 }),
    fix: packets.SetVehicleHealth,
  },
  tuning: {
    given: SEAT,
    blow: (scene) => scene.send(packets.VehicleEvent, { vehicle: 1, event: 2, arg1: 1010, arg2: 0 }),
    fix: packets.RemoveComponent,
  },
  health: { given: "carl.setHealth(40);", blow: (scene) => scene.foot({ health: 100 }), fix: packets.SetHealth },
  armour: { blow: (scene) => scene.foot({ armour: 100 }), fix: packets.SetArmour },
  money: {
    given: "carl.giveMoney(50);",
    blow: (scene) => scene.money(51),
    fix: packets.GiveMoney,
    shows: "carl.money",
  },
  weapon: { given: GUN, blow: (scene) => scene.foot({ weapon: 38 }), fix: packets.ResetWeapons },
  ammo: { given: GUN, blow: (scene) => scene.carry(31, 9999), fix: packets.SetAmmo, shows: "carl.ammo" },
  endlessAmmo: {
    given: "carl.giveWeapon(31, 5);",
    tries: 17,
    blow: (scene) => scene.shoot({}, 120),
    fix: packets.SetAmmo,
  },
  jetpack: { blow: (scene) => scene.foot({ specialAction: 2 }), fix: packets.SetSpecialAction },
  godMode: { given: "ryder.giveWeapon(31, 99);", ...survives("foot", { hitType: 1, hitId: 0 }) },
  vehicleGodMode: { given: `${SEAT} ryder.giveWeapon(31, 99);`, ...survives("drive", { hitType: 2, hitId: 1 }) },
  rapidFire: { given: "carl.giveWeapon(24, 500);", tries: 60, blow: (scene) => scene.shoot({ weapon: 24 }) },
  shotOrigin: { given: GUN, blow: (scene) => scene.shoot({ origin: at(120) }) },
  shotRange: {
    given: "carl.giveWeapon(24, 9); ryder.setPosition(at(150));",
    blow: (scene) => scene.shoot({ ...hitsRyder, weapon: 24, hitPosition: at(150) }),
  },
  silentAim: { given: GUN, tries: 4, blow: (scene) => scene.shoot({ ...hitsRyder, offset: STILL }, 120) },
  fullAim: {
    given: SEAT,
    tries: 3,
    blow: (scene) => scene.send(packets.AimSync, { ...scene.carl.reports.aim(), cameraMode: 55 }),
  },
  cjRun: { ...travels("foot", at(6, 0, 0), { animation: 1231 }), given: "carl.setSkin(7);" },
  parkour: { blow: (scene) => scene.foot({ animation: 65535 }) },
  fakeSpawn: { blow: (scene) => scene.send(packets.Spawn, {}) },
  fakeKill: {
    given: "ryder.setPosition(at(2000));",
    before: (scene) => scene.stage.advance(31_000),
    blow: (scene) => scene.send(packets.Death, { killer: 1, reason: 24 }),
    /** The death itself stands. */
    seen: [["OnPlayerDeath", "Carl", undefined, 24]],
  },
  remotePickup: {
    given: "Pickup.create({ model: 1242, position: at(90) });",
    blow: (scene) => scene.send(packets.PickedUp, { pickup: [...scene.carl.scenery.pickups.keys()][0] }),
  },
  crasher: { blow: (scene) => scene.foot({ weapon: 20 }) },
  flood: { tries: 400, blow: (scene) => scene.send(packets.Chat, { text: "buy gold" }, 10) },
  highPing: {
    tries: 40,
    before: (scene) => Object.assign(scene.carl.port.conditions, { latencyMs: 400 }),
    blow: (scene, n) => {
      scene.stage.run('carl.message("Ping")');
      scene.send(packets.StatsSync, { money: -n, drunkLevel: 0 }, 1000);
    },
    shows: "carl.money",
  },
  ignoredTeleport: {
    tries: 30,
    before: (scene) => scene.stage.run("carl.setPosition(at(120))"),
    blow: (scene) => scene.foot({ position: at(0) }, 100),
    fix: packets.SetPosition,
  },
  ignoredEjection: {
    given: SEAT,
    tries: 120,
    before: (scene) => scene.stage.run("carl.removeFromVehicle()"),
    blow: (scene) => scene.drive({ vehicle: 1, vehicleHealth: 1000 }, 100),
  },
};
