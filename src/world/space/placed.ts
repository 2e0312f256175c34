import { defineEntityType, type Entity, type EntityType } from "../../core/entities/entity.ts";
import type { Vector3 } from "../values.ts";
import type { Move } from "./move.ts";

/** An entity with a position. Its `position` is replaced when it moves, never changed in place. */
export interface Placed extends Entity {
  readonly position: Vector3;
  readonly virtualWorld: number;
  readonly interior: number;
  /** @internal How it is turned now, for those that a move can turn. */
  readonly degrees?: Vector3;
  /** @internal Set and cleared by the `motion` module. */
  move: Move | undefined;
  /** @internal A step of a move, or its end. */
  placeAt(position: Vector3, rotation: Vector3 | undefined): void;
  /** @internal For what the clients move by themselves. It is then not stepped, and `placeAt` is called only when the move ends. */
  beginMove?(move: Move): void;
  /** @internal */
  endMove?(arrived: boolean): void;
}

export const PlacedType: EntityType<Placed> = defineEntityType({
  name: "Entity",
  description: "Anything that has a position in the game.",
});
