import Type from "typebox";
import type { Owner } from "../../core/entities/owner.ts";
import { defineMessage } from "../../core/messaging/message.ts";
import { passengerSeatsOf } from "../../protocol/constants.ts";
import * as packets from "../../protocol/index.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { ifExists } from "../values.ts";
import { isCarriageModel, isSeatShared, modelNameOf } from "./models/model.ts";
import { type PartContext, vehiclePart } from "./part-module.ts";
import { lift, orderSeat } from "./seat-orders.ts";
import { MaybeInteger, MaybePlayer, MaybeVehicle } from "./values.ts";
import { type Vehicle, VehicleType } from "./vehicle.ts";
import type { Vehicles } from "./vehicles.ts";

export const OnPlayerEnterVehicle = defineMessage({
  name: "OnPlayerEnterVehicle",
  description: "A player has begun to get in. `OnPlayerStateChange` says when they are seated.",
  pawn: "OnPlayerEnterVehicle",
  params: [
    ["player", PlayerType],
    ["vehicle", VehicleType],
    ["asPassenger", Type.Boolean()],
  ],
  result: "none",
});

export const OnPlayerExitVehicle = defineMessage({
  name: "OnPlayerExitVehicle",
  description: "A player has begun to get out. It is not raised for one who falls off or is removed.",
  pawn: "OnPlayerExitVehicle",
  params: [
    ["player", PlayerType],
    ["vehicle", VehicleType],
  ],
  result: "none",
});

function takeDoorAnimations({ onIncoming, onAccepted, publish, expose, needs }: PartContext, vehicles: Vehicles): void {
  expose.messages(OnPlayerEnterVehicle, OnPlayerExitVehicle);
  onIncoming(packets.EnterVehicle, (player, { vehicle }) => {
    return (player.state === "onFoot" || player.state === "spawned") && vehicles.meantBy(player, vehicle) !== undefined;
  });
  onAccepted(packets.EnterVehicle, (player, packet) => {
    const vehicle = vehicles.meantBy(player, packet.vehicle);
    if (vehicle === undefined) return;
    const viewers = needs.players.sight.viewersOf(player).filter((viewer) => vehicles.sees(viewer, vehicle));
    needs.sync.relay(player, packets.EnterVehicle, packet, viewers);
    publish(OnPlayerEnterVehicle, player, vehicle, packet.asPassenger);
  });
  onIncoming(packets.ExitVehicle, (player, { vehicle }) => vehicles.riders.of(player).vehicle?.id === vehicle);
  onAccepted(packets.ExitVehicle, (player, packet) => {
    const { vehicle } = vehicles.riders.of(player);
    if (vehicle === undefined) return;
    if (!vehicles.riders.of(player).isAmid("seat")) vehicles.riders.of(player).begin("exit");
    needs.sync.relay(player, packets.ExitVehicle, packet);
    publish(OnPlayerExitVehicle, player, vehicle);
  });
}

/** Why the player cannot be given that seat, if they cannot. An NPC that goes as `script` takes over is no obstacle. */
function seatingFault(
  { needs }: PartContext,
  player: Player,
  vehicle: Vehicle,
  seat: number,
  script?: Owner,
): string | undefined {
  const { model, head } = vehicle;
  if (!player.isSpawned || player.spectating) return `${player.name} has not spawned`;
  if (isCarriageModel(head.model)) return "a carriage with no engine is never shown";
  if (seat > passengerSeatsOf(model) || (seat === 0 && head !== vehicle))
    return `a ${modelNameOf(model)} has no seat ${seat}`;
  if (player.virtualWorld !== vehicle.virtualWorld) {
    return `${player.name} is in virtual world ${player.virtualWorld} and the vehicle in ${vehicle.virtualWorld}`;
  }
  const rival = rivalFor(player, vehicle, seat);
  if (script?.replaces(rival?.maker)) return undefined;
  const isTaken = rival?.isSpawned && !rival.leaving && !needs.players.conventions.seatingOusts;
  return isTaken ? `${rival.name} has seat ${seat}` : undefined;
}

function rivalFor(player: Player, vehicle: Vehicle, seat: number): Player | undefined {
  const occupant = isSeatShared(vehicle.model, seat) ? undefined : vehicle.occupantOf(seat);
  return occupant === player ? undefined : occupant;
}

function putInVehicle(context: PartContext, player: Player, vehicle: Vehicle, seat: number): void {
  const { vehicles, players } = context.needs;
  if (!player.exists) return;
  vehicles.showAtOnce(player, vehicle);
  if (player.leaving || !vehicles.sees(player, vehicle) || seatingFault(context, player, vehicle, seat)) return;
  const rider = vehicles.riders.of(player);
  if (rider.vehicle === vehicle && rider.seat === seat && !rider.isAmid("exit")) return;
  const rival = rivalFor(player, vehicle, seat);
  if (rival?.isSpawned) lift(rival);
  // The game does not move a player from one seat to another, so they are lifted out first.
  if (rider.vehicle) player.send(packets.SetPosition, { position: vehicle.position });
  orderSeat(vehicles, player, vehicle, seat);
  players.noteTeleport(player, vehicle.position);
}

function exposeSeating(context: PartContext, vehicles: Vehicles): void {
  const { expose, caller } = context;
  const Seat = Type.Integer({ minimum: 0, default: 0, description: "0 drives; 1 is beside the driver." });
  expose.method(
    PlayerType,
    "putInVehicle",
    {
      description:
        "Seats a spawned player in a free seat of a vehicle in their world. Their `state` follows with their next update.",
      pawn: "PutPlayerInVehicle",
      params: [
        ["vehicle", VehicleType],
        ["seat", Seat],
      ],
    },
    (player, vehicle, seat) => {
      const fault = seatingFault(context, player, vehicle, seat, caller());
      if (fault) throw new Error(fault);
      caller().whenRunning(() => putInVehicle(context, player, vehicle, seat));
    },
  );
  expose.method(
    PlayerType,
    "removeFromVehicle",
    {
      description: "Has the player get out. They keep their seat until their game reports them on foot.",
      pawn: "RemovePlayerFromVehicle",
    },
    (player) => player.send(packets.RemoveFromVehicle, {}),
  );
  expose.getter(
    PlayerType,
    "vehicle",
    {
      description:
        "The vehicle that they are in. It can still be read in the callbacks of their death and their leaving.",
      pawn: ["GetPlayerVehicleID", "IsPlayerInAnyVehicle", "IsPlayerInVehicle"],
      type: MaybeVehicle,
    },
    (player) => vehicles.riders.of(player).vehicle,
  );
  expose.getter(
    PlayerType,
    "seat",
    {
      description: "0 for a driver, from 1 for a passenger, undefined on foot.",
      pawn: "GetPlayerVehicleSeat",
      type: MaybeInteger,
    },
    (player) => vehicles.riders.of(player).vehicle?.occupants.get(player),
  );
}

function exposeOccupants({ expose }: PartContext): void {
  expose.getter(
    VehicleType,
    "driver",
    { description: "Who drives it.", pawn: "GetVehicleDriver", type: MaybePlayer },
    (vehicle) => vehicle.driver,
  );
  expose.getter(
    VehicleType,
    "lastDriver",
    {
      description: "Who drives it or drove it last, while they are connected.",
      pawn: "GetVehicleLastDriver",
      type: MaybePlayer,
    },
    (vehicle) => ifExists(vehicle.lastDriver),
  );
  expose.getter(
    VehicleType,
    "occupants",
    {
      description: "Everyone in it, in the order of their seats.",
      pawn: ["CountVehicleOccupants", "IsVehicleOccupied"],
      type: Type.Array(PlayerType),
    },
    (vehicle) => [...vehicle.occupants].sort((a, b) => a[1] - b[1]).map(([player]) => player),
  );
  expose.method(
    VehicleType,
    "occupantOf",
    {
      description: "Who has a seat. 0 is the driver's.",
      pawn: "GetVehicleOccupant",
      params: [["seat", Type.Integer({ minimum: 0 })]],
      returns: MaybePlayer,
    },
    (vehicle, seat) => vehicle.occupantOf(seat),
  );
}

function exposeRiders({ expose, onAccepted }: PartContext, vehicles: Vehicles): void {
  const { riders } = vehicles;
  onAccepted(packets.CameraTarget, (player, { vehicle }) => {
    riders.of(player).cameraTarget = vehicles.meantBy(player, vehicle);
  });
  expose.getter(
    PlayerType,
    "surfingVehicle",
    { description: "The moving vehicle that they stand on.", pawn: "GetPlayerSurfingVehicleID", type: MaybeVehicle },
    (player) => ifExists(riders.of(player).surfing),
  );
  expose.getter(
    PlayerType,
    "cameraTargetVehicle",
    {
      description: "The vehicle that they look at, while camera targeting is on.",
      pawn: "GetPlayerCameraTargetVehicle",
      type: MaybeVehicle,
    },
    (player) => ifExists(riders.of(player).cameraTarget),
  );
  expose.getter(
    PlayerType,
    "isInDriveBy",
    {
      description: "Whether they lean out of a passenger seat with a gun.",
      pawn: "IsPlayerInDriveByMode",
      type: Type.Boolean(),
    },
    (player) => riders.of(player).isDriveBy,
  );
}

export const seatsModule = vehiclePart("vehicleSeats", "Getting in and out of vehicles, and who is in which.", [
  takeDoorAnimations,
  exposeSeating,
  exposeOccupants,
  exposeRiders,
]);
