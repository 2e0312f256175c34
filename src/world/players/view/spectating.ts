import Type, { type Static } from "typebox";
import { defineModule, type ModuleDefinition } from "../../../core/modules/module.ts";
import * as packets from "../../../protocol/index.ts";
import { type Placed, PlacedType } from "../../space/placed.ts";
import { orNothing } from "../../values.ts";
import { classesModule } from "../character/classes.ts";
import { playerMembers } from "../members.ts";
import { OnPlayerStreamIn } from "../messages.ts";
import { playersModule } from "../module.ts";
import { type Player, PlayerType } from "../player.ts";
import { On } from "../values.ts";

const MODES = { normal: 1, fixed: 2, side: 3 } as const;
export const SpectateMode = Type.Enum(["normal", "fixed", "side"], { title: "SpectateMode", default: "normal" });

export interface Spectating {
  /** Takes the player to the target. `show` streams it in, and `aim` sends the order to watch it. */
  watch(
    player: Player,
    target: Placed,
    mode: Static<typeof SpectateMode>,
    show: () => void,
    aim: (mode: number) => void,
  ): void;
  /** Call when something has streamed in. A game loses sight of what it watches each time that it streams out. */
  noteShown(viewer: Player, shown: Placed): void;
}

export const spectatingModule: ModuleDefinition<Spectating> = defineModule({
  name: "spectating",
  description: "Lets players watch each other.",
  essential: true,
  needs: { players: playersModule, classes: classesModule },
  setup(context): Spectating {
    const { players, classes } = context.needs;
    const { getter, order } = playerMembers(context);
    const cameras = context.playerData(() => ({ aim: undefined as (() => void) | undefined }));

    const setSpectating = (player: Player, on: boolean): void => {
      if (player.spectating === on) return;
      Object.assign(player, { spectating: on, watched: undefined });
      player.send(packets.SetSpectating, { on });
      if (on) return;
      classes.spawnStates.of(player).maySpawn = true;
      // Their game has left its body even if it has had no time to say so.
      if (player.isSpawned) players.setState(player, "spectating");
    };
    const spectating: Spectating = {
      watch(player, target, mode, show, aim): void {
        const camera = cameras.of(player);
        setSpectating(player, true);
        Object.assign(player, { watched: target, interior: target.interior });
        camera.aim = undefined;
        players.relocate(player, target.position, target.virtualWorld);
        player.send(packets.SetInterior, { interior: target.interior });
        show();
        if (player.watched !== target) return;
        camera.aim = (): void => aim(MODES[mode]);
        camera.aim();
      },
      noteShown(viewer, shown): void {
        if (viewer.watched === shown) cameras.of(viewer).aim?.();
      },
    };
    context.subscribe(OnPlayerStreamIn, (player, viewer) => spectating.noteShown(viewer, player));

    order(
      "setSpectating",
      "TogglePlayerSpectating",
      "Takes the player's body out of the game, and leaves them a camera. `false` respawns them.",
      [On],
      setSpectating,
    );
    getter(
      "spectated",
      ["GetPlayerSpectateID", "GetPlayerSpectateType"],
      "The player or vehicle that they watch.",
      orNothing(PlacedType),
      ({ watched }) => (watched?.exists ? watched : undefined),
    );
    order(
      "spectatePlayer",
      "PlayerSpectatePlayer",
      "Has them watch a player, in that one's world and interior, also after a respawn.",
      [
        ["target", PlayerType],
        ["mode", SpectateMode],
      ],
      (player, target, mode) => {
        if (target === player) throw new Error("a player cannot watch themselves");
        const show = (): void => {
          if (target.state !== "none" && target.state !== "spectating" && !target.leaving)
            players.sight.show(player, target);
        };
        spectating.watch(player, target, mode, show, (number) =>
          player.send(packets.SpectatePlayer, { player: target.id, mode: number }),
        );
      },
    );
    return spectating;
  },
});
