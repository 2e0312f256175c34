// The way of an object from `WorldObject.create` to a client:
//
// 1. `Layer.add` files it in the index of its kind, and notes it as changed.
// 2. `Streamer.run`, here, has `Layer.traceChanges` mark the `View` of each player near it as stale.
// 3. `Streamer.serve` comes to each of them. `Layer.choose` offers all within reach to a `Choice`, which keeps the best
//    that fit, and leaves in the view what is `wanted` and `unwanted`.
// 4. `View.work` gives it a free id and calls its `show`, which sends the packet, as the player's budget allows.
//
// A player who moves gets to step 3 through `locate`.
import type { GamePlayer as Player, PlayerData } from "../../core/entities/player-data.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { Turns } from "../space/turns.ts";
import type { Crowd, Kind } from "./kind.ts";
import { Layer, type Scheduler } from "./layer.ts";
import type { Streamed } from "./streamed.ts";
import { type Forecast, Viewer } from "./viewer.ts";

export interface StreamerOptions {
  readonly tickMs: number;
  readonly changesPerTick: number;
  readonly playersPerTick: number;
  readonly preloadChanges: number;
  readonly backlogBytes: number;
  readonly holdMs: number;
}

/** Decides when each player's surroundings are chosen, and sends them within the budgets. */
export class Streamer implements Scheduler {
  readonly layers: Layer[] = [];
  private readonly viewers: PlayerData<Viewer>;
  private readonly due = new Turns<Viewer>();
  private hasChanges = false;
  private isRunDeferred = false;
  private isTickSet = false;
  private playersLeft = 0;
  private tickEndsMs = 0;

  constructor(
    readonly context: ModuleContext<StreamerOptions>,
    readonly crowd: Crowd,
  ) {
    this.viewers = context.playerData((player) => new Viewer(player));
  }

  /** Kinds are sent in the order of their layers. */
  addLayer<Item extends Streamed>(kind: Kind<Item>): Layer<Item> {
    const layer = new Layer(this, kind);
    this.layers.push(layer);
    return layer;
  }

  viewerOf(player: Player): Viewer {
    return this.viewers.of(player);
  }

  /** The player has moved, or may have. */
  locate(player: Player): void {
    if (player.leaving) return;
    const viewer = this.viewerOf(player);
    if (!viewer.isLocated) this.invalidate(player);
    viewer.isLocated = true;
    this.request(player);
  }

  /** Sends a teleport's destination along with the order, beyond the usual budget. */
  preload(player: Player): void {
    if (player.leaving) return;
    const viewer = this.viewerOf(player);
    viewer.holdDestination(this.context.clock.now() + this.context.options.holdMs);
    this.raiseBudget(viewer);
    this.locate(player);
  }

  /** Sends the ground of a place where the player will be, beside what is around them. */
  forecast(player: Player, forecast: Forecast | undefined): void {
    if (player.leaving) return;
    const viewer = this.viewerOf(player);
    if (forecast === viewer.forecast) return;
    viewer.forecast = forecast;
    this.raiseBudget(viewer);
    for (const layer of this.layers) if (layer.kind.isGround) layer.invalidate(player);
  }

  /** Chooses and sends at once, without waiting for the player's turn. Returns what is left of `budget`. */
  sendNow(player: Player, layers: readonly Layer[], budget: number): number {
    const viewer = this.viewerOf(player);
    // A script that hears of something being sent may ask for more.
    if (!player.inGame || player.isNpc || viewer.isBeingSent) return budget;
    let left = budget;
    viewer.isBeingSent = true;
    try {
      for (const layer of layers) {
        if (player.leaving) break;
        layer.choose(layer.viewOf(player), false);
        left = layer.viewOf(player).work(left);
      }
    } finally {
      viewer.isBeingSent = false;
    }
    this.request(player);
    return left;
  }

  /** Has all that the player holds chosen anew. */
  invalidate(player: Player): void {
    if (!player.leaving) for (const layer of this.layers) layer.invalidate(player);
  }

  /** For a client that has left, or has dropped all that it held. */
  forget(player: Player): void {
    this.viewerOf(player).forget();
    for (const layer of this.layers) layer.viewOf(player).forget();
  }

  request(player: Player): void {
    if (player.leaving || player.isNpc) return;
    this.due.add(this.viewerOf(player));
    this.deferRun();
  }

  requestTrace(): void {
    this.hasChanges = true;
    this.deferRun();
  }

  private raiseBudget(viewer: Viewer): void {
    const { clock, options } = this.context;
    viewer.budget = Math.max(options.preloadChanges, options.changesPerTick);
    viewer.budgetEndsMs = clock.now() + options.tickMs;
  }

  private deferRun(): void {
    if (this.isRunDeferred) return;
    this.isRunDeferred = true;
    this.context.defer(() => {
      try {
        this.run();
      } finally {
        this.isRunDeferred = false;
      }
    });
  }

  private run(): void {
    const { clock, options } = this.context;
    if (this.hasChanges) for (const layer of this.layers) layer.traceChanges();
    this.hasChanges = false;
    if (clock.now() >= this.tickEndsMs) {
      this.tickEndsMs = clock.now() + options.tickMs;
      this.playersLeft = options.playersPerTick;
    }
    for (let left = this.due.size; left > 0 && this.playersLeft > 0; left--) {
      const viewer = this.due.take();
      if (!this.serve(viewer)) this.due.add(viewer);
    }
    if (this.isTickSet || (this.due.size === 0 && !this.hasChanges)) return;
    this.isTickSet = true;
    clock.after(this.tickEndsMs - clock.now(), () => {
      this.isTickSet = false;
      this.deferRun();
    });
  }

  /** Returns whether nothing is left to send. */
  private serve(viewer: Viewer): boolean {
    const { clock, options } = this.context;
    const { player } = viewer;
    if (player.leaving || !player.inGame) return true;
    if (clock.now() >= viewer.budgetEndsMs) {
      viewer.budget = options.changesPerTick;
      viewer.budgetEndsMs = clock.now() + options.tickMs;
    }
    if (viewer.budget === 0 || player.connection.queuedBytes > options.backlogBytes) return false;
    const isAllStale = viewer.follow(clock.now(), options.holdMs);
    let [hasChosen, isDone] = [false, true];
    for (const layer of this.layers) {
      if (player.leaving) return true;
      const view = layer.viewOf(player);
      view.isStale ||= isAllStale;
      if (layer.needsChoice(view)) {
        layer.choose(view);
        hasChosen = true;
      }
      viewer.budget = view.work(viewer.budget);
      isDone &&= !view.hasWork;
    }
    if (hasChosen) this.playersLeft--;
    return isDone;
  }
}
