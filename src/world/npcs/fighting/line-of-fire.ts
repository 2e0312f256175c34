// What stands in a bullet's way. Bodies are taken for spheres, and walls are not known.
import type { Players } from "../../players/players.ts";
import type { Index } from "../../space/collection-natives.ts";
import { between, distance } from "../../space/geometry.ts";
import type { Placed } from "../../space/placed.ts";
import type { Vector3 } from "../../values.ts";
import type { Vehicles } from "../../vehicles/vehicles.ts";
import type { Npc } from "../npc.ts";
import { BLOCKERS } from "./arms.ts";

export interface Bodies {
  readonly players: Players;
  readonly vehicles: Vehicles;
  readonly actors: Index<Placed>;
  readonly objects: Index<Placed>;
}

const RADIUS_METRES = { body: 0.4, vehicle: 1 } as const;

/** The point of the line that is as far from its start as `position` is. */
export function abreastOf(from: Vector3, to: Vector3, position: Vector3): Vector3 {
  return between(from, to, distance(from, position) / (distance(from, to) || 1));
}

/** The nearest of the kinds in `blockers` that the line passes through within `metres`. */
export function firstInTheWay(
  { players, vehicles, actors, objects }: Bodies,
  shooter: Npc,
  [from, to]: readonly [Vector3, Vector3],
  metres: number,
  blockers: number,
): Placed | undefined {
  const ownVehicle = vehicles.riders.of(shooter).vehicle;
  let nearest: Placed | undefined;
  let nearestMetres = metres;
  const consider = (body: Placed, kind: number): void => {
    if ((blockers & kind) === 0 || body === shooter || body === ownVehicle) return;
    const away = distance(from, body.position);
    const radius = kind === BLOCKERS.vehicles ? RADIUS_METRES.vehicle : RADIUS_METRES.body;
    if (away >= nearestMetres || distance(abreastOf(from, to, body.position), body.position) > radius) return;
    [nearest, nearestMetres] = [body, away];
  };
  const around = [shooter.virtualWorld, from, metres] as const;
  players.sight.grid.visit(...around, (player) => {
    if (player.isSpawned) consider(player, player.isNpc ? BLOCKERS.npcs : BLOCKERS.players);
  });
  vehicles.sight.grid.visit(...around, (vehicle) => consider(vehicle, BLOCKERS.vehicles));
  actors.visit(...around, (actor) => consider(actor, BLOCKERS.actors));
  objects.visit(...around, (object) => consider(object, BLOCKERS.objects));
  return nearest;
}
