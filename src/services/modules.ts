import type { ModuleDefinition } from "../core/modules/module.ts";
import { bansModule } from "./bans/module.ts";
import { clusterModule } from "./cluster/module.ts";
import { databaseModule } from "./database/module.ts";
import { findingsModule } from "./findings/module.ts";
import { gameSettingsModule } from "./game-settings/module.ts";
import { httpModule } from "./http/module.ts";
import { passwordsModule } from "./passwords/module.ts";

export const servicesModules: readonly ModuleDefinition[] = [
  bansModule,
  databaseModule,
  passwordsModule,
  httpModule,
  clusterModule,
  findingsModule,
  gameSettingsModule,
];
