// The honest game's bodies: gravity, hills, the floors of interiors, and rails.

export const FRAME_MS = 33;
export const SECONDS = FRAME_MS / 1000;
/** The default gravity, 0.008 per step, at 50 steps a second. */
export const GRAVITY = 20;
const TERMINAL_SPEED = 60;
export const INTERIOR_FLOOR = 1000;
export const TRAIN = 538;
/** Tracks run east and west. */
const TRACK_GAP_METRES = 300;
export const NONE = { x: 0, y: 0, z: 0 };

export const groundAt = (x, y, z) =>
  z > INTERIOR_FLOOR - 5 ? INTERIOR_FLOOR : 10 + 80 * (Math.sin(x / 350) * Math.cos(y / 430)) ** 2;
export const bodyAt = ({ x, y, z }) => ({ x, y, z, vx: 0, vy: 0, vz: 0, isOnGround: false, isInHole: false });
export const placeOf = ({ x, y, z }) => ({ x, y, z });
export const velocityOf = ({ vx, vy, vz }) => ({ x: vx / 50, y: vy / 50, z: vz / 50 });

export function nearestRail(position) {
  const y = Math.round(position.y / TRACK_GAP_METRES) * TRACK_GAP_METRES + 60;
  return { x: position.x, y, z: groundAt(position.x, y, 0) };
}

export function accelerate(mover, heading, speed, acceleration) {
  const dx = speed * Math.cos(heading) - mover.vx;
  const dy = speed * Math.sin(heading) - mover.vy;
  const share = Math.min(1, (acceleration * SECONDS) / Math.sqrt(dx * dx + dy * dy));
  mover.vx += dx * share;
  mover.vy += dy * share;
}

/** Moves it on by a frame. Returns the speed of a landing. */
export function fall(mover) {
  if (mover.model === TRAIN) Object.assign(mover, { vy: 0, vz: 0, isInHole: false, z: groundAt(mover.x, mover.y, 0) });
  const wasOnGround = mover.isOnGround && mover.vz <= 0;
  mover.vz = Math.max(mover.vz - GRAVITY * SECONDS, -TERMINAL_SPEED);
  mover.x += mover.vx * SECONDS;
  mover.y += mover.vy * SECONDS;
  mover.z += mover.vz * SECONDS;
  const ground = groundAt(mover.x, mover.y, mover.z);
  mover.isOnGround = !mover.isInHole && mover.z <= ground + (wasOnGround ? 0.3 : 0);
  if (!mover.isOnGround) return 0;
  const landing = -mover.vz;
  mover.z = ground;
  mover.vz = 0;
  return landing;
}
