// The value types that natives all over the game share.
import Type, { type TSchema } from "typebox";
import type { Entity } from "../core/entities/entity.ts";
import { annotate, converted } from "../core/schemas/schema.ts";

export interface Vector3 {
  x: number;
  y: number;
  z: number;
}

/** Both schemas are one type to a script, which has one description. */
const VECTOR3 = {
  title: "Vector3",
  description:
    "A position or offset in metres, a rotation in degrees, or a velocity. A position in the world has x and y within ±20,000, and z from −1,000 to 200,000.",
};

export const Vector3 = Type.Object({ x: Type.Number(), y: Type.Number(), z: Type.Number() }, VECTOR3);

export const Vector2 = Type.Object(
  { x: Type.Number(), y: Type.Number() },
  { title: "Vector2", description: "A point on the map, in metres, or on the 640 × 448 screen." },
);

const FARTHEST = 20_000;
const Coordinate = Type.Number({ minimum: -FARTHEST, maximum: FARTHEST });

/** Beyond these bounds a client's own syncs are refused. */
export const Position = Type.Object(
  { x: Coordinate, y: Coordinate, z: Type.Number({ minimum: -1000, maximum: 200_000 }) },
  VECTOR3,
);

export const Angle = Type.Number({ description: "In degrees: 0 faces north, 90 west." });

/** Read as an unsigned 0xRRGGBBAA. */
export const Colour = converted(
  Type.Union([Type.Integer({ minimum: -(2 ** 31), maximum: 2 ** 32 - 1 }), Type.String({ maxLength: 9 })], {
    title: "Colour",
    description: 'A colour: `0xRRGGBBAA` as in Pawn, `"#RRGGBB"` or `"#RRGGBBAA"`.',
  }),
  (colour: number | string): number => {
    if (typeof colour === "number") return colour >>> 0;
    if (!/^#([\da-f]{6}|[\da-f]{8})$/i.test(colour)) throw new Error(`must be like "#RRGGBB", not "${colour}"`);
    return Number.parseInt(colour.slice(1).padEnd(8, "f"), 16);
  },
);

/** A colour as a getter gives it. */
export const ColourValue = Type.Integer({ description: "As `0xRRGGBBAA`." });

export const WhiteByDefault = annotate(Colour, { default: 0xffffffff });

export const VirtualWorld = Type.Integer({
  minimum: -(2 ** 31),
  maximum: 2 ** 31 - 1,
  description: "Things in different virtual worlds do not see each other.",
});

export const Interior = Type.Integer({ minimum: 0, maximum: 255, description: "0 is outdoors." });

export const orNothing = <Schema extends TSchema>(schema: Schema): Type.TUnion<[Schema, Type.TUndefined]> =>
  Type.Union([schema, Type.Undefined()]);

export const ifExists = <E extends Entity>(entity: E | undefined): E | undefined =>
  entity?.exists ? entity : undefined;
