// Orders that put a player in a seat or take them out, whoever gives them, and those that the game bungles in a seat.
import { SPAWN_OUTCOMES } from "../../protocol/constants.ts";
import * as packets from "../../protocol/index.ts";
import type { Player } from "../players/player.ts";
import { type PartContext, vehiclePart } from "./part-module.ts";
import type { Vehicle } from "./vehicle.ts";
import type { Vehicles } from "./vehicles.ts";

/** Before the filters that take note of an order, and after those that could stop it. */
const [FIRST, LAST] = [Number.MAX_VALUE, -Number.MAX_VALUE];

/** Takes the player out of their seat at once and on the spot, or stops them getting in. */
export const lift = (player: Player): void => player.send(packets.ClearAnimations, { player: player.id });

export function orderSeat(vehicles: Vehicles, player: Player, vehicle: Vehicle, seat: number): void {
  player.send(packets.PutInVehicle, { vehicle: vehicle.id, seat });
  vehicles.seat(player, vehicle, seat);
  vehicles.riders.of(player).begin("seat");
}

/** Lifts a seated player out and, unless they were getting out, puts them back after `between`. */
export function reseat(vehicles: Vehicles, player: Player, between?: () => void): void {
  const rider = vehicles.riders.of(player);
  const { vehicle, seat } = rider;
  const stays = !rider.isAmid("exit");
  lift(player);
  between?.();
  if (vehicle && stays) orderSeat(vehicles, player, vehicle, seat);
}

function followExits({ onIncoming, onOutgoing }: PartContext, vehicles: Vehicles): void {
  // Even if the request is refused, their game goes on getting in.
  onIncoming(packets.EnterVehicle, (player) => vehicles.riders.of(player).begin("entry"), FIRST);
  const takeOut = (player: Player): void => {
    const rider = vehicles.riders.of(player);
    if (rider.vehicle === undefined && !rider.isAmid("entry")) return;
    vehicles.unseat(player);
    rider.begin("seat", 1);
  };
  onOutgoing(packets.SetPosition, takeOut, LAST);
  onOutgoing(packets.SetPositionFindGround, takeOut, LAST);
  onOutgoing(packets.ClearAnimations, (player, order) => void (order.player === player.id && takeOut(player)), LAST);
  onOutgoing(
    packets.RemoveFromVehicle,
    (player) => {
      const rider = vehicles.riders.of(player);
      if (rider.vehicle) rider.begin("exit", 1);
    },
    LAST,
  );
}

/** In a seat, a spawn kills the player and a change of skin leaves them in the wrong pose. */
function hideGameFaults({ onOutgoing }: PartContext, vehicles: Vehicles): void {
  const redressing = new Set<Player>();
  onOutgoing(
    packets.SpawnReply,
    (player, { outcome }) => {
      const rider = vehicles.riders.of(player);
      // The victim of a carjacker has lost the seat before their game lets go of it.
      const maySit = rider.vehicle || rider.isAmid("entry") || player.state === "driver";
      if (outcome === SPAWN_OUTCOMES.forced && maySit) lift(player);
    },
    FIRST,
  );
  onOutgoing(
    packets.SetSkin,
    (player, order) => {
      const rider = vehicles.riders.of(player);
      if (order.player !== player.id || redressing.has(player)) return true;
      if (rider.vehicle === undefined && rider.isAmid("entry")) rider.begin("skin", 1);
      if (rider.vehicle === undefined || !player.isSpawned || player.spectating) return true;
      redressing.add(player);
      reseat(vehicles, player, () => player.send(packets.SetSkin, order));
      redressing.delete(player);
      return false;
    },
    FIRST,
  );
}

export const seatOrdersModule = vehiclePart(
  "seatOrders",
  "Keeps seats right through teleports, spawns and changes of skin.",
  [followExits, hideGameFaults],
);
