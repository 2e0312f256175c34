import { defineMessage } from "../../core/messaging/message.ts";
import { AttachTrailer, TrailerSync } from "../../protocol/index.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { normalise } from "../space/geometry.ts";
import { runsOnRails } from "./models/model.ts";
import { type PartContext, vehiclePart } from "./part-module.ts";
import { isSaneMotion } from "./sync/unoccupied-sync.ts";
import { MaybeVehicle } from "./values.ts";
import { type Vehicle, VehicleType } from "./vehicle.ts";
import type { Vehicles } from "./vehicles.ts";

export const OnTrailerUpdate = defineMessage({
  name: "OnTrailerUpdate",
  description: "A driver's game has reported where its trailer is. `false` keeps this update from the others.",
  pawn: "OnTrailerUpdate",
  params: [
    ["player", PlayerType],
    ["trailer", VehicleType],
  ],
});

/** Why `cab` cannot tow `trailer`, if it cannot. */
function towingFault(cab: Vehicle, trailer: Vehicle): string | undefined {
  if (runsOnRails(cab.model) || runsOnRails(trailer.model)) return "a train can neither tow nor be towed";
  for (let ahead: Vehicle | undefined = cab; ahead; ahead = ahead.cab) {
    if (ahead === trailer) return "a vehicle cannot tow itself, or one that tows it";
  }
  return undefined;
}

/** No honest game goes from one trailer to another without a sync that names none. */
export function mayReportTrailer(vehicles: Vehicles, driver: Player, cab: Vehicle, id: number): boolean {
  if (id === 0 || cab.trailer === undefined || cab.trailer.id === id) return true;
  return vehicles.riders.of(driver).awaitsOrder(cab.id, "trailer");
}

/** The driver's game hitches and loses trailers by itself. */
export function followTrailerReport(vehicles: Vehicles, driver: Player, cab: Vehicle, id: number): void {
  const rider = vehicles.riders.of(driver);
  rider.namedTrailer = id;
  if (rider.awaitsOrder(cab.id, "trailer")) return;
  if (id === 0) {
    cab.condition.isUnhitching = false;
    vehicles.link(cab, undefined);
  } else if (cab.trailer === undefined && !cab.condition.isUnhitching) {
    const trailer = vehicles.meantBy(driver, id);
    if (trailer && !trailer.driver && !trailer.cab?.driver && !towingFault(cab, trailer)) vehicles.link(cab, trailer);
  }
}

function takeTrailerSyncs({ onIncoming, onAccepted, publish, expose, needs }: PartContext, vehicles: Vehicles): void {
  const towedBy = (player: Player, id: number): Vehicle | undefined => {
    const trailer = vehicles.meantBy(player, id);
    const rider = vehicles.riders.of(player);
    if (trailer?.cab?.driver !== player || trailer.driver || trailer.move || rider.namedTrailer !== id)
      return undefined;
    return rider.awaitsOrder(id, "position") ? undefined : trailer;
  };
  expose.messages(OnTrailerUpdate);
  onIncoming(TrailerSync, (player, packet) => isSaneMotion(packet) && towedBy(player, packet.trailer) !== undefined);
  onAccepted(TrailerSync, (player, packet) => {
    const trailer = towedBy(player, packet.trailer);
    if (trailer === undefined) return;
    normalise(packet.rotation);
    vehicles.track(trailer, packet.position);
    trailer.rotation = packet.rotation;
    trailer.velocity = packet.velocity;
    if (!publish(OnTrailerUpdate, player, trailer) || player.leaving) return;
    if (towedBy(player, packet.trailer) === trailer) needs.sync.relay(player, TrailerSync, packet);
  });
}

function exposeTrailers({ expose, needs }: PartContext, vehicles: Vehicles): void {
  const towed = {
    description: "What it tows.",
    pawn: ["GetVehicleTrailer", "IsTrailerAttachedToVehicle"],
    type: MaybeVehicle,
  };
  expose.getter(VehicleType, "trailer", towed, (vehicle) => vehicle.trailer);
  expose.getter(
    VehicleType,
    "cab",
    { description: "What tows it.", pawn: "GetVehicleCab", type: MaybeVehicle },
    (vehicle) => vehicle.cab,
  );
  expose.method(
    VehicleType,
    "attachTrailer",
    {
      description: "Hitches a trailer to it, in place of any other.",
      pawn: "AttachTrailerToVehicle",
      params: [["trailer", VehicleType]],
    },
    (cab, trailer) => {
      const fault = towingFault(cab, trailer);
      if (fault) throw new Error(fault);
      if (cab.trailer !== trailer) for (const each of [cab, trailer.cab]) vehicles.unhitch(each);
      vehicles.link(cab, trailer);
      cab.condition.isUnhitching = false;
      // The others are told when they have both.
      const viewers = vehicles.viewersOf(cab).filter((viewer) => vehicles.sees(viewer, trailer));
      needs.players.sendToEach(viewers, AttachTrailer, { trailer: trailer.id, vehicle: cab.id });
      if (cab.driver && !vehicles.sees(cab.driver, trailer)) vehicles.showAtOnce(cab.driver, trailer);
      for (const viewer of vehicles.viewersOf(cab)) vehicles.riders.of(viewer).noteOrder(cab.id, "trailer");
    },
  );
  expose.method(
    VehicleType,
    "detachTrailer",
    { description: "Unhitches its trailer, if it has one.", pawn: "DetachTrailerFromVehicle" },
    (cab) => vehicles.unhitch(cab),
  );
}

export const trailersModule = vehiclePart("trailers", "Hitching trailers, and what drivers report of them.", [
  takeTrailerSyncs,
  exposeTrailers,
]);
