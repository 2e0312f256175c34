import type { ModuleDefinition } from "../../core/module.ts";
import { animationsModule } from "./animations.ts";
import { appearanceModule } from "./appearance.ts";
import { cameraModule } from "./camera.ts";
import { combatModule } from "./combat.ts";
import { conditionModule } from "./condition.ts";
import { effectsModule } from "./effects.ts";
import { environmentModule } from "./environment.ts";
import { markersModule } from "./markers.ts";
import { scoreboardModule } from "./scoreboard.ts";
import { spectatingModule } from "./spectating.ts";
import { weaponsModule } from "./weapons.ts";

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
