import type { Vector3 } from "ganton/sdk";

/** The east end of the airstrip at Verdant Meadows. */
export const PADDOCK = { x: 415, y: 2530, z: 16.6 };
export const GRID_ANGLE = 90;

/** Two rows of four, facing west. */
export const GRID: readonly Vector3[] = [400, 410].flatMap((x) =>
  [2492, 2499, 2506, 2513].map((y) => ({ x, y, z: 16.3 })),
);

/** Down the runway and back. */
export const CHECKPOINTS: readonly Vector3[] = [
  { x: 250, y: 2515, z: 16.5 },
  { x: 80, y: 2490, z: 16.5 },
  { x: -50, y: 2502, z: 16.5 },
  { x: 150, y: 2515, z: 16.5 },
  { x: 380, y: 2502, z: 16.5 },
];
