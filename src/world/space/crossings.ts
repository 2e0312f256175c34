import type { Entity } from "../../core/entities/entity.ts";
import type { GamePlayer as Player } from "../../core/entities/player-data.ts";

/** A kind of place that players come into and go out of. */
export interface Boundary<Place> {
  holds(place: Place, player: Player): boolean;
  onEnter(player: Player, place: Place): void;
  onLeave(player: Player, place: Place): void;
}

/** Brings `inside` up to date, leavings first. `nearby` has at least the places that hold the player. */
export function noteCrossings<Place extends Entity>(
  boundary: Boundary<Place>,
  player: Player,
  inside: Set<Place>,
  nearby: readonly Place[],
): void {
  if (inside.size > 0) {
    for (const place of inside) {
      if (boundary.holds(place, player)) continue;
      inside.delete(place);
      if (place.exists && !player.leaving) boundary.onLeave(player, place);
    }
  }
  for (const place of nearby) {
    if (player.leaving || !boundary.holds(place, player) || inside.has(place)) continue;
    inside.add(place);
    boundary.onEnter(player, place);
  }
}
