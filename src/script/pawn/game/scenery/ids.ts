// Pawn's ids for objects, pickups, labels and actors, which other libraries share.
import type { Entity } from "../../../../core/entities/entity.ts";
import { HIT_TYPES, ID_RANGES } from "../../../../protocol/constants.ts";
import type { Actor } from "../../../../world/actors/actor.ts";
import type { TextLabel } from "../../../../world/markers/labels.ts";
import type { Pickup } from "../../../../world/markers/pickups.ts";
import { WorldObject } from "../../../../world/objects/world-object.ts";
import type { Player } from "../../../../world/players/player.ts";
import type { Streamed } from "../../../../world/streaming/streamed.ts";
import { type IdTable, NO_ID, type PlayerIdTables } from "../../adapters/ids.ts";
import type { PawnContext } from "../../adapters/library.ts";

export interface SceneryIds {
  readonly objects: IdTable<WorldObject>;
  readonly playerObjects: PlayerIdTables<Player, WorldObject>;
  readonly pickups: IdTable<Pickup>;
  readonly playerPickups: PlayerIdTables<Player, Pickup>;
  readonly labels: IdTable<TextLabel>;
  readonly playerLabels: PlayerIdTables<Player, TextLabel>;
  readonly actors: IdTable<Actor>;
  /** An object that is streamed in counts as a player object, under its id in their game, as with the plugin. */
  playerObjectIdOf(player: Player, object: Entity | undefined): number;
  /** The hit type and id of a bullet that has hit an object. */
  hitOf(player: Player, object: Entity | undefined): [hitType: number, id: number];
}

/** For `context.shared`. */
export function sceneryIds({ ids, playerIds }: PawnContext): SceneryIds {
  const objects = ids<WorldObject>(ID_RANGES.objects);
  const playerObjects = playerIds<WorldObject>(ID_RANGES.objects);
  const pickupIds = { ...ID_RANGES.pickups, none: -1 };
  const playerObjectIdOf = (player: Player, object: Entity | undefined): number => {
    const own = playerObjects.of(player).idOf(object);
    if (own !== NO_ID || objects.idOf(object) !== NO_ID) return own;
    return (object instanceof WorldObject ? object.idFor(player) : undefined) ?? NO_ID;
  };
  return {
    objects,
    playerObjects,
    pickups: ids(pickupIds),
    playerPickups: playerIds(pickupIds),
    labels: ids(ID_RANGES.globalLabels),
    playerLabels: playerIds(ID_RANGES.globalLabels),
    actors: ids(ID_RANGES.actors),
    playerObjectIdOf,
    hitOf: (player, object) =>
      objects.has(object)
        ? [HIT_TYPES.object, objects.idOf(object)]
        : [HIT_TYPES.playerObject, playerObjectIdOf(player, object)],
  };
}

/**
 * Makes something under a new id, which clients get it under too where they can. `wireOffset` is where the range of
 * its kind starts for them.
 */
export function createWithId<Item extends Streamed>(
  table: IdTable<Item>,
  make: () => Entity,
  { wireOffset = 0, isInUse }: { wireOffset?: number; isInUse?: (id: number) => boolean } = {},
): number {
  const id = table.create(make as () => Item, isInUse);
  const item = table.get(id);
  if (item) item.preferredId = id + wireOffset;
  return id;
}
