import Type from "typebox";
import { converted } from "../../../core/schemas/schema.ts";
import * as packets from "../../../protocol/index.ts";
import { axesOf } from "../../space/axes.ts";
import { headingOf, isSaneVelocity, ORIGIN } from "../../space/geometry.ts";
import { Angle, Interior, Position, Vector3, VirtualWorld } from "../../values.ts";
import { VehicleType } from "../vehicle.ts";
import type { Vehicles, VehiclesContext } from "../vehicles.ts";

const ROLLING_MS = 2000;

const Quaternion = Type.Object(
  { w: Type.Number(), x: Type.Number(), y: Type.Number(), z: Type.Number() },
  { title: "Quaternion", description: "A rotation as the game keeps it: heading h is (cos h/2, 0, 0, −sin h/2)." },
);

const Axes = Type.Object({ right: Vector3, forward: Vector3, up: Vector3 }, { title: "Axes" });

const Velocity = converted(Vector3, (velocity): Vector3 => {
  if (!isSaneVelocity(velocity)) throw new Error("must have a length of 100 at most");
  return velocity;
});

function exposeWhereabouts({ expose, needs }: VehiclesContext, vehicles: Vehicles): void {
  expose.method(
    VehicleType,
    "setPosition",
    {
      description: "Puts it elsewhere, with its trailer and all who are in it, and ends a `moveTo`.",
      pawn: "SetVehiclePos",
      params: [["position", Position]],
    },
    (vehicle, position) => {
      needs.motion.cancel(vehicle);
      vehicles.place(vehicle, position);
    },
  );
  const world = {
    description: "Only players in this world see it.",
    pawn: "GetVehicleVirtualWorld",
    type: VirtualWorld,
  };
  expose.getter(VehicleType, "virtualWorld", world, (vehicle) => vehicle.virtualWorld);
  expose.method(
    VehicleType,
    "setVirtualWorld",
    {
      description: "Moves it and its trailer to another world. Those in it lose it, unless they are moved too.",
      pawn: "SetVehicleVirtualWorld",
      params: [["virtualWorld", VirtualWorld]],
    },
    (vehicle, virtualWorld) => vehicles.setVirtualWorld(vehicle, virtualWorld),
  );
  const interior = { description: "The interior in which it is drawn.", pawn: "GetVehicleInterior", type: Interior };
  expose.getter(VehicleType, "interior", interior, (vehicle) => vehicle.interior);
  expose.method(
    VehicleType,
    "setInterior",
    {
      description: "Sets the interior in which it is drawn.",
      pawn: "LinkVehicleToInterior",
      params: [["interior", Interior]],
    },
    (vehicle, interior) => vehicles.setInterior(vehicle, interior),
  );
}

function exposeRotation({ expose }: VehiclesContext, vehicles: Vehicles): void {
  const heading = { description: "Its heading, from 0 up to 360 degrees.", pawn: "GetVehicleZAngle", type: Angle };
  expose.getter(VehicleType, "angle", heading, (vehicle) => headingOf(vehicle.rotation));
  expose.method(
    VehicleType,
    "setAngle",
    {
      description: "Turns it to a heading, which also sets it upright.",
      pawn: "SetVehicleZAngle",
      params: [["angle", Angle]],
    },
    (vehicle, angle) => vehicles.setAngle(vehicle, angle),
  );
  const rotation = { description: "Its whole rotation.", pawn: "GetVehicleRotationQuat", type: Quaternion };
  expose.getter(VehicleType, "quaternion", rotation, (vehicle) => vehicle.rotation);
  const axes = { description: "Its own axes, as unit vectors in the world.", pawn: "GetVehicleMatrix", type: Axes };
  expose.getter(VehicleType, "axes", axes, (vehicle) => axesOf(vehicle.rotation));
}

function exposeVelocity({ expose, clock }: VehiclesContext): void {
  const reported = {
    description: "As last reported, in metres per 1/50 s. With no driver it is 0 once reports have ceased for 2 s.",
    pawn: "GetVehicleVelocity",
    type: Vector3,
  };
  expose.getter(VehicleType, "velocity", reported, ({ velocity, head, cab }) => {
    const isReported = head.driver || cab?.driver || clock.now() - head.condition.rolledAtMs < ROLLING_MS;
    return isReported ? velocity : ORIGIN;
  });
  const setters = [
    ["setVelocity", "SetVehicleVelocity", false, "Sets its velocity, in metres per 1/50 s."],
    [
      "setAngularVelocity",
      "SetVehicleAngularVelocity",
      true,
      "Sets its spin about the world's axes, in radians per 1/50 s.",
    ],
  ] as const;
  for (const [name, pawn, angular, summary] of setters) {
    const description = `${summary} The driver's game does it, so it has no effect on a vehicle with none.`;
    expose.method(VehicleType, name, { description, pawn, params: [["velocity", Velocity]] }, (vehicle, velocity) =>
      vehicle.driver?.send(packets.SetVehicleVelocity, { angular, velocity }),
    );
  }
}

export function exposePlace(context: VehiclesContext, vehicles: Vehicles): void {
  exposeWhereabouts(context, vehicles);
  exposeRotation(context, vehicles);
  exposeVelocity(context);
}
