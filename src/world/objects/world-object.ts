import type { Clock } from "../../core/door/timeline.ts";
import { defineEntityType, type EntityType } from "../../core/entities/entity.ts";
import { NO_ID } from "../../protocol/constants.ts";
import * as packets from "../../protocol/index.ts";
import { Player } from "../players/player.ts";
import { ORIGIN } from "../space/geometry.ts";
import type { Move } from "../space/move.ts";
import type { Layer } from "../streaming/layer.ts";
import { type Placement, Streamed, StreamedType } from "../streaming/streamed.ts";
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

export const NO_MATERIALS: readonly never[] = [];
const REFILE_MS = 500;

export class WorldObject extends Streamed {
  model: number;
  /** Undefined while it is turned as it was made, which its slot has. */
  private laterRotation: Vector3 | undefined = undefined;
  drawDistance: number;
  cameraCollision: boolean;
  /** By slot. */
  materials: readonly ObjectMaterial[] = NO_MATERIALS;

  constructor(
    layer: Layer,
    private readonly clock: Clock,
    setup: ObjectSetup,
  ) {
    super(layer, setup);
    this.model = setup.model;
    layer.streamer.slots.rotations.set(this.slot, setup.rotation ?? ORIGIN);
    this.drawDistance = setup.drawDistance;
    this.cameraCollision = setup.cameraCollision;
  }

  /** Its rotation while it is not moving. */
  get eulerRotation(): Vector3 {
    return this.laterRotation ?? this.layer.streamer.slots.rotations.get(this.slot);
  }

  set eulerRotation(rotation: Vector3) {
    this.laterRotation = rotation;
  }

  get rotation(): Vector3 {
    return this.move?.rotation ?? this.eulerRotation;
  }

  setMaterial(material: ObjectMaterial): void {
    const others = this.materials.filter(({ slot }) => slot !== material.slot);
    this.materials = [...others, material].sort((a, b) => a.slot - b.slot);
    if (this.holders) this.tell(packets.SetObjectMaterial, (object) => ({ object, material: toWire(material) }));
  }

  show(player: Player, object: number): void {
    const { attachment, move } = this;
    const carrier = attachment?.carrier;
    player.send(packets.CreateObject, {
      object,
      model: this.model,
      position: move?.position ?? this.place,
      rotation: this.rotation,
      drawDistance: this.drawDistance,
      noCameraCollision: !this.cameraCollision,
      onVehicle: carrier instanceof Vehicle ? carrier.id : NO_ID,
      onObject: (carrier instanceof WorldObject ? this.layer.idFor(player, carrier) : undefined) ?? NO_ID,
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
    this.forEachHolder((player, id) => this.show(player, id));
    for (const follower of this.layer.followersOf(this)) follower.resend();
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

  protected override onDestroyed(): void {
    this.laterRotation = this.eulerRotation;
    super.onDestroyed();
  }

  private orderFor(object: number, { position, to, speed }: Move): packets.Outgoing<typeof packets.MoveObject> {
    return { object, from: position, to: to.position, speed, toRotation: to.rotation ?? this.eulerRotation };
  }
}
