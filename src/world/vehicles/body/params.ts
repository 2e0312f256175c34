import Type, { type Static, type TObject, type TOptional, type TSchema } from "typebox";
import { annotate } from "../../../core/schemas/schema.ts";
import type { Outgoing, SetVehicleParams } from "../../../protocol/index.ts";

const MEANINGS = {
  engine: "Running.",
  lights: "On.",
  alarm: "Sounding.",
  locked: "Nobody can get in.",
  bonnet: "Open.",
  boot: "Open.",
  objective: "Marked with an arrow.",
  siren: "Sounding.",
  driverDoor: "Open.",
  passengerDoor: "Open.",
  backLeftDoor: "Open.",
  backRightDoor: "Open.",
  driverWindow: "Open.",
  passengerWindow: "Open.",
  backLeftWindow: "Open.",
  backRightWindow: "Open.",
};
const SIDES = ["driver", "passenger", "backLeft", "backRight"] as const;

type Name = keyof typeof MEANINGS;

function eachParam<Value extends TSchema>(
  value: Value,
  notes: { title: string; description: string },
): TObject<Record<Name, TOptional<Value>>> {
  const entries = Object.entries(MEANINGS).map(([name, description]) => [
    name,
    Type.Optional(annotate(value, { description })),
  ]);
  return Type.Object(Object.fromEntries(entries) as Record<Name, TOptional<Value>>, notes);
}

export const Params = eachParam(Type.Boolean(), {
  title: "VehicleParams",
  description: "A vehicle's switches. One that is undefined is left to the game.",
});
export type Params = Static<typeof Params>;

export const ParamChanges = eachParam(Type.Union([Type.Boolean(), Type.Literal("default")]), {
  title: "VehicleParamChanges",
  description: 'The switches to change. `"default"` takes a setting back.',
});

export function changedParams(params: Params, changes: Static<typeof ParamChanges>): Params {
  return Object.fromEntries(Object.entries({ ...params, ...changes }).filter(([, value]) => value !== "default"));
}

export function paramsPacket(vehicle: number, params: Params): Outgoing<typeof SetVehicleParams> {
  const onWire = (name: Name, one = true): number => (params[name] === undefined ? -1 : Number(params[name] === one));
  return {
    vehicle,
    engine: onWire("engine"),
    lights: onWire("lights"),
    alarm: onWire("alarm"),
    locked: onWire("locked"),
    bonnet: onWire("bonnet"),
    boot: onWire("boot"),
    objective: onWire("objective"),
    siren: onWire("siren"),
    doors: SIDES.map((side) => onWire(`${side}Door`)),
    // To the game, a door at 1 is open but a window at 1 is shut.
    windows: SIDES.map((side) => onWire(`${side}Window`, false)),
  };
}
