import type { ModuleDefinition } from "../core/module.ts";
import { bansModule } from "./bans/module.ts";

export const servicesModules: readonly ModuleDefinition[] = [bansModule];
