import { OnPlayerInteriorChange } from "../../../../world/players/character/whereabouts.ts";
import { defineLibrary } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { float, int, vector } from "../../adapters/params.ts";

export const playerPlace = defineLibrary("game", ({ native, callback, sdk, player }) => {
  native("SetPlayerPos", [player, vector], sdk.player.setPosition);
  native("SetPlayerPosFindZ", [player, vector], sdk.player.setPositionOnGround);
  native("GetPlayerPos", [player, out.vector], (self, put) => put(sdk.player.position(self)));
  native("SetPlayerFacingAngle", [player, float], sdk.player.setAngle);
  native("GetPlayerFacingAngle", [player, out.float], (self, put) => put(sdk.player.angle(self)));
  native("SetPlayerInterior", [player, int], sdk.player.setInterior);
  native("GetPlayerInterior", [player], sdk.player.interior);
  native("SetPlayerVirtualWorld", [player, int], sdk.player.setVirtualWorld);
  native("GetPlayerVirtualWorld", [player], sdk.player.virtualWorld);
  callback("OnPlayerInteriorChange", Order.gamemodeThenAll, OnPlayerInteriorChange, ({ id }, now, old) => [
    id,
    now,
    old,
  ]);
});
