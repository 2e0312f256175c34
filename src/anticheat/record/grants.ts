// Writes each order into the record as it goes out, whoever gave it.

import {
  distance,
  FULL_VEHICLE_HEALTH,
  lengthOf,
  type ModuleContext,
  OnGameRestart,
  ORIGIN,
  type Order,
  type PlayerData,
  runsOnRails,
  SPAWN_OUTCOMES,
  STEPS_PER_SECOND,
  type Vehicles,
} from "../../module-api/index.ts";
import type { PacketType, Vector3 } from "../../protocol/index.ts";
import * as packets from "../../protocol/index.ts";
import { PlayerRecord, type Thing } from "./record.ts";
import { AIRCRAFT, VENDING_MODELS } from "./stock.ts";

/** After every filter that could stop the order. */
export const LAST = -Number.MAX_VALUE;
/** Before the world acts on a packet, and scripts answer it with orders. */
export const FIRST = Number.MAX_VALUE;
export const JETPACK_ACTION = 2;

const FULL_HEALTH = 100;
const MOST_REPORTED_POINTS = 255;
const BOOST_MS = 20_000;
const EJECTION_MS = 10_000;
/** How late a spawn can be reported. */
const SPAWN_LAG_MS = 10_000;
const MOST_REMEMBERED = 16;
const TOUCH_METRES = 15;

type Context = ModuleContext<unknown, { readonly vehicles: Vehicles }>;
type OnOrder = <Out>(
  type: PacketType<unknown, Out>,
  note: (record: PlayerRecord, packet: Readonly<Out>) => void,
) => void;

/** The report is one byte, so outside its range it tells nothing. */
const pointsOf = (points: number): number =>
  points < 0 || points > MOST_REPORTED_POINTS ? Number.POSITIVE_INFINITY : Math.ceil(points);

function noteToughness(
  { toughVehicles }: PlayerRecord,
  { vehicle, health }: { vehicle: number; health: number },
): void {
  if (health > FULL_VEHICLE_HEALTH) toughVehicles.set(vehicle, Math.fround(health));
  else toughVehicles.delete(vehicle);
}

function noteBelongings(onOrder: OnOrder): void {
  onOrder(packets.SetHealth, (record, { health }) => record.health.set(pointsOf(health), record.orders.next()));
  onOrder(packets.SetArmour, (record, { armour }) => record.armour.set(pointsOf(armour), record.orders.next()));
  onOrder(packets.GiveMoney, ({ money, orders }, { amount }) => money.set((money.value + amount) | 0, orders.next()));
  onOrder(packets.ResetMoney, ({ money, orders }) => money.set(0, orders.next()));
  onOrder(packets.GiveWeapon, ({ armoury, orders }, { weapon, ammo }) => armoury.give(weapon, ammo | 0, orders.next()));
  onOrder(packets.SetAmmo, ({ armoury, orders }, { weapon, ammo }) => armoury.setAmmo(weapon, ammo, orders.next()));
  onOrder(packets.ResetWeapons, ({ armoury, orders }) => armoury.takeAll(orders.next()));
  onOrder(packets.SetSpecialAction, (record, { action }) => {
    if (action === JETPACK_ACTION) record.jetpack = record.orders.next();
  });
  const noteHealth = (record: PlayerRecord, order: { vehicle: number; health: number }): void => {
    if (record.vehicle?.id === order.vehicle) record.vehicleHealth.set(Math.fround(order.health), record.orders.next());
    noteToughness(record, order);
  };
  onOrder(packets.SetVehicleHealth, noteHealth);
  onOrder(packets.VehicleStreamIn, noteHealth);
}

function noteMoves(onOrder: OnOrder, vehicles: Vehicles): void {
  for (const type of [packets.SetPosition, packets.SetPositionFindGround]) {
    const atAnyHeight = type === packets.SetPositionFindGround;
    onOrder(type, ({ trail, orders }, { position }) =>
      trail.allow({ position, atAnyHeight, order: orders.next(), isOwed: true }),
    );
  }
  onOrder(packets.PutInVehicle, (record, packet) => {
    const vehicle = vehicles.get(packet.vehicle);
    const isNearRails = vehicle && runsOnRails(vehicle.model);
    if (vehicle)
      record.trail.allow({
        position: vehicle.position,
        vehicle,
        isSeat: true,
        isNearRails,
        order: record.orders.next(),
      });
    record.hasFlown ||= vehicle !== undefined && AIRCRAFT.has(vehicle.model);
    record.ejection = undefined;
  });
  onOrder(packets.SetVehiclePosition, (record, { vehicle: id, position }) => {
    const vehicle = record.vehicle?.id === id ? record.vehicle : vehicles.riderOf(record.player).vehicle;
    if (vehicle?.id !== id) return;
    const isOwed = record.vehicle === vehicle && record.seat === 0;
    record.trail.allow({
      position,
      vehicle,
      isNearRails: runsOnRails(vehicle.model),
      order: record.orders.next(),
      isOwed,
    });
  });
  onOrder(packets.RemoveFromVehicle, (record) => {
    if (record.vehicle) record.ejection ??= record.orders.next(EJECTION_MS);
  });
  const noteBoost = (record: PlayerRecord, { velocity }: { velocity: Vector3 }): void => {
    const speed = Math.max(record.boostSpeed, lengthOf(velocity) * STEPS_PER_SECOND, 1);
    record.boost = { speed, order: record.orders.next(BOOST_MS) };
  };
  onOrder(packets.SetVelocity, noteBoost);
  onOrder(packets.SetVehicleVelocity, noteBoost);
  onOrder(packets.SetInterior, (record, { interior }) => {
    if (interior !== record.interior)
      record.interiors = [...record.interiors, { interior, order: record.orders.next() }].slice(-MOST_REMEMBERED);
    record.interior = interior;
    record.leftInterior = undefined;
  });
}

/** A spawn takes everything, but for what an order on its way may give just after it. */
function forgetLife(record: PlayerRecord, order: Order): void {
  for (const points of [record.health, record.armour]) if (!points.isPending) points.set(0, order);
  record.armoury.takeAllButNew(order);
  if (!record.jetpack?.isPending) record.jetpack = undefined;
}

function grantSpawn(record: PlayerRecord, order: Order, nowMs: number): void {
  record.health.set(Math.max(record.health.value, FULL_HEALTH), order);
  for (const { info, replacedAtMs } of record.spawnInfos) {
    if (nowMs - replacedAtMs > SPAWN_LAG_MS) continue;
    record.trail.allow({ position: info.position, order });
    for (const [index, weapon] of info.weapons.entries()) record.armoury.give(weapon, info.ammo[index] | 0, order);
  }
}

function noteSpawns({ onAccepted, clock }: Context, onOrder: OnOrder, records: PlayerData<PlayerRecord>): void {
  const current = (info: packets.SpawnInfo): PlayerRecord["spawnInfos"][number] => ({
    info,
    replacedAtMs: Number.POSITIVE_INFINITY,
  });
  const replaceInfo = (record: PlayerRecord, info: packets.SpawnInfo): void => {
    for (const earlier of record.spawnInfos) earlier.replacedAtMs = Math.min(earlier.replacedAtMs, clock.now());
    record.spawnInfos = [...record.spawnInfos, current(info)].slice(-MOST_REMEMBERED);
  };
  onOrder(packets.ClassReply, (record, info) => {
    if (!info.allowed) return;
    if (record.spawnsOrdered === 0) record.spawnInfos = [];
    replaceInfo(record, info);
  });
  onOrder(packets.SetSpawnInfo, replaceInfo);
  // The syncs of the new life can overtake the report of the spawn, so an ordered one is granted as it goes out.
  const orderSpawn = (record: PlayerRecord): void => {
    const order = record.orders.next();
    record.spawnsOrdered = Math.min(record.spawnsOrdered + 1, MOST_REMEMBERED);
    const { state } = record.player;
    if (state === "wasted" || state === "spectating") record.crossingSpawn = record.orders.next(SPAWN_LAG_MS);
    forgetLife(record, order);
    grantSpawn(record, order, clock.now());
  };
  onOrder(packets.SpawnReply, (record, { outcome }) => {
    const isGranted = outcome === SPAWN_OUTCOMES.allowed && record.spawnsOrdered === 0;
    if (isGranted || outcome === SPAWN_OUTCOMES.forced) orderSpawn(record);
  });
  onOrder(packets.SetSpectating, (record, { on }) => on || orderSpawn(record));
  onAccepted(
    packets.Spawn,
    (player) => {
      const record = records.of(player);
      const { trail } = record;
      const order = record.orders.now();
      if (record.spawnsOrdered === 0 && player.isSpawned) record.crossingSpawn = undefined;
      else if (record.spawnsOrdered === 0) forgetLife(record, order);
      if (player.isSpawned) trail.tolerate({ position: trail.position, order });
      grantSpawn(record, order, clock.now());
      trail.position = record.spawnInfos.at(-1)?.info.position ?? ORIGIN;
      trail.isOverdue = false;
      record.spawnsOrdered = Math.max(record.spawnsOrdered - 1, 0);
      record.spawnCount++;
      record.reportedAtMs = clock.now();
      record.ejection = undefined;
      // Syncs from the old seat may still be on their way.
      if (!player.isSpawned) record.vehicle = undefined;
    },
    FIRST,
  );
}

export function touch(record: PlayerRecord, { model }: Thing): void {
  const others = record.touched.filter((each) => each.model !== model);
  record.touched = [...others, { model, atMs: record.orders.activeMs }].slice(-MOST_REMEMBERED);
}

function noteSurroundings(onOrder: OnOrder): void {
  const remove = (record: PlayerRecord, things: Map<number, Thing>, id: number): boolean => {
    const thing = things.get(id);
    if (thing === undefined) return false;
    const wasNear = distance(thing.position, record.trail.position) <= TOUCH_METRES;
    if (wasNear) touch(record, thing);
    things.delete(id);
    return wasNear;
  };
  onOrder(packets.CreatePickup, ({ pickups }, { pickup, model, position }) => pickups.set(pickup, { model, position }));
  onOrder(packets.DestroyPickup, (record, { pickup: id }) => {
    if (remove(record, record.pickups, id))
      record.freedPickups = [...record.freedPickups, { id, atMs: record.orders.activeMs }].slice(-MOST_REMEMBERED);
  });
  onOrder(packets.CreateObject, (record, { object, model, position }) => {
    // It takes the place of whatever has its id.
    if (record.vendingMachines.size > 0) remove(record, record.vendingMachines, object);
    if (VENDING_MODELS.includes(model)) record.vendingMachines.set(object, { model, position });
  });
  onOrder(packets.DestroyObject, (record, { object }) => remove(record, record.vendingMachines, object));
  onOrder(packets.InitGame, ({ rules }, { noEnterExits, stuntBonus, cjWalk }) =>
    Object.assign(rules, { hasDoors: !noEnterExits, stuntBonus, cjWalk }),
  );
  onOrder(packets.SetStuntBonus, ({ rules }, { on }) => Object.assign(rules, { stuntBonus: on }));
}

export function keepRecords(context: Context): PlayerData<PlayerRecord> {
  const records = context.playerData((player) => new PlayerRecord(player));
  const onOrder: OnOrder = (type, note) =>
    void context.onOutgoing(type, (player, packet) => void note(records.of(player), packet), LAST);
  noteBelongings(onOrder);
  noteMoves(onOrder, context.needs.vehicles);
  noteSpawns(context, onOrder, records);
  noteSurroundings(onOrder);
  context.subscribe(OnGameRestart, (player) => {
    const record = records.of(player);
    record.pickups.clear();
    record.toughVehicles.clear();
    record.vendingMachines.clear();
    Object.assign(record, { spawnInfos: [], spawnsOrdered: 0, interiors: [], interior: 0, leftInterior: undefined });
  });
  return records;
}
