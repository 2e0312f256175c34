// Where players are, and who sees them.
import { OnPlayerInteriorChange } from "../../../../world/players/character/whereabouts.ts";
import { OnPlayerStreamIn, OnPlayerStreamOut } from "../../../../world/players/messages.ts";
import { distance } from "../../../../world/space/geometry.ts";
import { NO_ID } from "../../adapters/ids.ts";
import { defineLibrary } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { byte, float, int, vector } from "../../adapters/params.ts";
import { cellOfFloat } from "../../machine/memory.ts";

const UNBOUNDED = { min: { x: -20_000, y: -20_000 }, max: { x: 20_000, y: 20_000 } };

export const playerPlace = defineLibrary("game", ({ native, callback, sdk, player }) => {
  native("SetPlayerPos", [player, vector], sdk.player.setPosition);
  native("SetPlayerPosFindZ", [player, vector], sdk.player.setPositionOnGround);
  native("GetPlayerPos", [player, out.vector], ({ position }, put) => put(position));
  native(
    "IsPlayerInRangeOfPoint",
    [player, float, vector],
    ({ position }, range, point) => distance(position, point) <= range,
  );
  native("GetPlayerDistanceFromPoint", [player, vector], ({ position }, point) =>
    cellOfFloat(distance(position, point)),
  );
  native("SetPlayerFacingAngle", [player, float], sdk.player.setAngle);
  native("GetPlayerFacingAngle", [player, out.float], (self, put) => put(sdk.player.angle(self)));
  native("GetPlayerRotationQuat", [player, out.floats(4)], ({ rotation: { w, x, y, z } }, put) => put(w, x, y, z));
  native("SetPlayerVelocity", [player, vector], sdk.player.setVelocity);
  native("GetPlayerVelocity", [player, out.vector], (self, put) => put(sdk.player.velocity(self)));
  native("SetPlayerInterior", [player, byte], sdk.player.setInterior);
  native("GetPlayerInterior", [player], sdk.player.interior);
  native("SetPlayerVirtualWorld", [player, int], sdk.player.setVirtualWorld);
  native("GetPlayerVirtualWorld", [player], sdk.player.virtualWorld);
  native("IsPlayerStreamedIn", [player, player], sdk.player.isStreamedInFor);
  native("GetPlayerSurfingVehicleID", [player], (self) => sdk.player.surfingVehicle(self)?.id ?? NO_ID, {
    failure: NO_ID,
  });
  native("GetPlayerSurfingOffsets", [player, out.vector], (self, put) =>
    put(sdk.player.surfingOffset(self) ?? { x: 0, y: 0, z: 0 }),
  );

  native("SetPlayerWorldBounds", [player, float, float, float, float], (self, x1, x2, y1, y2) =>
    sdk.player.setWorldBounds(self, {
      min: { x: Math.min(x1, x2), y: Math.min(y1, y2) },
      max: { x: Math.max(x1, x2), y: Math.max(y1, y2) },
    }),
  );
  native("ClearPlayerWorldBounds", [player], (self) => sdk.player.setWorldBounds(self));
  native("GetPlayerWorldBounds", [player, out.floats(4)], (self, put) => {
    const { min, max } = sdk.player.worldBounds(self) ?? UNBOUNDED;
    return put(max.x, min.x, max.y, min.y);
  });

  callback("OnPlayerInteriorChange", Order.gamemodeThenAll, OnPlayerInteriorChange, ({ id }, now, old) => [
    id,
    now,
    old,
  ]);
  callback("OnPlayerStreamIn", Order.all, OnPlayerStreamIn, ({ id }, viewer) => [id, viewer.id]);
  callback("OnPlayerStreamOut", Order.all, OnPlayerStreamOut, ({ id }, viewer) => [id, viewer.id]);
});
