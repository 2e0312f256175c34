import type { Vector3 } from "../values.ts";
import { enlarged } from "./enlarged.ts";

const WIDTH = 3;

/** Vectors by number. As an object, one takes four allocations and four times the memory, and each collection visits it. */
export class VectorTable {
  private numbers = new Float64Array(0);

  get(index: number): Vector3 {
    const { numbers } = this;
    const at = index * WIDTH;
    return { x: numbers[at], y: numbers[at + 1], z: numbers[at + 2] };
  }

  set(index: number, { x, y, z }: Vector3): void {
    const at = index * WIDTH;
    if (at >= this.numbers.length) this.numbers = enlarged(this.numbers, 4 * (at + WIDTH));
    this.numbers[at] = x;
    this.numbers[at + 1] = y;
    this.numbers[at + 2] = z;
  }
}
