import Type, { type TInteger } from "typebox";
import { Priority } from "../../core/messaging/subscribers.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import * as messages from "../players/messages.ts";
import { playersModule } from "../players/module.ts";
import type { Player } from "../players/player.ts";
import { motionModule } from "../space/motion.ts";
import type { Placed } from "../space/placed.ts";
import { OnVehicleStreamIn, OnVehicleStreamOut } from "../vehicles/messages.ts";
import { vehiclesModule } from "../vehicles/module.ts";
import { exposeStreamed } from "./natives.ts";
import { Streamer } from "./streamer.ts";

const count = (fallback: number, description: string): TInteger =>
  Type.Integer({ default: fallback, minimum: 1, description });

export const streamerModule: ModuleDefinition<Streamer> = defineModule({
  name: "streamer",
  description: "Sends each player the nearest objects, pickups, labels, icons, checkpoints and actors that fit.",
  essential: true,
  options: Type.Object({
    tickMs: count(50, "The time over which the two budgets are counted."),
    changesPerTick: count(100, "The most things shown to or taken from one player in a tick. The rest wait."),
    playersPerTick: count(100, "The most players whose surroundings are chosen anew in a tick. The rest wait."),
    preloadChanges: count(300, "In place of `changesPerTick`, right after a teleport or a spawn."),
    backlogBytes: count(32_768, "Nothing is streamed to a player while more than this waits to be sent to them."),
    holdMs: count(
      5000,
      "How long a teleport's destination is kept for a player who has got the order but reports another place.",
    ),
  }),
  needs: { players: playersModule, vehicles: vehiclesModule, motion: motionModule },
  setup(context): Streamer {
    const { subscribe, needs } = context;
    const streamer = new Streamer(context, needs.players, needs.vehicles);
    const carrierNote =
      (isThere: boolean) =>
      (carrier: Placed, viewer: Player): void => {
        for (const layer of streamer.layers) layer.noteCarrier(carrier, viewer, isThere);
      };

    subscribe(messages.OnViewDue, (player) => streamer.locate(player));
    subscribe(messages.OnPlayerTeleported, (player) => streamer.preload(player));
    subscribe(messages.OnGameRestart, (player) => streamer.viewerOf(player).forget());
    subscribe(messages.OnPlayerStreamIn, carrierNote(true));
    subscribe(messages.OnPlayerStreamOut, carrierNote(false));
    subscribe(OnVehicleStreamIn, carrierNote(true));
    subscribe(OnVehicleStreamOut, carrierNote(false));
    // Last of all, since other subscribers may still make things for the player.
    const afterAll = Priority.Low * 2;
    subscribe(
      messages.OnPlayerDisconnect,
      (player) => {
        const viewer = streamer.viewerOf(player);
        viewer.forget();
        for (const item of viewer.personal) item.destroy();
      },
      afterAll,
    );
    context.entities.removalListeners.add((entity) => {
      for (const layer of streamer.layers) layer.dropCarrier(entity as Placed);
    });
    exposeStreamed(context.expose, streamer, needs.motion);
    return streamer;
  },
});
