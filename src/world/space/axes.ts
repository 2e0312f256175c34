// A rotation as a vehicle's own axes. The game's quaternions turn the opposite way from the textbook's.

import type { Vector3 } from "../values.ts";
import { lengthOf, type Quaternion } from "./geometry.ts";

/** A game keeps its axes in 32-bit floats, whose errors add up from frame to frame. This is about 0.06 degrees. */
const TOLERANCE = 0.001;

export interface Axes {
  right: Vector3;
  forward: Vector3;
  up: Vector3;
}

/** Whether both have length 1 and are at right angles. */
export function areAxes(right: Vector3, forward: Vector3): boolean {
  const skew = right.x * forward.x + right.y * forward.y + right.z * forward.z;
  return Math.max(Math.abs(lengthOf(right) - 1), Math.abs(lengthOf(forward) - 1), Math.abs(skew)) <= TOLERANCE;
}

export function axesOf({ w, x, y, z }: Quaternion): Axes {
  return {
    right: { x: 1 - 2 * (y * y + z * z), y: 2 * (x * y - w * z), z: 2 * (x * z + w * y) },
    forward: { x: 2 * (x * y + w * z), y: 1 - 2 * (x * x + z * z), z: 2 * (y * z - w * x) },
    up: { x: 2 * (x * z - w * y), y: 2 * (y * z + w * x), z: 1 - 2 * (x * x + y * y) },
  };
}

export function rotationOf(r: Vector3, f: Vector3): Quaternion {
  const u = { x: r.y * f.z - r.z * f.y, y: r.z * f.x - r.x * f.z, z: r.x * f.y - r.y * f.x };
  // Each row is the quaternion times four times one of its components. The largest component gives the exactest row.
  const rows = [
    [1 + r.x + f.y + u.z, u.y - f.z, r.z - u.x, f.x - r.y],
    [u.y - f.z, 1 + r.x - f.y - u.z, f.x + r.y, r.z + u.x],
    [r.z - u.x, f.x + r.y, 1 - r.x + f.y - u.z, u.y + f.z],
    [f.x - r.y, r.z + u.x, u.y + f.z, 1 - r.x - f.y + u.z],
  ];
  let best = 0;
  for (let index = 1; index < rows.length; index++) if (rows[index][index] > rows[best][best]) best = index;
  const [w, x, y, z] = rows[best];
  const length = Math.hypot(w, x, y, z);
  return { w: w / length, x: x / length, y: y / length, z: z / length };
}
