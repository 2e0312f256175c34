// Switches that open.mp keeps for a player, and that a TypeScript script would write as a handler of its own.
import { Priority } from "../../../../core/messaging/subscribers.ts";
import { OnPlayerWeaponShot } from "../../../../world/players/character/combat.ts";
import { gameData } from "../../../../world/players/members.ts";
import { Player } from "../../../../world/players/player.ts";
import { OnPlayerUpdate } from "../../../../world/players/sync.ts";
import { OnPlayerClickMap } from "../../../../world/players/view/scoreboard.ts";
import { ScriptSettings } from "../../../../world/script-settings.ts";
import { defineLibrary } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { bool } from "../../adapters/params.ts";
import { cellOfFloat } from "../../machine/memory.ts";

const FIST = 0;

export const playerPermissions = defineLibrary("game", ({ native, callback, module, sdk, player }) => {
  const switches = gameData(module, () => ({ teleports: false, isArmed: true, isGhost: false }));
  for (const [key, setter, getter] of [
    ["teleports", "AllowPlayerTeleport", "IsPlayerTeleportAllowed"],
    ["isArmed", "AllowPlayerWeapons", "ArePlayerWeaponsAllowed"],
    ["isGhost", "TogglePlayerGhostMode", "GetPlayerGhostMode"],
  ] as const) {
    native(setter, [player, bool], (self, on) => {
      switches.of(self)[key] = on;
    });
    native(getter, [player], (self) => switches.of(self)[key]);
  }
  const admins = { teleport: false };
  const settings = new ScriptSettings(module, admins);
  native("AllowAdminTeleport", [bool], (on) => settings.set("teleport", on));
  native("IsAdminTeleportAllowed", [], () => admins.teleport);

  module.subscribe(OnPlayerClickMap, (self, position) => {
    if (switches.of(self).teleports || (admins.teleport && sdk.player.isAdmin(self)))
      sdk.player.setPositionOnGround(self, position);
  });
  module.subscribe(OnPlayerUpdate, (self) => {
    if (!switches.of(self).isArmed && sdk.player.weapon(self) !== FIST) sdk.player.setArmedWeapon(self, FIST);
  });
  module.subscribe(
    OnPlayerWeaponShot,
    (_self, { target }) => !(target instanceof Player && switches.of(target).isGhost),
    Priority.High,
  );
  callback("OnPlayerClickMap", Order.gamemodeThenUntilTaken, OnPlayerClickMap, ({ id }, { x, y, z }) => [
    id,
    ...[x, y, z].map(cellOfFloat),
  ]);
});
