import Type, { type Static } from "typebox";
import { defineMessage } from "../../core/messaging/message.ts";
import { Priority } from "../../core/messaging/subscribers.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { annotate } from "../../core/schemas/schema.ts";
import { LIMITS } from "../../protocol/constants.ts";
import { AttachedObjectEdited, BeginAttachedObjectEdit, SetAttachedObject } from "../../protocol/index.ts";
import { OnGameRestart, OnLifeBegun, OnPlayerStreamIn } from "../players/messages.ts";
import { playersModule } from "../players/module.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { lengthOf, ORIGIN } from "../space/geometry.ts";
import { ObjectModel } from "../streaming/values.ts";
import { Colour, orNothing, Vector3 } from "../values.ts";
import { objectEditingModule } from "./editing.ts";

/** On the wire the first is 1. */
export const BONES = [
  ...(["spine", "head", "leftUpperArm", "rightUpperArm", "leftHand", "rightHand"] as const),
  ...(["leftThigh", "rightThigh", "leftFoot", "rightFoot", "rightCalf", "leftCalf"] as const),
  ...(["leftForearm", "rightForearm", "leftShoulder", "rightShoulder", "neck", "jaw"] as const),
] as const;
const LARGEST_EDIT = 1000;

const Slot = Type.Integer({ minimum: 0, maximum: LIMITS.attachedObjectSlots - 1 });
const AttachedObject = Type.Object(
  {
    model: ObjectModel,
    bone: Type.Enum(BONES, { title: "Bone" }),
    offset: annotate(Vector3, { default: ORIGIN }),
    rotation: annotate(Vector3, { default: ORIGIN }),
    scale: annotate(Vector3, { default: { x: 1, y: 1, z: 1 } }),
    colour1: annotate(Colour, { default: 0 }),
    colour2: annotate(Colour, { default: 0 }),
  },
  { title: "AttachedObject", description: "Something that a player wears or holds." },
);
type AttachedObject = Static<typeof AttachedObject>;

export const OnPlayerEditAttachedObject = defineMessage({
  name: "OnPlayerEditAttachedObject",
  description: "A player has finished editing an attached object. Pass `edited` to `setAttachedObject` to keep it.",
  pawn: "OnPlayerEditAttachedObject",
  params: [
    ["player", PlayerType],
    ["slot", Slot],
    ["saved", Type.Boolean()],
    ["edited", AttachedObject],
  ],
  result: "none",
});

export const attachedObjectsModule: ModuleDefinition = defineModule({
  name: "attachedObjects",
  description: "Objects on players' bones.",
  essential: true,
  needs: { players: playersModule, editing: objectEditingModule },
  setup({ expose, onIncoming, onAccepted, subscribe, publish, playerData, needs: { players, editing } }): void {
    const worn = playerData(() => new Map<number, AttachedObject>());
    const send = (player: Player, slot: number, receivers: Iterable<Player>): void => {
      const object = worn.of(player).get(slot);
      const onWire = object && { ...object, bone: BONES.indexOf(object.bone) + 1 };
      players.sendToEach(receivers, SetAttachedObject, { player: player.id, slot, object: onWire });
    };
    const set = (player: Player, slot: number, object?: AttachedObject): void => {
      if (object) worn.of(player).set(slot, object);
      else worn.of(player).delete(slot);
      send(player, slot, [player, ...players.sight.viewersOf(player)]);
    };

    subscribe(OnGameRestart, (player) => worn.of(player).clear());
    // A game deletes its own at a respawn after death. The others get theirs as the new body streams in.
    subscribe(OnLifeBegun, (player) => {
      const slots = [...worn.of(player).keys()];
      if (players.conventions.spawnRemovesAttachedObjects) worn.of(player).clear();
      for (const slot of slots) send(player, slot, [player]);
    });
    subscribe(
      OnPlayerStreamIn,
      (player, viewer) => {
        for (const slot of worn.of(player).keys()) send(player, slot, [viewer]);
      },
      Priority.High,
    );
    onIncoming(AttachedObjectEdited, (player, { slot, response, offset, scale }) => {
      const isSane = response <= 1 && lengthOf(offset) < LARGEST_EDIT && lengthOf(scale) < LARGEST_EDIT;
      return isSane && editing.taskOf(player) === slot && worn.of(player).has(slot);
    });
    onAccepted(AttachedObjectEdited, (player, { slot, response, offset, rotation, scale }) => {
      const object = worn.of(player).get(slot);
      editing.setTask(player, undefined);
      // The editor cannot change the model, bone or colours, so the client's word on those is not taken.
      if (object)
        publish(OnPlayerEditAttachedObject, player, slot, response === 1, { ...object, offset, rotation, scale });
    });

    const params = [["slot", Slot]] as const;
    expose.messages(OnPlayerEditAttachedObject);
    expose.method(
      PlayerType,
      "setAttachedObject",
      {
        description:
          "Fixes an object to one of the player's bones. It outlasts death, but see the convention `spawnRemovesAttachedObjects`.",
        pawn: "SetPlayerAttachedObject",
        params: [...params, ["object", AttachedObject]],
      },
      set,
    );
    expose.method(
      PlayerType,
      "removeAttachedObject",
      { description: "Empties a slot.", pawn: "RemovePlayerAttachedObject", params },
      (player, slot) => set(player, slot),
    );
    expose.method(
      PlayerType,
      "attachedObject",
      {
        description: "What is in a slot.",
        pawn: ["GetPlayerAttachedObject", "IsPlayerAttachedObjectSlotUsed"],
        params,
        returns: orNothing(AttachedObject),
      },
      (player, slot) => worn.of(player).get(slot),
    );
    expose.method(
      PlayerType,
      "editAttachedObject",
      { description: "Lets the player adjust what is in a slot.", pawn: "EditAttachedObject", params },
      (player, slot) => {
        if (!worn.of(player).has(slot)) throw new Error(`slot ${slot} is empty`);
        editing.setTask(player, slot);
        player.send(BeginAttachedObjectEdit, { slot });
      },
    );
  },
});
