// Whether the game itself can have given a player what they report. Asked only about what the server did not give.
import { distance } from "../../module-api/index.ts";
import type { Vector3 } from "../../protocol/index.ts";
import type { PlayerRecord } from "./record.ts";
import { isAtSite, type Sites } from "./stock.ts";

/** How late, in active time, a gift can show in a report. */
export const GIFT_LAG_MS = 10_000;
/** The sync with a pickup's gift can overtake the report of taking it. */
const PICKUP_METRES = 15;

export function hasVisited({ trail, left, orders }: PlayerRecord, sites: Sites, position?: Vector3): boolean {
  const lately = left && orders.activeMs - left.atMs <= GIFT_LAG_MS ? left.position : undefined;
  return [position, trail.position, lately].some((place) => place && isAtSite(sites, place));
}

/** Whether they are at a pickup or a vending machine of one of these models, or just were. */
export function hasTouched(record: PlayerRecord, models: readonly number[], position = record.trail.position): boolean {
  const { touched, orders, pickups, vendingMachines } = record;
  if (touched.some(({ model, atMs }) => models.includes(model) && orders.activeMs - atMs <= GIFT_LAG_MS)) return true;
  return [...pickups.values(), ...vendingMachines.values()].some(
    (thing) => models.includes(thing.model) && distance(thing.position, position) <= PICKUP_METRES,
  );
}
