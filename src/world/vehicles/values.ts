// The value types that several groups of vehicle natives share.
import Type from "typebox";
import type { Entity } from "../../core/entity.ts";
import { PlayerType } from "../players/player.ts";
import { VehicleType } from "./vehicle.ts";

export const MaybeVehicle = Type.Union([VehicleType, Type.Undefined()]);
export const MaybePlayer = Type.Union([PlayerType, Type.Undefined()]);
export const MaybeInteger = Type.Union([Type.Integer(), Type.Undefined()]);

export const ColourNumber = Type.Integer({ minimum: 0, maximum: 255, description: "In the game's vehicle palette." });

export const Colours = Type.Object(
  { primary: ColourNumber, secondary: ColourNumber },
  { title: "VehicleColours", description: "Numbers in the game's vehicle palette, from 0 to 255." },
);

export const ifExists = <E extends Entity>(entity: E | undefined): E | undefined =>
  entity?.exists ? entity : undefined;
