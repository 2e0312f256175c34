import type { ModuleDefinition } from "../core/modules/module.ts";

/** What `ganton test --inspect` and `--coverage` add to every world of this process. */
export const toolModules: ModuleDefinition[] = [];
