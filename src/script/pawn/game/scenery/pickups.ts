import * as world from "../../../../world/markers/pickups.ts";
import { playersModule } from "../../../../world/players/module.ts";
import type { Player } from "../../../../world/players/player.ts";
import type { Vector3 } from "../../../../world/values.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { bool, int, optional, type Param } from "../../adapters/params.ts";
import { createWithId, sceneryIds } from "./ids.ts";
import { place } from "./place.ts";

type Pickup = world.Pickup;

function declareFamily({ native, sdk }: PawnContext, word: "Pickup" | "PlayerPickup", self: Param<Pickup>): void {
  const update = optional(bool, true);
  native(`Destroy${word}`, [self], sdk.pickup.destroy);
  native(`IsValid${word}`, [self], () => true);
  native(`Get${word}Pos`, [self, out.vector], ({ position }, put) => put(position));
  native(`Get${word}Model`, [self], ({ model }) => model);
  native(`Get${word}Type`, [self], ({ kind }) => kind, { failure: -1 });
  native(`Get${word}VirtualWorld`, [self], ({ virtualWorld }) => virtualWorld);
  native(`Set${word}VirtualWorld`, [self, int], sdk.pickup.setVirtualWorld);
  native(`Set${word}Pos`, [self, place], sdk.pickup.setPosition);
  native(`Set${word}Model`, [self, int], sdk.pickup.setModel);
  // Scripts use kinds that the SDK has no name for.
  native(`Set${word}Type`, [self, int, update], (pickup, kind, isSent) => {
    pickup.kind = kind;
    if (isSent) pickup.resend();
  });
}

export const pickupNatives = defineLibrary("game", (context) => {
  const { native, callback, sdk, player } = context;
  const { pickups, playerPickups } = context.shared(sceneryIds);
  const { streamRadius: streamDistance } = context.kernel.get(playersModule);
  const create = (model: number, kind: number, position: Vector3, virtualWorld: number, audience?: Player): number =>
    createWithId(audience ? playerPickups.of(audience) : pickups, () =>
      Object.assign(sdk.Pickup.create({ model, position, virtualWorld, streamDistance, audience }), { kind }),
    );
  const look = [int, int, place, optional(int, 0)] as const;

  native("CreatePickup", look, (...values) => create(...values), { failure: pickups.none });
  native("AddStaticPickup", look, (...values) => create(...values) !== pickups.none);
  native("CreatePlayerPickup", [player, ...look], (self, ...values) => create(...values, self), {
    failure: pickups.none,
  });
  declareFamily(context, "Pickup", pickups.param);
  declareFamily(context, "PlayerPickup", playerPickups.param);
  native("IsPickupStreamedIn", [player, pickups.param], (self, pickup) => sdk.pickup.isStreamedInFor(pickup, self));
  native("IsPlayerPickupStreamedIn", [playerPickups.param], ({ firstHolding }) => firstHolding !== undefined);
  native("ShowPickupForPlayer", [player, pickups.param], (self, pickup) => sdk.pickup.show(pickup, self));
  native("HidePickupForPlayer", [player, pickups.param], (self, pickup) => sdk.pickup.hide(pickup, self));
  native("IsPickupHiddenForPlayer", [player, pickups.param], (self, pickup) => !sdk.pickup.isShownTo(pickup, self));

  for (const word of ["Pickup", "PlayerPickup"]) {
    const argsOf = (pickup: Pickup, viewer: Player): number[] | undefined => {
      const table = word === "Pickup" ? pickups : playerPickups.of(viewer);
      return table.has(pickup) ? [table.idOf(pickup), viewer.id] : undefined;
    };
    callback(`On${word}StreamIn`, Order.all, world.OnPickupStreamIn, argsOf);
    callback(`On${word}StreamOut`, Order.all, world.OnPickupStreamOut, argsOf);
    callback(`OnPlayerPickUp${word}`, Order.gamemodeThenAll, world.OnPlayerPickUpPickup, (self, pickup) =>
      argsOf(pickup, self)?.reverse(),
    );
  }
});
