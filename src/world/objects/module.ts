import Type from "typebox";
import type { Expose } from "../../core/modules/api.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { annotate } from "../../core/schemas/schema.ts";
import { ID_RANGES, LIMITS } from "../../protocol/constants.ts";
import { SetObjectRotation } from "../../protocol/index.ts";
import { PlayerType } from "../players/player.ts";
import { exposeCollection, exposeProperties } from "../scenery/natives.ts";
import { placementOptions } from "../scenery/options.ts";
import { streamerModule } from "../scenery/streamer-module.ts";
import { ORIGIN } from "../space/geometry.ts";
import { type Motion, motionModule } from "../space/motion.ts";
import type { Layer } from "../streaming/layer.ts";
import { ObjectModel } from "../streaming/values.ts";
import { orNothing, Vector3 } from "../values.ts";
import { VehicleType } from "../vehicles/vehicle.ts";
import { MaterialSlot, ObjectMaterial, TextMaterial, TextureMaterial } from "./materials.ts";
import { WorldObject, WorldObjectType } from "./world-object.ts";

/** Each object native has a twin for per-player objects. */
const twins = (...names: string[]): string[] => names.flatMap((name) => [name, name.replace("Object", "PlayerObject")]);

const DrawDistance = Type.Number({
  minimum: 0,
  description: "From how far the game draws it, in metres. 0 is the model's own.",
});
const Carrier = Type.Union([PlayerType, VehicleType, WorldObjectType]);

export const ObjectOptions = Type.Object(
  {
    model: ObjectModel,
    ...placementOptions(300),
    rotation: Type.Optional(annotate(Vector3, { description: "In degrees." })),
    drawDistance: annotate(DrawDistance, { default: 0 }),
    cameraCollision: Type.Boolean({
      default: true,
      description: "Whether it pushes the camera aside. It counts only beyond ±3,000 m.",
    }),
    materials: Type.Optional(Type.Array(ObjectMaterial, { maxItems: LIMITS.materialSlots })),
  },
  { title: "WorldObjectOptions" },
);

const AttachOptions = Type.Object(
  {
    offset: annotate(Vector3, { default: ORIGIN }),
    rotation: annotate(Vector3, { default: ORIGIN }),
    syncRotation: Type.Boolean({ default: true, description: "Whether it turns with an object that carries it." }),
  },
  { title: "AttachOptions", default: {} },
);

function exposeLooks(expose: Expose): void {
  exposeProperties(expose, WorldObjectType, {
    model: { what: "its model", type: ObjectModel, get: twins("GetObjectModel") },
    drawDistance: { what: "from how far the game draws it", type: DrawDistance, get: twins("GetObjectDrawDistance") },
    cameraCollision: {
      what: "whether it pushes the camera aside",
      type: Type.Boolean(),
      get: twins("IsObjectNoCameraCol"),
      set: twins("SetObjectNoCameraCollision"),
    },
  });
  expose.method(
    WorldObjectType,
    "setMaterial",
    {
      description: "Replaces or tints one of its textures.",
      pawn: twins("SetObjectMaterial"),
      params: [["material", TextureMaterial]],
    },
    (object, material) => object.setMaterial(material),
  );
  expose.method(
    WorldObjectType,
    "setMaterialText",
    {
      description: "Replaces one of its textures with text.",
      pawn: twins("SetObjectMaterialText"),
      params: [["material", TextMaterial]],
    },
    (object, material) => object.setMaterial(material),
  );
  expose.method(
    WorldObjectType,
    "removeMaterial",
    { description: "Gives one of its surfaces the model's own texture back.", params: [["slot", MaterialSlot]] },
    (object, slot) => object.removeMaterial(slot),
  );
  expose.getter(
    WorldObjectType,
    "materials",
    {
      description: "The materials that it has been given, by slot.",
      pawn: twins("GetObjectMaterial", "GetObjectMaterialText", "IsObjectMaterialSlotUsed"),
      type: Type.Array(ObjectMaterial),
    },
    (object) => object.materials,
  );
}

function exposePose(expose: Expose, motion: Motion): void {
  expose.getter(
    WorldObjectType,
    "rotation",
    { description: "In degrees.", pawn: twins("GetObjectRot"), type: Vector3 },
    (object) => object.rotation,
  );
  expose.method(
    WorldObjectType,
    "setRotation",
    {
      description: "Turns it at once, in degrees. This ends a move.",
      pawn: twins("SetObjectRot"),
      params: [["rotation", Vector3]],
    },
    (object, rotation) => {
      motion.stop(object);
      object.eulerRotation = rotation;
      object.tell(SetObjectRotation, (id) => ({ object: id, rotation }));
    },
  );
  expose.getter(
    WorldObjectType,
    "currentMove",
    {
      description: "The move under way.",
      pawn: twins("GetObjectMoveSpeed", "GetObjectMovingTargetPos", "GetObjectMovingTargetRot"),
      type: orNothing(Type.Object({ target: Vector3, rotation: Vector3, speed: Type.Number() })),
    },
    ({ move, eulerRotation }) =>
      move && { target: move.to.position, rotation: move.to.rotation ?? eulerRotation, speed: move.speed },
  );
  expose.method(
    WorldObjectType,
    "attachTo",
    {
      description: "Fixes it to a player, a vehicle or another object. It is sent to those who have the carrier.",
      pawn: twins("AttachObjectToObject", "AttachObjectToPlayer", "AttachObjectToVehicle"),
      params: [
        ["carrier", Carrier],
        ["options", AttachOptions],
      ],
    },
    (object, carrier, options) => {
      motion.stop(object);
      object.layer.attach(object, { carrier, ...options });
      object.resend();
    },
  );
  expose.getter(
    WorldObjectType,
    "attachment",
    {
      description: "What carries it, and how.",
      pawn: twins("GetObjectAttachedData", "GetObjectAttachedOffset", "GetObjectSyncRotation"),
      type: Type.Union([
        Type.Object({ carrier: Carrier, offset: Vector3, rotation: Vector3, syncRotation: Type.Boolean() }),
        Type.Undefined(),
      ]),
    },
    ({ attachment }) => (attachment?.carrier.exists ? (attachment as never) : undefined),
  );
}

export const objectsModule: ModuleDefinition<Layer<WorldObject>> = defineModule({
  name: "objects",
  description: "Objects, with their materials, moves and attachments.",
  essential: true,
  needs: { streamer: streamerModule, motion: motionModule },
  setup({ expose, clock, needs: { streamer, motion } }): Layer<WorldObject> {
    const objects = streamer.addLayer<WorldObject>({
      type: WorldObjectType,
      idsOf: ({ dialect }) => (dialect.version === "0.3DL" ? ID_RANGES.objectsDl : ID_RANGES.objects),
      isGround: true,
      overwrites: true,
    });
    expose.function(
      "WorldObject.create",
      {
        description: "Makes an object.",
        pawn: twins("CreateObject"),
        params: [["options", ObjectOptions]],
        returns: WorldObjectType,
      },
      (options) => {
        const object = new WorldObject(objects, clock, options);
        if (options.materials) for (const material of options.materials) object.setMaterial(material);
        return objects.add(object, options);
      },
    );
    exposeCollection(expose, WorldObjectType, objects);
    exposeLooks(expose);
    exposePose(expose, motion);
    return objects;
  },
});
