import type { Entity } from "../../../../core/entities/entity.ts";
import { objectsModule } from "../../../../world/objects/module.ts";
import type { WorldObject } from "../../../../world/objects/world-object.ts";
import { playersModule } from "../../../../world/players/module.ts";
import { Player } from "../../../../world/players/player.ts";
import { ORIGIN } from "../../../../world/space/geometry.ts";
import { OnEntityMoved } from "../../../../world/space/motion.ts";
import { HIGHEST_PRIORITY } from "../../../../world/streaming/values.ts";
import type { Vector3 } from "../../../../world/values.ts";
import { Vehicle } from "../../../../world/vehicles/vehicle.ts";
import { NO_ID } from "../../adapters/ids.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { bool, cellAt, float, INVALID, int, param, vector } from "../../adapters/params.ts";
import { formatted } from "../../library/text/format.ts";
import { cellOfFloat } from "../../machine/memory.ts";
import { createWithId, sceneryIds } from "./ids.ts";
import * as actions from "./object-actions.ts";
import { place } from "./place.ts";

const [GLOBAL_OBJECT, PLAYER_OBJECT] = [1, 2];

function declareMaterials({ native, sdk }: PawnContext, { word, self, seen }: actions.ObjectFamily): void {
  const { materialIn, textLook } = actions;
  native(`Set${word}MaterialText`, [self, formatted(1 + textLook.cells), int, textLook], (object, text, slot, look) =>
    sdk.worldObject.setMaterialText(object, { slot, text: actions.materialText(text), ...look }),
  );
  native(`Is${word}MaterialSlotUsed`, [seen, int], (object, slot) => materialIn(object, slot) !== undefined);
  native(`Get${word}Material`, [seen, int, out.int, out.text, out.text, out.int], actions.readTexture);
  native(`Get${word}MaterialText`, [seen, int, out.text, out.int, out.text, out.ints(5)], actions.readText);
}

function declareReaders(context: PawnContext, { word, self, seen }: actions.ObjectFamily): void {
  const { native, sdk } = context;
  const { objects, playerObjects } = context.shared(sceneryIds);
  native(`Get${word}Model`, [seen], ({ model }) => model, { failure: -1 });
  native(`Get${word}DrawDistance`, [seen], ({ drawDistance }) => cellOfFloat(drawDistance));
  native(`Is${word}NoCameraCol`, [seen], ({ cameraCollision }) => !cameraCollision);
  native(`Get${word}MoveSpeed`, [seen], ({ move }) => cellOfFloat(move?.speed ?? 0));
  native(`Set${word}MoveSpeed`, [self, float], (object, speed) => {
    const { move } = object;
    return (
      move !== undefined && sdk.worldObject.moveTo(object, move.to.position, { speed, rotation: move.to.rotation })
    );
  });
  native([`Get${word}MovingTargetPos`, `Get${word}Target`], [seen, out.vector], (object, put) =>
    put(object.move?.to.position ?? object.position),
  );
  native(`Get${word}MovingTargetRot`, [seen, out.vector], (object, put) =>
    put(object.move?.to.rotation ?? object.rotation),
  );
  native(`Get${word}SyncRotation`, [seen], ({ attachment }) => attachment?.syncRotation ?? false);
  native(`Get${word}AttachedOffset`, [seen, out.vector, out.vector], ({ attachment }, putOffset, putRotation) => {
    putOffset(attachment?.offset ?? ORIGIN);
    return putRotation(attachment?.rotation ?? ORIGIN);
  });
  native(`Get${word}AttachedData`, [seen, out.ints(3)], ({ attachment, soleViewer }, put) => {
    const carrier = attachment?.carrier.exists ? attachment.carrier : undefined;
    const objectId = (soleViewer ? playerObjects.of(soleViewer) : objects).idOf(carrier);
    return put(
      carrier instanceof Vehicle ? carrier.id : NO_ID,
      objectId,
      carrier instanceof Player ? carrier.id : NO_ID,
    );
  });
}

function familiesOf({ shared, kernel }: PawnContext): actions.ObjectFamily[] {
  const { objects, playerObjects } = shared(sceneryIds);
  const [players, layer] = [kernel.get(playersModule), kernel.get(objectsModule)];
  const ownOrStreamed = param<WorldObject>(2, (call, at) => {
    const [player, id] = [players.byId(cellAt(call, at)), cellAt(call, at + 1)];
    const object = player && (playerObjects.of(player).get(id) ?? layer.byId(player, id));
    return object && objects.idOf(object) === NO_ID ? object : INVALID;
  });
  return [
    { word: "Object", self: objects.param, seen: objects.param, carrierOf: (_, id) => objects.get(id) },
    {
      word: "PlayerObject",
      self: playerObjects.param,
      seen: ownOrStreamed,
      carrierOf: ({ soleViewer }, id) => (soleViewer && playerObjects.of(soleViewer).get(id)) ?? objects.get(id),
    },
  ];
}

export const objectNatives = defineLibrary("game", (context) => {
  const { native, callback, sdk, player } = context;
  const { objects, playerObjects } = context.shared(sceneryIds);
  const players = context.kernel.get(playersModule);
  let cameraCollision = true;
  const make = (
    model: number,
    position: Vector3,
    rotation: Vector3,
    drawDistance: number,
    audience?: Player,
  ): Entity => {
    const look = { model, position, rotation, drawDistance, cameraCollision };
    const object = sdk.WorldObject.create({ ...look, audience, priority: HIGHEST_PRIORITY });
    sdk.worldObject.setEverywhere(object, true);
    return object;
  };
  // The two kinds share one range of ids, so that `GetObjectType` can tell which an id is.
  const isAnyPlayers = (id: number): boolean => [...players.all].some((each) => playerObjects.of(each).get(id));
  const isGlobal = (id: number): boolean => objects.get(id) !== undefined;

  const look = [int, place, vector, actions.drawDistance] as const;
  native("CreateObject", look, (...values) => createWithId(objects, () => make(...values), { isInUse: isAnyPlayers }), {
    failure: NO_ID,
  });
  native(
    "CreatePlayerObject",
    [player, ...look],
    (self, ...values) => createWithId(playerObjects.of(self), () => make(...values, self), { isInUse: isGlobal }),
    { failure: NO_ID },
  );
  native(["SetObjectsDefaultCameraCollision", "SetObjectsDefaultCameraCol"], [bool], (isDisabled) => {
    cameraCollision = !isDisabled;
  });
  native("GetObjectType", [player, int], (self, id) => {
    if (playerObjects.of(self).get(id)) return PLAYER_OBJECT;
    return isGlobal(id) ? GLOBAL_OBJECT : 0;
  });
  for (const family of familiesOf(context)) {
    actions.declareObjectActions(context, family);
    declareMaterials(context, family);
    declareReaders(context, family);
  }
  callback("OnObjectMoved", Order.all, OnEntityMoved, (entity) =>
    objects.has(entity) ? [objects.idOf(entity)] : undefined,
  );
  callback("OnPlayerObjectMoved", Order.all, OnEntityMoved, (entity) => {
    const viewer = (entity as Partial<WorldObject>).soleViewer;
    const own = viewer && playerObjects.of(viewer);
    return viewer && own?.has(entity) ? [viewer.id, own.idOf(entity)] : undefined;
  });
});
