// What the streamer is told by the rest of the world: about each kind of thing, and about players and vehicles.
import type { EntityType } from "../../core/entities/entity.ts";
import type { GamePlayer as Player } from "../../core/entities/player-data.ts";
import type { Placed } from "../space/placed.ts";
import type { Streamed } from "./streamed.ts";

export interface Kind<Item extends Streamed = Streamed> {
  readonly type: EntityType;
  /** The ids that a player's client has for this kind. */
  idsOf(player: Player): { readonly first: number; readonly last: number };
  /** Whether height is left out of its distance. */
  readonly isOnMap?: boolean;
  /** Whether players do not get what is attached to themselves. */
  readonly skipsCarrier?: boolean;
  /** Whether players stand on it, so that it is sent ahead to where they will be. */
  readonly isGround?: boolean;
  /** Whether a client that is sent one under an id in use drops the old one by itself. */
  readonly overwrites?: boolean;
  /** These may run scripts. Neither is called for an item that is being destroyed. */
  onShown?(item: Item, player: Player): void;
  onHidden?(item: Item, player: Player): void;
}

export interface Crowd {
  players(): Iterable<Player>;
  /** The players and vehicles that a client has, its own player too. */
  bodiesOf(player: Player): Iterable<Placed>;
  hasBody(player: Player, body: Placed): boolean;
  /** Tells scripts of an item that has `streamCallbacks`. */
  announce(item: Streamed, player: Player, isShown: boolean): void;
}
