import type { Clock } from "../../core/door/timeline.ts";
import { defineEntityType, type EntityType } from "../../core/entities/entity.ts";
import * as packets from "../../protocol/index.ts";
import type { LastingAnimation } from "../players/character/lasting-animation.ts";
import type { Player } from "../players/player.ts";
import { type Keeper, type Placement, Streamed, StreamedType } from "../streaming/streamed.ts";

export const ActorType: EntityType<Actor> = defineEntityType({
  name: "Actor",
  description: "A character that stands in place, such as a shopkeeper. It takes no player slot.",
  extends: StreamedType,
});

// The package's types keep this interface, and leave out the class.
export interface Actor
  extends Streamed,
    Readonly<{ skin: number; angle: number; health: number; invulnerable: boolean }> {}

/** @internal */
export class Actor extends Streamed {
  skin = 0;
  angle = 0;
  health = 0;
  invulnerable = true;
  lasting: LastingAnimation | undefined = undefined;

  constructor(
    layer: Keeper,
    private readonly clock: Clock,
    placement: Placement,
  ) {
    super(layer, placement);
  }

  /** What a viewer who comes now must be sent. */
  get animation(): packets.Animation | undefined {
    return this.lasting?.restAt(this.clock.now());
  }

  show(player: Player, actor: number): void {
    const { skin, position, angle, health, invulnerable, animation } = this;
    player.send(packets.ActorStreamIn, { actor, skin, customSkin: 0, position, angle, health, invulnerable });
    if (animation) player.send(packets.ApplyActorAnimation, { actor, ...animation });
  }

  hide(player: Player, actor: number): void {
    player.send(packets.ActorStreamOut, { actor });
  }

  protected override sendPosition(): void {
    this.tell(packets.SetActorPosition, (actor) => ({ actor, position: this.place }));
  }
}
