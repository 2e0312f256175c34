import Type from "typebox";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { ID_RANGES } from "../../protocol/constants.ts";
import { OnGameRestart, OnGameSetUp, OnPlayerDisconnect, OnViewDue } from "../players/messages.ts";
import { playersModule } from "../players/module.ts";
import type { Player } from "../players/player.ts";
import { motionModule } from "../space/motion.ts";
import { OnVehicleSpawn, OnVehicleStreamIn, OnVehicleStreamOut } from "./messages.ts";
import { exposeLifecycle } from "./natives/lifecycle-natives.ts";
import { exposeModels } from "./natives/model-natives.ts";
import { exposePlace } from "./natives/place-natives.ts";
import { AFTER_SCRIPTS, Vehicles } from "./vehicles.ts";

const MOST_COUNTED = 255;

export const vehiclesModule: ModuleDefinition<Vehicles> = defineModule({
  name: "vehicles",
  description: "Makes, streams, places and respawns vehicles.",
  essential: true,
  options: Type.Object({
    wreckRespawnMs: Type.Integer({
      default: 10_000,
      minimum: 0,
      description: "How long an empty wreck lies before it respawns.",
    }),
  }),
  needs: { players: playersModule, motion: motionModule },
  setup(context): Vehicles {
    const { subscribe, expose } = context;
    const vehicles = new Vehicles(context);
    const forget = (player: Player): void => {
      vehicles.sight.forgetViewer(player);
      vehicles.unseat(player);
    };

    subscribe(OnViewDue, (player) => vehicles.sight.pass(player));
    subscribe(OnGameRestart, forget);
    // After the scripts, which save what the player was driving.
    subscribe(OnPlayerDisconnect, forget, AFTER_SCRIPTS);
    subscribe(OnGameSetUp, (_player, packet) => {
      const vehicleModels = [...packet.vehicleModels];
      for (const { model } of vehicles.all().flatMap(({ parts }) => parts)) {
        const index = model - ID_RANGES.vehicleModels.first;
        vehicleModels[index] = Math.min(vehicleModels[index] + 1, MOST_COUNTED);
      }
      packet.vehicleModels = vehicleModels;
    });

    expose.messages(OnVehicleStreamIn, OnVehicleStreamOut, OnVehicleSpawn);
    exposeLifecycle(context, vehicles);
    exposePlace(context, vehicles);
    exposeModels(context);
    return vehicles;
  },
});
