// The hot path: one filter for each main sync runs every family, and allocates nothing while all is well.
import { DriverSync, OnFootSync, PassengerSync } from "../protocol/index.ts";
import { admitsSeat, admitsValues } from "./families/crashers.ts";
import { GodMode } from "./families/god-mode.ts";
import { Movement, speedOf } from "./families/movement.ts";
import { Physics } from "./families/physics.ts";
import { Seats } from "./families/seats.ts";
import { VehicleCare } from "./families/vehicles.ts";
import { Vitals } from "./families/vitals.ts";
import type { Weapons } from "./families/weapons.ts";
import type { Guard } from "./guard.ts";
import type { MainSync, PlayerRecord } from "./record/record.ts";

/** The world refuses the syncs of anyone else. */
const isPlaying = ({ player }: PlayerRecord): boolean => player.isSpawned && !player.spectating;

export function checkMainSyncs(guard: Guard, weapons: Weapons): void {
  const { vehicles } = guard.context.needs;
  const movement = new Movement(guard);
  const physics = new Physics(guard);
  const seats = new Seats(guard);
  const care = new VehicleCare(guard);
  const vitals = new Vitals(guard);
  const godMode = new GodMode(guard);

  const admitsBody = (record: PlayerRecord, sync: MainSync, vehicleHealth: number): boolean =>
    vitals.admits(record, sync) &&
    weapons.admitsHeld(record, sync.weapon, sync.position) &&
    godMode.admits(record, sync.health + sync.armour, vehicleHealth);
  const followBody = (record: PlayerRecord, sync: MainSync): void => {
    vitals.follow(record, sync);
    weapons.followHeld(record, sync.weapon);
  };

  guard.filter(OnFootSync, (record, sync) => {
    if (!isPlaying(record)) return true;
    if (!admitsValues(guard, record, sync)) return false;
    const speed = speedOf(sync.velocity);
    // One who stands on something reports their own velocity, not that of what carries them.
    movement.pass(record, sync.surfId === 0 ? speed : Number.POSITIVE_INFINITY, sync.surfId !== 0);
    if (record.vehicle) seats.noteLeaving(record, record.vehicle);
    return (
      movement.admits(record, sync, false) &&
      admitsBody(record, sync, 0) &&
      vitals.admitsAction(record, sync) &&
      physics.admitsOnFoot(record, sync, speed)
    );
  });
  guard.follow(OnFootSync, (record, sync) => {
    seats.follow(record, undefined, 0);
    if (!movement.follow(record, sync.position, speedOf(sync.velocity))) physics.noteJump(record);
    followBody(record, sync);
    vitals.followAction(record, sync.specialAction);
  });

  guard.filter(DriverSync, (record, sync) => {
    const vehicle = vehicles.meantBy(record.player, sync.vehicle);
    if (vehicle === undefined || !isPlaying(record)) return true;
    if (!admitsValues(guard, record, sync)) return false;
    const speed = speedOf(sync.velocity);
    movement.pass(record, speed, vehicle === record.vehicle);
    return (
      seats.admits(record, vehicle, 0, sync.position) &&
      movement.admits(record, sync, true) &&
      care.admitsHealth(record, vehicle, sync) &&
      admitsBody(record, sync, sync.vehicleHealth) &&
      physics.admitsDriver(record, sync, speed, vehicle)
    );
  });
  guard.follow(DriverSync, (record, sync) => {
    const vehicle = vehicles.get(sync.vehicle);
    if (vehicle === undefined) return;
    care.followHealth(record, vehicle, sync.vehicleHealth);
    seats.follow(record, vehicle, 0);
    if (!movement.follow(record, sync.position, speedOf(sync.velocity))) physics.noteJump(record);
    followBody(record, sync);
    record.droveAtMs = record.orders.activeMs;
  });

  guard.filter(PassengerSync, (record, sync) => {
    const vehicle = vehicles.meantBy(record.player, sync.vehicle);
    if (vehicle === undefined || !isPlaying(record)) return true;
    if (!admitsValues(guard, record, sync) || !admitsSeat(guard, record, vehicle, sync.seat)) return false;
    movement.pass(record, 0, vehicle === record.vehicle);
    return seats.admits(record, vehicle, sync.seat, sync.position) && admitsBody(record, sync, 0);
  });
  guard.follow(PassengerSync, (record, sync) => {
    const vehicle = vehicles.get(sync.vehicle);
    if (vehicle === undefined) return;
    if (vehicle !== record.vehicle) seats.bringToPassenger(record, vehicle, sync.position);
    seats.follow(record, vehicle, sync.seat);
    movement.followPassenger(record, vehicle, sync.position);
    followBody(record, sync);
  });
}
