// Puts NPCs in vehicles and takes them out, at once.
import { passengerSeatsOf } from "../../protocol/constants.ts";
import type { Player } from "../players/player.ts";
import type { Players } from "../players/players.ts";
import { headingOf, ORIGIN, plus, quaternionOf } from "../space/geometry.ts";
import type { Vector3 } from "../values.ts";
import { isSeatShared, modelInfoOf, modelNameOf } from "../vehicles/models/model.ts";
import { lift, orderSeat } from "../vehicles/seat-orders.ts";
import type { Vehicle } from "../vehicles/vehicle.ts";
import type { Vehicles } from "../vehicles/vehicles.ts";
import type { Npc } from "./npc.ts";

/** From a seat to where one stands to open its door. */
const DOOR_METRES = { aside: 1.3, back: 0.6 } as const;

export function doorOf({ model, position, rotation }: Vehicle, seat: number): Vector3 {
  const { frontSeat = ORIGIN, rearSeat = frontSeat } = modelInfoOf(model);
  const { x, y, z } = seat < 2 ? frontSeat : rearSeat;
  const [right, forward] = [(Math.abs(x) + DOOR_METRES.aside) * (seat % 2 === 0 ? -1 : 1), y - DOOR_METRES.back];
  const radians = (headingOf(rotation) * Math.PI) / 180;
  const [sin, cos] = [Math.sin(radians), Math.cos(radians)];
  return {
    x: position.x + right * cos - forward * sin,
    y: position.y + right * sin + forward * cos,
    z: position.z + z,
  };
}

export const rivalFor = (vehicle: Vehicle, seat: number): Player | undefined =>
  isSeatShared(vehicle.model, seat) ? undefined : vehicle.occupantOf(seat);

export function checkSeat({ model, head, id }: Vehicle, seat: number): void {
  if (seat < 0 || seat > passengerSeatsOf(model) || (seat === 0 && head.id !== id))
    throw new Error(`a ${modelNameOf(model)} has no seat ${seat}`);
}

export class Seating {
  constructor(
    private readonly players: Players,
    private readonly vehicles: Vehicles,
  ) {}

  vehicleOf(npc: Npc): Vehicle | undefined {
    return this.vehicles.riders.of(npc).vehicle;
  }

  /** Undefined on foot. */
  seatOf(npc: Npc): number | undefined {
    return this.vehicleOf(npc)?.occupants.get(npc);
  }

  /** Whoever has the seat is thrown out. */
  seat(npc: Npc, vehicle: Vehicle, seat: number): void {
    const rival = rivalFor(vehicle, seat);
    if (rival && rival !== npc) lift(rival);
    npc.virtualWorld = vehicle.virtualWorld;
    npc.rotation = vehicle.rotation;
    orderSeat(this.vehicles, npc, vehicle, seat);
    this.players.noteTeleport(npc, vehicle.position);
  }

  /** Stands it by the door. Returns whether it had a seat. */
  unseat(npc: Npc): boolean {
    const { vehicle, seat } = this.vehicles.riders.of(npc);
    npc.isOrderedOut = false;
    if (vehicle === undefined) return false;
    if (seat === 0) vehicle.velocity = ORIGIN;
    this.vehicles.unseat(npc);
    npc.hold({ siren: undefined, landingGear: undefined, special: undefined });
    npc.position = doorOf(vehicle, seat);
    npc.rotation = quaternionOf(headingOf(vehicle.rotation));
    npc.halt();
    return true;
  }

  /** Scripts may have moved what it sits in or stands on. */
  ride(npc: Npc): void {
    const vehicle = this.vehicleOf(npc);
    const { on, offset } = npc.surf;
    if (npc.isOrderedOut || (vehicle && vehicle.virtualWorld !== npc.virtualWorld)) this.unseat(npc);
    else if (vehicle) {
      npc.position = vehicle.position;
      npc.rotation = vehicle.rotation;
      if (vehicle.trailer && vehicle.driver === npc) this.vehicles.track(vehicle.trailer, vehicle.position);
    } else if (on?.exists) {
      npc.position = plus(on.move?.position ?? on.position, offset);
    } else if (on) npc.surf = { on: undefined, offset };
  }
}
