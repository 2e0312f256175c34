import { type Order, type OrderLedger, openOrderLedger, type Player, type Vehicle } from "../../module-api/index.ts";
import type { DriverSync, Incoming, OnFootSync, PassengerSync, SpawnInfo, Vector3 } from "../../protocol/index.ts";
import { Armoury } from "./armoury.ts";
import { Ceiling } from "./ceiling.ts";
import { LONGEST_GAP_MS, Trail } from "./trail.ts";

export const NEVER = Number.NEGATIVE_INFINITY;

export type MainSync = Incoming<typeof OnFootSync> | Incoming<typeof DriverSync> | Incoming<typeof PassengerSync>;

/** A pickup or an object in the player's game. */
export interface Thing {
  readonly model: number;
  readonly position: Vector3;
}

/** All that the server has granted one player and ordered them to do. The families of checks share it. */
export class PlayerRecord {
  readonly orders: OrderLedger;
  readonly trail = new Trail();
  readonly health = new Ceiling();
  readonly armour = new Ceiling();
  readonly money = new Ceiling();
  readonly vehicleHealth = new Ceiling();
  /** By id, the health that their game was last given for each vehicle that got more than the usual. */
  readonly toughVehicles = new Map<number, number>();
  readonly armoury = new Armoury();
  /** When their last main sync came, and how long after the one before. */
  reportedAtMs = 0;
  gapMs = 0;
  hasReported = false;
  /** By their own reports. The world seats a player as soon as it orders them in. */
  vehicle: Vehicle | undefined = undefined;
  seat = 0;
  /** In active time. */
  droveAtMs = NEVER;
  /** It is theirs until their next spawn, since one that is put down can be picked up again. */
  jetpack: Order | undefined = undefined;
  hasFlown = false;
  /** A push from the server, in metres a second. */
  boost: { readonly speed: number; readonly order: Order } | undefined = undefined;
  ejection: Order | undefined = undefined;
  /** The one that their game will use comes last. It may have spawned with an earlier one just before. */
  spawnInfos: { readonly info: SpawnInfo; replacedAtMs: number }[] = [];
  spawnsOrdered = 0;
  /** An order to spawn that met a death or spectating, so that the game may report a respawn of its own as well. */
  crossingSpawn: Order | undefined = undefined;
  spawnCount = 0;
  /** Ordered, and not yet echoed. A game echoes only a change, so each is awaited only while its order is pending. */
  interiors: { readonly interior: number; readonly order: Order }[] = [];
  /** The one that their game has, once it has followed all orders. */
  interior = 0;
  /** The one that they last left unordered. In active time. */
  leftInterior: { readonly interior: number; readonly atMs: number } | undefined = undefined;
  /** When their game last told of a door (in active time) or a mod shop, and where they were before the last jump. */
  doorAtMs = NEVER;
  modShopAtMs = NEVER;
  left: { readonly position: Vector3; readonly atMs: number } | undefined = undefined;
  readonly rules = { hasDoors: true, stuntBonus: true, cjWalk: false };
  readonly pickups = new Map<number, Thing>();
  readonly vendingMachines = new Map<number, Thing>();
  /** Things that they have taken, or that went while they stood by. In active time. */
  touched: { readonly model: number; readonly atMs: number }[] = [];
  /** The ids of the pickups among the latter, which other pickups may have by now. */
  freedPickups: { readonly id: number; readonly atMs: number }[] = [];

  constructor(readonly player: Player) {
    this.orders = openOrderLedger(player);
  }

  get boostSpeed(): number {
    return this.boost?.order.isPending ? this.boost.speed : 0;
  }

  /** The place in `interiors` of the order that a report echoes, or -1. */
  echoOf(interior: number): number {
    return this.interiors.findIndex((each) => each.interior === interior && each.order.isPending);
  }

  /** How far from a known place they can be, between two reports. */
  reachAt(nowMs: number): number {
    const gapMs = nowMs - this.reportedAtMs;
    return this.trail.reachAfter(gapMs) + (this.boostSpeed * Math.min(gapMs, LONGEST_GAP_MS)) / 1000;
  }
}
