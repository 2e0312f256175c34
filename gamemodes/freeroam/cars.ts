import { arg, command, on, type Player, Vehicle, VehicleModel } from "ganton/sdk";
import { isSpawned } from "./guards.ts";

const PARKED = [
  { model: VehicleModel.Infernus, position: { x: 1958, y: 1349, z: 15.2 }, angle: 270 },
  { model: VehicleModel.Turismo, position: { x: 2040, y: 1319, z: 10.4 }, angle: 180 },
  { model: VehicleModel.NRG500, position: { x: 2040, y: 1332, z: 10.3 }, angle: 180 },
  { model: VehicleModel.Greenwood, position: { x: 2508, y: -1671, z: 13.2 }, angle: 350 },
  { model: VehicleModel.Sanchez, position: { x: -2315, y: -1636, z: 483.4 }, angle: 200 },
  { model: VehicleModel.Rustler, position: { x: 390, y: 2502, z: 17.2 }, angle: 90 },
];
for (const car of PARKED) Vehicle.create({ ...car, respawnDelayMs: 120_000 });

/** One each, so that nobody can fill the server's pool of vehicles. */
const ownCars = new Map<Player, Vehicle>();

function scrapCarOf(player: Player): void {
  const car = ownCars.get(player);
  if (car?.exists) car.destroy();
  ownCars.delete(player);
}

on("OnPlayerDisconnect", scrapCarOf);

command(
  { name: "car", aliases: ["v"], description: "Gives you a vehicle, in place of your last.", guard: isSpawned },
  { model: arg.vehicleModel() },
  (player, { model }) => {
    scrapCarOf(player);
    const { position, angle, interior, virtualWorld } = player;
    const car = Vehicle.create({ model, position, angle, interior, virtualWorld });
    ownCars.set(player, car);
    player.putInVehicle(car);
  },
);

command({ name: "fix", description: "Repairs the vehicle that you are in." }, {}, (player) => {
  if (player.vehicle) player.vehicle.repair();
  else player.message("You are not in a vehicle.");
});
