import { defineLibrary } from "../../adapters/library.ts";
import { declareFighting } from "./fighting.ts";
import { declareLife } from "./life.ts";
import { declareConnecting } from "./modes/connect.ts";
import { declareMovement } from "./movement.ts";
import { declareNodes } from "./nodes.ts";
import { npcContext } from "./params.ts";
import { declareRecordings } from "./recordings.ts";
import { declareVehicles } from "./vehicles.ts";

export const npcLibrary = defineLibrary("game", (given) => {
  const context = npcContext(given);
  for (const declare of [declareLife, declareMovement, declareNodes, declareVehicles, declareFighting])
    declare(context);
  declareRecordings(context);
  declareConnecting(context);
});
