import type { ModuleDefinition } from "../core/module.ts";
import { findingsModule } from "./findings.ts";
import { unoccupiedVehiclesModule } from "./unoccupied-vehicles.ts";

export const anticheatModules: readonly ModuleDefinition[] = [findingsModule, unoccupiedVehiclesModule];
