import type { Library } from "./adapters/library.ts";
import { playerPlace } from "./game/players/place.ts";

export const builtInLibraries: readonly Library[] = [playerPlace];
