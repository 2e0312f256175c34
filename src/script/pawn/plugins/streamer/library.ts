// The streamer plugin's natives and callbacks, over the world's own streamer.
import { defineLibrary } from "../../adapters/library.ts";
import { declareAreas } from "./areas.ts";
import { declareData } from "./data.ts";
import { declareMarkers } from "./markers.ts";
import { declareObjects } from "./objects.ts";
import { declareQueries } from "./queries.ts";
import { declareSettings } from "./settings.ts";
import { declareUpdates } from "./updates.ts";

export const streamerPlugin = defineLibrary("streamer", (context) => {
  declareObjects(context);
  declareMarkers(context);
  declareAreas(context);
  declareData(context);
  declareQueries(context);
  declareSettings(context);
  declareUpdates(context);
});
