import { distance, FULL_VEHICLE_HEALTH, VEHICLE_EVENTS, type Vehicle } from "../../module-api/index.ts";
import type { Vector3 } from "../../protocol/index.ts";
import * as packets from "../../protocol/index.ts";
import { type Guard, rounded } from "../guard.ts";
import { hasVisited } from "../record/gifts.ts";
import type { PlayerRecord } from "../record/record.ts";
import { PAY_N_SPRAYS } from "../record/stock.ts";
import { hasFallenThrough, speedOf } from "./movement.ts";

/** In metres a second: more than twice a jet's speed. */
const FASTEST_VEHICLE = 175;
const TRAILER_METRES = 25;
const MOD_SHOP_LAG_MS = 10_000;
/** The mod shops are interiors, high in the sky. */
const MOD_SHOP_HEIGHT = 900;
const NO_PAINT_JOB = 3;

/** What is done to vehicles: repairs, tuning, pulling and shooting them. */
export class VehicleCare {
  constructor(private readonly guard: Guard) {
    guard.filter(packets.UnoccupiedSync, (record, { vehicle, velocity }) =>
      this.admitsVelocity(record, vehicle, velocity),
    );
    guard.filter(packets.TrailerSync, (record, { trailer, position, velocity }) => {
      return this.admitsVelocity(record, trailer, velocity) && this.admitsTrailer(record, trailer, position);
    });
    guard.filter(packets.VehicleEvent, (record, packet) => this.admitsTuning(record, packet));
  }

  /** The first report from a seat is taken on trust: their game's copy may have missed the last dents. */
  admitsHealth(record: PlayerRecord, vehicle: Vehicle, sync: { vehicleHealth: number; position: Vector3 }): boolean {
    const isFirst = vehicle !== record.vehicle || record.seat !== 0;
    const { vehicleHealth: health } = sync;
    if (
      isFirst
        ? health <= Math.max(record.toughVehicles.get(vehicle.id) ?? FULL_VEHICLE_HEALTH, Math.fround(vehicle.health))
        : record.vehicleHealth.allows(health)
    )
      return true;
    return this.admitsRepair(record, vehicle, sync, isFirst);
  }

  /** Call before the record has the new seat. */
  followHealth(record: PlayerRecord, vehicle: Vehicle, health: number): void {
    if (vehicle !== record.vehicle || record.seat !== 0) {
      const ordered = Math.max(health, Math.fround(vehicle.health));
      record.vehicleHealth.value = health;
      record.vehicleHealth.set(ordered, record.orders.now());
    } else record.vehicleHealth.follow(health);
  }

  private admitsRepair(
    record: PlayerRecord,
    vehicle: Vehicle,
    { vehicleHealth: health, position }: { vehicleHealth: number; position: Vector3 },
    isFirst: boolean,
  ): boolean {
    const { player } = record;
    if (this.guard.context.needs.vehicles.riderOf(player).awaitsOrder(vehicle.id, "health") && isFirst) return true;
    if (health <= FULL_VEHICLE_HEALTH && (this.isInModShop(record) || hasVisited(record, PAY_N_SPRAYS, position)))
      return true;
    const allowed = isFirst ? vehicle.health : record.vehicleHealth.value;
    return this.guard.tolerates(record, "vehicleRepair", { vehicle: vehicle.id, health, allowed }, () =>
      player.send(packets.SetVehicleHealth, { vehicle: vehicle.id, health: allowed }),
    );
  }

  private isInModShop({ player, modShopAtMs, trail }: PlayerRecord): boolean {
    const { needs, clock } = this.guard.context;
    if (clock.now() - modShopAtMs <= MOD_SHOP_LAG_MS) return true;
    return needs.vehicles.riderOf(player).isInModShop && trail.position.z > MOD_SHOP_HEIGHT;
  }

  private admitsTuning(
    record: PlayerRecord,
    { vehicle: id, event, arg1 }: packets.Incoming<typeof packets.VehicleEvent>,
  ): boolean {
    const { player, vehicle } = record;
    const isPart = event === VEHICLE_EVENTS.component;
    const isPaint = event === VEHICLE_EVENTS.paintJob && arg1 < NO_PAINT_JOB;
    if (!(isPart || isPaint) || vehicle?.id !== id || this.isInModShop(record)) return true;
    if (isPart ? vehicle.components.includes(arg1) : vehicle.paintJob === arg1) return true;
    return this.guard.tolerates(record, "tuning", { vehicle: id, [isPart ? "component" : "paintJob"]: arg1 }, () => {
      if (isPart) player.send(packets.RemoveComponent, { vehicle: id, component: arg1 });
      else
        player.send(packets.VehicleEvent, {
          player: player.id,
          vehicle: id,
          event,
          arg1: vehicle.paintJob ?? NO_PAINT_JOB,
          arg2: 0,
        });
    });
  }

  private admitsVelocity(record: PlayerRecord, id: number, velocity: Vector3): boolean {
    const speed = speedOf(velocity);
    return (
      speed <= FASTEST_VEHICLE + record.boostSpeed || this.tolerates(record, "carShot", id, { speed: rounded(speed) })
    );
  }

  private admitsTrailer(record: PlayerRecord, id: number, position: Vector3): boolean {
    const { trail } = record;
    if (!record.vehicle || trail.canBeNear(position, record.reachAt(this.guard.context.clock.now()) + TRAILER_METRES))
      return true;
    // The driver's sync that would explain it may have been lost.
    if (hasFallenThrough(record, position) || this.guard.waits(record, "trailerPull", false)) return false;
    return this.tolerates(record, "trailerPull", id, { metres: rounded(distance(trail.position, position)) });
  }

  private tolerates(
    record: PlayerRecord,
    check: "carShot" | "trailerPull",
    id: number,
    figures: Record<string, number>,
  ): boolean {
    const { player } = record;
    return this.guard.tolerates(record, check, { vehicle: id, ...figures }, () => {
      const vehicle = this.guard.context.needs.vehicles.meantBy(player, id);
      if (vehicle && !vehicle.driver)
        player.send(packets.SetVehiclePosition, { vehicle: id, position: vehicle.position });
    });
  }
}
