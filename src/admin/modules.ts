import type { ModuleDefinition } from "../core/modules/module.ts";
import { consoleModule } from "./console/module.ts";
import { serverListModule } from "./server-list.ts";
import { adminModule } from "./web/module.ts";

export const adminModules: readonly ModuleDefinition[] = [consoleModule, adminModule, serverListModule];
