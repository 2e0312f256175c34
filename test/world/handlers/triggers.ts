// For each callback that a client can cause, a way to cause it.

import * as packets from "../../../src/protocol/index.ts";
import { artFolder, DL, withModels } from "../models/art.ts";

export const at = (x, y = 0, z = 3) => ({ x, y, z });
const ZERO = at(0, 0, 0);

/** Two of each thing, so that a loop over them goes on after a handler has destroyed both. */
export const source = `
  import * as sdk from "ganton/sdk";
  const at = (globalThis.at = (x, y = 0, z = 3) => ({ x, y, z }));
  sdk.addPlayerClass({ skin: 0, position: at(0), weapons: [{ weapon: 24, ammo: 50 }] });
  for (const model of [560, 596, 515, 435, 411]) sdk.Vehicle.create({ model, position: at(4) });
  for (const y of [0, 1]) {
    sdk.WorldObject.create({ model: 980, position: at(8, y) });
    sdk.Pickup.create({ model: 1240, position: at(0, 9 + y) }).setStreamCallbacks(true);
    sdk.Actor.create({ skin: 1, position: at(3, y), invulnerable: false });
    sdk.TextLabel.create({ text: "Car", position: at(0) }).attachTo(sdk.Vehicle.all[0]);
    sdk.MapIcon.create({ icon: 52, position: at(0) });
    sdk.Checkpoint.create({ position: at(30, y), radius: 5 });
    sdk.RaceCheckpoint.create({ position: at(30, y), radius: 5 });
    sdk.Area.circle({ centre: at(30, y), radius: 5 });
    sdk.GangZone.create({ min: { x: 20, y: -9 }, max: { x: 40, y: 9 }, colour: 255 });
    sdk.TextDraw.create({ text: "Hi", position: { x: 9, y: 9 }, selectable: true });
    sdk.Menu.create({ title: "Menu", columns: [{ items: ["a"] }] });
  }`;

const vehicleOf = (player, model) => player.vehicles.find((vehicle) => vehicle.model === model);
const walkThrough = ({ carl }) => carl.walkTo(at(60), { speed: 10 });
const arrive = async ({ join }) => (await join("Smoke")).spawn();
const goFar = ({ carl }) => carl.walkTo(at(-450), { speed: 100 });
const shoot = ({ carl, ryder }) => carl.shoot(ryder, { weapon: 24 });
const reportDriving = (carl, changes) => carl.send(packets.DriverSync, { ...carl.client.reports.driver(), ...changes });
const modShop = (event, arg1, arg2) => ({
  before: async (scene) => {
    await driving(560)(scene);
    await scripted((_, player) => player.setExempt("tuning", true))(scene);
  },
  cause: ({ carl }) => carl.send(packets.VehicleEvent, { vehicle: carl.vehicle.vehicle, event, arg1, arg2 }),
});

function driving(model) {
  return ({ carl }) => carl.enterVehicle(vehicleOf(carl, model));
}

/** Has the gamemode do something to Carl. */
function scripted(run) {
  return ({ world, carl }) => world.evaluate(run, carl);
}

const showMenu = scripted(({ Menu }, player) => Menu.all[0].show(player));

/** By callback: `cause`, or that and what goes `before` the handler is subscribed. */
const shootingAnNpc = {
  async before({ world }) {
    await world.evaluate(({ Npc }) => Npc.create({ name: "Guard", skin: 71, position: at(5) }).setHealth(1));
    await world.advance(1500);
  },
  cause: ({ carl }) => carl.shoot(carl.players.find(({ name }) => name === "Guard")),
};
const download = { settings: withModels(artFolder()), cause: ({ join }) => join("Sweet", DL) };

export const TRIGGERS = {
  OnNpcTakeDamage: shootingAnNpc,
  OnNpcDeath: shootingAnNpc,
  OnPlayerRequestDownload: download,
  OnPlayerFinishedDownloading: download,
  OnActorStreamIn: arrive,
  OnActorStreamOut: goFar,
  OnCheatDetected: async ({ world, carl }) => {
    await world.advance(10_000);
    for (const vehicle of carl.vehicles) await push(carl, vehicle, at(900));
  },
  OnClientCheckResponse: {
    before: scripted((_, player) => player.sendClientCheck({ kind: 5, address: 2 })),
    cause: ({ carl }) => carl.send(packets.ClientCheckReply, { kind: 5, address: 2, result: 1 }),
  },
  OnDialogResponse: {
    before: scripted((_, player) => void player.showDialog({ title: "Well?" })),
    cause: ({ carl }) => carl.answerDialog(),
  },
  OnEnterExitModShop: modShop(4, 1, 2),
  OnEntityMoved: scripted(({ WorldObject, Vehicle, Actor }) => {
    for (const thing of [...WorldObject.all, ...Vehicle.all, ...Actor.all]) thing.moveTo(at(6), { speed: 50 });
  }),
  OnIncomingConnection: ({ join }) => join("Smoke"),
  OnEntityStreamIn: arrive,
  OnEntityStreamOut: goFar,
  OnPickupStreamIn: arrive,
  OnPickupStreamOut: goFar,
  OnPlayerClickGangZone: ({ carl }) => carl.send(packets.MapClick, { position: at(30) }),
  OnPlayerClickMap: ({ carl }) => carl.send(packets.MapClick, { position: at(30) }),
  OnPlayerClickPlayer: ({ carl, ryder }) => carl.send(packets.ClickPlayer, { player: ryder.id, source: 0 }),
  OnPlayerClickTextDraw: {
    before: scripted((_, player) => player.selectTextDraw()),
    cause: ({ carl }) => carl.clickTextDraw(carl.textDraws[0]),
  },
  OnPlayerCommandText: ({ carl }) => carl.command("/help"),
  OnPlayerConnect: ({ join }) => join("Smoke"),
  OnPlayerDeath: { before: driving(560), cause: ({ carl, ryder }) => carl.die({ by: ryder, weapon: 24 }) },
  OnPlayerDisconnect: { before: driving(560), cause: ({ carl }) => carl.quit() },
  OnPlayerEditAttachedObject: {
    before: scripted((_, player) => {
      player.setAttachedObject(0, { model: 980, bone: "head" });
      player.editAttachedObject(0);
    }),
    cause: ({ carl }) =>
      carl.send(packets.AttachedObjectEdited, {
        ...{ response: 1, slot: 0, model: 980, bone: 2, colour1: 0, colour2: 0 },
        ...{ offset: ZERO, rotation: ZERO, scale: at(1, 1, 1) },
      }),
  },
  OnPlayerEditObject: {
    before: scripted(({ WorldObject }, player) => player.beginObjectEditing(WorldObject.all[0])),
    cause: ({ carl }) =>
      carl.send(packets.ObjectEdited, { perPlayer: false, object: 1, response: 1, position: at(7), rotation: ZERO }),
  },
  OnPlayerEnterArea: walkThrough,
  OnPlayerEnterCheckpoint: walkThrough,
  OnPlayerEnterGangZone: walkThrough,
  OnPlayerEnterRaceCheckpoint: walkThrough,
  OnPlayerEnterVehicle: driving(560),
  OnPlayerExitVehicle: { before: driving(560), cause: ({ carl }) => carl.exitVehicle() },
  OnPlayerExitedMenu: { before: showMenu, cause: ({ carl }) => carl.answerMenu(undefined) },
  OnPlayerGiveDamage: shoot,
  OnPlayerGiveDamageActor: ({ carl }) =>
    carl.send(packets.ActorDamage, { actor: 0, amount: 5, weapon: 24, bodyPart: 3 }),
  OnPlayerInteriorChange: ({ carl }) => carl.send(packets.InteriorChanged, { interior: 5 }),
  OnPlayerKeyStateChange: { before: driving(560), cause: ({ carl }) => reportDriving(carl, { keys: 8, siren: true }) },
  OnPlayerLeaveArea: walkThrough,
  OnPlayerLeaveCheckpoint: walkThrough,
  OnPlayerLeaveGangZone: walkThrough,
  OnPlayerLeaveRaceCheckpoint: walkThrough,
  OnPlayerPickUpPickup: ({ carl }) => carl.pickUp(carl.pickups[0]),
  OnPlayerRequestClass: arrive,
  OnPlayerRequestSpawn: arrive,
  OnPlayerSelectObject: {
    before: scripted((_, player) => player.beginObjectSelecting()),
    cause: ({ carl }) => carl.send(packets.ObjectSelected, { kind: 1, object: 1, model: 980, position: at(8) }),
  },
  OnPlayerSelectedMenuRow: { before: showMenu, cause: ({ carl }) => carl.answerMenu(0) },
  OnPlayerSpawn: arrive,
  OnPlayerStateChange: driving(560),
  "OnPlayerStateChange, for a passenger": ({ carl }) => carl.enterVehicle(vehicleOf(carl, 560), 1),
  "OnPlayerStateChange, on getting out": {
    before: driving(560),
    cause: ({ carl }) => carl.send(packets.OnFootSync, carl.client.reports.onFoot()),
  },
  "OnPlayerStateChange, on dying": { before: driving(560), cause: ({ carl }) => carl.die() },
  OnPlayerStreamIn: { before: driving(560), cause: arrive },
  OnPlayerStreamOut: goFar,
  OnPlayerTakeDamage: shoot,
  OnPlayerText: ({ carl }) => carl.chat("Hello"),
  OnPlayerUpdate: walkThrough,
  "OnPlayerUpdate, for a driver": {
    before: (scene) => scene.ryder.pause().then(() => driving(560)(scene)),
    cause: ({ carl }) => reportDriving(carl, { vehicleHealth: 0 }),
  },
  OnPlayerWeaponShot: shoot,
  "OnPlayerWeaponShot, at a vehicle": ({ carl }) => carl.shoot(carl.vehicles[0], { weapon: 24 }),
  OnTrailerUpdate: {
    before: driving(515),
    cause: ({ carl }) => Object.assign(carl.vehicle, { trailer: vehicleOf(carl, 435).vehicle }),
  },
  OnUnoccupiedVehicleUpdate: ({ carl }) => push(carl, carl.vehicles[0], at(5)),
  OnVehicleDamageStatusUpdate: {
    before: driving(560),
    cause: ({ carl }) =>
      carl.send(packets.VehicleDamage, { vehicle: carl.vehicle.vehicle, panels: 0, doors: 0, lights: 0, tyres: 1 }),
  },
  OnVehicleDeath: { before: driving(560), cause: ({ carl }) => reportDriving(carl, { vehicleHealth: 0 }) },
  OnVehicleMod: modShop(2, 1010, 0),
  OnVehiclePaintjob: modShop(1, 2, 0),
  OnVehicleRespray: modShop(3, 4, 5),
  OnVehicleSirenStateChange: { before: driving(596), cause: ({ carl }) => reportDriving(carl, { siren: true }) },
  OnVehicleSpawn: { before: driving(560), cause: scripted((_, player) => player.vehicle.respawn()) },
  OnVehicleStreamIn: arrive,
  OnVehicleStreamOut: goFar,
};

export function push(player, { vehicle }, position) {
  const axes = { right: at(1, 0, 0), forward: at(0, 1, 0) };
  const motion = { position, velocity: ZERO, spin: ZERO };
  return player.send(packets.UnoccupiedSync, { vehicle, seat: 0, ...axes, ...motion, vehicleHealth: 1000 });
}
