// An area's figures as the plugin has them, which scripts read and change one by one.
import type { Area } from "../../../../world/areas/area.ts";
import { box, polygon, round, type Shape, withHeights } from "../../../../world/areas/shapes.ts";
import { carriedPosition } from "../../../../world/space/carrying.ts";
import { ANY_DISTANCE } from "../../../../world/streaming/values.ts";
import type { Vector3 } from "../../../../world/values.ts";

export const enum AreaKind {
  circle,
  cylinder,
  sphere,
  rectangle,
  cuboid,
  polygon,
}

export type Figure = "X" | "Y" | "Z" | "SIZE" | `${"MIN" | "MAX"}_${"X" | "Y" | "Z"}`;

export interface Outline {
  readonly kind: AreaKind;
  /** Those that its kind has. */
  readonly figures: { [Name in Figure]?: number };
  /** A polygon's x and y, in turn. */
  readonly points?: readonly number[];
}

const outlines = new WeakMap<Area, Outline>();

export const outlineOf = (area: Area): Outline => outlines.get(area) as Outline;

export function withOutline(area: Area, outline: Outline): Area {
  outlines.set(area, outline);
  return area;
}

/** Scripts give infinity, or all but, for an area without an edge. */
function bounded(metres: number | undefined): number {
  if (metres === undefined || Number.isNaN(metres)) throw new RangeError("an area's figures must be numbers");
  return Math.max(-ANY_DISTANCE, Math.min(metres, ANY_DISTANCE));
}

export function shapeOf({ kind, figures, points = [] }: Outline): Shape {
  const { MIN_Z, MAX_Z } = figures;
  const isFlat = MIN_Z === undefined || MAX_Z === undefined;
  const heights = isFlat ? {} : { minZ: Math.min(MIN_Z, MAX_Z), maxZ: Math.max(MIN_Z, MAX_Z) };
  if (kind === AreaKind.polygon) {
    if (points.length < 6 || points.length % 2 === 1)
      throw new RangeError("a polygon takes three or more pairs of numbers");
    const corners = Array.from({ length: points.length / 2 }, (_, at) => ({
      x: bounded(points[2 * at]),
      y: bounded(points[2 * at + 1]),
    }));
    return withHeights(polygon(corners), heights);
  }
  if (figures.SIZE === undefined) {
    const from = { x: bounded(figures.MIN_X), y: bounded(figures.MIN_Y) };
    return withHeights(box(from, { x: bounded(figures.MAX_X), y: bounded(figures.MAX_Y) }), heights);
  }
  const centre = { x: bounded(figures.X), y: bounded(figures.Y), z: figures.Z };
  return withHeights(round(centre, Math.abs(bounded(figures.SIZE))), heights);
}

/** Its middle. A flat one has the height `z`. */
export function centreOf(area: Area, z = 0): Vector3 {
  const { kind, figures } = outlineOf(area);
  const { centre, anchor } = area.shape;
  const origin = area.attachment ? carriedPosition(area.attachment) : anchor;
  const middleZ = kind === AreaKind.cuboid ? ((figures.MIN_Z ?? 0) + (figures.MAX_Z ?? 0)) / 2 : figures.Z;
  return {
    x: origin.x + centre.x - anchor.x,
    y: origin.y + centre.y - anchor.y,
    z: middleZ === undefined ? z : origin.z + middleZ - anchor.z,
  };
}
