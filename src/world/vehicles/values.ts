// The value types that several groups of vehicle natives share.
import Type from "typebox";
import { PlayerType } from "../players/player.ts";
import { orNothing } from "../values.ts";
import { VehicleType } from "./vehicle.ts";

export const MaybeVehicle = orNothing(VehicleType);
export const MaybePlayer = orNothing(PlayerType);
export const MaybeInteger = orNothing(Type.Integer());

export const ColourNumber = Type.Integer({ minimum: 0, maximum: 255, description: "In the game's vehicle palette." });

export const Colours = Type.Object(
  { primary: ColourNumber, secondary: ColourNumber },
  { title: "VehicleColours", description: "Numbers in the game's vehicle palette, from 0 to 255." },
);
