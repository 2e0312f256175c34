import type { ModuleDefinition } from "../core/module.ts";

export const anticheatModules: readonly ModuleDefinition[] = [];
