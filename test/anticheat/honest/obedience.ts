// What the honest game does with each order, the real client's habits included.
import * as packets from "../../../src/protocol/index.ts";
import { bodyAt, nearestRail, TRAIN } from "./physics.ts";

const SETTLING_MS = 2000;

const push = (mover, { x, y, z }) =>
  mover && Object.assign(mover, { vx: x * 50, vy: y * 50, vz: z * 50, isOnGround: false });

function put(game, vehicle, position) {
  const settlesAtMs = vehicle.model === 435 ? game.nowMs + SETTLING_MS : 0;
  return Object.assign(vehicle, bodyAt(vehicle.model === TRAIN ? nearestRail(position) : position), { settlesAtMs });
}

function letGo(game, trailer) {
  for (const cab of game.vehicles.values()) if (cab.trailer === trailer) cab.trailer = undefined;
}

function obeyForVehicle(game, type, packet, vehicle) {
  switch (type) {
    case packets.SetVehiclePosition:
      return put(game, vehicle, packet.position);
    case packets.VehicleStreamOut:
      if (vehicle === game.vehicle) game.leave();
      letGo(game, vehicle);
      return game.vehicles.delete(vehicle.id);
    case packets.PutInVehicle:
      return game.phase === "playing" && game.sit(vehicle);
    case packets.SetVehicleHealth:
      return Object.assign(vehicle, { health: packet.health });
    case packets.AttachTrailer:
      game.tally("hitches");
      letGo(game, game.vehicles.get(packet.trailer));
      return Object.assign(vehicle, { trailer: game.vehicles.get(packet.trailer) });
    case packets.DetachTrailer:
      return letGo(game, vehicle.trailer);
  }
}

export function obey(game, { type, packet }) {
  switch (type) {
    case packets.InitGame:
      return game.send(packets.RequestClass, { classId: 0 });
    case packets.ClassReply:
      game.spawnInfo = packet;
      return game.send(packets.RequestSpawn, {});
    case packets.SetSpawnInfo:
      return Object.assign(game, { spawnInfo: packet });
    case packets.SpawnReply:
      return game.spawn();
    case packets.SetPosition:
      game.tally("teleports");
      if (game.isSkydiving) game.dieOfOrder();
      return Object.assign(game, { vehicle: undefined, boarding: undefined, body: bodyAt(packet.position) });
    case packets.SetInterior:
      return Object.assign(game, packet);
    case packets.VehicleStreamIn: {
      const { vehicle: id, model, health, position } = packet;
      return game.vehicles.set(id, put(game, { id, model, health, reportedAtMs: 0 }, position));
    }
    // Each player has a world of their own, so it is always their own animations.
    case packets.ClearAnimations:
    case packets.RemoveFromVehicle:
      game.boarding = undefined;
      return game.vehicle && game.leave();
    case packets.SetVelocity:
      return push(game.vehicle ? undefined : game.body, packet.velocity);
    case packets.SetVehicleVelocity:
      return push(game.vehicle, packet.velocity);
    case packets.SetHealth:
    case packets.SetArmour:
      return game.phase === "playing" && Object.assign(game, packet);
    case packets.GiveMoney:
      return Object.assign(game, { money: game.money + packet.amount });
    case packets.ResetMoney:
      return Object.assign(game, { money: 0 });
    case packets.GiveWeapon:
      game.held = packet.weapon;
      return game.guns.set(packet.weapon, (game.guns.get(packet.weapon) ?? 0) + packet.ammo);
    case packets.SetAmmo:
      return game.guns.has(packet.weapon) && game.guns.set(packet.weapon, packet.ammo);
    case packets.ResetWeapons:
      game.held = 0;
      return game.guns.clear();
  }
  const vehicle = game.vehicles.get(packet.vehicle);
  return vehicle && obeyForVehicle(game, type, packet, vehicle);
}
