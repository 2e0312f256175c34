import type { ModuleDefinition } from "../core/modules/module.ts";
import { conventionsModule } from "./conventions.ts";
import { listingModule } from "./gateway/listing.ts";
import { networkModule } from "./gateway/module.ts";
import { modelsModule } from "./models/module.ts";
import { standInsModule } from "./models/stand-ins.ts";
import { npcsModule } from "./npcs/module.ts";
import { classesModule } from "./players/character/classes.ts";
import { whereaboutsModule } from "./players/character/whereabouts.ts";
import { chatModule } from "./players/chat.ts";
import { identityModule } from "./players/identity.ts";
import { playersModule } from "./players/module.ts";
import { playerPartModules } from "./players/modules.ts";
import { syncModule } from "./players/sync.ts";
import { streamingModules } from "./scenery-modules.ts";
import { dialogsModule } from "./screen/dialogs.ts";
import { gameTextModule } from "./screen/game-text.ts";
import { menusModule } from "./screen/menus.ts";
import { textDrawsModule } from "./screen/text-draws.ts";
import { zonesModule } from "./screen/zones.ts";
import { motionModule } from "./space/motion.ts";
import { vehicleModules } from "./vehicles/modules.ts";

export const worldModules: readonly ModuleDefinition[] = [
  conventionsModule,
  networkModule,
  motionModule,
  playersModule,
  syncModule,
  classesModule,
  chatModule,
  identityModule,
  whereaboutsModule,
  listingModule,
  ...playerPartModules,
  ...vehicleModules,
  ...streamingModules,
  standInsModule,
  modelsModule,
  dialogsModule,
  gameTextModule,
  menusModule,
  textDrawsModule,
  zonesModule,
  npcsModule,
];
