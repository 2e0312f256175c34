import type { EntityType } from "../../core/entities/entity.ts";
import { Lineup } from "../../core/entities/lineup.ts";
import type { Player } from "../players/player.ts";
import { distance } from "../space/geometry.ts";
import type { Placed } from "../space/placed.ts";
import { ReachIndex } from "../space/reach-index.ts";
import type { Vector3 } from "../values.ts";
import { HYSTERESIS, NOT_PLAIN } from "./choice.ts";
import { Scenery, type SceneryFormat } from "./scenery.ts";
import { type Attachment, type Placement, Streamed } from "./streamed.ts";
import type { Streamer } from "./streamer.ts";
import type { View } from "./view.ts";

export interface Kind<Item extends Streamed> {
  readonly type: EntityType;
  /** The ids that a player's client has for this kind. */
  idsOf(player: Player): { readonly first: number; readonly last: number };
  /** Whether height is left out of its distance. */
  readonly isOnMap?: boolean;
  /** Whether players do not get what is attached to themselves. */
  readonly skipsCarrier?: boolean;
  /** For a kind that comes in great numbers, and has neither callback. */
  readonly sceneryFormat?: SceneryFormat<Item>;
  /** These may run scripts. Neither is called for an item that is being destroyed. */
  onShown?(item: Item, player: Player): void;
  onHidden?(item: Item, player: Player): void;
}

const NOTHING: readonly never[] = [];
const LONGEST_CHAIN = 16;

/** All the things of one kind. */
export class Layer<Item extends Streamed = Streamed> {
  readonly all = new Lineup<Item>({
    get: (item) => item.listedAt,
    set: (item, place) => {
      item.listedAt = place;
    },
  });
  readonly scenery: Scenery<Item> | undefined;
  private readonly index = new ReachIndex<Item>();
  private readonly followers = new Map<Placed, Set<Item>>();

  constructor(
    readonly streamer: Streamer,
    readonly kind: Kind<Item>,
    private readonly number: number,
  ) {
    this.scenery = kind.sceneryFormat && new Scenery(kind.sceneryFormat, streamer.slots);
  }

  viewOf(player: Player): View {
    return this.streamer.viewerOf(player).viewOf(this.number);
  }

  /** What a player's client means by an id. */
  byId(player: Player, id: number): Item | undefined {
    return this.viewOf(player).byId(id) as Item | undefined;
  }

  /** As `byId`, but not what the player holds only because its removal is still to be sent. */
  reachableById(player: Player, id: number): Item | undefined {
    const item = this.byId(player, id);
    return item?.isFor(player) && item.isInWorldOf(player) ? item : undefined;
  }

  idFor(player: Player, item: Item): number | undefined {
    return this.viewOf(player).idOf(item);
  }

  /** Puts a new item into the game, for the script whose native is running. */
  add(item: Item, { audience = "everyone" }: Pick<Placement, "audience">): Item {
    this.streamer.own(item);
    this.all.add(item);
    if (audience !== "everyone") this.streamer.setAudience(item, audience);
    this.refile(item);
    this.scenery?.pack(item);
    return item;
  }

  remove(item: Item): void {
    this.all.delete(item);
    this.index.remove(item);
    this.streamer.setAudience(item, "everyone");
    this.hideFromAll(item);
    this.unfollow(item);
    this.streamer.slots.free(item.slot);
  }

  /** Call after changing where an item is, or who may see it. */
  refile(item: Item): void {
    if (!item.exists) return;
    if (item.attachment) this.index.remove(item);
    else
      this.index.put(item, item, item.position, item.streamDistance * HYSTERESIS, item.isPlain ? item.slot : NOT_PLAIN);
    if (item.holders) for (const view of item.views) view.invalidate();
    this.streamer.noteChange(item);
  }

  /** Does not tell those who hold the item and may keep it. */
  attach(item: Item, attachment: Attachment | undefined): void {
    if (attachment === item.attachment) return;
    const carrier = attachment?.carrier;
    if (carrier instanceof Streamed) {
      const chain = this.chainOf(carrier);
      if (chain.includes(item)) throw new Error("it would carry itself");
      if (chain.length + this.depthOf(item) > LONGEST_CHAIN)
        throw new Error(`attachments go ${LONGEST_CHAIN} deep at most`);
      carrier.carries = true;
      carrier.layer.refile(carrier);
    }
    if (attachment === undefined) item.place = item.position;
    this.unfollow(item);
    item.attachment = attachment;
    if (carrier) this.followers.set(carrier, (this.followers.get(carrier) ?? new Set<Item>()).add(item));
    for (const view of item.views) if (!this.admits(view, item)) view.hide(item);
    this.refile(item);
  }

  followersOf(carrier: Placed): Iterable<Item> {
    return this.followers.get(carrier) ?? NOTHING;
  }

  /** The item, after those of its kind that carry it. */
  chainOf(item: Streamed): Streamed[] {
    const carrier = item.attachment?.carrier;
    return carrier instanceof Streamed ? [...this.chainOf(carrier), item] : [item];
  }

  /** A client has been given a player or vehicle, or has lost it. */
  noteCarrier(carrier: Placed, player: Player, isThere: boolean): void {
    if (!this.followers.has(carrier) || !player.exists) return;
    const view = this.viewOf(player);
    if (!isThere) for (const follower of this.followersOf(carrier)) view.hide(follower);
    view.invalidate();
  }

  /** What a departed carrier bore is seen by nobody until it is placed or attached anew. */
  dropCarrier(carrier: Placed): void {
    for (const follower of this.followersOf(carrier)) this.hideFromAll(follower);
  }

  /** Whether a client could take the item now. */
  admits(view: View, item: Streamed): boolean {
    const { player } = view;
    if (!item.exists || !item.isFor(player) || !item.isInWorldOf(player)) return false;
    const carrier = item.attachment?.carrier;
    if (carrier === undefined) return true;
    if (carrier instanceof Streamed) return view.idOf(carrier) !== undefined;
    return carrier === player ? !this.kind.skipsCarrier : carrier.exists && this.streamer.hasBody(player, carrier);
  }

  choose(view: View, focus: Vector3): void {
    const { choice } = this.streamer;
    view.isStale = false;
    view.chosenAt = focus;
    choice.begin(view);
    for (const [purpose, item] of view.pins) {
      const [root] = this.chainOf(item);
      if (!item.exists) view.pins.delete(purpose);
      else if (this.admits(view, root)) choice.offerPinned(view, root);
    }
    choice.offerIndexed(view, this.index, focus);
    for (const body of this.followers.size > 0 ? this.streamer.bodiesOf(view.player) : NOTHING) {
      for (const item of this.followersOf(body)) {
        // The carrier's own streaming bounds the distance, and the client applies the draw distance.
        if (this.admits(view, item))
          choice.offerAt(view, item, Math.min(distance(body.position, focus), item.streamDistance));
      }
    }
    choice.finish(view);
  }

  visit(world: number | undefined, centre: Vector3, radius: number, visit: (item: Item) => void): void {
    this.index.visit(world, centre, radius, visit);
    for (const [carrier, items] of this.followers) {
      const isThere =
        carrier.exists && (world === undefined || carrier instanceof Streamed || carrier.virtualWorld === world);
      if (isThere) for (const item of items) visit(item);
    }
  }

  private depthOf(item: Item): number {
    return 1 + [...this.followersOf(item)].reduce((most, follower) => Math.max(most, this.depthOf(follower)), 0);
  }

  private hideFromAll(item: Item): void {
    for (const view of item.holders ? item.views : NOTHING) {
      view.hide(item);
      view.invalidate();
    }
  }

  private unfollow(item: Item): void {
    const carrier = item.attachment?.carrier;
    const siblings = carrier && this.followers.get(carrier);
    if (carrier && siblings?.delete(item) && siblings.size === 0) this.followers.delete(carrier);
  }
}
