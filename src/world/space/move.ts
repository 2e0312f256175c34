import { Deferred } from "../../core/door/deferred.ts";
import type { Clock, Timer } from "../../core/door/timeline.ts";
import type { Vector3 } from "../values.ts";
import { between, distance } from "./geometry.ts";

export interface Pose {
  readonly position: Vector3;
  readonly rotation: Vector3 | undefined;
}

/** A straight move at a steady speed. */
export class Move {
  readonly durationMs: number;
  /** True on arrival; false if the move was stopped or replaced, or its entity destroyed. */
  readonly done = new Deferred<boolean>();
  readonly timers: Timer[] = [];
  private readonly startMs: number;

  constructor(
    private readonly clock: Clock,
    readonly from: Pose,
    readonly to: Pose,
    /** In metres a second. */
    readonly speed: number,
  ) {
    this.startMs = clock.now();
    this.durationMs = (1000 * distance(from.position, to.position)) / speed;
  }

  /** Where it has got to. */
  get position(): Vector3 {
    return between(this.from.position, this.to.position, this.share);
  }

  get rotation(): Vector3 | undefined {
    return this.from.rotation && this.to.rotation && between(this.from.rotation, this.to.rotation, this.share);
  }

  private get share(): number {
    return this.durationMs === 0 ? 1 : Math.min(1, (this.clock.now() - this.startMs) / this.durationMs);
  }
}
