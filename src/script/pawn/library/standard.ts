// All that a script can do without the game.
import type { Library } from "../adapters/library.ts";
import { calls } from "./calls.ts";
import { core } from "./core.ts";
import { fileEntries } from "./files/entries.ts";
import { settingsFiles } from "./files/settings-files.ts";
import { fileStreams } from "./files/streams.ts";
import { floats } from "./floats.ts";
import { properties } from "./properties.ts";
import { encodings } from "./text/encodings.ts";
import { formatting } from "./text/format.ts";
import { strings } from "./text/strings.ts";
import { time } from "./time.ts";
import { timers } from "./timers.ts";
import { variables } from "./variables.ts";

export const standardLibraries: readonly Library[] = [
  core,
  properties,
  floats,
  strings,
  formatting,
  encodings,
  time,
  timers,
  calls,
  variables,
  fileStreams,
  fileEntries,
  settingsFiles,
];
