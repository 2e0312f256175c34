// Virtual worlds and interiors, and the lists that narrow where a thing counts.
import type { GamePlayer as Player } from "../../core/entities/player-data.ts";

export interface Realm {
  readonly virtualWorld: number;
  readonly interior: number;
}

/** As a virtual world or an interior: all of them. */
export const EVERY = -1;

/** A part of the world that knows who is in it. */
export interface Region {
  has(player: Player): boolean;
}

/** Each list that is given must be met. */
export interface Scope {
  readonly virtualWorlds?: readonly number[];
  readonly interiors?: readonly number[];
  /** The player must be in one of these. */
  readonly insideAreas?: readonly Region[];
  /** The player must be in none of these. */
  readonly outsideAreas?: readonly Region[];
}

/** Whether a thing whose realm is `own` counts for someone in `realm`. */
export function coversRealm(own: Realm, { virtualWorld, interior }: Realm): boolean {
  if (own.virtualWorld !== EVERY && own.virtualWorld !== virtualWorld) return false;
  return own.interior === EVERY || own.interior === interior;
}

export function isInScope(scope: Scope, player: Player, { virtualWorld, interior }: Realm): boolean {
  const { virtualWorlds, interiors, insideAreas, outsideAreas } = scope;
  if (virtualWorlds?.includes(virtualWorld) === false || interiors?.includes(interior) === false) return false;
  const hasPlayer = (area: Region): boolean => area.has(player);
  return insideAreas?.some(hasPlayer) !== false && !outsideAreas?.some(hasPlayer);
}
