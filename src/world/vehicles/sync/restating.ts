// A relayed sync can reach a viewer after an order that was given later, and undo it. While the vehicle is driven the
// next sync mends that. If none follows, the server says how things stand.
import type { Timer } from "../../../core/door/timeline.ts";
import { ID_RANGES } from "../../../protocol/constants.ts";
import * as packets from "../../../protocol/index.ts";
import { runsOnRails } from "../models/model.ts";
import { type PartContext, vehiclePart } from "../part-module.ts";
import type { Vehicle } from "../vehicle.ts";
import type { Vehicles } from "../vehicles.ts";

/** How long a sync can be on its way. */
const IN_FLIGHT_MS = 2000;
const UNDOABLE = [
  packets.VehicleStreamIn,
  packets.SetVehiclePosition,
  packets.SetVehicleHealth,
  packets.AttachTrailer,
  packets.DetachTrailer,
];

function restate({ needs: { vehicles, players }, clock }: PartContext, vehicle: Vehicle, hasTowed: boolean): void {
  const { id, model, position, condition, trailer } = vehicle;
  const isAtRest = clock.now() - condition.rolledAtMs >= IN_FLIGHT_MS / 2 && !vehicle.move;
  if (isAtRest && !runsOnRails(model)) vehicles.tell(vehicle, packets.SetVehiclePosition, { vehicle: id, position });
  if (!condition.isWrecked) vehicles.tell(vehicle, packets.SetVehicleHealth, { vehicle: id, health: condition.health });
  if (trailer) {
    const viewers = vehicles.viewersOf(vehicle).filter((viewer) => vehicles.sees(viewer, trailer));
    players.sendToEach(viewers, packets.AttachTrailer, { vehicle: id, trailer: trailer.id });
  } else if (hasTowed) vehicles.tell(vehicle, packets.DetachTrailer, { vehicle: id });
}

function restateOrders(context: PartContext, vehicles: Vehicles): void {
  const { onAccepted, onOutgoing, clock } = context;
  // By id, since a sync cannot know that the id has passed to another vehicle.
  const [relayedAtMs, towedAtMs] = [0, 1].map(() =>
    new Float64Array(ID_RANGES.vehicles.last + 1).fill(Number.NEGATIVE_INFINITY),
  );
  const timers = new Map<number, Timer>();
  const plan = (id: number): void => {
    const orderedAtMs = clock.now();
    if (!(orderedAtMs - relayedAtMs[id] < IN_FLIGHT_MS)) return;
    timers.get(id)?.cancel();
    const finish = (): void => {
      timers.delete(id);
      const vehicle = vehicles.byId(id);
      if (vehicle === undefined || vehicle.driver || vehicle.cab?.driver) return;
      relayedAtMs[id] = Number.NEGATIVE_INFINITY;
      restate(context, vehicle, orderedAtMs - towedAtMs[id] < IN_FLIGHT_MS);
    };
    timers.set(id, clock.after(IN_FLIGHT_MS, finish));
  };
  onAccepted(packets.DriverSync, (_player, { vehicle, trailer }) => {
    relayedAtMs[vehicle] = clock.now();
    if (trailer !== 0) towedAtMs[vehicle] = relayedAtMs[trailer] = clock.now();
  });
  for (const type of UNDOABLE) onOutgoing<{ vehicle: number }>(type, (_player, { vehicle }) => plan(vehicle));
}

export const restatingModule = vehiclePart("vehicleRestating", "Repeats orders that a late sync may have undone.", [
  restateOrders,
]);
