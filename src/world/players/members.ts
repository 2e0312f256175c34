import type { Static, TSchema } from "typebox";
import type { PlayerData } from "../../core/entities/player-data.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import type { Args, Documented, Param } from "../../core/schemas/declaration.ts";
import { OnGameRestart } from "./messages.ts";
import { type Player, PlayerType } from "./player.ts";

type PawnNames = Documented["pawn"];

/** Short forms of `expose.getter` and `expose.method` for the many small natives of `Player`. */
export interface PlayerMembers {
  getter<Schema extends TSchema>(
    name: string,
    pawn: PawnNames,
    description: string,
    type: Schema,
    read: (player: Player) => Readonly<Static<Schema>> | Static<Schema>,
  ): void;
  order<const P extends readonly Param[]>(
    name: string,
    pawn: PawnNames,
    description: string,
    params: P,
    run: (player: Player, ...args: Args<P>) => unknown,
  ): void;
}

export function playerMembers({ expose }: Pick<ModuleContext, "expose">): PlayerMembers {
  return {
    getter: (name, pawn, description, type, read) => expose.getter(PlayerType, name, { description, pawn, type }, read),
    order: (name, pawn, description, params, run) =>
      expose.method(PlayerType, name, { description, pawn, params }, run),
  };
}

/** Data for each player that starts afresh when their game restarts for a new gamemode. */
export function gameData<T extends object>(
  context: Pick<ModuleContext, "playerData" | "subscribe">,
  make: () => T,
): PlayerData<T> {
  const data = context.playerData(make);
  context.subscribe(OnGameRestart, (player) => Object.assign(data.of(player), make()));
  return data;
}
