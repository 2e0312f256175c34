// The ids of custom models, which lie beside the game's own.
import Type, { type TSchemaOptions, type TUnsafe } from "typebox";
import { converted } from "../core/schemas/schema.ts";
import { ID_RANGES } from "../protocol/constants.ts";

const { customSkins, customObjects } = ID_RANGES;

export const isCustomSkin = (id: number): boolean => id >= customSkins.first && id <= customSkins.last;
export const isCustomObject = (id: number): boolean => id >= customObjects.first && id <= customObjects.last;

/** A number from `first` to `last`, or the id of a custom skin or object. */
export function orCustom(
  kind: "skin" | "object",
  [first, last]: readonly [number, number],
  { description, ...options }: TSchemaOptions,
  check: (id: number) => number = (id) => id,
): TUnsafe<number> {
  const custom = kind === "skin" ? customSkins : customObjects;
  const ranges = `from ${first} to ${last}, or from ${custom.first} to ${custom.last} for a custom ${kind}`;
  return converted(Type.Integer({ ...options, description: `${description} It is ${ranges}.` }), (id) => {
    if ((id >= first && id <= last) || (id >= custom.first && id <= custom.last)) return check(id);
    throw new Error(`must be a whole number from ${first} to ${last}, not ${id}, or else a custom ${kind}'s id`);
  });
}
