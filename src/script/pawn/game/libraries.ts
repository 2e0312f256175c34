import type { Library } from "../adapters/library.ts";
import { customModels } from "./models.ts";
import { npcLibrary } from "./npcs/library.ts";
import { playerClasses } from "./players/classes.ts";
import { playerCombat } from "./players/combat.ts";
import { playerCondition } from "./players/condition.ts";
import { playerIdentity } from "./players/identity.ts";
import { playerPermissions } from "./players/permissions.ts";
import { playerPlace } from "./players/place.ts";
import { playerView } from "./players/view.ts";
import { sceneryLibraries } from "./scenery/libraries.ts";
import { dialogs } from "./screen/dialogs.ts";
import { gameTexts } from "./screen/game-texts.ts";
import { menus } from "./screen/menus.ts";
import { textDraws } from "./screen/text-draws.ts";
import { gangZones } from "./screen/zones.ts";
import { connections } from "./server/connections.ts";
import { http } from "./server/http.ts";
import { gameRules } from "./server/rules.ts";
import { vehicleBody } from "./vehicles/body.ts";
import { vehicleLife } from "./vehicles/life.ts";
import { vehicleMotion } from "./vehicles/motion.ts";
import { vehicleSeats } from "./vehicles/seats.ts";

export const gameLibraries: readonly Library[] = [
  ...[playerIdentity, playerPlace, playerCondition, playerClasses, playerCombat, playerView, playerPermissions],
  ...[vehicleLife, vehicleMotion, vehicleSeats, vehicleBody],
  ...[textDraws, gangZones, menus, gameTexts, dialogs],
  ...sceneryLibraries,
  customModels,
  npcLibrary,
  ...[gameRules, connections, http],
];
