import type { Clock } from "../../core/door/timeline.ts";
import { defineEntityType, type EntityType } from "../../core/entities/entity.ts";
import { NO_ID } from "../../protocol/constants.ts";
import * as packets from "../../protocol/index.ts";
import { Player } from "../players/player.ts";
import { carriedRotation } from "../space/carrying.ts";
import { ORIGIN } from "../space/geometry.ts";
import type { Move } from "../space/move.ts";
import { holdingsOf } from "../streaming/holding.ts";
import { type Keeper, type Placement, Streamed, StreamedType } from "../streaming/streamed.ts";
import type { Vector3 } from "../values.ts";
import { Vehicle } from "../vehicles/vehicle.ts";
import { type ObjectMaterial, toWire } from "./materials.ts";

export const WorldObjectType: EntityType<WorldObject> = defineEntityType({
  name: "WorldObject",
  description: "A piece of scenery: a wall, a gate, a ramp.",
  extends: StreamedType,
});

export interface ObjectSetup extends Placement {
  readonly model: number;
  readonly rotation?: Vector3;
  readonly drawDistance: number;
  readonly cameraCollision: boolean;
}

const NO_MATERIALS: readonly never[] = [];
const REFILE_MS = 500;

// The package's types keep this interface, and leave out the class.
export interface WorldObject extends Streamed, Readonly<{ model: number; rotation: Vector3 }> {}

/** @internal */
export class WorldObject extends Streamed {
  model: number;
  /** Its rotation while it neither moves nor is attached. */
  eulerRotation: Vector3;
  drawDistance: number;
  cameraCollision: boolean;
  /** By slot. */
  materials: readonly ObjectMaterial[] = NO_MATERIALS;

  constructor(
    layer: Keeper,
    private readonly clock: Clock,
    setup: ObjectSetup,
  ) {
    super(layer, setup);
    this.model = setup.model;
    this.eulerRotation = setup.rotation ?? ORIGIN;
    this.drawDistance = setup.drawDistance;
    this.cameraCollision = setup.cameraCollision;
  }

  get rotation(): Vector3 {
    return this.attachment ? carriedRotation(this.attachment) : (this.move?.rotation ?? this.eulerRotation);
  }

  get degrees(): Vector3 {
    return this.rotation;
  }

  setMaterial(material: ObjectMaterial): void {
    const others = this.materials.filter(({ slot }) => slot !== material.slot);
    this.materials = [...others, material].sort((a, b) => a.slot - b.slot);
    this.tell(packets.SetObjectMaterial, (object) => ({ object, material: toWire(material) }));
  }

  removeMaterial(slot: number): void {
    if (!this.materials.some((material) => material.slot === slot)) return;
    this.materials = this.materials.filter((material) => material.slot !== slot);
    this.resend();
  }

  show(player: Player, object: number): void {
    const { attachment, move } = this;
    const carrier = attachment?.carrier;
    player.send(packets.CreateObject, {
      object,
      model: this.model,
      position: move?.position ?? this.place,
      rotation: move?.rotation ?? this.eulerRotation,
      drawDistance: this.drawDistance,
      noCameraCollision: !this.cameraCollision,
      onVehicle: carrier instanceof Vehicle ? carrier.id : NO_ID,
      onObject: (carrier instanceof WorldObject ? carrier.idFor(player) : undefined) ?? NO_ID,
      offset: attachment?.offset,
      attachRotation: attachment?.rotation,
      syncRotation: attachment?.syncRotation,
      materials: this.materials.length === 0 ? NO_MATERIALS : this.materials.map(toWire),
    });
    if (attachment && carrier instanceof Player) {
      const { offset, rotation = ORIGIN } = attachment;
      player.send(packets.AttachObjectToPlayer, { object, player: carrier.id, offset, rotation });
    }
    if (move) player.send(packets.MoveObject, this.orderFor(object, move));
  }

  hide(player: Player, object: number): void {
    player.send(packets.DestroyObject, { object });
  }

  /** A client replaces an object whose id it is sent again. What was attached to the old one must follow. */
  override resend(): void {
    for (const { player, id } of holdingsOf(this)) this.show(player, id);
    for (const follower of this.layer.followersOf(this)) follower.resend();
  }

  override settle(): void {
    this.eulerRotation = this.rotation;
    super.settle();
  }

  override jumpTo(position: Vector3): void {
    const wasAttached = this.attachment !== undefined;
    super.jumpTo(position);
    if (wasAttached) this.resend();
  }

  /** The end of a move, which the clients have made by themselves. */
  override placeAt(position: Vector3, rotation: Vector3 = this.eulerRotation): void {
    this.place = position;
    this.eulerRotation = rotation;
    this.layer.refile(this);
  }

  beginMove(move: Move): void {
    if (this.attachment) {
      this.layer.attach(this, undefined);
      this.resend();
    } else this.tell(packets.MoveObject, (object) => this.orderFor(object, move));
    move.timers.push(this.clock.every(REFILE_MS, () => this.layer.refile(this)));
  }

  endMove(arrived: boolean): void {
    if (!arrived) this.tell(packets.StopObject, (object) => ({ object }));
  }

  protected override sendPosition(): void {
    this.tell(packets.SetObjectPosition, (object) => ({ object, position: this.place }));
  }

  private orderFor(object: number, { position, to, speed }: Move): packets.Outgoing<typeof packets.MoveObject> {
    return { object, from: position, to: to.position, speed, toRotation: to.rotation ?? this.eulerRotation };
  }
}
