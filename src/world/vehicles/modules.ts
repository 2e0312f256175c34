import type { ModuleDefinition } from "../../core/modules/module.ts";
import { damageModule } from "./body/damage.ts";
import { switchesModule } from "./body/switches.ts";
import { tuningModule } from "./body/tuning.ts";
import { vehiclesModule } from "./module.ts";
import { seatOrdersModule } from "./seat-orders.ts";
import { seatsModule } from "./seats.ts";
import { lastSeatsModule } from "./sync/last-seats.ts";
import { occupantSyncModule } from "./sync/occupant-sync.ts";
import { restatingModule } from "./sync/restating.ts";
import { unoccupiedSyncModule } from "./sync/unoccupied-sync.ts";
import { vehicleTargetsModule } from "./targets.ts";
import { trailersModule } from "./trailers.ts";

export const vehicleModules: readonly ModuleDefinition[] = [
  vehiclesModule,
  occupantSyncModule,
  lastSeatsModule,
  unoccupiedSyncModule,
  restatingModule,
  trailersModule,
  seatsModule,
  seatOrdersModule,
  tuningModule,
  damageModule,
  switchesModule,
  vehicleTargetsModule,
];
