import type { ModuleDefinition } from "../core/module.ts";

export const servicesModules: readonly ModuleDefinition[] = [];
