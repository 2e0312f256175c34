// A game reports a driverless vehicle only while its player is near, so the server can miss the end of a roll or a fall.
import { flatDistanceSquared, lengthOf, STEPS_PER_SECOND, type Vehicle } from "../../module-api/index.ts";
import type { Vector3 } from "../../protocol/index.ts";

/** The game's default, in metres a second squared. */
const GRAVITY = 20;
/** How far a vehicle is believed to roll for each metre that it comes down. */
const METRES_PER_DESCENT = 10;
/** The game puts back on the nearest road whatever falls through the ground. */
const UNDER_THE_MAP = { height: -45, metres: 200 } as const;
const LIFT = { height: 100, metres: 10 } as const;

/** Whether its last known speed and height are enough to have taken it there, with nobody aboard to report it. */
export function canHaveRolled({ position, velocity, occupants, cab, isMoving }: Vehicle, to: Vector3): boolean {
  if (occupants.size > 0 || cab?.driver || isMoving) return false;
  const speedAsHeight = (lengthOf(velocity) * STEPS_PER_SECOND) ** 2 / (2 * GRAVITY);
  const descent = position.z + speedAsHeight - to.z;
  return Math.sqrt(flatDistanceSquared(position, to)) <= descent * METRES_PER_DESCENT;
}

export const isUnderTheMap = ({ z }: Vector3): boolean => z < UNDER_THE_MAP.height;

/** One who gets out of a vehicle that has sunk into the ground comes up on top of it. Going straight up gains nothing. */
export const isLiftedFromBelow = (from: Vector3, to: Vector3): boolean =>
  from.z < 0 && to.z > from.z && to.z < LIFT.height && flatDistanceSquared(from, to) <= LIFT.metres ** 2;

/** Whether the game can have brought to `to` something that fell from `from`, by up to `unseenMetres` more. */
export function canHaveResurfaced(from: Vector3, to: Vector3, unseenMetres = 0): boolean {
  return from.z - unseenMetres < UNDER_THE_MAP.height && flatDistanceSquared(from, to) <= UNDER_THE_MAP.metres ** 2;
}
