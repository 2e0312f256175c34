import type { ModuleDefinition } from "../../core/modules/module.ts";
import { animationsModule } from "./character/animations.ts";
import { appearanceModule } from "./character/appearance.ts";
import { combatModule } from "./character/combat.ts";
import { conditionModule } from "./character/condition.ts";
import { weaponsModule } from "./character/weapons.ts";
import { cameraModule } from "./view/camera.ts";
import { effectsModule } from "./view/effects.ts";
import { environmentModule } from "./view/environment.ts";
import { markersModule } from "./view/markers.ts";
import { scoreboardModule } from "./view/scoreboard.ts";
import { spectatingModule } from "./view/spectating.ts";

/** What players can do and be, beyond joining, spawning, moving and chatting. */
export const playerPartModules: readonly ModuleDefinition[] = [
  conditionModule,
  weaponsModule,
  combatModule,
  cameraModule,
  spectatingModule,
  appearanceModule,
  animationsModule,
  markersModule,
  scoreboardModule,
  environmentModule,
  effectsModule,
];
