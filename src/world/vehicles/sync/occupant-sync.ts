import Type from "typebox";
import { defineMessage } from "../../../core/messaging/message.ts";
import { Priority } from "../../../core/messaging/subscribers.ts";
import { KEYS, passengerSeatsOf } from "../../../protocol/constants.ts";
import {
  DriverSync,
  type Incoming,
  OnFootSync,
  PassengerSync,
  RemoveFromVehicle,
  SpectatorSync,
} from "../../../protocol/index.ts";
import { OVERFLOW_SEAT } from "../../../protocol/vehicle-kinds.ts";
import { OnPlayerDeath } from "../../players/character/combat.ts";
import { OnPlayerStateChange } from "../../players/messages.ts";
import { type Player, PlayerType } from "../../players/player.ts";
import { headingOf, lengthOf, normalise } from "../../space/geometry.ts";
import { HYDRA, isSeatShared, runsOnRails } from "../models/model.ts";
import { type PartContext, vehiclePart } from "../part-module.ts";
import { reseat } from "../seat-orders.ts";
import { followTrailerReport, mayReportTrailer } from "../trailers.ts";
import { type Vehicle, VehicleType } from "../vehicle.ts";
import { AFTER_SCRIPTS, type Vehicles } from "../vehicles.ts";
import { doubtsPosition } from "./unoccupied-sync.ts";

export const OnVehicleSirenStateChange = defineMessage({
  name: "OnVehicleSirenStateChange",
  description: "A driver has switched the siren on or off.",
  pawn: "OnVehicleSirenStateChange",
  params: [
    ["player", PlayerType],
    ["vehicle", VehicleType],
    ["on", Type.Boolean()],
  ],
  result: "none",
});

const CAMERA = 43;
const FARTHEST_SURF_METRES = 50;
/** Long enough for the victim of an honest carjacking to report being out. */
const LONGEST_INTRUSION_MS = 3000;
const FASTEST_TRAIN = 100;
const SAME_HEADING_DEGREES = 10;

/** A game that keeps claiming someone else's seat is taken out of it, or its player would stand frozen for the rest. */
function refuseIntruder({ clock }: PartContext, vehicles: Vehicles, player: Player): false {
  const { intrusion } = vehicles.riders.of(player);
  const nowMs = clock.now();
  if (nowMs - intrusion.lastMs > LONGEST_INTRUSION_MS) intrusion.sinceMs = nowMs;
  intrusion.lastMs = nowMs;
  if (nowMs - intrusion.sinceMs < LONGEST_INTRUSION_MS) return false;
  intrusion.sinceMs = nowMs;
  player.send(RemoveFromVehicle, {});
  return false;
}

function maySit(context: PartContext, player: Player, vehicle: Vehicle, seat: number): boolean {
  const { vehicles, players } = context.needs;
  const rider = vehicles.riders.of(player);
  if (rider.vehicle === vehicle && rider.seat === seat) return true;
  if (vehicle.occupantOf(seat) === undefined || isSeatShared(vehicle.model, seat)) return true;
  // The victim's game goes on claiming the wheel for a moment, but it is not getting in.
  if (players.conventions.carjackAtOnce && seat === 0 && player.state !== "driver") return true;
  return refuseIntruder(context, vehicles, player);
}

function takeSeat(vehicles: Vehicles, player: Player, vehicle: Vehicle, seat: number): void {
  const rider = vehicles.riders.of(player);
  if (rider.vehicle === vehicle && rider.seat === seat) return;
  vehicles.seat(player, vehicle, seat);
  // A new skin that was on its way may have reached them in the seat.
  if (rider.isAmid("skin")) reseat(vehicles, player);
}

/** A value with an order on its way is put right, for the world and for the relay. */
function overrule(vehicles: Vehicles, player: Player, vehicle: Vehicle, packet: Incoming<typeof DriverSync>): void {
  const rider = vehicles.riders.of(player);
  const { id, condition } = vehicle;
  const turn = Math.abs(((headingOf(packet.rotation) - headingOf(vehicle.rotation) + 540) % 360) - 180);
  if (doubtsPosition(rider, vehicle, packet.position)) packet.position = vehicle.position;
  if (rider.doubts(id, "angle", turn < SAME_HEADING_DEGREES)) packet.rotation = vehicle.rotation;
  if (rider.doubts(id, "health", packet.vehicleHealth === Math.fround(condition.health)))
    packet.vehicleHealth = condition.health;
}

const floatBits = new DataView(new ArrayBuffer(4));

function trainSpeedOf(special: number): number {
  floatBits.setUint32(0, special);
  return floatBits.getFloat32(0);
}

/** The field is an integer on the wire, so the decoder's check for finite floats has not covered a train's speed. */
function safeSpecial(model: number, special: number): number {
  return special === 0 || !runsOnRails(model) || Math.abs(trainSpeedOf(special)) <= FASTEST_TRAIN ? special : 0;
}

function followDriver(vehicles: Vehicles, player: Player, vehicle: Vehicle, packet: Incoming<typeof DriverSync>): void {
  const { condition } = vehicle;
  const reported = packet.position;
  normalise(packet.rotation);
  if (vehicles.riders.of(player).hasDoubts) overrule(vehicles, player, vehicle, packet);
  if (vehicle.move) packet.position = vehicle.position;
  condition.isOnTrack ||= packet.position === reported;
  packet.special = safeSpecial(vehicle.model, packet.special);
  vehicles.track(vehicle, packet.position);
  vehicle.rotation = packet.rotation;
  vehicle.velocity = packet.velocity;
  for (const carriage of vehicle.carriages) carriage.velocity = packet.velocity;
  condition.health = packet.vehicleHealth;
  condition.landingGearUp = packet.landingGear;
  condition.special = packet.special;
  followTrailerReport(vehicles, player, vehicle, packet.trailer);
  packet.trailer = vehicle.trailer?.id ?? 0;
}

function takeDrivers(context: PartContext, vehicles: Vehicles): void {
  const { onIncoming, onAccepted, publish, expose } = context;
  const { sync, players } = context.needs;
  expose.messages(OnVehicleSirenStateChange);
  onIncoming(DriverSync, (player, packet) => {
    const vehicle = vehicles.meantBy(player, packet.vehicle);
    if (vehicle === undefined || vehicle.head !== vehicle || !sync.isAcceptable(player, packet)) return false;
    return mayReportTrailer(vehicles, player, vehicle, packet.trailer) && maySit(context, player, vehicle, 0);
  });
  onAccepted(DriverSync, (player, packet) => {
    const vehicle = vehicles.meantBy(player, packet.vehicle);
    if (vehicle === undefined) return;
    const { condition } = vehicle;
    const stillDrives = (): boolean => vehicle.driver === player && !player.leaving;
    takeSeat(vehicles, player, vehicle, 0);
    followDriver(vehicles, player, vehicle, packet);
    const sirenChanged = packet.siren !== condition.sirenOn;
    if (sirenChanged) condition.params = { ...condition.params, siren: packet.siren };
    condition.sirenOn = packet.siren;
    const sirenFirst = players.conventions.keysBeforeState;
    if (sirenChanged && sirenFirst) publish(OnVehicleSirenStateChange, player, vehicle, packet.siren);
    if (player.leaving) return;
    const relays = sync.apply(player, "driver", packet);
    if (sirenChanged && !sirenFirst && stillDrives()) publish(OnVehicleSirenStateChange, player, vehicle, packet.siren);
    if (relays && stillDrives()) sync.relay(player, DriverSync, packet);
    if (condition.health <= 0 && stillDrives()) vehicles.lifetime.wreck(vehicle, player);
  });
}

const hasSeat = ({ model }: Vehicle, seat: number): boolean =>
  seat >= 1 && (seat <= passengerSeatsOf(model) || (seat === OVERFLOW_SEAT && isSeatShared(model, seat)));

/** No game reports an empty train, so the first word of where it stands comes from one who boards it. */
function locateTrain(vehicles: Vehicles, player: Player, vehicle: Vehicle, reported: Vehicle["position"]): void {
  const rider = vehicles.riders.of(player);
  const { head } = vehicle;
  if (head.driver || head.move || (head.condition.isOnTrack && rider.vehicle === vehicle)) return;
  if (doubtsPosition(rider, head, reported)) return;
  head.condition.isOnTrack = true;
  vehicles.track(head, reported);
}

function takePassengers(context: PartContext, vehicles: Vehicles): void {
  const { sync } = context.needs;
  context.onIncoming(PassengerSync, (player, packet) => {
    const vehicle = vehicles.meantBy(player, packet.vehicle);
    if (vehicle === undefined || !hasSeat(vehicle, packet.seat)) return false;
    return sync.isAcceptable(player, packet) && maySit(context, player, vehicle, packet.seat);
  });
  context.onAccepted(PassengerSync, (player, packet) => {
    const vehicle = vehicles.meantBy(player, packet.vehicle);
    if (vehicle === undefined) return;
    const rider = vehicles.riders.of(player);
    if (runsOnRails(vehicle.model)) locateTrain(vehicles, player, vehicle, packet.position);
    takeSeat(vehicles, player, vehicle, packet.seat);
    rider.isDriveBy = packet.driveBy;
    rider.isCuffed = packet.cuffed;
    // To the server a passenger is where the vehicle is. The others get the position that was reported.
    const reported = packet.position;
    packet.position = vehicle.position;
    if (!sync.apply(player, "passenger", packet) || rider.vehicle !== vehicle) return;
    packet.position = reported;
    if (packet.weapon === CAMERA) packet.keys &= ~KEYS.fire;
    sync.relay(player, PassengerSync, packet);
  });
}

/** Ahead of the anti-cheat, which is to judge no report that an order has overtaken. */
function dropStaleSeats({ onIncoming, clock }: PartContext, vehicles: Vehicles): void {
  const isFresh = (player: Player, id = 0, seat = 0): boolean => {
    const rider = vehicles.riders.of(player);
    if (!rider.hasDoubts) return true;
    rider.noteReport(clock.now());
    const vehicle = vehicles.byId(id);
    // The world refuses a vehicle that is gone. It must not pass for a report of being on foot.
    return (id !== 0 && vehicle === undefined) || !rider.doubtsSeat(vehicle, seat);
  };
  const priority = Priority.High + 1;
  onIncoming(OnFootSync, (player) => isFresh(player), priority);
  onIncoming(DriverSync, (player, { vehicle }) => isFresh(player, vehicle), priority);
  onIncoming(PassengerSync, (player, { vehicle, seat }) => isFresh(player, vehicle, seat), priority);
  onIncoming(SpectatorSync, (player) => vehicles.riders.of(player).noteReport(clock.now()), priority);
}

function takeLeavers({ onAccepted, subscribe, needs }: PartContext, vehicles: Vehicles): void {
  const surfed = (player: Player, id: number, offset: Vehicle["position"]): Vehicle | undefined =>
    lengthOf(offset) < FARTHEST_SURF_METRES ? vehicles.meantBy(player, id) : undefined;
  needs.sync.surfChecks.push((player, id, offset) => surfed(player, id, offset) !== undefined);
  onAccepted(
    OnFootSync,
    (player, { surfId, surfOffset }) => {
      const rider = vehicles.riders.of(player);
      if (rider.vehicle !== undefined) vehicles.unseat(player);
      rider.surfing = surfId === 0 ? undefined : surfed(player, surfId, surfOffset);
    },
    Priority.High,
  );
  subscribe(OnPlayerStateChange, (player, state) => {
    if (state === "driver" || state === "passenger" || state === "onFoot") return;
    // An ordered spawn has taken them out already, so a seat that they have by now is one of the new life.
    if (state !== "wasted" && state !== "spawned") vehicles.unseat(player);
    vehicles.riders.of(player).surfing = undefined;
  });
  subscribe(OnPlayerDeath, (player) => player.exists && vehicles.unseat(player), AFTER_SCRIPTS);
}

function exposeReports({ expose }: PartContext): void {
  const siren = { description: "Whether its driver has the siren on.", type: Type.Boolean() };
  expose.getter(
    VehicleType,
    "sirenOn",
    { ...siren, pawn: ["GetVehicleSirenState", "GetPlayerSirenState"] },
    ({ condition }) => condition.sirenOn,
  );
  expose.getter(
    VehicleType,
    "landingGearUp",
    {
      description: "Whether an aircraft's wheels are up.",
      pawn: ["GetVehicleLandingGearState", "GetPlayerLandingGearState"],
      type: Type.Boolean(),
    },
    ({ condition }) => condition.landingGearUp,
  );
  expose.getter(
    VehicleType,
    "thrustAngle",
    {
      description: "The angle of a Hydra's nozzles, as its game reports it. 0 for other models.",
      pawn: ["GetVehicleHydraReactorAngle", "GetPlayerHydraReactorAngle"],
      type: Type.Integer(),
    },
    ({ model, condition }) => (model === HYDRA ? condition.special & 0xffff : 0),
  );
  expose.getter(
    VehicleType,
    "trainSpeed",
    {
      description: "A train's speed along its track, in metres per 1/50 s. 0 for other models.",
      pawn: ["GetVehicleTrainSpeed", "GetPlayerTrainSpeed"],
      type: Type.Number(),
    },
    ({ model, head }) => (runsOnRails(model) ? trainSpeedOf(head.condition.special) : 0),
  );
}

export const occupantSyncModule = vehiclePart("occupantSync", "Checks and relays what drivers and passengers report.", [
  dropStaleSeats,
  takeDrivers,
  takePassengers,
  takeLeavers,
  exposeReports,
]);
