import { Position, type Vector3 } from "../../../../world/values.ts";
import { mapped, type Param, vector } from "../../adapters/params.ts";

const within = (metres: number, axis: keyof Vector3): number => {
  const { minimum, maximum } = Position.properties[axis] as unknown as { minimum: number; maximum: number };
  return Math.max(minimum, Math.min(metres, maximum));
};

/** Where a thing is put. Scripts hide things far outside the world, and those go to its edge. */
export const place: Param<Vector3> = mapped(vector, ({ x, y, z }) => ({
  x: within(x, "x"),
  y: within(y, "y"),
  z: within(z, "z"),
}));
