import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { type PlayerMembers, playerMembers } from "./members.ts";
import { playersModule } from "./module.ts";
import type { Players } from "./players.ts";

export type PartContext = ModuleContext & PlayerMembers & { readonly players: Players };

export function partContextOf(context: ModuleContext<unknown, { readonly players: Players }>): PartContext {
  return Object.assign(Object.create(context), playerMembers(context), { players: context.needs.players });
}

/** A module for one side of players, set up in `steps`. */
export function playerPart(
  name: string,
  description: string,
  steps: readonly ((context: PartContext) => void)[],
): ModuleDefinition {
  return defineModule({
    name,
    description,
    essential: true,
    needs: { players: playersModule },
    setup(context): void {
      for (const step of steps) step(partContextOf(context));
    },
  });
}
