const switches = (names, values, one = 1) =>
  JSON.stringify(Object.fromEntries(names.map((name, n) => [name, values[n] === one])));
const sides = (part) => ["driver", "passenger", "backLeft", "backRight"].map((side) => side + part);
export const car = (id) => `Vehicle.byId(${id})`;
const player = (id) => `named("Player${id}")`;

/** The SDK call for each Pawn call. */
export const CALLS = {
  DisableRemoteVehicleCollisions: (p, off) => `${player(p)}.setRemoteVehicleCollisions(${!off})`,
  CreateVehicle: (model, x, y, z, angle, primary, secondary) =>
    `Vehicle.create(${JSON.stringify({ model, position: { x, y, z }, angle, colours: { primary, secondary } })})`,
  SetVehiclePos: (v, ...place) => `${car(v)}.setPosition(at(${place}))`,
  SetVehicleZAngle: (v, angle) => `${car(v)}.setAngle(${angle})`,
  SetVehicleHealth: (v, health) => `${car(v)}.setHealth(${health})`,
  AddVehicleComponent: (v, part) => `${car(v)}.addComponent(${part})`,
  RemoveVehicleComponent: (v, part) => `${car(v)}.removeComponent(${part})`,
  ChangeVehicleColor: (v, a, b) => `${car(v)}.setColours({ primary: ${a}, secondary: ${b} })`,
  ChangeVehiclePaintjob: (v, job) => `${car(v)}.setPaintJob(${job})`,
  SetVehicleNumberPlate: (v, text) => `${car(v)}.setNumberPlate("${text}")`,
  LinkVehicleToInterior: (v, interior) => `${car(v)}.setInterior(${interior})`,
  SetVehicleParamsEx: (v, ...on) =>
    `${car(v)}.setParams(${switches(["engine", "lights", "alarm", "locked", "bonnet", "boot", "objective"], on)})`,
  SetVehicleParamsCarDoors: (v, ...open) => `${car(v)}.setParams(${switches(sides("Door"), open)})`,
  SetVehicleParamsCarWindows: (v, ...shut) => `${car(v)}.setParams(${switches(sides("Window"), shut, 0)})`,
  SetVehicleParamsForPlayer: (v, p, ...on) =>
    `${car(v)}.setParamsFor(${player(p)}, ${switches(["objective", "locked"], on)})`,
  UpdateVehicleDamageStatus: (v, panels, doors, lights, tyres) =>
    `${car(v)}.setDamage(${JSON.stringify({ panels, doors, lights, tyres })})`,
  SetVehicleVirtualWorld: (v, world) => `${car(v)}.setVirtualWorld(${world})`,
  RepairVehicle: (v) => `${car(v)}.repair()`,
  AttachTrailerToVehicle: (trailer, v) => `${car(v)}.attachTrailer(${car(trailer)})`,
  DetachTrailerFromVehicle: (v) => `${car(v)}.detachTrailer()`,
  PutPlayerInVehicle: (p, v, seat) => `${player(p)}.putInVehicle(${car(v)}, ${seat})`,
  SetVehicleVelocity: (v, ...velocity) => `${car(v)}.setVelocity(at(${velocity}))`,
  SetVehicleAngularVelocity: (v, ...spin) => `${car(v)}.setAngularVelocity(at(${spin}))`,
  RemovePlayerFromVehicle: (p) => `${player(p)}.removeFromVehicle()`,
  SetVehicleToRespawn: (v) => `${car(v)}.respawn()`,
  DestroyVehicle: (v) => `${car(v)}.destroy()`,
};
