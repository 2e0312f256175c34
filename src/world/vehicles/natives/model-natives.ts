import type { ModuleContext } from "../../../core/modules/module.ts";
import { ColourValue } from "../../values.ts";
import { PALETTE } from "../models/colours.ts";
import { factoryColoursOf, Model, ModelInfo, modelInfoOf, VehicleModel } from "../models/model.ts";
import { ColourNumber, Colours } from "../values.ts";

export function exposeModels({ expose, random }: ModuleContext): void {
  expose.enum(VehicleModel);
  expose.function(
    "Vehicle.modelInfo",
    {
      description: "A model's name, seats, parts and measures.",
      pawn: ["GetVehicleModelInfo", "GetVehicleSeats", "VehicleCanHaveComponent"],
      params: [["model", Model]],
      returns: ModelInfo,
    },
    modelInfoOf,
  );
  expose.function(
    "Vehicle.randomColours",
    {
      description: "One of the pairs of colours that the model has in traffic.",
      pawn: "GetRandomVehicleColourPair",
      params: [["model", Model]],
      returns: Colours,
    },
    (model) => factoryColoursOf(model, random()),
  );
  expose.function(
    "Vehicle.paletteColour",
    {
      description: "What a vehicle colour looks like, fully opaque.",
      pawn: "VehicleColourIndexToColour",
      params: [["colour", ColourNumber]],
      returns: ColourValue,
    },
    (colour) => PALETTE[colour] * 256 + 255,
  );
}
