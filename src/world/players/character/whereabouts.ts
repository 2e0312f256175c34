import Type from "typebox";
import { defineMessage } from "../../../core/messaging/message.ts";
import { defineModule, type ModuleDefinition } from "../../../core/modules/module.ts";
import * as packets from "../../../protocol/index.ts";
import { headingOf, quaternionOf } from "../../space/geometry.ts";
import { motionModule } from "../../space/motion.ts";
import { Angle, Interior, Position, VirtualWorld } from "../../values.ts";
import { gameData } from "../members.ts";
import { OnGameRestart, OnTeleportDue } from "../messages.ts";
import { playersModule } from "../module.ts";
import { type Player, PlayerType } from "../player.ts";

export const OnPlayerInteriorChange = defineMessage({
  name: "OnPlayerInteriorChange",
  description: "A player's game has entered another interior.",
  pawn: "OnPlayerInteriorChange",
  params: [
    ["player", PlayerType],
    ["newInterior", Interior],
    ["oldInterior", Interior],
  ],
  result: "none",
});

export const whereaboutsModule: ModuleDefinition = defineModule({
  name: "whereabouts",
  description: "Where players are: position, angle, virtual world and interior.",
  essential: true,
  needs: { players: playersModule, motion: motionModule },
  setup(context): void {
    const { expose, onAccepted, publish, subscribe } = context;
    const { players, motion } = context.needs;
    const reported = gameData(context, () => ({ interior: 0 }));
    const review = (player: Player): void => {
      players.requestView(player);
      for (const viewer of players.sight.viewersOf(player)) if (viewer.watched === player) players.requestView(viewer);
    };
    subscribe(OnGameRestart, (player) => {
      if (player.interior !== 0) player.send(packets.SetInterior, { interior: 0 });
    });
    onAccepted(packets.InteriorChanged, (player, { interior }) => {
      const old = reported.of(player).interior;
      player.interior = reported.of(player).interior = interior;
      review(player);
      if (interior !== old) publish(OnPlayerInteriorChange, player, interior, old);
    });
    expose.messages(OnPlayerInteriorChange);

    expose.method(
      PlayerType,
      "setPosition",
      {
        description: "Teleports the player, out of any vehicle. `position` has the new value at once.",
        pawn: "SetPlayerPos",
        params: [["position", Position]],
      },
      (player, position) => {
        motion.cancel(player);
        players.teleport(player, position);
      },
    );
    expose.method(
      PlayerType,
      "setPositionOnGround",
      {
        description: "Teleports the player to the ground below a point, if their game has it loaded.",
        pawn: "SetPlayerPosFindZ",
        params: [["position", Position]],
      },
      (player, position) => {
        motion.cancel(player);
        publish(OnTeleportDue, player);
        player.send(packets.SetPositionFindGround, { position });
        players.noteTeleport(player, position);
      },
    );
    expose.getter(
      PlayerType,
      "angle",
      { description: "The way they face.", pawn: "GetPlayerFacingAngle", type: Angle },
      (player) => headingOf(player.rotation),
    );
    expose.method(
      PlayerType,
      "setAngle",
      { description: "Turns the player.", pawn: "SetPlayerFacingAngle", params: [["angle", Angle]] },
      (player, angle) => {
        player.rotation = quaternionOf(angle);
        player.send(packets.SetFacing, { angle });
        player.noteOrder("rotation");
      },
    );
    expose.getter(
      PlayerType,
      "virtualWorld",
      { description: "Their virtual world.", pawn: "GetPlayerVirtualWorld", type: VirtualWorld },
      (player) => player.virtualWorld,
    );
    expose.method(
      PlayerType,
      "setVirtualWorld",
      {
        description: "Moves the player to another virtual world.",
        pawn: "SetPlayerVirtualWorld",
        params: [["world", VirtualWorld]],
      },
      (player, world) => {
        if (player.dialect.version === "0.3DL") player.send(packets.SetVirtualWorld, { world });
        players.relocate(player, player.position, world);
      },
    );
    expose.getter(
      PlayerType,
      "interior",
      { description: "Their interior.", pawn: "GetPlayerInterior", type: Type.Integer() },
      (player) => player.interior,
    );
    expose.method(
      PlayerType,
      "setInterior",
      {
        description: "Has the player's game show another interior.",
        pawn: "SetPlayerInterior",
        params: [["interior", Interior]],
      },
      (player, interior) => {
        player.interior = interior;
        player.send(packets.SetInterior, { interior });
        review(player);
      },
    );
  },
});
