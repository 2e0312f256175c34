import { Priority } from "../../core/messaging/subscribers.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { HIT_TYPES, NO_ID } from "../../protocol/constants.ts";
import * as packets from "../../protocol/index.ts";
import { combatModule } from "../players/character/combat.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { syncModule } from "../players/sync.ts";
import { lengthOf } from "../space/geometry.ts";
import { ifExists, orNothing } from "../values.ts";
import { objectsModule } from "./module.ts";
import { type WorldObject, WorldObjectType } from "./world-object.ts";

const FIRST_SURF_ID = 2000;
/** The largest models are a few hundred metres across. */
const FARTHEST_SURF_OFFSET = 500;
const MaybeObject = orNothing(WorldObjectType);

export const objectContactModule: ModuleDefinition = defineModule({
  name: "objectContact",
  description: "The objects that players stand on, shoot and look at, which each client knows by ids of its own.",
  essential: true,
  needs: { objects: objectsModule, sync: syncModule, combat: combatModule },
  setup({ expose, onAccepted, onOutgoing, playerData, needs: { objects, sync, combat } }): void {
    const contacts = playerData(() => ({}) as { surfed?: WorldObject; watched?: WorldObject });
    const surfedBy = (player: Player, surfId: number): WorldObject | undefined =>
      surfId > FIRST_SURF_ID ? objects.byId(player, surfId - FIRST_SURF_ID) : undefined;

    sync.surfChecks.push(
      (player, id, offset) => surfedBy(player, id) !== undefined && lengthOf(offset) < FARTHEST_SURF_OFFSET,
    );
    onAccepted(
      packets.OnFootSync,
      (player, { surfId }) => {
        contacts.of(player).surfed = surfedBy(player, surfId);
      },
      Priority.High,
    );
    sync.translate(packets.OnFootSync, (sender, packet) => {
      const object = surfedBy(sender, packet.surfId);
      if (object === undefined) return undefined;
      return (receiver) => {
        const id = object.idFor(receiver);
        return { ...packet, surfId: id === undefined ? 0 : id + FIRST_SURF_ID };
      };
    });
    for (const hitType of [HIT_TYPES.object, HIT_TYPES.playerObject])
      combat.targetFinders.set(hitType, (shooter, id) => objects.byId(shooter, id));
    sync.translate(packets.BulletSync, (sender, packet) => {
      if (packet.hitType !== HIT_TYPES.object && packet.hitType !== HIT_TYPES.playerObject) return undefined;
      const object = objects.byId(sender, packet.hitId);
      return (receiver) => {
        const hitId = object?.idFor(receiver);
        if (hitId !== undefined) return { ...packet, hitType: HIT_TYPES.object, hitId };
        // With nothing hit, the offset is a place in the world.
        return { ...packet, hitType: HIT_TYPES.none, hitId: NO_ID, offset: packet.hitPosition };
      };
    });
    onAccepted(packets.CameraTarget, (player, { object }) => {
      contacts.of(player).watched = objects.byId(player, object);
    });
    onOutgoing(packets.CameraBehindPlayer, (player) => objects.unpin(player, "camera"), Priority.Low);
    onOutgoing(packets.SetCameraPosition, (player) => objects.unpin(player, "camera"), Priority.Low);

    expose.getter(
      PlayerType,
      "surfingObject",
      {
        description: "The moving object that they stand on.",
        pawn: ["GetPlayerSurfingObjectID", "GetPlayerSurfingPlayerObjectID"],
        type: MaybeObject,
      },
      (player) => (player.state === "onFoot" ? ifExists(contacts.of(player).surfed) : undefined),
    );
    expose.getter(
      PlayerType,
      "cameraTargetObject",
      {
        description: "The object that they look at, while camera targeting is on.",
        pawn: ["GetPlayerCameraTargetObject", "GetPlayerCameraTargetPlayerObject"],
        type: MaybeObject,
      },
      (player) => ifExists(contacts.of(player).watched),
    );
    expose.method(
      PlayerType,
      "attachCameraToObject",
      {
        description: "Has the camera ride on an object, which stays streamed in until the camera is put elsewhere.",
        pawn: ["AttachCameraToObject", "AttachCameraToPlayerObject"],
        params: [["object", WorldObjectType]],
      },
      (player, object) => player.send(packets.AttachCameraToObject, { object: objects.pin(player, "camera", object) }),
    );
  },
});
