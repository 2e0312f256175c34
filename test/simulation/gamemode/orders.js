// The orders that the simulation's script picks from. Each is valid whenever it is given.
import { Player, Vehicle } from "ganton/sdk";

const between = (low, high) => low + (high - low) * Math.random();
const whole = (low, high) => Math.floor(between(low, high + 1));
export const pick = (items) => items[whole(0, items.length - 1)];

/** Two towns out of each other's sight. Most things happen in the first. */
export const TOWNS = [0, 600];
export function somewhere() {
  return { x: TOWNS[Math.random() < 0.75 ? 0 : 1] + whole(-25, 25), y: whole(-25, 25), z: 10 };
}

const GUNS = [22, 24, 25, 29, 30, 31];
const someWorld = () => (Math.random() < 0.75 ? 0 : 1);
const someVehicle = () => pick(Vehicle.all);
const isAlive = ({ state }) => ["onFoot", "driver", "passenger", "spawned"].includes(state);
const isTrain = ({ model }) => model === 538;
export const someClass = () => ({
  skin: whole(1, 70),
  team: pick([255, 1, 2]),
  position: somewhere(),
  weapons: [{ weapon: pick(GUNS), ammo: whole(20, 60) }],
});

/** What a script has to remember, since nothing tells it: who was told to spectate, and how often it has killed. */
export const spectators = new Set();
export const killings = new Map();

function seat(player, vehicle = someVehicle()) {
  const seat = Math.random() < 0.6 ? 0 : whole(0, Vehicle.modelInfo(vehicle.model).seats - 1);
  if (!isAlive(player) || spectators.has(player) || vehicle.model === 435) return;
  if ((vehicle.occupantOf(seat) ?? player) !== player) return;
  if (player.virtualWorld !== vehicle.virtualWorld) player.setVirtualWorld(vehicle.virtualWorld);
  player.putInVehicle(vehicle, seat);
}

function spectate(player, begin) {
  spectators.add(player);
  begin();
}

export const ORDERS = {
  setPosition: (player) => player.setPosition(somewhere()),
  setVirtualWorld: (player) => player.setVirtualWorld(someWorld()),
  setInterior: (player) => player.setInterior(pick([0, 0, 3, 5])),
  setSkin: (player) => player.setSkin(whole(1, 70)),
  setTeam: (player) => player.setTeam(pick([255, 1, 2, 3])),
  setSpawnInfo: (player) => player.setSpawnInfo(someClass()),
  spawn: (player) => spectators.has(player) || player.spawn(),
  forceClassSelection: (player) => Math.random() < 0.3 && player.forceClassSelection(),
  setHealth: (player) => player.setHealth(whole(30, 100)),
  setArmour: (player) => player.setArmour(whole(0, 100)),
  kill(player) {
    if (Math.random() < 0.6) return;
    killings.set(player.name, (killings.get(player.name) ?? 0) + 1);
    player.setHealth(0);
  },
  giveMoney: (player) => player.giveMoney(whole(-200, 900)),
  giveWeapon: (player) => player.giveWeapon(pick(GUNS), whole(5, 50)),
  setAmmo: (player) => player.weapons.length > 0 && player.setAmmo(pick(player.weapons).weapon, whole(0, 30)),
  removeWeapon: (player) => player.removeWeapon(pick(GUNS)),
  resetWeapons: (player) => player.resetWeapons(),
  attach: (player) => player.setAttachedObject(whole(0, 2), { model: whole(18900, 18990), bone: "head" }),
  detach: (player) => player.removeAttachedObject(whole(0, 2)),
  animate: (player) => player.applyAnimation({ library: "PED", name: "SEAT_IDLE", loop: true }),
  clearAnimations: (player) => player.clearAnimations(),
  freeze(player) {
    player.setControllable(false);
    setTimeout(() => player.exists && player.setControllable(true), whole(0, 1000));
  },
  spectate(player) {
    const target = pick(Player.all);
    if (Math.random() < 0.5) return;
    if (Math.random() < 0.3) spectate(player, () => player.setSpectating(true));
    else if (target === player) spectate(player, () => player.spectateVehicle(someVehicle()));
    else spectate(player, () => player.spectatePlayer(target));
  },
  stopSpectating() {
    const player = pick([...spectators]);
    if (spectators.delete(player) && player.exists) player.setSpectating(false);
  },
  seat: (player) => seat(player),
  seatAgain: (player) => seat(player, player.vehicle),
  seatInCab: (player) =>
    seat(
      player,
      Vehicle.all.find(({ model }) => model === 515),
    ),
  removeFromVehicle: (player) => player.removeFromVehicle(),
  placeVehicle: (player) => (player.vehicle ?? someVehicle()).setPosition(somewhere()),
  turnVehicle: () => someVehicle().setAngle(whole(0, 359)),
  moveVehicleToWorld() {
    const [vehicle, world] = [someVehicle(), someWorld()];
    for (const each of [vehicle, ...(Math.random() < 0.7 ? vehicle.occupants : [])]) each.setVirtualWorld(world);
  },
  setVehicleInterior: () => someVehicle().setInterior(pick([0, 0, 3])),
  setVehicleHealth: (player) => (player.vehicle ?? someVehicle()).setHealth(whole(400, 1000)),
  setParams: () => someVehicle().setParams({ locked: Math.random() < 0.3, engine: Math.random() < 0.8 }),
  respawnVehicle: () => someVehicle().respawn(),
  replaceVehicle() {
    const old = someVehicle();
    const { model } = old;
    old.destroy();
    Vehicle.create({ model, position: somewhere() });
  },
  attachTrailer() {
    const cab = pick(Vehicle.all.filter((each) => !isTrain(each) && each.model !== 435));
    const lorry = Vehicle.all.find(({ model }) => model === 515);
    (Math.random() < 0.7 ? lorry : cab).attachTrailer(pick(Vehicle.all.filter(({ model }) => model === 435)));
  },
  detachTrailer: () => someVehicle().detachTrailer(),
};
