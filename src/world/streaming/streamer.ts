import type { Entities } from "../../core/entities/entity.ts";
import type { PlayerData } from "../../core/entities/player-data.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { Player } from "../players/player.ts";
import type { Players } from "../players/players.ts";
import { Audience, type AudienceChoice, soleViewerOf } from "../space/audience.ts";
import type { Placed } from "../space/placed.ts";
import { EVERY } from "../space/reach-index.ts";
import { Turns } from "../space/turns.ts";
import type { Vehicle } from "../vehicles/vehicle.ts";
import type { Vehicles } from "../vehicles/vehicles.ts";
import { Choice } from "./choice.ts";
import { type Kind, Layer } from "./layer.ts";
import { Slots } from "./slots.ts";
import type { Streamed } from "./streamed.ts";
import { Viewer } from "./viewer.ts";

export interface StreamerOptions {
  readonly tickMs: number;
  readonly changesPerTick: number;
  readonly playersPerTick: number;
  readonly preloadChanges: number;
  readonly backlogBytes: number;
  readonly holdMs: number;
}

/** Past this many changes at once it is quicker to look at every player than to look for those near each. */
const MOST_CHANGES_TRACED = 256;

/** Decides when each player's surroundings are chosen, and sends them within the budgets. */
export class Streamer {
  readonly slots = new Slots();
  readonly choice = new Choice(this.slots);
  readonly layers: Layer[] = [];
  readonly entities: Entities;
  private readonly viewers: PlayerData<Viewer>;
  private readonly soleViewers = new Map<Streamed, Viewer>();
  private readonly due = new Turns<Viewer>();
  private readonly changed = new Set<Streamed>();
  private readonly changedLayers = new Set<Layer>();
  private isRunDeferred = false;
  private isTickSet = false;
  private playersLeft = 0;
  private tickEndsMs = 0;

  constructor(
    private readonly context: ModuleContext<StreamerOptions>,
    private readonly players: Players,
    private readonly vehicles: Vehicles,
  ) {
    this.entities = context.entities;
    this.viewers = context.playerData((player) => new Viewer(player, this.layers));
  }

  /** Kinds are sent in the order of their layers. */
  addLayer<Item extends Streamed>(kind: Kind<Item>): Layer<Item> {
    const layer = new Layer(this, kind, this.layers.length);
    this.layers.push(layer);
    return layer;
  }

  viewerOf(player: Player): Viewer {
    return this.viewers.of(player);
  }

  own(item: Streamed): void {
    this.context.caller().own(item);
  }

  /** An item for one player, given by themselves, goes when they leave. */
  setAudience(item: Streamed, audience: AudienceChoice): void {
    this.soleViewers.get(item)?.personal.delete(item);
    this.soleViewers.delete(item);
    item.audience = audience === "everyone" ? undefined : new Audience(audience);
    const soleViewer = soleViewerOf(audience);
    if (soleViewer === undefined) return;
    this.soleViewers.set(item, this.viewerOf(soleViewer));
    this.viewerOf(soleViewer).personal.add(item);
  }

  /** The players and vehicles that a client has, its own player too. */
  bodiesOf(player: Player): Placed[] {
    return [player, ...this.players.sight.seenBy(player), ...this.vehicles.sight.seenBy(player)];
  }

  hasBody(player: Player, body: Placed): boolean {
    return body instanceof Player
      ? this.players.sight.sees(player, body)
      : this.vehicles.sight.sees(player, body as Vehicle);
  }

  /** Has those who might now want the item choose anew. */
  noteChange(item: Streamed): void {
    if (this.changed.size < MOST_CHANGES_TRACED) this.changed.add(item);
    else this.changedLayers.add(item.layer);
    this.deferRun();
  }

  /** The player has moved, or may have. */
  locate(player: Player): void {
    if (player.leaving) return;
    this.viewerOf(player).isLocated = true;
    this.request(player);
  }

  /** Sends the destination along with the order, beyond the usual budget. */
  preload(player: Player): void {
    if (player.leaving) return;
    const { clock, options } = this.context;
    const viewer = this.viewerOf(player);
    viewer.holdDestination(clock.now() + options.holdMs);
    viewer.budget = Math.max(options.preloadChanges, options.changesPerTick);
    viewer.budgetEndsMs = clock.now() + options.tickMs;
    this.locate(player);
  }

  request(player: Player): void {
    if (player.leaving) return;
    this.due.add(this.viewerOf(player));
    this.deferRun();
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
    this.traceChanges();
    if (clock.now() >= this.tickEndsMs) {
      this.tickEndsMs = clock.now() + options.tickMs;
      this.playersLeft = options.playersPerTick;
    }
    for (let left = this.due.size; left > 0 && this.playersLeft > 0; left--) {
      const viewer = this.due.take();
      if (!this.serve(viewer)) this.due.add(viewer);
    }
    if (this.isTickSet || this.due.size + this.changed.size === 0) return;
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
    if (player.leaving || !player.inGame || !viewer.isLocated) return true;
    if (clock.now() >= viewer.budgetEndsMs) {
      viewer.budget = options.changesPerTick;
      viewer.budgetEndsMs = clock.now() + options.tickMs;
    }
    if (viewer.budget === 0 || player.connection.queuedBytes > options.backlogBytes) return false;
    viewer.follow(clock.now(), options.holdMs);
    let hasChosen = false;
    for (const view of viewer.allViews) {
      if (player.leaving) return true;
      if (view.needsChoice(viewer.focus)) {
        view.layer.choose(view, viewer.focus);
        hasChosen = true;
      }
      viewer.budget = view.work(viewer.budget);
    }
    if (hasChosen) this.playersLeft--;
    return !viewer.allViews.some((view) => view.hasWork);
  }

  private traceChanges(): void {
    if (this.changed.size === 0) return;
    for (const layer of this.changedLayers) for (const player of this.players.all) layer.viewOf(player).invalidate();
    for (const item of this.changed) if (item.exists && !this.changedLayers.has(item.layer)) this.traceChange(item);
    this.changedLayers.clear();
    this.changed.clear();
  }

  private traceChange(item: Streamed): void {
    const { layer, position, virtualWorld, streamDistance } = item;
    const { x, y } = position;
    const carrier = item.attachment?.carrier;
    for (const player of item.audience?.candidates(this.players.all) ?? this.players.all) {
      if (player.leaving || (virtualWorld !== EVERY && virtualWorld !== player.virtualWorld)) continue;
      const { focus } = this.viewerOf(player);
      const isNear = Math.abs(focus.x - x) <= streamDistance && Math.abs(focus.y - y) <= streamDistance;
      const view = isNear || carrier ? layer.viewOf(player) : undefined;
      if (view && (isNear || layer.admits(view, item))) view.invalidate();
    }
  }
}
