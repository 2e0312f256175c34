import { defineEntityType, type Entities, Entity, type EntityType } from "../../core/entities/entity.ts";
import type { GamePlayer as Player } from "../../core/entities/player-data.ts";
import type { PacketType } from "../../protocol/packet-type.ts";
import type { Audience, AudienceChoice } from "../space/audience.ts";
import { type Attachment, carriedPosition } from "../space/carrying.ts";
import { ORIGIN } from "../space/geometry.ts";
import type { Move } from "../space/move.ts";
import { type Placed, PlacedType } from "../space/placed.ts";
import type { Indexed } from "../space/reach-index.ts";
import { coversRealm, EVERY, isInScope, type Realm, type Scope } from "../space/realm.ts";
import type { Vector3 } from "../values.ts";
import { type Holding, holdingOf, holdingsOf } from "./holding.ts";

export const StreamedType: EntityType<Streamed> = defineEntityType({
  name: "StreamedEntity",
  description: "An object, pickup, label, map icon, checkpoint or actor. Each player is sent the nearest that fit.",
  extends: PlacedType,
});

export interface Placement extends Realm {
  readonly position: Vector3;
  readonly streamDistance: number;
  readonly priority: number;
  readonly audience?: AudienceChoice;
  readonly everywhere?: boolean;
}

/** What an item asks of its layer. */
export interface Keeper {
  readonly entities: Entities;
  readonly type: EntityType;
  /** Call after changing where an item is, or who may see it. */
  refile(item: Streamed): void;
  /** Call after changing that for one player. */
  refileFor(item: Streamed, player: Player): void;
  setAudience(item: Streamed, audience: AudienceChoice): void;
  /** Does not tell those who hold the item and may keep it. */
  attach(item: Streamed, attachment: Attachment | undefined): void;
  followersOf(carrier: Placed): Iterable<Streamed>;
  remove(item: Streamed): void;
}

/** What modules see of an object, pickup, label, map icon, checkpoint or actor. */
export interface Streamed extends Entity, Readonly<{ position: Vector3; virtualWorld: number; interior: number }> {}

/** @internal Something that clients hold only while it is near, under an id of their own. */
export abstract class Streamed extends Entity implements Placed, Indexed {
  /** Its number in its layer. */
  slot = 0;
  firstHolding: Holding<Streamed> | undefined = undefined;
  /** Where it is while it neither moves nor is attached. */
  place: Vector3;
  attachment: Attachment | undefined = undefined;
  move: Move | undefined = undefined;
  /** Whether anything has ever been attached to it. */
  carries = false;
  /** Undefined for everyone. */
  audience: Audience | undefined = undefined;
  /** The player with whom it goes. */
  soleViewer: Player | undefined = undefined;
  scope: Scope | undefined = undefined;
  /** Whether scripts hear when it is shown and hidden. */
  streamCallbacks = false;
  streamDistance: number;
  /** Its stream distance is measured from this far off its position. */
  streamOffset: Vector3 = ORIGIN;
  priority: number;
  /** Whether its audience holds it however far off they are, from when they join. */
  everywhere: boolean;
  /** The id that clients get it under, where that one is free. */
  preferredId: number | undefined = undefined;
  cell: Indexed["cell"] = undefined;
  placeInCell = 0;
  /** Its place in its layer's `all`. */
  listedAt = 0;
  private ownWorld: number;
  private ownInterior: number;

  constructor(
    readonly layer: Keeper,
    placement: Placement,
  ) {
    super(layer.entities, layer.type);
    this.place = placement.position;
    this.ownWorld = placement.virtualWorld;
    this.ownInterior = placement.interior;
    this.streamDistance = placement.streamDistance;
    this.priority = placement.priority;
    this.everywhere = placement.everywhere ?? false;
  }

  get position(): Vector3 {
    return this.attachment ? carriedPosition(this.attachment) : (this.move?.position ?? this.place);
  }

  /** A thing that is in one world goes into its carrier's. */
  get virtualWorld(): number {
    return this.attachment ? carriedInto(this.ownWorld, this.attachment.carrier.virtualWorld) : this.ownWorld;
  }

  set virtualWorld(world: number) {
    this.ownWorld = world;
  }

  get interior(): number {
    return this.attachment ? carriedInto(this.ownInterior, this.attachment.carrier.interior) : this.ownInterior;
  }

  set interior(interior: number) {
    this.ownInterior = interior;
  }

  /** Whether place alone decides who gets it. Whatever changes this must refile it. */
  get isPlain(): boolean {
    return this.priority === 0 && !this.audience && !this.scope && !this.carries;
  }

  /** Sends all that a client needs to have it as the others do. */
  abstract show(player: Player, id: number): void;
  abstract hide(player: Player, id: number): void;

  /** Whether a player who is in `realm` may have it, distance apart. */
  isFor(player: Player, realm: Realm = player): boolean {
    if (!coversRealm(this, realm) || this.audience?.has(player) === false) return false;
    return this.scope === undefined || isInScope(this.scope, player, realm);
  }

  /** The id under which a player's client holds it. */
  idFor(player: Player): number | undefined {
    return holdingOf(this, player)?.id;
  }

  /** Sends a packet to each who holds it. */
  tell<Out>(type: PacketType<unknown, Out>, packetFor: (id: number) => NoInfer<Out>): void {
    if (this.firstHolding) for (const { player, id } of holdingsOf(this)) player.send(type, packetFor(id));
  }

  /** For a change that clients can take only by making the thing anew. */
  resend(): void {
    for (const { player, id } of holdingsOf(this)) {
      this.hide(player, id);
      this.show(player, id);
    }
  }

  /** Keeps of its carrier what it is left with when it comes off. */
  settle(): void {
    [this.place, this.ownWorld, this.ownInterior] = [this.position, this.virtualWorld, this.interior];
  }

  placeAt(position: Vector3, _rotation?: Vector3): void {
    this.jumpTo(position);
  }

  jumpTo(position: Vector3): void {
    this.layer.attach(this, undefined);
    this.place = position;
    this.layer.refile(this);
    this.sendPosition();
  }

  protected sendPosition(): void {
    this.resend();
  }

  protected onDestroyed(): void {
    this.layer.remove(this);
  }
}

function carriedInto(own: number, carriers: number): number {
  return own === EVERY || carriers === EVERY ? own : carriers;
}
