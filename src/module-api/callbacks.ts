// Every callback that scripts can hear, as a typed message. A test fails when one is missing.
export { OnRconLoginAttempt } from "../admin/console/remote.ts";
export { OnRconCommand } from "../admin/console/table.ts";
export { OnFilterScriptExit, OnFilterScriptInit, OnGameModeExit, OnGameModeInit } from "../script/host/messages.ts";
export { OnClusterMessage } from "../services/cluster/cluster.ts";
export { OnQueryCompleted } from "../services/database/database.ts";
export { OnCheatDetected } from "../services/findings/public.ts";
export { OnActorStreamIn, OnActorStreamOut, OnPlayerGiveDamageActor } from "../world/actors/module.ts";
export { OnPlayerEnterArea, OnPlayerLeaveArea } from "../world/areas/areas.ts";
export {
  OnPlayerEnterCheckpoint,
  OnPlayerEnterRaceCheckpoint,
  OnPlayerLeaveCheckpoint,
  OnPlayerLeaveRaceCheckpoint,
} from "../world/markers/checkpoints.ts";
export { OnPickupStreamIn, OnPickupStreamOut, OnPlayerPickUpPickup } from "../world/markers/pickups.ts";
export { OnPlayerFinishedDownloading, OnPlayerRequestDownload } from "../world/models/downloads.ts";
export * from "../world/npcs/messages.ts";
export { OnPlayerEditAttachedObject } from "../world/objects/attached-objects.ts";
export { OnPlayerEditObject, OnPlayerSelectObject } from "../world/objects/editing.ts";
export { OnPlayerRequestClass, OnPlayerRequestSpawn, OnPlayerSpawn } from "../world/players/character/classes.ts";
export {
  OnPlayerDeath,
  OnPlayerGiveDamage,
  OnPlayerTakeDamage,
  OnPlayerWeaponShot,
} from "../world/players/character/combat.ts";
export { OnPlayerInteriorChange } from "../world/players/character/whereabouts.ts";
export { OnPlayerCommandText, OnPlayerText } from "../world/players/chat.ts";
export { OnClientCheckResponse } from "../world/players/identity.ts";
export {
  OnIncomingConnection,
  OnPlayerConnect,
  OnPlayerDisconnect,
  OnPlayerStateChange,
  OnPlayerStreamIn,
  OnPlayerStreamOut,
} from "../world/players/messages.ts";
export { OnPlayerKeyStateChange, OnPlayerUpdate } from "../world/players/sync.ts";
export { OnPlayerClickMap, OnPlayerClickPlayer } from "../world/players/view/scoreboard.ts";
export { OnEntityStreamIn, OnEntityStreamOut } from "../world/scenery/streamer-module.ts";
export { OnDialogResponse } from "../world/screen/dialogs.ts";
export { OnPlayerExitedMenu, OnPlayerSelectedMenuRow } from "../world/screen/menus.ts";
export { OnPlayerClickTextDraw } from "../world/screen/text-draws.ts";
export { OnPlayerClickGangZone, OnPlayerEnterGangZone, OnPlayerLeaveGangZone } from "../world/screen/zones.ts";
export { OnEntityMoved } from "../world/space/motion.ts";
export { OnVehicleDamageStatusUpdate } from "../world/vehicles/body/damage.ts";
export {
  OnEnterExitModShop,
  OnVehicleMod,
  OnVehiclePaintjob,
  OnVehicleRespray,
} from "../world/vehicles/body/tuning.ts";
export { OnVehicleDeath, OnVehicleSpawn, OnVehicleStreamIn, OnVehicleStreamOut } from "../world/vehicles/messages.ts";
export { OnPlayerEnterVehicle, OnPlayerExitVehicle } from "../world/vehicles/seats.ts";
export { OnVehicleSirenStateChange } from "../world/vehicles/sync/occupant-sync.ts";
export { OnUnoccupiedVehicleUpdate } from "../world/vehicles/sync/unoccupied-sync.ts";
export { OnTrailerUpdate } from "../world/vehicles/trailers.ts";
