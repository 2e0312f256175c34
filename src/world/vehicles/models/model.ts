import Type, { type Static } from "typebox";
import { defineEnum } from "../../../core/schemas/schema.ts";
import { ID_RANGES, passengerSeatsOf } from "../../../protocol/constants.ts";
import { Vector3 } from "../../values.ts";
import { FACTORY_COLOURS } from "./colours.ts";
import { componentsFitting } from "./components.ts";
import { MODEL_GEOMETRY } from "./geometry.ts";
import { MODEL_NAMES } from "./names.ts";

const { first: FIRST_MODEL, last: LAST_MODEL } = ID_RANGES.vehicleModels;
const NO_BUMPER = -5000;

export {
  CARRIAGE_MODEL_BY_ENGINE,
  CARRIAGES_PER_TRAIN,
  isCarriageModel,
  isSeatShared,
  runsOnRails,
} from "../../../protocol/vehicle-kinds.ts";

export const HYDRA = 520;

export const modelNameOf = (model: number): string => MODEL_NAMES[model - FIRST_MODEL];

export const VehicleModel = defineEnum(
  "VehicleModel",
  { description: "The vehicle models by name. Any number from 400 to 611 serves as well." },
  Object.fromEntries(MODEL_NAMES.map((name, index) => [name.replace(/\W/g, ""), FIRST_MODEL + index])),
);

export const Model = Type.Integer({
  minimum: FIRST_MODEL,
  maximum: LAST_MODEL,
  description: "From 400 to 611. `VehicleModel` has their names.",
});

const height = Type.Optional(Type.Number({ description: "In metres above the centre." }));

export const ModelInfo = Type.Object(
  {
    name: Type.String(),
    seats: Type.Integer({ description: "With the driver's." }),
    components: Type.Array(Type.Integer(), { description: "The tuning parts that fit it." }),
    size: Vector3,
    frontSeat: Type.Optional(Vector3),
    rearSeat: Type.Optional(Vector3),
    petrolCap: Type.Optional(Vector3),
    frontWheel: Type.Optional(Vector3),
    rearWheel: Type.Optional(Vector3),
    middleWheel: Type.Optional(Vector3),
    frontBumperZ: height,
    rearBumperZ: height,
  },
  {
    title: "VehicleModelInfo",
    description: "Points are in metres from the centre: x right, y forward, z up. What a model lacks is undefined.",
  },
);

export function modelInfoOf(model: number): Static<typeof ModelInfo> {
  const measures = MODEL_GEOMETRY[model - FIRST_MODEL];
  const vectorAt = (index: number): Vector3 => {
    const [x, y, z] = measures.slice(3 * index, 3 * index + 3).map((centimetres) => centimetres / 100);
    return { x, y, z };
  };
  const pointAt = (index: number): Vector3 | undefined =>
    Object.values(vectorAt(index)).some(Boolean) ? vectorAt(index) : undefined;
  const [frontBumperZ, rearBumperZ] = measures.slice(-2).map((z) => (z === NO_BUMPER ? undefined : z / 100));
  return {
    name: modelNameOf(model),
    seats: passengerSeatsOf(model) + 1,
    components: componentsFitting(model),
    size: vectorAt(0),
    frontSeat: pointAt(1),
    rearSeat: pointAt(2),
    petrolCap: pointAt(3),
    frontWheel: pointAt(4),
    rearWheel: pointAt(5),
    middleWheel: pointAt(6),
    frontBumperZ,
    rearBumperZ,
  };
}

/** One of the pairs that the model has in the game's traffic, picked by `chance` in [0, 1). */
export function factoryColoursOf(model: number, chance: number): { primary: number; secondary: number } {
  const colours = FACTORY_COLOURS[model - FIRST_MODEL];
  const index = 2 * Math.floor((chance * colours.length) / 2);
  return { primary: colours[index] ?? 0, secondary: colours[index + 1] ?? 0 };
}
