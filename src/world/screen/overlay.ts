import { Entity, type EntityType } from "../../core/entities/entity.ts";
import type { PlayerData } from "../../core/entities/player-data.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import type { Documented } from "../../core/schemas/declaration.ts";
import { type AudiencePawnNames, exposeAudience } from "../players/audience-natives.ts";
import { OnGameReady, OnGameRestart, OnPlayerDisconnect } from "../players/messages.ts";
import type { Player } from "../players/player.ts";
import type { Players } from "../players/players.ts";
import { Audience, type AudienceChoice, soleViewerOf } from "../space/audience.ts";
import { exposeAll, exposeDestroy } from "../space/collection-natives.ts";
import { IdPool } from "../space/id-pool.ts";

// The package's types keep this interface, and leave out the class.
// biome-ignore lint/correctness/noUnusedVariables: it merges with the class, which uses it
export interface Overlay<Look> extends Entity {}

/** @internal Something drawn on the screens of an audience, wherever they are. */
export class Overlay<Look> extends Entity {
  audience = new Audience([]);
  /** False until its script is sure to stay. */
  isLive = false;
  /** What single players see in place of parts of `look`. */
  readonly ownLooks = new Map<Player, Partial<Look>>();
  soleViewer: Player | undefined;
  /** The id that it gets in each game where that is free. */
  wishedId: number | undefined;

  constructor(
    private readonly overlays: Overlays<Look>,
    public look: Look,
  ) {
    super(overlays.context.entities, overlays.kind.type);
  }

  lookFor(player: Player | undefined): Look {
    const own = player && this.ownLooks.get(player);
    return own ? { ...this.look, ...own } : this.look;
  }

  protected onDestroyed(): void {
    this.overlays.remove(this);
  }
}

export interface OverlayKind<Look> {
  readonly type: EntityType<Overlay<Look>>;
  /** The ids that one game has for them. */
  readonly ids: { readonly first: number; readonly last: number };
  draw(player: Player, id: number, look: Look): void;
  /** Whether showing one that a player has already sends it again. */
  redrawsOnShow?(): boolean;
  erase(player: Player, id: number): void;
}

class Canvas<Look> {
  isReady = false;
  readonly pool: IdPool<Overlay<Look>>;
  /** A hidden one keeps its id while there is room, since ids decide what is drawn on top. */
  readonly ids = new Map<Overlay<Look>, number>();
  readonly drawn = new Set<Overlay<Look>>();
  /** Those that found no free id, oldest first. */
  readonly waiting = new Set<Overlay<Look>>();

  constructor(range: OverlayKind<Look>["ids"]) {
    this.pool = new IdPool(range);
  }

  release(item: Overlay<Look> | undefined): void {
    const id = item && this.ids.get(item);
    if (item && id !== undefined && this.ids.delete(item)) this.pool.remove(id);
  }

  idFor(item: Overlay<Look>): number | undefined {
    if (this.ids.has(item)) return this.ids.get(item);
    const isFull = this.pool.nextId === undefined;
    if (isFull && this.ids.size > this.drawn.size)
      this.release([...this.ids.keys()].find((other) => !this.drawn.has(other)));
    const isWishFree = item.wishedId !== undefined && !this.pool.get(item.wishedId);
    const id = isWishFree ? item.wishedId : this.pool.nextId;
    if (id !== undefined) this.pool.put(id, item);
    if (id !== undefined) this.ids.set(item, id);
    return id;
  }
}

/** All the overlays of one kind, and the ids under which each player's game holds them. */
export class Overlays<Look> {
  readonly all = new Set<Overlay<Look>>();
  private readonly canvases: PlayerData<{ canvas: Canvas<Look> }>;
  private hasWarned = false;

  constructor(
    readonly context: ModuleContext,
    private readonly players: Players,
    readonly kind: OverlayKind<Look>,
  ) {
    this.canvases = context.playerData(() => ({ canvas: new Canvas<Look>(kind.ids) }));
    context.subscribe(OnGameRestart, (player) => {
      this.canvases.of(player).canvas = new Canvas(kind.ids);
    });
    context.subscribe(OnGameReady, (player) => {
      this.canvasOf(player).isReady = true;
      for (const item of this.all) this.refreshFor(item, player);
    });
    context.subscribe(OnPlayerDisconnect, (player) => {
      for (const item of this.all) {
        item.audience.forget(player);
        item.ownLooks.delete(player);
        if (item.soleViewer === player) item.destroy();
      }
    });
  }

  /** For a native: the overlay belongs to the calling script. */
  create(look: Look, audience: AudienceChoice): Overlay<Look> {
    const owner = this.context.caller();
    const item = owner.own(new Overlay(this, look));
    this.setAudience(item, audience);
    this.all.add(item);
    owner.whenRunning(() => {
      item.isLive = true;
      this.refresh(item, item.audience.candidates(this.players.all));
    });
    return item;
  }

  remove(item: Overlay<Look>): void {
    this.all.delete(item);
    for (const player of this.players.all) {
      this.refreshFor(item, player);
      this.canvasOf(player).release(item);
    }
  }

  drawnFor(player: Player): ReadonlySet<Overlay<Look>> {
    return this.canvasOf(player).drawn;
  }

  /** What a player sees under an id. */
  drawnAs(player: Player, id: number): Overlay<Look> | undefined {
    const { pool, drawn } = this.canvasOf(player);
    const item = pool.get(id);
    return item && drawn.has(item) ? item : undefined;
  }

  /** Changes it for one player, or for all, and has `send` tell each game that shows it. */
  change(item: Overlay<Look>, changes: Partial<Look>, player: Player | undefined, send = this.kind.draw): void {
    if (player) item.ownLooks.set(player, { ...item.ownLooks.get(player), ...changes });
    else {
      item.look = { ...item.look, ...changes };
      for (const own of item.ownLooks.values()) for (const key in changes) delete own[key];
    }
    for (const viewer of player ? [player] : item.audience.candidates(this.players.all)) {
      const { ids, drawn } = this.canvasOf(viewer);
      if (drawn.has(item)) send(viewer, ids.get(item) as number, item.lookFor(viewer));
    }
  }

  /** Changes it for those who are shown it from now on. */
  changeUnseen(item: Overlay<Look>, changes: Partial<Look>): void {
    item.look = { ...item.look, ...changes };
  }

  /** Draws it for a player as it is now, with `own` on top, even if they have it already. */
  showAfresh(item: Overlay<Look>, player: Player, own: Partial<Look>): void {
    item.ownLooks.delete(player);
    this.change(item, own, player);
    item.audience.setShown(true, player);
    this.refreshFor(item, player);
  }

  /** The audience's natives, `destroy` and `all`. */
  exposeAudience(pawn: AudiencePawnNames & { readonly destroy: Documented["pawn"] }): void {
    const { expose } = this.context;
    const { type } = this.kind;
    exposeAudience(expose, type, pawn, {
      isShownTo: (item, player) => item.audience.has(player),
      setShown: (item, isShown, player) => {
        if (isShown && this.kind.redrawsOnShow?.()) this.change(item, {}, player);
        item.audience.setShown(isShown, player);
        this.refresh(item, player ? [player] : this.players.all);
      },
      setAudience: (item, choice) => this.setAudience(item, choice),
    });
    exposeDestroy(expose, type, pawn.destroy);
    exposeAll(expose, type, () => this.all);
  }

  private setAudience(item: Overlay<Look>, choice: AudienceChoice): void {
    item.audience = new Audience(choice);
    item.soleViewer = soleViewerOf(choice);
    if (item.isLive) this.refresh(item, this.players.all);
  }

  private canvasOf(player: Player): Canvas<Look> {
    return this.canvases.of(player).canvas;
  }

  private refresh(item: Overlay<Look>, players: Iterable<Player>): void {
    for (const player of players) this.refreshFor(item, player);
  }

  private refreshFor(item: Overlay<Look>, player: Player): void {
    const canvas = this.canvasOf(player);
    const isWanted = item.exists && item.isLive && canvas.isReady && item.audience.has(player);
    canvas.waiting.delete(item);
    if (isWanted === canvas.drawn.has(item)) return;
    if (!isWanted) {
      canvas.drawn.delete(item);
      this.kind.erase(player, canvas.ids.get(item) as number);
      const [next] = canvas.waiting;
      if (next) this.refreshFor(next, player);
      return;
    }
    const id = canvas.idFor(item);
    if (id === undefined) {
      this.wait(item, player);
      return;
    }
    canvas.drawn.add(item);
    this.kind.draw(player, id, item.lookFor(player));
  }

  private wait(item: Overlay<Look>, player: Player): void {
    const { waiting, drawn } = this.canvasOf(player);
    waiting.add(item);
    if (this.hasWarned) return;
    this.hasWarned = true;
    this.context.log.warn(
      `${player.name}'s game is full with ${drawn.size} of ${this.kind.type.entity.name}; more appear as others go`,
    );
  }
}
