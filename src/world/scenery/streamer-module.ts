// Ties the streamer to players and vehicles, of which it knows nothing itself.
import Type, { type TInteger } from "typebox";
import { defineMessage } from "../../core/messaging/message.ts";
import { Priority } from "../../core/messaging/subscribers.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { classesModule } from "../players/character/classes.ts";
import * as messages from "../players/messages.ts";
import { playersModule } from "../players/module.ts";
import { type Player, PlayerType } from "../players/player.ts";
import type { Players } from "../players/players.ts";
import { motionModule } from "../space/motion.ts";
import type { Placed } from "../space/placed.ts";
import type { Crowd } from "../streaming/kind.ts";
import { StreamedType } from "../streaming/streamed.ts";
import { Streamer } from "../streaming/streamer.ts";
import { OnVehicleStreamIn, OnVehicleStreamOut } from "../vehicles/messages.ts";
import { vehiclesModule } from "../vehicles/module.ts";
import { Vehicle } from "../vehicles/vehicle.ts";
import type { Vehicles } from "../vehicles/vehicles.ts";
import { exposeStreamed } from "./natives.ts";
import { exposeViewers } from "./player-natives.ts";
import { sendSpawnGroundAhead } from "./spawn-ground.ts";

const count = (fallback: number, description: string): TInteger =>
  Type.Integer({ default: fallback, minimum: 1, description });

const seenBy = {
  params: [
    ["entity", StreamedType],
    ["viewer", PlayerType],
  ],
  result: "none",
} as const;

export const OnEntityStreamIn = defineMessage({
  name: "OnEntityStreamIn",
  description: "`viewer`'s game has been sent something that has `streamCallbacks`.",
  ...seenBy,
});

export const OnEntityStreamOut = defineMessage({
  name: "OnEntityStreamOut",
  description: "`viewer`'s game no longer has something that has `streamCallbacks`. Not for one that is destroyed.",
  ...seenBy,
});

function crowdOf({ publish }: ModuleContext, players: Players, vehicles: Vehicles): Crowd {
  return {
    players: () => players.humans,
    bodiesOf: (player) => [
      player,
      ...players.sight.seenBy(player),
      ...[...vehicles.sight.seenBy(player)].flatMap(({ parts }) => parts),
    ],
    hasBody: (player, body) =>
      body instanceof Vehicle ? vehicles.sight.sees(player, body.head) : players.sight.sees(player, body as Player),
    announce: (item, player, isShown) => void publish(isShown ? OnEntityStreamIn : OnEntityStreamOut, item, player),
  };
}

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
  needs: { players: playersModule, vehicles: vehiclesModule, motion: motionModule, classes: classesModule },
  setup(context): Streamer {
    const { subscribe, expose, needs } = context;
    const streamer = new Streamer(context, crowdOf(context, needs.players, needs.vehicles));
    const carrierNote =
      (isThere: boolean) =>
      (body: Player | Vehicle, viewer: Player): void => {
        for (const carrier of body instanceof Vehicle ? body.parts : [body])
          for (const layer of streamer.layers) layer.noteCarrier(carrier, viewer, isThere);
      };
    const dropPlayer = (player: Player): void => {
      streamer.forget(player);
      for (const layer of streamer.layers) for (const item of layer.viewOf(player).personal) item.destroy();
    };

    subscribe(messages.OnGameReady, (player) => streamer.request(player));
    subscribe(messages.OnViewDue, (player) => streamer.locate(player));
    subscribe(messages.OnPlayerTeleported, (player) => streamer.preload(player));
    subscribe(messages.OnGameRestart, (player) => streamer.forget(player));
    subscribe(messages.OnPlayerStreamIn, carrierNote(true));
    subscribe(messages.OnPlayerStreamOut, carrierNote(false));
    subscribe(OnVehicleStreamIn, carrierNote(true));
    subscribe(OnVehicleStreamOut, carrierNote(false));
    // Last of all, since other subscribers may still make things for the player.
    subscribe(messages.OnPlayerDisconnect, dropPlayer, Priority.Low * 2);
    context.entities.removalListeners.add((entity) => {
      for (const layer of streamer.layers) layer.dropCarrier(entity as Placed);
    });
    sendSpawnGroundAhead(context, streamer, needs.classes);
    expose.messages(OnEntityStreamIn, OnEntityStreamOut);
    exposeStreamed(expose, needs.motion);
    exposeViewers(streamer);
    return streamer;
  },
});
