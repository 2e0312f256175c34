import type { GamePlayer as Player } from "../../core/entities/player-data.ts";
import { distance } from "../space/geometry.ts";
import type { Placed } from "../space/placed.ts";
import type { Realm } from "../space/realm.ts";
import type { Vector3 } from "../values.ts";

/** A place around which a player is sent things. */
export interface Standpoint extends Realm {
  readonly position: Vector3;
}

/** Where a player will be soon. A world or interior that is left out is their own. */
export interface Forecast extends Partial<Realm> {
  readonly position: Vector3;
  readonly untilMs: number;
}

const ARRIVAL_METRES = 50;

/** Where the streamer takes one player to be, and how much it may still send them. */
export class Viewer {
  /** False until it is known where they are. */
  isLocated = false;
  /** Set by a script, for a camera that is far from the player. */
  fixedFocus: Vector3 | undefined = undefined;
  forecast: Forecast | undefined = undefined;
  /** Set while their game is fetching custom models. What needs one of those waits. */
  lacksFilesFor: ((item: Placed) => boolean) | undefined = undefined;
  awaitsTurn = false;
  isBeingSent = false;
  budget = 0;
  budgetEndsMs = 0;
  private destination: Vector3 | undefined = undefined;
  private holdEndsMs = 0;
  private world = 0;
  private interior = 0;

  constructor(readonly player: Player) {}

  get focus(): Vector3 {
    return this.fixedFocus ?? this.destination ?? this.player.position;
  }

  get here(): Standpoint | undefined {
    const { virtualWorld, interior } = this.player;
    return this.isLocated ? { position: this.focus, virtualWorld, interior } : undefined;
  }

  get ahead(): Standpoint | undefined {
    if (this.forecast === undefined) return undefined;
    const { position, virtualWorld = this.player.virtualWorld, interior = this.player.interior } = this.forecast;
    return { position, virtualWorld, interior };
  }

  /** Keeps the focus where the player is now, while their game may still report the place that they left. */
  holdDestination(untilMs: number): void {
    this.destination = this.player.position;
    this.holdEndsMs = untilMs;
  }

  /** Takes note of where the player has got to. Returns whether more than their position has changed. */
  follow(nowMs: number, holdMs: number): boolean {
    const { player, destination } = this;
    if (destination && player.awaitsOrder("position")) this.holdEndsMs = nowMs + holdMs;
    else if (destination && player.position !== destination) {
      if (nowMs >= this.holdEndsMs || distance(player.position, destination) < ARRIVAL_METRES)
        this.destination = undefined;
    }
    const hasLapsed = this.forecast !== undefined && nowMs >= this.forecast.untilMs;
    if (hasLapsed) this.forecast = undefined;
    else if (player.virtualWorld === this.world && player.interior === this.interior) return false;
    this.world = player.virtualWorld;
    this.interior = player.interior;
    return true;
  }

  forget(): void {
    this.isLocated = false;
    this.fixedFocus = this.destination = this.forecast = undefined;
  }
}
