import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { playersModule } from "../players/module.ts";
import type { Players } from "../players/players.ts";
import { type Sync, syncModule } from "../players/sync.ts";
import { vehiclesModule } from "./module.ts";
import type { Vehicles } from "./vehicles.ts";

export type PartContext = ModuleContext<
  unknown,
  { readonly vehicles: Vehicles; readonly players: Players; readonly sync: Sync }
>;

/** A module for one side of vehicles, set up in `steps`. */
export function vehiclePart(
  name: string,
  description: string,
  steps: readonly ((context: PartContext, vehicles: Vehicles) => void)[],
): ModuleDefinition {
  return defineModule({
    name,
    description,
    essential: true,
    needs: { vehicles: vehiclesModule, players: playersModule, sync: syncModule },
    setup(context): void {
      for (const step of steps) step(context, context.needs.vehicles);
    },
  });
}
