import { between, flatDistanceSquared } from "../space/geometry.ts";
import type { Vector3 } from "../values.ts";

interface Point {
  readonly x: number;
  readonly y: number;
  readonly z?: number;
}

export interface Heights {
  readonly minZ?: number;
  readonly maxZ?: number;
}

export interface Shape {
  /** A circle on the map that holds all of it. */
  readonly centre: Vector3;
  readonly reach: number;
  /** Whether it is that circle, at every height. */
  readonly isCircle: boolean;
  /** The point of its coordinates that goes where a carrier is. */
  readonly anchor: Vector3;
  contains(position: Vector3): boolean;
  /** Whether some of the straight line between two points is in it. */
  meets(from: Vector3, to: Vector3): boolean;
}

const ZERO: Vector3 = { x: 0, y: 0, z: 0 };

/** With a `z` in `centre` it is a sphere. */
export function round({ x, y, z }: Point, radius: number): Shape {
  const centre = { x, y, z: z ?? 0 };
  const heightCounts = z === undefined ? 0 : 1;
  const contains = (at: Vector3): boolean =>
    flatDistanceSquared(at, centre) + heightCounts * (at.z - centre.z) ** 2 <= radius * radius;
  const meets = (from: Vector3, to: Vector3): boolean => {
    const [east, north, up] = [to.x - from.x, to.y - from.y, (to.z - from.z) * heightCounts];
    const along = (x - from.x) * east + (y - from.y) * north + (centre.z - from.z) * up;
    return contains(between(from, to, Math.max(0, Math.min(1, along / (east ** 2 + north ** 2 + up ** 2) || 0))));
  };
  return { centre, reach: radius, isCircle: z === undefined, anchor: centre, contains, meets };
}

/** Between two opposite corners. Unless both have a `z`, it has every height. */
export function box(a: Point, b: Point): Shape {
  const [west, east, south, north] = [Math.min(a.x, b.x), Math.max(a.x, b.x), Math.min(a.y, b.y), Math.max(a.y, b.y)];
  const corners = [a, { x: a.x, y: b.y }, b, { x: b.x, y: a.y }];
  const flat = outlined(corners, ({ x, y }) => x >= west && x <= east && y >= south && y <= north);
  if (a.z === undefined || b.z === undefined) return flat;
  return withHeights(flat, { minZ: Math.min(a.z, b.z), maxZ: Math.max(a.z, b.z) });
}

export function polygon(points: readonly Point[]): Shape {
  return outlined(points, ({ x, y }) => {
    // A ray to the east crosses the edge an odd number of times from inside.
    let isInside = false;
    let from = points[points.length - 1];
    for (const to of points) {
      if (from.y > y !== to.y > y && x < from.x + ((y - from.y) * (to.x - from.x)) / (to.y - from.y))
        isInside = !isInside;
      from = to;
    }
    return isInside;
  });
}

/** The part of a shape that is between two heights. */
export function withHeights(shape: Shape, heights: Heights): Shape {
  const { minZ = Number.NEGATIVE_INFINITY, maxZ = Number.POSITIVE_INFINITY } = heights;
  if (minZ > maxZ) throw new RangeError("minZ must not be above maxZ");
  if (heights.minZ === undefined && heights.maxZ === undefined) return shape;
  const meets = (from: Vector3, to: Vector3): boolean => {
    if (Math.max(from.z, to.z) < minZ || Math.min(from.z, to.z) > maxZ) return false;
    const clipped = (end: Vector3): Vector3 => {
      const z = Math.max(minZ, Math.min(maxZ, end.z));
      return z === end.z ? end : between(from, to, (z - from.z) / (to.z - from.z));
    };
    return shape.meets(clipped(from), clipped(to));
  };
  return { ...shape, isCircle: false, contains: (at) => at.z >= minZ && at.z <= maxZ && shape.contains(at), meets };
}

/** A shape of every height, with straight edges between its corners. */
function outlined(corners: readonly Point[], contains: Shape["contains"]): Shape {
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [west, east, south, north] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  return {
    centre: { x: (west + east) / 2, y: (south + north) / 2, z: 0 },
    reach: Math.hypot(east - west, north - south) / 2,
    isCircle: false,
    anchor: ZERO,
    contains,
    meets: (from, to) =>
      contains(from) ||
      contains(to) ||
      corners.some((corner, at) => cross(from, to, corner, corners.at(at - 1) as Point)),
  };
}

/** Whether two lines cross on the map: each has the other's ends on different sides. */
function cross(a: Point, b: Point, c: Point, d: Point): boolean {
  const sideOf = (from: Point, to: Point, { x, y }: Point): number =>
    Math.sign((to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x));
  return sideOf(a, b, c) !== sideOf(a, b, d) && sideOf(c, d, a) !== sideOf(c, d, b);
}
