import type { ModuleDefinition } from "../../core/module.ts";
import { damageModule } from "./damage.ts";
import { vehiclesModule } from "./module.ts";
import { occupantSyncModule } from "./occupant-sync.ts";
import { seatsModule } from "./seats.ts";
import { switchesModule } from "./switches.ts";
import { vehicleTargetsModule } from "./targets.ts";
import { trailersModule } from "./trailers.ts";
import { tuningModule } from "./tuning.ts";
import { unoccupiedSyncModule } from "./unoccupied-sync.ts";

export const vehicleModules: readonly ModuleDefinition[] = [
  vehiclesModule,
  occupantSyncModule,
  unoccupiedSyncModule,
  trailersModule,
  seatsModule,
  tuningModule,
  damageModule,
  switchesModule,
  vehicleTargetsModule,
];
