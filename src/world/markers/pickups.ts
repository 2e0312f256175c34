import Type from "typebox";
import { defineEntityType, type EntityType } from "../../core/entities/entity.ts";
import { defineMessage } from "../../core/messaging/message.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { annotate, defineEnum } from "../../core/schemas/schema.ts";
import { ID_RANGES } from "../../protocol/constants.ts";
import { CreatePickup, DestroyPickup, PickedUp } from "../../protocol/index.ts";
import { type Player, PlayerType } from "../players/player.ts";
import { exposeCollection, exposeProperties } from "../scenery/natives.ts";
import { placementOptions } from "../scenery/options.ts";
import { streamerModule } from "../scenery/streamer-module.ts";
import { distance } from "../space/geometry.ts";
import type { Layer } from "../streaming/layer.ts";
import { Streamed, StreamedType } from "../streaming/streamed.ts";
import { ObjectModel } from "../streaming/values.ts";

export const PickupType: EntityType<Pickup> = defineEntityType({
  name: "Pickup",
  description: "A spinning thing that players take by touching it.",
  extends: StreamedType,
});

const PickupKind = defineEnum(
  "PickupKind",
  {
    description:
      "What the game does with a pickup that is touched. With most kinds it also gives what the model shows, such as armour.",
  },
  {
    ...{ Decoration: 0, Permanent: 1, Respawning: 2, RespawningOnDeath: 3, ShortLived: 4, LongLived: 5, Once: 8 },
    ...{ Mine: 11, ArmedMine: 12, Floating: 13, FromVehicle: 14, SlowRespawning: 15, OnKey: 18, OnceWithSound: 19 },
    ...{ Snapshot: 20, OnceQuietly: 22, Silent: 23 },
  },
);

// The package's types keep this interface, and leave out the class.
export interface Pickup extends Streamed, Readonly<{ model: number; kind: number }> {}

/** @internal */
export class Pickup extends Streamed {
  model = 0;
  kind = 0;

  show(player: Player, pickup: number): void {
    player.send(CreatePickup, { pickup, model: this.model, kind: this.kind, position: this.position });
  }

  hide(player: Player, pickup: number): void {
    player.send(DestroyPickup, { pickup });
  }
}

export const OnPlayerPickUpPickup = defineMessage({
  name: "OnPlayerPickUpPickup",
  description: "A player has touched a pickup that they were sent, and are near.",
  pawn: ["OnPlayerPickUpPickup", "OnPlayerPickUpPlayerPickup"],
  params: [
    ["player", PlayerType],
    ["pickup", PickupType],
  ],
  result: "none",
});

const seenBy = {
  params: [
    ["pickup", PickupType],
    ["viewer", PlayerType],
  ],
  result: "none",
} as const;

export const OnPickupStreamIn = defineMessage({
  name: "OnPickupStreamIn",
  description: "`viewer`'s game has been sent the pickup.",
  pawn: ["OnPickupStreamIn", "OnPlayerPickupStreamIn"],
  ...seenBy,
});

export const OnPickupStreamOut = defineMessage({
  name: "OnPickupStreamOut",
  description: "`viewer`'s game no longer has the pickup. It is not raised for one that is destroyed.",
  pawn: ["OnPickupStreamOut", "OnPlayerPickupStreamOut"],
  ...seenBy,
});

const PickupOptions = Type.Object(
  {
    model: ObjectModel,
    kind: annotate(PickupKind, { default: PickupKind.members.Permanent }),
    ...placementOptions(200),
  },
  { title: "PickupOptions" },
);

export const pickupsModule: ModuleDefinition<Layer<Pickup>> = defineModule({
  name: "pickups",
  description: "Pickups.",
  essential: true,
  options: Type.Object({
    reach: Type.Number({
      default: 30,
      minimum: 1,
      description: "A player whose last known place is more metres than this from a pickup cannot take it.",
    }),
  }),
  needs: { streamer: streamerModule },
  setup({ expose, options, onIncoming, onAccepted, publish, needs: { streamer } }): Layer<Pickup> {
    const pickups = streamer.addLayer<Pickup>({
      type: PickupType,
      idsOf: () => ID_RANGES.pickups,
      onShown: (pickup, player) => publish(OnPickupStreamIn, pickup, player),
      onHidden: (pickup, player) => publish(OnPickupStreamOut, pickup, player),
    });
    onIncoming(PickedUp, (player, packet) => {
      const pickup = pickups.reachableById(player, packet.pickup);
      return pickup !== undefined && player.isSpawned && distance(player.position, pickup.position) <= options.reach;
    });
    onAccepted(PickedUp, (player, packet) => {
      const pickup = pickups.byId(player, packet.pickup);
      if (pickup) publish(OnPlayerPickUpPickup, player, pickup);
    });

    expose.messages(OnPlayerPickUpPickup, OnPickupStreamIn, OnPickupStreamOut);
    expose.function(
      "Pickup.create",
      {
        description: "Makes a pickup.",
        pawn: ["CreatePickup", "CreatePlayerPickup", "AddStaticPickup"],
        params: [["options", PickupOptions]],
        returns: PickupType,
      },
      (setup) =>
        pickups.add(Object.assign(new Pickup(pickups, setup), { model: setup.model, kind: setup.kind }), setup),
    );
    exposeCollection(expose, PickupType, pickups);
    exposeProperties(expose, PickupType, {
      model: {
        what: "its model",
        type: ObjectModel,
        get: ["GetPickupModel", "GetPlayerPickupModel"],
        set: ["SetPickupModel", "SetPlayerPickupModel"],
      },
      kind: {
        what: "what the game does when it is touched",
        type: PickupKind,
        get: ["GetPickupType", "GetPlayerPickupType"],
        set: ["SetPickupType", "SetPlayerPickupType"],
      },
    });
    return pickups;
  },
});
