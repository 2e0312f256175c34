// Getting in and out of vehicles, in the time that the games take to show it.
import { Deferred } from "../../../core/door/deferred.ts";
import { EnterVehicle, ExitVehicle } from "../../../protocol/index.ts";
import type { Vector3 } from "../../values.ts";
import type { Vehicle } from "../../vehicles/vehicle.ts";
import type { Npc, Task } from "../npc.ts";
import type { Npcs } from "../npcs.ts";
import { checkSeat, doorOf, rivalFor } from "../seating.ts";
import { approach, type Pace } from "./travel.ts";

const DURATIONS_MS = { entry: 2500, carjack: 5800, exit: 1500 } as const;
const AT_DOOR_METRES = 0.2;

export class Entry implements Task {
  readonly kind = "entering";
  readonly done = new Deferred<boolean>();
  /** Undefined on the way to the door. */
  leftMs: number | undefined = undefined;

  constructor(
    private readonly npc: Npc,
    private readonly npcs: Npcs,
    private readonly pace: Pace,
    readonly target: Vehicle,
    readonly seat: number,
  ) {
    checkSeat(target, seat);
  }

  get destination(): Vector3 {
    return doorOf(this.target, this.seat);
  }

  step(elapsedMs: number): boolean | undefined {
    const { npc, target, seat, pace } = this;
    const { seating, reports } = this.npcs;
    if (!target.exists || target.virtualWorld !== npc.virtualWorld || seating.vehicleOf(npc)) return false;
    if (this.leftMs === undefined) {
      const door = { position: this.destination, stopWithin: AT_DOOR_METRES };
      if (approach(npc, door, pace, (pace.speed * elapsedMs) / 1000) === undefined) return undefined;
      npc.halt();
      this.leftMs = rivalFor(target, seat) ? DURATIONS_MS.carjack : DURATIONS_MS.entry;
      reports.send(npc, EnterVehicle, { vehicle: target.id, asPassenger: seat > 0 });
      return undefined;
    }
    this.leftMs -= elapsedMs;
    if (this.leftMs > 0) return undefined;
    seating.seat(npc, target, seat);
    return true;
  }
}

export class Exit implements Task {
  readonly kind = "leaving";
  readonly done = new Deferred<boolean>();
  private leftMs: number | undefined = undefined;

  constructor(
    private readonly npc: Npc,
    private readonly npcs: Npcs,
  ) {}

  step(elapsedMs: number): boolean | undefined {
    const { seating, reports } = this.npcs;
    const vehicle = seating.vehicleOf(this.npc);
    if (vehicle === undefined) return true;
    if (this.leftMs === undefined) {
      this.leftMs = DURATIONS_MS.exit;
      reports.send(this.npc, ExitVehicle, { vehicle: vehicle.id });
      return undefined;
    }
    this.leftMs -= elapsedMs;
    return this.leftMs > 0 ? undefined : seating.unseat(this.npc);
  }
}
