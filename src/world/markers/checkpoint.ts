import { defineEntityType, type EntityType } from "../../core/entities/entity.ts";
import * as packets from "../../protocol/index.ts";
import type { Player } from "../players/player.ts";
import { Streamed, StreamedType } from "../streaming/streamed.ts";
import type { Vector3 } from "../values.ts";

export const CheckpointType: EntityType<Checkpoint> = defineEntityType({
  name: "Checkpoint",
  description: "A red cylinder to walk or drive into. A game shows one at a time.",
  extends: StreamedType,
});

export const RaceCheckpointType: EntityType<RaceCheckpoint> = defineEntityType({
  name: "RaceCheckpoint",
  description: "A checkpoint with an arrow to the next one, or a flag. A game shows one at a time.",
  extends: StreamedType,
});

export const RACE_KINDS = [
  ...(["normal", "finish", "plain", "air", "airFinish"] as const),
  ...(["airRotating", "airStrobing", "airSwinging", "airBobbing"] as const),
] as const;

// The package's types keep this interface, and leave out the class.
export interface Checkpoint extends Streamed, Readonly<{ radius: number }> {}

/** @internal */
export class Checkpoint extends Streamed {
  radius = 0;
  /** Set for one that is left before it is destroyed. */
  beforeDestroy: (() => void) | undefined = undefined;

  override destroy(): void {
    if (this.exists && this.owner) this.beforeDestroy?.();
    super.destroy();
  }

  show(player: Player): void {
    player.send(packets.ShowCheckpoint, { position: this.position, radius: this.radius });
  }

  hide(player: Player): void {
    player.send(packets.HideCheckpoint, {});
  }
}

// The package's types keep this interface, and leave out the class.
export interface RaceCheckpoint extends Checkpoint, Readonly<{ next: Vector3 }> {}

/** @internal */
export class RaceCheckpoint extends Checkpoint {
  kind: (typeof RACE_KINDS)[number] = "normal";
  next: Vector3 = this.place;

  override show(player: Player): void {
    const { position, next, radius } = this;
    player.send(packets.ShowRaceCheckpoint, { kind: RACE_KINDS.indexOf(this.kind), position, next, radius });
  }

  override hide(player: Player): void {
    player.send(packets.HideRaceCheckpoint, {});
  }
}
