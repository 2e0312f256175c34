// Who sits in a vehicle, and what its driver's game reports of it.
import { OnPlayerEnterVehicle, OnPlayerExitVehicle } from "../../../../world/vehicles/seats.ts";
import { OnVehicleSirenStateChange } from "../../../../world/vehicles/sync/occupant-sync.ts";
import { NO_ID } from "../../adapters/ids.ts";
import { defineLibrary } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { bool, INVALID, int, mapped } from "../../adapters/params.ts";
import { cellOfFloat } from "../../machine/memory.ts";

export const vehicleSeats = defineLibrary("game", ({ native, callback, sdk, player, vehicle }) => {
  const ridden = mapped(player, (rider) => sdk.player.vehicle(rider) ?? INVALID);
  const nobody = { failure: NO_ID };
  native("PutPlayerInVehicle", [player, vehicle, int], sdk.player.putInVehicle);
  native("RemovePlayerFromVehicle", [player], sdk.player.removeFromVehicle);
  native("GetPlayerVehicleID", [ridden], ({ id }) => id);
  native("GetPlayerVehicleSeat", [player], (self) => sdk.player.seat(self) ?? -1, { failure: -1 });
  native("IsPlayerInAnyVehicle", [ridden], () => true);
  native("IsPlayerInVehicle", [ridden, vehicle], (own, other) => own === other);
  native("GetVehicleDriver", [vehicle], (self) => sdk.vehicle.driver(self)?.id ?? NO_ID, nobody);
  native("GetVehicleLastDriver", [vehicle], (self) => sdk.vehicle.lastDriver(self)?.id ?? NO_ID, nobody);
  native("GetVehicleOccupant", [vehicle, int], (self, seat) => sdk.vehicle.occupantOf(self, seat)?.id ?? NO_ID, nobody);
  native("CountVehicleOccupants", [vehicle], (self) => sdk.vehicle.occupants(self).length);
  native("IsVehicleOccupied", [vehicle], (self) => sdk.vehicle.occupants(self).length > 0);
  native("DisableRemoteVehicleCollisions", [player, bool], (self, off) =>
    sdk.player.setRemoteVehicleCollisions(self, !off),
  );
  native("EnableVehicleFriendlyFire", [], () => sdk.server.setVehicleFriendlyFire(true));

  for (const [subject, given] of [
    ["Vehicle", vehicle],
    ["Player", ridden],
  ] as const) {
    native(`Get${subject}SirenState`, [given], sdk.vehicle.sirenOn);
    native(`Get${subject}LandingGearState`, [given], sdk.vehicle.landingGearUp);
    native(`Get${subject}HydraReactorAngle`, [given], sdk.vehicle.thrustAngle);
    native(`Get${subject}TrainSpeed`, [given], (self) => cellOfFloat(sdk.vehicle.trainSpeed(self)));
  }

  callback("OnPlayerEnterVehicle", Order.all, OnPlayerEnterVehicle, ({ id }, car, asPassenger) => [
    id,
    car.id,
    asPassenger,
  ]);
  callback("OnPlayerExitVehicle", Order.all, OnPlayerExitVehicle, ({ id }, car) => [id, car.id]);
  callback("OnVehicleSirenStateChange", Order.gamemodeUnlessLastTakes, OnVehicleSirenStateChange, ({ id }, car, on) => [
    id,
    car.id,
    on,
  ]);
});
