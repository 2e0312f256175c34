import { OnPlayerEditObject, OnPlayerSelectObject, RESPONSES } from "../../../../world/objects/editing.ts";
import type { WorldObject } from "../../../../world/objects/world-object.ts";
import { OnPlayerWeaponShot } from "../../../../world/players/character/combat.ts";
import { OnEntityMoved } from "../../../../world/space/motion.ts";
import type { PawnContext } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { cellAt, int, type Param, param, text, vector } from "../../adapters/params.ts";
import * as actions from "../../game/scenery/object-actions.ts";
import { cellsOf } from "../../game/scenery/object-handling.ts";
import { place } from "../../game/scenery/place.ts";
import { floatOfCell } from "../../machine/memory.ts";
import { declareCreation } from "./creation.ts";
import { ItemType, itemsOf } from "./items.ts";

/** A buffer whose size comes `later` arguments after it. */
export const outTextSizedAt = (later: number): Param<(text: string) => void> =>
  param(1, (call, at) => (text) => {
    if (at + later < call.count)
      call.memory.writeString(cellAt(call, at), call.text.encode(text), cellAt(call, at + later));
  });

function declareMaterials({ native, sdk }: PawnContext, self: Param<WorldObject>): void {
  const { materialIn } = actions;
  for (const [word, isText] of [
    ["Material", false],
    ["MaterialText", true],
  ] as const) {
    const isUsed = (object: WorldObject, slot: number): boolean => {
      const material = materialIn(object, slot);
      return material !== undefined && "text" in material === isText;
    };
    native(`IsDynamicObject${word}Used`, [self, int], isUsed);
    native(
      `RemoveDynamicObject${word}`,
      [self, int],
      (object, slot) => isUsed(object, slot) && sdk.worldObject.removeMaterial(object, slot),
    );
  }
  native("SetDynamicObjectMaterialText", [self, int, text, actions.textLook], (object, slot, text, look) =>
    sdk.worldObject.setMaterialText(object, { slot, text: actions.materialText(text), ...look }),
  );
  native(
    "GetDynamicObjectMaterial",
    [self, int, out.int, outTextSizedAt(3), outTextSizedAt(3), out.int],
    actions.readTexture,
  );
  native(
    "GetDynamicObjectMaterialText",
    [self, int, outTextSizedAt(8), out.int, outTextSizedAt(7), out.ints(5)],
    actions.readText,
  );
}

export function declareObjects(context: PawnContext): void {
  const { native, callback, sdk, player } = context;
  const objects = context.shared(itemsOf).table(ItemType.object);
  const self = objects.param;

  declareCreation(context, ItemType.object, ["Object"], [int, place, vector], (placement, look, extra) => {
    const [model, position, rotation] = look;
    return sdk.WorldObject.create({
      model,
      position,
      rotation,
      drawDistance: Math.max(0, floatOfCell(extra)),
      ...placement,
    });
  });
  actions.declareObjectActions(context, {
    word: "DynamicObject",
    self,
    seen: self,
    carrierOf: (_, id) => objects.get(id),
  });
  declareMaterials(context, self);
  native("GetDynamicObjectNoCameraCol", [self], ({ cameraCollision }) => !cameraCollision);
  native("AttachCameraToDynamicObject", [player, self], sdk.player.attachCameraToObject);
  native("EditDynamicObject", [player, self], sdk.player.beginObjectEditing);
  native("GetPlayerCameraTargetDynObject", [player], (viewer) => objects.idOf(sdk.player.cameraTargetObject(viewer)));

  callback("OnDynamicObjectMoved", Order.all, OnEntityMoved, (entity) =>
    objects.has(entity) ? [objects.idOf(entity)] : undefined,
  );
  callback("OnPlayerEditDynamicObject", Order.untilTaken, OnPlayerEditObject, ({ id }, object, response, ...pose) =>
    objects.has(object) ? [id, objects.idOf(object), RESPONSES.indexOf(response), ...cellsOf(...pose)] : undefined,
  );
  callback("OnPlayerSelectDynamicObject", Order.untilTaken, OnPlayerSelectObject, ({ id }, object) =>
    objects.has(object) ? [id, objects.idOf(object), object.model, ...cellsOf(object.position)] : undefined,
  );
  callback(
    "OnPlayerShootDynamicObject",
    Order.untilRefused,
    OnPlayerWeaponShot,
    ({ id }, { weapon, target, offset }) =>
      objects.has(target) ? [id, weapon, objects.idOf(target), ...cellsOf(offset)] : undefined,
  );
}
