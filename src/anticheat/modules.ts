import type { ModuleDefinition } from "../module-api/index.ts";
import { checksModule } from "./checks-module.ts";
import { anticheatModule } from "./module.ts";
import { unoccupiedVehiclesModule } from "./unoccupied-vehicles.ts";

export const anticheatModules: readonly ModuleDefinition[] = [checksModule, anticheatModule, unoccupiedVehiclesModule];
