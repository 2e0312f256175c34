import type { ModuleDefinition } from "../core/modules/module.ts";
import { findingsModule } from "./findings.ts";
import { anticheatModule } from "./module.ts";
import { unoccupiedVehiclesModule } from "./unoccupied-vehicles.ts";

export const anticheatModules: readonly ModuleDefinition[] = [
  findingsModule,
  anticheatModule,
  unoccupiedVehiclesModule,
];
