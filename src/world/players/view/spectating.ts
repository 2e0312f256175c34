import Type, { type Static } from "typebox";
import type { Entity } from "../../../core/entities/entity.ts";
import { defineModule, type ModuleDefinition } from "../../../core/modules/module.ts";
import * as packets from "../../../protocol/index.ts";
import { type Placed, PlacedType } from "../../space/placed.ts";
import { orNothing } from "../../values.ts";
import { classesModule } from "../character/classes.ts";
import { playerMembers } from "../members.ts";
import { OnPlayerStreamIn, OnViewDue } from "../messages.ts";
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
    const cameras = context.playerData(() => ({
      aim: undefined as (() => void) | undefined,
      /** Where the target last was. A script may have put the spectator elsewhere since. */
      interior: 0,
      virtualWorld: 0,
    }));
    const everWatched = new WeakSet<Entity>();

    const setSpectating = (player: Player, on: boolean): void => {
      if (player.spectating === on) return;
      if (on) {
        Object.assign(player, { spectating: true, watched: undefined });
        player.send(packets.SetSpectating, { on });
      } else classes.spawner.endSpectating(player);
    };
    const join = (player: Player, { position, interior, virtualWorld }: Placed): void => {
      Object.assign(cameras.of(player), { interior, virtualWorld });
      player.interior = interior;
      players.relocate(player, position, virtualWorld);
      player.send(packets.SetInterior, { interior });
    };
    const spectating: Spectating = {
      watch(player, target, mode, show, aim): void {
        const camera = cameras.of(player);
        setSpectating(player, true);
        player.watched = target;
        everWatched.add(target);
        camera.aim = undefined;
        join(player, target);
        if (players.conventions.spectateAtOnce) players.setState(player, "spectating");
        if (player.watched !== target) return;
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
    context.subscribe(OnViewDue, (player) => {
      const { watched } = player;
      if (!watched?.exists) return;
      const { interior, virtualWorld } = cameras.of(player);
      if (watched.interior !== interior || watched.virtualWorld !== virtualWorld) join(player, watched);
    });
    // Deferred, so that a script can give the spectators another target first.
    context.entities.removalListeners.add((gone) => {
      if (!everWatched.has(gone)) return;
      context.defer(() => {
        for (const player of [...players.all]) if (player.watched === gone) setSpectating(player, false);
      });
    });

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
      "Has them watch a player, in that one's world and interior, also after a respawn. They respawn if the target leaves.",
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
