import type { ModuleDefinition } from "../core/module.ts";

export const worldModules: readonly ModuleDefinition[] = [];
