// The world refuses all of these by itself. Here they become findings, for an owner who wants to kick for them.
import {
  BULLET_WEAPONS,
  componentFits,
  type Evidence,
  HIT_TYPES,
  isInWorld,
  isSeatShared,
  passengerSeatsOf,
  VEHICLE_EVENTS,
  type Vehicle,
  weaponSlotOf,
} from "../../module-api/index.ts";
import { type BulletSync, type Incoming, VehicleEvent } from "../../protocol/index.ts";
import { figuresOf, type Guard } from "../guard.ts";
import type { MainSync, PlayerRecord } from "../record/record.ts";

/** No setting or pardon lets one of these through. */
function refuse(guard: Guard, record: PlayerRecord, evidence: Evidence): false {
  guard.tolerates(record, "crasher", evidence);
  return false;
}

export function admitsValues(guard: Guard, record: PlayerRecord, { weapon, position }: MainSync): boolean {
  if (weaponSlotOf(weapon) < 0) return refuse(guard, record, { weapon });
  return isInWorld(position) || refuse(guard, record, { position: figuresOf(position) });
}

export function admitsSeat(guard: Guard, record: PlayerRecord, { id, model }: Vehicle, seat: number): boolean {
  if (seat >= 1 && (seat <= passengerSeatsOf(model) || isSeatShared(model, seat))) return true;
  return refuse(guard, record, { vehicle: id, seat });
}

export function admitsBullet(
  guard: Guard,
  record: PlayerRecord,
  { weapon, hitType }: Incoming<typeof BulletSync>,
): boolean {
  return (
    (BULLET_WEAPONS.has(weapon) && hitType <= HIT_TYPES.playerObject) || refuse(guard, record, { weapon, hitType })
  );
}

export function checkParts(guard: Guard): void {
  guard.filter(VehicleEvent, (record, { vehicle: id, event, arg1 }) => {
    const { vehicle } = record;
    if (event !== VEHICLE_EVENTS.component || vehicle?.id !== id || componentFits(vehicle.model, arg1)) return true;
    return refuse(guard, record, { vehicle: id, component: arg1 });
  });
}
