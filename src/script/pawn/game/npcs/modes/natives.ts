// What a script in `npcmodes` can do: the natives of a_npc.inc.
import { messageOf } from "../../../../../core/errors.ts";
import { Chat, Command } from "../../../../../protocol/index.ts";
import { npcsModule } from "../../../../../world/npcs/module.ts";
import type { Npc } from "../../../../../world/npcs/npc.ts";
import { Playback } from "../../../../../world/npcs/tasks/playback.ts";
import { playersModule } from "../../../../../world/players/module.ts";
import { distance, headingOf } from "../../../../../world/space/geometry.ts";
import { vehiclesModule } from "../../../../../world/vehicles/module.ts";
import { defineLibrary, type Library, type PawnContext } from "../../../adapters/library.ts";
import { out } from "../../../adapters/outputs.ts";
import { caller, cut, float, INVALID, int, mapped, type Param, text, vector } from "../../../adapters/params.ts";
import type { PawnScript } from "../../../adapters/script.ts";
import { STATES } from "../../players/condition.ts";
import { afterSuccess } from "../movement.ts";
import { place } from "../params.ts";
import { RECORDINGS_FOLDER } from "../recordings.ts";

const line = cut(text, 255);

function declareActing({ native, kernel, sdk }: PawnContext, me: Param<Npc>): void {
  const { npcs, files } = kernel.get(npcsModule);
  native("SendChat", [me, line], (self, words) => npcs.reports.send(self, Chat, { text: words }));
  native(
    "SendCommand",
    [me, line],
    (self, words) => words.startsWith("/") && npcs.reports.send(self, Command, { text: words }),
  );
  native("GetMyPos", [me, out.vector], ({ position }, put) => put(position));
  native("SetMyPos", [me, place], (self, position) => {
    const vehicle = npcs.seating.vehicleOf(self);
    if (vehicle?.driver === self) sdk.vehicle.setPosition(vehicle, position);
    else sdk.player.setPosition(self, position);
  });
  native("GetMyFacingAngle", [me, out.float], ({ rotation }, put) => put(headingOf(rotation)));
  native("SetMyFacingAngle", [me, float], sdk.player.setAngle);
  native("GetDistanceFromMeToPoint", [me, vector, out.float], ({ position }, to, put) => put(distance(position, to)));
  // The file says which kind it is.
  native("StartRecordingPlayback", [caller, me, int, text], (script, self, _kind, name) => {
    try {
      const recording = files.recording([script.serverFolder], `${RECORDINGS_FOLDER}/${name}`);
      const task = npcs.begin(self, new Playback(self, npcs.seating, recording));
      return afterSuccess(task, () => script.call("OnRecordingPlaybackEnd"));
    } catch (error) {
      script.log("warn", `${self.name} stands still: ${messageOf(error)}`);
      return false;
    }
  });
  native("StopRecordingPlayback", [me], (self) => self.end());
  native("PauseRecordingPlayback", [me], (self) => sdk.npc.setPaused(self, true));
  native("ResumeRecordingPlayback", [me], (self) => sdk.npc.setPaused(self, false));
}

function declareLooking({ native, kernel, sdk, player, vehicle }: PawnContext, me: Param<Npc>): void {
  const [players, vehicles] = [kernel.get(playersModule), kernel.get(vehiclesModule)];
  native("IsPlayerConnected", [player], () => true);
  native("IsPlayerStreamedIn", [me, player], (self, other) => players.sight.sees(self, other));
  native("IsVehicleStreamedIn", [me, vehicle], (self, other) => vehicles.sees(self, other));
  native(
    "IsPlayerInRangeOfPoint",
    [player, float, vector],
    ({ position }, range, to) => distance(position, to) <= range,
  );
  native("GetPlayerName", [player, out.text], ({ name }, put) => put(name));
  native("GetPlayerState", [player], ({ state }) => STATES[state]);
  native("GetPlayerPos", [player, out.vector], ({ position }, put) => put(position));
  native("GetPlayerFacingAngle", [player, out.float], ({ rotation }, put) => put(headingOf(rotation)));
  native("GetPlayerVehicleID", [player], (other) => sdk.player.vehicle(other)?.id ?? 0);
  native("GetPlayerArmedWeapon", [player], ({ weapon }) => weapon);
  native("GetPlayerHealth", [player], ({ health }) => Math.min(health, 255));
  native("GetPlayerArmour", [player], ({ armour }) => Math.min(armour, 255));
  native("GetPlayerSpecialAction", [player], ({ specialAction }) => specialAction);
  native("GetPlayerKeys", [player, out.ints(3)], ({ keys, upDown, leftRight }, put) => put(keys, upDown, leftRight));
}

/** `bodies` has each script's NPC, from its connecting on. */
export function npcModeLibrary(bodies: WeakMap<PawnScript, Npc>): Library {
  const me = mapped(caller, (script) =>
    bodies.get(script)?.leaving === false ? (bodies.get(script) as Npc) : INVALID,
  );
  return defineLibrary("npcmodes", (context) => {
    declareActing(context, me);
    declareLooking(context, me);
  });
}
