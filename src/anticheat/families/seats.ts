import {
  distance,
  type Order,
  type Player,
  type PlayerData,
  runsOnRails,
  type Vehicle,
} from "../../module-api/index.ts";
import { EnterVehicle, SetPosition, SetVehiclePosition, type Vector3 } from "../../protocol/index.ts";
import { type Guard, rounded } from "../guard.ts";
import type { PlayerRecord } from "../record/record.ts";
import { canHaveRolled } from "../record/rolling.ts";
import { AIRCRAFT, REMOTE_CONTROLLED } from "../record/stock.ts";
import { speedOf } from "./movement.ts";

/** From a door to the middle of the longest plane. */
const DOOR_METRES = 15;
/** From pressing the key to sitting, with a walk round the car and a fight for the seat. */
const BOARDING_MS = 10_000;
/** In a shorter gap between two reports, nobody has got out and in again. */
const SHORTEST_CHANGE_MS = 1000;
/** How old their game's view of a moving vehicle can be, beyond their ping. */
const VIEW_LAG_MS = 1500;

/** How far behind its stored place the player's game can show a vehicle that another drives. */
export const driftOf = ({ connection }: Player, { driver, velocity }: Vehicle): number =>
  driver ? (speedOf(velocity) * (connection.pingMs + VIEW_LAG_MS)) / 1000 : 0;

class Boarder {
  boardedAt: Vector3 | undefined = undefined;
  boarding: Vehicle | undefined = undefined;
  /** The last order to bring back a vehicle that they were put in. */
  recall: Order | undefined = undefined;
}

/** Getting into vehicles, and out. */
export class Seats {
  private readonly states: PlayerData<Boarder>;

  constructor(private readonly guard: Guard) {
    const { playerData, needs, clock } = guard.context;
    this.states = playerData(() => new Boarder());
    guard.filter(EnterVehicle, (record, packet) => {
      const vehicle = needs.vehicles.meantBy(record.player, packet.vehicle);
      // The request is reliable, and so can come after the syncs from the seat.
      if (
        !vehicle ||
        !record.player.isSpawned ||
        record.vehicle ||
        runsOnRails(vehicle.model) ||
        this.reaches(record, vehicle, record.reachAt(clock.now())) ||
        canHaveRolled(vehicle, record.trail.position)
      )
        return true;
      return guard.tolerates(record, "remoteEntry", this.evidenceOf(record, vehicle), () =>
        this.returnVehicle(record, vehicle),
      );
    });
    guard.follow(EnterVehicle, (record, packet) => {
      const vehicle = needs.vehicles.get(packet.vehicle);
      record.hasFlown ||= vehicle !== undefined && AIRCRAFT.has(vehicle.model);
      this.states.of(record.player).boarding = vehicle && !vehicle.isLockedFor(record.player) ? vehicle : undefined;
      // One that has rolled to them is no reason to turn up where it was.
      if (vehicle && this.reaches(record, vehicle, record.reachAt(clock.now())))
        record.trail.tolerate({ position: record.trail.position, vehicle, order: record.orders.now(BOARDING_MS) });
    });
  }

  admits(record: PlayerRecord, vehicle: Vehicle, seat: number, position: Vector3): boolean {
    // The game has put the train on the nearest rails, and the server cannot know where those are.
    if (runsOnRails(vehicle.model) && !vehicle.isOnTrack) record.trail.allow({ position, order: record.orders.now() });
    if (vehicle !== record.vehicle || seat !== record.seat) return this.admitsNewSeat(record, vehicle, seat, position);
    return record.ejection === undefined || record.ejection.isPending || this.admitsStaying(record, vehicle);
  }

  /** Call for an on-foot sync of one who was seated, before its position is judged. */
  noteLeaving(record: PlayerRecord, { model }: Vehicle): void {
    const state = this.states.of(record.player);
    if (state.boardedAt && REMOTE_CONTROLLED.has(model))
      record.trail.tolerate({ position: state.boardedAt, order: record.orders.now() });
    state.boardedAt = undefined;
  }

  /** Call before the trail moves on. */
  follow(record: PlayerRecord, vehicle: Vehicle | undefined, seat: number): void {
    if (vehicle === record.vehicle && seat === record.seat) return;
    if (vehicle)
      Object.assign(this.states.of(record.player), { boardedAt: record.trail.position, boarding: undefined });
    record.hasFlown ||= vehicle !== undefined && AIRCRAFT.has(vehicle.model);
    record.vehicle = vehicle;
    record.seat = seat;
    record.ejection = undefined;
  }

  /** For a new passenger, before `follow`. Their reports do not move a vehicle, so one that has rolled to them is moved here. */
  bringToPassenger(record: PlayerRecord, vehicle: Vehicle, position: Vector3): void {
    if (runsOnRails(vehicle.model) || this.reaches(record, vehicle, record.trail.reach)) return;
    if (this.hasRolledTo(record, vehicle, position)) this.guard.context.needs.vehicles.place(vehicle, position);
  }

  private admitsNewSeat(record: PlayerRecord, vehicle: Vehicle, seat: number, position: Vector3): boolean {
    const { guard } = this;
    const { player, trail } = record;
    const rider = guard.context.needs.vehicles.riderOf(player);
    const isStored = rider.vehicle === vehicle && rider.seat === seat;
    if (trail.places.some((place) => place.vehicle === vehicle && place.isSeat))
      return this.admitsOrderedSeat(record, vehicle, position);
    if (isStored) return true;
    const evidence = { ...this.evidenceOf(record, vehicle), seat };
    const eject = (): void => {
      player.send(SetPosition, { position: trail.position });
      this.returnVehicle(record, vehicle);
    };
    if (!this.reaches(record, vehicle, trail.reach) && !this.hasRolledTo(record, vehicle, position)) {
      if (!guard.tolerates(record, "vehicleWarp", evidence, eject)) return false;
      // A warp that is let through is no teleport besides.
      trail.tolerate({ position: vehicle.position, order: record.orders.now() });
      return true;
    }
    if (record.vehicle && record.gapMs < SHORTEST_CHANGE_MS) {
      // A driver who gets in by the passenger's door slides across.
      const slidesAcross = record.vehicle === vehicle && record.seat === 1 && seat === 0;
      return (
        slidesAcross ||
        guard.tolerates(record, "seatChange", { ...evidence, from: record.vehicle.id, fromSeat: record.seat }, eject)
      );
    }
    const wasOpen = this.states.of(player).boarding === vehicle;
    return wasOpen || !vehicle.isLockedFor(record.player) || guard.tolerates(record, "lockedVehicle", evidence, eject);
  }

  /** The script meant them to be where it has the vehicle. If their game has it elsewhere, it is fetched, once. */
  private admitsOrderedSeat(record: PlayerRecord, vehicle: Vehicle, position: Vector3): boolean {
    const { player, trail, orders } = record;
    // An empty train rolls on unreported.
    if (runsOnRails(vehicle.model)) trail.tolerate({ position, order: orders.now() });
    const isReportedByOthers = vehicle.head !== vehicle || (vehicle.driver ?? player) !== player;
    if (isReportedByOthers || trail.canBeNear(position, trail.reach) || !this.guard.stops(record, "vehicleTeleport"))
      return true;
    const state = this.states.of(player);
    if (state.recall?.isPending) return false;
    player.send(SetVehiclePosition, { vehicle: vehicle.id, position: vehicle.position });
    state.recall = orders.now();
    trail.tolerate({ position: vehicle.position, vehicle, isSeat: true, order: state.recall });
    return false;
  }

  private hasRolledTo({ trail }: PlayerRecord, vehicle: Vehicle, position: Vector3): boolean {
    return trail.canBeNear(position, trail.reach) && (runsOnRails(vehicle.model) || canHaveRolled(vehicle, position));
  }

  private admitsStaying(record: PlayerRecord, vehicle: Vehicle): boolean {
    // Nobody gets out at speed, or off a train.
    if (record.trail.speed > 1 || runsOnRails(vehicle.model) || REMOTE_CONTROLLED.has(vehicle.model)) {
      record.ejection = undefined;
      return true;
    }
    return this.guard.tolerates(record, "ignoredEjection", { vehicle: vehicle.id }, () =>
      this.guard.putBack(record, false),
    );
  }

  private reaches({ trail, player }: PlayerRecord, vehicle: Vehicle, metres: number): boolean {
    // A carriage is stored at its engine's place, far ahead.
    if (vehicle.head !== vehicle && vehicle.head.driver) return true;
    return trail.canBeNear(vehicle.position, metres + DOOR_METRES + driftOf(player, vehicle));
  }

  private evidenceOf({ trail }: PlayerRecord, { id, position }: Vehicle): { vehicle: number; metres: number } {
    return { vehicle: id, metres: rounded(distance(trail.position, position)) };
  }

  /** It may have rolled away in their game alone. */
  private returnVehicle({ player }: PlayerRecord, { id, position, driver }: Vehicle): void {
    if (!driver) player.send(SetVehiclePosition, { vehicle: id, position });
  }
}
