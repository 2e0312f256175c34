import { kernelModule } from "../../core/modules/kernel.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { playersModule } from "../../world/players/module.ts";
import { settingsModule } from "../../world/settings.ts";
import { vehiclesModule } from "../../world/vehicles/module.ts";
import { PawnOptions } from "./options.ts";
import type { PawnNatives } from "./public.ts";
import { PawnRuntime } from "./runtime.ts";
import { exposePawnCalls } from "./sdk-natives.ts";

export const pawnRuntimeModule: ModuleDefinition<PawnRuntime> = defineModule({
  name: "pawn",
  description: "Runs compiled Pawn scripts. Their budgets and limits are those of `scripts`.",
  essential: true,
  options: PawnOptions,
  needs: { kernel: kernelModule, settings: settingsModule, players: playersModule, vehicles: vehiclesModule },
  setup(context): PawnRuntime {
    const runtime = new PawnRuntime(context, context.needs.kernel);
    exposePawnCalls(context, runtime);
    return runtime;
  },
});

/** For a module that supplies natives to Pawn scripts. */
export const pawnModule: ModuleDefinition<PawnNatives> = pawnRuntimeModule;
