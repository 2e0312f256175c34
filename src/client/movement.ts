import { STEPS_PER_SECOND } from "../protocol/constants.ts";
import type { Vector3 } from "../protocol/index.ts";
import * as packets from "../protocol/index.ts";
import type { Character } from "./character.ts";
import { along, distanceBetween, headingTowards, minus, times, ZERO } from "./geometry.ts";
import { Riding } from "./riding.ts";
import type { StreamedVehicle } from "./seen/vehicles.ts";
import type { Wire } from "./wire.ts";

/** Speeds are in metres a second. */
export const WALKING_SPEED = 5;
export const DRIVING_SPEED = 20;
export const ENTERING_MS = 1500;
export const EXITING_MS = 1000;
/** A player who is further from a vehicle than this walks over before getting in. */
const REACH_METRES = 4;

/** Something that takes time. Given how long it has run, it acts and returns the milliseconds that it still needs. */
type Step = (elapsedMs: number) => number;

/** Walking, driving, and getting in and out. There is no physics: routes are straight lines at a constant speed. */
export class Movement {
  /** Whether the player is on the way somewhere. */
  travelling = false;
  readonly riding: Riding;
  private steps: Step[] = [];
  private stepStartMs: number | undefined;
  private readonly wire: Wire;
  private readonly character: Character;

  constructor(wire: Wire, character: Character, vehicles: ReadonlyMap<number, StreamedVehicle>) {
    this.wire = wire;
    this.character = character;
    this.riding = new Riding(wire, character, vehicles);
    this.followOrders();
  }

  get busy(): boolean {
    return this.steps.length > 0;
  }

  get canDrive(): boolean {
    const { vehicle, driving } = this.character;
    return driving && vehicle !== undefined && this.riding.engineRuns(vehicle);
  }

  walkTo(target: Vector3, speed: number = WALKING_SPEED): void {
    this.assertOnFoot("walk");
    this.start([this.travel(target, speed)]);
  }

  driveTo(target: Vector3, speed: number = DRIVING_SPEED): void {
    this.character.assertInControl("drive");
    if (!this.character.driving) throw this.character.cannot("drive", "the player is not in a driver's seat");
    if (!this.canDrive) throw this.character.cannot("drive", "the engine is off");
    this.start([this.travel(target, speed)]);
  }

  /** Walks to the vehicle if need be, and gets in. Seat 0 is the driver's. */
  enterVehicle(id: number, seat = 0): void {
    const { character } = this;
    const action = `enter vehicle ${id}`;
    this.assertOnFoot(action);
    const vehicle = this.streamedVehicle(id, action);
    if (vehicle.params?.locked === 1) throw character.cannot(action, "it is locked");
    const reportedSeat = this.riding.seatIn(vehicle, seat);
    if (reportedSeat === undefined) throw character.cannot(action, `model ${vehicle.model} has no seat ${seat}`);
    const streamed = vehicle.engine ?? vehicle;
    const isInReach = (): boolean => distanceBetween(character.position, vehicle.position) <= REACH_METRES;
    this.start([
      ...(isInReach() ? [] : [this.travel(vehicle.position, WALKING_SPEED)]),
      after(0, () => isInReach() && this.wire.send(packets.EnterVehicle, { vehicle: id, asPassenger: seat > 0 })),
      after(ENTERING_MS, () => {
        const isThere = this.riding.vehicleOf(streamed.vehicle) === streamed;
        if (isThere && isInReach() && vehicle.params?.locked !== 1) this.riding.sit(vehicle, reportedSeat);
      }),
    ]);
  }

  exitVehicle(): void {
    const { character } = this;
    character.assertInControl("get out");
    if (!character.vehicle) throw character.cannot("get out", "the player is on foot");
    this.wire.send(packets.ExitVehicle, { vehicle: character.vehicle.vehicle });
    this.start([after(EXITING_MS, () => character.leaveVehicle())]);
  }

  /** Reports that a vehicle with no driver has rolled, or been pushed, to `position`. */
  pushVehicle(id: number, position: Vector3, velocity: Vector3 = ZERO): void {
    const { character } = this;
    character.assertInControl(`push vehicle ${id}`);
    const vehicle = this.streamedVehicle(id, `push vehicle ${id}`);
    vehicle.position = along(vehicle.position, position, 1);
    this.riding.report(vehicle, velocity);
  }

  /** Gives up whatever is under way. */
  stop(): void {
    this.steps = [];
    this.stepStartMs = undefined;
    this.halt();
  }

  /** Returns when the current step ends. */
  update(nowMs: number): number {
    while (this.steps.length > 0) {
      this.stepStartMs ??= nowMs;
      const remainingMs = this.steps[0](nowMs - this.stepStartMs);
      if (remainingMs > 0) return nowMs + Math.ceil(remainingMs);
      this.steps.shift();
      this.stepStartMs = undefined;
    }
    return Infinity;
  }

  private halt(): void {
    this.travelling = false;
    this.character.velocity = ZERO;
    this.character.changed();
  }

  private start(steps: Step[]): void {
    this.stop();
    this.steps = steps;
  }

  private travel({ x, y, z }: Vector3, speed: number): Step {
    const { character } = this;
    if (!(speed > 0 && speed < Infinity)) throw character.cannot("move", `the speed must be above 0, not ${speed}`);
    if (![x, y, z].every(Number.isFinite)) throw character.cannot("move", `(${x}, ${y}, ${z}) is not a position`);
    const from = character.position;
    const to = { x, y, z };
    const durationMs = (distanceBetween(from, to) / speed) * 1000;
    const velocity = times(minus(to, from), 1000 / durationMs / STEPS_PER_SECOND);
    const angle = headingTowards(from, to, character.angle);
    return (elapsedMs) => {
      character.position = along(from, to, elapsedMs / durationMs);
      character.angle = angle;
      character.velocity = velocity;
      this.travelling = true;
      if (elapsedMs >= durationMs) this.halt();
      return durationMs - elapsedMs;
    };
  }

  private assertOnFoot(action: string): void {
    this.character.assertInControl(action);
    if (this.character.vehicle) throw this.character.cannot(action, "the player is in a vehicle");
  }

  private streamedVehicle(id: number, action: string): StreamedVehicle {
    const vehicle = this.riding.vehicleOf(id);
    if (!vehicle) throw this.character.cannot(action, "it is not streamed in");
    return vehicle;
  }

  private eject(): void {
    this.stop();
    this.character.leaveVehicle();
  }

  private followOrders(): void {
    const { wire, character } = this;
    const onOwnVehicle = (type: packets.PacketType<unknown, { vehicle: number }>, act: () => void): void => {
      wire.on(type, ({ vehicle }) => vehicle === (character.vehicle?.engine ?? character.vehicle)?.vehicle && act());
    };
    for (const type of [packets.SetPosition, packets.SetPositionFindGround]) {
      wire.on(type, ({ position }) => {
        this.eject();
        character.position = position;
      });
    }
    wire.on(packets.PutInVehicle, ({ vehicle: id, seat }) => {
      const vehicle = this.riding.vehicleOf(id);
      if (!vehicle || character.phase !== "playing") return;
      this.stop();
      this.riding.sit(vehicle, seat);
    });
    wire.on(packets.ClearAnimations, ({ player }) => {
      if (player === character.id && (character.vehicle || !this.travelling)) this.eject();
    });
    wire.on(packets.RemoveFromVehicle, () => character.vehicle && this.eject());
    wire.on(packets.SetControllable, ({ on }) => on || this.stop());
    wire.on(packets.SetVelocity, ({ velocity }) => character.vehicle || this.shove(velocity));
    wire.on(
      packets.SetVehicleVelocity,
      ({ angular, velocity }) => character.driving && !angular && this.shove(velocity),
    );
    onOwnVehicle(packets.VehicleStreamOut, () => this.eject());
    onOwnVehicle(packets.VehicleStreamIn, () => this.eject());
    onOwnVehicle(packets.SetVehicleParams, () => this.travelling && !this.canDrive && this.stop());
    onOwnVehicle(packets.SetVehiclePosition, () => this.stop());
    for (const type of [
      packets.SetVehicleAngle,
      packets.SetVehicleHealth,
      packets.AttachTrailer,
      packets.DetachTrailer,
    ]) {
      onOwnVehicle(type, () => character.changed());
    }
  }

  /** With no physics to carry it on, a velocity from the server shows in one sync and moves nothing. */
  private shove(velocity: Vector3): void {
    this.character.velocity = velocity;
    this.character.changed();
  }
}

function after(delayMs: number, act: () => void): Step {
  return (elapsedMs) => {
    if (elapsedMs >= delayMs) act();
    return delayMs - elapsedMs;
  };
}
