import { VEHICLE_EVENTS } from "../../protocol/constants.ts";
import type { Outgoing } from "../../protocol/index.ts";
import * as packets from "../../protocol/index.ts";
import { headingOf, headingTowards, ZERO } from "../geometry.ts";
import type { Wire } from "../wire.ts";
import { rosterOf } from "./roster.ts";

export interface StreamedVehicle extends Outgoing<typeof packets.VehicleStreamIn> {
  /** The ids of the parts that were fitted, which `components` holds less 999 and by slot. */
  parts: number[];
  params?: Outgoing<typeof packets.SetVehicleParams>;
  plate?: string;
  trailer?: number;
  /** For a carriage. */
  engine?: StreamedVehicle;
}

function afterEvent(
  { event, arg1, arg2 }: Outgoing<typeof packets.VehicleEvent>,
  { parts }: StreamedVehicle,
): Partial<StreamedVehicle> {
  if (event === VEHICLE_EVENTS.paintJob) return { paintJob: arg1 + 1 };
  if (event === VEHICLE_EVENTS.component) return { parts: [...new Set([...parts, arg1])] };
  return event === VEHICLE_EVENTS.colours ? { colour1: arg1, colour2: arg2, bodyColour1: arg1, bodyColour2: arg2 } : {};
}

export function streamedVehicles(wire: Wire): Map<number, StreamedVehicle> {
  const { items, add, change, remove } = rosterOf<"vehicle", StreamedVehicle>(wire, "vehicle");
  const letGo = (id: number): void => {
    for (const cab of items.values()) if (cab.trailer === id) cab.trailer = undefined;
  };
  /** A trailer has one cab, and the game hitches none that it lacks. */
  const hitch = (cab: StreamedVehicle, id: number): Partial<StreamedVehicle> => {
    if (cab.trailer !== id && items.has(id)) letGo(id);
    return { trailer: items.has(id) ? id : undefined };
  };
  wire.on(packets.VehicleStreamOut, ({ vehicle }) => letGo(vehicle));
  add(packets.VehicleStreamIn, (packet) => ({
    ...packet,
    parts: packet.components.filter(Boolean).map((part) => part + 999),
  }));
  remove(packets.VehicleStreamOut);
  change(packets.SetVehiclePosition, (packet) => packet);
  change(packets.SetVehicleAngle, (packet) => packet);
  change(packets.SetVehicleHealth, (packet) => packet);
  change(packets.SetVehicleInterior, (packet) => packet);
  change(packets.VehicleDamage, (packet) => packet);
  change(packets.AttachTrailer, ({ trailer }, cab) => hitch(cab, trailer));
  change(packets.DetachTrailer, () => ({ trailer: undefined }));
  change(packets.SetVehicleParams, (params) => ({ params }));
  change(packets.SetPlate, ({ text }) => ({ plate: text }));
  change(packets.VehicleEvent, afterEvent);
  change(packets.RemoveComponent, ({ component }, { parts }) => ({
    parts: parts.filter((part) => part !== component),
  }));
  change(packets.DriverSync, ({ position, rotation, vehicleHealth, trailer }, cab) => ({
    position,
    angle: headingOf(rotation),
    health: vehicleHealth,
    ...hitch(cab, trailer),
  }));
  change(packets.UnoccupiedSync, ({ position, forward }, { angle }) => ({
    position,
    angle: headingTowards(ZERO, forward, angle),
  }));
  wire.on(packets.TrailerSync, ({ trailer, position, rotation }) => {
    const vehicle = items.get(trailer);
    if (vehicle) Object.assign(vehicle, { position, angle: headingOf(rotation) });
  });
  return items;
}
