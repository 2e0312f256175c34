import Type, { type TInteger, type TNumber } from "typebox";
import { AudienceChoice } from "../space/audience.ts";
import { EVERY } from "../space/reach-index.ts";
import { Position } from "../values.ts";

/** Farther than any two points on the map are apart. */
export const ANY_DISTANCE = 100_000;
export const HIGHEST_PRIORITY = 1000;

const WORLD = { minimum: -(2 ** 31), maximum: 2 ** 31 - 1, description: "Its virtual world, or −1 for all." };
const INTERIOR = { minimum: EVERY, maximum: 255, description: "Its interior, or −1 for all." };
const DISTANCE = {
  exclusiveMinimum: 0,
  maximum: ANY_DISTANCE,
  description: "How near, in metres, a player must be to be sent it.",
};
const PRIORITY = {
  minimum: -HIGHEST_PRIORITY,
  maximum: HIGHEST_PRIORITY,
  description: "When more are in range than a client can hold, a higher priority goes before a nearer thing.",
};

export const AnyWorld = Type.Integer(WORLD);
export const AnyInterior = Type.Integer(INTERIOR);
export const StreamDistance = Type.Number(DISTANCE);
export const StreamPriority = Type.Integer(PRIORITY);

export const whereOptions = {
  virtualWorld: Type.Integer({ ...WORLD, default: EVERY }),
  interior: Type.Integer({ ...INTERIOR, default: EVERY }),
};

type PlacementOptions = typeof whereOptions & {
  position: typeof Position;
  streamDistance: TNumber;
  priority: TInteger;
  audience: typeof AudienceChoice;
};

/** The options that every streamed kind takes. */
export function placementOptions(streamDistance: number): PlacementOptions {
  return {
    position: Position,
    ...whereOptions,
    streamDistance: Type.Number({ ...DISTANCE, default: streamDistance }),
    priority: Type.Integer({ ...PRIORITY, default: 0 }),
    audience: AudienceChoice,
  };
}

export const ObjectModel = Type.Integer({ minimum: 0, maximum: 19_999, description: "An object model." });
