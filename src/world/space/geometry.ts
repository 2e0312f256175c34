import type { Vector3 } from "../values.ts";

export interface Quaternion {
  w: number;
  x: number;
  y: number;
  z: number;
}

const DEGREES = 180 / Math.PI;
const SHORTEST_QUATERNION = 0.1;

export const ORIGIN: Readonly<Vector3> = Object.freeze({ x: 0, y: 0, z: 0 });

export const lengthOf = ({ x, y, z }: Vector3): number => Math.sqrt(x * x + y * y + z * z);

export const plus = (a: Vector3, b: Vector3): Vector3 => ({ x: a.x + b.x, y: a.y + b.y, z: a.z + b.z });
export const minus = (a: Vector3, b: Vector3): Vector3 => ({ x: a.x - b.x, y: a.y - b.y, z: a.z - b.z });

export function flatDistanceSquared(a: Vector3, b: Vector3): number {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

export function distance(a: Vector3, b: Vector3): number {
  return Math.sqrt(flatDistanceSquared(a, b) + (a.z - b.z) * (a.z - b.z));
}

/** The point `share` of the way from `from` to `to`. */
export function between(from: Vector3, to: Vector3, share: number): Vector3 {
  return {
    x: from.x + (to.x - from.x) * share,
    y: from.y + (to.y - from.y) * share,
    z: from.z + (to.z - from.z) * share,
  };
}

/** Whether other players' games can take this position. */
export function isInWorld({ x, y, z }: Vector3): boolean {
  return Math.abs(x) < 20_000 && Math.abs(y) < 20_000 && z > -1000 && z < 200_000;
}

export const isSaneVelocity = (velocity: Vector3): boolean => lengthOf(velocity) <= 100;

/** Where the forward axis points on the map, in degrees from 0 up to 360. */
export function headingOf({ w, x, y, z }: Quaternion): number {
  return (360 - Math.atan2(2 * (w * z + x * y), w * w - x * x + y * y - z * z) * DEGREES) % 360;
}

export function quaternionOf(heading: number): Quaternion {
  return { w: Math.cos(heading / DEGREES / 2), x: 0, y: 0, z: -Math.sin(heading / DEGREES / 2) };
}

/** Makes a reported rotation a real one, in place. One that is already is left to the bit. */
export function normalise(rotation: Quaternion): void {
  const { w, x, y, z } = rotation;
  const length = Math.sqrt(w * w + x * x + y * y + z * z);
  if (Math.abs(length - 1) < 1e-4) return;
  if (length < SHORTEST_QUATERNION) Object.assign(rotation, { w: 0.5, x: 0.5, y: 0.5, z: 0.5 });
  else Object.assign(rotation, { w: w / length, x: x / length, y: y / length, z: z / length });
}
