import { defineEntityType, Entity, type EntityType } from "../../core/entities/entity.ts";
import type { PacketType } from "../../protocol/packet-type.ts";
import type { Player } from "../players/player.ts";
import type { Audience, AudienceChoice } from "../space/audience.ts";
import type { Move } from "../space/move.ts";
import { type Placed, PlacedType } from "../space/placed.ts";
import { EVERY, type Indexed } from "../space/reach-index.ts";
import type { Vector3 } from "../values.ts";
import type { Layer } from "./layer.ts";
import type { View } from "./view.ts";

export const StreamedType: EntityType<Streamed> = defineEntityType({
  name: "StreamedEntity",
  description: "An object, pickup, label, map icon, checkpoint or actor. Each player is sent the nearest that fit.",
  extends: PlacedType,
});

export interface Placement {
  readonly position: Vector3;
  readonly virtualWorld: number;
  readonly interior: number;
  readonly streamDistance: number;
  readonly priority: number;
  readonly audience?: AudienceChoice;
}

export interface Attachment {
  /** A player, a vehicle, or something of the same kind. */
  readonly carrier: Placed;
  readonly offset: Vector3;
  readonly rotation?: Vector3;
  readonly syncRotation?: boolean;
}

const NOBODY: readonly never[] = [];

/** Something that clients hold only while it is near, under an id of their own. */
export abstract class Streamed extends Entity implements Placed, Indexed {
  /** Its place in the streamer's tables. */
  readonly slot: number;
  priority: number;
  interior: number;
  /** Undefined for everyone. */
  audience: Audience | undefined = undefined;
  /** Whether anything has ever been attached to it. */
  carries = false;
  private ownHolders: (View | number)[] | undefined = undefined;
  attachment: Attachment | undefined = undefined;
  move: Move | undefined = undefined;
  /** Undefined while it is where it was made, which its slot has. */
  private laterPlace: Vector3 | undefined = undefined;
  virtualWorld: number;
  streamDistance: number;
  cell: Indexed["cell"] = undefined;
  cellOffset = 0;
  /** Its place in its layer's `all`. */
  listedAt = 0;

  constructor(
    readonly layer: Layer,
    placement: Placement,
  ) {
    super(layer.streamer.entities, layer.kind.type);
    this.slot = layer.streamer.slots.take(this, placement.position);
    this.virtualWorld = placement.virtualWorld;
    this.interior = placement.interior;
    this.streamDistance = placement.streamDistance;
    this.priority = placement.priority;
  }

  /** Where it is while it neither moves nor is attached. */
  get place(): Vector3 {
    return this.laterPlace ?? this.layer.streamer.slots.places.get(this.slot);
  }

  set place(place: Vector3) {
    this.laterPlace = place;
  }

  /** While it is attached, this leaves out how the carrier is turned. */
  get position(): Vector3 {
    if (this.attachment === undefined) return this.move?.position ?? this.place;
    const { carrier, offset } = this.attachment;
    const { x, y, z } = carrier.position;
    return { x: x + offset.x, y: y + offset.y, z: z + offset.z };
  }

  /** Whether place alone decides who gets it. Whatever changes this must refile it. */
  get isPlain(): boolean {
    return this.priority === 0 && !this.audience && !this.carries;
  }

  /** Whether it stands still and unattached, for all to see, and nobody holds it. */
  get canBePacked(): boolean {
    return !(this.ownHolders || this.audience || this.attachment || this.move);
  }

  /** Those who hold it, each followed by the id that it has for them. */
  get holders(): (View | number)[] | undefined {
    const { scenery } = this.layer;
    if (scenery?.handleAt(this.slot) === this.handle) this.ownHolders = scenery.unpack(this.slot);
    return this.ownHolders;
  }

  set holders(holders: (View | number)[] | undefined) {
    this.ownHolders = holders;
  }

  /** A copy, which is safe to hold while views change. */
  get views(): View[] {
    return (this.holders ?? NOBODY).filter((holder) => typeof holder !== "number");
  }

  /** Sends all that a client needs to have it as the others do. */
  abstract show(player: Player, id: number): void;
  abstract hide(player: Player, id: number): void;

  /** Whether a player may have it, distance and world apart. */
  isFor(player: Player): boolean {
    if (this.interior !== EVERY && this.interior !== player.interior) return false;
    return this.audience?.has(player) ?? true;
  }

  isInWorldOf(player: Player): boolean {
    return this.virtualWorld === EVERY || this.virtualWorld === player.virtualWorld;
  }

  /** Sends a packet to each who holds it. */
  tell<Out>(type: PacketType<unknown, Out>, packetFor: (id: number) => NoInfer<Out>): void {
    this.forEachHolder((player, id) => player.send(type, packetFor(id)));
  }

  /** For a change that clients can take only by making the thing anew. */
  resend(): void {
    this.forEachHolder((player, id) => {
      this.hide(player, id);
      this.show(player, id);
    });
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

  protected forEachHolder(visit: (player: Player, id: number) => void): void {
    const holders = this.holders?.slice() ?? NOBODY;
    for (let at = 0; at < holders.length; at += 2) visit((holders[at] as View).player, holders[at + 1] as number);
  }

  protected onDestroyed(): void {
    // Its slot will be another's.
    this.laterPlace = this.place;
    this.layer.remove(this);
  }
}
