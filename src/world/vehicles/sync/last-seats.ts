// A game learns who sits where only from syncs, and can use one only when it has both the player and the vehicle.
import { DriverSync, PassengerSync } from "../../../protocol/index.ts";
import type { Player } from "../../players/player.ts";
import { OnVehicleStreamIn } from "../messages.ts";
import { type PartContext, vehiclePart } from "../part-module.ts";
import type { Vehicle } from "../vehicle.ts";
import type { Vehicles } from "../vehicles.ts";

function repeatSeats({ subscribe, needs }: PartContext, vehicles: Vehicles): void {
  const { lastSyncs } = needs.sync;
  const stillIn = (player: Player, id: number, seat: number, viewer: Player): Vehicle | undefined => {
    const rider = vehicles.riders.of(player);
    const { vehicle } = rider;
    return vehicle?.id === id && rider.seat === seat && vehicles.meantBy(viewer, id) === vehicle ? vehicle : undefined;
  };
  lastSyncs.keep(DriverSync, (player, packet, viewer) => {
    const vehicle = stillIn(player, packet.vehicle, 0, viewer);
    if (vehicle === undefined) return undefined;
    const { position, rotation, condition, trailer } = vehicle;
    return { ...packet, position, rotation, vehicleHealth: condition.health, trailer: trailer?.id ?? 0 };
  });
  lastSyncs.keep(PassengerSync, (player, packet, viewer) => {
    const vehicle = stillIn(player, packet.vehicle, packet.seat, viewer);
    return vehicle && { ...packet, position: vehicle.position };
  });
  subscribe(OnVehicleStreamIn, (vehicle, viewer) => {
    for (const part of [vehicle, ...vehicle.carriages])
      for (const occupant of part.occupants.keys()) lastSyncs.repeat(occupant, viewer);
  });
}

export const lastSeatsModule = vehiclePart("lastSeats", "Shows latecomers where paused players sit.", [repeatSeats]);
