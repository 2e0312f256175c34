import { LIMITS, VEHICLE_EVENTS } from "../../../protocol/constants.ts";
import * as packets from "../../../protocol/index.ts";
import type { Player } from "../../players/player.ts";
import { headingOf } from "../../space/geometry.ts";
import { paramsPacket } from "../body/params.ts";
import { runsOnRails } from "../models/model.ts";
import type { Vehicle } from "../vehicle.ts";

const COMPONENT_BASE = 999;
const LONGEST_PLATE_BYTES = 32;

export function sendPlate(viewer: Player, { id, plate }: Vehicle): void {
  if (plate === undefined) return;
  viewer.send(packets.SetPlate, { vehicle: id, text: viewer.dialect.codePage.cut(plate, LONGEST_PLATE_BYTES) });
}

export function sendParams(viewer: Player, { id, condition }: Vehicle): void {
  viewer.send(
    packets.SetVehicleParams,
    paramsPacket(id, { ...condition.params, ...condition.paramsByPlayer.get(viewer) }),
  );
}

/** Sends all that a game needs to show a vehicle as the others see it. `sees` says what else that game has. */
export function sendVehicle(viewer: Player, vehicle: Vehicle, sees: (other: Vehicle) => boolean): void {
  const { id, model, position, interior, condition, paintJob, trailer, cab } = vehicle;
  const { spawn, health, damage, components, respray } = condition;
  const inStreamIn = LIMITS.componentSlotsInStreamIn;
  viewer.send(packets.VehicleStreamIn, {
    ...{ vehicle: id, model, position, health, interior, siren: vehicle.hasSiren, ...damage },
    // A train's angle picks its direction on the track, which must be the same in every game.
    angle: runsOnRails(model) ? spawn.angle : headingOf(vehicle.rotation),
    colour1: spawn.colours.primary,
    colour2: spawn.colours.secondary,
    components: components.slice(0, inStreamIn).map((component) => component && component - COMPONENT_BASE),
    paintJob: paintJob === undefined ? 0 : paintJob + 1,
    bodyColour1: respray?.primary ?? -1,
    bodyColour2: respray?.secondary ?? -1,
  });
  for (const arg1 of components.slice(inStreamIn).filter(Boolean)) {
    viewer.send(packets.VehicleEvent, {
      player: viewer.id,
      event: VEHICLE_EVENTS.component,
      vehicle: id,
      arg1,
      arg2: 0,
    });
  }
  sendPlate(viewer, vehicle);
  if (cab && sees(cab)) viewer.send(packets.AttachTrailer, { trailer: id, vehicle: cab.id });
  if (trailer && sees(trailer)) viewer.send(packets.AttachTrailer, { trailer: trailer.id, vehicle: id });
  if (Object.keys(condition.params).length > 0 || condition.paramsByPlayer.has(viewer)) sendParams(viewer, vehicle);
  if (interior !== 0) viewer.send(packets.SetVehicleInterior, { vehicle: id, interior });
}
