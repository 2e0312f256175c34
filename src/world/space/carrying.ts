// Where a carried thing is, and how it is turned.
import type { Vector3 } from "../values.ts";
import { type Axes, axesOf } from "./axes.ts";
import { ORIGIN, type Quaternion } from "./geometry.ts";
import type { Placed } from "./placed.ts";

export interface Carrier extends Placed {
  /** Players and vehicles have a quaternion, and objects degrees about each axis. */
  readonly rotation?: Quaternion | Vector3;
}

export interface Attachment {
  readonly carrier: Carrier;
  /** Along the carrier's own axes. */
  readonly offset: Vector3;
  readonly rotation?: Vector3;
  /** False for a thing that does not turn with an object that carries it. */
  readonly syncRotation?: boolean;
}

const RADIANS = Math.PI / 180;
/** With less of the forward axis left on the map than this, it points straight up or down. */
const LEAST_LEVEL = 1e-6;

/** The game turns an object about y, then x, then z. */
function axesOfDegrees({ x, y, z }: Vector3): Axes {
  const [sinX, sinY, sinZ] = [x, y, z].map((degrees) => Math.sin(degrees * RADIANS));
  const [cosX, cosY, cosZ] = [x, y, z].map((degrees) => Math.cos(degrees * RADIANS));
  return {
    right: { x: cosZ * cosY - sinZ * sinX * sinY, y: sinZ * cosY + cosZ * sinX * sinY, z: -cosX * sinY },
    forward: { x: -sinZ * cosX, y: cosZ * cosX, z: sinX },
    up: { x: cosZ * sinY + sinZ * sinX * cosY, y: sinZ * sinY - cosZ * sinX * cosY, z: cosX * cosY },
  };
}

/** z is from 0 up to 360, as headings are. */
function degreesOfAxes({ right, forward, up }: Axes): Vector3 {
  const level = Math.hypot(forward.x, forward.y);
  const isUpright = level < LEAST_LEVEL;
  const degrees = (sine: number, cosine: number): number =>
    Math.round((Math.atan2(sine, cosine) / RADIANS) * 1e6) / 1e6;
  const heading = isUpright ? degrees(right.y, right.x) : degrees(-forward.x, forward.y);
  // Adding 0 makes a −0 a 0.
  return { x: degrees(forward.z, level) + 0, y: isUpright ? 0 : degrees(-right.z, up.z) + 0, z: (heading + 360) % 360 };
}

export function axesOfCarrier({ rotation = ORIGIN }: Carrier): Axes {
  return "w" in rotation ? axesOf(rotation) : axesOfDegrees(rotation);
}

function along({ right, forward, up }: Axes, { x, y, z }: Vector3): Vector3 {
  return {
    x: right.x * x + forward.x * y + up.x * z,
    y: right.y * x + forward.y * y + up.y * z,
    z: right.z * x + forward.z * y + up.z * z,
  };
}

export function carriedPosition({ carrier, offset }: Attachment): Vector3 {
  const { position } = carrier;
  if (offset.x === 0 && offset.y === 0 && offset.z === 0) return position;
  const { x, y, z } = along(axesOfCarrier(carrier), offset);
  return { x: position.x + x, y: position.y + y, z: position.z + z };
}

/** In degrees. */
export function carriedRotation({ carrier, rotation = ORIGIN, syncRotation }: Attachment): Vector3 {
  if (syncRotation === false && !(carrier.rotation && "w" in carrier.rotation)) return rotation;
  const [outer, { right, forward, up }] = [axesOfCarrier(carrier), axesOfDegrees(rotation)];
  return degreesOfAxes({ right: along(outer, right), forward: along(outer, forward), up: along(outer, up) });
}
