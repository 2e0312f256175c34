// A vehicle's switches, damage, paint and parts.
import { OnVehicleDamageStatusUpdate } from "../../../../world/vehicles/body/damage.ts";
import type { Params } from "../../../../world/vehicles/body/params.ts";
import {
  OnEnterExitModShop,
  OnVehicleMod,
  OnVehiclePaintjob,
  OnVehicleRespray,
} from "../../../../world/vehicles/body/tuning.ts";
import { COMPONENT_SLOTS } from "../../../../world/vehicles/models/components.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { bool, choice, float, INVALID, int, mapped, optional, rest, text } from "../../adapters/params.ts";
import { coloursFor } from "./colours.ts";

const UNSET = -1;
const NO_PAINT_JOB = 3;
const LONGEST_PLATE = 32;
const SIDES = ["driver", "passenger", "backLeft", "backRight"] as const;

/** By the ending of their natives' names: the switches, and what a 1 stands for. For windows that is "shut". */
const SWITCHES: readonly (readonly [string, readonly (keyof Params)[], boolean])[] = [
  ["Ex", ["engine", "lights", "alarm", "locked", "bonnet", "boot", "objective"], true],
  ["CarDoors", SIDES.map((side) => `${side}Door` as const), true],
  ["CarWindows", SIDES.map((side) => `${side}Window` as const), false],
];

const switchOf = (cell = UNSET, one = true): boolean | "default" => (cell === UNSET ? "default" : (cell !== 0) === one);
const cellOfSwitch = (value: boolean | undefined, one = true): number =>
  value === undefined ? UNSET : Number(value === one);

function declareSwitches({ native, sdk, player, vehicle }: PawnContext): void {
  for (const [ending, names, one] of SWITCHES) {
    native(`SetVehicleParams${ending}`, [vehicle, rest], (self, cells) =>
      sdk.vehicle.setParams(self, Object.fromEntries(names.map((name, at) => [name, switchOf(cells[at], one)]))),
    );
    native(`GetVehicleParams${ending}`, [vehicle, out.ints(names.length)], (self, put) =>
      put(...names.map((name) => cellOfSwitch(sdk.vehicle.params(self)[name], one))),
    );
  }
  native("SetVehicleParamsForPlayer", [vehicle, player, int, int], (self, viewer, objective, locked) =>
    sdk.vehicle.setParamsFor(self, viewer, { objective: switchOf(objective), locked: switchOf(locked) }),
  );
  native("SetVehicleParamsSirenState", [vehicle, bool], (self, siren) => sdk.vehicle.setParams(self, { siren }));
  native("GetVehicleParamsSirenState", [vehicle], (self) => cellOfSwitch(sdk.vehicle.params(self).siren));
  native("ToggleVehicleSirenEnabled", [vehicle, bool], sdk.vehicle.setHasSiren);
  native("IsVehicleSirenEnabled", [vehicle], sdk.vehicle.hasSiren);
  native("ManualVehicleEngineAndLights", [], () => sdk.server.setManualEngineAndLights(true));
}

function declareDamage({ native, callback, sdk, vehicle }: PawnContext): void {
  native("SetVehicleHealth", [vehicle, float], sdk.vehicle.setHealth);
  native("GetVehicleHealth", [vehicle, out.float], (self, put) => put(sdk.vehicle.health(self)));
  native("RepairVehicle", [vehicle], sdk.vehicle.repair);
  native("UpdateVehicleDamageStatus", [vehicle, int, int, int, int], (self, panels, doors, lights, tyres) =>
    sdk.vehicle.setDamage(self, {
      panels: panels >>> 0,
      doors: doors >>> 0,
      lights: lights & 0xff,
      tyres: tyres & 0xff,
    }),
  );
  native("GetVehicleDamageStatus", [vehicle, out.ints(4)], (self, put) => {
    const { panels, doors, lights, tyres } = sdk.vehicle.damage(self);
    return put(panels, doors, lights, tyres);
  });
  callback(
    "OnVehicleDamageStatusUpdate",
    Order.untilTakenThenGamemode,
    OnVehicleDamageStatusUpdate,
    ({ id }, driver) => [id, driver.id],
  );
}

function declareTuning({ native, callback, sdk, player, vehicle }: PawnContext): void {
  native(["ChangeVehicleColours", "ChangeVehicleColor"], [vehicle, int, int], (self, first, second) =>
    sdk.vehicle.setColours(self, coloursFor(sdk, self.model, first, second)),
  );
  native(["GetVehicleColours", "GetVehicleColor"], [vehicle, out.ints(2)], (self, put) => {
    const { primary, secondary } = sdk.vehicle.colours(self);
    return put(primary, secondary);
  });
  native("ChangeVehiclePaintjob", [vehicle, int], (self, job) =>
    sdk.vehicle.setPaintJob(self, job >= 0 && job < NO_PAINT_JOB ? job : undefined),
  );
  native("GetVehiclePaintjob", [vehicle], (self) => sdk.vehicle.paintJob(self) ?? UNSET);
  native("SetVehicleNumberPlate", [vehicle, text], (self, plate) =>
    sdk.vehicle.setNumberPlate(self, plate.slice(0, LONGEST_PLATE)),
  );
  native("GetVehicleNumberPlate", [vehicle, out.text], (self, put) => put(sdk.vehicle.numberPlate(self) ?? "XYZSR998"));
  // Modes store 0 for an empty slot, and pass every slot.
  const component = mapped(int, (cell) => cell || INVALID);
  native("AddVehicleComponent", [vehicle, component], sdk.vehicle.addComponent);
  native("RemoveVehicleComponent", [vehicle, component], sdk.vehicle.removeComponent);
  native(
    "GetVehicleComponentInSlot",
    [vehicle, choice(COMPONENT_SLOTS)],
    (self, slot) => sdk.vehicle.componentIn(self, slot) ?? 0,
  );
  native("GetVehicleComponentType", [int], (part) => COMPONENT_SLOTS.indexOf(sdk.Vehicle.slotOf(part)), {
    failure: UNSET,
  });
  native("IsPlayerInModShop", [player], sdk.player.isInModShop);

  callback("OnVehicleMod", Order.gamemodeThenUntilRefused, OnVehicleMod, ({ id }, car, part) => [id, car.id, part]);
  callback("OnVehiclePaintjob", Order.gamemodeFirstUntilRefused, OnVehiclePaintjob, ({ id }, car, job) => [
    id,
    car.id,
    job ?? UNSET,
  ]);
  callback("OnVehicleRespray", Order.gamemodeFirstUntilRefused, OnVehicleRespray, ({ id }, car, colours) => [
    id,
    car.id,
    colours.primary,
    colours.secondary,
  ]);
  callback("OnEnterExitModShop", Order.untilZeroThenGamemode, OnEnterExitModShop, ({ id }, entered, interior) => [
    id,
    entered,
    interior,
  ]);
}

/** `GetVehicleModelInfo`'s kinds 1 to 9. */
const MEASURES = [
  "size",
  "frontSeat",
  "rearSeat",
  "petrolCap",
  "frontWheel",
  "rearWheel",
  "middleWheel",
  "frontBumperZ",
  "rearBumperZ",
] as const;
const NO_SEATS = 255;

function declareModels({ native, sdk }: PawnContext): void {
  native("GetVehicleModelInfo", [int, choice([undefined, ...MEASURES]), out.vector], (model, name, put) => {
    const measure = sdk.Vehicle.modelInfo(model)[name] ?? 0;
    return put(typeof measure === "number" ? { x: 0, y: 0, z: measure } : measure);
  });
  native(
    ["GetVehicleSeats", "GetVehicleMaxPassengers"],
    [int],
    (model) => (sdk.Vehicle.modelInfo(model).seats - 1) & 0xff,
    { failure: NO_SEATS },
  );
  native("VehicleCanHaveComponent", [int, int], (model, part) =>
    sdk.Vehicle.modelInfo(model).components.includes(part),
  );
  native(["GetRandomVehicleColourPair", "GetRandomCarColPair"], [int, out.ints(4)], (model, put) => {
    const { primary, secondary } = sdk.Vehicle.randomColours(model);
    return put(primary, secondary, 0, 0);
  });
  native(
    ["VehicleColourIndexToColour", "CarColIndexToColour"],
    [int, optional(int, 0xff)],
    (index, alpha) => (sdk.Vehicle.paletteColour(index & 0xff) & ~0xff) | (alpha & 0xff),
  );
}

export const vehicleBody = defineLibrary("game", (context) => {
  for (const declare of [declareSwitches, declareDamage, declareTuning, declareModels]) declare(context);
});
