import Type from "typebox";
import { defineMessage } from "../../core/messaging/message.ts";
import { Priority } from "../../core/messaging/subscribers.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import * as packets from "../../protocol/index.ts";
import { OnGameRestart } from "../players/messages.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { isInWorld } from "../space/geometry.ts";
import { Vector3 } from "../values.ts";
import { objectsModule } from "./module.ts";
import { type WorldObject, WorldObjectType } from "./world-object.ts";

export const RESPONSES = ["cancel", "final", "update"] as const;

export const OnPlayerSelectObject = defineMessage({
  name: "OnPlayerSelectObject",
  description: "A player has clicked an object, after `beginObjectSelecting`.",
  pawn: "OnPlayerSelectObject",
  params: [
    ["player", PlayerType],
    ["object", WorldObjectType],
  ],
  result: "none",
});

export const OnPlayerEditObject = defineMessage({
  name: "OnPlayerEditObject",
  description:
    "A player has dragged the object that they edit, saved it, or given up. It has moved in their game alone: set its position and rotation to keep or undo that.",
  pawn: "OnPlayerEditObject",
  params: [
    ["player", PlayerType],
    ["object", WorldObjectType],
    ["response", Type.Enum(RESPONSES, { title: "EditResponse" })],
    ["position", Vector3],
    ["rotation", Vector3],
  ],
  result: "none",
});

/** What each player's mouse is doing: selecting, or editing an object or the attached object in a slot. */
export interface Editing {
  taskOf(player: Player): Task;
  setTask(player: Player, task: Task): void;
}
type Task = "selecting" | WorldObject | number | undefined;

export const objectEditingModule: ModuleDefinition<Editing> = defineModule({
  name: "objectEditing",
  description: "Selecting and editing objects with the mouse.",
  essential: true,
  needs: { objects: objectsModule },
  setup({ expose, onIncoming, onAccepted, onOutgoing, subscribe, publish, playerData, needs: { objects } }): Editing {
    const editors = playerData(() => ({ task: undefined as Task }));
    const taskOf = (player: Player): Task => editors.of(player).task;
    const setTask = (player: Player, task: Task): void => {
      editors.of(player).task = task;
      if (typeof task !== "object") objects.unpin(player, "edit");
    };

    subscribe(OnGameRestart, (player) => setTask(player, undefined), Priority.High);
    // A game whose object goes would be left in the editor, with no way out.
    onOutgoing(packets.DestroyObject, (player) => {
      const task = taskOf(player);
      if (typeof task !== "object" || task.idFor(player) !== undefined) return;
      setTask(player, undefined);
      player.send(packets.CancelEdit, {});
    });
    onIncoming(
      packets.ObjectSelected,
      (player, { object }) => taskOf(player) === "selecting" && objects.reachableById(player, object) !== undefined,
    );
    onAccepted(packets.ObjectSelected, (player, packet) => {
      const object = objects.byId(player, packet.object);
      if (object) publish(OnPlayerSelectObject, player, object);
    });
    onIncoming(packets.ObjectEdited, (player, { object, response, position }) => {
      const edited = objects.byId(player, object);
      return edited !== undefined && edited === taskOf(player) && response < RESPONSES.length && isInWorld(position);
    });
    onAccepted(packets.ObjectEdited, (player, { object: id, response, position, rotation }) => {
      const object = objects.byId(player, id);
      if (RESPONSES[response] !== "update") setTask(player, undefined);
      if (object) publish(OnPlayerEditObject, player, object, RESPONSES[response], position, rotation);
    });

    expose.messages(OnPlayerSelectObject, OnPlayerEditObject);
    expose.method(
      PlayerType,
      "beginObjectSelecting",
      { description: "Gives the player a pointer to click objects with.", pawn: "BeginObjectSelecting" },
      (player) => {
        setTask(player, "selecting");
        player.send(packets.BeginObjectSelect, {});
      },
    );
    expose.method(
      PlayerType,
      "beginObjectEditing",
      {
        description: "Lets the player move and turn an object, which stays streamed in meanwhile.",
        pawn: ["BeginObjectEditing", "BeginPlayerObjectEditing"],
        params: [["object", WorldObjectType]],
      },
      (player, object) => {
        player.send(packets.BeginObjectEdit, { perPlayer: false, object: objects.pin(player, "edit", object) });
        setTask(player, object);
      },
    );
    expose.method(
      PlayerType,
      "endObjectEditing",
      { description: "Ends selecting or editing, with no callback.", pawn: "EndObjectEditing" },
      (player) => {
        setTask(player, undefined);
        player.send(packets.CancelEdit, {});
      },
    );
    return { taskOf, setTask };
  },
});
