// The `E_STREAMER_` names. Their numbers changed from release to release, and a script has those of its include.
import type { PawnScript } from "../../adapters/script.ts";

const NEWEST = [
  ...(["AREA_ID", "ATTACHED_OBJECT", "ATTACHED_PLAYER", "ATTACHED_VEHICLE"] as const),
  ...(["ATTACH_OFFSET_X", "ATTACH_OFFSET_Y", "ATTACH_OFFSET_Z", "ATTACH_R_X", "ATTACH_R_Y", "ATTACH_R_Z"] as const),
  ...(["ATTACH_X", "ATTACH_Y", "ATTACH_Z", "COLOR", "DRAW_DISTANCE", "EXTRA_ID", "HEALTH", "INTERIOR_ID"] as const),
  ...(["INVULNERABLE", "MAX_X", "MAX_Y", "MAX_Z", "MIN_X", "MIN_Y", "MIN_Z", "MODEL_ID"] as const),
  ...(["MOVE_R_X", "MOVE_R_Y", "MOVE_R_Z", "MOVE_SPEED", "MOVE_X", "MOVE_Y", "MOVE_Z"] as const),
  ...(["NEXT_X", "NEXT_Y", "NEXT_Z", "PLAYER_ID", "PRIORITY", "ROTATION", "R_X", "R_Y", "R_Z", "SIZE"] as const),
  ...(["STREAM_DISTANCE", "STYLE", "SYNC_ROTATION", "TEST_LOS", "TYPE", "WORLD_ID", "X", "Y", "Z"] as const),
] as const;

export type DataName = (typeof NEWEST)[number];

/** The release that brought a name, for those that 2.6 lacks. */
const SINCE: { readonly [Name in DataName]?: number } = {
  SYNC_ROTATION: 276,
  AREA_ID: 280,
  PRIORITY: 281,
  HEALTH: 290,
  INVULNERABLE: 290,
  ROTATION: 290,
};

/** Before 2.6. Its `DISTANCE` and `MARKER_TYPE` are under their later names. */
const OLDEST: readonly DataName[] = [
  ...(["ATTACHED_PLAYER", "ATTACHED_VEHICLE", "COLOR", "STREAM_DISTANCE", "DRAW_DISTANCE", "EXTRA_ID"] as const),
  ...(["INTERIOR_ID", "TYPE", "MAX_X", "MAX_Y", "MAX_Z", "MIN_X", "MIN_Y", "MIN_Z", "MODEL_ID"] as const),
  ...(["NEXT_X", "NEXT_Y", "NEXT_Z", "PLAYER_ID", "R_X", "R_Y", "R_Z", "SIZE", "TEST_LOS", "TYPE"] as const),
  ...(["WORLD_ID", "X", "Y", "Z"] as const),
];

/** The names by their numbers. */
export function dataNamesOf({ machine, memory, imports }: PawnScript): readonly DataName[] {
  const address = machine.findVariable("Streamer_IncludeFileVersion");
  if (address < 0) return imports.has("Streamer_AddPlayer") && !imports.has("Streamer_CallbackHook") ? OLDEST : NEWEST;
  // 0x26104 is 2.6.1, and 0x296 is 2.9.6.
  const release = Number.parseInt(memory.read(address).toString(16).slice(0, 3), 10);
  return release < 260 ? OLDEST : NEWEST.filter((name) => !(release < (SINCE[name] ?? 0)));
}
