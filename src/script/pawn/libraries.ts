import type { Library } from "./adapters/library.ts";
import { playerPlace } from "./game/players/place.ts";
import { sceneryLibraries } from "./game/scenery/libraries.ts";
import { gameTexts } from "./game/screen/game-texts.ts";
import { menus } from "./game/screen/menus.ts";
import { textDraws } from "./game/screen/text-draws.ts";
import { gangZones } from "./game/screen/zones.ts";
import { vehicleBody } from "./game/vehicles/body.ts";
import { vehicleLife } from "./game/vehicles/life.ts";
import { vehicleMotion } from "./game/vehicles/motion.ts";
import { vehicleSeats } from "./game/vehicles/seats.ts";
import { standardLibraries } from "./library/standard.ts";
import { streamerPlugin } from "./plugins/streamer/library.ts";

export const builtInLibraries: readonly Library[] = [
  ...standardLibraries,
  playerPlace,
  ...[vehicleLife, vehicleMotion, vehicleSeats, vehicleBody],
  ...[textDraws, gangZones, menus, gameTexts],
  ...sceneryLibraries,
  streamerPlugin,
];
