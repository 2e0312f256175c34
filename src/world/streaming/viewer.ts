import type { Player } from "../players/player.ts";
import { distance } from "../space/geometry.ts";
import type { Vector3 } from "../values.ts";
import type { Layer } from "./layer.ts";
import type { Streamed } from "./streamed.ts";
import { View } from "./view.ts";

const ARRIVAL_METRES = 50;

/** The streamer's notes on one player. */
export class Viewer {
  /** What goes when they leave. */
  readonly personal = new Set<Streamed>();
  /** False until it is known where they are. */
  isLocated = false;
  /** Set by a script, for a camera that is far from the player. */
  fixedFocus: Vector3 | undefined = undefined;
  awaitsTurn = false;
  budget = 0;
  budgetEndsMs = 0;
  private readonly views: View[] = [];
  private destination: Vector3 | undefined = undefined;
  private holdEndsMs = 0;
  private world = 0;
  private interior = 0;

  constructor(
    readonly player: Player,
    private readonly layers: readonly Layer[],
  ) {}

  /** The point around which they are sent things. */
  get focus(): Vector3 {
    return this.fixedFocus ?? this.destination ?? this.player.position;
  }

  get allViews(): readonly View[] {
    while (this.views.length < this.layers.length)
      this.views.push(new View(this.layers[this.views.length], this.player));
    return this.views;
  }

  viewOf(layerNumber: number): View {
    return this.allViews[layerNumber];
  }

  /** Keeps the focus where the player is now, while their game may still report the place that they left. */
  holdDestination(untilMs: number): void {
    this.destination = this.player.position;
    this.holdEndsMs = untilMs;
  }

  /** Takes note of where the player has got to. */
  follow(nowMs: number, holdMs: number): void {
    const { player, destination } = this;
    if (destination && player.awaitsOrder("position")) this.holdEndsMs = nowMs + holdMs;
    else if (destination && player.position !== destination) {
      if (nowMs >= this.holdEndsMs || distance(player.position, destination) < ARRIVAL_METRES)
        this.destination = undefined;
    }
    if (player.virtualWorld === this.world && player.interior === this.interior) return;
    this.world = player.virtualWorld;
    this.interior = player.interior;
    for (const view of this.allViews) view.isStale = true;
  }

  forget(): void {
    for (const view of this.views) view.forget();
    this.isLocated = false;
    this.fixedFocus = this.destination = undefined;
  }
}
