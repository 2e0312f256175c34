import type { Vector3 } from "../values.ts";

interface Point {
  readonly x: number;
  readonly y: number;
  readonly z?: number;
}

export interface Shape {
  /** A circle on the map that holds all of it. */
  readonly centre: Vector3;
  readonly reach: number;
  /** Whether it is that circle, at every height. */
  readonly isCircle: boolean;
  contains(position: Vector3): boolean;
}

/** With a `z` in `centre` it is a sphere. */
export function round({ x, y, z }: Point, radius: number): Shape {
  return {
    centre: { x, y, z: 0 },
    reach: radius,
    isCircle: z === undefined,
    contains: (at) => (at.x - x) ** 2 + (at.y - y) ** 2 + (z === undefined ? 0 : (at.z - z) ** 2) <= radius * radius,
  };
}

/** Between two opposite corners. Unless both have a `z`, it has every height. */
export function box(a: Point, b: Point): Shape {
  const isWithin = (value: number, one?: number, other?: number): boolean =>
    one === undefined || other === undefined || (value >= Math.min(one, other) && value <= Math.max(one, other));
  return {
    centre: { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, z: 0 },
    reach: Math.hypot(a.x - b.x, a.y - b.y) / 2,
    isCircle: false,
    contains: ({ x, y, z }) => isWithin(x, a.x, b.x) && isWithin(y, a.y, b.y) && isWithin(z, a.z, b.z),
  };
}

export function polygon(points: readonly Point[]): Shape {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const bounds = box({ x: Math.min(...xs), y: Math.min(...ys) }, { x: Math.max(...xs), y: Math.max(...ys) });
  const contains = ({ x, y }: Vector3): boolean => {
    // A ray to the east crosses the edge an odd number of times from inside.
    let isInside = false;
    let from = points[points.length - 1];
    for (const to of points) {
      if (from.y > y !== to.y > y && x < from.x + ((y - from.y) * (to.x - from.x)) / (to.y - from.y))
        isInside = !isInside;
      from = to;
    }
    return isInside;
  };
  return { ...bounds, contains };
}
