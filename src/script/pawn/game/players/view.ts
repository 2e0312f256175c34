// What one player sees and hears: camera, spectating, weather, time and effects.
import { Player } from "../../../../world/players/player.ts";
import { Vehicle } from "../../../../world/vehicles/vehicle.ts";
import { NO_ID } from "../../adapters/ids.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { out } from "../../adapters/outputs.ts";
import { bool, byte, clamped, cut, floatWithin, int, mapped, optional, text, vector } from "../../adapters/params.ts";
import { cellOfFloat } from "../../machine/memory.ts";

const CAMERA_MOVE = 1;
const SPECTATE_MODES = ["normal", "normal", "fixed", "side"] as const;
const NOWHERE = { x: 0, y: 0, z: 0 };

export const hour = mapped(int, (cell) => (cell & 0xff) % 24);
export const gravity = floatWithin(-50, 50);
export const metres = floatWithin(0, 100_000);

function declareCamera({ native, sdk, player, vehicle }: PawnContext): void {
  const transition = mapped(optional(int, 0), (cell) => (cell === CAMERA_MOVE ? "move" : "cut"));
  const glide = [player, vector, vector, clamped(0, 2 ** 31 - 1), transition] as const;
  const nobody = { failure: NO_ID };
  native("SetPlayerCameraPos", [player, vector], sdk.player.setCameraPosition);
  native("SetPlayerCameraLookAt", [player, vector, transition], sdk.player.setCameraLookAt);
  native("SetCameraBehindPlayer", [player], sdk.player.setCameraBehind);
  for (const [name, run] of [
    ["InterpolateCameraPos", sdk.player.interpolateCameraPosition],
    ["InterpolateCameraLookAt", sdk.player.interpolateCameraLookAt],
  ] as const) {
    native(name, glide, (self, from, to, durationMs, how) => run(self, { from, to, durationMs, transition: how }));
  }
  native("GetPlayerCameraPos", [player, out.vector], (self, put) => put(sdk.player.cameraPosition(self)));
  native("GetPlayerCameraFrontVector", [player, out.vector], (self, put) => put(sdk.player.cameraFront(self)));
  native("GetPlayerCameraMode", [player], sdk.player.cameraMode);
  native("GetPlayerCameraZoom", [player], (self) => cellOfFloat(sdk.player.cameraZoom(self)));
  native("GetPlayerCameraAspectRatio", [player], (self) => cellOfFloat(sdk.player.cameraAspectRatio(self)));
  native("EnablePlayerCameraTarget", [player, bool], sdk.player.setCameraTargeting);
  native("IsPlayerCameraTargetEnabled", [player], sdk.player.hasCameraTargeting);
  native("GetPlayerCameraTargetPlayer", [player], (self) => sdk.player.cameraTargetPlayer(self)?.id ?? NO_ID, nobody);
  native("GetPlayerCameraTargetVehicle", [player], (self) => sdk.player.cameraTargetVehicle(self)?.id ?? NO_ID, nobody);

  const mode = mapped(optional(int, 0), (cell) => SPECTATE_MODES[cell] ?? "normal");
  native("TogglePlayerSpectating", [player, bool], sdk.player.setSpectating);
  native("PlayerSpectatePlayer", [player, player, mode], sdk.player.spectatePlayer);
  native("PlayerSpectateVehicle", [player, vehicle, mode], sdk.player.spectateVehicle);
  native(
    "GetPlayerSpectateID",
    [player],
    (self) => (sdk.player.spectated(self) as Player | Vehicle | undefined)?.id ?? NO_ID,
  );
  native(
    "GetPlayerSpectateType",
    [player],
    (self) => [Vehicle, Player].findIndex((kind) => sdk.player.spectated(self) instanceof kind) + 1,
  );
}

function declareSurroundings({ native, sdk, player }: PawnContext): void {
  native("SetPlayerWeather", [player, byte], sdk.player.setWeather);
  native("GetPlayerWeather", [player], sdk.player.weather);
  native("SetPlayerTime", [player, hour, mapped(byte, (minute) => minute % 60)], sdk.player.setTime);
  native("GetPlayerTime", [player, out.ints(2)], (self, put) =>
    put(sdk.player.time(self).hour, sdk.player.time(self).minute),
  );
  native("TogglePlayerClock", [player, bool], sdk.player.showClock);
  native("PlayerHasClockEnabled", [player], sdk.player.showsClock);
  native("SetPlayerGravity", [player, gravity], sdk.player.setGravity);
  native("GetPlayerGravity", [player], (self) => cellOfFloat(sdk.player.gravity(self)));
  native("EnableStuntBonusForPlayer", [player, bool], sdk.player.setStuntBonus);
  native("TogglePlayerWidescreen", [player, bool], sdk.player.setWidescreen);
  native("IsPlayerWidescreenToggled", [player], sdk.player.isWidescreen);
  native("SetPlayerShopName", [player, cut(text, 31)], sdk.player.setShopName);

  native("PlayerPlaySound", [player, int, optional(vector, NOWHERE)], sdk.player.playSound);
  native("PlayCrimeReportForPlayer", [player, player, int], sdk.player.playCrimeReport);
  native(
    "PlayAudioStreamForPlayer",
    [player, text, optional(vector, NOWHERE), optional(metres, 50), optional(bool, false)],
    (self, url, position, distance, isPlaced) =>
      sdk.player.playAudioStream(self, url, isPlaced ? { position, distance } : undefined),
  );
  native("StopAudioStreamForPlayer", [player], sdk.player.stopAudioStream);
  native("CreateExplosionForPlayer", [player, vector, int, metres], (self, position, kind, radius) =>
    sdk.player.createExplosion(self, { position, kind, radius }),
  );
}

export const playerView = defineLibrary("game", (context) => {
  declareCamera(context);
  declareSurroundings(context);
});
