// A player's state, health, money, keys and animations.
import { OnPlayerStateChange } from "../../../../world/players/messages.ts";
import type { Player } from "../../../../world/players/player.ts";
import { OnPlayerKeyStateChange, OnPlayerUpdate } from "../../../../world/players/sync.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { bool, clamped, cut, floatWithin, int, text } from "../../adapters/params.ts";

export const STATES: Readonly<Record<Player["state"], number>> = {
  none: 0,
  onFoot: 1,
  driver: 2,
  passenger: 3,
  wasted: 7,
  spawned: 8,
  spectating: 9,
};
const MOST_STARS = 6;
/** God mode is written as a health of infinity. */
const points = floatWithin(-1e30, 1e30);

function declareState({ native, callback, sdk, player }: PawnContext): void {
  native("GetPlayerState", [player], ({ state }) => STATES[state]);
  native("IsPlayerSpawned", [player], sdk.player.isSpawned);
  native("TogglePlayerControllable", [player, bool], sdk.player.setControllable);
  native("IsPlayerControllable", [player], sdk.player.isControllable);
  native("GetPlayerKeys", [player, out.ints(3)], ({ keys, upDown, leftRight }, put) => put(keys, upDown, leftRight));
  callback("OnPlayerUpdate", Order.untilRefused, OnPlayerUpdate, ({ id }) => [id]);
  callback("OnPlayerKeyStateChange", Order.gamemodeThenAll, OnPlayerKeyStateChange, ({ id }, now, old) => [
    id,
    now,
    old,
  ]);
  callback("OnPlayerStateChange", Order.all, OnPlayerStateChange, ({ id }, now, old) => [id, STATES[now], STATES[old]]);
}

function declareStats({ native, module, sdk, player }: PawnContext): void {
  native("SetPlayerHealth", [player, points], sdk.player.setHealth);
  native("GetPlayerHealth", [player, out.float], (self, put) => put(sdk.player.health(self)));
  native("SetPlayerArmour", [player, points], sdk.player.setArmour);
  native("GetPlayerArmour", [player, out.float], (self, put) => put(sdk.player.armour(self)));
  native("GivePlayerMoney", [player, int], sdk.player.giveMoney);
  native("ResetPlayerMoney", [player], sdk.player.resetMoney);
  native("GetPlayerMoney", [player], sdk.player.money);
  native("SetPlayerDrunkLevel", [player, clamped(0, 50_000)], sdk.player.setDrunkLevel);
  native("GetPlayerDrunkLevel", [player], sdk.player.drunkLevel);

  // Scripts keep counts in the wanted level that are higher than the game can show.
  const wanted = module.playerData(() => ({ level: 0 }));
  native("SetPlayerWantedLevel", [player, clamped(0, 2 ** 31 - 1)], (self, level) => {
    wanted.of(self).level = level;
    sdk.player.setWantedLevel(self, Math.min(level, MOST_STARS));
  });
  native("GetPlayerWantedLevel", [player], (self) => {
    const stars = sdk.player.wantedLevel(self);
    return stars === MOST_STARS ? Math.max(stars, wanted.of(self).level) : stars;
  });
}

function declareAnimations({ native, sdk, player }: PawnContext): void {
  native(
    "ApplyAnimation",
    [player, text, cut(text, 32), floatWithin(0, 10_000), bool, bool, bool, bool, clamped(0, 2 ** 31 - 1)],
    (self, library, name, delta, loop, lockX, lockY, freeze, durationMs) =>
      sdk.player.applyAnimation(self, { library, name, delta, loop, lockX, lockY, freeze, durationMs }),
  );
  native("ClearAnimations", [player], sdk.player.clearAnimations);
  native("GetPlayerAnimationIndex", [player], sdk.player.animationIndex);
  native(["GetPlayerAnimationFlags", "GetPlayerAnimFlags"], [player], sdk.player.animationFlags);
  native("GetAnimationName", [int, out.text, out.text], (index, putLibrary, putName) => {
    const found = sdk.animationName(index);
    putLibrary(found?.library ?? "");
    putName(found?.name ?? "");
    return found !== undefined;
  });
  native("EnableAllAnimations", [], () => true, { inert: "every animation library is always allowed" });
  native("AreAllAnimationsEnabled", [], () => true);
  native("SetPlayerSpecialAction", [player, int], sdk.player.setSpecialAction);
  native("GetPlayerSpecialAction", [player], sdk.player.specialAction);
  native("IsPlayerCuffed", [player], sdk.player.isCuffed);
  native("SetPlayerFightingStyle", [player, int], sdk.player.setFightingStyle);
  native("GetPlayerFightingStyle", [player], sdk.player.fightingStyle);
}

export const playerCondition = defineLibrary("game", (context) => {
  for (const declare of [declareState, declareStats, declareAnimations]) declare(context);
});
