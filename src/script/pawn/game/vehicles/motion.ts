// Where vehicles are, how they move, and what they tow.
import { OnUnoccupiedVehicleUpdate } from "../../../../world/vehicles/sync/unoccupied-sync.ts";
import { OnTrailerUpdate } from "../../../../world/vehicles/trailers.ts";
import { NO_ID } from "../../adapters/ids.ts";
import { defineLibrary } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { float, int, vector } from "../../adapters/params.ts";
import { cellOfFloat } from "../../machine/memory.ts";
import { place } from "../scenery/place.ts";

export const vehicleMotion = defineLibrary("game", ({ native, callback, sdk, vehicle }) => {
  native("SetVehiclePos", [vehicle, place], sdk.vehicle.setPosition);
  native("GetVehiclePos", [vehicle, out.vector], (self, put) => put(self.position));
  native("GetVehicleDistanceFromPoint", [vehicle, vector], ({ position }, { x, y, z }) =>
    cellOfFloat(Math.hypot(position.x - x, position.y - y, position.z - z)),
  );
  native("SetVehicleZAngle", [vehicle, float], sdk.vehicle.setAngle);
  native("GetVehicleZAngle", [vehicle, out.float], (self, put) => put(sdk.vehicle.angle(self)));
  native("GetVehicleRotationQuat", [vehicle, out.floats(4)], (self, put) => {
    const { w, x, y, z } = sdk.vehicle.quaternion(self);
    return put(w, x, y, z);
  });
  // The game's "up" is the way that the vehicle points, and its "at" is the roof.
  native("GetVehicleMatrix", [vehicle, out.vector, out.vector, out.vector], (self, putRight, putUp, putAt) => {
    const { right, forward, up } = sdk.vehicle.axes(self);
    putRight(right);
    putUp(forward);
    putAt(up);
  });
  native("SetVehicleVelocity", [vehicle, vector], sdk.vehicle.setVelocity);
  native("GetVehicleVelocity", [vehicle, out.vector], (self, put) => put(sdk.vehicle.velocity(self)));
  native("SetVehicleAngularVelocity", [vehicle, vector], sdk.vehicle.setAngularVelocity);
  native("SetVehicleVirtualWorld", [vehicle, int], sdk.vehicle.setVirtualWorld);
  native("GetVehicleVirtualWorld", [vehicle], sdk.vehicle.virtualWorld);
  native("LinkVehicleToInterior", [vehicle, int], (self, interior) => sdk.vehicle.setInterior(self, interior & 0xff));
  native("GetVehicleInterior", [vehicle], sdk.vehicle.interior);

  native("AttachTrailerToVehicle", [vehicle, vehicle], (trailer, cab) => sdk.vehicle.attachTrailer(cab, trailer));
  native("DetachTrailerFromVehicle", [vehicle], sdk.vehicle.detachTrailer);
  native("IsTrailerAttachedToVehicle", [vehicle], (self) => sdk.vehicle.trailer(self) !== undefined);
  native("GetVehicleTrailer", [vehicle], (self) => sdk.vehicle.trailer(self)?.id ?? 0);
  native(["GetVehicleCab", "GetVehicleTower"], [vehicle], (self) => sdk.vehicle.cab(self)?.id ?? NO_ID, {
    failure: NO_ID,
  });

  callback("OnTrailerUpdate", Order.gamemodeUnlessLastRefuses, OnTrailerUpdate, ({ id }, trailer) => [id, trailer.id]);
  callback("OnUnoccupiedVehicleUpdate", Order.untilRefused, OnUnoccupiedVehicleUpdate, ({ id }, reporter, update) => {
    const floats = [update.position, update.velocity].flatMap(({ x, y, z }) => [x, y, z].map(cellOfFloat));
    return [id, reporter.id, update.seat, ...floats];
  });
});
