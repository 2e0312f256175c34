// A game learns who sits where only from syncs, and can use one only when it has both the player and the vehicle.
import { DriverSync, PassengerSync } from "../../../protocol/index.ts";
import type { Player } from "../../players/player.ts";
import { ORIGIN } from "../../space/geometry.ts";
import { OnVehicleStreamIn } from "../messages.ts";
import { type PartContext, vehiclePart } from "../part-module.ts";
import type { Vehicles } from "../vehicles.ts";

function repeatSeats({ subscribe, needs }: PartContext, vehicles: Vehicles): void {
  const { lastSyncs } = needs.sync;
  const isUsableBy = (viewer: Player, player: Player): boolean => {
    const { vehicle } = vehicles.riders.of(player);
    return vehicle !== undefined && vehicles.sees(viewer, vehicle);
  };
  lastSyncs.keep(DriverSync, {
    isUsableBy,
    of(player, vitals, last) {
      const { vehicle, seat } = vehicles.riders.of(player);
      if (vehicle === undefined || seat !== 0) return undefined;
      const { id, position, rotation, condition, trailer } = vehicle;
      const { health: vehicleHealth, sirenOn: siren, landingGearUp: landingGear, special } = condition;
      const velocity = last?.vehicle === id ? last.velocity : ORIGIN;
      const state = { position, rotation, velocity, vehicleHealth, siren, landingGear, special };
      return { ...vitals, ...state, vehicle: id, trailer: trailer?.id ?? 0 };
    },
  });
  lastSyncs.keep(PassengerSync, {
    isUsableBy,
    of(player, vitals) {
      const { vehicle, seat, isCuffed: cuffed, isDriveBy: driveBy } = vehicles.riders.of(player);
      if (vehicle === undefined || seat === 0) return undefined;
      return { ...vitals, vehicle: vehicle.id, seat, cuffed, driveBy, position: vehicle.position };
    },
  });
  subscribe(OnVehicleStreamIn, (vehicle, viewer) => {
    for (const part of [vehicle, ...vehicle.carriages])
      for (const occupant of part.occupants.keys()) lastSyncs.repeat(occupant, viewer);
  });
}

export const lastSeatsModule = vehiclePart("lastSeats", "Shows latecomers where paused players sit.", [repeatSeats]);
