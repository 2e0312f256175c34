import { defineModule, type ModuleDefinition } from "../core/modules/module.ts";
import { playersModule as worldPlayers } from "../world/players/module.ts";
import type { Player } from "../world/players/player.ts";

/** The connected players. */
export interface Players {
  /** In order of joining. */
  all(): Player[];
  get(id: number): Player | undefined;
  /** In any letter case. */
  named(name: string): Player | undefined;
  /** The player that an id in a packet from `sender` can mean: one whom their game has streamed in. */
  meantBy(sender: Player, id: number): Player | undefined;
}

/** Hands over `Players`. */
export const playersModule: ModuleDefinition<Players> = defineModule({
  name: "playerLookup",
  essential: true,
  needs: { players: worldPlayers },
  setup: ({ needs: { players } }): Players => ({
    all: () => [...players.all],
    get: (id) => players.byId(id),
    named: (name) => players.byName(name),
    meantBy: (sender, id) => players.seenById(sender, id),
  }),
});
