import { defineModule, type ModuleDefinition } from "../core/modules/module.ts";
import { SetVehiclePosition, type Vector3 } from "../protocol/index.ts";
import type { Player } from "../world/players/player.ts";
import { vehiclesModule as worldVehicles } from "../world/vehicles/module.ts";
import type { Vehicle } from "../world/vehicles/vehicle.ts";

/** What a player has to do with vehicles. */
export interface Rider {
  /** The one that they are in. An order to get in counts at once. */
  readonly vehicle: Vehicle | undefined;
  /** 0 is the driver's. */
  readonly seat: number;
  readonly isInModShop: boolean;
  /** Whether their game has yet to acknowledge an order that sets this value of a vehicle. */
  awaitsOrder(vehicleId: number, value: "position" | "angle" | "health" | "trailer"): boolean;
}

/** The server's vehicles. */
export interface Vehicles {
  /** Without the carriages of trains. */
  all(): Vehicle[];
  get(id: number): Vehicle | undefined;
  /** The vehicle that an id in a packet from `sender` can mean: one that their game has, and no earlier one of that id. */
  meantBy(sender: Player, id: number): Vehicle | undefined;
  /** Whether it is streamed in for them. */
  sees(player: Player, vehicle: Vehicle): boolean;
  riderOf(player: Player): Rider;
  /** Moves it in every game, with all who are in it. */
  place(vehicle: Vehicle, position: Vector3): void;
  /** Tells one player's game where the server has it, unless such an order is on its way. */
  resendPosition(player: Player, vehicle: Vehicle): void;
}

/** Hands over `Vehicles`. */
export const vehiclesModule: ModuleDefinition<Vehicles> = defineModule({
  name: "vehicleLookup",
  essential: true,
  needs: { vehicles: worldVehicles },
  setup: ({ needs: { vehicles } }): Vehicles => ({
    all: () => vehicles.all(),
    get: (id) => vehicles.byId(id),
    meantBy: (sender, id) => vehicles.meantBy(sender, id),
    sees: (player, vehicle) => vehicles.sees(player, vehicle),
    riderOf: (player) => vehicles.riders.of(player),
    place: (vehicle, { x, y, z }) => void (vehicle.exists && vehicles.place(vehicle, { x, y, z })),
    resendPosition(player, { id, position, exists }): void {
      const rider = vehicles.riders.of(player);
      if (!exists || rider.awaitsOrder(id, "position")) return;
      player.send(SetVehiclePosition, { vehicle: id, position });
      rider.noteOrder(id, "position");
    },
  }),
});
