import { distance, NO_ID, OnPlayerStreamOut, SPAWN_OUTCOMES } from "../../module-api/index.ts";
import * as packets from "../../protocol/index.ts";
import { type Guard, rounded } from "../guard.ts";
import { touch } from "../record/grants.ts";
import { NEVER } from "../record/record.ts";

/** How far apart a death and what goes with it can arrive. */
const LAG_MS = 10_000;
const SHORTEST_DEATH_MS = 2500;
/** A fire or a long fall kills late. */
const GRUDGE_MS = 30_000;
const MOST_SUSPECTS = 16;
/** The report is reliable, so it can be late: this much of the way that they have come since is allowed for. */
const PICKUP_LAG_MS = 4000;

export function checkLives(guard: Guard): void {
  const { playerData, clock, needs, subscribe, defer } = guard.context;
  const lives = playerData(() => ({ refusedSpawnMs: NEVER, suspects: new Map<number, number>() }));

  guard.filter(packets.Spawn, (record) => {
    const { player, spawnsOrdered, health } = record;
    if (!player.isSpawned || spawnsOrdered > 0 || health.value === 0 || record.crossingSpawn?.isPending) return true;
    lives.of(player).refusedSpawnMs = clock.now();
    // After the silence of a death, whose report may have been lost and be on its way again.
    if (clock.now() - record.reportedAtMs >= SHORTEST_DEATH_MS && guard.stops(record, "fakeSpawn")) return false;
    return guard.tolerates(record, "fakeSpawn", { health: player.health });
  });
  guard.follow(packets.Spawn, (record) => {
    lives.of(record.player).refusedSpawnMs = NEVER;
    guard.endWait(record);
  });
  // A spawn that overtook its death was refused, and that game would never send another.
  guard.follow(packets.Death, (record) => {
    const { player } = record;
    if (record.spawnsOrdered > 0) record.crossingSpawn = record.orders.now(LAG_MS);
    if (clock.now() - lives.of(player).refusedSpawnMs > LAG_MS) return;
    defer(() => player.state === "wasted" && player.send(packets.SpawnReply, { outcome: SPAWN_OUTCOMES.forced }));
  });

  const suspect = (suspects: Map<number, number>, id: number): void => {
    suspects.delete(id);
    suspects.set(id, clock.now());
    if (suspects.size > MOST_SUSPECTS) suspects.delete(suspects.keys().next().value as number);
  };
  subscribe(
    OnPlayerStreamOut,
    (player, viewer) => void (viewer.exists && suspect(lives.of(viewer).suspects, player.id)),
  );
  guard.follow(
    packets.Damage,
    ({ player }, { taken, otherPlayer }) => taken && suspect(lives.of(player).suspects, otherPlayer),
  );
  guard.filter(packets.Death, (record, death) => {
    const { player } = record;
    const { killer, reason } = death;
    if (
      !player.isSpawned ||
      killer === player.id ||
      !needs.players.get(killer) ||
      needs.players.meantBy(player, killer)
    )
      return true;
    if (clock.now() - (lives.of(player).suspects.get(killer) ?? NEVER) <= GRUDGE_MS) return true;
    // They are dead all the same, so only the killer is dropped.
    if (!guard.tolerates(record, "fakeKill", { killer, reason })) death.killer = NO_ID;
    return true;
  });
}

export function checkPickups(guard: Guard): void {
  guard.filter(packets.PickedUp, (record, { pickup: id }) => {
    const { trail, pickups, left, orders, player } = record;
    const pickup = pickups.get(id);
    if (pickup === undefined || !player.isSpawned) return true;
    const allowed = record.reachAt(guard.context.clock.now()) + (trail.speed * PICKUP_LAG_MS) / 1000;
    if (trail.canBeNear(pickup.position, allowed)) return true;
    if (left && orders.activeMs - left.atMs <= LAG_MS && distance(left.position, pickup.position) <= allowed)
      return true;
    // They may mean the pickup that had this id before.
    if (record.freedPickups.some((freed) => freed.id === id && orders.activeMs - freed.atMs <= LAG_MS)) return false;
    return guard.tolerates(record, "remotePickup", {
      pickup: id,
      metres: rounded(distance(trail.position, pickup.position)),
    });
  });
  guard.follow(packets.PickedUp, (record, { pickup: id }) => {
    const pickup = record.pickups.get(id);
    if (pickup) touch(record, pickup);
  });
}
