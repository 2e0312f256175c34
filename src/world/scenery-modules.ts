import type { ModuleDefinition } from "../core/modules/module.ts";
import { actorsModule } from "./actors/module.ts";
import { areasModule } from "./areas/module.ts";
import { checkpointsModule } from "./markers/checkpoints.ts";
import { labelsModule } from "./markers/labels.ts";
import { mapIconsModule } from "./markers/map-icons.ts";
import { pickupsModule } from "./markers/pickups.ts";
import { attachedObjectsModule } from "./objects/attached-objects.ts";
import { buildingsModule } from "./objects/buildings.ts";
import { objectContactModule } from "./objects/contact.ts";
import { objectEditingModule } from "./objects/editing.ts";
import { objectsModule } from "./objects/module.ts";
import { streamerModule } from "./scenery/streamer-module.ts";

/** Kinds are streamed in this order. A checkpoint is one message, and objects may be the ground. */
export const streamingModules: readonly ModuleDefinition[] = [
  streamerModule,
  checkpointsModule,
  objectsModule,
  objectContactModule,
  objectEditingModule,
  attachedObjectsModule,
  buildingsModule,
  pickupsModule,
  actorsModule,
  labelsModule,
  mapIconsModule,
  areasModule,
];
