import type { ModuleDefinition } from "../core/module.ts";
import { unoccupiedVehiclesModule } from "./unoccupied-vehicles.ts";

export const anticheatModules: readonly ModuleDefinition[] = [unoccupiedVehiclesModule];
