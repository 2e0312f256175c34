import type { Library } from "../../adapters/library.ts";
import { actorNatives } from "./actors.ts";
import { labelNatives } from "./labels.ts";
import { markerNatives } from "./markers.ts";
import { objectHandling } from "./object-handling.ts";
import { objectNatives } from "./objects.ts";
import { pickupNatives } from "./pickups.ts";

export const sceneryLibraries: readonly Library[] = [
  objectNatives,
  objectHandling,
  pickupNatives,
  labelNatives,
  actorNatives,
  markerNatives,
];
