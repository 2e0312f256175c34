import Type from "typebox";
import { defineMessage } from "../../../core/messaging/message.ts";
import { type Incoming, UnoccupiedSync } from "../../../protocol/index.ts";
import { type Player, PlayerType } from "../../players/player.ts";
import { areAxes, rotationOf } from "../../space/axes.ts";
import { distance, isInWorld, isSaneVelocity } from "../../space/geometry.ts";
import { Vector3 } from "../../values.ts";
import { runsOnRails } from "../models/model.ts";
import { type PartContext, vehiclePart } from "../part-module.ts";
import type { Rider } from "../rider.ts";
import { type Vehicle, VehicleType } from "../vehicle.ts";
import type { Vehicles } from "../vehicles.ts";

const Update = Type.Object(
  {
    seat: Type.Integer({ description: "The sender's passenger seat, or 0 from outside." }),
    position: Vector3,
    velocity: Vector3,
  },
  { title: "UnoccupiedVehicleUpdate" },
);

export const OnUnoccupiedVehicleUpdate = defineMessage({
  name: "OnUnoccupiedVehicleUpdate",
  description:
    "A player's game reports that a vehicle with no driver has moved. The vehicle still has its old position, and " +
    "`false` keeps it there for everyone but the sender.",
  pawn: "OnUnoccupiedVehicleUpdate",
  params: [
    ["vehicle", VehicleType],
    ["player", PlayerType],
    ["update", Update],
  ],
});

/** Whether other games can take a driverless vehicle's motion. */
export function isSaneMotion({ position, velocity, spin }: Record<"position" | "velocity" | "spin", Vector3>): boolean {
  const fastestSpin = Math.max(Math.abs(spin.x), Math.abs(spin.y), Math.abs(spin.z));
  return fastestSpin <= 1 && isInWorld(position) && isSaneVelocity(velocity);
}

const SAME_PLACE_METRES = 20;

export function doubtsPosition(rider: Rider, { id, position }: Vehicle, reported: Vector3): boolean {
  return rider.hasDoubts && rider.doubts(id, "position", distance(position, reported) < SAME_PLACE_METRES);
}

function isNearest(vehicles: Vehicles, player: Player, vehicle: Vehicle): boolean {
  const metres = distance(player.position, vehicle.position);
  const isNearer = (other: Player): boolean =>
    other.isSpawned && !other.isNpc && distance(other.position, vehicle.position) < metres;
  return !vehicles.viewersOf(vehicle).some(isNearer);
}

/** The vehicle, if it is this player's to report. */
function reportedVehicle(
  vehicles: Vehicles,
  player: Player,
  packet: Incoming<typeof UnoccupiedSync>,
): Vehicle | undefined {
  const vehicle = vehicles.meantBy(player, packet.vehicle);
  if (vehicle === undefined || vehicle.driver || vehicle.move || player.leaving) return undefined;
  const rider = vehicles.riders.of(player);
  // A game goes on reporting a trailer that settles until it has the order to hitch it.
  if (vehicle.cab && rider.doubts(vehicle.cab.id, "trailer", false)) return undefined;
  return doubtsPosition(rider, vehicle, packet.position) ? undefined : vehicle;
}

function checkUpdates({ onIncoming }: PartContext, vehicles: Vehicles): void {
  onIncoming(UnoccupiedSync, (player, packet) => {
    if (player.state === "none" || player.state === "spectating" || player.spectating) return false;
    const vehicle = reportedVehicle(vehicles, player, packet);
    if (vehicle === undefined || runsOnRails(vehicle.model) || (vehicle.cab && vehicle.cab.driver !== player))
      return false;
    if (!isSaneMotion(packet) || !areAxes(packet.right, packet.forward)) return false;
    const rider = vehicles.riders.of(player);
    if (packet.seat > 0) return rider.vehicle === vehicle && rider.seat === packet.seat;
    return (rider.vehicle === undefined || rider.seat === 0) && isNearest(vehicles, player, vehicle);
  });
}

function takeUpdates({ onAccepted, publish, expose, needs, clock }: PartContext, vehicles: Vehicles): void {
  expose.messages(OnUnoccupiedVehicleUpdate);
  onAccepted(UnoccupiedSync, (player, packet) => {
    const { seat, position, velocity } = packet;
    const vehicle = reportedVehicle(vehicles, player, packet);
    if (vehicle === undefined || !publish(OnUnoccupiedVehicleUpdate, vehicle, player, { seat, position, velocity }))
      return;
    // A handler may have moved, respawned or destroyed it.
    if (reportedVehicle(vehicles, player, packet) !== vehicle) return;
    const { condition, id } = vehicle;
    vehicles.unhitch(vehicle.cab);
    vehicles.track(vehicle, position);
    vehicle.rotation = rotationOf(packet.right, packet.forward);
    vehicle.velocity = velocity;
    condition.rolledAtMs = clock.now();
    const isAsOrdered = packet.vehicleHealth === Math.fround(condition.health);
    const setsHealth = seat > 0 && !vehicles.riders.of(player).doubts(id, "health", isAsOrdered);
    if (setsHealth) condition.health = packet.vehicleHealth;
    needs.sync.relay(
      player,
      UnoccupiedSync,
      packet,
      vehicles.viewersOf(vehicle).filter((viewer) => viewer !== player),
    );
    if (setsHealth && condition.health <= 0) vehicles.lifetime.wreck(vehicle, player);
  });
}

export const unoccupiedSyncModule = vehiclePart(
  "unoccupiedSync",
  "Checks and relays what players report of vehicles with no driver.",
  [checkUpdates, takeUpdates],
);
