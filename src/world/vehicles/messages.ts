import Type from "typebox";
import { defineMessage } from "../../core/messaging/message.ts";
import { PlayerType } from "../players/player.ts";
import { Vector3 } from "../values.ts";
import { VehicleType } from "./vehicle.ts";

export const OnVehicleStreamIn = defineMessage({
  name: "OnVehicleStreamIn",
  description: "`viewer`'s game has been given the vehicle.",
  pawn: "OnVehicleStreamIn",
  params: [
    ["vehicle", VehicleType],
    ["viewer", PlayerType],
  ],
  result: "none",
});

export const OnVehicleStreamOut = defineMessage({
  name: "OnVehicleStreamOut",
  description:
    "`viewer`'s game no longer has the vehicle. For one that is destroyed it takes the convention `destroyStreamsOut`.",
  pawn: "OnVehicleStreamOut",
  params: [
    ["vehicle", VehicleType],
    ["viewer", PlayerType],
  ],
  result: "none",
});

export const OnVehicleSpawn = defineMessage({
  name: "OnVehicleSpawn",
  description: "A vehicle has respawned. It is not raised for a new one.",
  pawn: "OnVehicleSpawn",
  params: [["vehicle", VehicleType]],
  result: "none",
});

export const OnVehicleDeath = defineMessage({
  name: "OnVehicleDeath",
  description:
    "A vehicle has blown up or sunk. `reporter` is the player whose game said so, who need not be to blame. For an " +
    "empty one whose health a script has set to 0, it is the nearest player.",
  pawn: "OnVehicleDeath",
  params: [
    ["vehicle", VehicleType],
    ["reporter", PlayerType],
  ],
  result: "none",
});

export const OnVehicleRelocated = defineMessage({
  name: "OnVehicleRelocated",
  description: "The server has changed a vehicle's place or angle, or else its world or interior. For modules only.",
  params: [
    ["vehicle", VehicleType],
    ["hasMoved", Type.Boolean()],
  ],
  result: "none",
});

export const OnVehicleDisplaced = defineMessage({
  name: "OnVehicleDisplaced",
  description: "The server has moved, respawned or destroyed a vehicle, and told its `viewers`. For modules only.",
  params: [
    ["id", Type.Integer()],
    ["from", Vector3],
    ["viewers", Type.Immutable(Type.Array(PlayerType))],
  ],
  result: "none",
});
