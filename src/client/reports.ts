import { KEYS, NO_ID } from "../protocol/constants.ts";
import type { Incoming, Vector3 } from "../protocol/index.ts";
import * as packets from "../protocol/index.ts";
import { type Character, type Controls, FREE_FALL } from "./character.ts";
import { forwardOf, minus, rotationOf, times, ZERO } from "./geometry.ts";
import type { Movement } from "./movement.ts";
import type { StreamedVehicle } from "./seen/vehicles.ts";
import type { Wire } from "./wire.ts";

/** The time between the syncs of a player who does nothing. */
export const IDLE_SYNC_MS = 500;
const STATS_MS = 1000;
const STICK_FORWARD = -128;
const TRAILER_METRES = 8;
const ANIMATIONS = { standing: 1189, running: 1224, flags: 0x8004 } as const;
const CAMERA_MODES = { following: 4, inVehicle: 18, aiming: 53 } as const;

type Vitals = Controls & { health: number; armour: number; weapon: number; position: Vector3 };

/** Rounded up, so that a sliver of health is not taken for death. Past 255 the byte wraps, as in the game. */
function wholePoints(points: number): number {
  return Math.max(0, Math.ceil(points));
}

/** The syncs that the game sends by itself. The methods that make their values serve as templates for forgeries. */
export class Reports {
  private rates = { onFootRate: IDLE_SYNC_MS, inCarRate: IDLE_SYNC_MS };
  private lastSyncMs = -Infinity;
  private lastStats = { money: 0, drunkLevel: 0, atMs: -Infinity };
  private readonly wire: Wire;
  private readonly character: Character;
  private readonly movement: Movement;
  private readonly vehicles: ReadonlyMap<number, StreamedVehicle>;

  constructor(wire: Wire, character: Character, movement: Movement, vehicles: ReadonlyMap<number, StreamedVehicle>) {
    this.wire = wire;
    this.character = character;
    this.movement = movement;
    this.vehicles = vehicles;
    wire.on(packets.InitGame, ({ onFootRate, inCarRate }) => {
      this.rates = { onFootRate: Math.max(1, onFootRate), inCarRate: Math.max(1, inCarRate) };
    });
  }

  /** When the next sync is to be sent. */
  get dueMs(): number {
    const { phase, unreported, vehicle, driving } = this.character;
    if (phase !== "playing" && phase !== "spectating") return Infinity;
    const rateMs = vehicle ? this.rates.inCarRate : this.rates.onFootRate;
    const isPassenger = vehicle !== undefined && !driving;
    const isActive = unreported || this.movement.travelling || isPassenger;
    return this.lastSyncMs + (isActive ? rateMs : Math.max(rateMs, IDLE_SYNC_MS));
  }

  /** Sends the main sync, and with it whatever else is due. */
  send(nowMs: number): void {
    const { character, wire } = this;
    const { money, drunkLevel, inventory } = character;
    this.lastSyncMs = nowMs;
    character.unreported = false;
    this.sendMainSync();
    if (character.driving) this.movement.riding.reportSettling();
    if (!this.movement.travelling && character.velocity !== ZERO) {
      character.velocity = ZERO;
      character.unreported = true;
    }
    if (inventory.unreported) {
      inventory.unreported = false;
      wire.send(packets.WeaponsSync, { targetPlayer: NO_ID, targetActor: NO_ID, slots: inventory.slots });
    }
    const isStale = nowMs >= this.lastStats.atMs + STATS_MS;
    if (isStale || money !== this.lastStats.money || drunkLevel !== this.lastStats.drunkLevel) {
      this.lastStats = { money, drunkLevel, atMs: nowMs };
      wire.send(packets.StatsSync, this.lastStats);
    }
    if (isStale && character.phase === "playing") wire.send(packets.AimSync, this.aim());
  }

  sendMainSync(): void {
    const { phase, vehicle, driving } = this.character;
    if (phase === "spectating") this.wire.send(packets.SpectatorSync, this.vitals());
    else if (!vehicle) this.wire.send(packets.OnFootSync, this.onFoot());
    else if (!driving) this.wire.send(packets.PassengerSync, this.passenger());
    else {
      this.wire.send(packets.DriverSync, this.driver());
      this.towTrailer(vehicle);
    }
  }

  onFoot(): Incoming<typeof packets.OnFootSync> {
    const { angle, specialAction, velocity, isSkydiving } = this.character;
    const gait = this.movement.travelling ? ANIMATIONS.running : ANIMATIONS.standing;
    const animation = isSkydiving ? FREE_FALL : gait;
    return Object.assign(this.vitals(), {
      rotation: rotationOf(angle),
      specialAction,
      velocity,
      surfOffset: ZERO,
      surfId: 0,
      animation,
      animationFlags: ANIMATIONS.flags,
    });
  }

  driver(): Incoming<typeof packets.DriverSync> {
    const { vehicle, angle, velocity } = this.character;
    return Object.assign(this.vitals(), {
      vehicle: vehicle?.vehicle ?? NO_ID,
      rotation: rotationOf(angle),
      velocity,
      vehicleHealth: vehicle?.health ?? 0,
      siren: false,
      landingGear: false,
      trailer: vehicle?.trailer !== undefined && this.vehicles.has(vehicle.trailer) ? vehicle.trailer : 0,
      special: 0,
    });
  }

  passenger(): Incoming<typeof packets.PassengerSync> {
    const { vehicle, seat } = this.character;
    return Object.assign(this.vitals(), { vehicle: vehicle?.vehicle ?? NO_ID, seat, cuffed: false, driveBy: false });
  }

  /** The camera behind the player, or looking down a gun along the unit vector `aimedAlong`. */
  aim(aimedAlong?: Vector3): Incoming<typeof packets.AimSync> {
    const { position, angle, vehicle, inventory } = this.character;
    const cameraFront = aimedAlong ?? forwardOf(angle);
    const restingMode = vehicle ? CAMERA_MODES.inVehicle : CAMERA_MODES.following;
    return {
      cameraMode: aimedAlong ? CAMERA_MODES.aiming : restingMode,
      cameraFront,
      cameraPosition: minus(position, times(cameraFront, 3)),
      aimZ: -Math.asin(cameraFront.z),
      weaponState: Math.min(2, inventory.ammoOf(inventory.armed)),
      zoom: 63,
      aspect: 85,
    };
  }

  private vitals(): Vitals {
    const { controls, health, armour, inventory, position, vehicle } = this.character;
    const { travelling } = this.movement;
    return {
      keys: controls.keys | (travelling && vehicle ? KEYS.sprint : 0),
      extraKey: controls.extraKey,
      leftRight: controls.leftRight,
      upDown: travelling && !vehicle ? STICK_FORWARD : controls.upDown,
      health: wholePoints(health),
      armour: wholePoints(armour),
      weapon: inventory.armed,
      position,
    };
  }

  private towTrailer({ trailer: id = NO_ID, position, angle }: StreamedVehicle): void {
    const trailer = this.vehicles.get(id);
    if (!trailer) return;
    Object.assign(trailer, { position: minus(position, times(forwardOf(angle), TRAILER_METRES)), angle });
    this.wire.send(packets.TrailerSync, {
      trailer: id,
      position: trailer.position,
      rotation: rotationOf(angle),
      velocity: this.character.velocity,
      spin: ZERO,
    });
  }
}
