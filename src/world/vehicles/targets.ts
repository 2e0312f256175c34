import Type from "typebox";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { HIT_TYPES } from "../../protocol/constants.ts";
import * as packets from "../../protocol/index.ts";
import { combatModule } from "../players/character/combat.ts";
import { playerMembers } from "../players/members.ts";
import { Player, PlayerType } from "../players/player.ts";
import { SpectateMode, spectatingModule } from "../players/view/spectating.ts";
import { OnVehicleStreamIn } from "./messages.ts";
import { vehiclesModule } from "./module.ts";
import { VehicleType } from "./vehicle.ts";

const CUFFED = 24;
const Crime = Type.Integer({ minimum: 3, maximum: 22, description: "Which of the radio's ten-codes is read out." });

export const vehicleTargetsModule: ModuleDefinition = defineModule({
  name: "vehicleTargets",
  description: "Vehicles as something to shoot at, to watch and to report to the police.",
  essential: true,
  needs: { vehicles: vehiclesModule, combat: combatModule, spectating: spectatingModule },
  setup(context): void {
    const { vehicles, combat, spectating } = context.needs;
    const { getter, order } = playerMembers(context);
    const { riders } = vehicles;
    combat.targetFinders.set(HIT_TYPES.vehicle, (shooter, id) => vehicles.meantBy(shooter, id));
    combat.impossibleHits.push((shooter, target) => {
      const own = riders.of(shooter).vehicle;
      return own !== undefined && own === (target instanceof Player ? riders.of(target).vehicle : target);
    });

    context.subscribe(OnVehicleStreamIn, (vehicle, viewer) => spectating.noteShown(viewer, vehicle));
    order(
      "spectateVehicle",
      "PlayerSpectateVehicle",
      "Has them watch a vehicle, in its world and interior, also after a respawn.",
      [
        ["target", VehicleType],
        ["mode", SpectateMode],
      ],
      (player, target, mode) => {
        const aim = (number: number): void =>
          player.send(packets.SpectateVehicle, { vehicle: target.id, mode: number });
        spectating.watch(player, target, mode, () => vehicles.showAtOnce(player, target), aim);
      },
    );
    order(
      "playCrimeReport",
      "PlayCrimeReportForPlayer",
      "Plays the police radio's description of a suspect.",
      [
        ["suspect", PlayerType],
        ["crime", Crime],
      ],
      (player, suspect, crime) => {
        const { vehicle } = riders.of(suspect);
        const car = {
          inVehicle: vehicle !== undefined,
          vehicleModel: vehicle?.model ?? 0,
          vehicleColour: vehicle?.colours.primary ?? 0,
        };
        player.send(packets.CrimeReport, { suspect: suspect.id, ...car, crime, position: suspect.position });
      },
    );
    getter("isCuffed", "IsPlayerCuffed", "Whether their game shows them in handcuffs.", Type.Boolean(), (player) =>
      player.state === "passenger" ? riders.of(player).isCuffed : player.specialAction === CUFFED,
    );
  },
});
