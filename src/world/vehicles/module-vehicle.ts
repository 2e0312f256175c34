import type { Entity } from "../../core/entities/entity.ts";
import type { Quaternion, Vector3 } from "../../protocol/numbers.ts";
import type { ModulePlayer } from "../players/module-player.ts";

/** What the package promises of a vehicle to modules. Values are as last reported or ordered. */
export interface ModuleVehicle extends Entity {
  readonly id: number;
  readonly model: number;
  readonly position: Readonly<Vector3>;
  readonly rotation: Readonly<Quaternion>;
  /** In metres for each 1/50 s. */
  readonly velocity: Readonly<Vector3>;
  readonly virtualWorld: number;
  readonly interior: number;
  readonly health: number;
  /** Whether a script's `moveTo` is carrying it along. */
  readonly isMoving: boolean;
  readonly driver: ModulePlayer | undefined;
  /** Each occupant's seat. */
  readonly occupants: ReadonlyMap<ModulePlayer, number>;
  readonly trailer: ModuleVehicle | undefined;
  /** The vehicle that tows it. */
  readonly cab: ModuleVehicle | undefined;
  /** For a carriage its engine, whose position it has. Otherwise itself. */
  readonly head: ModuleVehicle;
  /** For a train: whether a rider has said where on the rails it is, since the server last put it somewhere. */
  readonly isOnTrack: boolean;
  readonly paintJob: number | undefined;
  /** Its tuning parts by slot; 0 for none. */
  readonly components: readonly number[];
  isLockedFor(player: ModulePlayer): boolean;
}
