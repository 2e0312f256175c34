import Type from "typebox";
import { kernelModule } from "../../core/modules/kernel.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { actorsModule } from "../actors/module.ts";
import { networkModule } from "../gateway/module.ts";
import { objectsModule } from "../objects/module.ts";
import { classesModule } from "../players/character/classes.ts";
import { weaponsModule } from "../players/character/weapons.ts";
import { playersModule } from "../players/module.ts";
import { syncModule } from "../players/sync.ts";
import { settingsModule } from "../settings.ts";
import { motionModule } from "../space/motion.ts";
import { vehiclesModule } from "../vehicles/module.ts";
import { NpcFiles } from "./files/npc-files.ts";
import { Recorder } from "./files/recorder.ts";
import * as messages from "./messages.ts";
import { exposeControls } from "./natives/controls.ts";
import { exposeFighting } from "./natives/fighting.ts";
import { exposeRecordings, exposeRoads } from "./natives/files.ts";
import { exposeLife } from "./natives/life.ts";
import { exposeMovement } from "./natives/movement.ts";
import { Npcs } from "./npcs.ts";

export interface NpcServices {
  readonly npcs: Npcs;
  readonly files: NpcFiles;
  readonly recorder: Recorder;
}

const folder = (fallback: string, description: string): Type.TString =>
  Type.String({ isPath: true, default: fallback, description });

export const npcsModule: ModuleDefinition<NpcServices> = defineModule({
  name: "npcs",
  description: "Players whom the server plays, and the recordings and paths that they follow.",
  essential: true,
  options: Type.Object({
    maxNpcs: Type.Integer({ default: 1000, minimum: 0, maximum: 1000, description: "The most NPCs at once." }),
    stepMs: Type.Integer({ default: 50, minimum: 10, maximum: 500, description: "How often NPCs act and report." }),
    recordingsFolder: folder("npcmodes/recordings", "Where TypeScript scripts' recordings are saved and looked for."),
    nodesFolder: folder("scriptfiles/NPCs/nodes", "Where TypeScript scripts look for the game's node files."),
  }),
  needs: {
    ...{ kernel: kernelModule, settings: settingsModule, network: networkModule, motion: motionModule },
    ...{ players: playersModule, sync: syncModule, classes: classesModule, weapons: weaponsModule },
    ...{ vehicles: vehiclesModule, actors: actorsModule, objects: objectsModule },
  },
  setup(context): NpcServices {
    const [npcs, files, recorder] = [new Npcs(context), new NpcFiles(context), new Recorder(context)];
    context.expose.messages(...Object.values(messages));
    for (const expose of [exposeLife, exposeMovement, exposeFighting, exposeControls]) expose(npcs);
    exposeRecordings(npcs, files, recorder, context.options.recordingsFolder);
    exposeRoads(npcs, files, context.options.nodesFolder);
    return { npcs, files, recorder };
  },
});
