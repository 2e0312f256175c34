import Type from "typebox";
import type { Owner } from "../../../core/entities/owner.ts";
import { SetNoVehicleCollisions } from "../../../protocol/index.ts";
import { PlayerType } from "../../players/player.ts";
import { type PartContext, vehiclePart } from "../part-module.ts";
import { sendParams } from "../sync/stream-in.ts";
import { VehicleType } from "../vehicle.ts";
import type { Vehicles } from "../vehicles.ts";
import { changedParams, ParamChanges, Params } from "./params.ts";

const ON = [["on", Type.Boolean()]] as const;

function exposeParams({ expose, needs }: PartContext, vehicles: Vehicles): void {
  const kinds = ["Ex", "CarDoors", "CarWindows", "SirenState"];
  expose.getter(
    VehicleType,
    "params",
    {
      description: "Its engine, lights, locks, doors and so on, as set.",
      pawn: kinds.map((kind) => `GetVehicleParams${kind}`),
      type: Params,
    },
    (vehicle) => vehicle.condition.params,
  );
  expose.method(
    VehicleType,
    "setParams",
    {
      description: "Switches its engine, lights, locks, doors and so on, until it respawns. What is left out stays.",
      pawn: kinds.map((kind) => `SetVehicleParams${kind}`),
      params: [["changes", ParamChanges]],
    },
    (vehicle, changes) => {
      vehicle.condition.params = changedParams(vehicle.condition.params, changes);
      if (needs.players.conventions.paramsReplaceOwn) vehicle.condition.paramsByPlayer = new WeakMap();
      for (const viewer of vehicles.viewersOf(vehicle)) sendParams(viewer, vehicle);
    },
  );
  expose.method(
    VehicleType,
    "setParamsFor",
    {
      description:
        "As `setParams`, for one player, over what everyone has. It holds when the vehicle streams in again.",
      pawn: "SetVehicleParamsForPlayer",
      params: [
        ["player", PlayerType],
        ["changes", ParamChanges],
      ],
    },
    (vehicle, player, changes) => {
      const { paramsByPlayer } = vehicle.condition;
      paramsByPlayer.set(player, changedParams(paramsByPlayer.get(player) ?? {}, changes));
      if (vehicles.sees(player, vehicle)) sendParams(player, vehicle);
    },
  );
}

function exposeSiren({ expose }: PartContext): void {
  const fitted = { description: "Whether it was given a siren.", pawn: "IsVehicleSirenEnabled", type: Type.Boolean() };
  expose.getter(VehicleType, "hasSiren", fitted, (vehicle) => vehicle.hasSiren);
  expose.method(
    VehicleType,
    "setHasSiren",
    {
      description: "Gives it a siren in place of its horn, from when it next streams in.",
      pawn: "ToggleVehicleSirenEnabled",
      params: ON,
    },
    (vehicle, on) => {
      vehicle.hasSiren = on;
    },
  );
}

function exposeRules({ expose, caller, needs }: PartContext): void {
  const { rules } = needs.players;
  const switches = [
    [
      "setManualEngineAndLights",
      "manualEngine",
      "ManualVehicleEngineAndLights",
      "Leaves engines and lights to `vehicle.setParams`.",
    ],
    [
      "setVehicleFriendlyFire",
      "vehicleFriendlyFire",
      "EnableVehicleFriendlyFire",
      "Switches the game's friendly-fire rule for team-mates' vehicles.",
    ],
  ] as const;
  for (const [name, rule, pawn, summary] of switches) {
    const choices = new Map<Owner, boolean>();
    const apply = (): void => {
      rules[rule] = [...choices.values()].at(-1) ?? false;
    };
    const description = `${summary} It holds for players who join afterwards, until the script ends.`;
    expose.function(`server.${name}`, { description, pawn, params: ON }, (on) => {
      const script = caller();
      if (!choices.delete(script)) script.onEnd(() => choices.delete(script) && apply());
      choices.set(script, on);
      apply();
    });
  }
  expose.method(
    PlayerType,
    "setRemoteVehicleCollisions",
    {
      description: "With `false`, their vehicle passes through those that others drive.",
      pawn: "DisableRemoteVehicleCollisions",
      params: ON,
    },
    (player, on) => player.send(SetNoVehicleCollisions, { on: !on }),
  );
}

export const switchesModule = vehiclePart(
  "vehicleSwitches",
  "Engines, lights, locks, sirens, and the rules for all vehicles.",
  [exposeParams, exposeSiren, exposeRules],
);
