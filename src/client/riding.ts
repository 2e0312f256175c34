import { ID_RANGES, passengerSeatsOf } from "../protocol/constants.ts";
import type { Vector3 } from "../protocol/index.ts";
import * as packets from "../protocol/index.ts";
import {
  CARRIAGE_MODEL_BY_ENGINE,
  CARRIAGES_PER_TRAIN,
  isSeatShared,
  OVERFLOW_SEAT,
  runsOnRails,
} from "../protocol/vehicle-kinds.ts";
import type { Character } from "./character.ts";
import { distanceBetween, forwardOf, ZERO } from "./geometry.ts";
import type { StreamedVehicle } from "./seen/vehicles.ts";
import type { Wire } from "./wire.ts";

const TRAILER_MODELS: ReadonlySet<number> = new Set([435, 450, 584, 591, 606, 607, 608, 610, 611]);
/** How long a trailer rocks on its springs after it is made or put somewhere. */
const SETTLING_MS = 2000;
const REPORTING_METRES = 90;

/** What the game does with vehicles of its own accord: rails, carriages, engines, and trailers that settle. */
export class Riding {
  /** The point of the track that is nearest to a position. This game has no map, so by default track is everywhere. */
  nearestRail: (position: Vector3) => Vector3 = (position) => position;
  /** A change of skin in a seat leaves the player in the wrong pose, until they are seated again. */
  sitsWrongly = false;
  private hasManualEngines = false;
  private readonly settledAtMs = new Map<StreamedVehicle, number>();

  constructor(
    private readonly wire: Wire,
    private readonly character: Character,
    private readonly vehicles: ReadonlyMap<number, StreamedVehicle>,
  ) {
    wire.on(packets.InitGame, ({ manualEngine }) => {
      this.hasManualEngines = manualEngine;
    });
    wire.on(packets.SetSkin, ({ player }) => {
      if (player === character.id) this.sitsWrongly = character.vehicle !== undefined;
    });
    wire.on(packets.VehicleStreamIn, ({ vehicle }) => this.land(vehicle));
    wire.on(packets.SetVehiclePosition, ({ vehicle }) => this.land(vehicle));
  }

  /** Also finds the carriages, which the game makes by itself under the ids after their engine's. */
  vehicleOf(id: number): StreamedVehicle | undefined {
    for (let ahead = id; ahead >= Math.max(id - CARRIAGES_PER_TRAIN, ID_RANGES.vehicles.first); ahead--) {
      const vehicle = this.vehicles.get(ahead);
      if (vehicle === undefined) continue;
      if (ahead === id) return vehicle;
      const model = CARRIAGE_MODEL_BY_ENGINE[vehicle.model];
      // It inherits the rest, and so goes where its engine goes.
      return model === undefined
        ? undefined
        : Object.assign(Object.create(vehicle), { vehicle: id, model, engine: vehicle });
    }
    return undefined;
  }

  /** The seat that the game reports for one who takes `seat`, or undefined if the vehicle has no room there. */
  seatIn({ model }: StreamedVehicle, seat: number): number | undefined {
    if (!Number.isInteger(seat) || seat < 0) return undefined;
    if (seat <= passengerSeatsOf(model)) return seat;
    return isSeatShared(model, seat) ? OVERFLOW_SEAT : undefined;
  }

  sit(vehicle: StreamedVehicle, seat: number): void {
    this.sitsWrongly = false;
    this.character.sit(vehicle, seat);
  }

  engineRuns({ params }: StreamedVehicle): boolean {
    const engine = params?.engine ?? -1;
    return engine === 1 || (engine !== 0 && !this.hasManualEngines);
  }

  /** Tells the server where a vehicle with no driver is. The game never does that for a train. */
  report(vehicle: StreamedVehicle, velocity: Vector3 = ZERO): void {
    if (runsOnRails(vehicle.model)) return;
    const { character } = this;
    const forward = forwardOf(vehicle.angle);
    this.wire.send(packets.UnoccupiedSync, {
      vehicle: vehicle.vehicle,
      seat: character.vehicle === vehicle ? character.seat : 0,
      right: { x: forward.y, y: -forward.x, z: 0 },
      forward,
      position: vehicle.position,
      velocity,
      spin: ZERO,
      vehicleHealth: vehicle.health,
    });
  }

  /** Goes with each sync of a driver, for whom it matters: they may be given the trailer at any moment. */
  reportSettling(): void {
    const { character, vehicles, settledAtMs } = this;
    for (const [trailer, atMs] of settledAtMs) {
      const id = trailer.vehicle;
      const isHitched = [...vehicles.values()].some((cab) => cab.trailer === id);
      if (isHitched || this.wire.nowMs >= atMs || vehicles.get(id) !== trailer) settledAtMs.delete(trailer);
      else if (distanceBetween(character.position, trailer.position) <= REPORTING_METRES) this.report(trailer);
    }
  }

  private land(id: number): void {
    const vehicle = this.vehicles.get(id);
    if (vehicle && runsOnRails(vehicle.model)) vehicle.position = this.nearestRail(vehicle.position);
    if (vehicle && TRAILER_MODELS.has(vehicle.model)) this.settledAtMs.set(vehicle, this.wire.nowMs + SETTLING_MS);
  }
}
