// What holds for the whole game: options, weather, time, and what the server browser shows.
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { bool, byte, choice, cut, floatWithin, int, text, vector } from "../../adapters/params.ts";
import { formatted } from "../../library/text/format.ts";
import { cellOfFloat } from "../../machine/memory.ts";
import { gravity, hour, metres } from "../players/view.ts";

/** Ganton has no ticks. Scripts take a low rate for a server that lags, so this is that of an idle open.mp. */
const TICK_RATE = 200;

function declareOptions({ native, sdk }: PawnContext): void {
  const set = sdk.server.setGameOptions;
  native("UsePlayerPedAnims", [], () => set({ cjWalk: true }));
  native("DisableInteriorEnterExits", [], () => set({ enterExits: false }));
  native("DisableNameTagLOS", [], () => set({ nameTagsThroughWalls: true }));
  native("AllowInteriorWeapons", [bool], (interiorWeapons) => set({ interiorWeapons }));
  native("AreInteriorWeaponsAllowed", [], () => sdk.server.gameOptions().interiorWeapons);
  native("EnableZoneNames", [bool], (zoneNames) => set({ zoneNames }));
  native("EnableStuntBonusForAll", [bool], (stuntBonus) => set({ stuntBonus }));
  native("ShowNameTags", [bool], (nameTags) => set({ nameTags }));
  native("SetNameTagDrawDistance", [metres], (nameTagDistance) => set({ nameTagDistance }));
  native("ShowPlayerMarkers", [choice(["off", "global", "streamed"])], (markers) => set({ markers }));
  native("LimitPlayerMarkerRadius", [metres], (markerRadius) => set({ markerRadius }));
  native("LimitGlobalChatRadius", [metres], (chatRadius) => set({ chatRadius }));
  for (const name of ["SetTeamCount", "EnableTirePopping", "SetDeathDropAmount"]) {
    native(name, [], () => true, { inert: "nor has it any on SA-MP 0.3" });
  }
}

export const gameRules = defineLibrary("game", (context) => {
  const { native, sdk } = context;
  declareOptions(context);
  native("SetWeather", [byte], sdk.server.setWeather);
  native("GetWeather", [], sdk.server.weather);
  native("SetWorldTime", [hour], sdk.server.setWorldTime);
  native("GetWorldTime", [], sdk.server.worldTime);
  native("SetGravity", [gravity], sdk.server.setGravity);
  native("GetGravity", [], () => cellOfFloat(sdk.server.gravity()));
  native("CreateExplosion", [vector, int, metres], (position, kind, radius) =>
    sdk.server.createExplosion({ position, kind, radius }),
  );

  native("SetGameModeText", [cut(formatted(), 255)], sdk.server.setModeName);
  native(["AddServerRule", "SetServerRule"], [text, cut(formatted(), 255)], sdk.server.setRule);
  native("RemoveServerRule", [text], (name) => sdk.server.setRule(name));
  native("IsValidServerRule", [text], (name) => sdk.server.rule(name) !== undefined);
  native("GetServerTickRate", [], () => TICK_RATE, { inert: "there are no ticks, so it always gives 200" });

  native("SetModeRestartTime", [floatWithin(1, 3600)], (seconds) =>
    sdk.server.setRestartDelay(Math.round(seconds * 1000)),
  );
  native("GetModeRestartTime", [], () => cellOfFloat(sdk.server.restartDelayMs() / 1000));
});
