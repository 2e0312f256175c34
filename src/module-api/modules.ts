import type { ModuleDefinition } from "../core/modules/module.ts";
import { ordersModule } from "./orders.ts";
import { playersModule } from "./players.ts";
import { vehiclesModule } from "./vehicles.ts";

export const moduleApiModules: readonly ModuleDefinition[] = [playersModule, vehiclesModule, ordersModule];
