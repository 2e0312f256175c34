import type { ModuleDefinition } from "../core/module.ts";

export const adminModules: readonly ModuleDefinition[] = [];
