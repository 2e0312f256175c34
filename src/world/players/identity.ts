import Type from "typebox";
import { defineModule, type ModuleDefinition } from "../../core/module.ts";
import { playersModule } from "./module.ts";
import { PlayerState, PlayerType } from "./player.ts";

export const identityModule: ModuleDefinition = defineModule({
  name: "identity",
  description: "Who a player is, and their connection.",
  essential: true,
  needs: { players: playersModule },
  setup({ expose }): void {
    expose.getter(PlayerType, "id", { description: "0 to 999. Another player gets it after they leave.", type: Type.Integer() }, (player) => player.id);
    expose.getter(PlayerType, "name", { description: "Their name.", pawn: "GetPlayerName", type: Type.String() }, (player) => player.name);
    expose.getter(PlayerType, "state", { description: "What they are doing.", pawn: "GetPlayerState", type: PlayerState }, (player) => player.state);
    expose.method(
      PlayerType,
      "kick",
      { description: "Disconnects the player, once what was sent to them so far has arrived.", pawn: "Kick" },
      (player) => player.kick(),
    );
  },
});
