import type { Library } from "./adapters/library.ts";
import { gameLibraries } from "./game/libraries.ts";
import { standardLibraries } from "./library/standard.ts";
import { mysqlPlugin } from "./plugins/mysql/library.ts";
import { smallPlugins } from "./plugins/small-plugins.ts";
import { sqlitePlugin } from "./plugins/sqlite/library.ts";
import { streamerPlugin } from "./plugins/streamer/library.ts";

export const builtInLibraries: readonly Library[] = [
  ...standardLibraries,
  ...gameLibraries,
  streamerPlugin,
  ...[sqlitePlugin, mysqlPlugin],
  ...smallPlugins,
];
