import { defineEntityType, type Entities, Entity, type EntityType } from "../../core/entities/entity.ts";
import type { Player } from "../players/player.ts";
import type { Audience } from "../space/audience.ts";
import { type Attachment, axesOfCarrier, carriedPosition } from "../space/carrying.ts";
import { flatDistanceSquared } from "../space/geometry.ts";
import type { Indexed } from "../space/reach-index.ts";
import { coversRealm, EVERY, isInScope, type Realm, type Region, type Scope } from "../space/realm.ts";
import type { Vector3 } from "../values.ts";
import type { Shape } from "./shapes.ts";

export const AreaType: EntityType<Area> = defineEntityType({
  name: "Area",
  description: "An unseen part of the world that tells when players come and go.",
});

export interface AreaSetup extends Realm {
  readonly priority: number;
  readonly spectators: boolean;
  readonly leaveOnDestroy: boolean;
}

/** What an area asks of the list that it is in. */
interface Keeper {
  has(area: Area, player: Player): boolean;
  empty(area: Area): void;
  remove(area: Area): void;
}

// The package's types keep this interface, and leave out the class.
export interface Area extends Entity, Readonly<{ virtualWorld: number; interior: number }> {}

/** @internal */
export class Area extends Entity implements Indexed, Region {
  virtualWorld: number;
  interior: number;
  priority: number;
  spectators: boolean;
  /** Undefined for everyone. */
  audience: Audience | undefined = undefined;
  scope: Scope | undefined = undefined;
  attachment: Attachment | undefined = undefined;
  /** Whether something's scope names it. */
  isInAScope = false;
  cell: Indexed["cell"] = undefined;
  placeInCell = 0;
  private readonly leaveOnDestroy: boolean;

  constructor(
    entities: Entities,
    private readonly keeper: Keeper,
    public shape: Shape,
    setup: AreaSetup,
  ) {
    super(entities, AreaType);
    this.virtualWorld = setup.virtualWorld;
    this.interior = setup.interior;
    this.priority = setup.priority;
    this.spectators = setup.spectators;
    this.leaveOnDestroy = setup.leaveOnDestroy;
  }

  /** While it is attached, it is in its carrier's world and interior. */
  get realm(): Realm {
    const carrier = this.attachment?.carrier;
    if (carrier === undefined) return this;
    const virtualWorld = carrier.virtualWorld === EVERY ? this.virtualWorld : carrier.virtualWorld;
    return {
      virtualWorld,
      interior: this.interior === EVERY || carrier.interior === EVERY ? this.interior : carrier.interior,
    };
  }

  /** A circle on the map that holds all of it, however it is turned. */
  get bounds(): { readonly centre: Vector3; readonly reach: number } {
    if (this.attachment === undefined) return this.shape;
    const { centre, anchor, reach } = this.shape;
    return {
      centre: carriedPosition(this.attachment),
      reach: reach + Math.hypot(centre.x - anchor.x, centre.y - anchor.y),
    };
  }

  /** One whose carrier has gone is nowhere. */
  get isSomewhere(): boolean {
    return this.exists && this.attachment?.carrier.exists !== false;
  }

  contains(position: Vector3): boolean {
    return this.isSomewhere && this.shape.contains(this.ownCoordinatesOf(position));
  }

  meets(from: Vector3, to: Vector3): boolean {
    return this.isSomewhere && this.shape.meets(this.ownCoordinatesOf(from), this.ownCoordinatesOf(to));
  }

  /** How far someone can surely go on the map without crossing its edge. */
  clearanceAt(position: Vector3): number {
    if (this.attachment) return 0;
    const { centre, reach, isCircle } = this.shape;
    const outside = Math.sqrt(flatDistanceSquared(position, centre)) - reach;
    return outside > 0 || (isCircle && !this.scope) ? Math.abs(outside) : 0;
  }

  /** Whether the player is in it now. */
  holds(player: Player): boolean {
    if (!this.contains(player.position) || !coversRealm(this.realm, player)) return false;
    if (!player.isSpawned && !(this.spectators && player.state === "spectating")) return false;
    return this.audience?.has(player) !== false && (!this.scope || isInScope(this.scope, player, player));
  }

  /** Whether the player has entered it and not left. */
  has(player: Player): boolean {
    return this.exists && this.keeper.has(this, player);
  }

  override destroy(): void {
    if (this.exists && this.leaveOnDestroy && this.owner) this.keeper.empty(this);
    super.destroy();
  }

  protected onDestroyed(): void {
    this.keeper.remove(this);
  }

  private ownCoordinatesOf(position: Vector3): Vector3 {
    const { attachment } = this;
    if (attachment === undefined) return position;
    const [origin, { anchor }] = [carriedPosition(attachment), this.shape];
    const [east, north] = [position.x - origin.x, position.y - origin.y];
    const forward = attachment.syncRotation ? axesOfCarrier(attachment.carrier).forward : { x: 0, y: 1 };
    const heading = Math.atan2(-forward.x, forward.y);
    const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
    return {
      x: anchor.x + east * cos + north * sin,
      y: anchor.y + north * cos - east * sin,
      z: anchor.z + position.z - origin.z,
    };
  }
}
