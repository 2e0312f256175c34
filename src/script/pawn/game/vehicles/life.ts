// Making, listing, respawning and ending vehicles.

import type { Vector3 } from "../../../../world/values.ts";
import {
  OnVehicleDeath,
  OnVehicleSpawn,
  OnVehicleStreamIn,
  OnVehicleStreamOut,
} from "../../../../world/vehicles/messages.ts";
import { NO_ID } from "../../adapters/ids.ts";
import { defineLibrary } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { bool, float, int, optional } from "../../adapters/params.ts";
import { place } from "../scenery/place.ts";
import { coloursFor } from "./colours.ts";

const STATIC_RESPAWN_SECONDS = 120;
/** What `SetVehicleSpawnInfo` takes for "leave it". */
const UNCHANGED = -2;

const delayMsOf = (seconds: number): number | undefined =>
  seconds > 0 ? Math.min(seconds * 1000, 2 ** 31 - 1) : undefined;

export const vehicleLife = defineLibrary("game", ({ native, callback, sdk, player, vehicle }) => {
  const spawn = [int, place, float, int, int] as const;
  const create = (
    model: number,
    position: Vector3,
    angle: number,
    first: number,
    second: number,
    seconds = STATIC_RESPAWN_SECONDS,
    hasSiren = false,
  ): number => {
    const colours = coloursFor(sdk, model, first, second);
    return sdk.Vehicle.create({ model, position, angle, colours, respawnDelayMs: delayMsOf(seconds), hasSiren }).id;
  };
  native("CreateVehicle", [...spawn, int, optional(bool, false)], create, { failure: NO_ID });
  native("AddStaticVehicleEx", [...spawn, int, optional(bool, false)], create, { failure: NO_ID });
  native("AddStaticVehicle", spawn, create, { failure: NO_ID });
  native("DestroyVehicle", [vehicle], sdk.vehicle.destroy);
  native("IsValidVehicle", [vehicle], () => true);
  native("GetVehicleModel", [vehicle], sdk.vehicle.model);
  native("IsVehicleDead", [vehicle], sdk.vehicle.isDead);
  native("IsVehicleStreamedIn", [vehicle, player], sdk.vehicle.isStreamedInFor);

  const ids = (): number[] => sdk.Vehicle.all().flatMap((one) => one.parts.map(({ id }) => id));
  const models = (): number[] => sdk.Vehicle.all().map(sdk.vehicle.model);
  native("GetVehicles", [out.array], (put) => put(ids()));
  native("GetVehiclePoolSize", [], () => Math.max(-1, ...ids()));
  native("GetVehicleModelCount", [int], (model) => models().filter((other) => other === model).length);
  native("GetVehicleModelsUsed", [], () => new Set(models()).size);

  native("SetVehicleToRespawn", [vehicle], sdk.vehicle.respawn);
  native("SetVehicleRespawnDelay", [vehicle, int], (self, seconds) =>
    sdk.vehicle.setRespawnDelay(self, delayMsOf(seconds)),
  );
  native("GetVehicleRespawnDelay", [vehicle], (self) => (sdk.vehicle.respawnDelayMs(self) ?? -1000) / 1000);
  native("GetVehicleRespawnTick", [vehicle], sdk.vehicle.ageMs);
  native("GetVehicleOccupiedTick", [vehicle], (self) => sdk.vehicle.idleMs(self) ?? sdk.vehicle.ageMs(self));
  native("HasVehicleBeenOccupied", [vehicle], (self) => sdk.vehicle.idleMs(self) !== undefined);
  native("GetVehicleSpawnInfo", [vehicle, out.vector, out.float, out.ints(2)], (self, putPosition, putAngle, put) => {
    const { position, angle, colours } = sdk.vehicle.spawn(self);
    putPosition(position);
    putAngle(angle);
    put(colours.primary, colours.secondary);
  });
  native(
    "SetVehicleSpawnInfo",
    [vehicle, ...spawn, optional(int, UNCHANGED), optional(int, UNCHANGED)],
    (self, model, position, angle, first, second, seconds, interior) => {
      sdk.vehicle.setSpawn(self, { model, position, angle, colours: coloursFor(sdk, model, first, second) });
      if (interior !== UNCHANGED) sdk.vehicle.setSpawn(self, { interior: interior & 0xff });
      if (seconds !== UNCHANGED) sdk.vehicle.setRespawnDelay(self, delayMsOf(seconds));
    },
  );

  callback("OnVehicleSpawn", Order.untilZeroThenGamemode, OnVehicleSpawn, ({ id }) => [id]);
  callback("OnVehicleDeath", Order.all, OnVehicleDeath, ({ id }, reporter) => [id, reporter.id]);
  callback("OnVehicleStreamIn", Order.all, OnVehicleStreamIn, ({ id }, viewer) => [id, viewer.id]);
  callback("OnVehicleStreamOut", Order.all, OnVehicleStreamOut, ({ id }, viewer) => [id, viewer.id]);
});
