// Angles are headings in degrees: 0 faces north (+y) and 90 faces west (-x).
import type { Quaternion, Vector3 } from "../protocol/numbers.ts";

const RADIANS_PER_DEGREE = Math.PI / 180;

export const ZERO: Readonly<Vector3> = Object.freeze({ x: 0, y: 0, z: 0 });

export function plus(a: Vector3, b: Vector3): Vector3 {
  return { x: a.x + b.x, y: a.y + b.y, z: a.z + b.z };
}

export function minus(a: Vector3, b: Vector3): Vector3 {
  return { x: a.x - b.x, y: a.y - b.y, z: a.z - b.z };
}

export function times({ x, y, z }: Vector3, factor: number): Vector3 {
  return { x: x * factor, y: y * factor, z: z * factor };
}

export function distanceBetween(a: Vector3, b: Vector3): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2);
}

/** The point that lies `share` of the way, from 0 to 1. */
export function along(from: Vector3, to: Vector3, share: number): Vector3 {
  return share < 1 ? plus(from, times(minus(to, from), share)) : { x: to.x, y: to.y, z: to.z };
}

/** The heading from one point to another, or `otherwise` if one is right above the other. */
export function headingTowards(from: Vector3, to: Vector3, otherwise: number): number {
  if (from.x === to.x && from.y === to.y) return otherwise;
  return (Math.atan2(from.x - to.x, to.y - from.y) / RADIANS_PER_DEGREE + 360) % 360;
}

export function forwardOf(angle: number): Vector3 {
  return { x: -Math.sin(angle * RADIANS_PER_DEGREE), y: Math.cos(angle * RADIANS_PER_DEGREE), z: 0 };
}

export function rotationOf(angle: number): Quaternion {
  const half = (angle * RADIANS_PER_DEGREE) / 2;
  return { w: Math.cos(half), x: 0, y: 0, z: -Math.sin(half) };
}

export function headingOf({ w, z }: Quaternion): number {
  return ((2 * Math.atan2(-z, w)) / RADIANS_PER_DEGREE + 720) % 360;
}
