// Objects that players edit, wear, look at and stand on.
import { BONES, OnPlayerEditAttachedObject } from "../../../../world/objects/attached-objects.ts";
import { OnPlayerEditObject, OnPlayerSelectObject, RESPONSES } from "../../../../world/objects/editing.ts";
import type { WorldObject } from "../../../../world/objects/world-object.ts";
import type { Player } from "../../../../world/players/player.ts";
import { ORIGIN } from "../../../../world/space/geometry.ts";
import type { Vector3 } from "../../../../world/values.ts";
import { NO_ID } from "../../adapters/ids.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { choice, int, optional, vector } from "../../adapters/params.ts";
import { cellOfFloat } from "../../machine/memory.ts";
import { sceneryIds } from "./ids.ts";
import { argb, argbOf } from "./object-actions.ts";

export const cellsOf = (...vectors: Vector3[]): number[] =>
  vectors.flatMap(({ x, y, z }) => [x, y, z].map(cellOfFloat));

function declareWorn({ native, callback, sdk, player }: PawnContext): void {
  const [zero, tint] = [optional(vector, ORIGIN), optional(argb, 0)];
  native(
    "SetPlayerAttachedObject",
    [player, int, int, choice([undefined, ...BONES]), zero, zero, optional(vector, { x: 1, y: 1, z: 1 }), tint, tint],
    (self, slot, model, bone, offset, rotation, scale, colour1, colour2) =>
      sdk.player.setAttachedObject(self, slot, { model, bone, offset, rotation, scale, colour1, colour2 }),
  );
  native("RemovePlayerAttachedObject", [player, int], sdk.player.removeAttachedObject);
  native("IsPlayerAttachedObjectSlotUsed", [player, int], (self, slot) => !!sdk.player.attachedObject(self, slot));
  native("GetPlayerAttachedObject", [player, int, out.ints(13)], (self, slot, put) => {
    const worn = sdk.player.attachedObject(self, slot);
    if (worn === undefined) return put(...new Array<number>(13).fill(0));
    const { model, bone, offset = ORIGIN, rotation = ORIGIN, scale = ORIGIN, colour1, colour2 } = worn;
    const colours = [colour1, colour2].map((colour) => argbOf(Number(colour)));
    return put(model, BONES.indexOf(bone) + 1, ...cellsOf(offset, rotation, scale), ...colours);
  });
  native("EditAttachedObject", [player, int], sdk.player.editAttachedObject);
  callback("OnPlayerEditAttachedObject", Order.untilTaken, OnPlayerEditAttachedObject, ({ id }, slot, saved, worn) => [
    ...[id, saved, slot, worn.model, BONES.indexOf(worn.bone) + 1],
    ...cellsOf(worn.offset, worn.rotation, worn.scale),
  ]);
}

export const objectHandling = defineLibrary("game", (context) => {
  const { native, callback, sdk, player } = context;
  const { objects, playerObjects, playerObjectIdOf } = context.shared(sceneryIds);
  const forOwner = (run: (self: Player, object: WorldObject) => void) => (object: WorldObject) =>
    run(object.soleViewer as Player, object);
  /** Whether it is a player object, and its id. */
  const placeOf = (self: Player, object: WorldObject): [isOwn: number, id: number] | undefined => {
    const [id, ownId] = [objects.idOf(object), playerObjects.of(self).idOf(object)];
    if (id !== NO_ID) return [0, id];
    return ownId === NO_ID ? undefined : [1, ownId];
  };

  declareWorn(context);
  native(["BeginObjectSelecting", "SelectObject"], [player], sdk.player.beginObjectSelecting);
  native(["EndObjectEditing", "CancelEdit"], [player], sdk.player.endObjectEditing);
  native(["BeginObjectEditing", "EditObject"], [player, objects.param], sdk.player.beginObjectEditing);
  native(
    ["BeginPlayerObjectEditing", "EditPlayerObject"],
    [playerObjects.param],
    forOwner(sdk.player.beginObjectEditing),
  );
  native("AttachCameraToObject", [player, objects.param], sdk.player.attachCameraToObject);
  native("AttachCameraToPlayerObject", [playerObjects.param], forOwner(sdk.player.attachCameraToObject));
  const none = { failure: NO_ID };
  const { surfingObject, cameraTargetObject } = sdk.player;
  native("GetPlayerSurfingObjectID", [player], (self) => objects.idOf(surfingObject(self)), none);
  native("GetPlayerSurfingPlayerObjectID", [player], (self) => playerObjectIdOf(self, surfingObject(self)), none);
  native("GetPlayerCameraTargetObject", [player], (self) => objects.idOf(cameraTargetObject(self)), none);
  native(
    ["GetPlayerCameraTargetPlayerObject", "GetPlayerCameraTargetPlayerObj"],
    [player],
    (self) => playerObjectIdOf(self, cameraTargetObject(self)),
    none,
  );
  callback("OnPlayerSelectObject", Order.untilTaken, OnPlayerSelectObject, (self, object) => {
    const place = placeOf(self, object);
    return place && [self.id, place[0] + 1, place[1], object.model, ...cellsOf(object.position)];
  });
  callback("OnPlayerEditObject", Order.untilTaken, OnPlayerEditObject, (self, object, response, position, rotation) => {
    const place = placeOf(self, object);
    return place && [self.id, ...place, RESPONSES.indexOf(response), ...cellsOf(position, rotation)];
  });
});
