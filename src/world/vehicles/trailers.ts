import { defineMessage } from "../../core/messaging/message.ts";
import { AttachTrailer, type Incoming, TrailerSync } from "../../protocol/index.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { axesOf } from "../space/axes.ts";
import { distance, headingOf, normalise, quaternionOf } from "../space/geometry.ts";
import type { Vector3 } from "../values.ts";
import { OnVehicleRelocated } from "./messages.ts";
import { modelInfoOf, runsOnRails } from "./models/model.ts";
import { type PartContext, vehiclePart } from "./part-module.ts";
import { doubtsPosition, isSaneMotion } from "./sync/unoccupied-sync.ts";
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

/** No hitched trailer is farther from its cab, middle to middle. */
const HITCH_METRES = 25;
/** How much of their lengths lies between the middles of a cab and its trailer, which overlap. */
const HITCH_SHARE = 0.4;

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
  if (rider.hasDoubts && rider.doubts(cab.id, "trailer", id === (cab.trailer?.id ?? 0))) return;
  if (id === 0) {
    cab.condition.isUnhitching = false;
    vehicles.link(cab, undefined);
  } else if (cab.trailer === undefined && !cab.condition.isUnhitching) {
    const trailer = vehicles.meantBy(driver, id);
    if (trailer && !trailer.driver && !trailer.cab?.driver && !towingFault(cab, trailer)) vehicles.link(cab, trailer);
  }
}

function takeTrailerSyncs({ onIncoming, onAccepted, publish, expose, needs }: PartContext, vehicles: Vehicles): void {
  const towedBy = (player: Player, { trailer: id, position }: Incoming<typeof TrailerSync>): Vehicle | undefined => {
    const trailer = vehicles.meantBy(player, id);
    const rider = vehicles.riders.of(player);
    if (trailer?.cab?.driver !== player || trailer.driver || trailer.move || rider.namedTrailer !== id)
      return undefined;
    return doubtsPosition(rider, trailer, position) ? undefined : trailer;
  };
  expose.messages(OnTrailerUpdate);
  onIncoming(TrailerSync, (player, packet) => isSaneMotion(packet) && towedBy(player, packet) !== undefined);
  onAccepted(TrailerSync, (player, packet) => {
    const trailer = towedBy(player, packet);
    if (trailer === undefined) return;
    normalise(packet.rotation);
    vehicles.track(trailer, packet.position);
    trailer.rotation = packet.rotation;
    trailer.velocity = packet.velocity;
    if (!publish(OnTrailerUpdate, player, trailer) || player.leaving) return;
    if (towedBy(player, packet) === trailer) needs.sync.relay(player, TrailerSync, packet);
  });
}

function placeBehind(cab: Vehicle, trailer: Vehicle): Vector3 {
  const [own, towed] = [cab, trailer].map(({ model }) => modelInfoOf(model).size);
  const metres = Math.min((own.y + towed.y) * HITCH_SHARE, HITCH_METRES - 1);
  const { forward } = axesOf(quaternionOf(headingOf(cab.rotation)));
  const { x, y, z } = cab.position;
  return { x: x - forward.x * metres, y: y - forward.y * metres, z };
}

/** Those who lack one of the two are told when they have both. */
function orderHitch({ needs: { vehicles, players } }: PartContext, cab: Vehicle, trailer: Vehicle): void {
  const viewers = vehicles.viewersOf(cab).filter((viewer) => vehicles.sees(viewer, trailer));
  players.sendToEach(viewers, AttachTrailer, { trailer: trailer.id, vehicle: cab.id });
  for (const viewer of vehicles.viewersOf(cab)) vehicles.riders.of(viewer).noteOrder(cab.id, "trailer");
}

function bringAlong({ needs: { vehicles } }: PartContext, cab: Vehicle, trailer: Vehicle, hasMoved: boolean): void {
  if (trailer.virtualWorld !== cab.virtualWorld) vehicles.setVirtualWorld(trailer, cab.virtualWorld);
  if (trailer.interior !== cab.interior) vehicles.setInterior(trailer, cab.interior);
  if (!hasMoved || trailer.move) return;
  const angle = headingOf(cab.rotation);
  if (Math.abs(headingOf(trailer.rotation) - angle) > 0.01) vehicles.setAngle(trailer, angle);
  vehicles.place(trailer, placeBehind(cab, trailer));
}

const areApart = (cab: Vehicle, trailer: Vehicle): boolean =>
  cab.virtualWorld !== trailer.virtualWorld || distance(cab.position, trailer.position) > HITCH_METRES;

function keepTogether(context: PartContext, vehicles: Vehicles): void {
  context.subscribe(OnVehicleRelocated, (vehicle, hasMoved) => {
    const { trailer, cab } = vehicle;
    if (trailer) bringAlong(context, vehicle, trailer, hasMoved);
    // A jump can break the hitch in a game. The steps of a move are too short for that.
    if (trailer && hasMoved && !vehicle.move) orderHitch(context, vehicle, trailer);
    // Later, because the script may be about to bring the cab.
    if (cab && areApart(cab, vehicle))
      context.defer(() => vehicle.cab === cab && areApart(cab, vehicle) && vehicles.unhitch(cab));
  });
}

function exposeTrailers(context: PartContext, vehicles: Vehicles): void {
  const { expose } = context;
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
      description:
        "Hitches a trailer to it, in place of any other, and fetches it if need be. The trailer follows its place, angle, " +
        "world and interior, and is let go if it is put elsewhere alone.",
      pawn: "AttachTrailerToVehicle",
      params: [["trailer", VehicleType]],
    },
    (cab, trailer) => {
      const fault = towingFault(cab, trailer);
      if (fault) throw new Error(fault);
      const isNew = cab.trailer !== trailer;
      if (isNew) for (const each of [cab, trailer.cab]) vehicles.unhitch(each);
      vehicles.link(cab, trailer);
      cab.condition.isUnhitching = false;
      bringAlong(context, cab, trailer, isNew && distance(cab.position, trailer.position) > HITCH_METRES);
      orderHitch(context, cab, trailer);
      if (cab.driver) vehicles.showAtOnce(cab.driver, trailer);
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
  keepTogether,
  exposeTrailers,
]);
