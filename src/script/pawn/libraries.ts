import type { Library } from "./adapters/library.ts";
import { playerPlace } from "./game/players/place.ts";
import { standardLibraries } from "./library/standard.ts";

export const builtInLibraries: readonly Library[] = [...standardLibraries, playerPlace];
