import type { Entities, EntityType } from "../../core/entities/entity.ts";
import { Lineup } from "../../core/entities/lineup.ts";
import type { GamePlayer as Player, PlayerData } from "../../core/entities/player-data.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { Audience, type AudienceChoice, soleViewerOf } from "../space/audience.ts";
import type { Attachment } from "../space/carrying.ts";
import { distance } from "../space/geometry.ts";
import type { Placed } from "../space/placed.ts";
import { ReachIndex } from "../space/reach-index.ts";
import { EVERY } from "../space/realm.ts";
import type { Vector3 } from "../values.ts";
import { Attachments, chainOf } from "./attachments.ts";
import { Choice, tagOf } from "./choice.ts";
import { holdingsOf } from "./holding.ts";
import type { Crowd, Kind } from "./kind.ts";
import { Slots } from "./slots.ts";
import { type Keeper, type Placement, Streamed } from "./streamed.ts";
import { View } from "./view.ts";
import type { Viewer } from "./viewer.ts";

/** What a layer asks of the streamer. */
export interface Scheduler {
  readonly context: ModuleContext;
  readonly crowd: Crowd;
  viewerOf(player: Player): Viewer;
  /** Has the player's views brought up to date soon. */
  request(player: Player): void;
  /** Has `traceChanges` called soon. */
  requestTrace(): void;
}

/** Past this many changes at once it is quicker to look at every player than to look for those near each. */
const MOST_CHANGES_TRACED = 256;

/** All the things of one kind, and each player's view of them. */
export class Layer<Item extends Streamed = Streamed> implements Keeper {
  readonly entities: Entities;
  readonly type: EntityType;
  readonly all = new Lineup<Item>({
    get: (item) => item.listedAt,
    set: (item, place) => {
      item.listedAt = place;
    },
  });
  private readonly slots = new Slots<Streamed>();
  private readonly choice = new Choice(this.slots);
  private readonly views: PlayerData<View>;
  /** An item is filed in one of these three. */
  private readonly index = new ReachIndex<Streamed>();
  private readonly attachments = new Attachments();
  private readonly everywhere = new Set<Streamed>();
  /** Those of `everywhere` that are not one player's own. */
  private readonly sharedEverywhere = new Set<Streamed>();
  private readonly changed = new Set<Streamed>();

  constructor(
    private readonly streamer: Scheduler,
    readonly kind: Kind<Item>,
  ) {
    const { context, crowd } = streamer;
    this.entities = context.entities;
    this.type = kind.type;
    this.views = context.playerData((player) => new View(streamer.viewerOf(player), kind, this.attachments, crowd));
  }

  viewOf(player: Player): View {
    return this.views.of(player);
  }

  /** What a player's client means by an id. */
  byId(player: Player, id: number): Item | undefined {
    return this.viewOf(player).byId(id) as Item | undefined;
  }

  /** As `byId`, but not what the player holds only because its removal is still to be sent. */
  reachableById(player: Player, id: number): Item | undefined {
    const item = this.byId(player, id);
    return item && this.viewOf(player).admits(item) ? item : undefined;
  }

  /** Puts a new item into the game, for the script whose native is running. */
  add(item: Item, { audience = "everyone" }: Pick<Placement, "audience">): Item {
    this.streamer.context.caller().own(item);
    item.slot = this.slots.take(item);
    this.all.add(item);
    if (audience === "everyone") this.refile(item);
    else this.setAudience(item, audience);
    return item;
  }

  remove(item: Item): void {
    this.all.delete(item);
    this.unfile(item);
    this.setAudience(item, "everyone");
    this.hideFromAll(item);
    this.attachments.forget(item);
    this.slots.free(item.slot);
  }

  setAudience(item: Streamed, audience: AudienceChoice): void {
    if (item.soleViewer?.exists) this.viewOf(item.soleViewer).personal.delete(item);
    item.audience = audience === "everyone" ? undefined : new Audience(audience);
    item.soleViewer = soleViewerOf(audience);
    if (item.soleViewer) this.viewOf(item.soleViewer).personal.add(item);
    this.refile(item);
  }

  refile(item: Streamed): void {
    if (!item.exists) return;
    this.file(item);
    if (item.firstHolding) for (const { player } of holdingsOf(item)) this.invalidate(player);
    if (this.changed.size < MOST_CHANGES_TRACED) this.changed.add(item);
    this.streamer.requestTrace();
  }

  refileFor(item: Streamed, player: Player): void {
    this.file(item);
    this.invalidate(player);
  }

  attach(item: Streamed, attachment: Attachment | undefined): void {
    if (attachment === item.attachment) return;
    this.attachments.set(item, attachment);
    if (attachment?.carrier instanceof Streamed) {
      attachment.carrier.carries = true;
      this.refile(attachment.carrier);
    }
    for (const { player } of holdingsOf(item)) if (!this.viewOf(player).admits(item)) this.hideFrom(player, item);
    this.refile(item);
  }

  followersOf(carrier: Placed): Iterable<Streamed> {
    return this.attachments.followersOf(carrier);
  }

  /** A client has been given a player or vehicle, or has lost it. */
  noteCarrier(carrier: Placed, player: Player, isThere: boolean): void {
    if (!this.attachments.byCarrier.has(carrier) || !player.exists) return;
    if (!isThere) for (const follower of this.followersOf(carrier)) this.hideFrom(player, follower);
    this.invalidate(player);
  }

  /** What a departed carrier bore is seen by nobody until it is placed or attached anew. */
  dropCarrier(carrier: Placed): void {
    for (const follower of this.followersOf(carrier)) this.hideFromAll(follower);
  }

  /** Has the player's view chosen anew. */
  invalidate(player: Player): void {
    this.viewOf(player).isStale = true;
    this.streamer.request(player);
  }

  /** Shows it now, with all that carries it, and keeps it until `unpin`. Returns its id. */
  pin(player: Player, purpose: string, item: Item): number {
    const view = this.viewOf(player);
    view.pins.set(purpose, item);
    this.choose(view);
    view.wanted = [];
    for (const link of chainOf(item)) {
      if (link.idFor(player) !== undefined) continue;
      while (view.count >= view.capacity && view.unwanted.length > 0) view.hideNext();
      view.show(link);
    }
    this.invalidate(player);
    const id = item.idFor(player);
    if (id !== undefined) return id;
    view.pins.delete(purpose);
    throw new Error(`${player.name} cannot see it: check its audience, virtual world, interior and carrier`);
  }

  unpin(player: Player, purpose: string): void {
    if (this.viewOf(player).pins.delete(purpose)) this.invalidate(player);
  }

  needsChoice({ isStale, viewer, chosenAt, slack }: View): boolean {
    return isStale || (this.all.size > 0 && distance(viewer.focus, chosenAt) > slack);
  }

  /** Leaves in the view what it is to be sent. */
  choose(view: View, isPaused: boolean = view.limits.paused): void {
    view.isStale = false;
    view.chosenAt = view.viewer.focus;
    this.choice.make(view, () => this.offerAll(view, isPaused));
  }

  /** Has those choose anew who might want an item that has changed. */
  traceChanges(): void {
    if (this.changed.size === 0) return;
    const players = [...this.streamer.crowd.players()];
    if (this.changed.size === MOST_CHANGES_TRACED) for (const player of players) this.invalidate(player);
    else
      for (const item of this.changed) {
        for (const player of item.exists ? (item.audience?.candidates(players) ?? players) : [])
          if (!player.leaving && mayWant(this.viewOf(player), item)) this.invalidate(player);
      }
    this.changed.clear();
  }

  /** Visits at least the items within `radius`, in one world or, with undefined, in all. */
  visit(world: number | undefined, centre: Vector3, radius: number, visit: (item: Item) => void): void {
    const visitIfThere = (item: Streamed): void => {
      const worlds = [item.virtualWorld, item.attachment?.carrier.virtualWorld ?? EVERY];
      if (world !== undefined && item.scope?.virtualWorlds?.includes(world) === false) return;
      if (world === undefined || worlds.every((each) => each === EVERY || each === world)) visit(item as Item);
    };
    this.index.visit(world, centre, radius, visitIfThere);
    for (const item of this.everywhere) visitIfThere(item);
    for (const [carrier, items] of this.attachments.byCarrier)
      if (carrier.exists) for (const item of items) visitIfThere(item);
  }

  private offerAll(view: View, isPaused: boolean): void {
    const { choice } = this;
    const { focus, here, ahead } = view.viewer;
    const offer = (item: Streamed): void =>
      choice.offer(view, item, Math.min(distance(item.position, focus), item.streamDistance));
    for (const [purpose, item] of view.pins) {
      const [root] = chainOf(item);
      if (!item.exists) view.pins.delete(purpose);
      else if (view.admits(root)) choice.offerPinned(view, root);
    }
    for (const item of this.everywhereFor(view)) if (view.admits(item)) offer(item);
    view.beyondLimit = choice.count;
    if (ahead && this.kind.isGround && !isPaused) choice.offerAround(view, this.index, ahead);
    if (here && !isPaused) choice.offerAround(view, this.index, here);
    for (const item of isPaused ? view.items : this.carriedFor(view)) if (view.admits(item)) offer(item);
  }

  private everywhereFor({ personal }: View): Streamed[] {
    if (this.everywhere.size === 0) return [];
    return [...this.sharedEverywhere, ...[...personal].filter((item) => this.everywhere.has(item))];
  }

  /** A body's own streaming bounds the distance of what it bears, and the client applies the draw distance. */
  private carriedFor({ player, viewer }: View): Streamed[] {
    if (this.attachments.byCarrier.size === 0 || !viewer.isLocated) return [];
    return [...this.streamer.crowd.bodiesOf(player)].flatMap((body) => [...this.followersOf(body)]);
  }

  private file(item: Streamed): void {
    this.unfile(item);
    if (item.attachment) return;
    if (!item.everywhere) this.index.put(item, item, centreOf(item), item.streamDistance, tagOf(item));
    else {
      this.everywhere.add(item);
      if (!(item.soleViewer && item.audience?.isOnly(item.soleViewer))) this.sharedEverywhere.add(item);
    }
  }

  private unfile(item: Streamed): void {
    this.index.remove(item);
    if (this.everywhere.size > 0 && this.everywhere.delete(item)) this.sharedEverywhere.delete(item);
  }

  private hideFrom(player: Player, item: Streamed): void {
    this.viewOf(player).hide(item);
    this.invalidate(player);
  }

  private hideFromAll(item: Streamed): void {
    if (item.firstHolding) for (const { player } of holdingsOf(item)) this.hideFrom(player, item);
  }
}

/** The point that its stream distance is measured from. */
function centreOf({ position, streamOffset: offset }: Streamed): Vector3 {
  return { x: position.x + offset.x, y: position.y + offset.y, z: position.z + offset.z };
}

function mayWant(view: View, item: Streamed): boolean {
  if (item.attachment || item.everywhere || view.viewer.forecast) return view.admits(item);
  const [{ x, y }, { focus }] = [centreOf(item), view.viewer];
  const reach = item.streamDistance * view.limits.distanceScale;
  return Math.abs(focus.x - x) <= reach && Math.abs(focus.y - y) <= reach && view.admits(item);
}
