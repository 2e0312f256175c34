import Type from "typebox";
import { orCustom } from "../custom-ids.ts";
import { EVERY } from "../space/realm.ts";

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

export const ObjectModel = orCustom("object", [0, 19_999], { description: "An object model." });
