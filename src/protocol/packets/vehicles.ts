// Vehicles.
import { bit, f32, flag8, i8, i32, u8, u16, u32, vec3 } from "../numbers.ts";
import { rpc } from "../packet-type.ts";
import { array } from "../shapes.ts";
import { str8 } from "../texts.ts";

/** Only starts the animation. The first sync from a seat takes it. */
export const EnterVehicle = rpc.twoWay("EnterVehicle", 26, {
  incoming: { vehicle: u16, asPassenger: flag8 },
  outgoing: { player: u16, vehicle: u16, asPassenger: flag8 },
});

/** Events: 1 paint job, 2 component, 3 both colours, 4 mod shop (entered, interior). */
export const VehicleEvent = rpc.twoWay("VehicleEvent", 96, {
  incoming: { vehicle: u32, arg1: u32, arg2: u32, event: u32 },
  outgoing: { player: u16, event: u32, vehicle: u32, arg1: u32, arg2: u32 },
});

export const VehicleDamage = rpc.twoWay("VehicleDamage", 106, {
  incoming: { vehicle: u16, panels: u32, doors: u32, lights: u8, tyres: u8 },
  outgoing: { vehicle: u16, panels: u32, doors: u32, lights: u8, tyres: u8 },
});

export const VehicleDestroyed = rpc.incoming("VehicleDestroyed", 136, { vehicle: u16 });

export const ExitVehicle = rpc.twoWay("ExitVehicle", 154, {
  incoming: { vehicle: u16 },
  outgoing: { player: u16, vehicle: u16 },
});

/** Each is -1 for unset, 0 or 1. Doors and windows: driver, passenger, back left, back right. */
export const SetVehicleParams = rpc.outgoing("SetVehicleParams", 24, {
  vehicle: u16,
  engine: i8,
  lights: i8,
  alarm: i8,
  locked: i8,
  bonnet: i8,
  boot: i8,
  objective: i8,
  siren: i8,
  doors: array(i8, 4, -1),
  windows: array(i8, 4, -1),
});

export const RemoveComponent = rpc.outgoing("RemoveComponent", 57, { vehicle: u16, component: u16 });

export const SetVehicleInterior = rpc.outgoing("SetVehicleInterior", 65, { vehicle: u16, interior: u8 });

/** For the vehicle that the receiver drives. */
export const SetVehicleVelocity = rpc.outgoing("SetVehicleVelocity", 91, { angular: flag8, velocity: vec3 });

export const SetPlate = rpc.outgoing("SetPlate", 123, { vehicle: u16, text: str8 });

export const SetVehicleHealth = rpc.outgoing("SetVehicleHealth", 147, { vehicle: u16, health: f32 });

export const AttachTrailer = rpc.outgoing("AttachTrailer", 148, { trailer: u16, vehicle: u16 });

/** `vehicle` is the one that tows. */
export const DetachTrailer = rpc.outgoing("DetachTrailer", 149, { vehicle: u16 });

export const SetVehiclePosition = rpc.outgoing("SetVehiclePosition", 159, { vehicle: u16, position: vec3 });

export const SetVehicleAngle = rpc.outgoing("SetVehicleAngle", 160, { vehicle: u16, angle: f32 });

/** A component is its id less 999, `paintJob` the job plus 1; 0 is none. Body colours are -1 until resprayed. */
export const VehicleStreamIn = rpc.outgoing("VehicleStreamIn", 164, {
  vehicle: u16,
  model: u32,
  position: vec3,
  angle: f32,
  colour1: u8,
  colour2: u8,
  health: f32,
  interior: u8,
  doors: u32,
  panels: u32,
  lights: u8,
  tyres: u8,
  siren: flag8,
  components: array(u8, 14, 0),
  paintJob: u8,
  bodyColour1: i32,
  bodyColour2: i32,
});

export const VehicleStreamOut = rpc.outgoing("VehicleStreamOut", 165, { vehicle: u16 });

export const SetNoVehicleCollisions = rpc.outgoing("SetNoVehicleCollisions", 167, { on: bit });
