import Type from "typebox";
import { defineMessage } from "../../../core/messaging/message.ts";
import { SetVehicleHealth, VehicleDamage, VehicleDestroyed } from "../../../protocol/index.ts";
import { PlayerType } from "../../players/player.ts";
import { OnVehicleDeath } from "../messages.ts";
import { type PartContext, vehiclePart } from "../part-module.ts";
import { type Damage, FULL_HEALTH, NO_DAMAGE, type Vehicle, VehicleType } from "../vehicle.ts";
import type { Vehicles } from "../vehicles.ts";

export const OnVehicleDamageStatusUpdate = defineMessage({
  name: "OnVehicleDamageStatusUpdate",
  description: "A driver's game has reported a change in `vehicle.damage`. Health is no part of that.",
  pawn: "OnVehicleDamageStatusUpdate",
  params: [
    ["vehicle", VehicleType],
    ["player", PlayerType],
  ],
  result: "none",
});

const bits = (count: number, description: string): Type.TInteger =>
  Type.Integer({ minimum: 0, maximum: 2 ** count - 1, description });

const DamageType = Type.Object(
  {
    panels: bits(32, "Four bits for each panel."),
    doors: bits(32, "From the lowest byte: bonnet, boot, driver's door, passenger's. 1 is open, 2 damaged, 4 missing."),
    lights: bits(8, "Broken: 1 front left, 4 front right."),
    tyres: bits(8, "Burst: 1 rear right, 2 front right, 4 rear left, 8 front left."),
  },
  { title: "VehicleDamage", description: "A vehicle's visible damage, in the game's own bit fields." },
);

function setHealth(vehicles: Vehicles, vehicle: Vehicle, health: number): void {
  vehicle.condition.health = health;
  // With someone still in it, it has not blown up yet.
  if (health > 0 && vehicle.isInUse) vehicle.condition.isWrecked = false;
  vehicles.tell(vehicle, SetVehicleHealth, { vehicle: vehicle.id, health }, "health");
  vehicles.lifetime.plan(vehicle);
}

function setDamage(vehicles: Vehicles, vehicle: Vehicle, damage: Damage): void {
  vehicle.condition.damage = damage;
  vehicles.tell(vehicle, VehicleDamage, { vehicle: vehicle.id, ...damage });
}

function takeReports({ onIncoming, onAccepted, publish, expose, needs }: PartContext, vehicles: Vehicles): void {
  expose.messages(OnVehicleDamageStatusUpdate, OnVehicleDeath);
  onIncoming(VehicleDamage, (player, packet) => vehicles.meantBy(player, packet.vehicle)?.driver === player);
  onAccepted(VehicleDamage, (player, packet) => {
    const { vehicle: id, ...damage } = packet;
    const vehicle = vehicles.meantBy(player, id);
    if (vehicle === undefined) return;
    vehicle.condition.damage = damage;
    needs.players.sendToEach(
      vehicles.viewersOf(vehicle).filter((viewer) => viewer !== player),
      VehicleDamage,
      packet,
    );
    publish(OnVehicleDamageStatusUpdate, vehicle, player);
  });
  onIncoming(VehicleDestroyed, (player, packet) => {
    const vehicle = vehicles.meantBy(player, packet.vehicle);
    // The report is reliable, so one of the vehicle's last life can come after its respawn.
    if (vehicles.riders.of(player).doubts(packet.vehicle, "removal", false)) return false;
    return vehicle !== undefined && !vehicle.condition.isWrecked && (vehicle.driver ?? player) === player;
  });
  onAccepted(VehicleDestroyed, (player, packet) => {
    const vehicle = vehicles.meantBy(player, packet.vehicle);
    if (vehicle) vehicles.lifetime.wreck(vehicle, player);
  });
}

function exposeHealth({ expose }: PartContext, vehicles: Vehicles): void {
  const health = { description: "1,000 when new. Under 250 it burns.", pawn: "GetVehicleHealth", type: Type.Number() };
  expose.getter(VehicleType, "health", health, (vehicle) => vehicle.condition.health);
  expose.method(
    VehicleType,
    "setHealth",
    {
      description: "Sets its health. The dents stay. At 0 it dies, with or without a driver.",
      pawn: "SetVehicleHealth",
      params: [["health", Type.Number({ minimum: -1e38, maximum: 1e38 })]],
    },
    (vehicle, health) => setHealth(vehicles, vehicle, health),
  );
  const wrecked = {
    description: "From `OnVehicleDeath` until it respawns.",
    pawn: "IsVehicleDead",
    type: Type.Boolean(),
  };
  expose.getter(VehicleType, "isDead", wrecked, (vehicle) => vehicle.condition.isWrecked);
}

function exposeDamage({ expose }: PartContext, vehicles: Vehicles): void {
  const visible = { description: "Its visible damage.", pawn: "GetVehicleDamageStatus", type: DamageType };
  expose.getter(VehicleType, "damage", visible, (vehicle) => vehicle.condition.damage);
  expose.method(
    VehicleType,
    "setDamage",
    {
      description: "Changes its visible damage. What is left out stays.",
      pawn: "UpdateVehicleDamageStatus",
      params: [["changes", Type.Partial(DamageType)]],
    },
    (vehicle, changes) => setDamage(vehicles, vehicle, { ...vehicle.condition.damage, ...changes }),
  );
  expose.method(
    VehicleType,
    "repair",
    { description: "Gives it full health and mends all damage.", pawn: "RepairVehicle" },
    (vehicle) => {
      setHealth(vehicles, vehicle, FULL_HEALTH);
      setDamage(vehicles, vehicle, NO_DAMAGE);
    },
  );
}

export const damageModule = vehiclePart("vehicleDamage", "The health, dents and death of vehicles.", [
  takeReports,
  exposeHealth,
  exposeDamage,
]);
