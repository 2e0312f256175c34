import type { ModuleDefinition } from "../core/modules/module.ts";
import { checksModule } from "./checks-module.ts";
import { anticheatModule } from "./module.ts";
import { unoccupiedVehiclesModule } from "./unoccupied-vehicles.ts";

export const anticheatModules: readonly ModuleDefinition[] = [checksModule, anticheatModule, unoccupiedVehiclesModule];
