import type { Timer } from "../../core/door/timeline.ts";
import { defineEntityType, type Entities, Entity, type EntityType } from "../../core/entities/entity.ts";
import { LIMITS } from "../../protocol/constants.ts";
import type { Player } from "../players/player.ts";
import { ORIGIN, type Quaternion, quaternionOf } from "../space/geometry.ts";
import type { Move } from "../space/move.ts";
import { type Placed, PlacedType } from "../space/placed.ts";
import type { Vector3 } from "../values.ts";
import type { Params } from "./body/params.ts";
import type { ModuleVehicle } from "./module-vehicle.ts";

export const VehicleType: EntityType<Vehicle> = defineEntityType({
  name: "Vehicle",
  description: "A car, bike, boat, aircraft, train or trailer.",
  extends: PlacedType,
});

export const FULL_HEALTH = 1000;

export interface Colours {
  primary: number;
  secondary: number;
}

/** What a vehicle comes back as when it respawns. */
export interface Spawn {
  readonly model: number;
  readonly position: Vector3;
  readonly angle: number;
  readonly colours: Colours;
  readonly interior: number;
}

export interface Damage {
  panels: number;
  doors: number;
  lights: number;
  tyres: number;
}

export const NO_DAMAGE: Readonly<Damage> = Object.freeze({ panels: 0, doors: 0, lights: 0, tyres: 0 });

/** All that a respawn forgets, apart from the vehicle's place and who and what is on it. */
export class Condition {
  health: number = FULL_HEALTH;
  damage: Damage = NO_DAMAGE;
  isWrecked = false;
  /** Set from its wrecking until `OnVehicleDeath`. */
  untoldDeath: { readonly reporter: Player | undefined } | undefined = undefined;
  respawnsAtOnce = false;
  /** Whether a rider has said where on the rails a train is, since the server last put it somewhere. */
  isOnTrack = false;
  /** When it was last reported with no driver, or lost its driver. */
  rolledAtMs = 0;
  /** When it was last sat in, towed or wrecked. */
  usedAtMs: number | undefined = undefined;
  /** By slot; 0 for none. */
  readonly components = new Array<number>(LIMITS.componentSlots).fill(0);
  respray: Colours | undefined = undefined;
  params: Params = {};
  paramsByPlayer = new WeakMap<Player, Params>();
  landingGearUp = false;
  sirenOn = false;
  /** As in `DriverSync`. */
  special = 0;
  /** The server has unhitched the trailer, and no driver has reported that yet. */
  isUnhitching = false;

  constructor(
    readonly spawn: Spawn,
    readonly spawnedAtMs: number,
  ) {}
}

/** What a `Vehicle` leaves to the module. */
export interface VehicleServices {
  place(vehicle: Vehicle, position: Vector3): void;
  /** Runs while the vehicle still exists. */
  takeLeave(vehicle: Vehicle): void;
  remove(vehicle: Vehicle): void;
}

// The package's types keep this interface, and leave out the class.
export interface Vehicle extends ModuleVehicle {}

/** @internal */
export class Vehicle extends Entity implements Placed {
  id = 0;
  /** False while the script that made it is still starting. No client hears of it until then. */
  isLive = false;
  /** Its script has ended, and it stays only for those in it. */
  isAbandoned = false;
  position: Vector3;
  rotation: Quaternion;
  velocity: Vector3 = ORIGIN;
  virtualWorld = 0;
  changedWorldAtMs = Number.NEGATIVE_INFINITY;
  interior: number;
  move: Move | undefined = undefined;
  condition: Condition;
  paintJob: number | undefined = undefined;
  plate: string | undefined = undefined;
  hasSiren = false;
  respawnDelayMs: number | undefined = undefined;
  respawnTimer: Timer | undefined = undefined;
  /** Each occupant's seat. */
  readonly occupants = new Map<Player, number>();
  driver: Player | undefined = undefined;
  lastDriver: Player | undefined = undefined;
  trailer: Vehicle | undefined = undefined;
  /** The vehicle that tows it. */
  cab: Vehicle | undefined = undefined;
  carriages: readonly Vehicle[] = [];
  /** For a carriage its engine, with which it is streamed, respawned and destroyed. Otherwise itself. */
  head: Vehicle = this;

  constructor(
    entities: Entities,
    private readonly services: VehicleServices,
    public spawn: Spawn,
    nowMs: number,
  ) {
    super(entities, VehicleType);
    this.condition = new Condition(spawn, nowMs);
    this.position = spawn.position;
    this.rotation = quaternionOf(spawn.angle);
    this.interior = spawn.interior;
  }

  get model(): number {
    return this.condition.spawn.model;
  }

  get colours(): Colours {
    return this.condition.respray ?? this.condition.spawn.colours;
  }

  get health(): number {
    return this.condition.health;
  }

  get components(): readonly number[] {
    return this.condition.components;
  }

  get isOnTrack(): boolean {
    return this.head.condition.isOnTrack;
  }

  get isMoving(): boolean {
    return this.move !== undefined;
  }

  /** Itself and its carriages. */
  get parts(): Vehicle[] {
    return [this, ...this.carriages];
  }

  /** Whether anyone is in it or in one of its carriages. */
  get isInUse(): boolean {
    return this.occupants.size > 0 || this.carriages.some(({ occupants }) => occupants.size > 0);
  }

  isLockedFor(player: Player): boolean {
    const { paramsByPlayer, params } = this.condition;
    return (paramsByPlayer.get(player)?.locked ?? params.locked) === true;
  }

  occupantOf(seat: number): Player | undefined {
    for (const [player, taken] of this.occupants) if (taken === seat) return player;
    return undefined;
  }

  placeAt(position: Vector3): void {
    this.services.place(this, position);
  }

  override destroy(): void {
    if (this.exists) this.services.takeLeave(this);
    super.destroy();
  }

  override abandon(): void {
    this.isAbandoned = true;
    if (!this.isInUse) this.destroy();
  }

  protected onDestroyed(): void {
    this.services.remove(this);
  }
}
